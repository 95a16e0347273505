//! No rule calls the evaluator: wherever an expression stands, its work is done in steps.

use lockstep_kernel::{Profile, Progress, Sources, Status};

use super::{Language, options, session};

/// Pieces of program, each with a `HOLE` for an expression whose value is a number.
struct Holes {
    /// An expression that adds one.
    increment: &'static str,
    /// Programs that evaluate the hole at least once. The first does nothing else.
    programs: &'static [&'static str],
}

const SASSY: Holes = Holes {
    increment: "(1 + HOLE)",
    programs: &[
        "$x: HOLE;",
        "$x: [{a: -HOLE}];",
        "$x: true and HOLE;",
        "$x: \"a#{HOLE}b\";",
        "$x: [0]; $x[0]: HOLE;",
        "$x: [0]; $x[*]: HOLE;",
        "@if HOLE { $x: 1; }",
        "@for $i from 0 through 1 { $x: HOLE; }",
        "@each $i in [1] { $x: HOLE; }",
        "@function f($a) { @return $a; } $x: f(f(HOLE));",
        "@function f() { @return HOLE; } @function g() { @return f(); } $x: g();",
        "@function f($a: HOLE) { @return $a; } $x: f();",
        "@use 'builtin:functional'; $f: @function() { @return HOLE; }; $x: $f:invoke();",
        "@use 'builtin:list'; $x: [1]:map(@function($a) { @return HOLE; });",
        "@use 'builtin:list'; $x: [1]:filter(@function($a) { @return HOLE > 0; });",
        "@use 'builtin:list'; $x: [1]:reduce(0, @function($a, $b) { @return HOLE; });",
        "@use 'builtin:list'; $x: [1, 2]:sort(@function($a, $b) { @return HOLE; });",
        "@new('a', 'b') :json { x: HOLE; }",
        "@mixin m($a: HOLE) { x: $a; } @new('a', 'b') :json { @include m() }",
    ],
};

const WREN: Holes = Holes {
    increment: "(1 + HOLE)",
    programs: &[
        "var x = HOLE",
        "var x = [{1: -HOLE}]",
        "var x = true && HOLE",
        "var x = \"a%(HOLE)b\"",
        "if (HOLE) 1",
        "for (i in 0..1) HOLE",
        "var f = Fn.new {|a| a }\nf.call(f.call(HOLE))",
        "Fn.new { Fn.new { HOLE }.call() }.call()",
        "Fiber.new { HOLE }.try()",
        "class A {\n  construct new() { HOLE }\n}\nA.new()",
        "class A {\n  static +(a) { HOLE }\n}\nA + 1",
        "class A {\n  static toString { HOLE.toString }\n}\nvar x = \"%(A)\"",
        "class A {\n  static toString { HOLE.toString }\n}\nSystem.print([A])",
        "class A {\n  static iterate(i) { !HOLE }\n}\nfor (i in A) 1",
        "class A {\n  static ==(a) { HOLE }\n}\nvar x = [A].contains(A)",
        "var x = [1].map {|a| HOLE }.toList",
        "var x = [1].where {|a| HOLE }.count",
        "var x = [1, 2].reduce {|a, b| HOLE }",
        "var x = [1, 2].sort {|a, b| HOLE < 0 }",
    ],
};

/// No intrinsic calls a function, and a default is a constant.
const MINISCRIPT: Holes = Holes {
    increment: "(1 + HOLE)",
    programs: &[
        "x = HOLE",
        "x = [{1: -HOLE}]",
        "x = 1 and HOLE",
        "x = 0 < 1 < HOLE",
        "x = [1][:HOLE]",
        "x = abs(abs(HOLE))",
        "if HOLE then x = 1",
        "for i in [1]\nx = HOLE\nend for",
        "f = function\nreturn HOLE\nend function\ng = function\nreturn f\nend function\nx = g",
        "a = {}\na.f = function\nreturn HOLE\nend function\nx = (new a).f",
        "list.f = function\nreturn HOLE\nend function\nx = [].f",
    ],
};

const KRL: Holes = Holes {
    increment: "(1 + HOLE)",
    programs: &[
        "x = HOLE",
        "x = [{\"a\": -HOLE}]",
        "x = true && HOLE",
        "x = HOLE => 1 | 2",
        "x = <<a#{HOLE}b>>",
        "f = function(a) { a }; x = f(f(a = HOLE))",
        "f = function() { HOLE }; x = function() { f() }()",
        "x = function(a = HOLE) { a }()",
        "x = function() { a = HOLE; 1 }()",
        "x = [1].map(function(a) { HOLE })",
        "x = {\"a\": 1}.filter(function(a) { HOLE })",
        "x = [1].any(function(a) { HOLE })",
        "x = [1].collect(function(a) { HOLE })",
        "x = [1, 2].reduce(function(a, b) { HOLE })",
        "x = [1, 2].sort(function(a, b) { HOLE })",
        "x = [[1], [2]].pairwise(function(a, b) { HOLE })",
        "x = \"a\".replace(re#a#, function(a) { HOLE })",
    ],
};

const RANT: Holes = Holes {
    increment: "[add: 1; HOLE]",
    programs: &[
        "HOLE",
        "<$x = (: (:: a = HOLE))>",
        "a HOLE b",
        "<missing ? HOLE>",
        "@if HOLE: {a}",
        "[rep: 2]{HOLE}",
        "{a @weight HOLE|b}",
        "[$f] {HOLE}[$g] {[f]}[g]",
        "[$f: a ? HOLE] {<a>}[f]",
        "[abs: 1 |> add: HOLE]",
        "[$f: a] {HOLE}[f: ** (: 1; 2)]",
        "[rep: 2][sep: [?] {HOLE}]{a}",
        "[mut: [?: element] {[element]}]{HOLE}",
        "[call: [?] {HOLE}; (:)]",
        "[try: [?] {[error: a]}; [?: message] {HOLE}]",
        "[map: (: 1); [?: a] {HOLE}]",
        "[filter: (: 1); [?: a] {[gt: HOLE; 0]}]",
        "[zip: (: 1); (: 2); [?: a; b] {HOLE}]",
    ],
};

/// Runs a program a step at a time, and sees that each step is one rule.
fn steps_of(language: Language, text: String) -> usize {
    let entry = language.description().entry();
    let session = session(&Sources::from([(entry.clone(), text.clone())]));
    let (file, options) = (session.file(&entry), options(Profile::Reference));
    let started = language.language.start(session.db(), session.project(), file, &options);
    let mut run = started.unwrap_or_else(|errors| panic!("{text}\n{errors:?}"));
    let (mut steps, mut rules, mut progress) = (0, 0, Progress::Paused);
    while progress == Progress::Paused {
        progress = run.observe(1, &mut |_| rules += 1);
        steps += 1;
        assert_eq!(rules, steps, "{text}");
    }
    let outcome = run.finish();
    assert_eq!(outcome.status, Status::Ok, "{text}\n{:?}", outcome.error());
    steps
}

pub(crate) fn grow_with_the_work_in_any_construct(language: Language) {
    const ADDITIONS: usize = 20;
    let Holes { increment, programs } = match language.name() {
        "sassy" => SASSY,
        "wren" => WREN,
        "miniscript" => MINISCRIPT,
        "krl" => KRL,
        "rant" => RANT,
        other => panic!("{other} has no programs here"),
    };
    let sum = |count| (0..count).fold("1".to_owned(), |sum, _| increment.replace("HOLE", &sum));
    let growth = |program: &str| {
        let steps = |count| steps_of(language, program.replace("HOLE", &sum(count)));
        steps(1 + ADDITIONS) - steps(1)
    };
    let alone = growth(programs[0]);
    assert!(alone >= ADDITIONS, "{ADDITIONS} additions take {alone} steps");
    let hiding = Vec::from_iter(programs.iter().filter(|program| growth(program) < alone));
    assert!(hiding.is_empty(), "these hide work within a step: {hiding:#?}");
}
