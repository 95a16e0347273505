//! Atoms, and the members, brackets and arguments that follow them.

use super::{Context, Grammar, Kind, Shape};

impl Grammar<'_> {
    pub(super) fn operand(&mut self, context: Context) -> Shape {
        let mark = self.parser.mark();
        let mut shape = self.atom();
        loop {
            let kind = match self.parser.peek() {
                Kind::Dot => self.member(),
                Kind::LeftSquare if self.is_attached() => self.nested(|it| it.brackets(context)),
                Kind::LeftRound
                    if shape == Shape::Place
                        && (context == Context::Value || self.is_attached()) =>
                {
                    self.node(Kind::Arguments, Self::arguments);
                    Kind::Call
                }
                _ => return shape,
            };
            self.parser.wrap(mark, kind);
            shape = match kind {
                Kind::Member | Kind::Element => Shape::Place,
                _ => Shape::Computed,
            };
        }
    }

    fn member(&mut self) -> Kind {
        self.bump_and_continue();
        self.parser.expect(Kind::Identifier);
        Kind::Member
    }

    fn brackets(&mut self, context: Context) -> Kind {
        self.bump_and_continue();
        if !self.parser.at(Kind::Colon) {
            self.expression();
        }
        let mut kind = if context == Context::Statement { Kind::Element } else { Kind::Index };
        if self.parser.at(Kind::Colon) {
            kind = Kind::Slice;
            self.bump_and_continue();
            if !self.parser.at(Kind::RightSquare) {
                self.expression();
            }
        }
        self.parser.expect(Kind::RightSquare);
        kind
    }

    fn arguments(&mut self) {
        self.parser.bump();
        if !self.parser.at(Kind::RightRound) {
            self.continuation();
            self.expressions();
        }
        self.parser.expect(Kind::RightRound);
    }

    fn atom(&mut self) -> Shape {
        let (kind, shape) = match self.parser.peek() {
            Kind::Identifier => (Kind::Name, Shape::Place),
            Kind::Number | Kind::True | Kind::False => (Kind::Literal, Shape::Number),
            Kind::String => (Kind::Literal, Shape::String),
            Kind::Null => (Kind::Literal, Shape::Null),
            Kind::LeftRound => return self.node(Kind::Parenthesised, Self::parenthesised),
            Kind::LeftSquare => return self.node(Kind::List, Self::list),
            Kind::LeftCurly => return self.node(Kind::Map, Self::map),
            _ => {
                self.unexpected("an expression");
                return Shape::Computed;
            }
        };
        if self.parser.at(Kind::Number) && self.parser.text().ends_with('e') {
            self.parser.error(self.parser.range(), "this number's exponent has no digits");
        }
        self.parser.node(kind, |parser| parser.bump());
        shape
    }

    fn parenthesised(&mut self) -> Shape {
        self.bump_and_continue();
        let shape = self.expression();
        self.parser.expect(Kind::RightRound);
        if shape == Shape::Place { Shape::Computed } else { shape }
    }

    fn list(&mut self) -> Shape {
        self.collection(Kind::RightSquare, |grammar| {
            grammar.expression();
        })
    }

    fn map(&mut self) -> Shape {
        self.collection(Kind::RightCurly, |grammar| {
            grammar.node(Kind::Entry, |grammar| {
                grammar.expression();
                grammar.parser.expect(Kind::Colon);
                grammar.continuation();
                grammar.expression();
            });
        })
    }

    /// A line may end after the opening bracket or a comma, but not after an item.
    fn collection(&mut self, closer: Kind, item: fn(&mut Self)) -> Shape {
        self.bump_and_continue();
        while !self.parser.at(closer) {
            item(self);
            if !self.parser.at(Kind::Comma) {
                break;
            }
            self.bump_and_continue();
        }
        self.parser.expect(closer);
        Shape::Computed
    }
}
