//! What `check` finds, and what it leaves alone.

use lockstep_kernel::{Fixer, Profile, check};
use lockstep_krl::Krl;

use crate::open;

const KIT: &str = "ruleset org.kit { meta { provides twice configure using unit = 1 }
    global { twice = function(n) { n * 2 } hidden = 1 } }";

fn findings(text: &str) -> Vec<String> {
    let (mut session, file) = open(text);
    session.write("lib/kit.krl", KIT.to_owned());
    let found = check(&Krl, &session, file, Profile::Reference).into_iter();
    found.filter_map(|it| Some(format!("{} {}", it.name, &text[it.place?.range]))).collect()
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
        ("lint/dropped-argument 1", "function() { 0 }(1)", "function(a) { a }(1)"),
        ("lint/dropped-argument 1", "function(a) { a }(b = 1)", "function(a) { a }(a = 1)"),
        (r#"lint/duplicate-key "a""#, r#"{"a": 1, "a": 2}"#, r#"{"a": {"a": 1}, "b": 2}"#),
        ("lint/unused a", "function(b) { a = [].head(); 1 }", "function() { a = 1.klog(); 1 }"),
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
fn each_quirk_that_spoils_a_ruleset_is_reported_and_its_remedy_is_not() {
    let rule = |code| format!("rule r {{ select when {code} }}");
    let user = |code| format!("meta {{ use module org.kit alias kit }} global {{ {code} }}");
    let raise = |to| format!("rule r {{ select when a b always {{ raise a event \"c\" {to} }} }}");
    let nested = |inner| {
        let postlude = "always { ent:n := [ent:n, x, y] on final }";
        format!(
            "rule r {{ select when a b foreach [[]] setting(x) foreach {inner} setting(y) {postlude} }}"
        )
    };
    for (finding, wrong, right) in [
        ("ignored-for for \"d\"", raise("for \"d\""), raise("")),
        (
            "entity-at-install ent:n",
            "global { n = [ent:n] } rule r { select when a b always { ent:n := n } }".to_owned(),
            "global { n = function() { ent:n } } rule r { select when a b always { ent:n := n() } }"
                .to_owned(),
        ),
        (
            "uncalled-member kit:twice",
            user("} rule r { select when a b send_directive(kit:twice)"),
            user("} rule r { select when a b send_directive(kit:twice(1))"),
        ),
        (
            "failing-selection x",
            rule("a b setting(x) send_directive(x)"),
            rule("a b k re#(.)# setting(x) send_directive(x)"),
        ),
        (
            "failing-selection x",
            rule("a c or a b k re#(.)# setting(x) send_directive(x)"),
            rule("a c before a b k re#(.)# setting(x) send_directive(x)"),
        ),
        (
            "failing-selection re#2#",
            rule("a b k re#1# or a b k re#2#"),
            rule("a b k re#1# or a c k re#2#"),
        ),
        (
            "unset-in-foreach x",
            rule("a b k re#(.)# setting(x) foreach [x] setting(y) send_directive(y)"),
            rule("a b k re#(.)# setting(x) foreach [1] setting(y) send_directive(y, x)"),
        ),
        ("lost-final on final", nested("x"), nested("[x]")),
    ] {
        let found = |code| findings(&format!("ruleset a {{ {code} }}"));
        assert_eq!(found(&wrong), [format!("lint/{finding}")]);
        assert_eq!(found(&right), [""; 0], "{right}");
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
fn each_mistake_in_a_ruleset_is_reported_and_its_remedy_is_not() {
    let ruleset = |(meta, code)| {
        findings(&format!("ruleset a {{ meta {{ {meta} }} rule r {{ select when a b {code} }} }}"))
    };
    let (kit, call) = ("use module org.kit alias kit", "noop() always { ent:n := kit:twice(1) }");
    for (finding, wrong, right) in [
        ("unknown-member twcie", (kit, "kit:twcie(1)"), (kit, "kit:twice(1)")),
        ("unknown-member hidden", (kit, "kit:hidden()"), ("use module far alias kit", "kit:any()")),
        ("dropped-argument 2", (kit, "kit:twice(1, 2)"), (kit, call)),
        ("dropped-argument 1", (kit, "kit:twice(m = 1)"), (kit, "kit:twice(n = 1)")),
        ("unknown-module kit", ("", "kit:twice()"), ("", "ursa:anything()")),
        ("unknown-member snd", ("", "event:snd()"), ("", "event:fromAnotherVersion()")),
        ("unused kit", (kit, "noop()"), ("use module kit", "kit:any()")),
        ("unknown-member m", ("", "always { ent:n := ent:m }"), ("", "always { ent:n := ent:n }")),
        (
            "unknown-member units",
            ("use module org.kit alias kit with units = 2", call),
            ("use module org.kit alias kit with unit = 2", call),
        ),
    ] {
        assert_eq!(ruleset(wrong), [format!("lint/{finding}")]);
        assert_eq!(ruleset(right), [""; 0], "{right:?}");
    }
    assert_eq!(findings("ruleset a { rule r is inactive { pre { a = b } no:such(1) } }"), [""; 0]);
}
