//! The abstract syntax of sequences, blocks and collections.

use std::iter::Peekable;

use lockstep_kernel::with_stack;
use lockstep_rules::Term;

use super::Reader;
use crate::syntax::{self, Element, Kind, Node, Parts, Token};

impl Reader<'_, '_> {
    /// The sequence directly under a node, or an empty one.
    pub(super) fn sequence_in(&mut self, parent: &Node) -> Term {
        parent.child(Kind::Sequence).map_or(Term::from_iter([]), |it| self.sequence(&it))
    }

    fn sequence(&mut self, node: &Node) -> Term {
        let (mut rest, mut items) = (syntax::items(node).peekable(), Vec::new());
        while let Some(item) = rest.next() {
            items.push(match item {
                Element::Node(node) => with_stack(|| self.construct(&node)),
                Element::Token(token) => self.token(token, &mut rest),
            });
        }
        items.into_iter().collect()
    }

    fn token(&mut self, token: Token, rest: &mut Peekable<impl Iterator<Item = Element>>) -> Term {
        let (kind, range, text) = (token.kind(), token.text_range(), token.text());
        let (name, part) = match kind {
            Kind::Space => ("white", Some(text.into())),
            Kind::Hint => ("hint", None),
            Kind::Sink => ("sink", None),
            Kind::Colon | Kind::Semicolon => ("punctuation", Some(text.into())),
            Kind::String => ("string", Some(syntax::unquoted(text).as_str().into())),
            Kind::Integer => ("whole", Some(text.into())),
            Kind::Float => ("fractional", Some(text.into())),
            Kind::True | Kind::False => ("boolean", Some((kind == Kind::True).into())),
            Kind::Nothing => ("void", None),
            Kind::PipeValue => return self.name(&token, None),
            Kind::Minus => {
                rest.next_if(|it| it.kind() == Kind::Space);
                let space = syntax::space_after(&token);
                ("dash", Some(space.as_ref().map_or("", Token::text).into()))
            }
            Kind::Neg | Kind::Not => ("prefix", Some(self.operator(text))),
            _ if kind.is_operator() => ("infix", Some(self.operator(text))),
            _ => {
                let next = || rest.next_if(|it| it.kind().continues_word())?.into_token();
                let (text, range) = syntax::word(token, next);
                let name = if kind == Kind::Escape { "escape" } else { "word" };
                return self.node(name, [text.as_str().into()], range);
            }
        };
        self.node(name, part, range)
    }

    fn construct(&mut self, node: &Node) -> Term {
        let (name, parts) = match node.kind() {
            Kind::Block => return self.block(node),
            Kind::Conditional => ("conditional", vec![self.each(node, Kind::Branch, Self::branch)]),
            Kind::Parentheses if node.children().count() == 1 => {
                ("group", vec![self.sequence_in(node)])
            }
            Kind::Parentheses => {
                ("tuple-of", vec![self.each(node, Kind::Sequence, Self::sequence)])
            }
            Kind::List => ("list-of", vec![self.each(node, Kind::Sequence, Self::sequence)]),
            Kind::Map => ("map-of", vec![self.each(node, Kind::Entry, Self::entry)]),
            Kind::Accessor => ("accessor", vec![self.accesses(node)]),
            Kind::Chain => ("chain", self.chain(node).into()),
            Kind::Lambda => ("lambda", self.routine(node).into()),
            Kind::Function => {
                let head = [self.path_in(node), self.mutability(node), node.has(Kind::Text).into()];
                ("named-function", head.into_iter().chain(self.routine(node)).collect())
            }
            Kind::Import => {
                let path = node.token(Kind::String).map(|it| syntax::unquoted(it.text()));
                ("import", vec![self.alias(node), path.unwrap_or_default().as_str().into()])
            }
            _ if node.has(Kind::Weight) => ("weight", vec![self.sequence_in(node)]),
            _ => {
                let charm = match node.code().next().map(|keyword| keyword.kind()) {
                    Some(Kind::Return) => "returning",
                    Some(Kind::Continue) => "continuing",
                    _ => "breaking",
                };
                ("charmed", vec![self.atom(charm), self.sequence_in(node)])
            }
        };
        self.node(name, parts, node.text_range())
    }

    /// The list of a node's children of one kind.
    pub(super) fn each(
        &mut self,
        node: &Node,
        kind: Kind,
        read: fn(&mut Self, &Node) -> Term,
    ) -> Term {
        node.children_of(kind).map(|child| read(self, &child)).collect()
    }

    fn alias(&mut self, node: &Node) -> Term {
        node.token(Kind::Name).map_or_else(|| self.atom("nameless"), |name| name.text().into())
    }

    fn block(&mut self, node: &Node) -> Term {
        let parts = [node.has(Kind::At).into(), self.each(node, Kind::Element, Self::element)];
        self.node("block-of", parts, node.text_range())
    }

    fn element(&mut self, node: &Node) -> Term {
        let edit = if node.has(Kind::Edit) { self.alias(node) } else { self.atom("unedited") };
        Term::tuple([edit, self.sequence_in(node)])
    }

    fn branch(&mut self, node: &Node) -> Term {
        let condition = node.child(Kind::Sequence).map(|it| self.sequence(&it));
        let name = if condition.is_some() { "when" } else { "failing-that" };
        let block = node.child(Kind::Block).map(|it| self.block(&it));
        self.node(name, condition.into_iter().chain(block), node.text_range())
    }

    fn entry(&mut self, node: &Node) -> Term {
        let (name, parts) = if let Some(accessor) = node.child(Kind::Accessor) {
            ("keyless-entry", vec![self.accesses(&accessor)])
        } else if let Some(key) = node.child(Kind::Key) {
            ("computed-entry", vec![self.sequence_in(&key), self.sequence_in(node)])
        } else {
            let key = syntax::written_key(node).unwrap_or_default();
            ("written-entry", vec![key.as_str().into(), self.sequence_in(node)])
        };
        self.node(name, parts, node.text_range())
    }
}
