//! Faults that only events show.

use super::{misreading, reference, run};
use crate::case::{read_cases, write_cases};
use crate::connection::Kind;
use crate::harness::Plan;
use crate::languages::Registered;
use crate::report::Report;
use crate::{Answer, Request, Step};

const CASES: &str = r#"lockstep-cases 1 krl
=== counts
ruleset main {
  rule other { select when t b send_directive("b") }
  rule count { select when t a always { ent:n := event:attr("n") - 1 } }
}
--- file idle.krl
ruleset idle {}
--- install idle.krl main.krl
--- event t:b
--- event t:a time=50
{"n": 5, "spare": [1, 2]}
--- entities
n = 4
--- event t:b

=== posts
ruleset main { rule r { select when t a http:post("x") } }
--- event t:a

=== uses
ruleset main { meta { use module elsewhere } }
--- event t:a
"#;

fn test(implementation: impl Fn(&Request) -> Answer + Clone + Send + 'static) -> Report {
    let (languages, cases) =
        (vec![Registered::named("krl").unwrap()], read_cases(CASES, "c").unwrap());
    run(Plan { languages, cases, ..Plan::default() }, implementation)
}

#[test]
fn rulesets_and_steps_shrink_together() {
    let report = test(misreading(&[(" - ", " + ")]));
    let [cause] = &report.causes[..] else { panic!("{:?}", report.causes) };
    let scenario = cause.scenario.as_ref().unwrap();
    assert_eq!(scenario.install, ["main.krl"]);
    assert!(
        matches!(&scenario.steps[..], [Step::Event { time: None, attrs, .. }] if attrs.len() < 2),
        "{scenario}"
    );
    assert!(!cause.files["main.krl"].contains("other"), "{cause}");
    assert!(cause.to_string().contains("steps      1. event t:a"), "{cause}");
    let saved = read_cases(&write_cases(&report.findings[0].cases()), "c").unwrap();
    assert_eq!(saved[0].expected, read_cases(CASES, "c").unwrap()[0].expected);
}

#[test]
fn an_answer_without_steps_is_unsupported() {
    let report = test(|request| reference(&request.with_files(request.files.clone())));
    assert_eq!(Vec::from_iter(report.findings.iter().map(|it| it.kind)), [Kind::Unsupported]);
}

#[test]
fn the_outside_needs_a_greeting_that_has_it() {
    let report = test(reference);
    assert!(report.is_success());
    assert_eq!(
        Vec::from_iter(report.skipped.iter().map(|it| &it.id)),
        ["krl/c/posts", "krl/c/uses"]
    );
}
