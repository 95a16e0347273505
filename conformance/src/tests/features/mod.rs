//! The features of programs, and what they leave to the implementation.

mod krl;
mod miniscript;
mod rant;
mod sassy;
mod wren;

use lockstep_kernel::{FeatureKind, Options, Status};

use crate::case::read_cases;
use crate::languages::Registered;
use crate::oracle::{Oracle, Skip};
use crate::reference::Observed;
use crate::stop::Supervision;

/// A name, a program that has it, and a near miss. A program is the body of a case, after any
/// attributes and ` ⇒ `.
type Row = (&'static str, &'static str, &'static str);

/// The run under `shipped` unless the program says otherwise, and what it leaves open.
fn judge(language: &str, program: &str) -> (Observed, Option<String>) {
    let (heading, program) = program.split_once(" ⇒ ").unwrap_or(("", program));
    let text = format!("lockstep-cases 1 {language}\n=== case {heading}\n{program}\n");
    let case = read_cases(&text, "features").unwrap().remove(0);
    let options = Options { profile: *case.profiles.last().unwrap(), ..Options::default() };
    let run = case.run(options);
    let observed = run.observe();
    let oracle = Oracle { run, observed: &observed, supervision: &Supervision::default() };
    let open = match oracle.expectation() {
        Err(skip @ Skip::Open(_)) => Some(skip.to_string()),
        _ => None,
    };
    (observed, open)
}

/// `prelude` goes before each program.
fn check_features(language: &str, prelude: &str, rows: &[Row]) {
    let has = |name, program| {
        let observed = judge(language, &format!("{prelude}{program}")).0;
        assert_ne!(observed.outcome.status, Status::SyntaxError, "{program}");
        observed.features.has(name)
    };
    let wrong: Vec<_> = rows.iter().filter(|it| !has(it.0, it.1) || has(it.0, it.2)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    let mut quirks = Registered::named(language).unwrap().description().quirks.iter();
    assert_eq!(quirks.find(|quirk| rows.iter().all(|row| row.0 != **quirk)), None);
}

/// Here a row's name is a part of the subject's, and its near miss leaves nothing open.
fn check_open(language: &str, prelude: &str, rows: &[Row]) {
    let open = |program| judge(language, &format!("{prelude}{program}")).1;
    let is_right =
        |row: &Row| open(row.1).is_some_and(|it| it.contains(row.0)) && open(row.2).is_none();
    let wrong: Vec<_> = rows.iter().filter(|row| !is_right(row)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Each row is a program, and the names of all its features of this kind.
fn check_all(language: &str, kind: FeatureKind, table: &[(&str, &str)]) {
    let found = |program| {
        let features = judge(language, program).0.features;
        Vec::from_iter(features.iter().filter(|it| it.kind == kind).map(|it| it.name.as_str()))
            .join(" ")
    };
    let wrong = table.iter().map(|(program, names)| (program, names, found(program)));
    assert_eq!(wrong.filter(|(_, names, found)| *names != found).collect::<Vec<_>>(), []);
}

/// Each row is a quirk, a program that meets only that, and one that meets none.
fn check_quirks(language: &str, table: &[(&str, &str, &str)]) {
    let names: Vec<_> = table.iter().map(|row| format!("quirk/{}", row.0)).collect();
    let rows = table.iter().zip(&names).flat_map(|(row, name)| [(row.1, &**name), (row.2, "")]);
    check_all(language, FeatureKind::Quirk, &rows.collect::<Vec<_>>());
    let all = Registered::named(language).unwrap().description().quirks;
    let untested: Vec<_> = all.iter().filter(|it| !names.iter().any(|name| name == *it)).collect();
    assert!(untested.is_empty(), "no row has {untested:?}");
}

const ACCIDENT: &str = "an accident of the real implementation";
const SORT_ORDER: &str = "the order that `sort` gives";

#[test]
fn a_program_is_held_only_to_what_an_answer_can_carry() {
    let expectation = |language, program: &str| {
        let text = format!("lockstep-cases 1 {language}\n=== case\n{program}\n");
        let case = read_cases(&text, "features").unwrap().remove(0);
        let options = Options::default();
        let run = case.run(options);
        Oracle { observed: &run.observe(), run, supervision: &Supervision::default() }.expectation()
    };
    let nested = |depth| format!("r = {}{}", "[".repeat(depth), "]".repeat(depth));
    assert!(expectation("krl", &nested(60)).is_ok());
    assert_eq!(expectation("krl", &nested(70)), Err(Skip::TooDeep));
    assert_eq!(expectation("sassy", "@new(gear, lamp) :json { }").unwrap().assets, None);
}
