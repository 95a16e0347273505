//! Accessors and their paths.

use lockstep_kernel::Side;

use super::Grammar;
use crate::deviation::XOR_ASSIGNMENT;
use crate::syntax::Kind::{self, *};

const VALUE_ENDS: &[Kind] = &[Semicolon, RightAngle];

impl Grammar<'_> {
    pub(super) fn accessor(&mut self) {
        self.node(Accessor, |this| {
            this.bump();
            this.access();
            while this.eat(Semicolon) && !this.at(RightAngle) {
                this.access();
            }
            this.expect(RightAngle);
        });
    }

    fn access(&mut self) {
        if self.is_at_definition() {
            return self.node(Definition, |this| {
                this.declaration();
                if this.eat(Equals) {
                    this.sequence(VALUE_ENDS);
                }
            });
        }
        let mark = self.mark();
        self.path();
        let kind = if matches!(self.peek(), Equals | Update) { Setter } else { Getter };
        if self.text() == "^=" {
            let range = self.range();
            self.spelling(&XOR_ASSIGNMENT, Side::Manual, range, []);
        }
        if kind == Setter || self.at(Question) {
            self.bump();
            self.sequence(VALUE_ENDS);
        }
        self.wrap(mark, kind);
    }

    pub(super) fn is_at_definition(&self) -> bool {
        matches!(self.peek(), Text | Dollar | Percent)
    }

    /// `@text $^name`
    pub(super) fn declaration(&mut self) {
        self.eat(Text);
        if !self.eat(Dollar) && !self.eat(Percent) {
            self.expected("`$` or `%`");
        }
        self.node(Path, |this| {
            this.reach();
            this.name();
        });
    }

    fn reach(&mut self) {
        if !self.eat(Slash) && self.eat(Caret) {
            while !self.is_after_space() && self.eat(Caret) {}
        }
    }

    pub(super) fn path(&mut self) {
        self.node(Path, |this| {
            this.reach();
            match this.peek() {
                LeftRound => this.key(),
                PipeValue => this.bump(),
                _ => this.name(),
            }
            while this.at(Slash) {
                this.node(Segment, Self::segment);
            }
        });
    }

    fn segment(&mut self) {
        self.bump();
        match self.peek() {
            PipeValue => self.bump(),
            Integer | Minus | LeftRound | Dots => {
                self.bound();
                if self.eat(Dots)
                    && !self.bound()
                    && !matches!(self.peek(), Slash | RightAngle | Equals | Question | Semicolon)
                {
                    self.expected("the end of the slice");
                }
            }
            _ => self.name(),
        }
    }

    /// Takes an index or a key, if one stands here.
    fn bound(&mut self) -> bool {
        match self.peek() {
            LeftRound => self.key(),
            Integer | Minus => self.node(Index, |this| {
                this.eat(Minus);
                this.expect(Integer);
            }),
            _ => return false,
        }
        true
    }
}
