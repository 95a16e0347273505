//! What probes are made of. The maps have one key between them, so no order shows.

use crate::generate::probe::{Family, Frame, Probes};

#[rustfmt::skip]
pub(super) static PROBES: Probes = Probes {
    declarations: &[
        // What is printed of a number has only six places.
        ("show", "show = function(it)\nif it isa number and abs(it) < 1000 then it = [it, (it * 1048576 % 1) * 1e9]\nprint [it]\nend function\n"),
        ("say", "say = function(it)\nprint [\"read\", it]\nreturn it\nend function\n"),
        ("flip", "side = 0\nflip = function\nglobals.side = not side\nreturn side\nend function\n"),
        ("alter", "alter = function(scope, name, it)\nscope[name] = it\nreturn it\nend function\n"),
    ],
    families: &[NUMBERS, NUMBERS, STRINGS, LISTS, MAPS, TRUTHS],
    operations: &[
        "#x == #x", "#x != #x", "#x and #x", "#x or #x", "not #x", "not (not #x)", "not #x == #x", "#x", "[#x, #x][#i]",
        "{0: #x}[0]", "#x == null", "#x isa number", "\"\" + #x", "#x + \"\"", "#x and #i", "#i or #x",
        "flip and #x", "flip or #x", "#x == #x == #x", "[#x] == [#x]", "[#x].indexOf(#x)",
    ],
    operands: &[
        "#v", "#v", "#v", "#v", "#l", "#l", "#l", "say(#v)", "[#v, #l][flip]", "alter(locals, \"a\", #l)",
    ],
    statements: &[
        "show #e", "show #e", "show [#x, #e, #x]", "#v = #e", "own#n = #e\n#v = #l\nshow own#n", "#v += #x", "#v *= #i",
        "if #e then show 1 else show 2", "if not (#e) then\nshow 1\nelse if #e then\nshow 2\nend if",
        "while #e\nshow 1\nbreak\nend while", "for i in [0, 1]\nshow #e\n#v = #l\nend for", "if flip then return #e",
        "own#n = #e\nown#n = #e\nshow own#n", "if 0 then own#n = #e else own#n = #e\nshow own#n",
        "own#n = [#l]\nown#n.push #e\nshow own#n", "own#n = #a\n#a = #b\n#b = own#n",
    ],
    frames: &[
        Frame { definition: "run#p = function(a, b)\n#s\nreturn [a, b]\nend function", prefix: "", calls: CALLS },
        Frame { definition: "run#p = function(a, b=1)\ninner = function\n#s\nreturn [a, b]\nend function\nreturn [inner, a, b]\nend function", prefix: "", calls: CALLS },
        Frame { definition: "run#p = function(a, b)\ninner = function\n#s\nend function\nreturn [inner, a, b]\nend function", prefix: "outer.", calls: CALLS },
        Frame { definition: "run#p = function(x, y)\n#a = x\n#b = y\n#s\nreturn [a, b]\nend function", prefix: "globals.", calls: CALLS },
        Frame {
            definition: "Host#p = {}\nHost#p.run = function\n#s\nreturn [#a, #b]\nend function",
            prefix: "self.",
            calls: &["it = new Host#p\nit.a = #l\nit.b = #l\nprint it.run", "Host#p.a = #l\nHost#p.b = #l\nprint (new Host#p).run"],
        },
    ],
};

const CALLS: &[&str] = &[
    "print run#p(#l, #l)",
    "it = #l\nprint [run#p(it, it), it]",
    "for it in [#l, #l, #l]\nprint run#p(it, #l)\nend for",
];

#[rustfmt::skip]
const NUMBERS: Family = Family {
    literals: &[
        "1", "0", "2", "3", "4", "8", "10", "(-1)", "(-2)", "(-7)", "0.5", "(-2.5)", "0.1", "255", "256", "65536",
        "2147483647", "(-2147483648)", "#d", "0.#d", "3.#d",
    ],
    operations: &[
        "#x + #x", "#x - #x", "#x * #x", "#x / #x", "#x % #x", "#x ^ #i", "-#x", "-(-#x)", "#x + #i", "#i - #x", "#x * #i",
        "#x / 2", "#x / 10", "#x % 2", "#x + #x + #x", "#x - #x - #x", "#x * #x + #x", "#x < #x", "#x <= #x", "#x > #x",
        "#x >= #x", "#x < #x < #x", "not #x < #x", "floor(#x)", "ceil(#x)", "abs(#x)", "sign(#x)", "str(#x).len",
    ],
};

#[rustfmt::skip]
const STRINGS: Family = Family {
    literals: &["\"a\"", "\"\"", "\"b\"", "\"ab\"", "\"aba\"", "\"1\"", "\"é\"", "\"aé€\"", "(\"a\" + \"b\")", "(\"ab\" * 9)"],
    operations: &[
        "#x + #x", "#x + #x + #x", "#x + 1 + 2", "1 + 2 + #x", "#x - #x", "#x * #i", "#x < #x", "#x >= #x", "(#x)[#i:]",
        "(#x)[:#i]", "(#x + \"xyz\")[#i]", "(#x).len", "(#x).indexOf(#x)", "(#x).upper", "(#x).insert(0, #x)", "(#x).val",
    ],
};

#[rustfmt::skip]
const LISTS: Family = Family {
    literals: &["[1]", "[]", "[3, 1, 2]", "[1, 1]", "[[1], [2]]", "[\"a\", null]", "range(0, 2)"],
    operations: &[
        "#x + #x", "#x + []", "[] + #x", "#x * #i", "(#x)[:]", "(#x)[#i:]", "(#x)[:#i]", "(#x).len", "(#x).push(#i)", "(#x).pop",
        "(#x).pull", "(#x + []).push(#i)", "((#x)[:]).push(#i)", "(#x * 1).pop", "(#x).insert(0, #i)", "(#x).sort",
    ],
};

#[rustfmt::skip]
const MAPS: Family = Family {
    literals: &["{\"k\": 1}", "{}", "{\"k\": 0}", "{\"k\": null}", "{\"k\": [1]}"],
    operations: &[
        "#x + #x", "(#x + {}).push(\"k\")", "({} + #x).remove(\"k\")", "(#x).len", "(#x).push(\"k\")", "(#x).remove(\"k\")",
        "(#x).hasIndex(\"k\")", "(#x).values", "(new #x) isa #x", "#x isa #x",
    ],
};

const TRUTHS: Family = Family {
    literals: &["true", "false", "null", "0.5", "2", "(-1)", "\"\"", "\"a\"", "[]"],
    operations: &["#x and #x or #x", "#x or #x and #x", "not (#x and #x)", "not #x or not #x"],
};
