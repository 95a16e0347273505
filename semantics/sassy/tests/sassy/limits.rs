//! No program overflows the host's stack or exhausts its memory.

use lockstep_kernel::{Limits, Options, Session, Sources};
use lockstep_sassy::Sassy;

use crate::{MAIN, session};

const DEEP: usize = 100_000;

/// The value of `$result` on a small stack, or the name of the error.
fn ending(text: String, memory: usize) -> String {
    let work = move || {
        let options =
            Options { limits: Limits { memory, ..Limits::default() }, ..Options::default() };
        let text = format!("@use \"builtin:*\";\n{text}");
        let outcome = lockstep_kernel::run(&Sassy, &session(&text), MAIN, &options, None);
        let result = || outcome.bindings.as_ref().unwrap()["result"].to_string();
        outcome.error().map_or_else(result, |error| error.name.to_owned())
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap()
}

#[test]
fn recursion_costs_no_host_stack() {
    let direct = "@return 1 + depth($n - 1);";
    let mapped = "@return 1 + [$n - 1]:map(@function($m) { @return depth($m); })[0];";
    for step in [direct, mapped] {
        let text = format!(
            "@function depth($n) {{ @if $n == 0 {{ @return 0; }} {step} }} $result: depth({DEEP});"
        );
        assert_eq!(ending(text, 1 << 30), DEEP.to_string());
    }
}

#[test]
fn what_never_ends_is_a_limit() {
    for text in ["@function f() { @return f(); } $result: f();", "@use a; --- a\n@use a;"] {
        assert_eq!(ending(text.into(), 1 << 30), "limit/depth", "{text}");
    }
}

#[test]
fn deep_syntax_is_a_limit() {
    let in_expressions =
        ["(", "[", "{a: ", "-", "1 + ", "f(", "1 if 1 else ", "@function() { @return "];
    let as_statements = ["@if 1 { ", "a { ", "a > ", "("];
    let starts =
        in_expressions.map(|it| ("$a: ", it)).into_iter().chain(as_statements.map(|it| ("", it)));
    for (start, piece) in starts {
        let text = format!("{start}{}1", piece.repeat(DEEP));
        assert_eq!(ending(text, 1 << 30), "limit/nesting", "{piece}");
    }
}

#[test]
fn huge_values_are_a_limit() {
    for text in [
        "$s: x; @while true { $s +: $s; }",
        "$s: x; @while true { $s: \"#{$s}#{$s}\"; }",
        "$s: ab * 9000000000000000000;",
        "$l: [1] * 4000000000;",
        "$l[2000000000]: 1;",
        "$l: []; @for $i from 0 to 9000000000 { $l +: [[$i]]; }",
        "$l: [1]; @for $i from 0 to 99 { $l: [$l, $l]; } $same: $l == $l;",
        "$l: [1]; @for $i from 0 to 99 { $l: [$l, $l]; } $text: to-string($l);",
        "$l: [1]; @for $i from 0 to 99 { $l: [$l, $l]; }",
    ] {
        assert_eq!(ending(text.to_owned(), 1 << 22), "limit/memory", "{text}");
    }
}

#[test]
fn deep_values_are_compared_shown_and_dropped() {
    for (wrap, length) in [("[$v]", 2), ("{a: $v}", 6), ("@function() { @return $v; }", 0)] {
        let text = format!(
            "@function deep() {{ $v: null; @for $i from 0 to {DEEP} {{ $v: {wrap}; }} @return $v; }}
             $result: [deep() == deep(), to-string(deep()):length()];"
        );
        let expected = match length {
            0 => format!("[false, {}]", "<closure>".len()),
            _ => format!("[true, {}]", length * DEEP + "null".len()),
        };
        assert_eq!(ending(text, 1 << 30), expected);
    }
    let reported = format!("@for $i from 0 to {DEEP} {{ $result: [$value]; }}");
    assert_eq!(ending(reported, 1 << 30), "limit/nesting");
}

/// The names of the errors of a set of mods with this library and this asset, on a small stack.
fn errors_of_mod(library: String, asset: String) -> Vec<&'static str> {
    let work = move || {
        let patch = "@patch g; @use kit; :json { seen: true; }".to_owned();
        let files =
            [("mods/m/a.patch", patch), ("mods/m/_kit.patch", library), ("assets/g/a.json", asset)];
        let files = Sources::from(files.map(|(path, text)| (path.to_owned(), text)));
        let session = Session::new(&files, &Limits::default());
        let outcome = lockstep_kernel::run(&Sassy, &session, MAIN, &Options::default(), None);
        Vec::from_iter(outcome.diagnostics.iter().filter(|it| it.is_error()).map(|it| it.name))
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap()
}

#[test]
fn an_asset_is_held_to_the_nesting_limit() {
    let errors = |depth| {
        errors_of_mod("$a: 1;".into(), format!("{}1{}", "{a: ".repeat(depth), "}".repeat(depth)))
    };
    assert_eq!(errors(200), [""; 0]);
    assert_eq!(errors(DEEP), ["limit/nesting"]);
}

#[test]
fn what_the_game_makes_of_a_library_is_held_to_it_too() {
    // To the game, the string ends at its escape.
    let hidden = format!("$a: '\\q {}';", "[".repeat(5000));
    assert_eq!(errors_of_mod(hidden, "{}".into()), ["syntax/error", "use/unknown"]);
    assert_eq!(errors_of_mod("$a: '\\q [];//';".into(), "{}".into()), ["syntax/error"]);
}
