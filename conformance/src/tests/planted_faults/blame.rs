//! The right feature is suspected, in every language.

use regex::Regex;

use super::{misreading, run};
use crate::Shape;
use crate::case::Case;
use crate::corpus::built_in;
use crate::harness::{Amount, Plan};
use crate::languages::Registered;
use crate::report::Report;
use crate::{Cause, Profile};

/// A pattern, what it is taken for, and the features that it is right to blame.
type Fault = (&'static str, &'static str, &'static [&'static str]);

/// A plan has this many of the shortest cases that a fault's pattern is in.
const CASES: usize = 12;

fn report(language: &str, faults: &[Fault]) -> Report {
    let language = Registered::named(language).unwrap();
    let (mut all, mut cases) = (built_in(language).unwrap(), Vec::<Case>::new());
    all.retain(|it| it.profiles.contains(&Profile::Shipped));
    all.sort_by_key(|it| it.files.values().map(String::len).sum::<usize>());
    for pattern in faults.iter().map(|it| Regex::new(it.0).unwrap()) {
        let is_touched = |it: &mut Case| it.files.values().any(|text| pattern.is_match(text));
        cases.extend(all.extract_if(.., is_touched).take(CASES));
    }
    let (languages, shapes) = (vec![language], vec![Shape::Small]);
    let plan = Plan { languages, shapes, cases, amount: Amount::Count(20), ..Plan::default() };
    run(plan, misreading(&Vec::from_iter(faults.iter().map(|it| (it.0, it.1)))))
}

fn blames(cause: &Cause, fault: &Fault) -> bool {
    cause.suspects.iter().take(3).any(|it| fault.2.contains(&it.as_str()))
}

/// In each language, a fault in a builtin, an operator, some syntax and calls.
#[rustfmt::skip]
const FAULTS: [(&str, [Fault; 4]); 5] = [
    ("miniscript", [
        (r"\bbitXor\b", "bitOr", &["bitXor"]),
        (" % ", " * ", &["%"]),
        (r"\+=", "-=", &["+="]),
        (r"\breturn (\S)", "_ = $1", &["return", "return/value"]),
    ]),
    ("wren", [
        (r"\.ceil\b", ".floor", &["Num.ceil", "ceil"]),
        (" << ", " >> ", &["Num.<<(_)", "<<"]),
        (r"\bcontinue\b", "break", &["continue", "loop/continue"]),
        (r"\bsuper\.", "this.", &["super", "send/super"]),
    ]),
    ("krl", [
        (r"\.uc\(", ".lc(", &["uc"]),
        (" <= ", " < ", &["<="]),
        (r"re#([^#]*)#i", "re#$1#", &["Regex"]),
        (r"(function\([^()=]*) = [^(),]*", "$1", &["call/default"]),
    ]),
    ("sassy", [
        (r"\bceiling\(", "floor(", &["ceiling"]),
        (" - ", " + ", &["-"]),
        (r"\bthrough\b", "to", &["through"]),
        (
        r"(@function [\w.-]+\([^():]*): [^(),]*",
        "$1",
        &["call/default", "call/default-bind"],
        ),
    ]),
    ("rant", [
        (r"\[upper:", "[lower:", &["upper"]),
        (" @lt ", " @le ", &["@lt"]),
        ("@break", "@continue", &["@break"]),
        (r"(\[\$[\w-]+: [^\[\]?]*)\? [^;\[\]]+\]", "$1?]", &["parameter/default", "?"]),
    ]),
];

#[test]
fn the_first_cause_blames_nine_faults_in_ten() {
    let missed = |(language, faults): (&str, [Fault; 4])| {
        let first = |fault: Fault| (fault, report(language, &[fault]).causes.swap_remove(0));
        Vec::from_iter(faults.map(first).into_iter().filter(|(fault, cause)| !blames(cause, fault)))
    };
    let missed: Vec<_> = std::thread::scope(|scope| {
        let languages = FAULTS.map(|it| scope.spawn(move || missed(it)));
        languages.into_iter().flat_map(|it| it.join().unwrap()).collect()
    });
    assert!(missed.len() <= 2, "{missed:#?}");
}

#[test]
fn a_case_that_meets_two_faults_belongs_to_both() {
    let faults: [Fault; 2] =
        [(r"\bbitXor\b", "bitAnd", &["bitXor"]), (r"\bbitOr\b", "bitAnd", &["bitOr"])];
    let report = report("miniscript", &faults);
    assert_eq!(report.causes.len(), 2, "{:#?}", report.causes);
    for fault in &faults {
        let cause = report.causes.iter().find(|it| it.suspects[0] == fault.2[0]).unwrap();
        assert!(cause.cases.iter().any(|id| id == "miniscript/library/bits"), "{cause:#?}");
    }
}

#[test]
fn a_fault_in_how_numbers_print_is_one_cause() {
    let language = Registered::named("miniscript").unwrap();
    let text = "lockstep-cases 1 miniscript\n=== a\nprint sqrt(2) //=> 1.414214\n=== b\nprint pi //=> 3.141593\n";
    let cases = crate::case::read_cases(text, "own").unwrap();
    let drops_a_digit = |request: &_| {
        let answer = super::reference(request);
        let output =
            Regex::new(r"(\.\d{5})\d").unwrap().replace_all(&answer.output, "$1").into_owned();
        answer.with_output(output)
    };
    let report = run(Plan { languages: vec![language], cases, ..Plan::default() }, drops_a_digit);
    assert_eq!(Vec::from_iter(report.causes.iter().map(|it| it.cases.len())), [2]);
}
