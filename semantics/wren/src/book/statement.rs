//! Statements and bodies.

use lockstep_kernel::with_stack;
use lockstep_rules::Term;

use super::{Reader, bytes, word};
use crate::syntax::{Kind, Node, Parts, literal};

impl Reader<'_, '_> {
    /// The list of what stands directly in a file, a block, a list or a list of arguments.
    pub(super) fn terms(&mut self, parent: &Node) -> Term {
        let mut terms = Vec::new();
        for node in parent.children() {
            match node.kind() {
                Kind::Parameters => {}
                Kind::ImportStatement => self.import(&node, &mut terms),
                _ => terms.push(self.term(&node)),
            }
        }
        Term::from_iter(terms)
    }

    /// The child of `parent` at `index`, or `null` where that may be left out.
    pub(super) fn nth(&mut self, parent: &Node, index: usize) -> Term {
        match parent.children().nth(index) {
            Some(child) => self.term(&child),
            None => {
                let null = self.atom("null");
                self.node("constant", [null], parent)
            }
        }
    }

    pub(super) fn term(&mut self, node: &Node) -> Term {
        with_stack(|| match node.kind() {
            kind if kind.is_expression() => self.expression(node),
            _ => self.statement(node),
        })
    }

    fn statement(&mut self, node: &Node) -> Term {
        let name = node.token(Kind::Name);
        let (constructor, parts) = match node.kind() {
            Kind::VarStatement => ("declaration", vec![self.local(name), self.nth(node, 0)]),
            Kind::ClassDefinition => {
                let variable = self.local(name);
                ("declaration", vec![variable.clone(), self.class(node, variable)])
            }
            Kind::IfStatement => ("conditional", [0, 1, 2].map(|it| self.nth(node, it)).into()),
            Kind::WhileStatement => ("while", vec![self.nth(node, 0), self.nth(node, 1)]),
            Kind::ForStatement => {
                ("for", vec![self.local(name), self.nth(node, 0), self.nth(node, 1)])
            }
            Kind::ReturnStatement if node.first_child().is_none() => ("bare-return", Vec::new()),
            Kind::ReturnStatement => ("return", vec![self.nth(node, 0)]),
            Kind::Jump => (if node.has(Kind::Break) { "break" } else { "continue" }, Vec::new()),
            _ => ("block", vec![self.terms(node)]),
        };
        self.node(constructor, parts, node)
    }

    fn import(&mut self, node: &Node, terms: &mut Vec<Term>) {
        let path = node.token(Kind::String).or_else(|| node.token(Kind::RawString));
        let path = path.and_then(|it| literal::string(it.kind(), it.text()).ok());
        let module = bytes(&*String::from_utf8_lossy(&path.unwrap_or_default()));
        terms.push(self.node("import", [module.clone()], node));
        for entry in node.children() {
            let value =
                self.node("imported", [module.clone(), word(entry.token(Kind::Name))], &entry);
            let variable = self.local(entry.code().last());
            terms.push(self.node("declaration", [variable, value], &entry));
        }
    }

    /// The variables in the parameter lists of a method or a block.
    pub(super) fn parameters(&mut self, owner: &Node) -> Term {
        let tokens = owner.children_of(Kind::Parameters).flat_map(|list| list.code());
        tokens.filter(|it| it.kind() == Kind::Name).map(|it| self.local(Some(it))).collect()
    }

    /// The body of a method or a function.
    pub(super) fn body(&mut self, block: &Node) -> Term {
        match block.part(Kind::is_expression) {
            Some(lone) if block.kind() == Kind::ExpressionBlock => self.term(&lone),
            _ => {
                let statements = self.terms(block);
                self.node("statements", [statements], block)
            }
        }
    }
}
