//! Blocks, conditionals and collections.

use lockstep_kernel::{Side, TextRange};

use super::Grammar;
use crate::deviation::MAP_LITERAL;
use crate::syntax::Kind::{self, *};

const ITEM_ENDS: &[Kind] = &[Semicolon, RightRound];

impl Grammar<'_> {
    pub(super) fn block(&mut self) {
        self.node(Block, |this| {
            this.eat(At);
            if !this.expect(LeftCurly) {
                return;
            }
            this.node(Element, Self::element);
            while this.eat(Bar) {
                this.node(Element, Self::element);
            }
            this.expect(RightCurly);
        });
    }

    fn element(&mut self) {
        if self.eat(Edit) && !self.eat(Colon) {
            self.name();
            self.expect(Colon);
        }
        self.sequence(&[Bar, RightCurly]);
    }

    pub(super) fn conditional(&mut self) {
        self.node(Conditional, |this| {
            this.node(Branch, Self::branch);
            while this.at(ElseIf) {
                this.node(Branch, Self::branch);
            }
            if this.at(Else) {
                this.node(Branch, Self::branch);
            }
        });
    }

    fn branch(&mut self) {
        if !self.eat(Else) {
            self.bump();
            self.sequence(&[Colon]);
        }
        if self.expect(Colon) {
            self.block();
        }
    }

    pub(super) fn parentheses(&mut self) {
        let kind = match self.nth(1) {
            Colon => List,
            DoubleColon => Map,
            _ => Parentheses,
        };
        self.node(kind, |this| {
            this.bump();
            if kind != Parentheses {
                this.bump();
            }
            if kind == Map {
                return this.entries();
            }
            this.sequence(ITEM_ENDS);
            while this.eat(Semicolon) {
                this.sequence(ITEM_ENDS);
            }
            this.expect(RightRound);
        });
    }

    /// `@(a = 1)`
    pub(super) fn old_map(&mut self) {
        self.node(Map, |this| {
            let range = TextRange::cover(this.range(), this.token(1).range);
            let fix = lockstep_kernel::Edit::new(range, "(:: ");
            this.spelling(&MAP_LITERAL, Side::Manual, range, [fix]);
            this.bump();
            this.bump();
            this.entries();
        });
    }

    fn entries(&mut self) {
        while matches!(self.peek(), Fragment | String | LeftRound | LeftAngle) {
            self.node(Entry, Self::entry);
            self.eat(Semicolon);
        }
        self.expect(RightRound);
    }

    fn entry(&mut self) {
        match self.peek() {
            LeftAngle => return self.accessor(),
            LeftRound => self.key(),
            String => self.bump(),
            _ => self.name(),
        }
        self.expect(Equals);
        self.sequence(ITEM_ENDS);
    }

    pub(super) fn key(&mut self) {
        self.node(Key, |this| {
            this.bump();
            this.sequence(&[RightRound]);
            this.expect(RightRound);
        });
    }
}
