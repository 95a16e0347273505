//! What `check` finds, what it leaves alone, and what `--fix` makes of it.

use lockstep_kernel::{Diagnostic, Fixer, Profile, Session, Status};
use lockstep_sassy::Sassy;

use crate::{MAIN, session};

pub(crate) fn check(text: &str) -> Vec<Diagnostic> {
    let session = session(text);
    let files = session.project().files(session.db()).iter();
    files.flat_map(|it| lockstep_kernel::check(&Sassy, &session, *it, Profile::Reference)).collect()
}

pub(crate) fn fix(session: &mut Session, profile: Profile) -> usize {
    Fixer::new(&Sassy, session, MAIN, profile).fix()
}

/// Each program has just this finding, and at this piece of it.
#[track_caller]
pub(crate) fn finds(name: &str, programs: &[(&str, &str)]) {
    for (text, culprit) in programs {
        let (found, session) = (check(text), session(text));
        let seen = |it: &Diagnostic| {
            let place = it.place.as_ref().unwrap();
            (it.name, &session.text(&place.file).unwrap()[place.range])
        };
        assert_eq!(found.iter().map(seen).collect::<Vec<_>>(), [(name, *culprit)], "{text}");
    }
}

#[test]
fn unknown_names() {
    finds(
        "variable/unknown",
        &[
            ("$a: $b;", "$b"),
            ("$a +: 1;", "$a"),
            ("$a: \"#{$b}\";", "$b"),
            ("@function f() { @return $late; } $late: 1;", "$late"),
            (":json { $own: 1; a: $own; } :json { a: $own; }", "$own"),
            (":json { a: $parent; }", "$parent"),
        ],
    );
    finds("call/unknown", &[("$a: f();", "f"), ("$a: f(); @function f() {}", "f")]);
    finds("member/unknown", &[("$a: 1:f();", "f"), ("@function real.f($x) {} $a: 1:f();", "f")]);
    finds("mixin/unknown", &[(":json { @include m() }", "m")]);
    finds("use/unknown", &[("@use gone;", "@use gone;")]);
}

#[test]
fn hints() {
    for (text, help) in [
        ("$mass: 1; $a: $mas;", "did you mean `$mass`?"),
        ("$a: $PI;", "it needs `@use \"builtin:math\";`"),
        ("$a: []:length();", "it needs `@use \"builtin:list\";`"),
        ("$a: f(); --- tools\n@function f() {}", "it needs `@use \"test:tools\";`"),
        ("@use \"builtin:list\"; $a: []:lenght();", "did you mean `length`?"),
        ("@use \"builtin:lists\";", "did you mean `builtin:list`?"),
        ("@function f($a, $b: 1) {} $r: f();", "it is `@function f($a, $b: 1)`"),
    ] {
        assert_eq!(check(text)[0].help.as_deref(), Some(help), "{text}");
    }
}

#[test]
fn wrong_arguments() {
    finds(
        "call/missing",
        &[
            ("@function f($a, $b) {} $r: 1:f();", "f"),
            ("@mixin m($a) {} :json { @include m() }", "m"),
            ("@use \"builtin:math\"; $r: pow(1.0);", "pow"),
        ],
    );
    finds(
        "call/extra",
        &[
            ("@function f($a) {} $r: f(1, 2);", "f"),
            ("@function f($size) {} $r: f($sise: 1);", "f"),
        ],
    );
}

#[test]
fn cycles() {
    finds("lint/import-cycle", &[("@use a; --- a\n@use a;", "@use a;")]);
    let stage = "@define-stage a: { @after a; };";
    finds("stage/cycle", &[(stage, stage)]);
}

#[test]
fn traps() {
    finds(
        "lint/precedence",
        &[
            ("$r: 9 - 2 + 1;", "9 - 2 + 1"),
            ("$r: 8 / 2 * 2;", "8 / 2 * 2"),
            ("$l: [1]; $r: -$l[0];", "-$l[0]"),
            ("$r: 1 if true else 2 if true else 3;", "1 if true else 2 if true else 3"),
        ],
    );
    finds("lint/leading-plus", &[(":json { a: +[1]; }", "+[1]")]);
    finds(
        "lint/hidden-value",
        &[
            ("@each $value in [1] { $last: $value; }", "$value"),
            ("$value: 1; @function f() { $copy: $value; @return $copy; }", "$value"),
        ],
    );
    finds("lint/remainder-comparison", &[("$r: 4 % 2 == 0;", "4 % 2 == 0")]);
    finds("lint/bare-word", &[("@function f($best) { @if best {} }", "best")]);
    finds(
        "lint/unreachable",
        &[("@function f() { @if 1 { @return 1; } @else { @return 2; } @return 3; }", "@return 3;")],
    );
}

#[test]
fn what_is_unused_or_written_twice() {
    finds(
        "lint/unused",
        &[
            ("@function f() { $a: 1; $a: 2; }", "$a"),
            (":json { $a: 1; }", "$a"),
            ("@use \"builtin:math\";", "\"builtin:math\""),
        ],
    );
    finds("lint/duplicate-key", &[("$d: {a: 1, \"a\": 2};", "\"a\"")]);
}

#[test]
fn what_the_game_does_differently() {
    for (name, text, culprit) in [
        ("remainder", "$r: 5 % 2;", "5 % 2"),
        ("integer-text", "$n: 1; $r: \"#{$n}\";", "\"#{$n}\""),
        ("each-string", "@each $c in \"ab\" {}", "@each $c in \"ab\" {}"),
        ("join-separator", "@use \"builtin:list\"; $r: []:join(\",\");", "join"),
        ("parts-library", "@use \"builtin:parts\"; $r: create-module(a);", "create-module"),
        ("boolean-prefix", "@function bool.f($x) {}", "@function bool.f($x) {}"),
        ("intersection", ":parts +Module_A {}", ":parts +Module_A"),
        ("ensure", ":json { %a {} }", "%a"),
        ("closure-keyword", "$f: @func() {};", "@func"),
    ] {
        finds(&format!("deviation/{name}"), &[(text, culprit)]);
    }
}

#[test]
fn sound_code_is_left_alone() {
    for text in [
        "$r: (9 - 2) + 1 - (2 + 1); $s: 2 * 6 / 4;",
        "$go: true; @while $go { @if false { $r: $later; } $later: 1; $go: false; }",
        "$made[0]: 1; $count: 1; $count: $value + 1;",
        "@each $value in [1] { $value: $value + 1; }",
        "@mixin m() { a: $from-the-includer; @mixin-slot } :json { @include m() { b: $any; } }",
        ":json .a:[ $captured: $current; ] { b: $captured; * { c: [$parent, $$d, $value]; } }",
        ":json { a: late(); } @function late() {}",
        "@use \"absent:tools\"; $r: anything($at-all);",
        "$given: 1; @use tools; $r: tool() + $made; --- tools\n$made: $given; @function tool() {}",
        "$name: 1; :json name #name { name: \"name\"; }",
        "$global: {a: {a: 1}, b: 2}; @function f($ignored) { @each $it in [] {} }",
        "@mixin m() { a: $a; } :json { $a: 1; @include m() }",
        "@function f($c) { @if $c { @return 1; } @return 2; }",
        "@use \"builtin:math\"; @use tools; --- tools\n$tau: 2.0 * $PI;",
        "// lockstep: allow(lint/precedence)\n$r: 9 - 2 + 1;",
    ] {
        assert_eq!(check(text), [], "{text}");
    }
}

#[test]
fn fixed_programs_run_in_the_game() {
    for text in [
        "$f: @func($x) { return $x @if true @else 0x10 }\n$r: $f:invoke(2.);",
        "@function f { @return {\n a:true\n b: \"\\x41\"\n}; }",
        "$r: [1]:remove($to-remove: 1);",
        "@define-config a, b: 1;\n@update-config 0, a, b: *2;\n@define-stage s { @after t; }",
        "@mixin m() { to: *2; }\n:json { @include m(); }",
    ] {
        let mut session = session(text);
        let options = lockstep_kernel::Options { profile: Profile::Shipped, ..Default::default() };
        let status =
            |session: &_| lockstep_kernel::run(&Sassy, session, MAIN, &options, None).status;
        assert_ne!(status(&session), Status::Ok, "{text}");
        fix(&mut session, Profile::Reference);
        assert_eq!(status(&session), Status::Ok, "{:?}", session.text(MAIN));
    }
}

#[test]
fn a_library_is_imported_only_where_no_other_name_changes() {
    let imports = |text| {
        let mut session = session(text);
        fix(&mut session, Profile::Reference);
        session.text(MAIN).unwrap().matches("@use \"builtin:").count()
            - text.matches("builtin:").count()
    };
    assert_eq!(imports("$a: pow(2.0, $PI); $b: []:length(); $c: [1]:length();"), 2);
    for text in [
        "@function length($x) { @return 7; } $a: []:length(); @if false { $b: []:reverse(); }",
        "@if false { $a: pow(2.0, 2.0); }",
        "$E: 1; $a: pow(2.0, 2.0);",
        "@use \"builtin:meta\"; $a: exists-function(typeof); @if false { $b: typeof(1); }",
        // The call would then be another error.
        "$a: pow();",
    ] {
        assert_eq!(imports(text), 0, "{text}");
    }
}

#[test]
fn the_manuals_names_stay_under_its_profile() {
    let text = "@use \"builtin:list\"; $r: [1]:remove($to-remove: 1);";
    let count = |profile| fix(&mut session(text), profile);
    assert_eq!([Profile::Reference, Profile::Documented].map(count), [1, 0]);
}

#[test]
fn a_syntax_error_is_not_fixed_right_before_one_that_has_no_fix() {
    let count = |text| fix(&mut session(text), Profile::Reference);
    assert_eq!(count("$a: 1\n\n  2;"), 0);
    assert_eq!(count("@function f($a) { return; }"), 0);
    assert_eq!(count("$a: 1\n$b: 2;\n$c: ;"), 1);
}
