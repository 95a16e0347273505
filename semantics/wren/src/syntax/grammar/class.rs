//! Classes, methods and attributes.

use super::statement::{Owner, block};
use super::{Kind, Parser, end_line, expression, parameters, skip_lines};

pub(super) fn class(p: &mut Parser<'_>) {
    attributes(p);
    p.eat(Kind::Foreign);
    if !p.expect(Kind::Class) {
        return;
    }
    p.expect(Kind::Name);
    if p.eat(Kind::Is) {
        expression::superclass(p);
    }
    if !p.expect(Kind::OpenBrace) {
        return;
    }
    skip_lines(p);
    while !matches!(p.peek(), Kind::CloseBrace | Kind::EndOfFile) {
        p.node(Kind::Method, method);
        if !p.at(Kind::CloseBrace) {
            end_line(p);
        }
    }
    p.expect(Kind::CloseBrace);
}

fn method(p: &mut Parser<'_>) {
    attributes(p);
    let is_foreign = p.eat(Kind::Foreign);
    if p.eat(Kind::Static) && p.at(Kind::Construct) {
        p.error(p.range(), "a constructor cannot be static");
    }
    match p.peek() {
        Kind::Construct => constructor_signature(p),
        Kind::Name => named_signature(p),
        Kind::OpenBracket => {
            parameters(p, Kind::CloseBracket);
            if p.eat(Kind::Equal) {
                one_parameter(p);
            }
        }
        operator if operator.is_infix_method() || operator.is_prefix_operator() => {
            p.bump();
            let is_prefix = operator.is_prefix_operator() && !p.at(Kind::OpenParen);
            if operator.is_infix_method() && !is_prefix {
                one_parameter(p);
            }
        }
        _ => return p.expected("a method"),
    }
    match p.peek() {
        _ if is_foreign => {}
        Kind::OpenBrace => block(p, Owner::Other),
        _ => p.expected("the `{` of the method's body"),
    }
}

fn constructor_signature(p: &mut Parser<'_>) {
    p.bump();
    p.expect(Kind::Name);
    match (p.peek(), p.nth(1)) {
        (Kind::OpenParen, Kind::CloseParen) => no_parameters(p),
        (Kind::OpenParen, _) => parameters(p, Kind::CloseParen),
        _ => p.expected("the constructor's parameters in `( )`"),
    }
}

fn named_signature(p: &mut Parser<'_>) {
    p.bump();
    if p.eat(Kind::Equal) {
        one_parameter(p);
    } else if p.at(Kind::OpenParen) {
        match (1..).map(|ahead| p.nth(ahead)).find(|kind| *kind != Kind::Newline) {
            Some(Kind::CloseParen) => no_parameters(p),
            _ => parameters(p, Kind::CloseParen),
        }
    }
}

fn no_parameters(p: &mut Parser<'_>) {
    p.node(Kind::Parameters, |p| {
        p.bump();
        skip_lines(p);
        p.bump();
    });
}

fn one_parameter(p: &mut Parser<'_>) {
    p.node(Kind::Parameters, |p| {
        [Kind::OpenParen, Kind::Name, Kind::CloseParen].into_iter().all(|kind| p.expect(kind))
    });
}

fn attributes(p: &mut Parser<'_>) {
    while p.at(Kind::Hash) {
        p.node(Kind::Attribute, |p| {
            p.bump();
            p.eat(Kind::Bang);
            if p.at(Kind::Name) && p.nth(1) == Kind::OpenParen {
                attribute_group(p);
            } else {
                attribute_entry(p);
            }
        });
        end_line(p);
    }
}

fn attribute_group(p: &mut Parser<'_>) {
    p.bump();
    p.bump();
    skip_lines(p);
    loop {
        attribute_entry(p);
        skip_lines(p);
        let has_comma = p.eat(Kind::Comma);
        skip_lines(p);
        if !has_comma || p.at(Kind::CloseParen) {
            break;
        }
    }
    p.expect(Kind::CloseParen);
}

fn attribute_entry(p: &mut Parser<'_>) {
    use Kind::{False, Name, Number, RawString, String, True};
    p.node(Kind::AttributeEntry, |p| {
        if p.expect(Name) && p.eat(Kind::Equal) {
            match p.peek() {
                True | False | Number | String | RawString | Name => {
                    p.node(Kind::Literal, Parser::bump);
                }
                _ => p.expected("a name, a number, a string, `true` or `false`"),
            }
        }
    });
}
