//! Outlines, definitions, completions and traces.

use lockstep_kernel::{Db, Definition, Language, Options, Project, SourceFile, TextSize, Tooling};
use lockstep_rant::Rant;

use crate::{MAIN, session};

type Query = fn(&Rant, &dyn Db, Project, SourceFile, TextSize) -> Vec<Definition>;

/// The signatures that `query` gives at the `¦` of `text`.
fn ask(query: Query, text: &str) -> Vec<String> {
    let offset = TextSize::from(text.find('¦').unwrap() as u32);
    let session = session(&text.replace('¦', ""));
    let found = query(&Rant, session.db(), session.project(), session.file(MAIN).unwrap(), offset);
    found.into_iter().map(|it| it.signature).collect()
}

#[test]
fn a_name_means_the_nearest_declaration() {
    assert_eq!(ask(Rant::definitions, "<$v = 1>{<$v = 2><¦v>}"), ["$v = 2"]);
    assert_eq!(ask(Rant::definitions, "<$v = 1>{<$v = 2><^¦v>}"), ["$v = 1"]);
}

#[test]
fn a_call_may_percolate() {
    assert_eq!(ask(Rant::definitions, "<$len = 1>[l¦en: a]"), ["$len = 1", "[%len: value]"]);
}

#[test]
fn completions_are_what_is_in_scope() {
    let found = ask(Rant::completions, "{<$gone = 1>}[$f: own] { ¦x }");
    assert!(found.contains(&"own".to_owned()) && found.contains(&"[%dig: count?]".to_owned()));
    assert!(!found.iter().any(|it| it.contains("gone")));
}

#[test]
fn the_outline_is_the_top_level() {
    let session = session("<$v = 1>[$f: a] { <$inner = 1> }@require \"kit\"");
    let outline = Rant.outline(session.db(), session.file(MAIN).unwrap());
    assert_eq!(outline.into_iter().map(|it| it.name).collect::<Vec<_>>(), ["v", "f", "kit"]);
}

#[test]
fn a_paused_run_shows_its_state() {
    let session = session("<$v = 7>so far<v>");
    let started =
        Rant.start(session.db(), session.project(), session.file(MAIN), &Options::default());
    let mut run = started.unwrap();
    run.advance(3);
    let view = run.view();
    assert_eq!(view.environment, [("v".to_owned(), "7".to_owned())]);
    assert_eq!(view.continuation, ["main.rant, having printed \"so\""]);
}
