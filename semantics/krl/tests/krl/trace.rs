//! What a run says about itself.

use lockstep_kernel::{Language, Options, Progress};
use lockstep_krl::Krl;

use crate::{open, run};

#[test]
fn a_paused_run_shows_its_variables_and_frames() {
    let (session, file) = open("base = 1\nr = [5].map(function(n) { n + base })");
    let mut run =
        Krl.start(session.db(), session.project(), Some(file), &Options::default()).unwrap();
    while run.view().control != "evaluate n" {
        assert_eq!(run.advance(1), Progress::Paused);
    }
    let view = run.view();
    assert_eq!(view.environment, [("n".into(), "5".into()), ("base".into(), "1".into())]);
    assert_eq!(
        view.continuation,
        [
            "operand 1 of n + base",
            "return to [5].map(function(n) { n + base })",
            "task map",
            "declare r"
        ]
    );
}

#[test]
fn a_variable_outlives_its_last_read() {
    let (session, file) = open("r = function(n) { n + 1 }(5)");
    let mut run =
        Krl.start(session.db(), session.project(), Some(file), &Options::default()).unwrap();
    run.begin_trace();
    while run.view().control != "6" {
        assert_eq!(run.advance(1), Progress::Paused);
    }
    assert_eq!(run.view().environment, [("n".into(), "5".into())]);
}

#[test]
fn an_error_names_its_cause_and_the_calls() {
    let outcome = run("half = function(n) { n / 2 }\nr = half(\"ten\")");
    let error = outcome.error().unwrap();
    assert_eq!(error.message, "`/` needs a number, not \"ten\"");
    assert_eq!(Vec::from_iter(error.stack.iter().map(|it| &it.callee)), ["half"]);
}

#[test]
fn the_log_is_notes() {
    let outcome =
        run("a = {\"k\": [1, \"x\"]}.klog(\"seen\") b = null.defaultsTo(1, \"unset\").klog()");
    let lines = Vec::from_iter(outcome.diagnostics.iter().map(|it| &it.message));
    assert_eq!(lines, ["seen {\"k\": [1, \"x\"]}", "unset", "klog 1"]);
}

#[test]
fn a_run_warns_when_it_leaves_the_real_implementation() {
    let names = |program| Vec::from_iter(run(program).diagnostics.iter().map(|it| it.name));
    assert_eq!(names("n = 5 r = n(1)"), ["call/not-a-function"]);
    assert_eq!(names("n = 5 r = n(1 + 1)"), ["deviation/callee-check", "call/not-a-function"]);
    assert_eq!(names("count = 5 r = count"), ["deviation/operator-word"]);
}
