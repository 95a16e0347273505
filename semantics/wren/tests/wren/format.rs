//! The layout itself. That it keeps trees and comments is tested on the corpus.

use lockstep_kernel::Limits;
use lockstep_kernel::format::{Style, format};
use lockstep_wren::Wren;

use crate::MAIN;

#[track_caller]
fn lays_out(text: &str, expected: &str) {
    let style = Style { width: 40, ..Style::default() };
    for text in [text, expected] {
        assert_eq!(format(&Wren, MAIN, text, &style, &Limits::default()).unwrap(), expected);
    }
}

#[test]
fn a_class() {
    lays_out(
        "#!doc( a=1,b )\nclass  A is B{construct new( x,y ){\n\n_x=x\n\n\n_y=-y\n}\nstatic[ i ]=( v ){}\n+ (o){1 .. o}}",
        "#!doc(a = 1, b)\nclass A is B {\n  construct new(x, y) {\n    _x = x\n\n    _y = -y\n  }\n  static [i]=(v) {}\n  +(o) { 1..o }\n}\n",
    );
}

#[test]
fn a_block_keeps_its_sort() {
    lays_out("a.b(1,Fn.new{|x|\nx\n}){|y|y}", "a.b(1, Fn.new { |x|\n  x\n}) { |y| y }\n");
}

#[test]
fn long_lines_break_only_where_wren_allows() {
    lays_out(
        "System.print(first_long_operand + second_long_operand, \"%(f(first_long_operand, second_long_operand))\")",
        "System.print(\n  first_long_operand +\n    second_long_operand,\n  \"%(f(first_long_operand, second_long_operand))\"\n)\n",
    );
}

#[test]
fn the_authors_chains_and_tables_stay() {
    lays_out("a // why\n.b()\n/* c */ .d", "a // why\n  .b()\n  /* c */ .d\n");
    lays_out("[a\n/* c */]", "[\n  a\n  /* c */ ]\n");
    lays_out("var m={\n1:2,3:[4,\n5],}", "var m = {\n  1: 2,\n  3: [4, 5],\n}\n");
}

#[test]
fn a_line_end_that_may_be_an_error_stays() {
    lays_out("x=\n1\na.x=\n1", "x =\n  1\na.x = 1\n");
}
