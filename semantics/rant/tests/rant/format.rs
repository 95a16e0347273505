//! The layout that the formatter chooses.

use lockstep_kernel::Limits;
use lockstep_kernel::format::{Style, format};
use lockstep_rant::Rant;

use crate::MAIN;

fn formatted(text: &str) -> String {
    format(&Rant, MAIN, text, &Style::default(), &Limits::DEFAULT).unwrap()
}

#[test]
fn ignored_gaps_are_evened_out() {
    assert_eq!(formatted("[ $f :a ;b?1 ]{<a>}"), "[$f: a; b ? 1] { <a> }\n");
    assert_eq!(formatted("< $x=1;x+=2 >[add:1 ;2|>neg]"), "<$x = 1; x += 2>[add: 1; 2 |> neg]\n");
}

#[test]
fn lines_are_indented_and_kept() {
    assert_eq!(formatted("{\n{\n      a\n\n\n\nb\n}\n   }"), "{\n  {\n    a\n\n    b\n  }\n}\n");
    assert_eq!(formatted("{\r\na\r\n}"), "{\r\n  a\r\n}\r\n");
}

#[test]
fn white_space_that_can_print_stays() {
    for text in ["[ws-fmt: verbatim]a   b\n", "a # note\n      b\n", "a  {b}\t`[dig]\n"] {
        assert_eq!(formatted(text), text);
    }
}
