//! Operators and function heads.

use super::{Context, DEFAULT_NOT_LITERAL, Grammar, Kind, MISPLACED_FUNCTION, Shape};

/// The levels of precedence, loosest first. An operand is always of the next level, so a prefix
/// operator cannot be repeated.
#[derive(Clone, Copy, PartialEq, Eq, strum::FromRepr)]
pub(super) enum Level {
    Or,
    And,
    Not,
    Isa,
    Comparison,
    Sum,
    Product,
    Negation,
    New,
    Power,
    Reference,
    Operand,
}

impl Level {
    fn tighter(self) -> Self {
        Self::from_repr(self as usize + 1).unwrap_or(self)
    }
}

impl Grammar<'_> {
    pub(super) fn expression(&mut self) -> Shape {
        if self.parser.at(Kind::Function) {
            self.node(Kind::FunctionHead, Self::function_head);
            return Shape::Computed;
        }
        self.operation(Level::Or, Context::Value)
    }

    /// One or more expressions with commas between them.
    pub(super) fn expressions(&mut self) {
        self.expression();
        while self.parser.at(Kind::Comma) {
            self.bump_and_continue();
            self.expression();
        }
    }

    pub(super) fn operation(&mut self, level: Level, context: Context) -> Shape {
        match (level, self.parser.peek()) {
            (Level::Operand, _) => self.operand(context),
            (Level::Not, Kind::Not) | (Level::Negation, Kind::Minus) | (Level::New, Kind::New) => {
                match self.prefixed(Kind::Prefix, level, Context::Value) {
                    Shape::Number if level == Level::Negation => Shape::Number,
                    _ => Shape::Computed,
                }
            }
            (Level::Reference, Kind::At) => {
                let context = if context == Context::Value { Context::Reference } else { context };
                self.prefixed(Kind::Reference, level, context)
            }
            _ => self.infix(level, context),
        }
    }

    fn prefixed(&mut self, kind: Kind, level: Level, context: Context) -> Shape {
        self.node(kind, |grammar| {
            grammar.bump_and_continue();
            grammar.operation(level.tighter(), context)
        })
    }

    fn infix(&mut self, level: Level, context: Context) -> Shape {
        let mark = self.parser.mark();
        let mut shape = self.operation(level.tighter(), context);
        while self.at_operator(level, context) {
            self.bump_and_continue();
            self.operation(level.tighter(), Context::Value);
            shape = Shape::Computed;
            match level {
                Level::Comparison if self.parser.at(Kind::Comparator) => {}
                Level::Comparison => self.parser.wrap(mark, Kind::Comparison),
                _ => self.parser.wrap(mark, Kind::Binary),
            }
            if level == Level::Isa {
                break;
            }
        }
        shape
    }

    fn at_operator(&self, level: Level, context: Context) -> bool {
        match (level, self.parser.peek()) {
            (Level::Sum, Kind::Minus) => context != Context::Statement || !self.at_negative(),
            (Level::Or, Kind::Or)
            | (Level::And, Kind::And)
            | (Level::Isa, Kind::Isa)
            | (Level::Comparison, Kind::Comparator)
            | (Level::Sum, Kind::Plus)
            | (Level::Product, Kind::Multiplier)
            | (Level::Power, Kind::Caret) => true,
            _ => false,
        }
    }

    /// Whether this `-` has a space before it and none after, as in `print -1`.
    fn at_negative(&self) -> bool {
        let after = &self.parser.source()[self.parser.range().end().into()..];
        !self.is_attached() && !after.starts_with([' ', '\t'])
    }

    fn function_head(&mut self) {
        let keyword = self.parser.range();
        if self.pending_function.replace(keyword).is_some() {
            self.reject(MISPLACED_FUNCTION, keyword, "a statement can begin only one function");
        }
        self.parser.bump();
        if !self.at_line_end() {
            self.node(Kind::Parameters, Self::parameters);
        }
    }

    fn parameters(&mut self) {
        if !self.parser.expect(Kind::LeftRound) {
            return;
        }
        while self.parser.at(Kind::Identifier) {
            self.node(Kind::Parameter, Self::parameter);
            if !self.parser.eat(Kind::Comma) {
                break;
            }
        }
        self.parser.expect(Kind::RightRound);
    }

    fn parameter(&mut self) {
        self.parser.bump();
        if self.parser.eat(Kind::Equals) {
            let first = self.parser.range();
            if matches!(self.expression(), Shape::Place | Shape::Computed) {
                let message = "a default must be a number, a string or `null`";
                self.reject(DEFAULT_NOT_LITERAL, self.since(first), message);
            }
        }
    }
}
