//! The layout itself. That it keeps trees and comments is tested on the corpus.

use lockstep_kernel::Limits;
use lockstep_kernel::format::{Style, format};
use lockstep_sassy::Sassy;

use crate::MAIN;

#[track_caller]
fn lays_out(text: &str, expected: &str) {
    let style = Style { width: 50, ..Style::default() };
    for text in [text, expected] {
        assert_eq!(format(&Sassy, MAIN, text, &style, &Limits::default()).unwrap(), expected);
    }
}

#[test]
fn a_selection_block() {
    lays_out(
        "@require \"a\" @stage \"b\" :parts(#x,#y)~.z>Module_A\n{\n\n\tmass*:2;\n\n\n+Data_B{}tags[*]+:'!';}",
        "@require \"a\"\n@stage \"b\"\n:parts (#x, #y) ~.z > Module_A {\n    mass *: 2;\n\n    +Data_B {}\n    tags[*] +: '!';\n}\n",
    );
}

#[test]
fn a_function() {
    lays_out(
        "@function f( $a,$b:1 ){@if not$a{@return -$b;}\n@else{@return $a:g( $b )[0];}}",
        "@function f($a, $b: 1) {\n    @if not $a {\n        @return -$b;\n    } @else {\n        @return $a:g($b)[0];\n    }\n}\n",
    );
}

#[test]
fn a_literal_stays_broken_or_breaks_when_long() {
    lays_out(
        "$a: {x:1,y:[1,\n2]};",
        "$a: {\n    x: 1,\n    y: [\n        1,\n        2\n    ]\n};\n",
    );
    lays_out("$a: {x:1,y:[1,2]};", "$a: { x: 1, y: [1, 2] };\n");
    lays_out(
        "$a: [the-first-long-item, the-second-long-item, more];",
        "$a: [\n    the-first-long-item,\n    the-second-long-item,\n    more\n];\n",
    );
}

#[test]
fn a_last_closure_hugs_its_call() {
    lays_out(
        "$a: $l:reduce(0,@function($a,$b){\n@return $a+$b;});",
        "$a: $l:reduce(0, @function($a, $b) {\n    @return $a + $b;\n});\n",
    );
}

#[test]
fn the_games_tokens_stay_as_they_are() {
    lays_out(
        "$a:true; $b: f($c:g(), $d: g(), 1 : g());",
        "$a:true;\n$b: f($c:g(), $d: g(), 1: g());\n",
    );
}

#[test]
fn comments_stay_where_they_are() {
    lays_out(
        "// One.\n\n\n:json { // Two.\na: 1; /* Three. */\n  // Four.\n}",
        "// One.\n\n:json { // Two.\n    a: 1; /* Three. */\n    // Four.\n}\n",
    );
}
