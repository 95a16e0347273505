//! Programs that use the modules `random` and `meta`.
//!
//! No draw without a seed can fall in two ways, and no text declares again what may hold a number.

use lockstep_kernel::{Profile, Sources};

use crate::generate::{Choices, template};

const RANDOM_START: &str = "import \"random\" for Random\nvar one = Random.new(#S)\nvar two = Random.new(#S)\nvar deck = #l\n";

#[rustfmt::skip]
const DRAWS: &[&str] = &[
    "#r.int()", "#r.int(#n)", "#r.int(#n, #n)", "#r.float()", "#r.float(#n)", "#r.float(#n, #n)",
    "#r.sample(#l)", "#r.sample(deck, #c)", "#r.sample(#l, #c)", "[#r.shuffle(deck), deck]", "#r = Random.new(#S)",
    "(1..20).map { |n| #r.int(#n) }.toList", "#r.int(#x)", "#r.float(#n, #x)", "Random.new(#x).int()",
    "Random.new([1, #x]).int()", "Random.new().int(1)",
];

const META_START: &str =
    "import \"meta\" for Meta\nvar count = 0\nvar Label = \"main\"\nvar kept = Fn.new { 0 }\n";

/// `^` is the number of the line.
#[rustfmt::skip]
const COMPILATIONS: &[&str] = &[
    "Meta.eval(\"#s\")", "Meta.eval(\"#s\\n#s\")", "Meta.compileExpression(\"#e\").call()", "(kept = Meta.compile(\"#s\")).call()",
    "kept = Meta.compileExpression(\"#e\")", "[kept.call(), count]", "Meta.compile(\"#b\")", "Meta.eval(\"#b\")",
    "Meta.compileExpression(\"#s\") is Fn", "Meta.compileExpression(\"#e#g\") is Fn", "Meta.eval(#x)",
    "[Meta.eval(\"var v^ = #e\"), Meta.compileExpression(\"v^\").call()]",
    "[Meta.eval(\"class C^ {\\nconstruct new() { _a = #e }\\na { _a }\\n}\"), Meta.compileExpression(\"C^.new().a\").call()]",
    "Meta.getModuleVariables(#m).contains(#v)", "Meta.getModuleVariables(#m).count",
];

pub(super) fn random(choices: &mut Choices, _: Profile) -> Sources {
    program(choices, RANDOM_START, DRAWS)
}

pub(super) fn meta(choices: &mut Choices, _: Profile) -> Sources {
    program(choices, META_START, COMPILATIONS)
}

fn program(choices: &mut Choices, start: &str, expressions: &[&str]) -> Sources {
    let mut text = start.to_owned();
    for line in 0..choices.between(1, 10) {
        let expression = choices.pick(expressions).replace('^', &line.to_string());
        text += &format!("System.print(Fiber.new {{ {expression} }}.try())\n");
    }
    Sources::from([("main.wren".to_owned(), template::fill(choices, &text, words))])
}

#[rustfmt::skip]
fn words(hole: char) -> &'static [&'static str] {
    match hole {
        'r' => &["one", "two"],
        'S' => &["[1]", "[7, 4294967295]", "1..16", "100..1", "[2.5, 0, 65536]", "\"seed\".bytes", "0", "12345", "4294967295"],
        'n' => &["6", "1", "0", "-4", "2.5", "100", "1e10"],
        'c' => &["0", "1", "2", "3", "9"],
        'l' => &["[1, 2, 3]", "[]", "[null]", "(1..13).toList", "\"abcde\".toList"],
        'e' => &["count = count + 1", "Label", "[count, kept]", "{1: count}[1]", "Fn.new { |n| n + count }.call(2)", "null.size"],
        's' => &[
            "count = count + 2", "System.print(Label)", "Label = Label + Label[0]", "return count", "Fiber.abort(count)",
            "for (n in 1..2) System.print(Fn.new { n + count }.call())", "Meta.eval(\\\"count = 9\\\")", "",
            "import \\\"./absent\\\"",
        ],
        'b' => &["1 +", "break", "this", "_a", "var Label", "class List {}", "count(1)", "}", "\\\""],
        'g' => &["", " ", "\\n", " 1", " // end"],
        'm' => &["\"./main\"", "\"meta\"", "\"main\""],
        'v' => &["\"count\"", "\"Meta\"", "\"v0\"", "\"C1\"", "\"Fiber\"", "\"n\""],
        _ => &["null", "true", "[]", "Num"],
    }
}
