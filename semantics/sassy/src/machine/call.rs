//! Functions, closures and member calls.

use std::rc::Rc;

use lockstep_kernel::{Side, TakeSide, Weight, note};
use smol_str::format_smolstr;

use super::Step;
use super::environment::{Callee, Environment, Variables};
use super::pending::{Application, Binding, Gatherer};
use super::program::Unit;
use super::state::{Control, Frame, Machine};
use crate::deviation::BOOLEAN_PREFIX;
use crate::library;
use crate::resolve::body::{self, Call, FunctionId, Site};
use crate::rule::{Rule, Stop};
use crate::value::{Argument, Function, Type, UnitId, Value};

/// Takes the argument with this name, or else the first that has none.
pub(super) fn take_argument(arguments: &mut Vec<Argument>, name: &str) -> Option<Argument> {
    let named = arguments.iter().position(|it| it.name.as_deref() == Some(name));
    let index = named.or_else(|| arguments.iter().position(|it| it.name.is_none()))?;
    Some(arguments.remove(index))
}

/// `call/missing`
pub(super) fn missing_argument(callee: &str, parameter: &str) -> Step {
    Rule::CallMissing.fail(format!("`{callee}` gets no argument for `${parameter}`"))
}

/// `call/extra`
pub(super) fn extra_argument(callee: &str, extra: &Argument) -> Step {
    Rule::CallExtra.fail(match &extra.name {
        Some(name) => format!("`{callee}` has no parameter left for `${name}`"),
        None => format!("`{callee}` has no parameter left for {}", extra.value.brief()),
    })
}

impl<'c> Machine<'c> {
    /// A function value that holds a copy of each variable that it may read.
    pub(super) fn close(&self, unit: Unit<'c>, function: FunctionId) -> Function {
        let slots = self.store.copy(&self.env, &unit.names.layouts[function]);
        let _weight = Weight::new(size_of::<Function>() + size_of_val(slots.as_slice()));
        let (unit, index) = (unit.id.unwrap_or(UnitId(0)), function.into_raw());
        Function::Defined { unit, index, realm: self.env.realm, slots, _weight }
    }

    #[inline]
    pub(super) fn function_named(&self, name: &str) -> Option<Rc<Function>> {
        self.realm().functions.get(name).cloned()
    }

    /// The function is found before its arguments are evaluated.
    #[inline]
    pub(super) fn call(&mut self, call: &'c Call) -> Step {
        match self.function_named(&call.name) {
            Some(function) => self.gather(Gatherer::Call(call, function)),
            None => self.unknown_function(&call.name),
        }
    }

    /// `call/unknown`
    pub(super) fn unknown_function(&self, name: &str) -> Step {
        Rule::CallUnknown.fail(format!("there is no function `{name}`{}", self.hint_for(&[name])))
    }

    /// `call/function`
    #[inline]
    pub(super) fn call_found(&mut self, call: &Call, function: Rc<Function>, start: usize) -> Rule {
        let arguments = self.take_arguments(call, start);
        self.invoke(function, arguments, Rule::CallFunction)
    }

    #[inline]
    pub(super) fn take_arguments(&mut self, call: &Call, start: usize) -> Vec<Argument> {
        let values = self.operands.drain(start..);
        call.arguments
            .iter()
            .zip(values)
            .map(|((name, _), value)| Argument { name: name.clone(), value })
            .collect()
    }

    /// Ends a rule that applies a function.
    #[inline]
    pub(super) fn invoke(
        &mut self,
        function: Rc<Function>,
        arguments: Vec<Argument>,
        rule: Rule,
    ) -> Rule {
        self.go(Control::Apply(Box::new(Application { function, arguments })));
        rule
    }

    /// `member/overload`, `member/plain`, `member/unknown`
    pub(super) fn dispatch(&mut self, call: &Call, start: usize) -> Step {
        let arguments = self.take_arguments(call, start);
        let receiver = arguments.first().map_or(Type::None, |it| it.value.type_of());
        let overload = match receiver {
            Type::Boolean => self.boolean_overload(&call.name),
            _ => self
                .function_named(&receiver.overload(&call.name))
                .map(|it| (it, Rule::MemberOverload)),
        };
        let plain = || self.function_named(&call.name).map(|it| (it, Rule::MemberPlain));
        let Some((function, rule)) = overload.or_else(plain) else {
            let (name, overload) = (&call.name, receiver.overload(&call.name));
            let hint = self.hint_for(&[&overload, name]);
            return Rule::MemberUnknown
                .fail(format!("there is no function `{overload}` or `{name}`{hint}"));
        };
        if self.program.dispatches.is_some() {
            self.record_dispatch(&function);
        }
        Ok(self.invoke(function, arguments, rule))
    }

    /// `member/boolean-prefix`, `member/bool-prefix`
    fn boolean_overload(&mut self, name: &str) -> Option<(Rc<Function>, Rule)> {
        let shipped = self.function_named(&Type::Boolean.overload(name));
        if let Some(function) = shipped.filter(|_| self.host.allows(&BOOLEAN_PREFIX, Side::Shipped))
        {
            return Some((function, Rule::MemberBooleanPrefix));
        }
        let function = self.function_named(&format_smolstr!("{}.{name}", Type::MANUAL_BOOLEAN))?;
        if self.take_side(&BOOLEAN_PREFIX) == Side::Shipped {
            self.note_trap(&BOOLEAN_PREFIX);
            return None;
        }
        Some((function, Rule::MemberBoolPrefix))
    }

    /// `call/enter`, `call/bound`
    pub(super) fn apply(&mut self, Application { function, arguments }: Application) -> Step {
        match &*function {
            Function::Defined { unit, index, realm, slots, .. } => {
                let (unit, id) = (self.program.unit(*unit), FunctionId::from_raw(*index));
                let variables = self.store.open(&unit.names.layouts[id], slots, &self.host)?;
                let callee = &unit.body.functions[id];
                self.enter(
                    Callee::Function(callee.name.as_ref()),
                    Environment::new(unit, *realm, variables),
                );
                self.focus = Site::Function(id);
                self.go(Control::bind(callee, arguments));
                Ok(Rule::CallEnter)
            }
            Function::Bound { target, left, right, .. } => {
                let all = left.iter().cloned().chain(arguments).chain(right.iter().cloned());
                Ok(self.invoke(target.clone(), all.collect(), Rule::CallBound))
            }
            Function::Builtin(id) => {
                note::builtin(|| Some(library::position(*id)));
                self.bind_builtin(library::builtin(*id), arguments)
            }
        }
    }

    /// `call/named`, `call/positional`, `call/default`, `call/body`
    pub(super) fn bind_parameter(&mut self, mut binding: Box<Binding<'c>>) -> Step {
        let callee = binding.callee.name.as_deref().unwrap_or("@function");
        let Some(parameter) = binding.parameters.first() else {
            return match binding.arguments.first() {
                None => Ok(self.run(&binding.callee.body, Rule::CallBody)),
                Some(extra) => self.at_call_site(extra_argument(callee, extra)),
            };
        };
        self.focus = Site::Variable(parameter.variable);
        let name = body::visible_name(self.name_of(parameter.variable)).unwrap_or_default();
        match (take_argument(&mut binding.arguments, name), parameter.default) {
            (Some(argument), _) => {
                let rule =
                    if argument.name.is_some() { Rule::CallNamed } else { Rule::CallPositional };
                self.bind_first(binding, argument.value, rule)
            }
            (None, Some(default)) => {
                Ok(self.await_value(default, Frame::Default(binding), Rule::CallDefault))
            }
            (None, None) => self.at_call_site(missing_argument(callee, name)),
        }
    }

    /// `call/default-bind`
    pub(super) fn bind_default(&mut self, binding: Box<Binding<'c>>, value: Value) -> Step {
        self.bind_first(binding, value, Rule::CallDefaultBind)
    }

    #[inline]
    fn bind_first(&mut self, mut binding: Box<Binding<'c>>, value: Value, rule: Rule) -> Step {
        let parameter = binding.parameters.split_off_first().ok_or_else(Stop::stuck)?;
        self.bind(parameter.variable, value)?;
        self.go(Control::Bind(binding));
        Ok(rule)
    }

    /// Arguments that do not fit are the caller's mistake, so the error is placed there.
    fn at_call_site(&mut self, error: Step) -> Step {
        let Some(Frame::Leave(caller)) = self.pop() else { return Err(Stop::stuck()) };
        self.restore(caller.env);
        error
    }

    /// `return/unwind`, `return/outside`
    pub(super) fn return_value(&mut self, value: Value) -> Step {
        if matches!(self.env.variables, Variables::Scope(_)) {
            return Rule::ReturnOutside.fail("there is no function to return from");
        }
        while let Some(frame) = self.pop() {
            if let Frame::Leave(caller) = frame {
                self.restore(caller.env);
                return self.give(value, Rule::ReturnUnwind);
            }
        }
        Err(Stop::stuck())
    }
}
