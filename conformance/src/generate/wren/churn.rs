//! Long runs of operations on one collection. Each is tried, so that a bad index ends nothing.
//!
//! In a template, `#` and a letter stands for one of the [`words`] of that letter.

use lockstep_kernel::{Profile, Sources};

use crate::generate::{Choices, template};

struct Subject {
    /// Declares `it`.
    start: &'static str,
    operations: &'static [&'static str],
    /// An expression that shows all that can be seen of `it`.
    state: &'static str,
}

const SUBJECTS: &[Subject] = &[LIST, MAP, MAP, TEXT, TEXT, FIBERS, CELLS, NUMBER, SEQUENCE];

#[rustfmt::skip]
const LIST: Subject = Subject {
    start: "var it = (0...#n).toList",
    operations: &[
        "it.add(#n)", "it.insert(#i, #n)", "it.removeAt(#i)", "it[#i] = #n", "it[#i]", "it.swap(#i, #i)",
        "it.remove(#n)", "it.indexOf(#n)", "it.contains(#n)", "it[#i..#i]", "it[#i...#i]", "it = it[#i..#i]",
        "it.clear()", "it.addAll(1..#n)", "it = it + it[#i..-1].take(40)", "it = it.take(20).toList * #c",
        "it.sort()", "it.sort { |a, b| a > b }", "it.iterate(#i)", "it.iteratorValue(#i)",
        "(1..#n).each { |i| it.add(i) }", "(1..#n).each { |i| it.insert(0, -i) }",
        "(1..#n).each { |i| it.insert((it.count / 2).floor, i) }", "(1..#n).each { it.removeAt(-1) }",
        "(1..#n).each { it.removeAt(0) }", "it.each { |item| item % 3 == 0 && it.remove(item) }",
        "it = List.filled(#n, #c)", "it.skip(#n).take(#c).toList", "it.reduce { |a, b| a - b }",
        "Fn.new { |copy| [copy.add(1), copy.count] }.call(it[0..-1])",
    ],
    state: "[it.count, it.isEmpty, it]",
};

#[rustfmt::skip]
const MAP: Subject = Subject {
    start: "var it = {}\nvar key = Fn.new { |i| #k }",
    operations: &[
        "it[key.call(#n)] = #n", "it.remove(key.call(#n))", "it[key.call(#n)]", "it.containsKey(key.call(#n))",
        "(0..#n).each { |i| it[key.call(i)] = i }", "(#n..#n).each { |i| it[key.call(i)] = i + 1 }",
        "(0..#n).count { |i| it.remove(key.call(i)) }", "(#n..#n).count { |i| it.remove(key.call(i)) }",
        "(0..#n).count { |i| it.remove(key.call(i * 2)) }", "it.clear()", "it[key.call(#n)] = null",
        "it[key.call(#n)] = false", "it.keys.toList.each { |own| it.remove(own) }",
        "(0..#n).each { |i| [it[key.call(i + 3)] = i, it.remove(key.call(i))] }",
        "(0..#n).each { |i| [it.remove(key.call(i)), it[key.call(i + 1)] = -i] }",
        "it.all { |entry| it[entry.key] == entry.value }",
    ],
    state: "[it.count, it.keys.count, it.values.reduce(0) { |a, b| a + (b || 0) }, (0..70).map { |i| it[key.call(i)] || \"\" }.join(\",\")]",
};

#[rustfmt::skip]
const TEXT: Subject = Subject {
    start: "var it = #s + #s",
    operations: &[
        "it = it + #s", "it = #s + it", "it = it + String.fromCodePoint(#p)", "it = \"%(#s)%(it)%(#c)\"",
        "it = it.take(90).join() * #c", "it = it[#b..#b]", "it[#b..#b]", "it[#b...#b]", "it[#b].bytes.toList",
        "it.bytes[#b]", "it.codePoints[#b]", "it.iterate(#b)", "it.iteratorValue(#b).bytes.toList",
        "it.bytes.iterate(#b)", "it.indexOf(#s)", "it.indexOf(#s + #s)", "it.indexOf(#s, #b)",
        "it.indexOf(it[#b..-1])", "[it.contains(#s + #s), it.contains(it), it.contains(it + #s)]",
        "[it.startsWith(#s), it.startsWith(it), it.startsWith(it + #s)]",
        "[it.endsWith(#s), it.endsWith(it), it.endsWith(#s + it)]", "it = it.replace(#s, #s)",
        "it.split(#s).map { |part| part.bytes.count }.toList", "it = it.trim()", "it = it.trim(#s)",
        "it = it.trimStart(#s + #s)", "it = it.trimEnd(#s + #s)", "it = it.toList[-1..0].join()",
        "[it == it.join(), it + #s == it + #s, {it: 1}[it.join()], {(it + #s): 1}[it + #s]]",
        "[it[#b], it[#b..#b], it.trim(), it * 2, it.count.toString].map { |made| made == made + \"\" }.toList",
        "[String.fromByte(#n), String.fromCodePoint(#p), (#n..#c).toString].map { |made| {made: 1}[made + \"\"] }.toList",
        "Fn.new { |a, b| [a == b, a.startsWith(b), a.endsWith(b), a.indexOf(b)] }.call(#s + #s, #s + #s)",
        "Fn.new { |a, b| [a == b, a.startsWith(b), a.endsWith(b), a.indexOf(b)] }.call(it + #s, it + #s)",
        "it.codePoints.map { |point| String.fromCodePoint(point) }.join() == it",
        "it.bytes.map { |byte| String.fromByte(byte) }.join() == it",
    ],
    state: "[it.count, it.bytes.count, it.codePoints.take(80).join(\" \")]",
};

#[rustfmt::skip]
const FIBERS: Subject = Subject {
    start: "var it = []\nvar make = Fn.new { |own| Fiber.new { |got|\nwhile (own > 0) {\nown = own - 1\ngot = Fiber.yield(got is Fn ? [own, got.call()] : [own, got])\n}\nreturn got is Fn ? got.call() : \"end\"\n} }\nfor (i in 1..4) it.add(make.call(i))",
    operations: &[
        "it[#c].call()", "it[#c].call(#n)", "it[#c].try()", "it[#c].try(#n)", "it[#c] = make.call(#c)",
        "it[#c] = make.call(9)", "it[#c].call { it[#c].call(#n) }", "it[#c].try { it[#c].call { it[#c].try(#n) } }",
        "it[#c].try { Fiber.abort(#n) }", "it[#c].try { it[#c].call { null.fail } }",
        "it[#c].try { it[#c].call { it[#c].call { null.fail } } }", "it[#c].try { it[#c].call { Fiber.new { [][0] }.call() } }",
        "it[#c].call { it[#c].try { Fiber.abort(\"deep\") } }", "it[#c].call { Fiber.yield(#n) }",
        "it[#c].call { it.indexOf(Fiber.current) }", "it[#c].call { Fiber.new { Fiber.yield(#n) }.call() }",
        "it[#c].try { Fn.new { |back| Fiber.new { back.transfer(#n) }.transfer() }.call(Fiber.current) }",
        "it[#c].try { Fn.new { |back| Fiber.new { back.transferError(#n) }.transfer() }.call(Fiber.current) }",
    ],
    state: "it.map { |fiber| [fiber.isDone, fiber.error] }.toList",
};

/// Functions that share variables, which were captured in every order and left in every way.
#[rustfmt::skip]
const CELLS: Subject = Subject {
    start: "var it = [Fn.new { 0 }]",
    operations: &[
        "it[#i].call()", "it.removeAt(#i) && 0", "it.each { |f| f.call() }",
        "Fn.new { |a, b, c| it.addAll([Fn.new { #v = #v + 1 }, Fn.new { #v = #v * 2 }, Fn.new { [#v, #v] }]) && (#v = #n) }.call(1, 2, 3)",
        "Fn.new { |a|\nfor (b in 1..3) {\nvar c = b * 10\nit.add(Fn.new { #v = #v + 1 })\nif (b == #c) #j\nvar d = #n\nit.add(Fn.new { #v + d })\nif (b == #c) #j\n}\nvar after = 99\nit.add(Fn.new { after + a })\n}.call(5)",
        "Fn.new { |a|\nwhile ((a = a + 1) < 4) {\nvar b = a\n{\nvar c = b + 20\nfor (d in 1..2) if (d != #c) it.add(Fn.new { d + #v }) else #j\nit.add(Fn.new { #v = #v + 1 })\nif (a == #c) #j\n}\nvar later = 7\nit.add(Fn.new { later + b })\n}\n}.call(0)",
        "Fn.new { |a| Fn.new { |b| Fn.new { |c| it.addAll([Fn.new { #v = #v + 3 }, Fn.new { #v - #v }]) && (#v = #n) }.call(1) + a }.call(2) + a }.call(3)",
        "Fiber.new { |a|\nvar b = 2\n{\nvar gone = 8\nit.add(Fn.new { gone = gone + a })\n}\nvar c = 3\nit.add(Fn.new { #v = #v + #v })\n#v = #n\n}.call(1)",
    ],
    state: "it.map { |f| f.call() }.toList",
};

/// A pipeline whose source and functions tell of each use, so that it shows how much is asked, and when.
#[rustfmt::skip]
const SEQUENCE: Subject = Subject {
    start: "class Source is Sequence {\nconstruct new(items) { _items = items }\niterate(at) { System.write(\"<\") && _items.iterate(at) }\niteratorValue(at) { System.write(\">\") && _items.iteratorValue(at) }\n}\nvar it = Source.new(#q)\nvar seen = Fn.new { |item| System.write(item) }",
    operations: &[
        "it.toList", "(it = Source.new(#q)) && 0", "(it = Source.new(#q).take(#c)) && 0", "(it = it.skip(#c)) && 0",
        "(it = it.take(#n)) && 0", "(it = it.map { |item| seen.call(item) }) && 0",
        "(it = it.where { |item| seen.call(item) #t }) && 0", "it.take(#c).toList", "it.skip(#c).toList",
        "it.skip(#c).take(#c).join()", "it.all { |item| seen.call(item) #t }", "it.any { |item| seen.call(item) #t }",
        "it.count { |item| seen.call(item) #t }", "it.contains(#c)", "it.isEmpty", "it.count", "it.each(seen)",
        "it.reduce { |a, b| [a, b] }", "it.reduce(#c && null) { |a, b| [a, b] }", "it.join(#s).count",
        "it.map { |item| it.take(2).toList }.toList", "[0] + it", "[].addAll(it) == it", "System.writeAll(it)",
    ],
    state: "it.toList",
};

#[rustfmt::skip]
const NUMBER: Subject = Subject {
    start: "var it = #x",
    operations: &[
        "it = #x", "it = it + #x", "it = it * #x", "it = it / #x", "it = -it", "it % #x", "#x % it", "it - #x",
        "[it < #x, it <= #x, it > #x, it >= #x, it == #x, it != #x]", "[it.min(#x), it.max(#x), it.clamp(#x, #x)]",
        "[#w & #w, #w | #w, #w ^ #w, ~#w]", "[#w << #h, #w >> #h]", "Num.fromString(it.toString)",
        "Num.fromString(\" %(it)%(#s)\")", "(it..it + #c).take(5).toList", "(it...it - #x).take(5).toList",
        "Fn.new { |r| [r, r.min, r.max, r.from, r.to, r.isInclusive, r == (it..#x), r == (r.from..r.to)] }.call(it#r#x)",
        "[(it#r#x).iterate(#x), {(it#r#x): 1}[it#r#x], {it: 1}[#x]]",
        "[it.sin, it.cos, it.tan, it.atan, it.asin, it.acos].map { |n| (n * 100).round }.toList",
        "[it.cbrt, it.log, it.log2, it.exp.min(9), it.atan(#x), it.pow(#c).min(9)].map { |n| (n * 100).round }.toList",
    ],
    state: "[it, it.floor, it.ceil, it.round, it.truncate, it.fraction, it.sign, it.abs, it.isInteger, it.isNan, it.isInfinity]",
};

#[rustfmt::skip]
fn words(hole: char) -> &'static [&'static str] {
    match hole {
        // Counts at which tables and buffers grow.
        'n' => &["1", "0", "2", "3", "5", "7", "8", "9", "11", "12", "13", "16", "17", "24", "25", "33", "49", "65"],
        'c' => &["0", "1", "2", "3"],
        'i' => &[
            "0", "1", "2", "-1", "-2", "(it.count / 2).floor", "it.count", "it.count - 1", "it.count + 1",
            "-it.count", "-it.count - 1", "0.5",
        ],
        'b' => &[
            "0", "1", "2", "3", "4", "5", "-1", "-2", "-3", "-4", "it.bytes.count", "it.bytes.count - 1",
            "-it.bytes.count", "-it.bytes.count - 1",
        ],
        'k' => &[
            "i", "-i - 1", "i / 8", "i * 65536", "i * 4294967296", "\"k%(i)\"", "\"é\" * i", "\"\\0%(i)\"",
            "\"a\" * 40 + i.toString", "i..0", "i % 2 == 0 ? 1..i / 2 : 1...(i - 1) / 2",
            "i < 8 ? [null, true, false, Num, Null, \"\", \"8\", 0..0][i] : i",
        ],
        's' => &[
            r#""a""#, r#""ab""#, r#""aab""#, r#""b""#, r#""""#, r#"" ""#, r#""é""#, r#""è""#, r#""€""#, r#""😀""#,
            r#""aé€😀""#, r#""\0""#, r#""\0a""#, r#""\0b""#, r#""\U0010FFFF""#, r#""\t\r\n""#, r#""\u00ff""#,
        ],
        'p' => &[
            "0x41", "0x7f", "0x80", "0xff", "0x100", "0x7ff", "0x800", "0xfff", "0xd7ff", "0xffff", "0x10000",
            "0x3ffff", "0x10ffff", "0x110000", "-1",
        ],
        'q' => &["1..5", "[]", "[2]", "[null, false, 0, 1]", "[1, 1, null]", "\"aé\"", "3...0"],
        't' => &["!= 2", "== 1", "&& null", "|| 0", ""],
        'v' => &["a", "b", "c"],
        'j' => &["break", "continue", "return"],
        'r' => &["..", "..."],
        'x' => &[
            "1", "0", "2", "3", "10", "(-1)", "(-7)", "0.5", "(-2.5)", "0.1", "1.5", "1e-5", "1e7", "2147483648",
            "4294967297", "99999999999999", "1e15", "Num.maxSafeInteger", "Num.minSafeInteger", "Num.largest",
            "Num.smallest", "Num.tau", "Num.infinity",
        ],
        'w' => &["1", "0", "6", "255", "0xff00", "0x7fffffff", "0x80000000", "0xffffffff", "2.75"],
        _ => &["0", "1", "4", "16", "31"],
    }
}

pub(super) fn program(choices: &mut Choices, _: Profile) -> Sources {
    let subject = &SUBJECTS[choices.below(SUBJECTS.len())];
    let mut lines = vec![
        template::fill(choices, subject.start, words),
        format!("var state = Fn.new {{ {} }}", subject.state),
    ];
    for _ in 0..choices.between(1, 50) {
        let operation = choices.pick(subject.operations);
        lines.push(format!(
            "System.print(Fiber.new {{ {} }}.try())",
            template::fill(choices, operation, words)
        ));
        lines.extend(choices.percent(25).then(|| "System.print(state.call())".to_owned()));
    }
    lines.push("System.print(state.call())\n".to_owned());
    Sources::from([("main.wren".to_owned(), lines.join("\n"))])
}
