//! A cursor over a block's tokens.

use super::lexer::{Kind, OPENINGS, Token};
use super::tree::Word;
use crate::page::{Mistake, Span};

/// No tree is deeper, so whatever walks one needs no guard.
const MAX_DEPTH: usize = 100;

pub(super) type Parsed<T> = Result<T, Mistake>;

pub(super) struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    end: Token<'a>,
    next: usize,
    pub(super) depth: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(tokens: Vec<Token<'a>>, block: Span) -> Self {
        let last = tokens.last().map_or(block, |it| it.span);
        let end = Token { kind: Kind::End, text: "", span: Span { start: last.end, ..last } };
        Self { tokens, end, next: 0, depth: 0 }
    }

    pub(super) fn is_done(&self) -> bool {
        self.next >= self.tokens.len()
    }

    pub(super) fn position(&self) -> usize {
        self.next
    }

    /// Goes on after a mistake in the item that began at `start`.
    pub(super) fn skip_item(&mut self, start: usize) {
        (self.next, self.depth) = (self.next.max(start + 1), 0);
        // `state` is a sort too.
        while !self.at_opening() || (self.at("state") && self.nth(1).text != "⟨") {
            self.next += 1;
        }
    }

    pub(super) fn nth(&self, ahead: usize) -> Token<'a> {
        self.tokens.get(self.next + ahead).copied().unwrap_or(self.end)
    }

    pub(super) fn take(&mut self) -> Token<'a> {
        let token = self.nth(0);
        self.next += 1;
        token
    }

    /// The span of the token last taken.
    pub(super) fn last(&self) -> Span {
        self.tokens.get(self.next.wrapping_sub(1)).unwrap_or(&self.end).span
    }

    pub(super) fn at(&self, sign: &str) -> bool {
        self.nth(0).text == sign
    }

    /// Whether the next item begins here, or the block ends.
    pub(super) fn at_opening(&self) -> bool {
        self.is_done() || OPENINGS.contains(&self.nth(0).text)
    }

    pub(super) fn eat(&mut self, sign: &str) -> bool {
        let is_next = self.at(sign);
        self.next += usize::from(is_next);
        is_next
    }

    /// Takes a bracket that touches what it follows. After a space it begins something else.
    pub(super) fn eat_touching(&mut self, bracket: &str) -> bool {
        self.last().end == self.nth(0).span.start && self.eat(bracket)
    }

    pub(super) fn expect(&mut self, sign: &str) -> Parsed<()> {
        if self.eat(sign) { Ok(()) } else { self.expected(&format!("`{sign}`")) }
    }

    pub(super) fn expected<T>(&self, wanted: &str) -> Parsed<T> {
        match self.nth(0) {
            Token { kind: Kind::End, span, .. } => {
                span.mistake(format!("expected {wanted}, but the block ends"))
            }
            Token { text, span, .. } => span.mistake(format!("expected {wanted}, not `{text}`")),
        }
    }

    pub(super) fn word(&mut self, wanted: &str) -> Parsed<Word<'a>> {
        if self.nth(0).kind != Kind::Name {
            return self.expected(wanted);
        }
        let Token { text, span, .. } = self.take();
        Ok(Word { text, span })
    }

    /// Parts with commas between them, up to and including `close`.
    pub(super) fn parts<T>(
        &mut self,
        close: &str,
        part: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut parts = Vec::new();
        while !self.eat(close) {
            parts.push(part(self)?);
            if !self.eat(",") && !self.at(close) {
                return self.expected(&format!("`,` or `{close}`"));
            }
        }
        Ok(parts)
    }

    /// Counts one more level of the tree. The caller puts `depth` back.
    pub(super) fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return self.nth(0).span.mistake(format!("this is more than {MAX_DEPTH} levels deep"));
        }
        Ok(())
    }
}
