//! Ill-formed programs: values of the wrong type, a bad statement, or damaged text.

use lockstep_kernel::{Profile, Sources};

use crate::generate::Choices;

/// Each fails to compile, fails to run, or ends the run early, if it stands at the top level.
const BAD_STATEMENTS: &[&str] = &[
    "Undefined",
    "early\nvar early",
    "var twice\nvar twice",
    "{\nvar a\nvar a\n}",
    "var List",
    "Fn.new { |a, a| a }",
    "break",
    "while (false) Fn.new {\ncontinue\n}",
    "this",
    "_field",
    "__field",
    "super.size",
    "var f = Fn.new {}\nf()",
    "var late\nlate =\n1",
    "if (true) var a",
    "if (true) 1\nelse 2",
    "(1\n)",
    "[1]\n.count",
    "1 + 1 = 2",
    "Fn.new { return 1 }",
    "Fn.new { 1\n}",
    "\"100%\"",
    "\"\\q\"",
    "1e",
    "1e999",
    "/* open",
    "#loose\nvar a",
    "System.print(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17)",
    "class Bad {\na {}\na {}\n}",
    "class Bad {\nstatic a { _field }\n}",
    "class Bad {\nconstruct new {}\n}",
    "class Bad {\nconstruct new() {\nreturn 1\n}\n}",
    "class Bad {\nconstruct new() { super }\n}",
    "class Bad {\nstatic construct new() {}\n}",
    "foreign class Bad {\na { _field }\n}",
    "class Bad {\nconstruct new() { super() }\n}\nBad.new()",
    "class Bad {}\nBad.new()",
    "class Bad is Fn {}",
    "class Bad {\nforeign a\n}",
    "import \"random\"",
    "import \"./broken\"",
    "Fiber.abort([])",
    "Fiber.suspend()",
    "System.gc().missing",
    "Fiber.yield()",
    "return\n",
    "Fiber.new {}.transfer()",
];

const DEBRIS: &[&str] = &["", "\n", ",", ".", "=", "(", "}", "\"", ";", " var ", " this "];

pub(super) fn program(choices: &mut Choices, profile: Profile) -> Sources {
    let flaw = choices.pick(&[Flaw::Statement, Flaw::Statement, Flaw::Types, Flaw::Text]);
    let mut files = super::program(choices, profile, if flaw == Flaw::Types { 8 } else { 0 });
    let main = files.entry("main.wren".to_owned()).or_default();
    match flaw {
        Flaw::Statement => main.extend([choices.pick(BAD_STATEMENTS), "\nSystem.print(\"end\")\n"]),
        Flaw::Text => damage(choices, main),
        Flaw::Types => {}
    }
    if main.contains("./broken") {
        files.insert("broken.wren".to_owned(), "var\n".to_owned());
    }
    files
}

#[derive(Clone, Copy, PartialEq)]
enum Flaw {
    Statement,
    Types,
    Text,
}

/// Replaces a space or a punctuation mark.
fn damage(choices: &mut Choices, text: &mut String) {
    let marks = text.match_indices([' ', '\n', '(', ')', '{', '}', '[', ']', '.', '|']);
    if let Some(at) = choices.any(marks.map(|(at, _)| at)) {
        text.replace_range(at..=at, choices.pick(DEBRIS));
    }
}
