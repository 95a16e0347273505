//! Static overload resolution agrees with the book's judgement `resolve`.

use std::collections::BTreeSet;

use lockstep_kernel::{Datum, Limits, Options, Profile, Session, Sources};
use lockstep_rules::{Audience, Page, Part};

use crate::Sassy;
use crate::resolve::imports::Callee;
use crate::resolve::items;
use crate::resolve::overloads::resolve_overloads;

const MAIN: &str = "main.patch";

/// A receiver of each type that a parameter can hold, its prefix, and another one.
const RECEIVERS: [(&str, [&str; 2]); 8] = [
    ("null", ["none", "deletion"]),
    ("true", ["boolean", "bool"]),
    ("1", ["integer", "real"]),
    ("1.5", ["real", "integer"]),
    ("'a'", ["string", "list"]),
    ("[]", ["list", "dictionary"]),
    ("{}", ["dictionary", "list"]),
    ("(@function() { })", ["closure", "none"]),
];

fn part() -> Part {
    let page = |chapter: lockstep_spec::Chapter| {
        let audience = match chapter.part {
            "" => Audience::Shared,
            "sassy" => Audience::Own,
            _ => return None,
        };
        Some(Page { path: chapter.path(), text: chapter.text.to_owned(), audience })
    };
    Part::read(&Sassy, lockstep_spec::chapters().into_iter().filter_map(page).collect()).unwrap()
}

/// Each way to declare each name before `call`, after it, or not at all. A function gives its name.
fn programs(names: &[String], call: &str) -> Vec<String> {
    names.iter().fold(vec![call.to_owned()], |programs, name| {
        let declaration = format!("@function {name}($it) {{ @return '{name}'; }}");
        let ways = |it: String| [format!("{declaration} {it}"), format!("{it} {declaration}"), it];
        programs.into_iter().flat_map(ways).collect()
    })
}

/// The names that the book gives to the program's one member call, under the profiles.
fn judged(part: &Part, session: &Session) -> BTreeSet<String> {
    let name = |&profile| {
        let outcome = part.run(session, MAIN, &Options { profile, ..Options::default() });
        match outcome.bindings?.get("name")? {
            Datum::String(name) => Some(name.clone()),
            _ => None,
        }
    };
    Profile::ALL.iter().filter_map(name).collect()
}

/// The names of the query's candidates for that call, and whether it is sure of one.
fn offered(session: &Session) -> (BTreeSet<String>, bool) {
    let (db, file) = (session.db(), session.file(MAIN).unwrap());
    let mut calls =
        items(db, file).iter().flat_map(|it| resolve_overloads(db, session.project(), *it));
    let resolution = calls.next().unwrap();
    let name = |callee: &Callee<'_>| match callee {
        Callee::Declared(item) => item.name(db).to_string(),
        Callee::Builtin(id) => crate::library::builtin(*id).name.to_owned(),
    };
    (resolution.candidates.iter().map(name).collect(), resolution.meant().is_some())
}

#[test]
fn the_candidates_are_those_of_the_judgement() {
    let part = part();
    for (receiver, [own, other]) in RECEIVERS {
        let names = [format!("{own}.f"), format!("{other}.f"), "f".to_owned()];
        let (mut ever_judged, mut offered_for_type) = (BTreeSet::new(), BTreeSet::new());
        for (call, is_typed) in [
            (format!("$name: {receiver}:f();"), true),
            (format!("@function ask() {{ @return {receiver}:f(); }} $name: ask();"), true),
            (format!("$name: [{receiver}][0]:f();"), false),
        ] {
            for text in programs(&names, &call) {
                let files = Sources::from([(MAIN.to_owned(), text.clone())]);
                let session = Session::new(&files, &Limits::default());
                let (judged, (offered, is_sure)) = (judged(&part, &session), offered(&session));
                assert!(judged.is_subset(&offered), "{text}: {judged:?}, {offered:?}");
                // An overload that every profile takes leaves no doubt.
                let is_settled = is_typed && own != "boolean" && judged.contains(&names[0]);
                assert!(is_sure || !is_settled, "{text}: {offered:?}");
                ever_judged.extend(judged);
                offered_for_type.extend(offered.into_iter().filter(|_| is_typed));
            }
        }
        assert_eq!(offered_for_type, ever_judged, "{receiver}");
    }
}
