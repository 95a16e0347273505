//! `--book`, with the built-in book and with edited copies.

use serde_json::{Value as Json, json};

use crate::{Folder, page};

const PROGRAM: &str = "pick = function(n) { n => \"yes\" | \"no\" }\nx = pick(7 - 2)\n";
const CASES: &str =
    "lockstep-cases 1 krl\n=== true\nx = 1 => 2 | 3 //=> 2.0\n=== false\nx = 0 => 2 | 3 //=> 3.0\n";

/// A folder with a program, two cases, and a copy of the book in which one piece is replaced.
fn edited(chapter: &str, from: &str, to: &str) -> Folder {
    let folder = Folder::with(&[("a.krl", PROGRAM), ("a.cases", CASES)]);
    folder.write("copy/SUMMARY.md", page("spec/book/SUMMARY.md"));
    for it in lockstep_spec::chapters() {
        let is_edited = it.path() == chapter;
        assert!(!is_edited || it.text.contains(from), "{from}");
        let text = if is_edited { it.text.replacen(from, to, 1) } else { it.text.to_owned() };
        folder.write(&format!("copy/{}", it.path()), text);
    }
    folder
}

fn with_branches_swapped() -> Folder {
    edited("krl/operators.md", "⟨v, branch(e₁, _)·κ⟩", "⟨v, branch(_, e₁)·κ⟩")
}

#[test]
fn run_takes_the_rules_from_the_copy() {
    let folder = with_branches_swapped();
    folder.run("run --book a.krl").exits(0).prints("x = \"yes\"");
    folder.run("run --book=copy a.krl").exits(0).prints("x = \"no\"");
}

#[test]
fn errors_have_their_rule_and_place() {
    let folder = Folder::with(&[("a.krl", "x = 1\ny = -\"a\"\n"), ("b.krl", "x = 1\ny = z\n")]);
    folder.run("run --book a.krl").exits(1).says("operator/not-a-number").says("a.krl:2:5");
    folder.run("run --book b.krl").exits(1).says("static/undefined-name").says("b.krl:2:5");
}

#[test]
fn the_parser_s_errors_do_not_hide_the_book_s() {
    let folder = Folder::with(&[("a.krl", "x = function(a = 1, b) { c }\n")]);
    folder
        .run("run --book a.krl")
        .exits(1)
        .says("static/parameter-order")
        .says("static/undefined-name");
}

#[test]
fn the_limits_hold() {
    let endless = [
        ("deep.krl", "f = function() { f() }; x = f()"),
        ("wide.krl", "f = function(s) { f(s + s) }; x = f(\"a\")"),
    ];
    let folder = Folder::with(&endless);
    folder.run("run --book deep.krl --max-depth 50").exits(1).says("limit/depth");
    folder.run("run --book deep.krl --max-steps 50").exits(1).says("limit/steps");
    folder.run("run --book wide.krl --max-memory 1000000").exits(1).says("limit/memory");
}

#[test]
fn serve_takes_the_rules_from_the_copy() {
    let hello = json!({ "cmd": "hello", "protocol": 1 });
    let request = json!({ "cmd": "run", "language": "krl", "files": { "main.krl": PROGRAM } });
    let input = format!("{hello}\n{request}\n");
    let out = with_branches_swapped().run_with_input("serve --book=copy", &input).exits(0).out;
    let replies = Vec::from_iter(out.lines().map(|it| serde_json::from_str::<Json>(it).unwrap()));
    assert_eq!(replies[0]["languages"], json!(["sassy", "wren", "miniscript", "krl", "rant"]));
    assert_eq!(replies[1]["bindings"]["x"], json!({ "string": "no" }));
}

#[test]
fn test_lists_the_cases_that_an_edit_changes() {
    let folder = with_branches_swapped();
    folder.run("test --book --cases a.cases").exits(0).prints("6 of 6 runs of cases agree");
    let ending = folder
        .run("test --book=copy --cases a.cases")
        .exits(1)
        .prints("3 of 6 runs of cases agree");
    let ending = ending.prints("krl/a/true: its variable x becomes 3.0, not 2.0");
    assert!(!ending.out.contains("krl/a/false"));
}

#[test]
fn a_divergence_is_shrunk_to_its_step() {
    let folder = edited(
        "krl/operators.md",
        "compute(subtract, n, m) = n - m",
        "compute(subtract, n, m) = m - n",
    );
    let ending = folder.run("test --book=copy --programs a.krl").exits(1);
    let ending =
        ending.prints("differ in the value in hand at `operator/arithmetic`").prints("in step 6 ");
    assert!(!ending.prints("⟨ready(subtract, [").out.contains("pick"));
}

#[test]
fn each_thing_that_is_compared_can_differ() {
    for (chapter, from, to, subject) in [
        (
            "krl/operators.md",
            "rule condition/true",
            "rule logic/right",
            "the rule at `condition/true`",
        ),
        ("krl/functions.md", "δ + 1", "δ + 2", "the depth of calls at `call/enter`"),
        ("krl/machine.md", "status(⟨done⟩) = ok", "status(⟨done⟩) = unsupported", "the status"),
        ("krl/values.md", "reported(v) = text(v)", "reported(v) = no-value", "a variable"),
    ] {
        let ending = edited(chapter, from, to).run("test --book=copy --programs a.krl").exits(1);
        ending.prints(&format!("the book and the machine differ in {subject}"));
    }
}

#[test]
fn a_mistake_in_the_copy_has_its_chapter_and_line() {
    let folder = edited("krl/operators.md", "    truthy(v)\n", "    truthey(v)\n");
    let line = 1 + page("spec/book/krl/operators.md")
        .lines()
        .position(|it| it == "    truthy(v)")
        .unwrap();
    for command in ["run a.krl", "trace a.krl", "test --language krl", "serve"] {
        let ending = folder.run(&format!("{command} --book=copy")).exits(2);
        ending.says("did you mean `truthy`?").says(&format!("operators.md:{line}:5"));
    }
    folder.run("run --book=nowhere a.krl").exits(2).says("SUMMARY.md");
}

#[test]
fn mutants_that_no_case_notices_are_listed() {
    let folder = edited("", "", "");
    let chapters = "resolution values machine functions library tasks deviations domains pico \
                    events selection rules postludes modules";
    for chapter in chapters.split(' ') {
        // What is written for all parts is not mutated, so this leaves few mutants.
        let (from, to) = (format!("krl/{chapter}.md"), format!("krl-{chapter}.md"));
        folder.write(&format!("copy/{to}"), folder.read(&format!("copy/{from}")));
        folder.write("copy/SUMMARY.md", folder.read("copy/SUMMARY.md").replace(&from, &to));
    }
    let ending = folder.run("test --book=copy --mutate --cases a.cases").exits(0);
    let ending = ending.prints("swap operands: `n - m` to `m - n`").prints("mutants are caught");
    assert!(!ending.out.contains("`truthy(v)` to `true`"));
}

#[test]
fn trace_fills_the_rule_in() {
    let folder = Folder::with(&[("a.krl", PROGRAM)]);
    let ending = folder.run("trace --book a.krl").exits(0);
    ending
        .prints("⟨5.0, branch(constant(\"yes\"), _)·κ⟩ → ⟨constant(\"yes\"), κ⟩")
        .prints("variables ρ = [#1, #0], δ = 1, η = 1\n")
        .prints("#1 = {\"n\" ↦ 5.0}");
    let rules = |line| {
        let out = folder.run(line).exits(0).out;
        Vec::from_iter(
            out.lines().map(|it| serde_json::from_str::<Json>(it).unwrap()["rule"].clone()),
        )
    };
    assert_eq!(rules("trace --json --book a.krl"), rules("trace --json a.krl"));
}

#[test]
fn a_trace_leaves_out_what_no_rule_has_changed() {
    let ending = Folder::with(&[("a.patch", "$a: 1;\n")]).run("trace --book a.patch").exits(0);
    let out = ending.prints("π = registering").out;
    assert!(!out.contains("P = ") && !out.contains("F = "));
}

#[test]
fn the_machine_s_trace_keeps_a_variable_after_its_last_read() {
    let folder = Folder::with(&[("a.krl", "r = function(n) { n + 1 }(5)\n")]);
    let out = folder.run("trace --json a.krl").exits(0).out;
    let mut steps = out.lines().map(|it| serde_json::from_str::<Json>(it).unwrap());
    let sum = steps.find(|it| it["rule"] == "operator/add").unwrap();
    assert_eq!(sum["environment"], json!([["n", "5"]]));
}

#[test]
fn the_copy_s_prelude_is_the_one_that_runs() {
    let with = |body: &str| {
        let folder = edited("wren/core.md", r#""[" + join(", ") + "]""#, body);
        folder.write("a.wren", "System.print([1, 2])\n");
        folder.run("run --book=copy a.wren")
    };
    with(r#"join(" and ")"#).exits(0).prints("1 and 2");
    with("join(").exits(1).says("book/mistake").says("of the book's `core.wren`");
}

#[test]
fn the_book_looks_for_a_module_on_the_search_path() {
    let folder = Folder::with(&[
        ("lockstep.toml", "[wren]\npath = [\"lib\"]\n"),
        ("lib/part.wren", "System.print(\"found\")\n"),
        ("a.wren", "import \"part\"\n"),
        ("b.wren", "import \"./part\"\n"),
    ]);
    folder.run("run --book a.wren").exits(0).prints("found");
    folder.run("run --book b.wren").exits(1).says("import/no-module");
}
