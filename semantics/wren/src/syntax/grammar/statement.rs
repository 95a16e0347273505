//! Definitions, statements and blocks.

use super::expression::expression;
use super::{Kind, Parser, class, comma_separated, end_line, parameters, skip_lines};

/// A statement, or something that declares a name.
pub(super) fn definition(p: &mut Parser<'_>) {
    match p.peek() {
        Kind::Hash | Kind::Class | Kind::Foreign => p.node(Kind::ClassDefinition, class::class),
        Kind::Import => p.node(Kind::ImportStatement, import),
        Kind::Var => p.node(Kind::VarStatement, |p| {
            p.bump();
            p.expect(Kind::Name);
            if p.eat(Kind::Equal) {
                skip_lines(p);
                expression(p);
            }
        }),
        _ => statement(p),
    }
}

fn import(p: &mut Parser<'_>) {
    p.bump();
    skip_lines(p);
    if !p.eat(Kind::String) && !p.eat(Kind::RawString) {
        p.expected("the module's name as a string");
    }
    if p.eat(Kind::For) {
        comma_separated(p, |p| {
            p.node(Kind::ImportName, |p| {
                if p.expect(Kind::Name) && p.eat(Kind::As) {
                    p.expect(Kind::Name);
                }
            });
        });
    }
}

fn statement(p: &mut Parser<'_>) {
    match p.peek() {
        Kind::Break | Kind::Continue => p.node(Kind::Jump, Parser::bump),
        Kind::OpenBrace => block(p, Owner::Other),
        Kind::If => p.node(Kind::IfStatement, |p| {
            headed(p, expression);
            if p.eat(Kind::Else) {
                statement(p);
            }
        }),
        Kind::While => p.node(Kind::WhileStatement, |p| headed(p, expression)),
        Kind::For => p.node(Kind::ForStatement, |p| {
            headed(p, |p| {
                p.expect(Kind::Name);
                p.expect(Kind::In);
                skip_lines(p);
                expression(p);
            });
        }),
        Kind::Return => p.node(Kind::ReturnStatement, |p| {
            p.bump();
            if !p.at(Kind::Newline) {
                expression(p);
            }
        }),
        Kind::Else => p.error(p.range(), "`else` must be on the line where its `if` branch ends"),
        _ => expression(p),
    }
}

/// A keyword, `head` in parentheses, and a statement.
fn headed(p: &mut Parser<'_>, head: impl FnOnce(&mut Parser<'_>)) {
    p.bump();
    p.expect(Kind::OpenParen);
    head(p);
    p.expect(Kind::CloseParen);
    statement(p);
}

/// What a block belongs to. Only a block argument has parameters.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Owner {
    Send,
    Other,
}

pub(super) fn block(p: &mut Parser<'_>, owner: Owner) {
    let start = p.mark();
    let kind = p.nested(|p| {
        p.bump();
        if owner == Owner::Send && p.at(Kind::Pipe) {
            parameters(p, Kind::Pipe);
        }
        if !matches!(p.peek(), Kind::Newline | Kind::CloseBrace) {
            lone_expression(p);
            return Kind::ExpressionBlock;
        }
        skip_lines(p);
        while !matches!(p.peek(), Kind::CloseBrace | Kind::EndOfFile) {
            definition(p);
            end_line(p);
        }
        Kind::Block
    });
    p.expect(Kind::CloseBrace);
    p.wrap(start, kind);
}

fn lone_expression(p: &mut Parser<'_>) {
    use Kind::{Break, Continue, For, If, Return, Var, While};
    if matches!(p.peek(), Break | Continue | For | If | Return | Var | While) {
        p.error(p.range(), "a block that holds a statement must end its line after the `{`");
        definition(p);
    } else {
        expression(p);
    }
}
