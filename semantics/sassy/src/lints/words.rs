//! Text that is a string or a comment, where code was probably meant.

use lockstep_kernel::{Diagnostic, TextRange, TextSize};
use rowan::Language;
use rustc_hash::FxHashSet;

use super::Context;
use super::names::{BARE_WORD, NOT_INTERPOLATED, SWALLOWED_STATEMENT};
use crate::resolve::body::{Expr, ExprId, Operator, Site};
use crate::resolve::imports::{Callee, declarations};
use crate::resolve::{self, scopes::scopes};
use crate::syntax::Kind;
use crate::value::Type;

impl Context<'_> {
    pub(super) fn mistaken_strings(&self) -> Vec<Diagnostic> {
        let (operands, mut found) = (self.number_operands(), Vec::new());
        let variables = FxHashSet::from_iter(self.body.variables.values().map(|it| it.as_str()));
        for &(id, is_bound) in &scopes(self.db, self.item).strings {
            let Some(text) = self.body.constant_text(id) else { continue };
            found.extend(match self.text(Site::Expr(id)) {
                word if text.is(word) => self.bare_word(id, word, is_bound, operands.contains(&id)),
                _ => self.not_interpolated(id, &text.to_string(), &variables),
            });
        }
        found
    }

    /// The operands where a number is expected.
    fn number_operands(&self) -> FxHashSet<ExprId> {
        use Operator::*;
        let is_number = |it| matches!(self.type_of(it), Some(Type::Integer | Type::Real));
        let pairs = self.body.exprs.values().filter_map(|expr| match *expr {
            Expr::Binary(Multiply | Divide | Remainder | Subtract, a, b) => Some([a, b]),
            Expr::Binary(
                Add | Greater | Less | GreaterOrEqual | LessOrEqual | Equal | NotEqual,
                a,
                b,
            ) => (is_number(a) || is_number(b)).then_some([a, b]),
            _ => None,
        });
        pairs.flatten().collect()
    }

    /// `lint/bare-word`
    fn bare_word(
        &self,
        id: ExprId,
        word: &str,
        is_bound: bool,
        is_operand: bool,
    ) -> Option<Diagnostic> {
        let (what, meant) = match word {
            _ if is_bound || self.has_global(word) => ("the variable ", format!("${word}")),
            "True" | "TRUE" | "False" | "FALSE" | "Null" | "NULL" => ("", word.to_lowercase()),
            "nil" | "undefined" => ("", "null".to_owned()),
            _ if self.declares_function(word) => ("the call ", format!("{word}()")),
            "value" if is_operand => ("the variable ", "$value".to_owned()),
            _ if is_operand => ("the field ", format!("$${word}")),
            _ => return None,
        };
        let message = format!("`{word}` is a string, not {what}`{meant}`");
        Some(self.warn(
            Site::Expr(id),
            BARE_WORD,
            message,
            format!("write `{meant}` or `\"{word}\"`"),
        ))
    }

    fn declares_function(&self, name: &str) -> bool {
        let known = declarations(self.db, self.project, self.file).functions.get(name);
        known.into_iter().flatten().any(|it| matches!(it, Callee::Declared(_)))
    }

    /// `lint/not-interpolated`
    fn not_interpolated(
        &self,
        id: ExprId,
        text: &str,
        variables: &FxHashSet<&str>,
    ) -> Option<Diagnostic> {
        // With `##` an author asks for just this text.
        if text.contains("#{") {
            return None;
        }
        let name = text.split('$').skip(1).find_map(|rest| {
            let is_part = |it: char| it.is_ascii_alphanumeric() || matches!(it, '_' | '-');
            let name = rest.strip_prefix('{').unwrap_or(rest).split(|it| !is_part(it)).next()?;
            // The game's assets have keys such as `$type`.
            let is_key = text.strip_prefix('$') == Some(name);
            (!is_key && !name.is_empty() && (variables.contains(name) || self.has_global(name)))
                .then_some(name)
        })?;
        let message = format!("this string holds the name of `${name}`, not its value");
        Some(self.warn(Site::Expr(id), NOT_INTERPOLATED, message, format!("write `#{{${name}}}`")))
    }

    /// `lint/swallowed-statement`, for the whole file.
    pub(super) fn swallowed_statements(&self) -> Vec<Diagnostic> {
        let (text, mut found, mut follows_code) = (self.file.text(self.db), Vec::new(), false);
        for token in resolve::parse(self.db, self.file).tree.tokens() {
            let written = &text[token.range];
            match Kind::kind_from_raw(token.kind) {
                Kind::Space => follows_code &= !written.contains('\n'),
                Kind::LineComment => {
                    let Some((start, name)) = swallowed(written).filter(|_| follows_code) else {
                        continue;
                    };
                    let at = TextRange::at(
                        token.range.start() + TextSize::new(start as u32),
                        TextSize::of(name),
                    );
                    let message = format!(
                        "`{name}` is never assigned, since the comment runs to the end of the line"
                    );
                    let warning =
                        Diagnostic::warning(SWALLOWED_STATEMENT, message).at(self.place(at));
                    found.push(
                        warning
                            .with_help("begin a new line where the comment should end".to_owned()),
                    );
                }
                _ => follows_code = true,
            }
        }
        found
    }
}

/// The place and variable of an assignment that stands between a comment's words and another
/// comment, which is what joining lines leaves. Code that is switched off has no words before it.
fn swallowed(comment: &str) -> Option<(usize, &str)> {
    let (first, _) = comment.split_once("; //")?;
    let start = first
        .rmatch_indices(" $")
        .map(|(at, _)| at + 1)
        .find(|at| first[*at..].split(' ').next().is_some_and(|it| it.ends_with(':')))?;
    let (words, name) = (first.get(2..start)?, first[start..].split(':').next()?);
    (words.split_whitespace().count() > 2 && !words.contains(';')).then_some((start, name))
}
