//! Lowering expressions.

use lockstep_kernel::with_stack;

use super::Lowering;
use crate::resolve::body::{
    Call, Connective, Expr, ExprId, Indexer, Literal, Operator, PrefixOperator, Site,
};
use crate::syntax::Parts;
use crate::syntax::literal::{self, Number};
use crate::syntax::{self, Kind, Node, Token};
use crate::value::Name;

/// The operator of a binary expression or of a compound assignment.
pub(super) fn operator(kind: Kind) -> Option<Operator> {
    Some(match kind {
        Kind::Star | Kind::StarColon => Operator::Multiply,
        Kind::Slash | Kind::SlashColon => Operator::Divide,
        Kind::Percent => Operator::Remainder,
        Kind::Plus | Kind::PlusColon => Operator::Add,
        Kind::Minus | Kind::MinusColon => Operator::Subtract,
        Kind::Greater => Operator::Greater,
        Kind::Less => Operator::Less,
        Kind::GreaterEqual => Operator::GreaterOrEqual,
        Kind::LessEqual => Operator::LessOrEqual,
        Kind::Equal => Operator::Equal,
        Kind::NotEqual => Operator::NotEqual,
        Kind::OpenBracket => Operator::Subscript,
        _ => return None,
    })
}

pub(super) fn hole() -> Expr {
    Expr::Invalid("a syntax error has left nothing to run here".into())
}

impl Lowering {
    pub(super) fn expression(&mut self, node: &Node) -> ExprId {
        with_stack(|| match (node.kind(), node.code().next()) {
            (Kind::Parenthesised, _) => self.operands::<1>(node)[0],
            (Kind::Literal, Some(token)) if matches!(token.kind(), Kind::String | Kind::Word) => {
                self.string(token.text(), token.text_range())
            }
            (kind, Some(token)) => {
                let expr = self.compound(kind, node, token);
                let id = self.add(expr, node.text_range());
                if matches!(kind, Kind::Call | Kind::MemberCall) {
                    self.note_callee(Site::Expr(id), node);
                }
                id
            }
            (_, None) => self.add(hole(), node.text_range()),
        })
    }

    pub(super) fn expression_or_hole(&mut self, node: Option<Node>, parent: &Node) -> ExprId {
        match node {
            Some(node) => self.expression(&node),
            None => self.add(hole(), parent.text_range()),
        }
    }

    /// The first `N` expressions under `node`.
    pub(super) fn operands<const N: usize>(&mut self, node: &Node) -> [ExprId; N] {
        let mut operands = syntax::expressions(node);
        std::array::from_fn(|_| self.expression_or_hole(operands.next(), node))
    }

    pub(super) fn all_operands(&mut self, node: &Node) -> Box<[ExprId]> {
        syntax::expressions(node).map(|operand| self.expression(&operand)).collect()
    }

    pub(super) fn indexer(&mut self, node: &Node) -> Indexer {
        match node.token(Kind::Star) {
            Some(_) => Indexer::Every,
            None => Indexer::One(self.operands::<1>(node)[0]),
        }
    }

    fn compound(&mut self, kind: Kind, node: &Node, first: Token) -> Expr {
        match kind {
            Kind::Literal => constant(&first).map_or_else(hole, Expr::Literal),
            Kind::VariableReference if first.text() == "$value" && !self.updates.is_empty() => {
                Expr::Value(self.value_chain(first.text_range()))
            }
            Kind::VariableReference => Expr::Variable(self.variable(Some(first), node)),
            Kind::LocalReference => {
                let name = Some(&first.text()[2..]).filter(|name| !name.starts_with(['"', '\'']));
                let current = self.mention("current".into(), first.text_range());
                Expr::Local { current, name: name.map(Into::into) }
            }
            Kind::List => Expr::List(self.all_operands(node)),
            Kind::Dictionary => self.dictionary(node),
            Kind::Closure => Expr::Closure(self.function(node)),
            Kind::Call => Expr::Call(self.call(node)),
            Kind::MemberCall => Expr::MemberCall(self.call(node)),
            Kind::Prefix => {
                let operator = match first.kind() {
                    Kind::Plus => PrefixOperator::Plus,
                    Kind::Minus => PrefixOperator::Minus,
                    _ => PrefixOperator::Not,
                };
                Expr::Prefix(operator, self.operands::<1>(node)[0])
            }
            Kind::Conditional => {
                let [then, condition, otherwise] = self.operands(node);
                Expr::Conditional { condition, then, otherwise }
            }
            _ => {
                let [left, right] = self.operands(node);
                match (operator(first.kind()), first.kind()) {
                    (Some(operator), _) => Expr::Binary(operator, left, right),
                    (None, Kind::And) => Expr::Logical(Connective::And, left, right),
                    (None, _) => Expr::Logical(Connective::Or, left, right),
                }
            }
        }
    }

    fn dictionary(&mut self, node: &Node) -> Expr {
        let entries = node.children_of(Kind::Entry).filter_map(|entry| {
            let key = entry.code().next()?;
            Some((literal::units(key.text()).into(), self.labelled(&entry, Some(&key))))
        });
        let (keys, values): (Vec<_>, Vec<_>) = entries.unzip();
        Expr::Dictionary { keys: keys.into(), values: values.into() }
    }

    pub(super) fn call(&mut self, node: &Node) -> Call {
        let name = node.token(Kind::Word).map(|token| token.text().into());
        let mut arguments = Vec::new();
        if node.kind() == Kind::MemberCall {
            arguments.push((None, self.operands::<1>(node)[0]));
        }
        arguments.extend(self.arguments(node));
        Call { name: name.unwrap_or_default(), arguments: arguments.into() }
    }

    pub(super) fn arguments(&mut self, node: &Node) -> Vec<(Option<Name>, ExprId)> {
        let list = node.child(Kind::Arguments);
        let arguments = list.iter().flat_map(|list| list.children_of(Kind::Argument));
        arguments
            .map(|argument| {
                let name = argument.token(Kind::Variable);
                let value = self.labelled(&argument, name.as_ref());
                (name.map(|name| name.text()[1..].into()), value)
            })
            .collect()
    }

    /// The value of an entry or an argument.
    fn labelled(&mut self, node: &Node, label: Option<&Token>) -> ExprId {
        let [value] = self.operands(node);
        if let Some(label) = label {
            self.map.labels.insert(value, self.locate(label.text_range()));
        }
        value
    }

    pub(super) fn note_callee(&mut self, site: Site, node: &Node) {
        if let Some(token) = node.token(Kind::Word) {
            self.map.callees.insert(site, self.locate(token.text_range()));
        }
        if let Some(list) = node.child(Kind::Arguments) {
            self.map.arguments.insert(site, self.locate(list.text_range()));
        }
    }
}

fn constant(token: &Token) -> Option<Literal> {
    Some(match token.kind() {
        Kind::Number => match literal::number(token.text())? {
            Number::Integer(integer) => Literal::Integer(integer),
            Number::Real(real) => Literal::Real(real),
        },
        Kind::True => Literal::Boolean(true),
        Kind::False => Literal::Boolean(false),
        Kind::AtDelete => Literal::Deletion,
        _ => Literal::Null,
    })
}
