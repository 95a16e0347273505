//! The grammar, by recursive descent. Line ends are tokens, skipped only where Wren skips them.

mod class;
mod expression;
mod statement;

use lockstep_kernel::syntax::Parse;

use super::{Kind, lexer};

type Parser<'t> = lockstep_kernel::syntax::Parser<'t, Kind>;

/// What a text that is compiled at run time must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    Statements,
    Expression,
}

pub(crate) fn parse_as(form: Form, text: &str, max_nesting: usize) -> Parse {
    if form == Form::Statements {
        return parse_file("", text, max_nesting);
    }
    let mut p = start("", text, Kind::ExpressionBlock, max_nesting);
    expression::expression(&mut p);
    if !p.at(Kind::EndOfFile) {
        p.error(p.range(), "nothing may follow the expression");
    }
    while !p.at(Kind::EndOfFile) {
        p.skip();
    }
    p.finish()
}

/// A parser at the first token that is no line end.
fn start<'t>(path: &str, text: &'t str, root: Kind, max_nesting: usize) -> Parser<'t> {
    let lexed = lexer::tokenize(text);
    let mut p = Parser::new(path, text, lexed.tokens, root, max_nesting);
    for (range, message) in lexed.errors {
        p.error(range, message);
    }
    skip_lines(&mut p);
    p
}

pub(crate) fn parse_file(path: &str, text: &str, max_nesting: usize) -> Parse {
    let mut p = start(path, text, Kind::File, max_nesting);
    while !p.at(Kind::EndOfFile) {
        statement::definition(&mut p);
        if p.at(Kind::CloseBrace) {
            p.error(p.range(), "this `}` closes nothing");
            p.skip();
        }
        if !p.at(Kind::EndOfFile) {
            end_line(&mut p);
        }
    }
    p.finish()
}

fn skip_lines(p: &mut Parser<'_>) {
    while p.eat(Kind::Newline) {}
}

/// Takes the line end that must follow. Failing that, gives up on the rest of the line.
fn end_line(p: &mut Parser<'_>) {
    if !p.expect(Kind::Newline) {
        let mut open = 0_usize;
        loop {
            match p.peek() {
                Kind::EndOfFile => break,
                Kind::Newline | Kind::CloseBrace if open == 0 => break,
                Kind::OpenBrace => open += 1,
                Kind::CloseBrace => open -= 1,
                _ => {}
            }
            p.skip();
        }
    }
    skip_lines(p);
}

/// One or more items with commas between. A line may end before each.
fn comma_separated(p: &mut Parser<'_>, mut item: impl FnMut(&mut Parser<'_>)) {
    loop {
        skip_lines(p);
        item(p);
        if !p.eat(Kind::Comma) {
            break;
        }
    }
}

/// One or more names between the current token and `closing`.
fn parameters(p: &mut Parser<'_>, closing: Kind) {
    p.node(Kind::Parameters, |p| {
        p.bump();
        comma_separated(p, |p| {
            p.expect(Kind::Name);
        });
        p.expect(closing);
    });
}
