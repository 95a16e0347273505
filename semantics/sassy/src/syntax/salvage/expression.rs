//! Expressions, arguments and parameters. How operators group is left to the grammar proper.

use super::cursor::{Cursor, Misfit, Progress};
use super::kinds::{END, EXPRESSION, INFIX, Kinds, TEXT, of};
use super::statement::Level;
use crate::syntax::kind::Kind::{self, *};
use crate::syntax::literal;

impl Cursor<'_> {
    pub(super) fn whole_expression(&mut self) {
        self.operands(INFIX);
    }

    /// An expression, after which comes one of `then`.
    pub(super) fn expression(&mut self, then: &[Kind]) {
        self.before(of(then), Self::whole_expression);
    }

    /// An expression, and the token that closes it.
    pub(super) fn closed_by(&mut self, close: Kind, then: Kinds) -> Progress {
        self.expression(&[close]);
        self.need(close, then)
    }

    /// An operand, and all that is joined to it by one of `infix`.
    fn operands(&mut self, infix: Kinds) {
        self.construct(Binary, |this| {
            this.primary()?;
            while infix.has(this.peek()) {
                this.joined()?;
            }
            Ok(())
        });
    }

    fn operand(&mut self, infix: &[Kind]) {
        self.before(INFIX.or(END), |this| this.operands(of(infix)));
    }

    fn joined(&mut self) -> Progress {
        let operator = self.peek();
        self.bump();
        match operator {
            OpenBracket => return self.closed_by(CloseBracket, INFIX.or(END)),
            ColonWord => return self.arguments(INFIX.or(END)),
            Colon => {
                self.vital(|this| this.need(Word, of(&[OpenParen])))?;
                return self.arguments(INFIX.or(END));
            }
            If => self.vital(|this| this.closed_by(Else, EXPRESSION))?,
            _ => {}
        }
        self.operand(&[OpenBracket, Colon, ColonWord]);
        Ok(())
    }

    fn primary(&mut self) -> Progress {
        self.reach(EXPRESSION).inspect_err(|_| self.add(Number))?;
        let (first, after) = (self.peek(), INFIX.or(END));
        if first == Number && literal::number(self.text()).is_none() {
            self.lose();
        }
        self.bump();
        match first {
            Word if self.peek() == OpenParen => return self.arguments(after),
            OpenParen => return self.closed_by(CloseParen, after),
            Plus | Minus | Not => self.operand(&[]),
            OpenBracket => self.collection(EXPRESSION, CloseBracket, Self::whole_expression),
            OpenBrace => self.collection(TEXT, CloseBrace, Self::entry),
            AtFunction => {
                self.before(after, |it| it.construct(Closure, |it| it.function(Level::Function)));
            }
            _ => {}
        }
        Ok(())
    }

    /// What follows the opening bracket of a list or a dictionary.
    fn collection(&mut self, first: Kinds, close: Kind, item: fn(&mut Self)) {
        let end = of(&[Comma, close]);
        let rest = |this: &mut Self| {
            this.before(end, |this| this.items(first, item));
            this.approach(end).inspect_err(|_| this.add(close))?;
            this.eat(Comma);
            this.need(close, END)
        };
        self.before(INFIX.or(END), |this| this.construct(List, rest));
    }

    /// Items with commas between them, and perhaps before the first.
    fn items(&mut self, first: Kinds, item: fn(&mut Self)) {
        let then = of(&[Comma]).or(END);
        if first.has(self.peek()) {
            self.before(then, item);
        }
        while self.peek() == Comma && first.has(self.nth(1)) {
            self.bump();
            self.before(then, item);
        }
    }

    fn entry(&mut self) {
        self.construct(Entry, |this| {
            this.bump();
            this.vital(|this| this.need(Colon, EXPRESSION))?;
            this.whole_expression();
            Ok(())
        });
    }

    pub(super) fn arguments(&mut self, then: Kinds) -> Progress {
        self.parenthesised(EXPRESSION, then, |this| {
            this.construct(Argument, |this| {
                if this.peek() == Variable && this.nth(1) == Colon {
                    if !EXPRESSION.has(this.nth(2)) {
                        this.add(Number);
                        return Err(Misfit(Colon));
                    }
                    this.bump();
                    this.bump();
                }
                this.whole_expression();
                Ok(())
            });
        })
    }

    pub(super) fn parameters(&mut self) -> Progress {
        self.parenthesised(of(&[Variable]), of(&[OpenBrace]), |this| {
            this.bump();
            if this.eat(Colon) {
                this.whole_expression();
            }
        })
    }

    fn parenthesised(&mut self, first: Kinds, then: Kinds, item: fn(&mut Self)) -> Progress {
        self.vital(|this| this.need(OpenParen, first.or(of(&[Comma, CloseParen]))))?;
        self.before(of(&[CloseParen]), |this| this.items(first, item));
        self.eat(Comma);
        self.need(CloseParen, then)
    }

    /// A string or a word, after which comes one of `then`.
    pub(super) fn name(&mut self, then: Kinds) {
        let read = |this: &mut Self| this.vital(|it| it.reach(TEXT)).map(|()| this.bump());
        self.before(then, |this| this.construct(Literal, read));
    }
}
