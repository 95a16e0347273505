//! Class definitions.

use lockstep_rules::Term;

use super::{Reader, bytes, word};
use crate::resolve::method_name;
use crate::syntax::{Kind, Node, Parts};

impl Reader<'_, '_> {
    pub(super) fn class(&mut self, node: &Node, variable: Term) -> Term {
        let heading = [variable, node.has(Kind::Foreign).into(), self.attributes(node)];
        let heading = self.builder.node("heading", heading, None);
        let superclass = match node.part(Kind::is_expression) {
            Some(written) => self.term(&written),
            None => {
                let object = self.builder.node("core", [bytes("Object")], None);
                self.node("constant", [object], node)
            }
        };
        let members = node.children_of(Kind::Method).map(|it| self.member(&it)).collect();
        self.node("make-class", [heading, superclass, members], node)
    }

    fn member(&mut self, node: &Node) -> Term {
        let role = match (node.has(Kind::Construct), node.has(Kind::Static)) {
            (true, _) => "constructor",
            (_, true) => "static",
            _ => "ordinary",
        };
        let name = method_name(node);
        let shape = match (&name, node.has(Kind::Equal)) {
            (None, false) => "subscript",
            (None, true) => "subscript-setter",
            (_, true) => "setter",
            _ if node.child(Kind::Parameters).is_some() => "called",
            _ => "getter",
        };
        let (role, shape, parameters) = (self.atom(role), self.atom(shape), self.parameters(node));
        let body = match node.part(Kind::is_block) {
            Some(block) => self.body(&block),
            None => self.atom("foreign"),
        };
        let parts = [role, shape, word(name), parameters, body, self.attributes(node)];
        self.node("member", parts, node)
    }

    fn attributes(&mut self, owner: &Node) -> Term {
        let mut kept = Vec::new();
        for node in owner.children_of(Kind::Attribute).filter(|it| it.has(Kind::Bang)) {
            let group = self.literal(node.token(Kind::Name));
            for entry in node.children() {
                let value = self.literal(entry.first_child().and_then(|it| it.code().next()));
                let parts = [group.clone(), word(entry.token(Kind::Name)), value];
                kept.push(self.builder.node("attribute", parts, None));
            }
        }
        Term::from_iter(kept)
    }
}
