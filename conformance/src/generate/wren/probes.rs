//! What probes are made of. Most calls are tried, so that a wrong type shows its message.

use crate::generate::probe::{Family, Frame, Probes};

#[rustfmt::skip]
pub(super) static PROBES: Probes = Probes {
    declarations: &[
        // What is printed of a number has only 14 digits.
        ("Show", "var Show = Fn.new { |it|\nSystem.print(it is Num && it.abs < 1e300 ? [it, it - Num.fromString(it.toString)] : it)\n}\n"),
        ("Say", "var Say = Fn.new { |it| System.print(it) }\n"),
        ("Flip", "var Side = false\nvar Flip = Fn.new { Side = !Side }\n"),
        ("Va", "var Va = \"module's a\"\nvar Vb = \"module's b\"\n"),
        ("Tree", "class Tree {\nconstruct new() {}\nstatic of(depth) {\nvar top = Tree\nfor (i in 0...depth) {\nclass Twig is top {\nconstruct new() {}\n}\ntop = Twig\n}\nreturn top\n}\n}\n"),
        ("Heir", "class Heir is Box {\nconstruct new(item) { super(item) }\nitem { [super] }\nitem=(item) {\n_own = item\n}\nown { _own }\n}\n"),
        ("Box", "#!kind = box\nclass Box {\nconstruct new(item) { _item = item }\nitem { _item }\nitem=(item) { _item = item }\nown {\n_item\n}\nself { this }\ntoString { \"box %(_item)\" }\n}\n"),
        ("Odd", ODD),
    ],
    families: &[NUMBERS, NUMBERS, EXTREMES, STRINGS, TWINS, LISTS, MAPS, RANGES, ODDS, BOXES, CLASSES, CALLABLES, TRUTHS],
    operations: &[
        "#x == #x", "#x != #x", "#v == #v", "#v != #v", "#x && #x", "#x || #x", "!#x", "!!#x", "!(#x == #x)", "#x",
        "#x ? #x : #x", "#x ? true : false", "#x ? false : true", "#x ? #x : null", "!#x ? #x : #x", "#x == null", "#x == true",
        "false && #x", "true || #x", "null || #x", "#x && true", "#x || false", "true ? #x : #x", "[#x, #x][#i]",
        "[#x].count", "\"%(#x)\"", "\"%(#x) %(#x)\"", "\"<%([#x].join(\"%(#x)\"))>\"", "#x.toString", "#x.type", "#x is Num",
        "#x is #x.type", "Object.same(#x, #x)", "[#x].indexOf(#x)", "[#x].contains(#x)", "[#x].remove(#x)",
        "(#v = #v = #x)", "Fiber.new { Fiber.abort(#x) || 0 }.try()", "Fiber.new { Fiber.yield(#x) }.call()",
        "Fn.new { |home| Fiber.new { home.transfer() }.transfer(#x) }.call(Fiber.current)",
        "Fiber.new { |it| [it] }.call(#x)", "Box.new(#x).item", "(Box.new(0).item = #x)",
    ],
    operands: &[
        "#v", "#v", "#v", "#v", "#v", "#l", "#l", "#l", "#l", "Say.call(#v)", "(#v = #l)", "Fn.new { #v = #l }.call()",
        "(Flip.call() ? #v : #l)", "(#v || #l)",
    ],
    statements: &[
        "Show.call(#e)", "Show.call(#e)", "Show.call(#e)", "Show.call(#e)", "Show.call(#e)", "Show.call([#x, #e, #x])",
        "Show.call(#v = #e)", "Show.call(Fn.new { (#e) }.call())", "var own#n = #e\n#v = #l\nShow.call(own#n)",
        "#e\nvar own#n = #l\nShow.call(own#n)", "Flip.call() ? #x : #l\nvar own#n = #l\nShow.call(own#n)",
        "Flip.call() ? #x : null\nvar own#n\nShow.call(own#n)", "#x && #x\n#x || null\nvar own#n = #l\nShow.call(own#n)",
        "if (#e) Show.call(1) else Show.call(2)", "if (!(#e)) {} else if (#e) Show.call(1)",
        "if (false) #e else #e\nvar own#n = #l\nShow.call(own#n)", "while (#e) {\nShow.call(1)\nbreak\n}",
        "for (i in 0..1) {\nShow.call(#e)\n#v = #l\n}", "for (i in 0..2) {\nvar own\nif (i == #i) continue\nShow.call([own, own = #e])\n}",
        "for (it in #v) Show.call([it, #v = #l])",
        "var own#n = #a\n#a = #b\n#b = own#n", "Fn.new {\nif (Flip.call()) return #e\nShow.call(#e)\n}.call()",
        "{\nvar a = #l\nFn.new { Show.call(#e) }.call()\n}", "var own#n = Fn.new { #v }\n#v = #e\nShow.call(own#n.call())",
        "{\nclass Inner {\nstatic set(it) { __a = __b = it }\n}\nShow.call([Inner.set(#l), #v])\n}",
    ],
    frames: &[
        Frame { definition: "var Run#p = Fn.new { |a, b|\n#s\nreturn [a, b]\n}", prefix: "", calls: CALLS },
        Frame { definition: "var Run#p = Fn.new { |a, b|\nFiber.new {\n#s\n}.call()\nreturn [a, b]\n}", prefix: "", calls: CALLS },
        Frame { definition: "var Run#p = Fn.new { |x, y|\nVa = x\nVb = y\n#s\nreturn [Va, Vb]\n}", prefix: "V", calls: CALLS },
        Frame { definition: "var Run#p = Fn.new { |Va, Vb|\n#s\nreturn Fn.new { [Va, Vb] }.call()\n}", prefix: "V", calls: CALLS },
        Frame { definition: "class Run#p {\nstatic call(x, y) {\n__a = x\n__b = y\n#s\nreturn [__a, __b]\n}\n}", prefix: "__", calls: CALLS },
        Frame {
            definition: "class Run#p {\nstatic call(a, b) { new(a, b).both }\nboth { [_a, _b] }\nconstruct new(x, y) {\n_a = x\n_b = y\n#s\n}\n}",
            prefix: "_",
            calls: CALLS,
        },
        Frame {
            definition: "class Run#p {\nstatic za { __x }\nstatic za=(it) { __x = it }\nstatic zb { __y }\nstatic zb=(it) {\n__y = it\n}\nstatic call(x, y) {\nza = x\nzb = y\n#s\nreturn [za, zb]\n}\n}",
            prefix: "z",
            calls: CALLS,
        },
        Frame {
            definition: "class Run#p {\nstatic call(a, b) { down(a, b, []).map { |get| get.call() }.toList }\nstatic down(a, b, all) {\nif (all.count == 2) return all\nall.add(Fn.new { [a, b] })\n#s\nreturn down(b, a, all)\n}\n}",
            prefix: "",
            calls: CALLS,
        },
    ],
};

const CALLS: &[&str] = &[
    "System.print(Fiber.new { Run#p.call(#l, #l) }.try())",
    "System.print(Run#p.call(#l, #l))",
    "for (it in [#l]) System.print([Fiber.new { Run#p.call(it, it) }.try(), it])",
    "for (it in [#l, #l, #l]) System.print(Fiber.new { Run#p.call(it, #l) }.try())",
];

/// It has every operator, and each tells of its use.
const ODD: &str = "class Odd {\nconstruct new(name) { _name = name }\ntoString { _name }\n\
    tell(what, other) { Odd.new(System.print(\"(%(_name) %(what) %(other))\")) }\n\
    +(it) { tell(\"+\", it) }\n-(it) { tell(\"-\", it) }\n*(it) { tell(\"*\", it) }\n/(it) { tell(\"/\", it) }\n\
    %(it) { tell(\"mod\", it) }\n<(it) { tell(\"<\", it) }\n>(it) { tell(\">\", it) }\n<=(it) { tell(\"<=\", it) }\n\
    >=(it) { tell(\">=\", it) }\n==(it) { tell(\"==\", it) && null }\n!=(it) { tell(\"!=\", it) }\n\
    &(it) { tell(\"&\", it) }\n|(it) { tell(\"|\", it) }\n^(it) { tell(\"^\", it) }\n<<(it) { tell(\"<<\", it) }\n\
    >>(it) { tell(\">>\", it) }\n..(it) { tell(\"..\", it) }\n...(it) { tell(\"...\", it) }\n\
    - { tell(\"-\", \"\") }\n! { tell(\"!\", \"\") }\n~ { tell(\"~\", \"\") }\n[at] { tell(\"at\", at) }\n\
    [at]=(it) { tell(at, it) }\ncall(it) { tell(\"call\", it) }\ncount { tell(\"count\", \"\") }\n\
    add(it) { tell(\"add\", it) }\niterate(at) { tell(\"next\", at) && !at && 0 }\n\
    iteratorValue(at) { tell(\"value\", at) }\n}\n";

#[rustfmt::skip]
const ARITHMETIC: &[&str] = &[
    "#x + #x", "#x - #x", "#x * #x", "#x / #x", "#x % #x", "-#x", "-(-#x)", "#x + #i", "#i - #x", "#x * #i", "#x / #i",
    "#x / 10", "#x % 2", "#v + 1 + 1", "#x + #l + #l", "#x - #x - #x", "#x * #l * #l", "#x * #x + #x", "(#a = #a + #i)",
    "(#a = #a - #x)", "#x < #x", "#x <= #x", "#x > #x", "#x >= #x", "[#a < #b, #a <= #b, #a > #b, #a >= #b, #a == #b]",
    "!(#x < #x)", "#x.min(#x)", "#x.max(#x)", "[#v.floor, #v.ceil, #v.round, #v.truncate]", "#x.abs.sqrt",
    "[#v.sign, #v.isInteger, #v.fraction]", "#x.clamp(#x, #x)", "[1, 2, 3][#x]", "\"abc\"[#x]", "{#v: 1}[#x]",
    "([1, 2, 3][#x] = 0)",
];

#[rustfmt::skip]
const NUMBERS: Family = Family {
    literals: &[
        "1", "0", "2", "3", "4", "8", "10", "(-0)", "(-1)", "(-2)", "(-7)", "0.5", "(-2.5)", "0.1", "255", "256", "65536",
        "#d", "0.#d", "3.#d", "#de-9", "0xfedcba98765",
    ],
    operations: ARITHMETIC,
};

#[rustfmt::skip]
const EXTREMES: Family = Family {
    literals: &[
        "1", "(-1)", "0", "(-0)", "Num.nan", "Num.nan", "Num.infinity", "(-Num.infinity)", "2147483647", "(-2147483648)",
        "0x100000001", "9007199254740992", "4503599627370497", "0.49999999999999994", "1e308", "1e-307",
    ],
    operations: ARITHMETIC,
};

#[rustfmt::skip]
const STRINGS: Family = Family {
    literals: &[
        "\"a\"", "\"\"", "\"b\"", "\"ab\"", "\"aba\"", "\"1\"", "\"é\"", "\"aé€\"", "\"a\\0\"", "(\"a\" + \"b\")", "(\"ab\" * 9)",
        "\" a \"", "\"null\"", "\"a\\0xb\"", "\"a\\0yb\"",
    ],
    operations: &[
        "#x + #x", "#x + #x + #x", "#x + \"\"", "\"\" + #x", "#x + #i", "#x * #i", "#x[#i]", "#x[#i..#i]", "#x[#i...#i]",
        "#x.count", "#x.bytes.count", "#x.indexOf(#x)", "#x.indexOf(#x, #i)", "#x.contains(#x)", "#x.startsWith(#x)",
        "#x.endsWith(#x)", "#x.replace(#x, #x)", "#x.split(#x)", "#x.trim(#x)", "{#v: 1}[#x + #x]", "Num.fromString(#x)",
    ],
};

/// Pairs that have one hash, by FNV-1a or by a multiple of 31 or 33.
const TWINS: Family = Family {
    literals: &["\"eaxswr\"", "\"sefukl\"", "\"Aa\"", "\"BB\"", "\"Ab\"", "\"BA\""],
    operations: &["#x == #x", "{#a: 1, #b: 2, #l: 3}.count", "{#v: 1}[#x]", "#x.contains(#x)"],
};

#[rustfmt::skip]
const LISTS: Family = Family {
    literals: &["[1]", "[]", "[3, 1, 2]", "[1, 1]", "[[1], [2]]", "[\"a\", null, false]", "(0..3).toList"],
    operations: &[
        "#x + #x", "(#x + []).add(#i)", "([] + #x).add(#i)", "(#x * 1).clear()", "#x[0..-1].add(#i)", "#x.toList.clear()",
        "#x * #i", "#x[#i]", "#x[#i..#i]", "#x[#i...#i]", "(#x[#i] = #i)", "#x.add(#i)", "#x.insert(#i, #i)", "#x.removeAt(#i)",
        "#x.remove(#i)", "#x.swap(#i, #i)", "#x.clear()", "#x.count", "#x.addAll(#x.toList)", "#x.sort()",
        "\"%(#v) %(#v.add(#i))\"", "[#v.count, #v.add(#i), #v.count]", "(#a[#a.count - 1] = #a.removeAt(0))",
        "#x.map { |it| #v.remove(it) }.toList", "List.filled(2, #x)",
    ],
};

/// The maps have one key between them, so no order shows.
#[rustfmt::skip]
const MAPS: Family = Family {
    literals: &["({1: 1})", "({})", "({1: null})", "({1: false})", "({1: [1]})", "({1: 2, 1: 3})"],
    operations: &[
        "#x[1]", "(#x[1] = #i)", "(#x[1] = null)", "#x.remove(1)", "#x.containsKey(1)", "#x.clear()", "#x.count",
        "#x.values.toList", "[#v[1], #v.clear(), #v[1]]", "[#v[1], #v.remove(1), #v[1]]", "[#v[1], #v[1] = #i, #v[1]]",
        "[#v.keys, #v.remove(1)][0].toList", "#x[\"1\"]", "#x[true]",
    ],
};

#[rustfmt::skip]
const RANGES: Family = Family {
    literals: &[
        "(0..2)", "(0...2)", "(2..0)", "(2...0)", "(1..1)", "(1...1)", "(0..-1)", "(2...-1)", "(-2..-1)", "(3..-1)", "(3...3)",
        "(0.5..2)", "(0.1...2)", "(16777217..16777219)",
    ],
    operations: &[
        "#x.toList", "[#v.from, #v.to, #v.min, #v.max, #v.isInclusive]", "[1, 2, 3][#x]", "\"abc\"[#x]", "[][#x]",
        "\"\"[#x]", "{#v: 1}[#x]", "#x.iterate(#i)", "#x.contains(#i)", "#x.count", "#x.map { |it| #v.count + it }.toList",
    ],
};

#[rustfmt::skip]
const ODDS: Family = Family {
    literals: &["Odd.new(\"x\")", "Odd.new(\"y\")", "Odd.new(\"z\")", "2"],
    operations: &[
        "#x + #x", "#x + #i", "#x - #i", "#x * #i", "#x / #i", "#x % #i", "#x + 1 + 2", "#x * 2 * 3", "-(-#x)", "~(~#x)",
        "#x - -#x", "#x < #x", "#x > #x", "#x <= #x", "#x >= #x", "!(#x < #x)", "!(#x != #x)", "#x & #i", "#x | #i", "#x ^ #x",
        "#x << #i", "#x >> #i", "#x..#x", "#x...#x", "#x[#x]", "(#x[#x] = #x)", "#x.call(#x)", "#x.count", "#x.add(#x)",
        "#x == #x", "[#a == #a, #a != #a]", "\"%(#x) %(#x + 1)\"",
        "(#a = #a + 1)", "[].addAll(#x)", "Fn.new {\nfor (it in #x..#x) Show.call(it)\n}.call()", "[#x, #x].sort()",
    ],
};

#[rustfmt::skip]
const BOXES: Family = Family {
    literals: &["Box.new(1)", "Heir.new(2)", "Box.new(null)", "Box.new(Box.new(3))", "Heir.new(false)"],
    operations: &[
        "#x.item", "(#x.item = #i)", "#x.own", "#x.self == #x", "[#v.item, #v.item = #i, #v.item]", "#x is Heir", "#x is Box",
        "#x.type.new(#i)", "#x.type.attributes", "#x.missing", "#x.item()", "#x.item(#i)", "(#a.item = #b.item = #i)",
    ],
};

#[rustfmt::skip]
const CLASSES: Family = Family {
    literals: &["Tree", "Tree.of(1)", "Tree.of(12)", "Tree.of(20)", "Object", "Class", "Num", "Sequence", "List", "Tree.type"],
    operations: &[
        "#x is #x", "#x.new() is #x", "#a.new() is #a.supertype", "#x.supertype", "#x.name", "#x.type.supertype", "#x.of(0)",
        "#x.attributes", "{#v: 1}[#x]", "[] is #x", "#x.type.type",
    ],
};

#[rustfmt::skip]
const CALLABLES: Family = Family {
    literals: &[
        "Fn.new { |it| 1 }", "Fn.new { |it| it }", "Fn.new { |n| Fn.new { |it| n = n + 1 } }.call(0)", "Fn.new { |it|\nit\n}",
        "Fiber.new { |it| [it, Fiber.yield(it)] }", "Fiber.new { |it| Fiber.abort(it) }",
        "Fiber.new { |it|\nwhile (true) it = Fiber.yield([it])\n}", "Fiber.new { |it| Fiber.yield(it).missing }",
    ],
    operations: &[
        "#x.call(#i)", "#x.call(false)", "#x.call(null)", "#x.call()", "#x.try(#i)", "#x.try()", "[#v.isDone, #v.error]",
        "#x.call(#x.call(#i))", "[#i, #i].map(#x).toList", "[1, 2].map { |n| Fn.new { 0 } }.reduce { |one, two| one == two }",
    ],
};

const TRUTHS: Family = Family {
    literals: &["true", "false", "null", "0", "2", "\"\"", "[]"],
    operations: &["#x && #x || #x", "#x || #x && #x", "!(#x && #x)", "!#x || !#x", "{#v: 1}[#x]"],
};
