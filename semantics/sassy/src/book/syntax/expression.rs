//! Expressions.

use lockstep_kernel::with_stack;
use lockstep_rules::Term;

use super::Translation;
use crate::book::{spelt, text};
use crate::resolve::body::{Call, Expr, ExprId, Literal, Operator, PrefixOperator, Site};

impl Translation<'_, '_, '_> {
    pub(super) fn expression(&mut self, id: ExprId) -> Term {
        with_stack(|| self.form(&self.body.exprs[id], Site::Expr(id)))
    }

    pub(super) fn expressions(&mut self, all: &[ExprId]) -> Term {
        all.iter().map(|it| self.expression(*it)).collect()
    }

    pub(super) fn optional(&mut self, id: Option<ExprId>) -> Term {
        let term = id.map(|it| self.expression(it));
        self.or_nothing(term)
    }

    fn form(&mut self, expr: &Expr, at: Site) -> Term {
        match expr {
            Expr::Literal(literal) => {
                let value = self.literal(literal);
                self.node("constant", [value], at)
            }
            Expr::Variable(variable) => self.node("variable", [self.name(*variable)], at),
            Expr::Value(_) => self.node("variable", [spelt("value")], at),
            Expr::Local { name, .. } => {
                let name = self.or_nothing(name.as_ref().map(|it| text(it.units())));
                self.node("local", [name], at)
            }
            Expr::Interpolation(pieces) => {
                let operation = self.node("interpolation", [], at);
                self.strict(operation, pieces, at)
            }
            Expr::Spelled(spellings, inner) => {
                let profile = self.builder.profile();
                match spellings.iter().all(|(deviation, side)| profile.allows(deviation, *side)) {
                    true => self.over("spelled", [*inner], at),
                    false => self.node("invalid", [], at),
                }
            }
            Expr::Invalid(_) => self.node("invalid", [], at),
            Expr::List(items) => {
                let operation = self.node("make-list", [], at);
                self.strict(operation, items, at)
            }
            Expr::Dictionary { keys, values } => {
                let entries = keys.iter().zip(values);
                let entries = entries
                    .map(|(key, value)| Term::tuple([text(key.units()), self.expression(*value)]))
                    .collect();
                self.node("braces", [entries], at)
            }
            Expr::Closure(function) => {
                let parts = self.function(*function);
                self.node("lambda", parts, at)
            }
            Expr::Call(call) => {
                let parts = self.call(call);
                self.node("call", parts, at)
            }
            Expr::MemberCall(call) => {
                let [name, labels, operands] = self.call(call);
                let operation = self.node("member-call", [name, labels], at);
                self.node("strict", [operation, operands], at)
            }
            Expr::Prefix(operator, operand) => {
                let sign = match operator {
                    PrefixOperator::Plus => "plus",
                    PrefixOperator::Minus => "minus",
                    PrefixOperator::Not => "negation",
                };
                let parts = [self.atom(sign), self.expression(*operand)];
                self.node("prefix", parts, at)
            }
            Expr::Binary(operator, left, right) => {
                let parts =
                    [self.operator(*operator), self.expression(*left), self.expression(*right)];
                self.node("binary", parts, at)
            }
            Expr::Logical(connective, left, right) => {
                let connective = self.atom(&connective.to_string());
                let parts = [connective, self.expression(*left), self.expression(*right)];
                self.node("logic", parts, at)
            }
            &Expr::Conditional { condition, then, otherwise } => {
                self.over("conditional", [condition, then, otherwise], at)
            }
            Expr::Installed(id) => self.over("mod-id", [*id], at),
            Expr::RequirementGroup(inner) => self.over("group", [*inner], at),
            &Expr::Negations { manual, shipped } => self.over("negations", [manual, shipped], at),
        }
    }

    /// A constructor whose arguments are all expressions.
    pub(super) fn over<const N: usize>(&mut self, name: &str, all: [ExprId; N], at: Site) -> Term {
        let arguments = all.map(|it| self.expression(it));
        self.node(name, arguments, at)
    }

    pub(super) fn strict(&mut self, operation: Term, operands: &[ExprId], at: Site) -> Term {
        let operands = self.expressions(operands);
        self.node("strict", [operation, operands], at)
    }

    /// Its name, the labels of its arguments, and their expressions.
    pub(super) fn call(&mut self, call: &Call) -> [Term; 3] {
        let arguments = call.arguments.iter();
        [
            spelt(&call.name),
            arguments
                .clone()
                .map(|(name, _)| self.or_nothing(name.as_deref().map(spelt)))
                .collect(),
            arguments.map(|(_, value)| self.expression(*value)).collect(),
        ]
    }

    fn literal(&mut self, literal: &Literal) -> Term {
        match literal {
            Literal::Null => self.atom("null"),
            Literal::Boolean(truth) => Term::Bool(*truth),
            Literal::Integer(integer) => Term::Int(*integer),
            Literal::Real(real) => Term::Real(*real),
            Literal::String(string) => text(string.units()),
            Literal::Deletion => self.atom("deletion"),
        }
    }

    pub(super) fn operator(&mut self, operator: Operator) -> Term {
        self.atom(match operator {
            Operator::Multiply => "multiply",
            Operator::Divide => "divide",
            Operator::Remainder => "remainder",
            Operator::Add => "add",
            Operator::Subtract => "subtract",
            Operator::Greater => "greater",
            Operator::Less => "less",
            Operator::GreaterOrEqual => "at-least",
            Operator::LessOrEqual => "at-most",
            Operator::Equal => "equals",
            Operator::NotEqual => "differs",
            Operator::Subscript => "subscript",
        })
    }
}
