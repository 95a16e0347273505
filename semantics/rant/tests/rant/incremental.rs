//! An edit runs only the queries that it can affect.

use std::sync::mpsc::channel;

use lockstep_kernel::{Session, Sources, Tooling};
use lockstep_rant::Rant;

use crate::MAIN;

const TEXT: &str = "[$double: n] { <n> * 2 }\n[$halve: n] { <n> / 2 }\n[halve: [double: 4]]\n";

/// How often names are resolved when `TEXT` is edited.
fn resolutions_after(from: &str, to: &str) -> usize {
    let (sender, executed) = channel();
    let mut session =
        Session::observed(&Sources::new(), move |query| sender.send(query.to_owned()).unwrap());
    let mut check = |text: String| {
        let file = session.write(MAIN, text);
        Rant.lint(session.db(), session.project(), file);
        executed.try_iter().filter(|query| query == "resolve_names").count()
    };
    assert_eq!(check(TEXT.to_owned()), 3);
    check(TEXT.replace(from, to))
}

#[test]
fn a_comment_resolves_nothing() {
    assert_eq!(resolutions_after("[$double", "# Twice.\n[$double"), 0);
    assert_eq!(resolutions_after("* 2", "* ## two ## 2"), 0);
}

#[test]
fn a_body_is_resolved_alone() {
    assert_eq!(resolutions_after("* 2", "+ <n>"), 1);
    assert_eq!(resolutions_after(": 4", ": 5"), 1);
}
