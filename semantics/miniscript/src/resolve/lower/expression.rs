//! Expressions.

use lockstep_kernel::{TextRange, with_stack};

use super::Lowering;
use crate::resolve::code::{
    Capture, Connective, Constant, Instruction, Keys, Locality, Receiver, Use,
};
use crate::syntax::Parts;
use crate::syntax::{Kind, Node};

impl Lowering {
    /// Lowers a part of `parent`. One that is left out is `null`.
    pub(super) fn operand(&mut self, node: Option<Node>, parent: &Node) {
        match node {
            Some(node) => with_stack(|| self.expression(&node)),
            None => drop(self.emit(Instruction::Constant(Constant::Null), parent.text_range())),
        }
    }

    /// Lowers every child of `parent`, and counts them.
    fn operands(&mut self, parent: &Node) -> u32 {
        parent.children().map(|child| self.operand(Some(child), parent)).map(|()| 1).sum()
    }

    fn expression(&mut self, node: &Node) {
        if let Some(constant) = self.constant(node.clone()) {
            self.emit(Instruction::Constant(constant), node.text_range());
            return;
        }
        let instruction = match node.kind() {
            Kind::Name | Kind::Member | Kind::Element => {
                return self.access(node, Use::Call(0), |_| {});
            }
            Kind::Reference => return self.reference(node),
            Kind::Parenthesised => return self.operand(node.first_child(), node),
            Kind::Call => {
                let (Some(callee), Some(arguments)) = (node.first_child(), node.last_child())
                else {
                    return;
                };
                return self.call(callee, &arguments);
            }
            Kind::Binary => return self.binary(node),
            Kind::Comparison => return self.comparison(node),
            Kind::FunctionHead => Instruction::Function(self.functions, Capture::Nothing),
            Kind::List => Instruction::List(self.operands(node)),
            Kind::Map => {
                let mut keys = node.children().filter_map(|entry| entry.first_child());
                let is_literal = keys.all(|key| key.kind() == Kind::Literal);
                let entries = node.children().map(|it| self.operands(&it) / 2).sum();
                Instruction::Map(entries, if is_literal { Keys::Literal } else { Keys::Computed })
            }
            Kind::Index => {
                self.container(node);
                self.operand(node.children().nth(1), node);
                Instruction::Index
            }
            Kind::Slice => self.slice(node),
            Kind::Prefix => self.prefix(node),
            _ => Instruction::Constant(Constant::Null),
        };
        self.emit(instruction, node.text_range());
    }

    fn reference(&mut self, node: &Node) {
        match node.first_child() {
            Some(place) if is_place(&place) => self.access(&place, Use::Reference, |_| {}),
            other => self.operand(other, node),
        }
    }

    pub(super) fn call(&mut self, callee: Node, arguments: &Node) {
        let count = arguments.children().count() as u32;
        let lower_arguments = |lowering: &mut Self| {
            for argument in arguments.children() {
                if argument.kind() == Kind::Name {
                    lowering.body.passed.push(lowering.here());
                }
                lowering.operand(Some(argument), arguments);
            }
        };
        if is_place(&callee) {
            return self.access(&callee, Use::Call(count), lower_arguments);
        }
        let range = callee.text_range();
        self.operand(Some(callee), arguments);
        lower_arguments(self);
        self.emit(Instruction::Apply(count), range);
    }

    /// Lowers a name, member or element. It is looked up only after its `arguments` are evaluated.
    pub(super) fn access(&mut self, place: &Node, usage: Use, arguments: impl FnOnce(&mut Self)) {
        let (lookup, range) = match place.kind() {
            Kind::Element => {
                let receiver = self.container(place);
                self.operand(place.children().nth(1), place);
                (Some(Instruction::Element(receiver, usage)), place.text_range())
            }
            Kind::Member => self.member(place, usage),
            _ => self.name(place, usage),
        };
        arguments(self);
        let apply = (usage.arguments() > 0).then(|| Instruction::Apply(usage.arguments() as u32));
        if let Some(instruction) = lookup.or(apply) {
            self.emit(instruction, range);
        }
    }

    /// Gives the instruction that looks a member up, unless its value is already on the stack.
    fn member(&mut self, place: &Node, usage: Use) -> (Option<Instruction>, TextRange) {
        let receiver = self.container(place);
        let (name, range) = self.identifier(place);
        if place.first_child().and_then(|it| self.constant(it)) != Some(Constant::Null) {
            return (Some(Instruction::Member(name, receiver, usage)), range);
        }
        self.emit(Instruction::Constant(Constant::String(name)), range);
        self.emit(Instruction::Index, range);
        (None, range)
    }

    /// The same for a name.
    fn name(&mut self, place: &Node, usage: Use) -> (Option<Instruction>, TextRange) {
        let (name, range) = self.identifier(place);
        if let Ok(scope) = self.body.text(name).parse() {
            self.emit(Instruction::Scope(scope), range);
            return (None, range);
        }
        let assigning = self.assigning.filter(|(target, _)| *target == name);
        let locality = assigning.map_or(Locality::Any, |(_, locality)| locality);
        (Some(Instruction::Name(name, locality, usage)), range)
    }

    /// Lowers what stands before a dot or a bracket. A bare name there need never be local.
    pub(super) fn container(&mut self, node: &Node) -> Receiver {
        let container = node.first_child();
        let Some(name) = container.as_ref().filter(|it| it.kind() == Kind::Name) else {
            self.operand(container, node);
            return Receiver::Operand;
        };
        let (is_self, is_super) = (name.text() == "self", name.text() == "super");
        let assigning = self.assigning.take();
        self.access(name, if is_self || is_super { Use::Receiver } else { Use::Call(0) }, |_| {});
        self.assigning = assigning;
        if is_super { Receiver::Inherited } else { Receiver::Operand }
    }

    fn slice(&mut self, node: &Node) -> Instruction {
        self.container(node);
        let colon = node.code().find(|word| word.kind() == Kind::Colon);
        let colon = colon.map(|colon| colon.text_range().start());
        let is_before_colon = |bound: &Node| Some(bound.text_range().start()) < colon;
        self.operand(node.children().skip(1).find(is_before_colon), node);
        self.operand(node.children().find(|bound| !is_before_colon(bound)), node);
        Instruction::Slice
    }

    fn prefix(&mut self, node: &Node) -> Instruction {
        self.operand(node.first_child(), node);
        match node.code().next().map(|word| word.kind()) {
            Some(Kind::Not) => Instruction::Not,
            Some(Kind::New) => Instruction::New,
            _ => Instruction::Negate,
        }
    }

    fn binary(&mut self, node: &Node) {
        let Some(sign) = node.code().next() else { return };
        let (instruction, connective) = match sign.kind() {
            Kind::And => (Instruction::Connect(Connective::And), Some(Connective::And)),
            Kind::Or => (Instruction::Connect(Connective::Or), Some(Connective::Or)),
            _ => (sign.text().parse().map_or(Instruction::Isa, Instruction::Operate), None),
        };
        self.operand(node.first_child(), node);
        let skip = connective.map(|connective| Instruction::ShortCircuit(connective, 0));
        let skip = skip.map(|skip| self.emit(skip, sign.text_range()));
        self.operand(node.children().nth(1), node);
        self.emit(instruction, node.text_range());
        skip.into_iter().for_each(|skip| self.land(skip));
    }

    fn comparison(&mut self, node: &Node) {
        let operators: Vec<_> = node.code().filter_map(|sign| sign.text().parse().ok()).collect();
        let (mut operands, is_chain) = (node.children(), operators.len() > 1);
        self.operand(operands.next(), node);
        for (position, operator) in operators.into_iter().enumerate() {
            self.operand(operands.next(), node);
            let instruction = match position {
                0 if is_chain => Instruction::ChainFirst(operator),
                0 => Instruction::Operate(operator),
                _ => Instruction::ChainNext(operator),
            };
            self.emit(instruction, node.text_range());
        }
        if is_chain {
            self.emit(Instruction::Discard, node.text_range());
        }
    }
}

fn is_place(node: &Node) -> bool {
    matches!(node.kind(), Kind::Name | Kind::Member | Kind::Element)
}
