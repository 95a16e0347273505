//! A step has the rule that decided it, and shows a state that the book has too.

use lockstep_kernel::{Language, Options, Profile, Progress, StateView};
use lockstep_rant::Rant;

use crate::{MAIN, run, session};

/// Each step's rule, and the state after it.
fn trace(text: &str, profile: Profile) -> Vec<(&'static str, StateView)> {
    let (session, options) = (session(text), Options { profile, ..Options::default() });
    let mut run =
        Rant.start(session.db(), session.project(), session.file(MAIN), &options).unwrap();
    let mut steps = Vec::new();
    loop {
        let mut fired = None;
        let progress = run.observe(1, &mut |rule| fired = Some(Rant.description().rule_name(rule)));
        steps.push((fired.unwrap(), run.view()));
        if progress == Progress::Ended {
            return steps;
        }
    }
}

#[track_caller]
fn assert_takes(text: &str, profile: Profile, expected: &str) {
    let rules = Vec::from_iter(trace(text, profile).into_iter().map(|it| it.0)).join(" ");
    assert!(rules.contains(expected), "{text}: {rules}");
}

#[test]
fn a_side_of_a_deviation_hides_no_other_rule() {
    for (text, expected) in [
        ("{a @weight <>|b}", "weight/listed block/start"),
        ("@if <INFINITY>: {a}", "truth/nonzero condition/true"),
        ("[xor: <NAN>; <NAN>]", "truth/nonzero truth/nonzero library/test"),
        ("[num-fmt-system: roman]is 90", "numeral/standard output/text"),
        ("[$f] {[f]}", "recursion/declared function/capture"),
        ("<$a; $b>[?: p ? <a>] {[?] {<b>}}", "function/capture default/captured nested/carried"),
    ] {
        assert_takes(text, Profile::Documented, expected);
    }
    assert_takes("{a @weight <>|b}", Profile::Shipped, "weight/coerced block/start");
    assert_takes("[$f] {[f]}", Profile::Shipped, "recursion/unbound function/unbound");
}

#[test]
fn a_call_that_no_instruction_makes_has_its_own_rule() {
    for (text, expected) in [
        ("[map: (: 1); <neg>]", "job/call library/math job/end output/single"),
        ("[len: **(a;)]", "temporal/next library/general"),
        ("[rep: 2][sep: [?] {}]{}", "block/separate call/enter"),
    ] {
        assert_takes(text, Profile::Reference, expected);
    }
}

#[test]
fn one_step_warns_of_each_deviation_that_it_meets() {
    let text =
        "<$a = 1>[$make: p?] { [?] { [?] { <a><p ? 0> } } }<$middle = [make]>{<$a = 2>[middle]}";
    let warnings = run(text, &Options::default()).diagnostics.into_iter().map(|it| it.name);
    assert_eq!(
        Vec::from_iter(warnings),
        ["deviation/nested-capture", "deviation/omitted-parameter"]
    );
}

#[test]
fn a_call_that_fails_opens_nothing() {
    for text in ["[map: 1; 2]", "[$f: len; p ? <len>] {}[f: 1]"] {
        let steps = trace(text, Profile::Reference);
        let [.., (_, before), (_, after)] = &steps[..] else { panic!("{text}") };
        let sequences = |view: &StateView| {
            Vec::from_iter(
                view.continuation.iter().filter(|it| !it.starts_with("operand")).cloned(),
            )
        };
        assert_eq!(sequences(before), sequences(after), "{text}");
        assert_eq!(before.environment, after.environment, "{text}");
    }
}
