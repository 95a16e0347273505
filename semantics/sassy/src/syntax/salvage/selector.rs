//! Selection blocks. Each method that gives a truth says whether what it read can run.

use std::cell::Cell;

use super::cursor::{Cursor, Misfit, Progress};
use super::kinds::{
    AFTER_LATER, AFTER_SELECTOR, ATTRIBUTE, END, EXPRESSION, Kinds, LATER_SELECTOR, SELECTOR, TEXT,
    of,
};
use super::statement::Level;
use crate::syntax::kind::Kind::*;

impl Cursor<'_> {
    pub(super) fn selection_block(&mut self, level: Level) -> bool {
        let (mut has_attributes, mut has_selector) = (false, false);
        self.or_nothing(|this| {
            this.construct(SelectionBlock, |this| {
                this.before(of(&[OpenBrace]), |this| {
                    has_attributes = this.attributes();
                    // After a slip, the game may group the parts otherwise.
                    has_selector = this.warily(|this| this.selector(SELECTOR, AFTER_SELECTOR));
                });
                this.body(Level::Selection)
            });
            has_selector
        });
        // At the top level, a block without a selector fails on each asset and so changes none.
        has_attributes && (has_selector || level == Level::Top)
    }

    fn attributes(&mut self) -> bool {
        let can_run = Cell::new(true);
        let attribute = |this: &mut Self| can_run.set(this.attribute() & can_run.get());
        self.construct(Attribute, |this| {
            this.vital(|it| it.repeat(ATTRIBUTE, SELECTOR, attribute))
        });
        can_run.get()
    }

    fn attribute(&mut self) -> bool {
        let keyword = self.peek();
        self.bump();
        match keyword {
            AtRequire => return self.requirement(),
            AtStage => self.name(END),
            _ => drop(self.construct(Arguments, Self::new_arguments)),
        }
        true
    }

    fn requirement(&mut self) -> bool {
        let (after, mut can_run) = (of(&[And, Or]).or(END), true);
        let is_whole = self.construct(Attribute, |this| {
            loop {
                this.reach(TEXT.or(of(&[Not, OpenParen])))?;
                let first = this.peek();
                this.bump();
                if first == OpenParen {
                    can_run &= this.before(of(&[CloseParen]), Self::requirement);
                    this.need(CloseParen, after)?;
                }
                if first != Not && !this.eat(And) && !this.eat(Or) {
                    return Ok(());
                }
            }
        });
        is_whole && can_run
    }

    fn new_arguments(&mut self) -> Progress {
        let (close, then) = (of(&[CloseParen]), [Comma, CloseParen]);
        let mut inside = || {
            self.need(OpenParen, EXPRESSION.or(close))?;
            self.approach(EXPRESSION.or(close))?;
            if !EXPRESSION.has(self.peek()) {
                return Ok(());
            }
            self.expression(&then);
            self.repeat(of(&[Comma]), close, |this| {
                this.bump();
                this.whole_expression();
            })
        };
        inside().inspect_err(|_| self.add(CloseParen))?;
        self.need(CloseParen, END)
    }

    /// An atom that begins with one of `first`, and all that follows it by one of `then`.
    fn selector(&mut self, first: Kinds, then: Kinds) -> bool {
        let mut can_run = false;
        self.construct(SimpleSelector, |this| {
            this.atom(first, then, &mut can_run)?;
            while then.has(this.peek()) {
                if matches!(this.peek(), Comma | Greater) {
                    this.bump();
                }
                let later = |this: &mut Self| this.selector(LATER_SELECTOR, of(&[]));
                can_run &= this.before(AFTER_SELECTOR.or(END), later);
            }
            Ok(())
        });
        can_run
    }

    fn atom(&mut self, first: Kinds, then: Kinds, can_run: &mut bool) -> Progress {
        self.reach(first)?;
        let (kind, after) = (self.peek(), then.or(END));
        let operand = match kind {
            Plus => Some(TEXT),
            Tilde => Some(of(&[Class, NamePattern])),
            _ => None,
        };
        if operand.is_some_and(|it| !it.has(self.nth(1))) {
            return Err(Misfit(kind));
        }
        self.bump();
        *can_run = true;
        match kind {
            Plus | Tilde => self.bump(),
            OpenParen => {
                let inner = if first.has(Ensure) { AFTER_SELECTOR } else { AFTER_LATER };
                *can_run = self.before(of(&[CloseParen]), |this| this.selector(first, inner));
                self.need(CloseParen, after)?;
            }
            Class if self.eat(Colon) => {
                self.block(Level::Function, [OpenBracket, CloseBracket], after)?
            }
            _ => {}
        }
        Ok(())
    }
}
