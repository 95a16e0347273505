//! Syntax errors that name the slip, and what `--fix` makes of them.

use lockstep_kernel::Profile;

use crate::lints::{check, fix};
use crate::{MAIN, session};

#[test]
fn a_certain_slip_is_mended() {
    for (text, mended) in [
        ("$a: 1&&2 || !(3 === 4);", "$a: 1 and 2 or not (3 == 4);"),
        ("$a = 1; $a += 2; $a++; $b=c;", "$a: 1; $a +: 2; $a +: 1; $b: c;"),
        ("$a: [1e6, 2.5E-3, 2f, 1_000];", "$a: [1000000.0, 0.0025, 2.0, 1000];"),
        ("# it's so\n$a: 1; -- and so", "// it's so\n$a: 1; // and so"),
        (
            "if (1) {} else if 2 {} @elseif 3 {} @else if 4 {} @elif 5 {} else {}",
            "@if (1) {} @else-if 2 {} @else-if 3 {} @else-if 4 {} @else-if 5 {} @else {}",
        ),
        (
            "@mixin m() { @content; } :json { @include m };",
            "@mixin m() { @mixin-slot } :json { @include m() }",
        ),
        (
            "function f($a = 1) { @return $a; } $r: f(a: 2);",
            "@function f($a: 1) { @return $a; } $r: f($a: 2);",
        ),
        (
            "@import \"builtin:list\"; $l: []; $n: $l.length() + [].length();",
            "@use \"builtin:list\"; $l: []; $n: $l:length() + []:length();",
        ),
        (
            "$f: @function($x) { @return $x; }; $r: $f(2);",
            "@use \"builtin:functional\";\n$f: @function($x) { @return $x; }; $r: $f:invoke(2);",
        ),
        (
            "$f: @func() { @return 1; } $g: @func() { @return 2; }",
            "$f: @function() { @return 1; }; $g: @function() { @return 2; };",
        ),
        ("$a: 1\n@if $a { $b: 1 $c: 2 }", "$a: 1;\n@if $a { $b: 1; $c: 2; }"),
    ] {
        let mut session = session(text);
        fix(&mut session, Profile::Reference);
        assert_eq!(session.text(MAIN), Some(mended));
    }
}

#[test]
fn any_other_is_one_error_that_says_what_to_write() {
    for (text, advice) in [
        ("$a: [1]; $b: !$a[0];", "`not (…)`"),
        ("@if 1 = 2 {} @else {}", "`==`"),
        ("$a: 1 ? 2 : 3;", "`a if condition else b`"),
        ("$a: 2 ** 3;", "`pow("),
        ("$a: 1e999;", "its digits"),
        ("$a: 10px;", "number alone"),
        ("$a: (b: 1, c: 2);", "`{key: 1}`"),
        ("$a: [{b: 1}][0].b;", "`[\"b\"]`"),
        ("@function g($x) {} $r: $g(2);", "`$g:invoke(…)`"),
        ("var a = 1;", "`$a: value;`"),
        ("a: 1;", "`$a`"),
        (":json { m(1); }", "`@include m(…)`"),
        (":json { $$a: 1; }", "`a`"),
        (":json # a { b: 1; }", "`#name`"),
        (":json { &.a {} }", "leave it out"),
        ("@PART[a]:FINAL\n{\n}", "`:parts #name"),
        (":parts:NEEDS[a] {}", "`@require"),
        ("@for ($i = 0; $i < 3; $i++) {}", "`@for $i from"),
        ("@use builtin:math;", "`@use \"builtin:name\";`"),
        ("@fucntion f() {}", "`@function`"),
        ("@function f() { $a: 1; // one @return $a; }\n$r: f();", "new line"),
        ("$a: 1;\n:json {\n", "line 2"),
    ] {
        let found = check(text);
        assert_eq!(found.len(), 1, "{text}: {found:?}");
        assert!(found[0].help.as_ref().is_some_and(|it| it.contains(advice)), "{text}: {found:?}");
        assert_eq!(fix(&mut session(text), Profile::Reference), 0, "{text}");
    }
}

#[test]
fn what_only_looks_like_a_slip_is_not_blamed_for_another_error() {
    for text in [
        "$a: {b: 1}\n if 1 == {} else {b: 2};",
        "$a: 1 --2; $b: 1 if 2else 3;",
        ":json { set > b {} delete {} import: 1; (a).b {} while (a) {} }",
        "@function f() { @return-1; }",
        "$a: \"&& ! 1e6 # $f(2)\";",
    ] {
        assert_eq!(check(&format!("{text}\n$broken: ;")).len(), 1, "{text}");
    }
}
