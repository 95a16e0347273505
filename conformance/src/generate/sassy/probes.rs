//! What probes are made of. Each function gathers what it has seen in a list, which it returns.

use crate::generate::probe::{Family, Frame, Probes};

#[rustfmt::skip]
pub(super) static PROBES: Probes = Probes {
    declarations: &[
        ("say(", "@function say($it) { $logged: debug-log($it == $it); @return $it; }\n"),
        ("debug-log(", "@use \"builtin:debug\";\n"),
        ("list.", "@use \"builtin:list\";\n"),
        ("dictionary.", "@use \"builtin:dictionary\";\n"),
        ("string.", "@use \"builtin:string\";\n"),
    ],
    families: &[INTEGERS, REALS, STRINGS, LISTS, DICTIONARIES, TRUTHS],
    operations: &[
        "#x == #x", "#x != #x", "#x and #x", "#x or #x", "not #x", "not (not #x)", "not (#x == #x)", "#x",
        "#x if #x else #x", "[#x, #x][1]", "{k: #x}[k]", "#x == null", "[#x] == [#x]", "false and #x", "true or #x",
    ],
    operands: &["$#v", "$#v", "$#v", "$#v", "#l", "#l", "#l", "say($#v)", "($#v if $#v else #l)"],
    statements: &[
        "$seen +: [#e];", "$seen +: [#e];", "$seen +: [[#x, #e, #x]];", "$#v: #e;", "$own: #e; $#v: #l; $seen +: [$own];",
        "$#v +: #x;", "@if #e { $seen +: [1]; } @else { $seen +: [2]; }", "@if not (#e) { $seen +: [#e]; }",
        "@for $i from 0 to 2 { $seen +: [#e]; $#v: #l; }", "$own: #e; $own: #e; $seen +: [$own];",
        "@if #e { @return $seen + [#e]; }", "$own: $a; $a: $b; $b: $own;", "$own: [$#v]; $own[0]: #e; $seen +: $own;",
    ],
    frames: &[
        Frame { definition: "@function run#p($a, $b) {\n$seen: [];\n#s\n@return $seen + [$a, $b];\n}", prefix: "", calls: CALLS },
        Frame { definition: "@function run#p($x, $b: $x) {\n$seen: [];\n$a: $x;\n#s\n@return $seen + [$x, $a, $b];\n}", prefix: "", calls: CALLS },
    ],
};

const CALLS: &[&str] = &[
    "$r#p_#n: run#p(#l, #l);",
    "$it: #l;\n$r#p_#n: [run#p($it, $it), $it];",
    "$r#p_#n: [run#p(#l, #l), run#p(#l, $b: #l)];",
];

#[rustfmt::skip]
const ARITHMETIC: &[&str] = &[
    "#x + #x", "#x - #x", "#x * #x", "#x / #x", "#x % #x", "-#x", "-(-#x)", "#x + #i", "#i - #x", "#x * #i", "#x / 2",
    "#x / 10", "#x % 2", "#x * 1.0", "#x + #x + #x", "#x - #x - #x", "#x * #x + #x", "#x < #x", "#x <= #x", "#x > #x",
    "#x >= #x", "not (#x < #x)",
];

#[rustfmt::skip]
const INTEGERS: Family = Family {
    literals: &["1", "0", "2", "3", "4", "8", "10", "(-1)", "(-2)", "(-7)", "255", "256", "65536", "2147483647", "#d"],
    operations: ARITHMETIC,
};

const REALS: Family = Family {
    literals: &["1.0", "0.0", "2.0", "0.5", "(-2.5)", "0.1", "1", "2", "#d.0", "0.#d", "3.#d"],
    operations: ARITHMETIC,
};

#[rustfmt::skip]
const STRINGS: Family = Family {
    literals: &["\"a\"", "\"\"", "\"b\"", "\"ab\"", "\"aba\"", "\"1\"", "\"é\"", "\"aé€\"", "(\"a\" + \"b\")"],
    operations: &[
        "#x + #x", "#x + #x + #x", "#x + \"\"", "#x * #i", "#x < #x", "#x >= #x", "\"#{$#v}#{$#v}\"", "string.length(#x)",
        "string.contains(#x, #x)", "string.reverse(#x)",
    ],
};

#[rustfmt::skip]
const LISTS: Family = Family {
    literals: &["[1]", "[]", "[3, 1, 2]", "[1, 1]", "[[1], [2]]", "[\"a\", null]"],
    operations: &[
        "#x + #x", "#x + []", "[] + #x", "#x * #i", "list.append(#x, #x)", "list.append-all(#x, #x)", "list.length(#x)",
        "list.remove-all(#x, #x)", "list.remove(#x, #i)", "list.slice(#x, #i, 9)",
    ],
};

#[rustfmt::skip]
const DICTIONARIES: Family = Family {
    literals: &["{k: 1}", "{}", "{k: 0}", "{k: null}", "{k: [1]}"],
    operations: &[
        "dictionary.merge(#x, #x)", "dictionary.set(#x, \"k\", #x)", "dictionary.remove(#x, \"k\")", "dictionary.count(#x)",
        "dictionary.values(#x)",
    ],
};

const TRUTHS: Family = Family {
    literals: &["true", "false", "null", "0", "2", "0.0", "\"\"", "\"a\"", "[]"],
    operations: &["#x and #x or #x", "#x or #x and #x", "not (#x and #x)", "not #x or not #x"],
};
