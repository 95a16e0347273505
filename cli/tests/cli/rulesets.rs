//! Events and queries, under `run`, `trace`, `test` and `serve`.

use serde_json::json;

use crate::{Folder, page};

const COUNTER: &str = r#"ruleset app.counter {
  meta {
    use module app.steps alias steps
    shares count, broken, remote
  }
  global {
    count = function(plus) { ent:count + plus }
    broken = function() { steps:fail() }
    remote = function() { http:get("x") }
  }
  rule add {
    select when counter add
    send_directive("added", {"at": event:attr("by")})
    always {
      ent:count := 0
      ent:count := event:attr("by")
      ent:same := 1
      ent:seen{event:attr("key")} := steps:one()
    }
  }
}
"#;
const STEPS: &str = "ruleset app.steps {
  meta { provides one, fail }
  global {
    one = function() { 1 }
    fail = function() { one()() }
  }
}
";

fn project(cases: &str) -> Folder {
    let cases = format!("lockstep-cases 1 krl\n--- install ../rules/counter.krl\n{cases}");
    Folder::with(&[
        ("rules/counter.krl", COUNTER),
        ("lib/any.krl", STEPS),
        ("tests/a.cases", &cases),
    ])
}

#[test]
fn run_shows_what_each_step_changes() {
    let add = |key| format!("--event counter:add --attr by:=2 --attr key={key}");
    let line =
        format!("run rules/counter.krl {} {} --query count --arg plus=x", add("a"), add("b"));
    let expected = r#"event counter:add {"by":2,"key":"a"}
  directive added {"at":2} from app.counter/add
  entity    count = 2
  entity    same = 1
  entity    seen = {"a":1}
event counter:add {"by":2,"key":"b"}
  directive added {"at":2} from app.counter/add
  entity    seen{"b"} = 1
query app.counter/count {"plus":"x"}
  result    "2x"
"#;
    for book in ["", "--book"] {
        assert_eq!(project("").run(&format!("{line} {book}")).exits(0).out, expected);
    }
}

#[test]
fn a_failed_step_has_its_place_and_the_next_one_runs() {
    let (folder, flags) = (project(""), "rules/counter.krl --query broken --event counter:none");
    folder
        .run(&format!("run {flags}"))
        .exits(1)
        .prints("failed\nevent counter:none")
        .says("any.krl:5:");
    for command in ["run --json", "trace --json"] {
        let answer = folder.run(&format!("{command} {flags}")).exits(1).says("any.krl:5:").json();
        assert_eq!(answer["steps"][0]["failed"], true);
    }
    folder.run(&format!("trace --html page.html {flags}")).exits(1);
    assert!(
        ["app.counter {", "app.steps {"].iter().all(|it| folder.read("page.html").contains(it))
    );
}

#[test]
fn the_first_answer_holds_from_the_start_and_another_takes_over() {
    let (folder, ask) = (project(""), "--query remote");
    folder.run(&format!("run rules/counter.krl {ask}")).exits(1).says("--answer");
    let line = format!(
        "run rules/counter.krl --json {ask} {ask} --answer http:get=1 {ask} --answer http:get=2"
    );
    assert_eq!(crate::each(&folder.run(&line).exits(0).json()["steps"], "result"), [1, 1, 2]);
}

#[test]
fn the_nearest_module_is_taken_and_a_missing_one_lies_outside() {
    let (folder, line) = (project(""), "run rules/counter.krl --event counter:add --attr key=k");
    folder.write("rules/near.krl", STEPS.replace("{ 1 }", "{ 7 }"));
    folder.run(line).exits(0).prints(r#"{"k":7}"#).says("near.krl, though");
    assert_eq!(folder.run(&format!("{line} --install lib/any.krl")).prints(r#"{"k":1}"#).err, "");
    let alone =
        Folder::with(&[("a.krl", COUNTER)]).run("run a.krl --event t:a --event t:b").exits(0);
    assert_eq!(alone.err.matches("`app.steps`, so it lies outside").count(), 1, "{}", alone.err);
}

#[test]
fn rules_without_an_event_get_a_note() {
    let folder =
        Folder::with(&[("a.krl", "ruleset a { rule r { select when t a } }"), ("b.krl", "x = 1")]);
    folder.run("run a.krl").exits(0).says("send one with `--event");
    assert_eq!(["run a.krl --event t:a", "run b.krl"].map(|it| folder.run(it).err), ["", ""]);
}

#[test]
fn misplaced_flags_are_usage_errors() {
    let folder = Folder::with(&[("a.krl", "ruleset a {}"), ("a.wren", "")]);
    for (flags, cause) in [
        ("a.wren --event t:a", "`--event` is for events, and a.wren is in Wren"),
        ("a.krl --attr k=v --event t:a", "`--attr` must follow"),
        ("a.krl --query f --time 1", "`--time` must follow"),
        ("a.krl --event filled", "`domain:name`"),
        ("a.krl --event t:a --attr k:=word", "`word` is not JSON"),
        ("a.krl --install gone.krl", "gone.krl"),
    ] {
        folder.run(&format!("run {flags}")).exits(2).says(cause);
    }
}

#[test]
fn a_failing_case_names_its_step_and_the_real_place_of_the_error() {
    let folder = project(
        "=== wrong\n--- event counter:add\n{\"by\": 2, \"key\": \"k\"}\n--- entities\ncount = 3\n=== breaks\n--- query broken\n=== asks\n--- query remote\n",
    );
    let ending = folder.run("test --cases tests").exits(1).prints("0 cases passed, 3 failed");
    let ending = ending
        .prints("a.cases:4")
        .prints("entity app.counter/count after step 1\n  expected   3\n  got        2");
    let ending = ending
        .prints("step       query app.counter/broken")
        .prints("lib/any.krl:5:")
        .prints("--- answers");
    assert!(!ending.out.contains("select when"), "{}", ending.out);
    assert!(!folder.path("lockstep-failures").exists());
}

#[test]
fn a_case_can_stand_in_for_a_module() {
    let folder = project(
        "=== stub\n// Not the real one.\n--- file stub.krl\nruleset app.steps { meta { provides fail } global { fail = function() { 5 } } }\n--- query broken\n--- result\n5\n",
    );
    folder.run("test --cases tests").exits(0);
    folder.run("test --cases tests --adapter 'lockstep serve --book'").exits(0);
    let line = folder.run("export --cases tests").json();
    assert_eq!(line["install"], json!(["stub.krl", "rules/counter.krl"]));
}

#[test]
fn a_projects_ruleset_need_not_keep_to_the_manual() {
    let folder = project("=== a\n--- query count\n");
    assert_eq!(folder.run("export --cases tests --profile documented").out, "");
    let strict = project("=== a profile=documented\n--- query count\n");
    assert_eq!(strict.run("export --cases tests").json()["profile"], "documented");
    folder.run("test --cases tests").exits(0);
}

#[test]
fn a_ruleset_that_is_not_there_is_an_error_in_the_case_file() {
    let folder = project("=== a\n--- install gone.krl\n");
    folder.run("test --cases tests").exits(2).says("a.cases:4: ").says("gone.krl");
}

#[test]
fn a_plain_command_is_sent_no_steps() {
    let folder = project("=== a\n--- event t:a\n");
    folder
        .run("test --cases tests --command 'lockstep run {file}'")
        .prints("it has events or queries, which need an adapter");
}

#[test]
fn steps_that_do_not_fit_are_no_request() {
    for (language, fields, cause) in [
        ("wren", r#""steps": []"#, "Wren has no events"),
        ("krl", r#""steps": [{"evnt": "t:a"}]"#, "a step with an `event` or a `query`"),
        ("krl", r#""install": ["a.krl"]"#, "`a.krl`, which is not among"),
    ] {
        let line =
            format!(r#"{{"cmd": "run", "language": "{language}", "files": {{}}, {fields}}}"#);
        let ending = Folder::with(&[]).run_with_input("serve", &line).prints(cause);
        assert_eq!(ending.json()["status"], "unsupported");
    }
}

#[test]
fn the_page_shows_the_example_as_it_is() {
    assert!(page("docs/rulesets.md").contains(&page("examples/krl/tank.cases")));
}
