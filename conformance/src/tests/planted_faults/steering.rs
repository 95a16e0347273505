//! Larger shapes find what small programs cannot, and a known cause does not take the whole run.

use super::{misreading, reference, run};
use crate::harness::{Amount, Plan};
use crate::languages::Registered;
use crate::report::Report;
use crate::{Answer, Request, Shape, Status};

fn test(
    shape: Shape,
    count: u64,
    implementation: impl Fn(&Request) -> Answer + Clone + Send + 'static,
) -> Report {
    let (languages, shrink_time) =
        (vec![Registered::named("wren").unwrap()], std::time::Duration::ZERO);
    let plan = Plan {
        languages,
        shapes: vec![shape],
        amount: Amount::Count(count),
        seed: 1,
        shrink_time,
        ..Plan::default()
    };
    run(plan, implementation)
}

#[track_caller]
fn only_this_finds(shape: Shape, faults: &[(&str, &'static str)]) {
    assert!(test(Shape::Small, 60, misreading(faults)).is_success());
    assert!(!test(shape, 60, misreading(faults)).is_success());
}

#[test]
fn a_variable_past_what_a_signed_byte_counts() {
    only_this_finds(Shape::Wide, &[(r", a128\b", ", a0")]);
}

#[test]
fn a_super_call_within_a_function_that_goes_to_this() {
    only_this_finds(Shape::Wide, &[(r"\{ super\.a\b", "{ this.a")]);
}

#[test]
fn an_imported_variable_that_has_no_value() {
    only_this_finds(Shape::Wide, &[(r"(?m)^var Item$", "var Item = 0")]);
}

#[test]
fn an_operand_that_is_accepted_as_a_target() {
    only_this_finds(Shape::Wide, &[(r"\[y \+ (x\S* = y)", "[$1")]);
}

#[test]
fn a_copy_that_is_the_list_itself() {
    only_this_finds(Shape::Churn, &[(r"\(a\.toList\)", "(a)")]);
}

#[test]
fn a_carriage_return_that_is_no_space() {
    only_this_finds(Shape::Respelt, &[("\r", "@")]);
}

#[test]
fn digits_of_a_literal_that_are_never_printed() {
    only_this_finds(Shape::Shortcuts, &[(r"(\b0\.\d{15})\d+", "$1")]);
}

#[test]
fn a_gap_in_the_parser_stops_taking_programs() {
    let has_gap = |request: &Request| request.files.values().any(|it| it.contains("for ("));
    let implementation = move |request: &Request| {
        if has_gap(request) { Answer::new(Status::SyntaxError) } else { reference(request) }
    };
    let failures = |count| {
        let languages = vec![Registered::named("wren").unwrap()];
        let plan = Plan {
            languages,
            shapes: vec![Shape::Small],
            amount: Amount::Count(count),
            seed: 1,
            ..Plan::default()
        };
        let generated = run(plan, implementation).generated.remove(0);
        (generated.disagreed, generated.avoided)
    };
    let ((first, _), (all, avoided)) = (failures(200), failures(400));
    assert!(first > 30 && all - first < first / 4, "{first}, and then {}", all - first);
    assert!(!avoided.is_empty());
}
