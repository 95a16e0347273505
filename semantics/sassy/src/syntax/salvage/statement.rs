//! Statements and blocks.

use super::Repair;
use super::cursor::{Cursor, Misfit, Progress};
use super::kinds::{
    AFTER_SELECTOR, ASSIGNMENT, ATTRIBUTE, END, EXPRESSION, Kinds, SELECTOR, TEXT, of,
};
use crate::syntax::kind::Kind::{self, *};

const BRACES: [Kind; 2] = [OpenBrace, CloseBrace];

/// Where a statement stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    Top,
    Function,
    Selection,
}

impl Level {
    /// What may begin a statement here.
    fn first(self) -> Kinds {
        let selection = SELECTOR.or(ATTRIBUTE);
        of(&[Variable, AtIf, AtFor, AtEach, AtWhile]).or(match self {
            Self::Top => selection.or(of(&[AtUse, AtPatch, AtFunction, AtMixin])).or(of(&[
                AtDefineStage,
                AtCreateConfig,
                AtUpdateConfig,
            ])),
            Self::Function => of(&[AtReturn]),
            Self::Selection => {
                selection.or(of(&[AtSet, AtMerge, AtDelete, AtInclude, AtMixinSlot]))
            }
        })
    }
}

impl Cursor<'_> {
    pub(super) fn file(&mut self) {
        if self.peek() == EndOfFile {
            return self.begin_recovery(Repair::Tokens);
        }
        self.construct(File, |this| {
            this.reach(Level::Top.first())?;
            this.repeat(Level::Top.first(), of(&[EndOfFile]), |it| it.statement(Level::Top))?;
            if this.peek() == EndOfFile { Ok(()) } else { Err(Misfit(EndOfFile)) }
        });
    }

    /// The block of a branch or a loop, in which the game skips what cannot begin a statement.
    pub(super) fn block(
        &mut self,
        level: Level,
        [open, close]: [Kind; 2],
        then: Kinds,
    ) -> Progress {
        let end = of(&[close]);
        self.need(open, level.first().or(end))
            .and_then(|()| self.repeat(level.first(), end, |this| this.statement(level)))
            .inspect_err(|_| self.add(close))?;
        self.need(close, then)
    }

    /// The block of a function, a mixin or a selector, which ends at such a token instead.
    pub(super) fn body(&mut self, level: Level) -> Progress {
        let wanted = level.first().or(of(&[CloseBrace]));
        self.vital(|this| this.need(OpenBrace, wanted))?;
        while level.first().has(self.peek()) {
            self.before(wanted, |this| this.statement(level));
        }
        self.need(CloseBrace, END)
    }

    /// Parameters and a body.
    pub(super) fn function(&mut self, level: Level) -> Progress {
        self.vital(Self::parameters)?;
        self.body(level)
    }

    fn statement(&mut self, level: Level) {
        let (first, second) = (self.peek(), self.nth(1));
        let is_field = level == Level::Selection
            && TEXT.has(first)
            && !(AFTER_SELECTOR.has(second) || second == OpenBrace);
        if is_field || !SELECTOR.or(ATTRIBUTE).has(first) {
            self.or_failing(|this| {
                let mut is_known = false;
                this.construct(first, |this| {
                    this.tell_apart(first)?;
                    is_known = true;
                    this.known_statement(first, level)
                });
                is_known
            });
        } else {
            self.or_failing(|this| this.selection_block(level));
        }
    }

    /// Where several statements begin alike, all must fit up to the token that decides.
    fn tell_apart(&mut self, first: Kind) -> Progress {
        self.foresee(|this| {
            this.bump();
            match first {
                Variable | Word | String => this.indexers().is_ok() && ASSIGNMENT.has(this.peek()),
                AtInclude => this.eat(Word) && this.arguments(END).is_ok(),
                AtFor => {
                    let has_head = this.eat(Variable) && this.eat(From);
                    this.whole_expression();
                    has_head && matches!(this.peek(), To | Through)
                }
                AtUpdateConfig => {
                    this.closed_by(Comma, END).is_ok()
                        && TEXT.has(this.peek())
                        && matches!(this.nth(1), Comma | Colon)
                }
                AtDefineStage => {
                    let position = (this.nth(1), this.nth(2));
                    TEXT.has(this.peek())
                        && matches!(position, (Semicolon, _) | (Colon, AtGlobal | OpenBrace))
                }
                _ => true,
            }
        })
    }

    fn known_statement(&mut self, first: Kind, level: Level) -> Progress {
        self.bump();
        match first {
            AtIf => return self.branch(level),
            AtWhile => {}
            AtFor => self.range()?,
            AtEach => self.vital(Self::each_variables)?,
            AtFunction | AtMixin => {
                self.vital(|this| this.need(Word, of(&[OpenParen])))?;
                return self.function(if first == AtMixin {
                    Level::Selection
                } else {
                    Level::Function
                });
            }
            AtInclude => {
                self.need(Word, END)?;
                self.arguments(END)?;
                return if self.peek() == OpenBrace {
                    self.block(level, BRACES, END)
                } else {
                    Ok(())
                };
            }
            AtMixinSlot => return Ok(()),
            _ => {
                self.up_to_semicolon(first).inspect_err(|_| self.add(Semicolon))?;
                return self.need(Semicolon, END);
            }
        }
        self.expression(&[OpenBrace]);
        self.block(level, BRACES, END)
    }

    fn up_to_semicolon(&mut self, first: Kind) -> Progress {
        let end = of(&[Semicolon]);
        match first {
            AtDelete => return Ok(()),
            AtUse | AtPatch | AtDefineStage => {
                let then = if first == AtPatch { end.or(of(&[Comma])) } else { end };
                self.name(then);
                while first == AtPatch && self.eat(Comma) {
                    self.name(then);
                }
                let has_relations =
                    first == AtDefineStage && self.eat(Colon) && !self.eat(AtGlobal);
                return if has_relations { self.relations() } else { Ok(()) };
            }
            AtCreateConfig | AtUpdateConfig => self.vital(|this| this.config_keys(first))?,
            AtReturn | AtSet | AtMerge => {}
            _ => {
                self.indexers()?;
                if !ASSIGNMENT.has(self.peek()) {
                    return Err(Misfit(Colon));
                }
                self.bump();
            }
        }
        self.expression(&[Semicolon]);
        Ok(())
    }

    fn indexers(&mut self) -> Progress {
        while self.eat(OpenBracket) {
            if !self.eat(Star) {
                self.expression(&[CloseBracket]);
            }
            self.need(CloseBracket, END)?;
        }
        Ok(())
    }

    fn config_keys(&mut self, keyword: Kind) -> Progress {
        if keyword == AtUpdateConfig {
            self.closed_by(Comma, TEXT)?;
        }
        self.name(of(&[Comma]));
        if keyword == AtCreateConfig || self.peek() == Comma {
            self.need(Comma, TEXT)?;
            self.name(of(&[Colon]));
        }
        self.need(Colon, EXPRESSION)
    }

    fn relations(&mut self) -> Progress {
        let relation = |this: &mut Self| {
            this.construct(StageRelation, |this| {
                this.bump();
                this.name(of(&[Semicolon]));
                this.need(Semicolon, END)
            });
        };
        self.need(OpenBrace, END)?;
        self.repeat(of(&[AtBefore, AtAfter]), of(&[CloseBrace]), relation)
            .inspect_err(|_| self.add(CloseBrace))?;
        self.need(CloseBrace, of(&[Semicolon]))
    }

    /// What follows `@if` or `@else-if`.
    fn branch(&mut self, level: Level) -> Progress {
        let then = of(&[AtElse, AtElseIf]).or(END);
        loop {
            self.expression(&[OpenBrace]);
            self.block(level, BRACES, then)?;
            if !self.eat(AtElseIf) {
                return if self.eat(AtElse) { self.block(level, BRACES, END) } else { Ok(()) };
            }
        }
    }

    fn range(&mut self) -> Progress {
        self.need(Variable, END)?;
        self.need(From, END)?;
        self.whole_expression();
        if self.eat(To) { Ok(()) } else { self.need(Through, END) }
    }

    fn each_variables(&mut self) -> Progress {
        self.reach(of(&[Variable]))?;
        if !matches!(self.nth(1), Comma | In) {
            return Err(Misfit(Variable));
        }
        self.bump();
        if self.eat(Comma) {
            // The game would make up a name for a variable that is missing.
            self.need(Variable, of(&[]))?;
        }
        self.need(In, EXPRESSION)
    }
}
