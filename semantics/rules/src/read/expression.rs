//! Expressions and patterns.

use super::lexer::{Kind, Token, unquoted};
use super::parser::{Parsed, Parser};
use super::tree::{Expr, Form, Operator};
use crate::page::Span;

/// How tightly `is` and `defined` bind.
const TEST: u8 = 4;
const PREFIX: u8 = 8;

impl Operator {
    /// How tightly it binds, and what its right operand must bind at least as tightly as.
    fn powers(self) -> (u8, u8) {
        use Operator::*;
        match self {
            Else => (1, 1),
            Or => (2, 3),
            And => (3, 4),
            Equal | Unequal | Less | AtMost | Greater | AtLeast | Member | NotMember => (TEST, 5),
            Cons | Join => (5, 5),
            Add | Subtract => (6, 7),
            Multiply | Divide | Remainder => (7, PREFIX),
        }
    }
}

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Parsed<Expr<'a>> {
        self.binding_at_least(0)
    }

    fn since(&self, start: Span, form: Form<'a>) -> Expr<'a> {
        Expr { span: start.to(self.last()), form: Box::new(form) }
    }

    fn binding_at_least(&mut self, least: u8) -> Parsed<Expr<'a>> {
        let (depth, start) = (self.depth, self.nth(0).span);
        self.deepen()?;
        let mut left = self.operand()?;
        loop {
            let operator = self.nth(0).text.parse::<Operator>().ok();
            let form = if self.eat_touching("[") {
                self.subscript(left)?
            } else if let Some(operator) = operator.filter(|it| it.powers().0 >= least) {
                self.take();
                Form::Binary(operator, left, self.binding_at_least(operator.powers().1)?)
            } else if least <= TEST && ["is", "defined", "undefined"].iter().any(|it| self.at(it)) {
                self.test(left)?
            } else {
                self.depth = depth;
                return Ok(left);
            };
            left = self.since(start, form);
            self.deepen()?;
        }
    }

    fn test(&mut self, subject: Expr<'a>) -> Parsed<Form<'a>> {
        let (start, keyword) = (subject.span, self.take().text);
        let is_negated = keyword == "undefined" || (keyword == "is" && self.eat("not"));
        let test = match keyword {
            "is" => Form::Is(subject, self.word("a sort or a constructor")?),
            _ => Form::Defined(subject),
        };
        Ok(if is_negated { Form::Not(self.since(start, test)) } else { test })
    }

    fn subscript(&mut self, whole: Expr<'a>) -> Parsed<Form<'a>> {
        let first = (!self.at("..")).then(|| self.expression()).transpose()?;
        let form = match first {
            Some(key) if self.eat("↦") => Form::Update(whole, key, self.expression()?),
            Some(key) if !self.at("..") => Form::Index(whole, key),
            from => {
                self.expect("..")?;
                Form::Slice(whole, from, (!self.at("]")).then(|| self.expression()).transpose()?)
            }
        };
        self.expect("]").map(|()| form)
    }

    fn operand(&mut self) -> Parsed<Expr<'a>> {
        let Token { kind, text, span } = self.nth(0);
        let form = match kind {
            Kind::Name => {
                let name = self.word("a name")?;
                let has_arguments = self.eat_touching("(");
                let arguments = has_arguments.then(|| self.parts(")", Self::expression));
                Form::Name(name, arguments.transpose()?.unwrap_or_default())
            }
            Kind::Number => number(self.take())?,
            Kind::Text => Form::Text(unquoted(self.take().text).or_else(|it| span.mistake(it))?),
            _ if text == "⟨" => Form::State(self.state()?),
            _ if self.eat("_") => Form::Wildcard,
            _ if self.eat("true") || self.eat("false") => Form::Bool(text == "true"),
            _ if self.eat("ε") => Form::List(Vec::new()),
            _ if self.eat("¬") => Form::Not(self.binding_at_least(PREFIX)?),
            _ if self.eat("-") => {
                let operand = self.binding_at_least(PREFIX)?;
                match *operand.form {
                    Form::Int(it) => Form::Int(it.wrapping_neg()),
                    Form::Real(it) => Form::Real(-it),
                    _ => Form::Negate(operand),
                }
            }
            _ if self.eat("[") => self.list()?,
            _ if self.eat("{") => Form::Map(self.parts("}", Self::entry)?),
            _ if self.eat("(") => match <[_; 1]>::try_from(self.parts(")", Self::expression)?) {
                Ok([inner]) => *inner.form,
                Err(parts) => Form::Tuple(parts),
            },
            _ => return self.expected("an expression"),
        };
        Ok(self.since(span, form))
    }

    fn list(&mut self) -> Parsed<Form<'a>> {
        let first = self.expression()?;
        if self.eat("|") {
            let conditions = self.conditions()?;
            return self.expect("]").map(|()| Form::Comprehension(first, conditions));
        }
        if !self.eat(",") && !self.at("]") {
            return self.expected("`,`, `|` or `]`");
        }
        Ok(Form::List([first].into_iter().chain(self.parts("]", Self::expression)?).collect()))
    }

    fn entry(&mut self) -> Parsed<(Expr<'a>, Expr<'a>)> {
        let key = self.expression()?;
        self.expect("↦")?;
        Ok((key, self.expression()?))
    }
}

fn number<'a>(Token { text, span, .. }: Token<'_>) -> Parsed<Form<'a>> {
    let number = match text.strip_prefix("0x") {
        Some(digits) => i64::from_str_radix(digits, 16).ok().map(Form::Int),
        None if text.contains(['.', 'e']) => text.parse().ok().map(Form::Real),
        None => text.parse().ok().map(Form::Int),
    };
    number.map_or_else(|| span.mistake(format!("`{text}` is no `int` and no `real`")), Ok)
}
