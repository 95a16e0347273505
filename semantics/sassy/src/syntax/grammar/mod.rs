//! The grammar, as recursive descent. The tree is the same in every profile: a spelling that only
//! one side of a deviation has is parsed, and recorded for the profile to judge.

mod directive;
mod expression;
mod hints;
mod selector;
mod statement;

use lockstep_kernel::syntax::{Parse, Token};
use lockstep_kernel::{Diagnostic, Edit, Limit, Side, TextRange, TextSize};

use super::kind::Kind;
use super::literal::{self, Acceptance};
use super::{foreign, lexer};
use crate::deviation::{COLON_BEFORE_WORD, EMPTY_FILE, ESCAPES, NUMBER_SPELLINGS};

type Parser<'t> = lockstep_kernel::syntax::Parser<'t, Kind>;

const MISSING_SEMICOLON: &str = "erratum/missing-semicolon";
const MISSING_COMMA: &str = "erratum/missing-comma";
const MISSING_PARAMETERS: &str = "erratum/missing-parameter-list";
const BARE_RETURN: &str = "erratum/return-without-at";
pub(crate) const ERRATA: [&str; 4] =
    [MISSING_SEMICOLON, MISSING_COMMA, MISSING_PARAMETERS, BARE_RETURN];

pub(crate) fn parse_file(path: &str, text: &str, max_nesting: usize) -> Parse {
    let parse = |tokens, slips| read(path, text, tokens, slips, max_nesting, file);
    let plain = parse(lexer::tokenize(text, 0.into()), Vec::new());
    if plain.errors.iter().all(|it| it.name == Limit::Nesting.name()) {
        return plain;
    }
    // Only a broken file is searched for other languages' spellings, so no guess rejects one.
    let (tokens, slips) = foreign::tokenize(text);
    if slips.is_empty() { plain } else { parse(tokens, slips) }
}

fn file(p: &mut Parser<'_>) {
    if p.at(Kind::EndOfFile) && p.error_count() == 0 {
        p.spelling(&EMPTY_FILE, Side::Manual, p.gap(), []);
    }
    statement::statements(p, statement::Level::Top, Kind::EndOfFile);
}

/// Parses the inside of `#{…}`: one expression. Whatever follows it is ignored.
pub(crate) fn parse_expression(text: &str, max_nesting: usize) -> Parse {
    let tokens = lexer::tokenize(text, 0.into());
    read("", text, tokens, Vec::new(), max_nesting, expression::expression)
}

/// The tree of a file whose tokens were chosen already.
pub(super) fn file_of(
    path: &str,
    text: &str,
    tokens: Vec<Token<Kind>>,
    max_nesting: usize,
) -> Parse {
    let mut p = Parser::new(path, text, tokens, Kind::File, max_nesting);
    file(&mut p);
    p.finish()
}

/// The same of an expression.
pub(super) fn expression_of(text: &str, tokens: Vec<Token<Kind>>, max_nesting: usize) -> Parse {
    let mut p = Parser::new("", text, tokens, Kind::File, max_nesting);
    expression::expression(&mut p);
    p.finish()
}

fn read(
    path: &str,
    text: &str,
    tokens: Vec<Token<Kind>>,
    slips: Vec<(TextRange, Diagnostic)>,
    max_nesting: usize,
    grammar: fn(&mut Parser<'_>),
) -> Parse {
    let is_suspect = |token: &&Token<Kind>| match token.kind {
        Kind::Error | Kind::Number => true,
        Kind::String | Kind::Local | Kind::NamePattern | Kind::Class | Kind::Ensure => {
            text[token.range].contains('\\')
        }
        _ => false,
    };
    let suspects: Vec<_> = tokens.iter().filter(is_suspect).copied().collect();
    let mut p = Parser::new(path, text, tokens, Kind::File, max_nesting);
    for (range, slip) in slips {
        p.report(range, slip);
    }
    let mut equals_signs = Vec::new();
    for Token { kind, range } in suspects {
        match kind {
            // Only the grammar can tell whether `:` or `==` was meant, so it speaks first.
            Kind::Error if &text[range] == "=" => equals_signs.push(range),
            Kind::Error => p.error(range, lexer::complaint(&text[range])),
            Kind::Number => check_number(&mut p, range),
            _ => check_escapes(&mut p, range),
        }
    }
    grammar(&mut p);
    if let (Some(range), 0) = (equals_signs.first(), p.error_count()) {
        p.error(*range, lexer::complaint("="));
    }
    p.finish()
}

fn check_number(p: &mut Parser<'_>, range: TextRange) {
    let text = &p.source()[range];
    let plain = match literal::number(text) {
        None => return p.error(range, "this number is too large"),
        Some(literal::Number::Integer(value)) if text.starts_with("0x") => value.to_string(),
        Some(_) if text.ends_with('.') => format!("{text}0"),
        Some(_) => return,
    };
    p.spelling(&NUMBER_SPELLINGS, Side::Manual, range, [Edit::new(range, plain)]);
}

fn check_escapes(p: &mut Parser<'_>, token: TextRange) {
    for escape in literal::escapes(&p.source()[token]) {
        let (start, end) = (escape.range.start as u32, escape.range.end as u32);
        let range = TextRange::new(start.into(), end.into()) + token.start();
        match escape.acceptance {
            Acceptance::Everyone => {}
            Acceptance::Nobody => p.error(range, "unknown escape: a backslash is written `\\\\`"),
            Acceptance::ManualOnly => {
                let plain: String = escape.units.iter().map(|u| format!("\\u{u:04X}")).collect();
                p.spelling(&ESCAPES, Side::Manual, range, [Edit::new(range, plain)]);
            }
        }
    }
}

/// Reports a slip that the manual's examples make too, fixed by inserting `text` at `place`.
fn erratum(p: &mut Parser<'_>, name: &'static str, message: &str, place: TextRange, text: &str) {
    let error = Diagnostic::error(name, message)
        .with_help(format!("insert `{text}` here"))
        .with_fix([Edit::new(TextRange::empty(place.start()), text)]);
    p.report(place, error);
}

fn at_colon(p: &Parser<'_>) -> bool {
    matches!(p.peek(), Kind::Colon | Kind::ColonWord) || hints::is_equals_sign(p, 0)
}

/// Takes a `:`, even one that the lexer joined to the word after it.
fn colon(p: &mut Parser<'_>) {
    if hints::is_equals_sign(p, 0) {
        return hints::equals_sign_for_colon(p);
    }
    if p.at(Kind::ColonWord) {
        let colon = TextRange::at(p.range().start(), TextSize::of(':'));
        let mut parts = vec![Token { kind: Kind::Colon, range: colon }];
        parts.extend(lexer::tokenize(&p.text()[1..], colon.end()));
        p.spelling(&COLON_BEFORE_WORD, Side::Manual, p.range(), [Edit::new(colon, ": ")]);
        p.split(&parts);
    }
    p.expect(Kind::Colon);
}

/// A quoted string or a bare word, where no other expression may stand.
fn string(p: &mut Parser<'_>) {
    match p.peek() {
        Kind::String | Kind::Word => p.node(Kind::Literal, Parser::bump),
        _ => p.expected("a string"),
    }
}

/// Ends a statement that began when there were `errors_before` errors.
fn semicolon(p: &mut Parser<'_>, errors_before: usize) {
    let is_sound = p.error_count() == errors_before;
    if p.eat(Kind::Semicolon) {
        return;
    }
    if is_sound && (at_statement_boundary(p) || at_next_statement(p)) {
        return erratum(p, MISSING_SEMICOLON, "this statement needs a `;`", p.gap(), ";");
    }
    if is_sound {
        p.expected("`;`");
    }
    recover(p);
}

/// Whether what follows on this line can only be another statement.
fn at_next_statement(p: &Parser<'_>) -> bool {
    use Kind::*;
    match p.peek() {
        Variable | Word => p.nth(1).is_assignment_operator(),
        AtFunction => p.nth(1) == Word,
        AtUse | AtMixin | AtMixinSlot | AtWhile | AtFor | AtEach | AtSet | AtMerge | AtInclude
        | AtReturn | AtPatch | AtDefineStage | AtCreateConfig | AtDefineConfig | AtUpdateConfig => {
            true
        }
        AtIf => expression::at_if_statement(p),
        _ => false,
    }
}

fn at_statement_boundary(p: &Parser<'_>) -> bool {
    p.is_on_new_line() || matches!(p.peek(), Kind::CloseBrace | Kind::EndOfFile)
}

/// Skips to the end of the statement or of the line, passing over whole bracketed groups.
fn recover(p: &mut Parser<'_>) {
    if at_statement_boundary(p) {
        return;
    }
    p.node(Kind::Error, |p| {
        let mut open = 0usize;
        while !p.at(Kind::EndOfFile) && (open > 0 || !at_statement_boundary(p)) {
            let kind = p.peek();
            p.bump();
            match kind {
                Kind::OpenBrace => open += 1,
                Kind::CloseBrace => open -= 1,
                Kind::Semicolon if open == 0 => break,
                _ => {}
            }
        }
    });
}
