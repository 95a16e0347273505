//! What `check` finds of stages, configs and blocks, and what it says a finding costs.

use lockstep_kernel::{Diagnostic, Limits, Profile, Session, Sources};
use lockstep_sassy::Sassy;

use crate::lints::{check, finds};
use crate::{MAIN, session};

/// The findings in a patch of the mod `Lamps`, which depends on `Cables`. `Tanks` is at hand too.
fn check_in_mod(text: &str) -> Vec<Diagnostic> {
    let stages = "@define-stage \"wiring\"; @create-config \"lamp-tuning\", \"range\": 1;";
    let files = [
        ("mods/Lamps/swinfo.json", r#"{"dependencies": [{"id": "Cables"}]}"#),
        ("mods/Lamps/own.patch", stages),
        ("mods/Lamps/tried.patch", &format!("@use \"builtin:config\"; {text}")),
        ("mods/Tanks/own.patch", "@define-stage \"filling\";"),
    ];
    let files = Sources::from(files.map(|(path, text)| (path.to_owned(), text.to_owned())));
    let session = Session::new(&files, &Limits::default());
    let file = session.file("mods/Lamps/tried.patch").unwrap();
    let mut found = lockstep_kernel::check(&Sassy, &session, file, Profile::Reference);
    found.retain(|it| it.name != "lint/unused");
    found
}

#[test]
fn a_misspelt_name_is_found_with_the_one_that_is_meant() {
    for (kind, text, help) in [
        ("stage", "@stage \"wirng\" :parts {}", "`wiring`"),
        ("stage", "@stage \"Lamps:Wiring\" :parts {}", "`Lamps:wiring`"),
        ("stage", "@stage \"Tanks:other\" :parts {}", "no patch of `Tanks`"),
        ("stage", "@stage \"filling\" :parts {}", "`Tanks:filling`"),
        ("stage", "@stage \"FINAL\" :parts {}", "`@define-stage"),
        ("stage", "@use \"Absent:tools\"; @stage \"psot\" :parts {}", "`post`"),
        ("stage", "@define-stage s: { @after \"Cabels\"; };", "`Cables`"),
        ("stage", "@define-stage s: { @before \"tanks:post\"; };", "`Tanks:post`"),
        ("mod", "@require \"Tanks\" and \"cables\" :parts {}", "`Cables`"),
        ("config", ":parts { a: get-config(\"lamp-tuning\", \"rnage\"); }", "`range`"),
        ("config", ":parts { a: get-config($name: rang, $label: lamp-tuning); }", "`range`"),
        ("config", ":parts { a: get-config(\"lamptunning\", \"range\"); }", "`lamp-tuning`"),
        ("config", ":parts { a: get-configs(\"lamp-tunign\"); }", "`lamp-tuning`"),
        ("config", ":parts { a: get-config(\"range\", \"lamp-tuning\"); }", "comes first"),
        ("config", "@update-config 0, \"lamp-tuning\", \"ranges\": 2;", "`range`"),
        ("config", "@update-config 0, \"lamp-tunning\": {};", "`lamp-tuning`"),
        ("type", "@function interger.f($n) {}", "`integer.f`"),
        ("type", "@function dict.f($n) {}", "`dictionary.f`"),
        ("type", "@use \"builtin:reflection\"; $r: typeof(1) == \"int\";", "`integer`"),
    ] {
        let found = check_in_mod(text);
        let names = Vec::from_iter(found.iter().map(|it| it.name));
        assert_eq!(names, [format!("lint/unknown-{kind}")], "{text}");
        assert!(found[0].help.as_ref().unwrap().contains(help), "{text}: {found:?}");
    }
}

#[test]
fn what_a_mod_that_is_not_at_hand_may_define_is_left_alone() {
    for text in [
        "@stage wiring :parts {} @stage post :parts {} @stage \"Tanks:filling\" :parts {}",
        "@stage \"Tanks\" :parts {} @stage \"Cables:wirng\" :parts {} @stage \"Other\" :parts {}",
        "@define-stage s: { @after \"Other:wirng\"; @before \"Tanks2\"; };",
        "@require \"Wirings\" @stage \"Wirings\" :parts {}",
        "@use \"Absent:tools\"; @stage \"late\" :parts {} @stage \"Lamps:other\" :parts {}",
        "$n: \"g\"; @define-stage \"wirn#{$n}\"; @stage \"wirng\" :parts {}",
        "@require not \"Cables2\" :parts {}",
        ":parts { a: get-config(\"lamp-tuning\", \"colour\"); b: get-configs(\"tank-tuning\"); }",
        ":parts { a: get-config(\"lamp-timers\", \"range\"); b: get-configs(\"lamp-tuning2\"); }",
        "@update-config 0, \"lamp-tuning\": {}; :parts { a: get-config(lamp-tuning, ranges); }",
        "@function util.f() {} @function map.g() {} @function list.h($l) {} $r: map.g();",
        ":resource_units {} :body {}",
    ] {
        assert_eq!(check_in_mod(text), [], "{text}");
    }
}

#[test]
fn blocks_that_cannot_work() {
    finds("new/with-stage", &[("@stage post @new(a) :parts {}", "post")]);
    finds("deviation/nested-attribute", &[(":parts { @stage post * {} }", "@stage post * {}")]);
    finds("new/arguments", &[("@new(a) :json {}", ":json"), ("@new(1) :parts {}", ":parts")]);
    finds("ruleset/unknown", &[(":part {}", ":part"), (":techNodeData {}", ":techNodeData")]);
    finds(
        "lint/misplaced-selector",
        &[
            ("#a {}", "#a"),
            ("@if true { parts > a {} }", "parts"),
            (":parts { @if true { :parts {} } }", ":parts"),
            ("@mixin m() { :json {} }", ":json"),
            (":parts :not(.a) {}", ":not"),
            (":parts #a #b {}", ":parts #a #b"),
        ],
    );
    for text in [
        "@new(a, b) :json {} @function f($it) { @return $it; } @new(f(a)) :parts {}",
        "(:parts), (:science) { #a {} } :parts #a, #b > c {} :parts #a* #*b {}",
    ] {
        assert_eq!(check(text), [], "{text}");
    }
}

#[test]
fn an_error_says_if_it_cancels_every_mod() {
    for (text, cancels) in [
        ("$a: $b;", true),
        ("@define-stage a; @define-stage a;", true),
        ("@stage post @new(a) :parts {}", true),
        ("@new($b) :parts {}", true),
        ("@update-config 0, a, b: $c;", true),
        ("@require (a) :parts {}", true),
        (":parts { a: $b; }", false),
        ("@new() :parts {}", false),
        ("$f: @function() { @return $b; };", false),
        ("@function f() { @return $b; }", false),
        ("$a: 1 / 2;", false),
    ] {
        assert_eq!(check(text)[0].message.contains("every mod's patches"), cancels, "{text}");
    }
}

#[test]
fn a_rejected_spelling_says_that_its_file_is_dropped() {
    for text in ["", "$f: @func() {};", "@mixin m() {} :json { @include m(); }"] {
        let session = session(text);
        let [warning, error] = [Profile::Reference, Profile::Shipped].map(|profile| {
            lockstep_kernel::check(&Sassy, &session, session.file(MAIN).unwrap(), profile).remove(0)
        });
        assert!(!warning.is_error() && warning.help.unwrap().contains("--profile shipped"));
        assert!(error.is_error() && error.message.contains("drops the whole file"), "{text}");
        assert_eq!(warning.message, error.message);
    }
    assert!(check("$a: 1. + 2;")[0].message.ends_with("reads an integer"));
    assert!(!check("$a: \"#{0x1 / 1.0}\";")[0].message.contains("drop"));
}
