//! Which rule fits, and what is said when none does.

use lockstep_kernel::{STUCK, Status};
use lockstep_rules::Mutation;

use crate::{part, run};

fn why_stuck(rules: &str) -> String {
    let outcome = run(rules);
    let error = outcome.error().unwrap();
    assert_eq!(error.name, STUCK);
    error.message.clone()
}

#[test]
fn what_a_rule_does_not_mention_stays() {
    let outcome = run(r#"
        rule program/next  ⟨begin, κ⟩ → ⟨busy(1), leaf·κ, δ + 7⟩
        rule program/bind  ⟨busy(1)⟩ → ⟨busy(2)⟩
        rule program/end   ⟨busy(2)⟩ → ⟨done⟩ printing digits(length(κ)) ++ digits(δ)"#);
    assert_eq!((outcome.status, outcome.output.as_str()), (Status::Ok, "17"));
}

#[test]
fn same_comes_first_and_otherwise_last() {
    let outcome = run(r#"
        rule program/next  otherwise ─ ⟨begin⟩ → ⟨busy(1)⟩ printing "a"
        rule program/bind  ⟨busy(1)⟩ → ⟨done⟩ printing "not this"
        same               ⟨busy(1)⟩ ≡ ⟨busy(2)⟩
        rule program/next  otherwise ─ ⟨busy(_)⟩ → ⟨done⟩ printing "nor this"
        rule program/end   ⟨busy(2)⟩ → ⟨done⟩ printing "b""#);
    assert_eq!(outcome.output, "ab");
}

#[test]
fn a_shorthand_ends_the_step_that_leads_to_it() {
    let rules = "rule program/end ⟨begin⟩ → ⟨busy(3)⟩
                 shorthand i > 0 ─ ⟨busy(i)⟩ ≡ ⟨busy(i - 1)⟩
                 shorthand ⟨busy(0)⟩ ≡ ⟨done⟩";
    assert_eq!(run(rules).status, Status::Ok);
    assert!(why_stuck("shorthand ⟨begin⟩ ≡ ⟨begin⟩").contains("times in one step"));
}

#[test]
fn the_error_is_the_last_failing_step_and_then_the_failures() {
    let errors = |rest: &str| {
        let outcome = run(&format!(
            "def status(⟨busy(3)⟩) = runtime-error
             rule program/next ⟨begin⟩ → ⟨busy(1)⟩
             rule program/end ⟨busy(2)⟩ → ⟨busy(3)⟩ {rest}"
        ));
        Vec::from_iter(outcome.diagnostics.iter().map(|it| it.name))
    };
    let plain = "rule program/bind ⟨busy(1)⟩ → ⟨busy(2)⟩";
    let further = r#"def failures : state → list(error)  def failures(_) = [error("name/local")]"#;
    assert_eq!(errors(plain), ["program/end"]);
    assert_eq!(errors(&format!("{plain} failing")), ["program/bind"]);
    assert_eq!(errors(&format!("{plain} {further}")), ["name/local"]);
    assert_eq!(errors(&format!("{plain} failing {further}")), ["program/bind", "name/local"]);
}

#[test]
fn a_stuck_state_is_shown_with_the_nearest_rules() {
    let rules = "rule program/next ⟨begin⟩ → ⟨busy(3)⟩\n\
                 rule program/end i > 0, i < 2 ─ ⟨busy(i)⟩ → ⟨done⟩";
    let expected = "no rule fits, and the nearest are\n    `program/end` (test.md:3): `3 < 2` does not hold\n\
                    in the state\n    c = busy(3)\n    κ = ε\n    δ = 0";
    assert_eq!(why_stuck(rules), expected);
    assert!(why_stuck("rule program/end ⟨begin, [leaf]⟩ → ⟨done⟩").contains("κ is not `[leaf]`"));
}

#[test]
fn two_rules_may_not_fit() {
    let rules = "rule program/next ⟨begin⟩ → ⟨done⟩\nrule program/end ⟨begin⟩ → ⟨done⟩";
    let expected = "both `program/next` (test.md:2) and `program/end` (test.md:3) fit";
    assert!(why_stuck(rules).starts_with(expected));
}

#[test]
fn an_undefined_right_side_and_a_circle_are_stuck() {
    assert!(
        why_stuck("rule program/end ⟨begin⟩ → ⟨busy(1 / 0)⟩").contains("right side is undefined")
    );
    assert!(why_stuck("same ⟨begin⟩ ≡ ⟨begin⟩").contains("and no rule yet"));
}

#[test]
fn each_kind_of_mutant_is_made() {
    let part = part("rule program/end i - 1 = 2 + j, j ∈ [1, 2] ─ ⟨busy(i), κ, j⟩ → ⟨done, κ, 0⟩");
    let own = part.mutants().into_iter().filter(|it| part.pages()[it.span.page].path == "test.md");
    let made = Vec::from_iter(own.map(|it| (it.mutation, it.replacement)));
    let expected = [
        (Mutation::DropPremise, "true"),
        (Mutation::SwapOperands, "1 - i"),
        (Mutation::DropPremise, "true"),
        (Mutation::DropUpdate, "⟨κ, 0⟩"),
        (Mutation::DropUpdate, "⟨done, κ⟩"),
    ];
    assert_eq!(made, expected.map(|(mutation, text)| (mutation, text.to_owned())));
}
