//! Expressions, by precedence climbing.

use lockstep_kernel::Side;
use lockstep_kernel::syntax::Mark;

use super::statement::{Owner, block};
use super::{Kind, Parser, comma_separated, skip_lines};
use crate::deviation::NEW_KEYWORD;
use crate::syntax::is_lowercase;
use crate::syntax::kind::Precedence;

/// How an operand ends, which decides what may follow it.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    /// With a name or a getter: `=` may follow, and then a line end.
    Name,
    /// With a field or a subscript: `=` may follow.
    Place,
    /// With arguments. As after the first two, a `.` may follow on the next line.
    Arguments,
    Other,
}

pub(super) fn expression(p: &mut Parser<'_>) {
    binding(p, Precedence::Conditional);
}

/// What follows `is` in a class definition. After a lone name, `{` opens the class.
pub(super) fn superclass(p: &mut Parser<'_>) {
    if p.at(Kind::Name) && p.nth(1) == Kind::OpenBrace {
        p.node(Kind::Variable, Parser::bump);
    } else {
        binding(p, Precedence::Operand);
    }
}

/// An expression whose operators bind at least as tightly as `level`.
fn binding(p: &mut Parser<'_>, level: Precedence) {
    let start = p.mark();
    let is_field = p.at(Kind::Field) && p.nth(1) == Kind::Equal;
    let ending = p.nested(operand);
    if level <= Precedence::Branch {
        assignment(p, start, ending);
        // A `.` on the line after an assignment to a field goes on from the whole assignment.
        if is_field && p.at(Kind::Newline) {
            let ending = p.nested(|p| suffixes(p, start, Ending::Arguments));
            assignment(p, start, ending);
        }
    }
    while let Some(found) = p.peek().precedence().filter(|found| *found >= level) {
        p.bump();
        skip_lines(p);
        let kind = p.nested(|p| right_side(p, found));
        p.wrap(start, kind);
    }
}

/// The rest of an assignment to the operand at `start`, if it is one.
fn assignment(p: &mut Parser<'_>, start: Mark, target: Ending) {
    if matches!(target, Ending::Name | Ending::Place) && p.eat(Kind::Equal) {
        if target == Ending::Name {
            skip_lines(p);
        }
        p.nested(expression);
        p.wrap(start, Kind::Assignment);
    }
}

fn right_side(p: &mut Parser<'_>, operator: Precedence) -> Kind {
    match operator {
        Precedence::Conditional => {
            binding(p, Precedence::Branch);
            p.expect(Kind::Colon);
            skip_lines(p);
            expression(p);
            return Kind::Conditional;
        }
        Precedence::Or | Precedence::And => binding(p, operator),
        _ => binding(p, Precedence::from_repr(operator as usize + 1).unwrap_or(operator)),
    }
    Kind::Infix
}

/// A primary expression with its sends and subscripts.
fn operand(p: &mut Parser<'_>) -> Ending {
    let start = p.mark();
    let (kind, ending) = primary(p);
    p.wrap(start, kind);
    suffixes(p, start, ending)
}

fn suffixes(p: &mut Parser<'_>, start: Mark, mut ending: Ending) -> Ending {
    loop {
        if ending != Ending::Other && p.at(Kind::Newline) && p.nth(1) == Kind::Dot {
            p.bump();
        }
        if p.eat(Kind::Dot) {
            skip_lines(p);
            p.expect(Kind::Name);
            ending = arguments_and_block(p);
            p.wrap(start, Kind::Send);
        } else if p.at(Kind::OpenBracket) {
            arguments(p, Kind::CloseBracket);
            ending = Ending::Place;
            p.wrap(start, Kind::Subscript);
        } else {
            return ending;
        }
    }
}

fn primary(p: &mut Parser<'_>) -> (Kind, Ending) {
    let kind = match p.peek() {
        Kind::Name => return name(p),
        Kind::Super => return (Kind::SuperSend, super_send(p)),
        Kind::Field | Kind::StaticField => {
            p.bump();
            return (Kind::Variable, Ending::Place);
        }
        Kind::Null | Kind::True | Kind::False | Kind::Number | Kind::String | Kind::RawString => {
            Kind::Literal
        }
        Kind::This => Kind::ThisExpression,
        Kind::StringStart => Kind::Interpolation,
        Kind::OpenParen => Kind::Group,
        Kind::OpenBracket => Kind::List,
        Kind::OpenBrace => Kind::Map,
        operator if operator.is_prefix_operator() => Kind::Prefix,
        Kind::Dot => {
            let message =
                "a line may begin with `.` only right after a name, a call or a subscript";
            p.error(p.range(), message);
            return (Kind::Error, Ending::Other);
        }
        _ => {
            p.expected("an expression");
            return (Kind::Error, Ending::Other);
        }
    };
    p.bump();
    match kind {
        Kind::Interpolation => interpolation(p),
        Kind::List => elements(p, Kind::CloseBracket, expression),
        Kind::Map => elements(p, Kind::CloseBrace, |p| p.node(Kind::MapEntry, map_entry)),
        Kind::Group => {
            expression(p);
            p.expect(Kind::CloseParen);
        }
        Kind::Prefix => {
            skip_lines(p);
            binding(p, Precedence::Operand);
        }
        _ => {}
    }
    (kind, Ending::Other)
}

fn name(p: &mut Parser<'_>) -> (Kind, Ending) {
    let (text, range) = (p.text(), p.range());
    p.bump();
    match p.peek() {
        Kind::Name if text == "new" => {
            p.spelling(&NEW_KEYWORD, Side::Manual, range.cover(p.range()), []);
            p.node(Kind::Variable, Parser::bump);
            arguments_and_block(p);
            (Kind::New, Ending::Arguments)
        }
        Kind::OpenParen => (Kind::Send, arguments_and_block(p)),
        Kind::OpenBrace if is_lowercase(text) => (Kind::Send, arguments_and_block(p)),
        _ => (Kind::Variable, Ending::Name),
    }
}

fn super_send(p: &mut Parser<'_>) -> Ending {
    p.bump();
    let is_named = p.eat(Kind::Dot) && p.expect(Kind::Name);
    let ending = arguments_and_block(p);
    if is_named { ending } else { Ending::Other }
}

fn arguments_and_block(p: &mut Parser<'_>) -> Ending {
    let mut ending = Ending::Name;
    if p.at(Kind::OpenParen) {
        arguments(p, Kind::CloseParen);
        ending = Ending::Arguments;
    }
    if p.at(Kind::OpenBrace) {
        block(p, Owner::Send);
        ending = Ending::Arguments;
    }
    ending
}

fn arguments(p: &mut Parser<'_>, closing: Kind) {
    p.node(Kind::Arguments, |p| {
        p.bump();
        skip_lines(p);
        if closing == Kind::CloseBracket || !p.at(closing) {
            comma_separated(p, expression);
        }
        skip_lines(p);
        p.expect(closing);
    });
}

/// The rest of a list or a map, where a comma may follow the last element.
fn elements(p: &mut Parser<'_>, closing: Kind, element: fn(&mut Parser<'_>)) {
    loop {
        skip_lines(p);
        if p.at(closing) {
            break;
        }
        element(p);
        if !p.eat(Kind::Comma) {
            break;
        }
    }
    skip_lines(p);
    p.expect(closing);
}

fn map_entry(p: &mut Parser<'_>) {
    binding(p, Precedence::Operand);
    p.expect(Kind::Colon);
    skip_lines(p);
    expression(p);
}

fn interpolation(p: &mut Parser<'_>) {
    loop {
        skip_lines(p);
        expression(p);
        skip_lines(p);
        if !p.eat(Kind::StringMiddle) {
            break;
        }
    }
    p.expect(Kind::StringEnd);
}
