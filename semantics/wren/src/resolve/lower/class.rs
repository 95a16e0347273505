//! Class definitions, and the heads of their methods.

use super::{Lowering, literal_value, text};
use crate::resolve::body::{Attribute, Class, Literal, Method, MethodKind, Term, TermId};
use crate::resolve::signature::Signature;
use crate::syntax::{Kind, Node, Parts, Token};

impl Lowering {
    pub(super) fn class_definition(&mut self, node: &Node, terms: &mut Vec<TermId>) {
        let token = node.token(Kind::Name);
        let (name, written) = (text(token.as_ref()), node.part(Kind::is_expression));
        let superclass = written.map(|superclass| self.term(&superclass));
        let methods = node.children().filter(|child| child.kind() == Kind::Method);
        let class = Class {
            name: name.clone(),
            superclass,
            is_foreign: node.has(Kind::Foreign),
            attributes: attributes(node),
            methods: methods.map(|method| self.method(&method)).collect(),
        };
        let value = self.add_at(node, token.as_ref(), Term::Class(class.into()));
        let is_local = node.parent().is_some_and(|it| it.kind() != Kind::File);
        let may_read_it = |superclass: TermId| match &self.terms[superclass] {
            Term::Literal(_) => false,
            Term::Read(other) => *other == name,
            _ => true,
        };
        // A local class's variable holds its name while the superclass is evaluated.
        if is_local && superclass.is_some_and(may_read_it) {
            let text = self.implied(node, Term::Literal(Literal::String(name.as_bytes().into())));
            terms.push(self.declare(node, token, text));
            terms.push(self.add(node, Term::Assign { name, value, is_value_on_next_line: false }));
        } else {
            terms.push(self.declare(node, token, value));
        }
    }

    fn method(&mut self, node: &Node) -> TermId {
        let (signature, kind) = method_head(node);
        let (is_foreign, attributes) = (node.has(Kind::Foreign), attributes(node));
        let method = Method { signature, kind, is_foreign, attributes, ordinal: self.methods };
        self.methods += 1;
        let focus = method_name(node).or_else(|| node.child(Kind::Parameters)?.code().next());
        self.add_at(node, focus.as_ref(), Term::Method(method.into()))
    }
}

/// A method's name or operator. A subscript has none.
pub(crate) fn method_name(method: &Node) -> Option<Token> {
    use Kind::{Construct, Equal, Foreign, Static};
    method.code().find(|token| !matches!(token.kind(), Foreign | Static | Construct | Equal))
}

pub(in crate::resolve) fn method_head(method: &Node) -> (Signature, MethodKind) {
    let names = |list: Node| list.code().filter(|token| token.kind() == Kind::Name).count();
    let is_setter = method.has(Kind::Equal);
    let signature = match (method_name(method), method.child(Kind::Parameters).map(names)) {
        (None, arity) => Signature::subscript(arity.unwrap_or_default()),
        (Some(name), Some(arity)) if !is_setter => Signature::method(name.text(), arity),
        (Some(name), _) => Signature::new(name.text()),
    };
    let kind = match (method.has(Kind::Construct), method.has(Kind::Static)) {
        (true, _) => MethodKind::Constructor,
        (_, true) => MethodKind::Static,
        _ => MethodKind::Instance,
    };
    (if is_setter { signature.setter() } else { signature }, kind)
}

fn attributes(owner: &Node) -> Vec<Attribute> {
    let mut kept = Vec::new();
    for node in owner.children().filter(|it| it.kind() == Kind::Attribute && it.has(Kind::Bang)) {
        let group = node.token(Kind::Name).map(|name| name.text().into());
        kept.extend(node.children().map(|entry| {
            let value = entry.first_child().and_then(|literal| literal.code().next());
            Attribute {
                group: group.clone(),
                key: text(entry.token(Kind::Name).as_ref()),
                value: value.as_ref().map_or(Literal::Null, literal_value),
            }
        }));
    }
    kept
}
