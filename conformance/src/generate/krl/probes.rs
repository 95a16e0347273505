//! What probes are made of. Nothing has an effect, so only values tell what was done.

use crate::generate::probe::{Family, Frame, Probes};

#[rustfmt::skip]
pub(super) static PROBES: Probes = Probes {
    declarations: &[("same", "same = function(it) { it };\n")],
    families: &[NUMBERS, NUMBERS, STRINGS, ARRAYS, MAPS, TRUTHS],
    operations: &[
        "#x == #x", "#x != #x", "#x && #x", "#x || #x", "not #x", "not (not #x)", "not (#x == #x)", "#x", "#x => #x | #x",
        "[#x, #x][#i]", "#x == null", "\"\" + #x", "#x + \"\"", "<<#{#x}#{#x}>>", "(#x).defaultsTo(#x)", "(#x).typeof()",
        "[#x] == [#x]", "[#x].index(#x)", "[#x] >< #x", "false && #x", "true || #x", "true => #x | #x",
    ],
    operands: &[
        "#v", "#v", "#v", "#v", "#l", "#l", "#l", "same(#v)", "(#v => #v | #l)", "(#v || #l)", "function(a) { #v }(#l)",
    ],
    statements: &[
        "#e,", "#e,", "[#x, #e, #x],", "(#e) => 1 | 2,", "not (#e) => #e | #e,", "function() { own = #e; [own, #e] }(),",
        "function() { unused = #e; #e }(),", "function(own = #e) { own }(),", "[#l, #l].map(function(a) { #e }),",
    ],
    frames: &[
        Frame { definition: "run#p = function(a, b) { [#s a, b] };", prefix: "", calls: CALLS },
        Frame { definition: "run#p = function(a, b = a) { function() { [#s a, b] }() };", prefix: "", calls: CALLS },
        Frame { definition: "run#p = function(x, y) { a = x; b = y; [#s x, y] };", prefix: "", calls: CALLS },
    ],
};

const CALLS: &[&str] = &[
    "r#p_#n = run#p(#l, #l);",
    "r#p_#n = function(it) { [run#p(it, it), it] }(#l);",
    "r#p_#n = [#l, #l, #l].map(function(it) { run#p(it, #l) });",
];

#[rustfmt::skip]
const NUMBERS: Family = Family {
    literals: &[
        "1", "0", "2", "3", "4", "8", "10", "(-1)", "(-2)", "(-7)", "0.5", "(-2.5)", "0.1", "255", "256", "65536",
        "2147483647", "(-2147483648)", "#d", "0.#d", "3.#d", "\"2\"",
    ],
    operations: &[
        "#x + #x", "#x - #x", "#x * #x", "#x / #x", "#x % #x", "-#x", "-(-#x)", "#x + #i", "#i - #x", "#x * #i", "#x / 2",
        "#x / 10", "#x % 2", "#x + #x + #x", "#x - #x - #x", "#x * #x + #x", "#x < #x", "#x <= #x", "#x > #x", "#x >= #x",
        "#x <=> #x", "not (#x < #x)", "(#x).as(\"String\")",
    ],
};

#[rustfmt::skip]
const STRINGS: Family = Family {
    literals: &["\"a\"", "\"\"", "\"b\"", "\"ab\"", "\"aba\"", "\"1\"", "\"é\"", "\"aé€\"", "(\"a\" + \"b\")"],
    operations: &[
        "#x + #x", "#x + #x + #x", "#x + 1 + 2", "1 + 2 + #x", "#x < #x", "#x >= #x", "#x cmp #x", "(#x).substr(#i)",
        "(#x).length()", "(#x).contains(#x)", "(#x).replace(#x, #x)", "(#x).split(#x)",
    ],
};

#[rustfmt::skip]
const ARRAYS: Family = Family {
    literals: &["[1]", "[]", "[3, 1, 2]", "[1, 1]", "[[1], [2]]", "[\"a\", null]", "0.range(2)"],
    operations: &[
        "(#x).append(#x)", "(#x).append([])", "[].append(#x)", "(#x).append(#i)", "(#x).tail()", "(#x).reverse()",
        "(#x).sort()", "(#x).set(0, #i)", "(#x).splice(0, 1)", "(#x).length()", "(#x)[#i]", "(#x).union(#x)",
        "(#x).difference(#x)", "(#x).intersection(#x)", "(#x).has(#x)",
    ],
};

#[rustfmt::skip]
const MAPS: Family = Family {
    literals: &["{\"k\": 1}", "{}", "{\"k\": 0}", "{\"k\": null}", "{\"j\": 2, \"k\": [1]}"],
    operations: &[
        "(#x).put(#x)", "(#x).put(\"k\", #i)", "(#x).delete(\"k\")", "(#x){\"k\"}", "#x >< \"k\"", "(#x).length()",
        "(#x).values()", "{\"k\": #x, \"k\": #x}",
    ],
};

const TRUTHS: Family = Family {
    literals: &["true", "false", "null", "0", "2", "\"\"", "\"a\"", "[]"],
    operations: &["#x && #x || #x", "#x || #x && #x", "not (#x && #x)", "not #x || not #x"],
};
