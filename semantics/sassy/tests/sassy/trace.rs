//! A trace shows the states of the spec, whatever shortcuts a plain run takes.

use lockstep_kernel::{Language, Options};
use lockstep_sassy::Sassy;

use crate::{MAIN, session};

/// What a trace shows for `$a` after each step, without repeats, from when it is first bound until
/// its scope or the run ends.
fn history(text: &str) -> Vec<Option<String>> {
    let session = session(&format!("@use \"builtin:*\";\n{text}"));
    let (db, entry) = (session.db(), session.file(MAIN));
    let mut run = Sassy.start(db, session.project(), entry, &Options::default()).unwrap();
    run.begin_trace();
    let (mut shown, mut depth) = (Vec::new(), 0);
    loop {
        let mut has_stepped = false;
        run.observe(1, &mut |_| has_stepped = true);
        if !has_stepped || run.depth() < depth {
            shown.dedup();
            return shown;
        }
        let value = run.view().environment.into_iter().find(|it| it.0 == "$a").map(|it| it.1);
        if value.is_some() || !shown.is_empty() {
            depth = run.depth();
            shown.push(value);
        }
    }
}

#[test]
fn a_variable_keeps_its_value_until_it_is_assigned() {
    for (first, assignment, last) in [
        ("[1]", "$a: $a + [2];", "[1, 2]"),
        ("[1]", "$a +: [2];", "[1, 2]"),
        ("[1]", "$a: $value + [2];", "[1, 2]"),
        ("[1]", "$a: [2] + [3];", "[2, 3]"),
        ("\"x\"", "$a +: y;", "\"xy\""),
        ("[1]", "$a[0]: 2;", "[2]"),
        ("{k: 1}", "$a[k]: @delete;", "{}"),
        ("[1]", "$a: $a:append(2);", "[1, 2]"),
        ("[1]", "$a: $a:length();", "1"),
        ("{k: 1}", "$a: $a:set(k, 2);", "{k: 2}"),
    ] {
        let statements = format!("$a: {first}; {assignment}");
        for text in [format!("@function f() {{ {statements} }} $r: f();"), statements] {
            assert_eq!(history(&text), [first, last].map(|it| Some(it.to_owned())), "{text}");
        }
    }
}

#[test]
fn a_builtin_that_fails_leaves_the_variable_alone() {
    assert_eq!(history("$a: [1]; $a: $a:append-all(2);"), [Some("[1]".to_owned())]);
}
