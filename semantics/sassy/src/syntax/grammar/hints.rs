//! Errors that name a slip which only the grammar can tell, and say what to write. Each is given
//! only where the text is wrong anyway.

use lockstep_kernel::syntax::{SYNTAX_ERROR, SyntaxKind};
use lockstep_kernel::{Diagnostic, Edit, TextRange, TextSize};

use super::statement::Level;
use super::{Kind, Parser, lexer, recover, selector};

/// A longer call gets no hint, so that the search stays linear.
const MAX_CALL_TOKENS: usize = 200;
/// Each open block looks at its first line, so only at this much of it.
const MAX_LINE_BYTES: usize = 2000;

fn error(message: &str, help: &str) -> Diagnostic {
    Diagnostic::error(SYNTAX_ERROR, message).with_help(help.to_owned())
}

/// Shows how a construct is written, if it has had an error.
pub(super) fn form(p: &mut Parser<'_>, construct: Kind, errors_before: usize) {
    let help = match construct {
        Kind::For => "write `@for $i from 0 to 9 { … }`, or `@each $item in $list { … }`",
        Kind::Each => "write `@each $item in $list { … }`, or `@each $key, $item in $list { … }`",
        Kind::Use => "write `@use \"name\";`, `@use \"mod:name\";` or `@use \"builtin:name\";`",
        Kind::PatchLabels => "write `@patch \"label\", \"label\";`",
        Kind::StageDefinition => {
            "write `@define-stage \"name\";` or `@define-stage \"name\": { @after \"other\"; };`"
        }
        Kind::CreateConfig => "write `@create-config \"label\", \"name\": value;`",
        Kind::UpdateConfig => "write `@update-config priority, \"label\", \"name\": value;`",
        Kind::AtStage => "write `@stage \"name\"` before a selection block",
        Kind::AtRequire => "write `@require \"mod\"` before a selection block",
        Kind::AtNew => "write `@new(arguments)` before a selection block",
        _ => return,
    };
    p.advise(errors_before, help);
}

pub(super) fn is_equals_sign(p: &Parser<'_>, distance: usize) -> bool {
    p.nth(distance) == Kind::Error && &p.source()[p.token(distance).range] == "="
}

pub(super) fn equals_sign_for_colon(p: &mut Parser<'_>) {
    let is_after_blank = p.source()[TextRange::new(p.gap().end(), p.range().start())] == *" ";
    let replaced = if is_after_blank { p.gap().cover(p.range()) } else { p.range() };
    // The game would read a colon and a word that touches it as one token.
    let colon = if p.token(1).range.start() == p.range().end() { ": " } else { ":" };
    let slip = error("a value is given with `:`, not `=`", "write `name: value`");
    p.report(p.range(), slip.with_fix([Edit::new(replaced, colon)]));
    p.bump_as(Kind::Colon);
}

/// It has no fix, since `$a: $b = 1` may as well be meant to assign twice.
pub(super) fn equals_sign_for_comparison(p: &mut Parser<'_>) {
    p.report(p.range(), error("`=` does not compare, and no expression assigns", "write `==`"));
}

/// At the `++` or `--` after a name.
pub(super) fn increment(p: &mut Parser<'_>) {
    let (both, sign) = (p.range().cover(p.token(1).range), p.text());
    let slip = error(&format!("there is no `{sign}{sign}`"), &format!("write `name {sign}: 1;`"));
    let fix = (p.nth(2) == Kind::Semicolon).then(|| Edit::new(both, format!(" {sign}: 1")));
    p.report(both, slip.with_fix(fix));
}

pub(super) fn else_if_in_two_words(p: &mut Parser<'_>) {
    let both = p.range().cover(p.token(1).range);
    let message = format!("`@else {}` is written `@else-if`", &p.source()[p.token(1).range]);
    p.report(both, error(&message, "write `@else-if`").with_fix([Edit::new(both, "@else-if")]));
}

pub(super) fn include_without_arguments(p: &mut Parser<'_>) {
    let slip = error("`@include` needs an argument list, even an empty one", "insert `()` here");
    p.report(p.gap(), slip.with_fix([Edit::new(p.gap(), "()")]));
}

pub(super) fn name_without_dollar(p: &mut Parser<'_>) {
    let slip = error("an argument's name begins with `$`", &format!("write `${}`", p.text()));
    p.report(p.range(), slip.with_fix([Edit::new(TextRange::empty(p.range().start()), "$")]));
}

/// At the `,` or `:` of `(1, 2)` or `(key: 1)`. It takes what is left before the `)`.
pub(super) fn collection_in_parentheses(p: &mut Parser<'_>) {
    let help = "a list is written `[1, 2]`, and a dictionary `{key: 1}`";
    p.report(p.range(), error("parentheses hold one expression", help));
    skip_until(p, |kind| matches!(kind, Kind::CloseParen | Kind::Semicolon | Kind::OpenBrace));
}

/// Passes over the rest of a loop's head.
pub(super) fn skip_to_block(p: &mut Parser<'_>) {
    skip_until(p, |kind| kind == Kind::OpenBrace);
}

fn skip_until(p: &mut Parser<'_>, is_end: fn(Kind) -> bool) {
    while !is_end(p.peek()) && !p.at(Kind::EndOfFile) && !p.is_on_new_line() {
        p.skip();
    }
}

/// At the end of the file, in the block that began at `open`.
pub(super) fn unclosed_block(p: &mut Parser<'_>, open: TextRange, close: Kind) {
    let source = p.source();
    let rest = &source[open.start().into()..];
    let line = rest[..rest.floor_char_boundary(MAX_LINE_BYTES)].lines().next().unwrap_or_default();
    let last = lexer::tokenize(line, open.start()).pop();
    if let Some(comment) = last.filter(|it| it.kind == Kind::LineComment)
        && source[comment.range].contains('}')
    {
        let marker = TextRange::at(comment.range.start(), TextSize::of("//"));
        let message = "this comment runs to the end of the line, and hides the `}` of its block";
        return p.report(marker, error(message, "begin a new line where the comment should end"));
    }
    let errors_before = p.error_count();
    p.expected(close.describe());
    if p.error_count() > errors_before {
        let line = source[..open.start().into()].matches('\n').count() + 1;
        p.advise(errors_before, &format!("the block that begins on line {line} is never closed"));
    }
}

/// Reports and takes what is a statement only in other languages. Tells whether there was one.
pub(super) fn false_statement(p: &mut Parser<'_>, level: Level) -> bool {
    let slip = match (p.peek(), p.nth(1)) {
        (Kind::Semicolon, _) => {
            let slip = error("this `;` ends no statement", "remove it");
            p.report(p.range(), slip.with_fix([Edit::new(p.range(), "")]));
            p.skip();
            return true;
        }
        (Kind::Local, next) if next.is_assignment_operator() => {
            let help = format!("write `{}` to set the field", &p.text()[2..]);
            error("`$$` only reads a field", &help)
        }
        (Kind::AtBefore | Kind::AtAfter, _) => error(
            &format!("`{}` can only stand in the definition of a stage", p.text()),
            "write `@define-stage \"name\": { @after \"other\"; };`, and `@stage \"name\"` before the block",
        ),
        (Kind::Word, Kind::Semicolon) if matches!(p.text(), "break" | "continue") => error(
            &format!("there is no `{}`", p.text()),
            "leave a loop by `@return`, or by the condition of `@while`",
        ),
        (Kind::Word, Kind::Word | Kind::Variable)
            if is_equals_sign(p, 2) || p.nth(2) == Kind::Colon =>
        {
            let declares =
                ["var", "let", "const", "local", "int", "float", "double", "string", "bool"];
            if !declares.contains(&p.text()) || selector::reaches_block(p) {
                return false;
            }
            let name = p.source()[p.token(1).range].trim_start_matches('$');
            error("a variable is not declared", &format!("write `${name}: value;`"))
        }
        (Kind::Word, Kind::OpenParen) if p.text() != "return" && is_whole_call(p) => {
            let mut help = format!("assign its result, as in `$_: {}(…);`", p.text());
            if level == Level::Selection {
                help += &format!(", or write `@include {}(…)` if it is a mixin", p.text());
            }
            error("a call is not a statement", &help)
        }
        _ => return false,
    };
    p.report(p.range(), slip);
    p.skip();
    recover(p);
    true
}

/// Whether the parentheses after this word end a statement, which no selector's do.
fn is_whole_call(p: &Parser<'_>) -> bool {
    let mut open = 0usize;
    for distance in 1..MAX_CALL_TOKENS {
        match p.nth(distance) {
            Kind::OpenParen => open += 1,
            Kind::CloseParen if open == 1 => {
                return matches!(
                    p.nth(distance + 1),
                    Kind::Semicolon | Kind::CloseBrace | Kind::EndOfFile
                );
            }
            Kind::CloseParen => open -= 1,
            Kind::Semicolon | Kind::CloseBrace | Kind::EndOfFile => break,
            _ => {}
        }
    }
    false
}
