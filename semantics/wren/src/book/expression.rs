//! Expressions.

use lockstep_rules::Term;
use rowan::NodeOrToken;

use super::{Reader, bytes, word};
use crate::resolve::body::Literal;
use crate::resolve::literal_value;
use crate::syntax::{Kind, Node, Parts, Token};

impl Reader<'_, '_> {
    pub(super) fn expression(&mut self, node: &Node) -> Term {
        let first = node.code().next();
        let (constructor, parts) = match node.kind() {
            Kind::Group => return self.nth(node, 0),
            Kind::Literal => ("constant", vec![self.literal(first)]),
            Kind::ThisExpression => ("this", Vec::new()),
            Kind::Variable => ("name", vec![word(first)]),
            Kind::Assignment => self.assignment(node),
            Kind::List => ("strict", vec![self.atom("make-list"), self.terms(node)]),
            Kind::Map => {
                let halves = node.children().flat_map(|entry| entry.children());
                ("strict", vec![self.atom("make-map"), halves.map(|it| self.term(&it)).collect()])
            }
            Kind::Interpolation => ("strict", vec![self.atom("interpolate"), self.pieces(node)]),
            Kind::Conditional => ("conditional", [0, 1, 2].map(|it| self.nth(node, it)).into()),
            Kind::Infix if node.has(Kind::AmpAmp) || node.has(Kind::PipePipe) => {
                let connective = self.atom(if node.has(Kind::AmpAmp) { "and" } else { "or" });
                ("logic", vec![connective, self.nth(node, 0), self.nth(node, 1)])
            }
            Kind::Prefix | Kind::Infix => {
                let shape = self.atom(if node.kind() == Kind::Infix { "called" } else { "getter" });
                let receiver = self.nth(node, 0);
                let arguments = node.children().skip(1).map(|it| self.term(&it)).collect();
                ("message", vec![receiver, shape, word(first), arguments])
            }
            _ => ("message", self.message(node, None)),
        };
        self.node(constructor, parts, node)
    }

    pub(super) fn literal(&mut self, token: Option<Token>) -> Term {
        match token.as_ref().map_or(Literal::Null, literal_value) {
            Literal::Null => self.atom("null"),
            Literal::Bool(truth) => truth.into(),
            Literal::Num(number) => Term::Real(number),
            Literal::String(text) => bytes(text),
        }
    }

    fn pieces(&mut self, node: &Node) -> Term {
        let piece = |part| match part {
            NodeOrToken::Node(inner) => Some(self.term(&inner)),
            NodeOrToken::Token(text) => {
                let text = Some(self.literal(Some(text))).filter(|it| *it != bytes(""))?;
                Some(self.node("constant", [text], node))
            }
        };
        node.elements().filter_map(piece).collect()
    }

    fn assignment(&mut self, node: &Node) -> (&'static str, Vec<Term>) {
        match node.first_child() {
            Some(target) if target.kind() != Kind::Variable => {
                ("message", self.message(&target, Some(node)))
            }
            target => {
                let name = word(target.and_then(|it| it.code().next()));
                let ends_line = node.children_with_tokens().any(|it| it.kind() == Kind::Newline);
                ("assignment", vec![name, self.nth(node, 1), ends_line.into()])
            }
        }
    }

    /// The parts of a send or a subscript; of its setter, if it is the target of `assignment`.
    fn message(&mut self, node: &Node, assignment: Option<&Node>) -> Vec<Term> {
        let receiver = match node.kind() {
            Kind::SuperSend => self.atom("parent"),
            Kind::Send if !node.has(Kind::Dot) => self.atom("implied"),
            Kind::New => {
                let class = self.nth(node, 0);
                self.node("new", [class], node)
            }
            _ => self.nth(node, 0),
        };
        let (list, block) = (node.child(Kind::Arguments), node.part(Kind::is_block));
        let shape = match (node.kind(), assignment) {
            (Kind::Subscript, None) => "subscript",
            (Kind::Subscript, Some(_)) => "subscript-setter",
            (_, Some(_)) => "setter",
            (Kind::Send | Kind::SuperSend, _) if list.is_none() && block.is_none() => "getter",
            _ => "called",
        };
        let mut arguments =
            Vec::from_iter(list.iter().flat_map(Node::children).map(|it| self.term(&it)));
        if let Some(block) = block {
            let parts = [self.parameters(&block), self.body(&block)];
            arguments.push(self.node("function", parts, &block));
        }
        arguments.extend(assignment.map(|it| self.nth(it, 1)));
        vec![receiver, self.atom(shape), word(node.token(Kind::Name)), Term::from_iter(arguments)]
    }
}
