//! Calling builtins: matching their arguments, and those that need the machine's state.

use std::rc::Rc;

use lockstep_kernel::{Side, TakeSide};

use super::Step;
use super::call::{extra_argument, missing_argument, take_argument};
use super::pending::{Combine, Show, Strings};
use super::state::{Control, Frame, Machine};
use crate::deviation::{BOOLEAN_NAME, CODEPOINTS, JOIN_SEPARATOR, PARAMETER_NAMES};
use crate::library::{self, Arguments, Builtin, Intrinsic, Kind, Operation, Parameter};
use crate::rule::Rule;
use crate::value::{Argument, Function, Text, Type, Value};

impl Machine<'_> {
    /// `builtin/bind`, `builtin/manual-name`, `builtin/shipped-name`
    pub(super) fn bind_builtin(
        &mut self,
        builtin: &'static Builtin,
        mut given: Vec<Argument>,
    ) -> Step {
        let (side, rule) = self.naming(builtin, &given);
        let (mut values, mut rest) = (Vec::with_capacity(builtin.parameters.len()), Vec::new());
        for parameter in builtin.parameters {
            match parameter.kind {
                Kind::Rest => rest = std::mem::take(&mut given),
                Kind::Positionals => {
                    let positional = given.extract_if(.., |it| it.name.is_none());
                    values.push(positional.map(|it| it.value).collect::<Vec<_>>().into());
                }
                _ => match take_argument(&mut given, parameter.name_on(side)) {
                    Some(argument) => values.push(argument.value),
                    None if parameter.is_optional => {}
                    None => return missing_argument(builtin.name, parameter.name_on(side)),
                },
            }
        }
        if let Some(extra) = given.first() {
            return extra_argument(builtin.name, extra);
        }
        let (values, room) = (values.into_iter(), self.host.room());
        self.go(Control::Builtin(Box::new(Arguments { builtin, values, rest, room })));
        Ok(rule)
    }

    /// Whose parameter names a call goes by. Where both are allowed, the game's come first.
    fn naming(&mut self, builtin: &Builtin, given: &[Argument]) -> (Side, Rule) {
        let uses = |side| {
            let is_given = |it: &Parameter| {
                given.iter().any(|argument| argument.name.as_deref() == Some(it.name_on(side)))
            };
            self.host.allows(&PARAMETER_NAMES, side)
                && builtin.parameters.iter().any(|it| it.name != it.shipped_name && is_given(it))
        };
        if uses(Side::Shipped) {
            (Side::Shipped, Rule::BuiltinShippedName)
        } else if uses(Side::Manual) {
            (self.take_side(&PARAMETER_NAMES), Rule::BuiltinManualName)
        } else if self.host.allows(&PARAMETER_NAMES, Side::Manual) {
            (Side::Manual, Rule::BuiltinBind)
        } else {
            (Side::Shipped, Rule::BuiltinBind)
        }
    }

    pub(super) fn builtin(&mut self, mut given: Arguments) -> Step {
        if let Some(deviation) = given.builtin.withheld_by {
            self.take_side(deviation);
        }
        match given.builtin.operation {
            Operation::Pure(rule, run) => self.give_edited(rule, || run(&mut given)),
            Operation::Intrinsic(intrinsic) => self.intrinsic(intrinsic, &mut given),
        }
    }

    fn intrinsic(&mut self, intrinsic: Intrinsic, given: &mut Arguments) -> Step {
        match intrinsic {
            Intrinsic::Log => {
                self.push(Frame::Log);
                self.begin_show(Show::plain(vec![given.any()]), Rule::DebugLog)
            }
            Intrinsic::Serialize => {
                let show = Show { strings: Strings::Quoted, ..Show::plain(vec![given.any()]) };
                self.begin_show(show, Rule::DebugSerialize)
            }
            Intrinsic::ToString => {
                self.begin_show(Show::plain(vec![given.any()]), Rule::ConvertString)
            }
            Intrinsic::Join => self.join(given),
            Intrinsic::Invoke => Ok(self.invoke(
                given.closure()?,
                std::mem::take(&mut given.rest),
                Rule::ClosureInvoke,
            )),
            Intrinsic::Bind => self.bind_closure(given, |left, _, more| left.extend(more)),
            Intrinsic::RightBind => {
                self.bind_closure(given, |_, right, more| drop(right.splice(0..0, more)))
            }
            Intrinsic::GetFunction => {
                let name = given.string()?.to_string();
                match self.reflect(&name) {
                    Some(function) => self.give(Value::Closure(function), Rule::ClosureGetFunction),
                    None => self.unknown_function(&name),
                }
            }
            Intrinsic::Map => self.begin_traversal(given, Combine::Map(Vec::new())),
            Intrinsic::Filter => self.begin_traversal(given, Combine::Filter(Vec::new())),
            Intrinsic::Reduce => self.begin_traversal(given, Combine::Reduce(Value::None)),
            Intrinsic::Sort => self.begin_sort(given),
            Intrinsic::TypeOf => self.type_name(given.any().type_of()),
            Intrinsic::ExistsMod => {
                self.give(self.is_installed(&given.string()?), Rule::MetaExistsMod)
            }
            Intrinsic::ExistsFunction => {
                let exists = self.reflect(&given.string()?.to_string()).is_some();
                self.give(exists, Rule::MetaExistsFunction)
            }
            Intrinsic::ToCodepoint | Intrinsic::FromCodepoint => self.codepoint(intrinsic, given),
            Intrinsic::Config => self.read_config(given),
            Intrinsic::GameType | Intrinsic::CreateModule | Intrinsic::CreateModuleData => {
                self.game_value(intrinsic, &given.string()?)
            }
        }
    }

    /// The function that a program asks for by name, with a warning if the game withholds it.
    fn reflect(&mut self, name: &str) -> Option<Rc<Function>> {
        let function = self.function_named(name)?;
        if let Function::Builtin(id) = *function
            && let Some(deviation) = library::builtin(id).withheld_by
        {
            self.take_side(deviation);
        }
        Some(function)
    }

    fn begin_show(&mut self, show: Show, rule: Rule) -> Step {
        self.go(show.into());
        Ok(rule)
    }

    /// `list/join`, `list/join-without-separator`
    fn join(&mut self, given: &mut Arguments) -> Step {
        let show = Show::plain(given.list()?.to_vec());
        let separator = if given.has_more() { given.string()? } else { Text::default() };
        if separator.len() > 0 && show.values.len() > 1 {
            self.take_side(&JOIN_SEPARATOR);
        }
        if self.host.allows(&JOIN_SEPARATOR, Side::Shipped) {
            return self.begin_show(show, Rule::ListJoinWithoutSeparator);
        }
        self.begin_show(Show { separator: Some(separator), ..show }, Rule::ListJoin)
    }

    /// `closure/bind`
    fn bind_closure(
        &mut self,
        given: &mut Arguments,
        add: fn(&mut Vec<Argument>, &mut Vec<Argument>, Vec<Argument>),
    ) -> Step {
        let function = given.closure()?;
        let (target, mut left, mut right) = match &*function {
            Function::Bound { target, left, right, .. } => {
                (target.clone(), left.clone(), right.clone())
            }
            _ => (function, Vec::new(), Vec::new()),
        };
        add(&mut left, &mut right, std::mem::take(&mut given.rest));
        self.give(Function::bound(target, left, right), Rule::ClosureBind)
    }

    /// `typeof/name`, `typeof/boolean`, `typeof/bool`
    fn type_name(&mut self, of: Type) -> Step {
        let name: &str = of.into();
        match (of == Type::Boolean).then(|| self.take_side(&BOOLEAN_NAME)) {
            None => self.give(name, Rule::TypeofName),
            Some(Side::Shipped) => self.give(name, Rule::TypeofBoolean),
            Some(Side::Manual) => self.give(Type::MANUAL_BOOLEAN, Rule::TypeofBool),
        }
    }

    /// `string/codepoint`, `string/codepoint-refused`
    fn codepoint(&mut self, direction: Intrinsic, given: &mut Arguments) -> Step {
        if self.take_side(&CODEPOINTS) == Side::Shipped {
            return Rule::StringCodepointRefused
                .fail(format!("`{}` does not work in the game", given.builtin.name));
        }
        let converted = if direction == Intrinsic::ToCodepoint {
            match given.string()?.to_string().chars().collect::<Vec<_>>()[..] {
                [only] => Ok(i64::from(u32::from(only)).into()),
                _ => Err("the string must be one character long"),
            }
        } else {
            let character = u32::try_from(given.integer()?).ok().and_then(char::from_u32);
            character.map(|it| Value::from(&*it.to_string())).ok_or("there is no such character")
        };
        self.give(converted.map_err(|reason| given.undefined(reason))?, Rule::StringCodepoint)
    }

    fn is_installed(&self, id: &Text) -> bool {
        self.program.layout.mods.iter().any(|installed| id.is(installed))
    }

    /// `require/installed`
    pub(super) fn installed(&mut self, id: &Value) -> Step {
        self.give(id.as_text().is_some_and(|id| self.is_installed(id)), Rule::RequireInstalled)
    }
}
