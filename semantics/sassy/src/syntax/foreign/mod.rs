//! Tokens of other languages: C#, SCSS, ModuleManager and their like. Each is reported with what to
//! write, and read as the token that was meant, so that the parser has nothing to add.

mod signs;
mod words;

use lockstep_kernel::syntax::{Role, SYNTAX_ERROR, SyntaxKind, Token};
use lockstep_kernel::{Diagnostic, Edit, TextRange};

use super::kind::Kind;
use super::lexer::{first_token, mark, mark_length};

/// The parser reports no more errors than this, so the search ends too.
const MAX_SLIPS: usize = 100;
/// No guess looks more bytes ahead.
const MAX_LOOKAHEAD: usize = 400;

/// The tokens of a file, and the error for each that is another language's.
pub(super) fn tokenize(text: &str) -> (Vec<Token<Kind>>, Vec<(TextRange, Diagnostic)>) {
    let (mut tokens, mut slips) = (Vec::from_iter(mark(text)), Vec::new());
    let (mut start, mut previous, mut gap) = (mark_length(text), Kind::Semicolon, 0);
    let (mut is_in_conditional, mut line_end) = (false, 0);
    while start < text.len() {
        let rest = &text[start..];
        let (mut kind, mut length) = first_token(rest);
        let range = |length: usize| TextRange::at((start as u32).into(), (length as u32).into());
        if kind.role() == Role::Code && slips.len() < MAX_SLIPS {
            let near = &rest[..rest.floor_char_boundary(MAX_LOOKAHEAD)];
            if line_end <= start {
                line_end = start + rest.find(['\r', '\n']).unwrap_or(rest.len());
            }
            let line = &near[..near.len().min(line_end - start)];
            let spot = Spot {
                kind,
                token: &rest[..length],
                line,
                near,
                rest,
                previous,
                is_in_conditional,
                gap: &text[gap..start],
            };
            if let Some(slip) = spot.slip() {
                (kind, length) = (slip.read_as, slip.length);
                let error = Diagnostic::error(SYNTAX_ERROR, slip.message).with_help(slip.help);
                let fix = slip.fix.map(|text| Edit::new(range(length), text));
                slips.push((range(length), error.with_fix(fix)));
            }
        }
        tokens.push(Token { kind, range: range(length) });
        start += length;
        if kind.role() == Role::Code {
            is_in_conditional = match kind {
                Kind::If => previous != Kind::AtElse,
                Kind::Else | Kind::Semicolon => false,
                _ => is_in_conditional,
            };
            (previous, gap) = (kind, start);
        }
    }
    (tokens, slips)
}

struct Slip {
    length: usize,
    read_as: Kind,
    message: String,
    help: String,
    /// What replaces the text, if that is certain.
    fix: Option<String>,
}

impl Slip {
    fn new(text: &str, read_as: Kind, message: impl ToString, help: impl ToString) -> Self {
        let (message, help) = (message.to_string(), help.to_string());
        Self { length: text.len(), read_as, message, help, fix: None }
    }

    fn fixed_by(self, fix: impl Into<Option<String>>) -> Self {
        Self { fix: fix.into(), ..self }
    }
}

/// A token as the game reads it, and what is around it.
struct Spot<'t> {
    kind: Kind,
    token: &'t str,
    /// From the token on, within [`MAX_LOOKAHEAD`].
    near: &'t str,
    /// The same, within its line.
    line: &'t str,
    /// From the token to the end of the file.
    rest: &'t str,
    previous: Kind,
    /// Whether an `if` waits for its `else`.
    is_in_conditional: bool,
    /// The spaces and comments since the previous token.
    gap: &'t str,
}

impl<'t> Spot<'t> {
    fn slip(&self) -> Option<Slip> {
        match self.kind {
            Kind::Number => self.number(),
            Kind::Variable | Kind::Local => self.called_variable(),
            Kind::Class => self.member_after_dot(),
            Kind::ColonWord => self.module_manager_clause(),
            Kind::Word | Kind::If | Kind::Else => self.keyword_without_at(),
            _ if self.token.starts_with('@') => self.unknown_keyword(),
            _ => self.comment().or_else(|| self.operator()).or_else(|| self.sign()),
        }
    }

    fn begins_statement(&self) -> bool {
        matches!(self.previous, Kind::Semicolon | Kind::OpenBrace | Kind::CloseBrace)
    }

    /// What follows `text` on the line.
    fn after(&self, text: &str) -> &'t str {
        self.line.get(text.len()..).unwrap_or_default()
    }

    /// The start of the line: `skip` bytes, and then all that are `wanted`.
    fn run(&self, skip: usize, wanted: impl Fn(char) -> bool) -> &'t str {
        let tail = self.line.get(skip..).unwrap_or_default().trim_start_matches(wanted);
        &self.line[..self.line.len() - tail.len()]
    }

    /// `word` in the place of `text`, with the spaces that keep it from its neighbours.
    fn spaced(&self, text: &str, word: &str) -> String {
        let before = if self.gap.is_empty() && self.previous != Kind::OpenParen { " " } else { "" };
        let after =
            if self.after(text).starts_with(|it: char| !it.is_whitespace()) { " " } else { "" };
        format!("{before}{word}{after}")
    }

    /// The line up to its block.
    fn head(&self) -> &'t str {
        self.run(1, |it| it != '{').trim_end()
    }
}

/// Whether this is like ModuleManager's `PART` and `MODULE`.
fn is_node_name(name: &str) -> bool {
    name.len() > 1 && name.chars().all(|it| it.is_ascii_uppercase() || it == '_')
}
