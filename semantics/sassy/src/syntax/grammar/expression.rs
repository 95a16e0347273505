//! Expressions, arguments and parameters.

use lockstep_kernel::syntax::Token;
use lockstep_kernel::{Edit, Side, TextRange, TextSize};

use super::statement::{self, Level};
use super::{Kind, MISSING_COMMA, MISSING_PARAMETERS, Parser, at_colon, colon, erratum, hints};
use crate::deviation::{CLOSURE_KEYWORD, CONDITIONAL_KEYWORDS};

pub(super) fn expression(p: &mut Parser<'_>) {
    let start = p.mark();
    binary(p, Kind::OPERATORS.len());
    while p.at(Kind::If) || (p.at(Kind::AtIf) && !at_if_statement(p)) {
        conditional_keyword(p, Kind::AtIf, "if");
        p.nested(expression);
        if matches!(p.peek(), Kind::Else | Kind::AtElse) {
            conditional_keyword(p, Kind::AtElse, "else");
            binary(p, Kind::OPERATORS.len());
        } else {
            p.expect(Kind::Else);
        }
        p.wrap(start, Kind::Conditional);
    }
}

/// Whether this `@if` has a block after its condition, so that a `;` is missing before it.
pub(super) fn at_if_statement(p: &Parser<'_>) -> bool {
    use Kind::*;
    let stops = |kind| {
        matches!(
            kind,
            OpenBrace | Semicolon | If | AtIf | Else | AtElse | AtFunction | AtFunc | EndOfFile
        )
    };
    let stop = (1..).find(|distance| stops(p.nth(*distance))).unwrap_or(1);
    p.nth(stop) == OpenBrace && p.nth(stop - 1).ends_operand()
}

fn conditional_keyword(p: &mut Parser<'_>, manual: Kind, shipped: &str) {
    if p.at(manual) {
        // Without its `@` the keyword could run into the token before it.
        let space = if p.gap().end() == p.range().start() { " " } else { "" };
        let after = if p.token(1).range.start() == p.range().end() { " " } else { "" };
        let fix = Edit::new(p.range(), format!("{space}{shipped}{after}"));
        p.spelling(&CONDITIONAL_KEYWORDS, Side::Manual, p.range(), [fix]);
    } else {
        p.spelling(&CONDITIONAL_KEYWORDS, Side::Shipped, p.range(), []);
    }
    p.bump();
}

/// Operands joined by the tightest `levels` operators.
fn binary(p: &mut Parser<'_>, levels: usize) {
    let start = p.mark();
    postfix(p);
    loop {
        let is_slip = hints::is_equals_sign(p, 0);
        let operator = if is_slip { Kind::Equal } else { p.peek() };
        let Some(level) = Kind::OPERATORS[..levels].iter().position(|it| *it == operator) else {
            return;
        };
        if is_slip {
            hints::equals_sign_for_comparison(p);
        }
        p.bump_as(operator);
        binary(p, level);
        p.wrap(start, Kind::Binary);
    }
}

fn postfix(p: &mut Parser<'_>) {
    let start = p.mark();
    primary(p);
    loop {
        match (p.peek(), p.nth(1), p.nth(2)) {
            (Kind::OpenBracket, ..) => {
                p.bump();
                p.nested(expression);
                p.expect(Kind::CloseBracket);
                p.wrap(start, Kind::Subscript);
            }
            (Kind::ColonWord, Kind::OpenParen, _) | (Kind::Colon, Kind::Word, Kind::OpenParen) => {
                callee(p);
                arguments(p);
                p.wrap(start, Kind::MemberCall);
            }
            _ => return,
        }
    }
}

/// A prefix operator takes only a primary, so it binds tighter than calls and subscripts.
fn primary(p: &mut Parser<'_>) {
    use Kind::*;
    match p.peek() {
        Word if p.nth(1) == OpenParen => p.node(Call, |p| {
            p.bump();
            arguments(p);
        }),
        Word | String | Number | True | False | Null | AtDelete => p.node(Literal, Parser::bump),
        Variable => p.node(VariableReference, Parser::bump),
        Local => p.node(LocalReference, Parser::bump),
        Minus | Plus | Not => p.node(Prefix, |p| {
            p.bump();
            primary(p);
        }),
        OpenParen => p.node(Parenthesised, |p| {
            p.bump();
            expression(p);
            if matches!(p.peek(), Comma | Colon) {
                hints::collection_in_parentheses(p);
            }
            p.expect(CloseParen);
        }),
        OpenBracket => p.node(List, |p| separated(p, OpenBracket, CloseBracket, expression)),
        OpenBrace => p.node(Dictionary, |p| separated(p, OpenBrace, CloseBrace, entry)),
        AtFunction | AtFunc => p.node(Closure, closure),
        Error => p.skip(),
        _ => p.expected("an expression"),
    }
}

fn closure(p: &mut Parser<'_>) {
    if p.at(Kind::AtFunc) {
        p.spelling(&CLOSURE_KEYWORD, Side::Manual, p.range(), [Edit::new(p.range(), "@function")]);
    } else {
        p.spelling(&CLOSURE_KEYWORD, Side::Shipped, p.range(), []);
    }
    p.bump();
    parameters(p);
    statement::block(p, Level::Function);
}

fn entry(p: &mut Parser<'_>) {
    if !matches!(p.peek(), Kind::Word | Kind::String) {
        p.expected("a key (quote it if it is a keyword)");
        if p.nth(1) != Kind::Colon {
            return;
        }
    }
    p.node(Kind::Entry, |p| {
        p.bump();
        colon(p);
        expression(p);
    });
    if p.is_on_new_line() && matches!(p.peek(), Kind::Word | Kind::String) {
        erratum(p, MISSING_COMMA, "entries are separated by commas", p.gap(), ",");
    }
}

pub(super) fn arguments(p: &mut Parser<'_>) {
    p.node(Kind::Arguments, |p| separated(p, Kind::OpenParen, Kind::CloseParen, argument));
}

fn argument(p: &mut Parser<'_>) {
    p.node(Kind::Argument, |p| {
        // `$a:f()` is a member call, since the game can read it as one.
        let is_named = p.nth(1) == Kind::Colon
            || (p.nth(1) == Kind::ColonWord && p.nth(2) != Kind::OpenParen)
            || hints::is_equals_sign(p, 1);
        if p.at(Kind::Word) && p.nth(1) == Kind::Colon && p.nth(3) != Kind::OpenParen {
            hints::name_without_dollar(p);
            p.skip();
            p.skip();
        } else if p.at(Kind::Variable) && is_named {
            p.bump();
            colon(p);
        }
        expression(p);
    });
}

pub(super) fn parameters(p: &mut Parser<'_>) {
    if p.at(Kind::OpenBrace) {
        let message = "a parameter list is needed, even an empty one";
        return erratum(p, MISSING_PARAMETERS, message, p.gap(), "()");
    }
    p.node(Kind::Parameters, |p| separated(p, Kind::OpenParen, Kind::CloseParen, parameter));
}

fn parameter(p: &mut Parser<'_>) {
    if !p.at(Kind::Variable) {
        p.expected("a parameter, such as `$name`");
        if p.at(Kind::Word) {
            p.skip();
        }
        return;
    }
    p.node(Kind::Parameter, |p| {
        p.bump();
        if at_colon(p) {
            colon(p);
            expression(p);
        }
    });
}

/// Items between brackets. A comma may also stand before the first and after the last.
fn separated(p: &mut Parser<'_>, open: Kind, close: Kind, item: fn(&mut Parser<'_>)) {
    if !p.expect(open) {
        return;
    }
    p.eat(Kind::Comma);
    while !p.at(close) && !p.at(Kind::EndOfFile) {
        let (position, errors_before) = (p.range(), p.error_count());
        item(p);
        if p.eat(Kind::Comma) || p.at(close) {
            continue;
        }
        let is_item_next = matches!(p.peek(), Kind::Word | Kind::String | Kind::Number);
        if !is_item_next || p.range() == position {
            break;
        }
        if p.error_count() == errors_before {
            p.expect(Kind::Comma);
        }
    }
    p.expect(close);
}

/// The `:` and the name of a member call, as two tokens even where the lexer joined them.
fn callee(p: &mut Parser<'_>) {
    if p.at(Kind::ColonWord) {
        let colon = TextRange::at(p.range().start(), TextSize::of(':'));
        let name = TextRange::new(colon.end(), p.range().end());
        p.split(&[
            Token { kind: Kind::Colon, range: colon },
            Token { kind: Kind::Word, range: name },
        ]);
    }
    p.bump();
    p.bump();
}
