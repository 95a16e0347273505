//! Statements.

use lockstep_kernel::{TextRange, with_stack};

use super::{Loop, Lowering};
use crate::resolve::code::{
    Address, Capture, Condition, Constant, Instruction, Jump, Locality, Operator, Receiver, Scope,
    Symbol, Use,
};
use crate::syntax::Parts;
use crate::syntax::{self, Kind, Node};

impl Lowering {
    pub(super) fn block(&mut self, block: Option<Node>) {
        block.iter().flat_map(Node::children).for_each(|node| self.statement(Some(node)));
    }

    fn statement(&mut self, node: Option<Node>) {
        let Some(node) = node else { return };
        with_stack(|| match node.kind() {
            Kind::Definition => {
                self.statement(node.first_child());
                self.functions += 1;
            }
            Kind::Command => self.command(&node),
            Kind::Assignment => self.assignment(&node),
            Kind::ReturnStatement => {
                self.operand(node.first_child(), &node);
                self.emit(Instruction::Return, node.text_range());
            }
            Kind::IfBlock => self.if_block(&node),
            Kind::IfLine => self.if_line(&node),
            Kind::WhileLoop => self.while_loop(&node),
            Kind::ForLoop => self.for_loop(&node),
            Kind::LoopExit => self.loop_exit(&node),
            _ => {}
        });
    }

    fn command(&mut self, node: &Node) {
        let mut parts = node.children();
        match (parts.next(), parts.next()) {
            (Some(head), Some(arguments)) => self.call(without_at(head), &arguments),
            (head, _) => self.operand(head, node),
        }
        self.emit(Instruction::Discard, node.text_range());
    }

    fn assignment(&mut self, node: &Node) {
        let mut parts = node.children();
        let (Some(target), value) = (parts.next().map(without_at), parts.next()) else { return };
        let sign = node.code().next();
        let operator = sign.and_then(|sign| sign.text().trim_end_matches('=').parse().ok());
        let range = target.text_range();
        match target.kind() {
            Kind::Name => {
                let (name, _) = self.identifier(&target);
                let locality = operator.map_or(Locality::Expected, |_| Locality::Required);
                self.assigning = Some((name, locality));
                self.new_value(value, operator, node);
                if let Some(operator) = operator {
                    self.access(&target, Use::Call(0), |_| {});
                    self.emit(Instruction::Update(operator), node.text_range());
                }
                self.assigning = None;
                self.assign(name, range);
            }
            Kind::Member | Kind::Element => {
                let lookup = self.place(&target);
                self.new_value(value, operator, node);
                if let Some(operator) = operator {
                    self.emit(Instruction::Recall, range);
                    if target.kind() == Kind::Element {
                        self.emit(Instruction::Recall, range);
                    }
                    self.emit(lookup, range);
                    self.emit(Instruction::Update(operator), node.text_range());
                }
                self.emit(Instruction::AssignElement, range);
            }
            _ => {
                self.new_value(value, operator, node);
                self.emit(Instruction::AssignConstant, range);
            }
        }
    }

    /// Lowers the container and the key of a place. Gives the instruction that reads it.
    fn place(&mut self, target: &Node) -> Instruction {
        let receiver: Receiver = self.container(target);
        if target.kind() == Kind::Element {
            self.operand(target.children().nth(1), target);
            return Instruction::Element(receiver, Use::Call(0));
        }
        let (name, range) = self.identifier(target);
        self.emit(Instruction::Constant(Constant::String(name)), range);
        Instruction::Member(name, receiver, Use::Call(0))
    }

    /// The capture rule: only a literal that is the whole right side of `=` keeps its scope.
    fn new_value(&mut self, value: Option<Node>, operator: Option<Operator>, assignment: &Node) {
        match value.map(syntax::unparenthesised) {
            Some(head) if head.kind() == Kind::FunctionHead && operator.is_none() => {
                self.emit(Instruction::Function(self.functions, Capture::Scope), head.text_range());
            }
            value => self.operand(value, assignment),
        }
    }

    fn assign(&mut self, name: Symbol, range: TextRange) {
        match self.body.text(name).parse::<Scope>() {
            Ok(_) => self.emit(Instruction::AssignConstant, range),
            Err(_) => self.emit(Instruction::Assign(name), range),
        };
    }

    /// Lowers the condition of `node`. Gives the jump that is taken when it is false.
    fn test(&mut self, node: &Node, condition: Condition) -> Address {
        let expression = node.first_child();
        let range = expression.as_ref().unwrap_or(node).text_range();
        self.operand(expression, node);
        self.emit(Instruction::Test(condition, 0), range)
    }

    fn if_block(&mut self, node: &Node) {
        let mut leaves = Vec::new();
        for branch in node.children().filter(|child| child.kind() == Kind::Branch) {
            let is_guarded = branch.code().any(|word| word.kind() == Kind::If);
            let test = is_guarded.then(|| self.test(&branch, Condition::If));
            self.block(block_of(&branch));
            if let Some(next) = branch.next_sibling() {
                let range = TextRange::empty(next.text_range().start());
                leaves.push(self.emit(Instruction::Jump(Jump::Leave, 0), range));
            }
            test.into_iter().for_each(|test| self.land(test));
        }
        leaves.into_iter().for_each(|leave| self.land(leave));
    }

    fn if_line(&mut self, node: &Node) {
        let mut skip = self.test(node, Condition::If);
        let mut branches = node.children().skip(1);
        self.statement(branches.next());
        if let Some(otherwise) = branches.next() {
            let range = TextRange::empty(otherwise.text_range().start());
            let leave = self.emit(Instruction::Jump(Jump::Leave, 0), range);
            self.land(std::mem::replace(&mut skip, leave));
            self.statement(Some(otherwise));
        }
        self.land(skip);
    }

    fn while_loop(&mut self, node: &Node) {
        let start = self.here();
        let exit = self.test(node, Condition::While);
        self.loop_body(node, Loop { start, exits: vec![exit] });
    }

    /// The sequence stays on the stack while the loop runs; the count is an ordinary variable.
    fn for_loop(&mut self, node: &Node) {
        let (variable, range) = self.identifier(node);
        let counter = self.symbol(&format!("__{}_idx", self.body.text(variable)));
        self.operand(node.first_child(), node);
        self.emit(Instruction::ForStart(counter), range);
        let start = self.emit(Instruction::ForNext(counter, 0), range);
        self.assign(variable, range);
        self.loop_body(node, Loop { start, exits: vec![start] });
        self.emit(Instruction::Discard, range);
    }

    fn loop_body(&mut self, node: &Node, this_loop: Loop) {
        let repeat = Instruction::Jump(Jump::Repeat, this_loop.start);
        self.loops.push(this_loop);
        self.block(block_of(node));
        self.emit(repeat, TextRange::empty(node.text_range().end()));
        self.loops.pop().into_iter().flat_map(|ended| ended.exits).for_each(|exit| self.land(exit));
    }

    fn loop_exit(&mut self, node: &Node) {
        let here = self.here();
        let Some(innermost) = self.loops.last_mut() else { return };
        let jump = if node.code().any(|word| word.kind() == Kind::Break) {
            innermost.exits.push(here);
            Instruction::Jump(Jump::Break, 0)
        } else {
            Instruction::Jump(Jump::Continue, innermost.start)
        };
        self.emit(jump, node.text_range());
    }
}

fn block_of(node: &Node) -> Option<Node> {
    node.children().find(|child| child.kind() == Kind::Block)
}

/// An `@` changes nothing about a target, or about a callee that is given arguments.
fn without_at(node: Node) -> Node {
    node.first_child().filter(|_| node.kind() == Kind::Reference).unwrap_or(node)
}
