//! What `check` finds, and what it mends.

use lockstep_kernel::{Diagnostic, Options, Profile, Status, mend};
use lockstep_wren::Wren;

use crate::{MAIN, run, session};

fn check(text: &str) -> Vec<Diagnostic> {
    let mut session = session(text);
    session.write("lib.wren", "var Answer = 42".to_owned());
    let file = session.file(MAIN).unwrap();
    lockstep_kernel::check(&Wren, &session, file, Profile::Reference)
}

#[test]
fn each_lint_finds_its_mistake() {
    for (text, name, help) in [
        ("[].add(1, 2)", "lint/no-such-method", "it has `add(_)`"),
        (
            "class A {\n construct new() {}\n size {}\n}\nA.new().sise",
            "lint/no-such-method",
            "`size`",
        ),
        ("var f = Fn.new { |a| a }\nf.call(1, 2)", "lint/argument-count", "first local"),
        ("import \"./lob\"", "lint/no-such-module", ""),
        ("import \"./lib\" for Anser", "lint/no-such-export", "`Answer`"),
        ("class A {\n size { _size }\n}", "lint/unassigned-field", "private"),
        ("{\n var a = 1\n}", "lint/unused-variable", ""),
        ("while (true) {\n break\n 1\n}", "lint/unreachable-statement", ""),
        ("Sistem.print()", "static/undefined-variable", "`System`"),
    ] {
        let found = check(text);
        assert_eq!(found.iter().map(|it| it.name).collect::<Vec<_>>(), [name], "{text}");
        assert!(found[0].help.as_deref().unwrap_or_default().contains(help), "{found:?}");
    }
}

#[test]
fn what_may_be_right_is_left_alone() {
    for text in [
        "var a = 1\nFn.new { a = [] }.call()\na.add(1)",
        "class A {\n m { later }\n}",
        "class A is [Object][0] {\n construct new() {}\n}\nA.new().anything",
        "class A {\n call { 1 }\n}\nFn.new { |it| it.call }",
        "import \"io\" for File",
        "Fn.new {\n return 1\n}",
    ] {
        assert_eq!(check(text), [], "{text}");
    }
}

#[test]
fn a_program_from_2015_is_mended() {
    let mut text = "class Bell {\n  call { IO.print(\"ding\") }\n}\nclass Mute {}\nnew Mute\n\
        for (it in [new Bell, new Bell(), new Fn { IO.print(\"dong\") }]) it.call\n"
        .to_owned();
    let shipped = Options { profile: Profile::Shipped, ..Options::default() };
    assert_eq!(run(&text, &shipped).status, Status::SyntaxError);
    let before = run(&text, &Options::default()).output;
    let mut session = session(&text);
    mend(&Wren, &mut session, MAIN, Profile::Reference);
    text = session.text(MAIN).unwrap().to_owned();
    assert_eq!(check(&text), []);
    assert_eq!([before, run(&text, &shipped).output], ["ding\nding\ndong\n"; 2]);
}
