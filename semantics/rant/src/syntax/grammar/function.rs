//! What stands in square brackets: definitions, lambdas and chains of calls.

use lockstep_kernel::Side;

use super::Grammar;
use crate::deviation::BARE_ASSIGNMENT_PIPE;
use crate::syntax::Kind::{self, *};

impl Grammar<'_> {
    pub(super) fn brackets(&mut self) {
        match self.nth(1) {
            Dollar | Percent => self.function(Function),
            Question => self.function(Lambda),
            _ => self.node(Chain, Self::chain),
        }
    }

    fn function(&mut self, kind: Kind) {
        self.node(kind, |this| {
            this.bump();
            this.bump();
            if kind == Function {
                let mut ahead = (0..).map(|distance| this.nth(distance));
                if let Some(LeftRound | PipeValue) = ahead.find(|it| !matches!(it, Slash | Caret)) {
                    this.expected("a name");
                }
                this.path();
            }
            let mut separator = Colon;
            while this.eat(separator) {
                this.node(Parameter, Self::parameter);
                separator = Semicolon;
            }
            this.expect(RightSquare);
            if kind == Function {
                this.eat(Text);
            }
            this.node(Body, |this| {
                if this.expect(LeftCurly) {
                    this.sequence(&[RightCurly]);
                    this.expect(RightCurly);
                }
            });
        });
    }

    fn parameter(&mut self) {
        self.eat(Text);
        self.name();
        if self.eat(Question) {
            self.sequence(&[Semicolon, RightSquare]);
        } else if !self.eat(Star) {
            self.eat(Plus);
        }
    }

    fn chain(&mut self) {
        self.bump();
        let mut has_arguments = self.node(Call, Self::call);
        while self.eat(Pipe) {
            has_arguments = self.node(Call, Self::call);
        }
        let range = self.range();
        if self.eat(RightAngle) {
            if !has_arguments {
                self.spelling(&BARE_ASSIGNMENT_PIPE, Side::Manual, range, []);
            }
            if self.is_at_definition() {
                self.node(Definition, Self::declaration);
            } else {
                self.path();
            }
        }
        self.expect(RightSquare);
    }

    /// Whether it has arguments.
    fn call(&mut self) -> bool {
        self.path();
        let mut separator = Colon;
        while self.eat(separator) {
            self.node(Argument, |this| {
                if !this.eat(DoubleStar) {
                    this.eat(Label);
                }
                this.eat(Star);
                this.sequence(&[Semicolon, RightSquare, Pipe, RightAngle]);
            });
            separator = Semicolon;
        }
        separator == Semicolon
    }
}
