//! The grammar, and the pieces that all its parts use.

mod event;
mod expression;
mod rule;
mod ruleset;

use lockstep_kernel::TextRange;
use lockstep_kernel::syntax::{Parse, stray_character};

use super::{Kind, lexer};
use expression::expression;

pub(crate) const BODY_WITHOUT_EXPRESSION: &str = "erratum/body-without-expression";

const RESERVED: &[&str] =
    &["defaction", "false", "function", "not", "null", "return", "setting", "true"];

type Parser<'t> = lockstep_kernel::syntax::Parser<'t, Kind>;

pub(crate) fn parse_file(path: &str, text: &str, max_nesting: usize) -> Parse {
    let tokens = lexer::tokenize(text);
    let strays: Vec<_> = tokens.iter().filter(|it| it.kind == Kind::Error).copied().collect();
    let mut p = Parser::new(path, text, tokens, Kind::Program, max_nesting);
    for stray in strays {
        p.error(stray.range, stray_message(&text[stray.range]));
    }
    if at_keyword(&p, &["ruleset"]) {
        ruleset::ruleset(&mut p);
        p.expect(Kind::EndOfFile);
    } else {
        sequence(&mut p, Kind::EndOfFile, statement);
    }
    p.finish()
}

fn stray_message(token: &str) -> String {
    match token.chars().next().unwrap_or_default() {
        '"' => "this string has no closing `\"`".to_owned(),
        'r' => "this regular expression has no closing `#`".to_owned(),
        '/' => "this comment has no closing `*/`".to_owned(),
        other => stray_character(other),
    }
}

fn statement(p: &mut Parser<'_>) {
    if at_declaration(p) {
        terminated_declaration(p);
    } else {
        p.node(Kind::Statement, |p| {
            expression(p);
            p.eat(Kind::Semicolon);
        });
    }
}

/// Parses `item` up to `end`. After an item that takes nothing, the rest of its line is skipped.
fn sequence(p: &mut Parser<'_>, end: Kind, item: fn(&mut Parser<'_>)) {
    while !p.at(end) && !p.at(Kind::EndOfFile) {
        let before = p.range();
        item(p);
        if p.range() == before {
            p.skip();
            while !(p.at(end) || p.at(Kind::EndOfFile) || p.is_on_new_line() || at_declaration(p)) {
                p.skip();
            }
        }
    }
}

/// `{`, what `contents` takes, and `}`.
fn block(p: &mut Parser<'_>, contents: impl FnOnce(&mut Parser<'_>)) {
    p.node(Kind::Block, |p| {
        if p.expect(Kind::LeftCurly) {
            contents(p);
            p.expect(Kind::RightCurly);
        }
    });
}

fn block_of(p: &mut Parser<'_>, item: fn(&mut Parser<'_>)) {
    block(p, |p| sequence(p, Kind::RightCurly, item));
}

/// Items with a comma between them and perhaps after the last, then `close`.
fn listed(p: &mut Parser<'_>, close: Kind, item: fn(&mut Parser<'_>)) {
    while !p.at(close) {
        item(p);
        if !p.eat(Kind::Comma) {
            break;
        }
    }
    p.expect(close);
}

/// One item or more, with a comma between them.
fn separated(p: &mut Parser<'_>, item: fn(&mut Parser<'_>)) {
    item(p);
    while p.eat(Kind::Comma) {
        item(p);
    }
}

fn at_declaration(p: &Parser<'_>) -> bool {
    at_name(p) && p.nth(1) == Kind::Equals
}

fn binding(p: &mut Parser<'_>) {
    name(p);
    p.expect(Kind::Equals);
    expression(p);
}

/// A declaration. If no semicolon follows it, gives the place where one would go.
fn terminated_declaration(p: &mut Parser<'_>) -> Option<TextRange> {
    p.node(Kind::Declaration, |p| {
        binding(p);
        (!p.eat(Kind::Semicolon)).then(|| p.gap())
    })
}

/// The block of `global` or `pre`.
fn declaration_block(p: &mut Parser<'_>) {
    block_of(p, |p| match at_declaration(p) {
        true => drop(terminated_declaration(p)),
        false => p.expected("a declaration"),
    });
}

fn at_name(p: &Parser<'_>) -> bool {
    p.at(Kind::Word) && !RESERVED.contains(&p.text())
}

fn name(p: &mut Parser<'_>) {
    if at_name(p) { p.bump() } else { p.expected("a name") }
}

/// `name` or `domain:name`.
fn reference(p: &mut Parser<'_>) {
    let mark = p.mark();
    name(p);
    let has_domain = p.eat(Kind::Colon);
    if has_domain {
        name(p);
    }
    p.wrap(mark, if has_domain { Kind::DomainName } else { Kind::Name });
}

/// One of `keywords` with names in parentheses, if it is there.
fn setting(p: &mut Parser<'_>, keywords: &[&str]) {
    introduced(p, Kind::Setting, keywords, |p| {
        p.expect(Kind::LeftRound);
        separated(p, name);
        p.expect(Kind::RightRound);
    });
}

/// If one of `keywords` is next, makes a node of it and what `rest` takes.
fn introduced(
    p: &mut Parser<'_>,
    kind: Kind,
    keywords: &[&str],
    rest: impl FnOnce(&mut Parser<'_>),
) -> bool {
    let is_present = at_keyword(p, keywords);
    if is_present {
        p.node(kind, |p| {
            p.bump_as(Kind::Keyword);
            rest(p);
        });
    }
    is_present
}

fn at_keyword(p: &Parser<'_>, keywords: &[&str]) -> bool {
    p.at(Kind::Word) && keywords.contains(&p.text())
}

fn eat_keyword(p: &mut Parser<'_>, keywords: &[&str]) -> bool {
    let is_present = at_keyword(p, keywords);
    if is_present {
        p.bump_as(Kind::Keyword);
    }
    is_present
}

fn expect_keyword(p: &mut Parser<'_>, keywords: &[&str]) {
    if !eat_keyword(p, keywords) {
        p.expected(&format!("`{}`", keywords.join("` or `")));
    }
}
