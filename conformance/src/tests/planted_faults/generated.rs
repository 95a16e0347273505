//! Generated programs alone find a fault, and shrink to a few lines.

use super::{misreading, reference, run};
use crate::connection::Kind;
use crate::harness::{Amount, Plan};
use crate::languages::Registered;
use crate::report::{Finding, Report};
use crate::{Answer, Datum, Request, Shape, Status};

fn test(implementation: impl Fn(&Request) -> Answer + Clone + Send + 'static) -> Report {
    let languages = vec![Registered::named("sassy").unwrap()];
    let shapes = vec![Shape::Small];
    run(
        Plan { languages, shapes, amount: Amount::Count(150), seed: 1, ..Plan::default() },
        implementation,
    )
}

/// Asserts that the fault is caught, and that its shortest program has at most five lines, one of
/// them with the culprit.
#[track_caller]
fn is_caught(report: &Report, kind: Kind, culprit: &str) {
    assert!(!report.is_success());
    assert!(report.findings.iter().all(|it| it.kind == kind));
    let program =
        |it: &Finding| it.files.values().map(|it| it.trim()).collect::<Vec<_>>().join("\n");
    let shortest = report.findings.iter().map(program).min_by_key(String::len).unwrap();
    assert!(shortest.lines().count() <= 5 && shortest.len() < 200, "{shortest}");
    assert!(shortest.contains(culprit), "{shortest}");
}

/// An implementation that takes one piece of syntax for another.
#[track_caller]
fn misreading_is_caught(written: &'static str, read: &'static str) {
    let report = test(misreading(&[(&regex::escape(written), read)]));
    is_caught(&report, Kind::Wrong, written);
}

/// An implementation that spoils the right answer.
fn spoiling(spoil: fn(&mut Answer)) -> Report {
    test(move |request| {
        let mut answer = reference(request);
        spoil(&mut answer);
        answer
    })
}

fn values(answer: &mut Answer) -> impl Iterator<Item = &mut Datum> {
    answer.bindings.iter_mut().flat_map(|bindings| bindings.values_mut())
}

#[test]
fn the_reference_itself_passes() {
    assert!(test(reference).is_success());
}

#[test]
fn a_wrong_operator() {
    misreading_is_caught(" - ", " + ");
}

#[test]
fn a_loop_that_ends_early() {
    misreading_is_caught("through", "to");
}

#[test]
fn a_wrong_connective() {
    misreading_is_caught(" and ", " or ");
}

#[test]
fn a_wrong_builtin() {
    misreading_is_caught(":length(", ":count(");
}

#[test]
fn a_compound_assignment_that_replaces() {
    misreading_is_caught("+:", ":");
}

#[test]
fn reversed_lists() {
    let report = spoiling(|answer| {
        for value in values(answer) {
            if let Datum::List(items) = value {
                items.reverse();
            }
        }
    });
    is_caught(&report, Kind::Wrong, "$");
}

#[test]
fn integers_that_are_reals() {
    let report = spoiling(|answer| {
        for value in values(answer) {
            if let Datum::Integer(integer) = value {
                *value = Datum::Real(*integer as f64);
            }
        }
    });
    is_caught(&report, Kind::Wrong, "$");
}

#[test]
fn lost_output() {
    is_caught(&spoiling(|answer| answer.output.clear()), Kind::Wrong, "debug-log");
}

#[test]
fn lost_assets() {
    let report = spoiling(|answer| answer.assets.iter_mut().for_each(|it| _ = it.pop()));
    is_caught(&report, Kind::Wrong, "");
}

#[test]
fn accepted_errors() {
    let report = spoiling(|answer| answer.status = Status::Ok);
    is_caught(&report, Kind::Wrong, "");
    for status in ["syntax-error", "runtime-error"] {
        assert!(report.findings.iter().any(|it| it.expected == status), "{status}");
    }
}

#[test]
fn a_crash() {
    let report = test(|request| {
        assert!(request.files.values().all(|text| !text.contains("@while")));
        reference(request)
    });
    is_caught(&report, Kind::Crash, "@while");
}
