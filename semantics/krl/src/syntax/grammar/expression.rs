//! Expressions, by binding power.

use lockstep_kernel::{Diagnostic, Edit, Side};

use super::{
    BODY_WITHOUT_EXPRESSION, Kind, Parser, at_declaration, at_keyword, at_name, block, eat_keyword,
    introduced, listed, name, reference, rule, terminated_declaration,
};
use crate::deviation::{OPERATOR_WORD, OPTIONAL_SEMICOLON};

const OPERATOR_WORDS: &[&str] =
    &["after", "and", "any", "before", "between", "cmp", "count", "like", "or", "repeat", "then"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Power {
    None,
    Conditional,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Prefix,
    Lookup,
    Call,
}

pub(super) fn expression(p: &mut Parser<'_>) {
    tighter_than(p, Power::None);
}

pub(super) fn tighter_than(p: &mut Parser<'_>, floor: Power) {
    let mark = p.mark();
    if !operand(p) {
        return p.expected("an expression");
    }
    while power(p) > floor {
        let kind = p.nested(continuation);
        p.wrap(mark, kind);
    }
}

/// How tightly the next token holds the expression before it.
fn power(p: &Parser<'_>) -> Power {
    match (p.peek(), p.text()) {
        (Kind::Arrow, _) => Power::Conditional,
        (Kind::Operator, "||") => Power::Or,
        (Kind::Operator, "&&") => Power::And,
        (Kind::Operator, "+" | "-") => Power::Sum,
        (Kind::Operator, "*" | "/" | "%") => Power::Product,
        (Kind::Operator, _) | (Kind::Word, "like" | "cmp") => Power::Comparison,
        (Kind::Dot | Kind::LeftSquare | Kind::LeftCurly, _) => Power::Lookup,
        (Kind::LeftRound, _) => Power::Call,
        _ => Power::None,
    }
}

/// Takes an operator and what follows it, and gives the kind of the whole.
fn continuation(p: &mut Parser<'_>) -> Kind {
    let power = power(p);
    match p.peek() {
        Kind::LeftRound => {
            arguments(p);
            Kind::Call
        }
        Kind::Dot => {
            p.bump();
            reference(p);
            Kind::Property
        }
        Kind::LeftSquare => {
            enclosed(p, Kind::RightSquare);
            Kind::Index
        }
        Kind::LeftCurly => {
            enclosed(p, Kind::RightCurly);
            Kind::Path
        }
        Kind::Arrow => {
            p.bump();
            tighter_than(p, power);
            if p.expect(Kind::Bar) {
                expression(p);
            }
            Kind::Conditional
        }
        _ => {
            p.bump_as(Kind::Operator);
            tighter_than(p, power);
            Kind::Infix
        }
    }
}

/// Takes an operand, if one begins here.
fn operand(p: &mut Parser<'_>) -> bool {
    match (p.peek(), p.text()) {
        (Kind::Number | Kind::String | Kind::Regex, _) => p.node(Kind::Literal, Parser::bump),
        (Kind::Word, "true" | "false" | "null") => {
            p.node(Kind::Literal, |p| p.bump_as(Kind::Keyword));
        }
        (Kind::Operator, "+" | "-") | (Kind::Word, "not") => p.node(Kind::Prefix, |p| {
            p.bump_as(Kind::Operator);
            tighter_than(p, Power::Prefix);
        }),
        (Kind::LeftRound, _) => p.node(Kind::Group, |p| enclosed(p, Kind::RightRound)),
        (Kind::LeftSquare, _) => p.node(Kind::Array, |p| {
            p.bump();
            listed(p, Kind::RightSquare, expression);
        }),
        (Kind::LeftCurly, _) => p.node(Kind::Map, |p| {
            p.bump();
            listed(p, Kind::RightCurly, entry);
        }),
        (Kind::ChevronOpen, _) => p.node(Kind::Chevron, chevron),
        (Kind::Word, word) if at_name(p) => {
            if OPERATOR_WORDS.contains(&word) {
                p.spelling(&OPERATOR_WORD, Side::Manual, p.range(), []);
            }
            reference(p);
        }
        (Kind::Error, _) => p.skip(),
        _ => {
            return introduced(p, Kind::Function, &["function"], function)
                || introduced(p, Kind::Defaction, &["defaction"], defaction);
        }
    }
    true
}

/// An opening bracket, one expression, and `close`.
pub(super) fn enclosed(p: &mut Parser<'_>, close: Kind) {
    p.bump();
    expression(p);
    p.expect(close);
}

fn entry(p: &mut Parser<'_>) {
    p.node(Kind::Entry, |p| {
        from_string(p);
        p.expect(Kind::Colon);
        expression(p);
    });
}

/// An expression whose first token is a string.
pub(super) fn from_string(p: &mut Parser<'_>) {
    if !p.at(Kind::String) {
        p.expected("a string in double quotes");
    }
    expression(p);
}

fn chevron(p: &mut Parser<'_>) {
    p.bump();
    loop {
        match p.peek() {
            Kind::ChevronText => p.node(Kind::Literal, Parser::bump),
            Kind::BeestingOpen => enclosed(p, Kind::BeestingClose),
            _ => break,
        }
    }
    p.expect(Kind::ChevronClose);
}

pub(super) fn arguments(p: &mut Parser<'_>) {
    round_list(p, Kind::Arguments, |p| match at_declaration(p) {
        true => p.node(Kind::NamedArgument, super::binding),
        false => expression(p),
    });
}

fn parameters(p: &mut Parser<'_>) {
    round_list(p, Kind::Parameters, |p| {
        p.node(Kind::Parameter, |p| {
            name(p);
            if p.eat(Kind::Equals) {
                expression(p);
            }
        });
    });
}

fn round_list(p: &mut Parser<'_>, kind: Kind, item: fn(&mut Parser<'_>)) {
    p.node(kind, |p| {
        if p.expect(Kind::LeftRound) {
            listed(p, Kind::RightRound, item);
        }
    });
}

fn function(p: &mut Parser<'_>) {
    parameters(p);
    block(p, |p| {
        // After a declaration, the result may be there and have been read as a part of it.
        let fix = p.at(Kind::RightCurly).then(|| Edit::new(p.gap(), " null"));
        while at_declaration(p) {
            if let Some(gap) = terminated_declaration(p) {
                p.spelling(&OPTIONAL_SEMICOLON, Side::Shipped, gap, [Edit::new(gap, ";")]);
            }
        }
        if !p.at(Kind::RightCurly) {
            return result(p);
        }
        let error = Diagnostic::error(BODY_WITHOUT_EXPRESSION, "this function has no result")
            .with_help("end its body with an expression, if only `null`".to_owned())
            .with_fix(fix);
        p.report(p.range(), error);
    });
}

fn defaction(p: &mut Parser<'_>) {
    parameters(p);
    block(p, |p| {
        while at_declaration(p) {
            terminated_declaration(p);
        }
        rule::actions(p);
        if at_keyword(p, &["return"]) {
            result(p);
        }
    });
}

fn result(p: &mut Parser<'_>) {
    p.node(Kind::Result, |p| {
        eat_keyword(p, &["return"]);
        expression(p);
        p.eat(Kind::Semicolon);
    });
}
