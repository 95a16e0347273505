//! Function definitions, lambdas and their parameters.

use lockstep_kernel::TextRange;
use rustc_hash::FxHashSet;

use super::names::mutability;
use super::{Code, Draft, Function, Lowerer, PARAMETERS, add};
use crate::resolve::code::{
    Borrower, Instruction, Mutability, Need, Opening, Parameter, Reach, Variable,
};
use crate::resolve::symbols::{Declaration, Origin};
use crate::syntax::Parts;
use crate::syntax::{self, Kind, Node};

impl Lowerer {
    pub(super) fn lambda(&mut self, node: &Node) -> Code {
        let (position, range) = (self.closure(node, "?"), node.text_range());
        [self.make(position, range), vec![(Instruction::Print, range)]].concat()
    }

    /// What leaves a closure of the function at this position.
    fn make(&mut self, position: usize, range: TextRange) -> Code {
        let borrowed = &self.result.functions[position].body.borrowed;
        let weakest = |name| borrowed.iter().filter(|it| it.0 == name).map(|it| it.1).min();
        let carried = [Borrower::Default, Borrower::Nested]
            .into_iter()
            .filter(|part| borrowed.iter().any(|it| weakest(it.0) == Some(*part)));
        let make = Instruction::Function(add(&mut self.current.function.inner, position));
        [make].into_iter().chain(carried.map(Instruction::Carry)).map(|it| (it, range)).collect()
    }

    pub(super) fn function(&mut self, node: &Node, code: &mut Code) {
        let access = self.access(node);
        let words = node.child(Kind::Path).into_iter().flat_map(|path| path.elements());
        let name: String = words.map(|word| word.to_string()).collect();
        let position = self.closure(node, name.trim_start_matches(['/', '^']));
        let make = self.make(position, access.range);
        let (Some(variable), Some(name)) = (access.variable(), &access.name) else {
            code.extend(make);
            return self.follow(access, Instruction::Set, code);
        };
        let body = &self.result.functions[position].body;
        let mut borrowed =
            body.borrowed.iter().filter(|(_, borrower)| *borrower == Borrower::Itself);
        if borrowed.any(|(it, _)| body.names[it.0 as usize] == name.text()) {
            code.push((Instruction::Declare(variable, mutability(node)), access.range));
        }
        code.extend(make);
        code.push((Instruction::Define(variable, mutability(node)), access.range));
        self.declare(Declaration::of(node, name, Origin::Function(position)), variable.reach);
    }

    /// Lowers parameters and body as a function of their own, and gives its position.
    fn closure(&mut self, node: &Node, name: &str) -> usize {
        let function = Function { name: name.into(), ..Function::default() };
        let is_lambda = node.kind() == Kind::Lambda;
        let draft = Draft {
            function,
            height: self.scopes.count(),
            is_in_defaults: is_lambda,
            ..Draft::default()
        };
        self.enclosing.push(std::mem::replace(&mut self.current, draft));
        self.scopes.enter(node.text_range());
        let mut code = Code::new();
        // No default sees a parameter, so they come into scope together.
        for declaration in self.parameters(node, &mut code) {
            self.declare(declaration, Reach::HERE);
        }
        self.current.is_in_defaults = false;
        let body = node.child(Kind::Body).and_then(|it| it.child(Kind::Sequence));
        code.extend(self.sequence(body).code);
        self.scopes.leave();
        self.finish_function(code)
    }

    fn parameters(&mut self, function: &Node, prologue: &mut Code) -> Vec<Declaration> {
        let (mut declarations, mut seen, mut previous) =
            (Vec::new(), FxHashSet::default(), Need::One);
        for node in function.children_of(Kind::Parameter) {
            let Some(token) = node.token(Kind::Name) else { continue };
            let (name, need, range) = (self.name(token.text()), need(&node), node.text_range());
            if !seen.insert(name) {
                self.error(PARAMETERS, range, format!("two parameters are named `{token}`"));
            }
            if !matches!(
                (previous, need),
                (Need::One, _) | (Need::Optional, Need::Optional | Need::Any)
            ) {
                let message =
                    "the order is: required, then either one `+`, or optional ones and one `*`";
                self.error(PARAMETERS, range, message);
            }
            previous = need;
            let position = add(&mut self.body().parameters, Parameter { name, need });
            let default = self.scoped(node.child(Kind::Sequence)).code;
            let mut origin = Origin::Parameter;
            if !default.is_empty() {
                let variable = Variable { name, reach: Reach::HERE };
                prologue.push((Instruction::Default(position), range));
                prologue.push(self.operand(default, Opening::Argument, range));
                prologue.push((Instruction::Define(variable, Mutability::Constant), range));
            } else if need == Need::Optional {
                origin = Origin::Omissible;
                prologue.push((Instruction::Optional(position), range));
            }
            declarations.push(Declaration::of(&node, &token, origin));
        }
        declarations
    }
}

fn need(parameter: &Node) -> Need {
    let mark = |part: syntax::Element| match part.kind() {
        Kind::Question => Some(Need::Optional),
        Kind::Star => Some(Need::Any),
        Kind::Plus => Some(Need::AtLeastOne),
        _ => None,
    };
    parameter.elements().find_map(mark).unwrap_or(Need::One)
}
