//! The lints, the editor's questions, and how little an edit recomputes.

use std::sync::{Arc, Mutex};

use lockstep_kernel::{Fixer, Profile, Session, SourceFile, Sources, TextSize, Tooling, check};
use lockstep_krl::Krl;

use crate::open;

fn findings(text: &str) -> Vec<String> {
    let (session, file) = open(text);
    let found = check(&Krl, &session, file, Profile::Reference).into_iter();
    found.filter_map(|it| Some(format!("{} {}", it.name, &text[it.place?.range]))).collect()
}

/// Opens a text in which `^` marks the cursor.
fn open_at_cursor(text: &str) -> (Session, SourceFile, TextSize) {
    let (session, file) = open(&text.replace('^', ""));
    (session, file, TextSize::new(text.find('^').unwrap_or(0) as u32))
}

#[test]
fn each_trap_is_reported_and_its_remedy_is_not() {
    let traps = [
        (
            "lint/dropped-argument 2",
            "f = function(a) { a }; 1.f(2)",
            "f = function(a) { a }; 1.f()",
        ),
        ("lint/dropped-argument 2", "1.range(to = 2)", "1.range(end = 2)"),
        (
            "lint/dropped-argument 1",
            "function() { f = function() { 0 }; f(1) }",
            "f = function() { 0 }; function(f) { f(1) }",
        ),
        (r#"lint/not-an-escape "\n""#, r#""\n""#, r#""\\n""#),
        (r#"lint/computed-key "a" + 1: 2"#, r#"{"a" + 1: 2}"#, r#"{"a": 1 + 2}"#),
        ("lint/dot-property [].length", "[].length", "([].length)()"),
        ("lint/ignored-flag re#a#m", "re#a#m", "re#m#i"),
    ];
    for (finding, trap, remedy) in traps {
        assert_eq!(findings(trap), [finding]);
        assert_eq!(findings(remedy), [""; 0], "{remedy}");
    }
}

#[test]
fn the_erratum_is_fixed() {
    let (mut session, _) = open("f = function() {\n  // later\n}");
    assert_eq!(Fixer::new(&Krl, &mut session, "main.krl", Profile::Reference).fix(), 1);
    assert_eq!(session.text("main.krl"), Some("f = function() { null\n  // later\n}"));
    let (mut session, _) = open("f = function(x) {\n  a = x\n  [a]\n}");
    assert_eq!(Fixer::new(&Krl, &mut session, "main.krl", Profile::Reference).fix(), 0);
}

#[test]
fn a_name_leads_to_its_declaration() {
    let signatures = |text| {
        let (session, file, at) = open_at_cursor(text);
        let found = Krl.definitions(session.db(), session.project(), file, at);
        found.into_iter().map(|it| it.signature).collect::<Vec<_>>()
    };
    assert_eq!(signatures("f = function(a, b) { 1 } r = 1.^f()"), ["f = function(a, b)"]);
    assert_eq!(signatures("f = function(a) { 1 } g = function(f) { ^f }"), ["f"]);
    assert_eq!(signatures("r = [].^join()"), ["join(val, str)"]);
}

#[test]
fn the_outline_has_the_globals_and_the_rules() {
    let (session, file) = open("ruleset a { global { n = 1 d = defaction(x) {} } rule r {} }");
    let outline = Krl.outline(session.db(), file).into_iter().map(|it| it.signature);
    assert_eq!(outline.collect::<Vec<_>>(), ["n", "d = defaction(x)", "rule r"]);
}

#[test]
fn completions_fit_the_place() {
    let offers = |text, name: &str| {
        let (session, file, at) = open_at_cursor(text);
        Krl.completions(session.db(), session.project(), file, at).iter().any(|it| it.name == name)
    };
    assert!(offers("f = function(size) { s^ }", "size"));
    assert!(!offers("f = [function(size) { 1 }, s^]", "size"));
    assert!(offers("f = [].^", "reduce"));
}

#[test]
fn an_edit_resolves_only_the_declaration_that_it_changes() {
    let text = "f = function() { 1 }\ng = function() { f() }\n";
    let executed = Arc::new(Mutex::new(0));
    let counter = executed.clone();
    let mut session = Session::observed(&Sources::new(), move |query| {
        *counter.lock().unwrap() += usize::from(query.starts_with("resolve_"));
    });
    let mut resolved_after = |text: String| {
        let file = session.write("main.krl", text);
        check(&Krl, &session, file, Profile::Reference);
        std::mem::take(&mut *executed.lock().unwrap())
    };
    assert_eq!(resolved_after(text.to_owned()), 4);
    assert_eq!(resolved_after(text.replace("1", "/* one */ 1")), 0);
    assert_eq!(resolved_after(text.replace("1", "2 + 3")), 2);
}
