//! Tables: some of a class's methods, each tried on every pair from a few values.
//!
//! The values are made afresh for each entry. It shows the result, whether that is the receiver or
//! the argument itself, and what has become of those.

use lockstep_kernel::{Profile, Sources};

use crate::generate::{Choices, template};

struct Table {
    receivers: &'static [&'static str],
    arguments: &'static [&'static str],
    /// Of `a` and `b`.
    operations: &'static [&'static str],
}

#[rustfmt::skip]
const TABLES: &[Table] = &[
    SEARCHES, SEARCHES, BYTES, SLICES, POSITIONS, ELEMENTS, SEQUENCES, KEYS, NUMBERS, RANGES, FIBERS, OBJECTS,
];

/// What any method may be given by mistake.
const STRANGERS: &[&str] = &["null", "false", "0.5", "\"1\"", "[]", "1..2", "Num", "Num.nan"];

#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "\"a\"", "\"\"", "\"aa\"", "\"aaa\"", "\"ab\"", "\"abab\"", "\"aab\"", "\" a \"", "\"\\t\\r\\n\"", "\"é\"", "\"è\"",
    "\"aéaé\"", "\"éé€é\"", "\"€\"", "\"a😀\"", "\"\\0\"", "\"a\\0a\"", "\"a\\0b\"", "\"\\u007f\\u0080\\u07ff\\u0800\\uffff\"",
];

#[rustfmt::skip]
const SEARCHES: Table = Table {
    receivers: TEXTS,
    arguments: TEXTS,
    operations: &[
        "a + b", "[a == b, a != b, {a: 1}[b], Object.same(a, b)]", "[a.contains(b), a.indexOf(b)]", "(a + b + a).indexOf(b, 1)",
        "(b + a + b).indexOf(b, -1)", "[a.startsWith(b), a.endsWith(b)]", "[(a + b).startsWith(a), (a + b).endsWith(b)]",
        "a.replace(b, \"-\")", "(a + b + a + b).replace(b, a)", "(a + b + b + a).split(b)", "a.split(b)", "(b + a + b).trim(b)",
        "[(b + a + b).trimStart(b), (b + a + b).trimEnd(b)]", "[(a + b).trim(), (a + b).trimStart(), (a + b).trimEnd()]",
        "a.join(b)", "[(a + b).count, (a + b).bytes.toList, (a + b).codePoints.toList]", "{(a + b): 1}[\"%(a)%(b)\"]",
        "Fn.new { |long| (a * 16 * 17 + long).indexOf(long) }.call(b * 16 * 16)", "Num.fromString(a + \"1\" + b)",
    ],
};

/// None is 255, for which the C VM's search reads past its table.
#[rustfmt::skip]
const BROKEN: &[&str] = &[
    "[97]", "[]", "[195]", "[169]", "[195, 169]", "[226, 130]", "[226, 130, 172]", "[240, 159]", "[128, 128]", "[254]", "[0]",
];

/// Strings that need not be UTF-8, and so are shown by their bytes.
#[rustfmt::skip]
const BYTES: Table = Table {
    receivers: BROKEN,
    arguments: BROKEN,
    operations: &[
        "text.call(a + b).count", "text.call(a + b + [98, 99]).codePoints.toList", "text.call(a + b).iterate(0)",
        "text.call(a + b + [98]).map { |it| it.bytes.toList }.toList", "text.call(a + b)[-1].bytes.toList",
        "text.call(a + b).codePoints[0]", "text.call(b + a).indexOf(text.call(a))", "text.call(a + b).endsWith(text.call(b))",
        "{text.call(a + b): 1}[text.call(a) + text.call(b)]",
    ],
};

#[rustfmt::skip]
const LISTS: &[&str] = &[
    "[1]", "[]", "[3, 1, 2]", "[2, 2, 1, 1]", "[null, false]", "[\"a\", \"\" + \"a\", 1..2]", "[[], 0, -0]", "(1..8).toList",
    "(9..1).toList",
];

#[rustfmt::skip]
const SLICES: Table = Table {
    receivers: &["[1]", "[]", "[1, 2, 3]", "\"\"", "\"a\"", "\"abc\"", "\"aé€\"", "\"😀a\""],
    arguments: &["0", "1", "2", "3", "4", "-1", "-2", "-3", "-4"],
    operations: &[
        "a[0..b]", "a[0...b]", "a[b..0]", "a[b...0]", "a[b..-1]", "a[b...-1]", "a[-1..b]", "a[-1...b]", "a[b..b]", "a[b...b]",
        "a[2..b]", "a[2...b]", "a[3..b]", "a[b..3]", "a[b...3]", "a * b", "a.iterate(b)",
    ],
};

#[rustfmt::skip]
const POSITIONS: Table = Table {
    receivers: LISTS,
    arguments: &["0", "1", "2", "3", "4", "8", "9", "-1", "-2", "-3", "-4", "-9", "-0", "4294967296", "Num.infinity"],
    operations: &[
        "a[b]", "a[b] = 7", "a.insert(b, 7)", "a.removeAt(b)", "a.swap(0, b)", "a.swap(b, -1)", "a.iterate(b)",
        "a.iteratorValue(b)", "a.skip(b).toList", "a.take(b).toList", "[a.removeAt(b), a.removeAt(b), a.insert(b, 7)]",
    ],
};

#[rustfmt::skip]
const ELEMENTS: Table = Table {
    receivers: LISTS,
    arguments: &["1", "2", "0", "-0", "null", "false", "\"a\"", "1..2", "1...2", "[]", "9"],
    operations: &[
        "a.indexOf(b)", "a.remove(b)", "a.contains(b)", "a.add(b)", "[a.clear(), a.add(b)]", "List.filled(a.count, b)",
        "[a.insert(-1, b), a.indexOf(b)]", "a.reduce(b) { |sum, it| [sum, it] }", "a.count { |it| it == b }",
        "[a.all { b }, a.any { b }]", "a.where { b }.toList", "a.sort { |x, y| b && x > y }",
    ],
};

#[rustfmt::skip]
const SEQUENCES: Table = Table {
    receivers: LISTS,
    arguments: &["[]", "[1]", "[null, 2]", "\"\"", "\"aé\"", "1..2", "0...0", "[1, 2].skip(1)", "{1: 2}.keys", "{}"],
    operations: &[
        "a + b", "b.toList + a", "a.addAll(b)", "(a + b).sort()", "[a.isEmpty, b.isEmpty, b.count]", "b.toList", "a.toList",
        "a * b.count", "(a + b).join(\"é\")", "(a + b).reduce { |sum, it| [sum, it] }", "(a + b).reduce { |sum, it| sum && it }",
        "(b.toList + a).reduce { |sum, it| [sum, it] }", "b.map { |it| a.add(it) }",
        "b.each { |it| a.remove(it) }", "a.each { |it| b.isEmpty || a.removeAt(-1) }", "System.printAll(b)",
    ],
};

#[rustfmt::skip]
const KEYED: &[&str] = &[
    "1", "0", "\"1\"", "\"\"", "\"é\"", "\"\" + \"é\"", "null", "false", "true", "1..2", "1...2", "2..1", "Num", "Num.type",
    "0.5", "Num.infinity", "4294967297", "Fn.new {\nclass Num {}\nreturn Num\n}.call()",
];

#[rustfmt::skip]
const KEYS: Table = Table {
    receivers: KEYED,
    arguments: KEYED,
    operations: &[
        "{a: 1}[b]", "{a: null}.containsKey(b)", "{a: 1, b: 2}.count", "{a: 1, b: 2}[a]", "{a: b}", "{a: b}.remove(a)",
        "{a: b}.toList", "{a: 1}[b] = false", "{a: b}.values.toList", "[a == b, a != b, Object.same(a, b)]", "a is b.type",
        "[a && b, a || b, !a]",
    ],
};

#[rustfmt::skip]
const NUMERALS: &[&str] = &[
    "1", "0", "-0", "2", "3", "-1", "-7", "0.5", "-0.5", "2.5", "-2.5", "0.1", "1e-5", "2147483648", "-2147483649",
    "99999999999999", "1e14", "4503599627370497", "1e21", "Num.largest", "Num.smallest", "Num.infinity", "-Num.infinity",
];

#[rustfmt::skip]
const NUMBERS: Table = Table {
    receivers: NUMERALS,
    arguments: NUMERALS,
    operations: &[
        "[a + b, a - b].map { |it| it.isNan || it }.toList", "(a % b).isNan || a % b", "(a / b).isNan || a / b",
        "[a < b, a <= b, a > b, a >= b, a == b, a != b]", "[a.min(b), a.max(b)]", "[a.clamp(b, 1), a.clamp(-1, b)]",
        "[a.floor, a.ceil, a.round, b.round - b.floor < 1]", "[a.truncate, a.fraction, b.abs, b.sign]",
        "[a.isInteger, b.isInteger, a.isInfinity, b.isNan]", "Num.fromString(a.toString) == a", "[a..b, a...b]",
    ],
};

#[rustfmt::skip]
const RANGES: Table = Table {
    receivers: &["0..2", "0...2", "2..0", "2...0", "1..1", "1...1", "-1..-3", "0.5..2", "0.5...3", "2.5...0", "-0..0"],
    arguments: &["0", "1", "2", "3", "-1", "0.5", "1.5", "null", "0..2", "0...2"],
    operations: &[
        "a.iterate(b)", "a.iteratorValue(b)", "a.contains(b)", "a == b", "(a.from..b).toList", "(b...a.to).toList",
        "[a.min, a.max, a.isInclusive, a.count]", "a.skip(b).toList", "a.take(b).toList",
    ],
};

/// Fibers that are new, suspended, finished, aborted and running.
#[rustfmt::skip]
const FIBERS: Table = Table {
    receivers: &[
        "Fiber.new { 1 }", "Fiber.new { |it| [it] }", "Fiber.new { |it| Fiber.abort(it) && 0 }", "Fiber.new { |it| Fiber.yield(it) }",
        "ran.call { [Fiber.yield()] }", "ran.call { Fiber.yield().missing }", "ran.call { Fiber.new { Fiber.yield().missing }.call() }",
        "ran.call { 1 }", "ran.call { Fiber.abort(2) }", "ran.call { Fiber.new { Fiber.abort(3) }.call() }", "Fiber.current",
    ],
    arguments: &["1", "null", "false", "\"text\""],
    operations: &[
        "a.call()", "a.call(b)", "a.try()", "a.try(b)", "[a.call(b), a.call()]", "[a.try(b), a.call(b)]", "[a.call(), a.try(b)]",
        "[a.try(), a.try()]", "[a.try(b), a.error, a.isDone]",
    ],
};

/// What the core library sends to a user's objects, whose members may give anything.
#[rustfmt::skip]
const OBJECTS: Table = Table {
    receivers: &["Own.new(\"a\")", "Own.new(\"\")", "Own.new(1)", "Own.new(null)", "Own.new(false)", "Own.new([2])"],
    arguments: &["1", "\"b\"", "null", "Own.new(\"b\")", "Own.new(false)"],
    operations: &[
        "\"%(a)\"", "\"%(a)%(b)\"", "[a, b].join()", "[b, a].join(\",\")", "[a].toString", "{1: a}.toString", "System.print(a) && 0",
        "System.write(a) && 0", "System.printAll([a, b])", "[a, b].contains(b)", "[b].contains(a)", "[a].contains(a)",
        "[b, a].indexOf(a)", "[a == b, a != b, !a]", "[a, a].sort().count", "{a: 1}.count", "Fiber.abort(a)", "[0].all { a } && 1",
    ],
};

/// What a program declares if it names it.
#[rustfmt::skip]
const DECLARATIONS: &[(&str, &str)] = &[
    ("ran.", "var ran = Fn.new { |body| Fn.new { |it| [it.try(), it][1] }.call(Fiber.new(body)) }\n"),
    ("text.", "var text = Fn.new { |bytes| bytes.map { |it| String.fromByte(it) }.join() }\n"),
    ("Own", "class Own {\nconstruct new(it) { _it = it }\ntoString { _it }\n==(other) { _it }\n<(other) { _it }\n}\n"),
];

/// An error must pass the fiber that was only called, and reach the one that was tried.
const PRELUDE: &str = "\
    var shown = Fn.new { |it| it is Fiber ? [it.isDone, it.error] : it is Own ? it.type : it }\n\
    var table = Fn.new { |operation|\nfor (receiver in Receivers) for (argument in Arguments) {\n\
    var a = receiver.call()\nvar b = argument.call()\n\
    System.print([Fiber.new {\nvar it = Fiber.new { operation.call(a, b) }.call()\n\
    return [it, Object.same(it, a), Object.same(it, b)]\n}.try(), a, b].map(shown).toList)\n}\n}\n";

pub(super) fn program(choices: &mut Choices, _: Profile) -> Sources {
    let table = &TABLES[choices.below(TABLES.len())];
    let mut text = PRELUDE.to_owned();
    for (name, values) in [("Receivers", table.receivers), ("Arguments", table.arguments)] {
        let mut some = Vec::from_iter((0..choices.between(1, 8)).map(|_| choices.pick(values)));
        some.extend((name == "Arguments" && choices.percent(50)).then(|| choices.pick(STRANGERS)));
        let makers = Vec::from_iter(some.iter().map(|it| format!("Fn.new {{ ({it}) }}")));
        text += &format!("var {name} = [{}]\n", makers.join(", "));
    }
    for _ in 0..choices.between(1, 16) {
        text += &format!("table.call {{ |a, b| ({}) }}\n", choices.pick(table.operations));
    }
    Sources::from([("main.wren".to_owned(), template::declare(text, DECLARATIONS))])
}
