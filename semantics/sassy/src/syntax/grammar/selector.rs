//! Selection blocks: attributes and selectors.

use lockstep_kernel::syntax::{Mark, SYNTAX_ERROR};
use lockstep_kernel::{Diagnostic, Side};

use super::expression::expression;
use super::statement::{self, Level};
use super::{Kind, Parser, hints, string};
use crate::deviation::ENSURE_POSITION;

pub(super) fn at_selection_block(p: &Parser<'_>) -> bool {
    at_attribute(p) || begins_selector(p.peek())
}

fn at_attribute(p: &Parser<'_>) -> bool {
    matches!(p.peek(), Kind::AtRequire | Kind::AtStage | Kind::AtNew)
}

fn begins_selector(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        Word | String | Class | NamePattern | ColonWord | Ensure | OpenParen | Plus | Tilde | Star
    )
}

/// Whether only a selector's tokens stand between here and a block or a class capture.
pub(super) fn reaches_block(p: &Parser<'_>) -> bool {
    let continues = |kind| {
        begins_selector(kind) || matches!(kind, Kind::Comma | Kind::Greater | Kind::CloseParen)
    };
    let stop = (0..).find(|distance| !continues(p.nth(*distance))).unwrap_or_default();
    p.nth(stop) == Kind::OpenBrace
        || (p.nth(stop) == Kind::Colon && p.nth(stop + 1) == Kind::OpenBracket)
}

pub(super) fn selection_block(p: &mut Parser<'_>) {
    while at_attribute(p) {
        p.node(Kind::Attribute, attribute);
    }
    selector(p);
    statement::block(p, Level::Selection);
}

fn attribute(p: &mut Parser<'_>) {
    let (keyword, errors_before) = (p.peek(), p.error_count());
    p.bump();
    match keyword {
        Kind::AtRequire => requirement(p),
        Kind::AtStage => string(p),
        _ => constructor_arguments(p),
    }
    hints::form(p, keyword, errors_before);
    if p.at(Kind::Semicolon) {
        let error = Diagnostic::error(SYNTAX_ERROR, "an attribute is not a statement").with_help(
            "remove the `;`, and put the attribute before each block it is for".to_owned(),
        );
        p.report(p.range(), error);
        p.skip();
    }
}

/// A requirement stays flat in the tree, because how it groups depends on the profile.
fn requirement(p: &mut Parser<'_>) {
    loop {
        while p.eat(Kind::Not) {}
        if p.eat(Kind::OpenParen) {
            p.nested(requirement);
            p.expect(Kind::CloseParen);
        } else {
            string(p);
        }
        if !p.eat(Kind::And) && !p.eat(Kind::Or) {
            return;
        }
    }
}

fn constructor_arguments(p: &mut Parser<'_>) {
    p.node(Kind::Arguments, |p| {
        if p.expect(Kind::OpenParen) && !p.eat(Kind::CloseParen) {
            p.node(Kind::Argument, expression);
            while p.eat(Kind::Comma) {
                p.node(Kind::Argument, expression);
            }
            p.expect(Kind::CloseParen);
        }
    });
}

/// The first operator takes all that follows it, up to the next `>`.
fn selector(p: &mut Parser<'_>) {
    let start = p.mark();
    atom(p, selector);
    if p.eat(Kind::Comma) {
        childless(p);
        p.wrap(start, Kind::Combination);
    } else if begins_selector(p.peek()) {
        childless(p);
        p.wrap(start, Kind::Intersection);
    }
    while p.eat(Kind::Greater) {
        childless(p);
        p.wrap(start, Kind::ChildSelector);
    }
}

/// Here `,` binds tighter than juxtaposition.
fn childless(p: &mut Parser<'_>) {
    let start = p.mark();
    combination(p);
    if begins_selector(p.peek()) {
        while begins_selector(p.peek()) {
            combination(p);
        }
        p.wrap(start, Kind::Intersection);
    }
}

fn combination(p: &mut Parser<'_>) {
    let start = p.mark();
    later_atom(p);
    if p.at(Kind::Comma) {
        while p.eat(Kind::Comma) {
            later_atom(p);
        }
        p.wrap(start, Kind::Combination);
    }
}

fn later_atom(p: &mut Parser<'_>) {
    if p.at(Kind::Ensure) {
        p.spelling(&ENSURE_POSITION, Side::Manual, p.range(), []);
    }
    atom(p, childless);
}

fn atom(p: &mut Parser<'_>, in_parentheses: fn(&mut Parser<'_>)) {
    let (start, first) = (p.mark(), p.peek());
    if !begins_selector(first) {
        return p.expected("a selector");
    }
    p.bump();
    match first {
        Kind::OpenParen => {
            p.nested(in_parentheses);
            p.expect(Kind::CloseParen);
            p.wrap(start, Kind::GroupSelector);
        }
        Kind::Class if p.at(Kind::Colon) && p.nth(1) == Kind::OpenBracket => {
            p.bump();
            statement::bracketed_block(p, Level::Function, Kind::CloseBracket);
            p.wrap(start, Kind::CaptureSelector);
        }
        Kind::Plus => operand(p, start, [Kind::Word, Kind::String], "an element to add"),
        Kind::Tilde => operand(p, start, [Kind::Class, Kind::NamePattern], "`.class` or `#name`"),
        _ => p.wrap(start, Kind::SimpleSelector),
    }
}

fn operand(p: &mut Parser<'_>, start: Mark, kinds: [Kind; 2], what: &str) {
    if !kinds.into_iter().any(|kind| p.eat(kind)) {
        p.expected(what);
    }
    p.wrap(start, Kind::SimpleSelector);
}
