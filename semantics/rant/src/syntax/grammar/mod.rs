//! The grammar: sequences and what stands in them.

mod access;
mod function;
mod group;

use std::ops::{Deref, DerefMut};

use lockstep_kernel::syntax::{Parse, Parser, stray_character};
use lockstep_kernel::{TextSize, with_stack};

use super::Kind::{self, *};
use super::lexer::{escaped, tokenize};

pub(crate) fn parse_file(path: &str, text: &str, max_nesting: usize) -> Parse {
    let tokens = tokenize(text);
    let spaces = tokens.iter().filter(|token| token.kind == Space);
    let spaced = spaces.map(|space| space.range.end()).collect();
    let parser = Parser::new(path, text, tokens, Program, max_nesting);
    let mut grammar = Grammar { parser, spaced };
    grammar.sequence(&[]);
    grammar.parser.finish()
}

struct Grammar<'t> {
    parser: Parser<'t, Kind>,
    /// Where the tokens that follow a [`Kind::Space`] begin, in order.
    spaced: Vec<TextSize>,
}

impl Grammar<'_> {
    fn node<T>(&mut self, kind: Kind, contents: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.mark();
        self.descend();
        let result = with_stack(|| contents(self));
        self.ascend();
        self.wrap(mark, kind);
        result
    }

    fn is_after_space(&self) -> bool {
        self.spaced.binary_search(&self.range().start()).is_ok()
    }

    /// Everything up to one of `ends`. Elsewhere those tokens are text, operators or errors.
    fn sequence(&mut self, ends: &[Kind]) {
        self.node(Sequence, |this| {
            while !this.at(EndOfFile) && !ends.contains(&this.peek()) {
                this.item(ends);
            }
        });
    }

    fn item(&mut self, ends: &[Kind]) {
        match self.peek() {
            LeftCurly => self.block(),
            At if self.nth(1) == LeftCurly => self.block(),
            At if self.nth(1) == LeftRound => self.old_map(),
            LeftRound => self.parentheses(),
            LeftSquare => self.brackets(),
            LeftAngle => self.accessor(),
            If => self.conditional(),
            Require => self.import(),
            Return | Continue | Break | Weight => self.charm(ends),
            Escape if escaped(self.text()).is_none() => self.reject("this is not an escape"),
            UnclosedString => self.reject("this string has no closing `\"`"),
            UnknownKeyword => self.reject("there is no such keyword; `\\@` prints an `@`"),
            Fragment | Escape | String | Integer | Float | True | False | Nothing | PipeValue
            | Hint | Sink | Question | Dollar | Equals | Dots | Colon | Semicolon => self.bump(),
            kind if kind.is_operator() => self.bump(),
            _ => {
                self.reject(&format!("`{}` means nothing here; quote it to print it", self.text()))
            }
        }
    }

    fn reject(&mut self, message: &str) {
        let range = self.range();
        self.error(range, message);
        self.skip();
    }

    fn charm(&mut self, ends: &[Kind]) {
        self.node(Charm, |this| {
            if this.at(Weight) && !ends.contains(&Bar) {
                let range = this.range();
                this.error(range, "`@weight` belongs at the end of a block's element");
            }
            this.bump();
            this.sequence(ends);
        });
    }

    fn import(&mut self) {
        self.node(Import, |this| {
            this.bump();
            if this.at(Fragment) {
                this.name();
                this.expect(Colon);
            }
            this.expect(String);
        });
    }

    fn name(&mut self) {
        let is_allowed = |it: &char| it.is_alphanumeric() || matches!(it, '_' | '-');
        match self.text().chars().find(|it| !is_allowed(it)) {
            _ if !self.at(Fragment) => self.expected("a name"),
            Some(stray) => self.reject(&format!("expected a name: {}", stray_character(stray))),
            None => {
                let (name, end) = (self.text(), self.range().end());
                self.bump_as(Name);
                if name.chars().count() == 1 && self.at(Integer) && self.range().start() == end {
                    self.reject("the second character of a name cannot be a digit");
                }
            }
        }
    }
}

impl<'t> Deref for Grammar<'t> {
    type Target = Parser<'t, Kind>;

    fn deref(&self) -> &Self::Target {
        &self.parser
    }
}

impl DerefMut for Grammar<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.parser
    }
}
