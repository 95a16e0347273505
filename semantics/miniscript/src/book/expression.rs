//! The abstract syntax of expressions.

use lockstep_kernel::with_stack;
use lockstep_rules::Term;

use super::Reader;
use crate::syntax::{Kind, Node, Parts, Token};
use crate::value::number;

impl Reader<'_, '_> {
    pub(super) fn child(&mut self, parent: &Node, position: usize) -> Term {
        self.part(parent.children().nth(position), parent)
    }

    /// The children of `parent`, as a list.
    pub(super) fn all(&mut self, parent: Option<Node>) -> Term {
        parent.iter().flat_map(Node::children).map(|it| self.part(Some(it.clone()), &it)).collect()
    }

    /// A part of `parent`. One that is left out is `null`.
    fn part(&mut self, node: Option<Node>, parent: &Node) -> Term {
        node.and_then(|it| with_stack(|| self.expression(&it))).unwrap_or_else(|| {
            let null = self.atom("null");
            self.node("literal", [null], parent)
        })
    }

    fn expression(&mut self, node: &Node) -> Option<Term> {
        let (name, parts) = match node.kind() {
            Kind::Literal => ("literal", vec![self.literal(&node.code().next()?)]),
            Kind::List => ("list-of", vec![self.all(Some(node.clone()))]),
            Kind::Map => {
                let entry = |it| Term::tuple([self.child(&it, 0), self.child(&it, 1)]);
                ("map-of", vec![node.children().map(entry).collect()])
            }
            Kind::FunctionHead => {
                let [number, body] = self.body.take()?;
                ("function-of", vec![number, self.parameters(node), body])
            }
            Kind::Name => ("variable", self.name(node).into()),
            Kind::Member => {
                let [name, line] = self.name(node);
                ("dot", vec![self.child(node, 0), name, line])
            }
            Kind::Element => {
                let line = self.line(node.text_range().start());
                ("bracket", vec![self.child(node, 0), self.child(node, 1), line])
            }
            Kind::Call => ("invocation", vec![self.child(node, 0), self.all(node.last_child())]),
            Kind::Reference => ("reference", vec![self.child(node, 0)]),
            Kind::Parenthesised => ("group", vec![self.child(node, 0)]),
            Kind::Index => ("subscript", vec![self.child(node, 0), self.child(node, 1)]),
            Kind::Slice => ("section", self.section(node)?),
            Kind::Prefix => match node.code().next()?.kind() {
                Kind::Not => ("inversion", vec![self.child(node, 0)]),
                Kind::New => ("instance", vec![self.child(node, 0)]),
                _ => ("negation", vec![self.child(node, 0)]),
            },
            Kind::Comparison if node.children().count() > 2 => ("chain", self.chain(node)),
            Kind::Binary | Kind::Comparison => {
                let (sign, left, right) =
                    (node.code().next()?, self.child(node, 0), self.child(node, 1));
                match sign.kind() {
                    Kind::Isa => ("kinship", vec![left, right]),
                    Kind::And | Kind::Or => ("logical", vec![self.atom(sign.text()), left, right]),
                    _ => ("binary", vec![self.operator(sign.text()), left, right]),
                }
            }
            _ => return None,
        };
        Some(self.node(name, parts, node))
    }

    fn literal(&mut self, word: &Token) -> Term {
        let text = word.text();
        match word.kind() {
            Kind::Number => Term::Real(number::read(text)),
            Kind::True => Term::Real(1.0),
            Kind::False => Term::Real(0.0),
            Kind::String => text[1..text.len() - 1].replace("\"\"", "\"").as_str().into(),
            _ => self.atom("null"),
        }
    }

    fn parameters(&mut self, head: &Node) -> Term {
        let parameter = |node| {
            let [name, _] = self.name(&node);
            Term::tuple([name, self.child(&node, 0)])
        };
        head.first_child().iter().flat_map(Node::children).map(parameter).collect()
    }

    fn section(&mut self, node: &Node) -> Option<Vec<Term>> {
        let colon = node.code().find(|word| word.kind() == Kind::Colon)?.text_range().start();
        let from = node.children().skip(1).find(|it| it.text_range().start() < colon);
        let to = node.children().find(|it| it.text_range().start() > colon);
        Some(vec![self.child(node, 0), self.part(from, node), self.part(to, node)])
    }

    fn chain(&mut self, node: &Node) -> Vec<Term> {
        let first = self.child(node, 0);
        let signs = node.code().filter(|word| word.kind() == Kind::Comparator);
        let links = signs.zip(node.children().skip(1)).map(|(sign, operand)| {
            Term::tuple([self.operator(sign.text()), self.part(Some(operand), node)])
        });
        vec![first, links.collect()]
    }
}
