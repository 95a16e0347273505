//! Statements and blocks.

use lockstep_kernel::{Edit, Side};

use super::expression::{arguments, expression, parameters};
use super::{
    BARE_RETURN, Kind, Parser, at_colon, colon, directive, erratum, hints, recover, selector,
    semicolon,
};
use crate::deviation::{INCLUDE_SEMICOLON, KEYWORD_FIELD, PREFIX_ASSIGNMENT};

/// Where a statement stands, which decides what it may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    Top,
    Function,
    Selection,
}

pub(super) fn block(p: &mut Parser<'_>, level: Level) {
    if !p.at(Kind::OpenBrace) {
        p.expected("`{`");
        return recover(p);
    }
    bracketed_block(p, level, Kind::CloseBrace);
}

pub(super) fn bracketed_block(p: &mut Parser<'_>, level: Level, close: Kind) {
    p.node(Kind::Block, |p| {
        let open = p.range();
        p.bump();
        statements(p, level, close);
        if !p.eat(close) {
            hints::unclosed_block(p, open, close);
        }
    });
}

pub(super) fn statements(p: &mut Parser<'_>, level: Level, close: Kind) {
    while !p.at(close) && !p.at(Kind::EndOfFile) {
        if hints::false_statement(p, level) {
            continue;
        }
        let position = p.range();
        if let Some(kind) = classify(p, level) {
            check_level(p, kind, level);
            p.node(kind, |p| statement(p, kind, level));
        }
        if p.range() == position {
            p.expected("a statement");
            p.skip();
            recover(p);
        }
    }
}

/// The kind of statement that begins here.
fn classify(p: &Parser<'_>, level: Level) -> Option<Kind> {
    use Kind::*;
    Some(match p.peek() {
        Variable => Assignment,
        AtIf => IfStatement,
        AtFor => For,
        AtEach => Each,
        AtWhile => While,
        AtReturn => Return,
        Word if level == Level::Function && p.text() == "return" => Return,
        AtFunction => FunctionDeclaration,
        AtMixin => MixinDeclaration,
        AtUse => Use,
        AtPatch => PatchLabels,
        AtDefineStage => StageDefinition,
        AtCreateConfig | AtDefineConfig => CreateConfig,
        AtUpdateConfig => UpdateConfig,
        AtSet => Set,
        AtMerge => Merge,
        AtDelete => Delete,
        AtInclude => Include,
        AtMixinSlot => Slot,
        _ if at_field(p) => Field,
        _ if level != Level::Function && selector::at_selection_block(p) => SelectionBlock,
        _ => return None,
    })
}

fn at_field(p: &Parser<'_>) -> bool {
    let is_name = matches!(p.peek(), Kind::Word | Kind::String) || p.peek().is_word_keyword();
    is_name
        && match p.nth(1) {
            // `a:b {` is a selector, and `a:b;` a field.
            Kind::ColonWord => !selector::reaches_block(p),
            Kind::Error => hints::is_equals_sign(p, 1),
            next => next.is_assignment_operator() || next == Kind::OpenBracket,
        }
}

fn check_level(p: &mut Parser<'_>, kind: Kind, level: Level) {
    use Kind::*;
    let (home, place) = match kind {
        Assignment | IfStatement | For | Each | While | SelectionBlock => return,
        Return => (Level::Function, "in a function"),
        Field | Set | Merge | Delete | Include | Slot => (Level::Selection, "in a selection block"),
        _ => (Level::Top, "at the top level"),
    };
    if level != home {
        let what = if kind == Field { "a field".to_owned() } else { format!("`{}`", p.text()) };
        let errors_before = p.error_count();
        p.error(p.range(), format!("{what} can only stand {place}"));
        if kind == Field && p.at(Word) {
            p.advise(errors_before, &format!("a variable is written `${}`", p.text()));
        }
    }
}

fn statement(p: &mut Parser<'_>, kind: Kind, level: Level) {
    let errors_before = p.error_count();
    match kind {
        Kind::IfStatement => return if_statement(p, level),
        Kind::For | Kind::Each | Kind::While => return loop_statement(p, kind, level),
        Kind::FunctionDeclaration => return declaration(p, Level::Function),
        Kind::MixinDeclaration => return declaration(p, Level::Selection),
        Kind::SelectionBlock => return selector::selection_block(p),
        Kind::Include => return include(p),
        Kind::Slot => return p.bump(),
        Kind::Delete => p.bump(),
        Kind::Assignment | Kind::Field => assignment(p),
        Kind::Return | Kind::Set | Kind::Merge => {
            if p.at(Kind::Word) {
                erratum(p, BARE_RETURN, "`return` is written `@return`", p.range(), "@");
            }
            p.bump();
            let (is_empty, errors_before) = (p.at(Kind::Semicolon), p.error_count());
            expression(p);
            if is_empty && kind == Kind::Return {
                p.advise(errors_before, "to return nothing, write `@return null;`");
            }
        }
        _ => return directive::directive(p, kind),
    }
    semicolon(p, errors_before);
}

fn declaration(p: &mut Parser<'_>, body: Level) {
    p.bump();
    p.expect(Kind::Word);
    parameters(p);
    block(p, body);
}

fn assignment(p: &mut Parser<'_>) {
    if p.peek().is_word_keyword() {
        let quoted = Edit::new(p.range(), format!("\"{}\"", p.text()));
        p.spelling(&KEYWORD_FIELD, Side::Manual, p.range(), [quoted]);
    }
    p.bump();
    while p.at(Kind::OpenBracket) {
        p.node(Kind::Indexer, |p| {
            p.bump();
            if !p.eat(Kind::Star) {
                expression(p);
            }
            p.expect(Kind::CloseBracket);
        });
    }
    match (p.peek(), p.nth(1)) {
        (Kind::Colon, Kind::Star) => {
            let (colon, star) = (p.range(), p.token(1).range);
            let fix = [Edit::new(colon, " *:"), Edit::new(star, "")];
            p.spelling(&PREFIX_ASSIGNMENT, Side::Manual, star, fix);
            p.bump();
            p.bump();
        }
        (operator, _) if operator.is_assignment_operator() => p.bump(),
        _ if at_colon(p) => colon(p),
        (Kind::Plus, Kind::Plus) | (Kind::Minus, Kind::Minus) => return hints::increment(p),
        _ => return p.expected("`:`"),
    }
    expression(p);
}

fn if_statement(p: &mut Parser<'_>, level: Level) {
    loop {
        let is_last = p.at(Kind::AtElse) && !matches!(p.nth(1), Kind::AtIf | Kind::If);
        p.node(Kind::Branch, |p| {
            if p.at(Kind::AtElse) && !is_last {
                hints::else_if_in_two_words(p);
                p.bump();
            }
            p.bump();
            if !is_last {
                expression(p);
            }
            block(p, level);
        });
        if is_last || !matches!(p.peek(), Kind::AtElse | Kind::AtElseIf) {
            return;
        }
    }
}

fn loop_statement(p: &mut Parser<'_>, kind: Kind, level: Level) {
    let errors_before = p.error_count();
    p.bump();
    if loop_variables(p, kind) {
        expression(p);
    } else {
        hints::form(p, kind, errors_before);
        hints::skip_to_block(p);
    }
    block(p, level);
}

/// Takes what stands before the last expression of a loop's head, and tells whether it is sound.
fn loop_variables(p: &mut Parser<'_>, kind: Kind) -> bool {
    match kind {
        Kind::For => {
            if !(p.expect(Kind::Variable) && p.expect(Kind::From)) {
                return false;
            }
            expression(p);
            let has_end = p.eat(Kind::To) || p.eat(Kind::Through);
            if !has_end {
                p.expected("`to` or `through`");
            }
            has_end
        }
        Kind::Each => {
            p.expect(Kind::Variable)
                && (!p.eat(Kind::Comma) || p.expect(Kind::Variable))
                && p.expect(Kind::In)
        }
        _ => true,
    }
}

fn include(p: &mut Parser<'_>) {
    p.bump();
    if p.expect(Kind::Word)
        && matches!(p.peek(), Kind::Semicolon | Kind::OpenBrace | Kind::CloseBrace)
    {
        hints::include_without_arguments(p);
    } else {
        arguments(p);
    }
    if p.at(Kind::OpenBrace) {
        block(p, Level::Selection);
    } else if p.at(Kind::Semicolon) {
        p.spelling(&INCLUDE_SEMICOLON, Side::Manual, p.range(), [Edit::new(p.range(), "")]);
        p.bump();
    }
}
