//! Calls, with their spreads and pipes.

use indexmap::IndexSet;
use lockstep_kernel::TextRange;

use super::{CONSTANT, Code, Lowerer, add};
use crate::resolve::code::{
    Call, Instruction, Literal, Opening, PIPE_VALUE, Passing, Reach, Variable,
};
use crate::resolve::modules::module_name;
use crate::resolve::symbols::{Declaration, Origin, Usage};
use crate::syntax::Parts;
use crate::syntax::{Kind, Node};

struct Argument {
    code: Code,
    passing: Passing,
    range: TextRange,
}

impl Lowerer<'_> {
    /// Also gives whether the last callee was declared `@text`.
    pub(super) fn chain(&mut self, node: &Node) -> (Code, bool) {
        let (mut code, mut loops, mut is_text, range) =
            (Code::new(), vec![], false, node.text_range());
        let is_in_chain = node.children().nth(1).is_some();
        let mut is_temporal = false;
        for (position, step) in node.children_of(Kind::Call).enumerate() {
            let arguments;
            (arguments, is_text) = self.operands_of_call(&step, position > 0, &mut code);
            // The real compiler forgets an outer `[]` of this scope too.
            if is_in_chain {
                self.scopes.forget(PIPE_VALUE);
            }
            is_temporal = arguments.iter().any(|passing| passing.counter.is_some());
            let call = add(
                &mut self.body().calls,
                Call { arguments, is_piped: position > 0, is_in_chain },
            );
            let range = if is_in_chain { step.text_range() } else { range };
            if is_temporal {
                code.push((Instruction::TemporalStart(call), range));
                loops.push(add(&mut code, (Instruction::TemporalNext(0), range)) as usize);
            } else {
                code.push((Instruction::Call(call), range));
            }
        }
        self.chain_end(node, is_temporal, &mut code);
        // The rest of a chain runs once for each call of a temporal one.
        for start in loops.into_iter().rev() {
            let length = code.len() - start;
            code[start].0 = Instruction::TemporalNext(length as u32);
            code.push((Instruction::Jump(-(length as i32) - 1), range));
        }
        (code, is_text)
    }

    fn chain_end(&mut self, node: &Node, is_temporal: bool, code: &mut Code) {
        if let Some(definition) = node.child(Kind::Definition) {
            if is_temporal && definition.token(Kind::Percent).is_some() {
                self.error(
                    CONSTANT,
                    definition.text_range(),
                    "each temporal call would define this constant",
                );
            }
            self.definition(&definition, Origin::AssignmentPipe, code);
        } else if node.child(Kind::Path).is_some() {
            let access = self.access(node);
            self.assignment(access, Usage::Write, code);
        } else {
            code.push((Instruction::Print, node.text_range()));
        }
    }

    /// Evaluates the callee, and then the arguments from right to left.
    fn operands_of_call(
        &mut self,
        node: &Node,
        is_piped: bool,
        code: &mut Code,
    ) -> (Vec<Passing>, bool) {
        let range = node.text_range();
        if is_piped {
            self.declare(Declaration::constant(PIPE_VALUE, Origin::Pipe, range), Reach::HERE);
        }
        let mut callee = self.access(node);
        let is_pipe_root = callee.name.as_ref().is_some_and(|it| it.kind() == Kind::PipeValue);
        let is_in_callee = is_piped && (is_pipe_root || self.is_pipe_used());
        let (mut arguments, is_in_argument) = self.arguments(node, is_piped);
        if is_piped && !is_in_callee && !is_in_argument {
            let code = vec![(self.get_piped(), range), (Instruction::Print, range)];
            arguments.insert(0, Argument { code, passing: Passing::default(), range });
        }
        let is_named = callee.variable().is_some() && !is_pipe_root;
        let count =
            Some(arguments.len()).filter(|_| arguments.iter().all(|it| !it.passing.is_spread));
        let is_text =
            self.mention_root(&callee, if is_named { Usage::Call(count) } else { Usage::Read });
        if callee.name.as_ref().is_some_and(|name| name.text() == "require") {
            self.note_module(&arguments);
        }
        let fetch = if is_named { Instruction::Callee } else { Instruction::Get };
        if is_in_callee {
            let outside = |root: Variable| match root.reach {
                Reach::HERE => root,
                reach => Variable { reach: reach.further(), ..root },
            };
            callee.path.root = callee.path.root.map(outside);
            let mut inner = Code::new();
            self.follow(callee, fetch, &mut inner);
            inner.push((Instruction::Print, range));
            code.push((Instruction::EvaluatePiped(self.place(inner), 0), range));
        } else {
            self.follow(callee, fetch, code);
        }
        let passings = arguments.iter().map(|argument| argument.passing).collect();
        for (Argument { code: inner, range, .. }, above) in arguments.into_iter().rev().zip(1..) {
            code.push(match is_piped {
                true => (Instruction::EvaluatePiped(self.place(inner), above), range),
                false => self.operand(inner, Opening::Argument, range),
            });
        }
        (passings, is_text)
    }

    fn is_pipe_used(&mut self) -> bool {
        self.scopes.find(PIPE_VALUE, Reach::HERE).is_some_and(|pipe| pipe.is_used)
    }

    /// Also gives whether any of them uses the piped value.
    fn arguments(&mut self, call: &Node, is_piped: bool) -> (Vec<Argument>, bool) {
        let (mut arguments, mut counters, mut is_pipe_used) = (Vec::new(), IndexSet::new(), false);
        for node in call.children_of(Kind::Argument) {
            // A counter is known by its label, or else by its position.
            let label = node.token(Kind::Label).map(|label| label.to_string());
            let label = label.or(node.token(Kind::DoubleStar).map(|_| arguments.len().to_string()));
            let counter = label.map(|label| counters.insert_full(label).0 as u32);
            let passing = Passing { counter, is_spread: node.token(Kind::Star).is_some() };
            let range = node.text_range();
            self.scopes.enter(range);
            if is_piped {
                self.declare(Declaration::constant(PIPE_VALUE, Origin::Pipe, range), Reach::HERE);
            }
            let code = self.sequence(node.child(Kind::Sequence)).code;
            is_pipe_used |= is_piped && self.is_pipe_used();
            self.scopes.leave();
            arguments.push(Argument { code, passing, range });
        }
        (arguments, is_pipe_used)
    }

    /// `[require: path]`, where the path is written out.
    fn note_module(&mut self, arguments: &[Argument]) {
        if let [Argument { code, range, .. }] = arguments
            && let [(Instruction::Fragment(text), _)] = code[..]
            && let Literal::String(path) = self.literals[text as usize].clone()
        {
            self.declare(
                Declaration::constant(module_name(&path), Origin::Module, *range),
                Reach::HERE,
            );
            self.result.symbols.modules.push(path.into());
        }
    }
}
