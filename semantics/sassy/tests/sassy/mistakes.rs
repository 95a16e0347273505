//! What `check` finds of values and results, and the near misses that it leaves alone.

use lockstep_kernel::Profile;

use crate::lints::{check, finds, fix};
use crate::session;

#[track_caller]
fn leaves_alone(programs: &[&str]) {
    for text in programs {
        assert_eq!(check(text), [], "{text}");
    }
}

#[test]
fn values_of_the_wrong_type() {
    finds("operator/wrong-types", &[("$r: \"a\" + 1 + 2;", "+"), ("$r: (1 < 2) < 3;", "<")]);
    finds(
        "builtin/wrong-type",
        &[
            ("@use \"builtin:math\"; $r: pow($y: 2, $x: 2.0);", "pow"),
            ("@use \"builtin:math\"; $r: max(1.0, 2);", "max"),
        ],
    );
    finds("each/not-collection", &[("@each $it in 5 {}", "5")]);
    finds("for/not-number", &[("@for $it from 0 to [] {}", "[]")]);
    finds("config/wrong-type", &[("@update-config 0.5, a: {};", "0.5")]);
    finds("string/invalid", &[("$r: \"#{1\";", "\"#{1\"")]);
    finds("local/refused", &[(":json { a: $$\"b\"; }", "$$\"b\"")]);
    leaves_alone(&[
        "$r: [\"a\" * 2, 2 * [1], [1] - [1], \"a\" < \"b\", 1 + 2.0, \"a\"[0], \"##{\"];",
        "$a: 1; @if true { $a: \"b\"; } $r: $a + \"c\";",
        "@use \"builtin:math\"; $r: [1.0]:max(); @function f($x) { @return pow($x, 2.0); }",
    ]);
}

#[test]
fn a_fraction_that_is_lost() {
    finds(
        "lint/integer-division",
        &[
            ("$r: 1 / 2;", "1 / 2"),
            ("$n: 3; :json { a: -$n / (1 + 1); }", "-$n / (1 + 1)"),
            ("$r: 4 / 0;", "4 / 0"),
        ],
    );
    leaves_alone(&[
        "$r: [4 / 2, 1.0 / 2, 1 / 2.0, 2 * 3 / 2];",
        "$n: 3; $n +: 1; $r: $n / 2; @function f($n) { @return $n / 2; }",
        "$n: 3; :json { @if $$a { $n: 4; } a: $n / 2; b: $$b * 1 / 2; }",
    ]);
}

#[test]
fn a_result_that_there_is_not() {
    finds(
        "lint/missing-return",
        &[
            ("@function f($n) { $n *: 2; } $r: f(1);", "f"),
            ("@function list.f($n) { $n: @function() { @return 1; }; } :json { a: []:f(); }", "f"),
            (
                "@use \"builtin:list\"; $r: []:map(@function($n) { $n: 1; });",
                "@function($n) { $n: 1; }",
            ),
        ],
    );
    leaves_alone(&[
        "@function f($n) { @if $n { @return 1; } } $r: f(1);",
        "@function f($n) { $n *: 2; } $_: f(1);",
        "@use \"builtin:debug\"; @function say($it) { $_: debug-log($it); } $said: say(1);",
    ]);
}

#[test]
fn a_result_that_is_lost() {
    finds(
        "lint/discarded-result",
        &[
            ("@use \"builtin:list\"; $l: []; $_: $l:append(1);", "$_"),
            ("@use \"builtin:list\"; $l: []; $r: $l:append(1); :json { a: $l; }", "$r"),
            ("@use \"builtin:dictionary\"; :json { $r: $$a:set(b, 1); }", "$r"),
        ],
    );
    leaves_alone(&[
        "@use \"builtin:list\"; $l: []; $r: $l:append(1);",
        "@use \"builtin:list\"; $l: []; $l: $l:append(1); $_: $l:append(2); :json { a: $_; }",
        "@use tools; :json { a: $r; } --- tools\n@use \"builtin:list\"; $r: []:append(1);",
    ]);
    let statement = "@use \"builtin:list\"; $l: []; $l:append(1);";
    let names = Vec::from_iter(check(statement).into_iter().map(|it| it.name));
    assert_eq!(names, ["deviation/colon-before-word", "call/unknown", "lint/discarded-result"]);
    assert_eq!(fix(&mut session(statement), Profile::Reference), 0);
}

#[test]
fn code_that_makes_no_difference() {
    finds(
        "lint/constant-condition",
        &[
            (":json { a: $$b == 1 or 2; }", "2"),
            ("$r: 1 == 1.0;", "1 == 1.0"),
            ("$i: 0; @while $i < 3 { $j: $i + 1; }", "$i < 3"),
        ],
    );
    finds("lint/duplicate-key", &[(":json { a: 1; b: 2; a: 3; }", "a: 3;")]);
    finds("lint/unreachable", &[("@mixin m() {} :json { @include m() { a: 1; } }", "a: 1;")]);
    finds("lint/precedence", &[("$a: 1; $r: not $a == 2;", "not $a == 2")]);
    leaves_alone(&[
        "$i: 0; @while $i < 3 { @if true { $i +: 1; } } @function f() { @while true { @return 1; } }",
        ":json { a: [1]; a +: [2]; a[0]: 3; b: 1; * {} b: 2; c: @delete; c: 1; }",
        "$a: 1; $r: [not $a == not $a, (not $a) == true, $a or false];",
    ]);
}

#[test]
fn text_that_was_meant_as_code() {
    finds(
        "lint/bare-word",
        &[
            (":json { mass: mass * 2; }", "mass"),
            (":json { a: True; }", "True"),
            ("@function f() {} :json { a: f; }", "f"),
        ],
    );
    finds("lint/not-interpolated", &[("$n: 1; :json { a: \"${n}\"; }", "\"${n}\"")]);
    finds("lint/swallowed-statement", &[("$a: 1; // this is one $b: 2; // and two", "$b")]);
    leaves_alone(&[
        "$type: 1; :json { a: None; b: \"ab\" * 2; c: $current[\"$type\"]; d: \"5 $each\"; }",
        "$a: 1; // was $a: 2; // before\n// in the old days $a: 3; // too\n$b: 1; // as it is in $a: one;",
    ]);
}

#[test]
fn an_unknown_name_says_what_was_meant() {
    for (text, help) in [
        (":json { a: $mass; }", "`$$mass`"),
        ("$d: {}; $r: $d.key;", "`$d[\"key\"]`"),
        ("$a: 1; $r: $a-size;", "`$a - $size`"),
        ("@use math;", "`builtin:math`"),
        ("@mixin m() {} :json { a: m(); }", "`@include`"),
        ("$n: 0; @function f() { $n +: 1; }", "outside it"),
    ] {
        assert!(check(text)[0].help.as_ref().unwrap().contains(help), "{text}");
    }
}
