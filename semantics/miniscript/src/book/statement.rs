//! The abstract syntax of statements.

use lockstep_kernel::with_stack;
use lockstep_rules::Term;

use super::Reader;
use crate::syntax::{Kind, Node, Parts};

impl Reader<'_, '_> {
    pub(super) fn block(&mut self, block: Option<Node>) -> Term {
        self.statements(block.iter().flat_map(Node::children))
    }

    fn statements(&mut self, all: impl IntoIterator<Item = Node>) -> Term {
        all.into_iter().filter_map(|it| with_stack(|| self.statement(&it))).collect()
    }

    fn block_in(&mut self, node: &Node) -> Term {
        self.block(node.children().find(|child| child.kind() == Kind::Block))
    }

    fn statement(&mut self, node: &Node) -> Option<Term> {
        let (name, parts) = match node.kind() {
            Kind::Definition => {
                self.functions += 1;
                self.body = Some([self.functions.into(), self.block_in(node)]);
                return self.statement(&node.first_child()?);
            }
            Kind::IfBlock => return self.if_block(node),
            Kind::IfLine => {
                let condition = self.child(node, 0);
                let branches = node.children().skip(1).map(|it| self.statements([it]));
                let parts = Vec::from_iter([condition].into_iter().chain(branches));
                (if parts.len() == 2 { "if-then" } else { "if-else" }, parts)
            }
            Kind::Command => {
                let (head, arguments) = (self.child(node, 0), self.all(node.children().nth(1)));
                ("command", vec![head, arguments, self.line(node.text_range().start())])
            }
            Kind::Assignment => {
                let (target, value) = (self.child(node, 0), self.child(node, 1));
                match node.code().next()?.text().trim_end_matches('=') {
                    "" => ("assignment", vec![target, value]),
                    sign => ("compound", vec![target, self.operator(sign), value]),
                }
            }
            Kind::WhileLoop => ("while-loop", vec![self.child(node, 0), self.block_in(node)]),
            Kind::ForLoop => {
                let [variable, _] = self.name(node);
                ("for-loop", vec![variable, self.child(node, 0), self.block_in(node)])
            }
            Kind::ReturnStatement => ("returning", vec![self.child(node, 0)]),
            Kind::LoopExit if node.code().next()?.kind() == Kind::Break => ("breaking", Vec::new()),
            Kind::LoopExit => ("continuing", Vec::new()),
            _ => return None,
        };
        Some(self.node(name, parts, node))
    }

    /// Reads the branches in order, which numbers their functions, and nests them from the last.
    fn if_block(&mut self, node: &Node) -> Option<Term> {
        let (mut guarded, mut rest) = (Vec::new(), None);
        for branch in node.children() {
            if branch.code().any(|word| word.kind() == Kind::If) {
                guarded.push(([self.child(&branch, 0), self.block_in(&branch)], branch));
            } else {
                rest = Some(self.block_in(&branch));
            }
        }
        let mut whole = None;
        for (parts, branch) in guarded.into_iter().rev() {
            let rest = whole.map(|inner| Term::from_iter([inner])).or(rest.take());
            let name = if rest.is_some() { "if-else" } else { "if-then" };
            whole = Some(self.node(name, parts.into_iter().chain(rest), &branch));
        }
        whole
    }
}
