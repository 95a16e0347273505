//! The lints, the editor's questions, and how little an edit recomputes.

use std::sync::{Arc, Mutex};

use lockstep_kernel::{
    Definition, Limits, Profile, Session, SourceFile, Sources, TextSize, Tooling, check,
};
use lockstep_miniscript::MiniScript;

fn open(text: &str) -> (Session, SourceFile) {
    let mut session = Session::new(&Sources::new(), &Limits::DEFAULT);
    let file = session.write("main.ms", text.to_owned());
    (session, file)
}

fn findings(text: &str) -> Vec<String> {
    let (session, file) = open(text);
    let found = check(&MiniScript, &session, file, Profile::Reference).into_iter();
    found.filter_map(|it| Some(format!("{} {}", it.name, &text[it.place?.range]))).collect()
}

/// Opens a text in which `|` marks the cursor.
fn open_at_cursor(text: &str) -> (Session, SourceFile, TextSize) {
    let (session, file) = open(&text.replace('|', ""));
    (session, file, TextSize::new(text.find('|').unwrap_or(0) as u32))
}

#[test]
fn each_trap_is_reported_and_its_remedy_is_not() {
    let traps = [
        (
            "lint/captures-nothing n",
            "f = function(n); return function; return n; end function; end function",
            "f = function(n); g = function; return n; end function; return @g; end function",
        ),
        (
            "lint/grandparent-variable n",
            "f = function(n); g = function; h = function; print n; end function; end function; end function",
            "f = function(n); g = function; n = outer.n; h = function; print n; end function; end function; end function",
        ),
        (
            "lint/meant-for-outer n",
            "n = 0; f = function; n += 1; end function",
            "n = 0; f = function; n = 1; n += 1; end function",
        ),
        (
            "lint/meant-for-outer n",
            "n = 0; f = function; n = 1; end function",
            "n = 0; f = function; globals.n = 1; end function",
        ),
        (
            "lint/missing-at f",
            "f = function(x); end function; [].push f",
            "f = function(x); end function; [].push @f; print f()",
        ),
        ("lint/swallowed-keyword not", "if 1 then n = 1 not 2", "if 1 then n = 1 and not 2"),
        ("lint/swallowed-keyword end if", "if 1 then n = 1 end if", "if 1 then n = 1"),
        ("lint/unknown-name n", "print n", "globals.n = 1; print n"),
    ];
    for (finding, trap, remedy) in traps {
        assert_eq!(findings(trap), [finding]);
        assert_eq!(findings(remedy), [""; 0], "{remedy}");
    }
}

#[test]
fn a_name_leads_to_its_declarations() {
    let signatures = |text| {
        let (session, file, at) = open_at_cursor(text);
        let found = MiniScript.definitions(session.db(), session.project(), file, at);
        found.into_iter().map(|it| it.signature).collect::<Vec<_>>()
    };
    assert_eq!(signatures("n = 1\nf = function(n)\nreturn |n\nend function"), ["f = function(n)"]);
    assert_eq!(signatures("n = 1\nf = function(n)\nreturn outer.|n\nend function"), ["n = 1"]);
    assert_eq!(signatures("A.len = 1\nx.|len"), ["A.len = 1", "len(self)"]);
    assert_eq!(signatures("A.len = 1\n[].|len"), ["len(self)"]);
}

#[test]
fn completions_fit_the_place() {
    let offers = |text, name: &str| {
        let (session, file, at) = open_at_cursor(text);
        let found = MiniScript.completions(session.db(), session.project(), file, at);
        found.iter().any(|it: &Definition| it.name == name)
    };
    assert!(offers("f = function(size)\nprint s|\nend function", "size"));
    assert!(!offers("f = function(size)\nend function\nprint s|", "size"));
    assert!(offers("\"a\".|", "upper") && !offers("\"a\".|", "push"));
}

#[test]
fn an_edit_resolves_only_the_function_that_it_changes() {
    let text = "f = function\nreturn 1\nend function\ng = function\nreturn 2\nend function\n";
    let executed = Arc::new(Mutex::new(0));
    let counter = executed.clone();
    let mut session = Session::observed(&Sources::new(), move |query| {
        *counter.lock().unwrap() += usize::from(query == "resolve_names");
    });
    let mut resolved_after = |text: String| {
        let file = session.write("main.ms", text);
        check(&MiniScript, &session, file, Profile::Reference);
        std::mem::take(&mut *executed.lock().unwrap())
    };
    assert_eq!(resolved_after(text.to_owned()), 3);
    assert_eq!(resolved_after(text.replace("return 1", "return 1 // one")), 0);
    assert_eq!(resolved_after(text.replace("return 1", "x = 3")), 1);
}
