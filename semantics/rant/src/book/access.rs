//! The abstract syntax of accessors, paths, calls and functions.

use lockstep_rules::Term;

use super::Reader;
use crate::syntax::{Element, Kind, Node, Parts, Token};

impl Reader<'_, '_> {
    pub(super) fn accesses(&mut self, accessor: &Node) -> Term {
        accessor.children().map(|access| self.access(&access)).collect()
    }

    fn access(&mut self, node: &Node) -> Term {
        let (name, mut parts) = match (node.kind(), node.token(Kind::Update)) {
            (Kind::Definition, _) => {
                let is_text = node.has(Kind::Text).into();
                ("definition", vec![self.root_in(node), self.mutability(node), is_text])
            }
            (Kind::Setter, Some(update)) => {
                let operator = self.operator(update.text().trim_end_matches('='));
                ("update", vec![self.path_in(node), operator])
            }
            (Kind::Setter, None) => ("setter", vec![self.path_in(node)]),
            _ if node.has(Kind::Question) => ("getter-or", vec![self.path_in(node)]),
            _ => {
                let path = self.path_in(node);
                return self.node("getter", [path], node.text_range());
            }
        };
        parts.push(self.sequence_in(node));
        self.node(name, parts, node.text_range())
    }

    pub(super) fn mutability(&mut self, node: &Node) -> Term {
        self.atom(if node.has(Kind::Dollar) { "mutable" } else { "constant" })
    }

    /// A name, with the reach that the path it begins has.
    pub(super) fn name(&mut self, token: &Token, path: Option<&Node>) -> Term {
        let marks =
            |kind| path.map_or(0, |path| path.code().filter(|it| it.kind() == kind).count());
        let reach = match marks(Kind::Slash) {
            0 => self.builder.node("out", [marks(Kind::Caret).into()], None),
            _ => self.atom("global"),
        };
        self.node("name", [token.text().into(), reach], token.text_range())
    }

    /// What the path directly under a node begins with.
    fn root_in(&mut self, parent: &Node) -> Term {
        let root = parent.child(Kind::Path).and_then(|path| match path.token(Kind::Name) {
            Some(name) => Some(self.name(&name, Some(&path))),
            None => path.elements().find_map(|part| self.bound(&part)),
        });
        root.unwrap_or_else(|| self.atom("unbounded"))
    }

    pub(super) fn path_in(&mut self, parent: &Node) -> Term {
        let path = parent.child(Kind::Path).unwrap_or_else(|| parent.clone());
        let parts = [self.root_in(parent), self.each(&path, Kind::Segment, Self::segment)];
        self.node("path", parts, path.text_range())
    }

    fn segment(&mut self, node: &Node) -> Term {
        if let Some(name) = node.token(Kind::Name) {
            return self.node("member", [name.text().into()], node.text_range());
        }
        let mut bounds = vec![self.atom("unbounded")];
        for part in node.elements() {
            if part.kind() == Kind::Dots {
                bounds.push(self.atom("unbounded"));
            } else if let Some(bound) = self.bound(&part) {
                bounds.pop();
                bounds.push(bound);
            }
        }
        self.node(if bounds.len() == 1 { "index" } else { "slice" }, bounds, node.text_range())
    }

    fn bound(&mut self, part: &Element) -> Option<Term> {
        let (name, inside) = match (part.kind(), part) {
            (Kind::PipeValue, Element::Token(token)) => return Some(self.name(token, None)),
            (Kind::Key, Element::Node(key)) => ("computed", self.sequence_in(key)),
            (Kind::Index, Element::Node(index)) => {
                ("whole", String::from_iter(index.code().map(|it| it.to_string())).as_str().into())
            }
            _ => return None,
        };
        Some(self.node(name, [inside], part.text_range()))
    }

    /// Its calls, and what becomes of the last result.
    pub(super) fn chain(&mut self, node: &Node) -> [Term; 2] {
        let ending = match (node.child(Kind::Definition), node.child(Kind::Path)) {
            (Some(definition), _) => {
                let parts = [self.root_in(&definition), self.mutability(&definition)];
                self.node("defining", parts, definition.text_range())
            }
            (_, Some(_)) => self.path_in(node),
            _ => self.node("printing-it", [], node.text_range()),
        };
        [self.each(node, Kind::Call, Self::call), ending]
    }

    fn call(&mut self, node: &Node) -> Term {
        let parts = [self.path_in(node), self.each(node, Kind::Argument, Self::argument)];
        self.node("call-of", parts, node.text_range())
    }

    fn argument(&mut self, node: &Node) -> Term {
        let counter = match node.token(Kind::Label) {
            Some(label) => label.text().into(),
            None => self.atom(if node.has(Kind::DoubleStar) { "unlabelled" } else { "still" }),
        };
        let parts = [counter, node.has(Kind::Star).into(), self.sequence_in(node)];
        self.node("argument-of", parts, node.text_range())
    }

    /// The parameters and the body of a function or a lambda.
    pub(super) fn routine(&mut self, node: &Node) -> [Term; 2] {
        let body = node.child(Kind::Body).unwrap_or_else(|| node.clone());
        [self.each(node, Kind::Parameter, Self::parameter), self.sequence_in(&body)]
    }

    fn parameter(&mut self, node: &Node) -> Term {
        let name = node.token(Kind::Name).as_ref().map_or("", Token::text).into();
        let need = match node.code().last().map(|mark| mark.kind()) {
            Some(Kind::Question) => "optional",
            Some(Kind::Star) => "any",
            Some(Kind::Plus) => "several",
            _ => "required",
        };
        let parts = [name, self.atom(need), node.has(Kind::Text).into(), self.sequence_in(node)];
        self.node("parameter", parts, node.text_range())
    }
}
