//! Calls: of closures, of the library, and from the library.

use lockstep_kernel::{Diagnostic, Limit, Severity, Side, TakeSide};
use smol_str::SmolStr;

use super::state::Environment;
use super::store::Scope;
use super::{Control, Frame, Machine, Step, program};
use crate::builtin::Builtin;
use crate::deviation::CALLEE_CHECK;
use crate::library::{Answer, Call, Next};
use crate::quirk::Quirk;
use crate::resolve::body::{Expr, Id, Routine};
use crate::resolve::meaning::Home;
use crate::rule::{Rule, Stop};
use crate::sort::Sort;
use crate::value::{Closure, Value};

impl<'db> Machine<'db> {
    /// `callee/rejected`, `callee/kept`
    #[cold]
    pub(super) fn doubt_callee(&mut self, arguments: &[Id]) -> Step {
        if self.host.allows(&CALLEE_CHECK, Side::Shipped) {
            return not_a_function(Rule::CalleeRejected, &self.pop()?);
        }
        // Only an argument that does some work can make the two sides differ.
        let works = |id: &Id| {
            matches!(
                self.unit().body[*id],
                Expr::Strict(..) | Expr::Conditional(_) | Expr::Logic(..) | Expr::Domain(..)
            )
        };
        if arguments.iter().any(works) {
            self.take_side(&CALLEE_CHECK);
        }
        self.go(Rule::CalleeKept, Control::Evaluate(arguments[0]))
    }

    /// `call/named`
    pub(super) fn name_arguments(&mut self, names: &[SmolStr], count: usize) -> Step {
        let base = self.stack.len() - count;
        self.place_arguments(names, base);
        self.go(Rule::CallNamed, Control::Apply(self.stack.len() - base))
    }

    pub(super) fn parameters_of(&self, callee: &Value) -> Vec<&'db str> {
        match callee {
            Value::Builtin(builtin) => builtin.parameters().to_vec(),
            Value::Outside(outside) => outside.parameters.unwrap_or_default().to_vec(),
            Value::Closure(closure) => {
                let body = self.units[closure.unit].body;
                let Expr::Routine(routine) = &body[closure.literal] else { return Vec::new() };
                routine.parameters().iter().map(|it| body.name(it.binder)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Moves the last arguments, which have these names, to the places of their parameters.
    pub(super) fn place_arguments(&mut self, names: &[SmolStr], base: usize) {
        let parameters = self.parameters_of(&self.stack[base - 1]);
        for (name, value) in names.iter().zip(self.stack.split_off(self.stack.len() - names.len()))
        {
            for slot in (0..parameters.len()).filter(|slot| parameters[*slot] == name) {
                Quirk::NamedTwice.note_if(|| parameters[..slot].contains(&parameters[slot]));
                self.stack.resize(self.stack.len().max(base + slot + 1), Value::Absent);
                self.stack[base + slot] = value.clone();
            }
        }
    }

    #[inline(always)]
    fn routine(&self, closure: &Closure) -> Option<&'db Routine> {
        self.units[closure.unit].body.function(closure.literal)
    }

    #[inline(always)]
    pub(super) fn apply(&mut self, count: usize) -> Step {
        let base = self.stack.len() - count;
        match &self.stack[base - 1] {
            Value::Closure(closure) if let Some(routine) = self.routine(closure) => {
                self.enter(routine, self.callee(closure, routine, base));
                self.go(Rule::CallEnter, Control::Body(routine, 0))
            }
            &Value::Builtin(builtin) if builtin.sort() != Sort::Action => {
                self.library(builtin, base)
            }
            Value::Outside(outside) if outside.sort != Sort::Action => {
                self.ask_outside(&outside.name.clone(), base)
            }
            other => not_a_function(Rule::CallNotAFunction, other),
        }
    }

    /// `action/enter`
    pub(super) fn enter_action(&mut self, closure: &Closure, base: usize) -> Step {
        let Expr::Routine(routine) = &self.units[closure.unit].body[closure.literal] else {
            return Err(Stop::stuck());
        };
        self.enter(routine, self.callee(closure, routine, base));
        self.go(Rule::ActionEnter, Control::Body(routine, 0))
    }

    #[inline(always)]
    fn callee(&self, closure: &Closure, routine: &'db Routine, base: usize) -> Environment<'db> {
        let code = self.units[closure.unit].environment(closure.unit);
        Environment { routine: Some(routine), base, scope: closure.scope, ..code }
    }

    #[inline(always)]
    fn enter(&mut self, routine: &'db Routine, callee: Environment<'db>) {
        let base = callee.base;
        self.stack.truncate(base + routine.arity);
        for slot in self.stack.len() - base..routine.variables.len() {
            self.stack.push(if slot < routine.arity { Value::Absent } else { Value::Vacant });
        }
        let caller = std::mem::replace(&mut self.environment, callee);
        self.continuation.push(Frame::Return { at: self.focus, caller });
        self.focus = routine.result;
        self.depth += 1;
        self.weigh();
        if routine.encloses {
            self.collect_if_due();
            let unset = routine.settings.iter().map(|_| Value::Absent);
            let variables = self.stack.drain(base..).chain(unset).collect();
            let scope = Scope { variables, parent: callee.scope };
            self.environment.scope = Some(self.store.allocate(scope));
        }
    }

    #[inline(always)]
    fn weigh(&mut self) {
        self.weight.set(2 * (size_of_val(&self.stack[..]) + size_of_val(&self.continuation[..])));
    }

    /// `call/default`, `call/declaration`, `call/result`
    #[inline(always)]
    pub(super) fn body(&mut self, routine: &'db Routine, from: usize) -> Step {
        for (slot, variable) in routine.variables.iter().enumerate().skip(from) {
            let Some(value) = variable.value else { continue };
            let body = self.unit().body;
            let rule = match self.variable(home(routine), slot)? {
                _ if slot >= routine.arity => Rule::CallDeclaration,
                // Such a default is JavaScript's own, which does not know the marker.
                Value::Pending if body.is_plain_literal(value) => continue,
                place @ (Value::Absent | Value::Pending) => {
                    *place = Value::Pending;
                    Rule::CallDefault
                }
                given => {
                    Quirk::TwoNulls.note_if(|| given.is_null());
                    continue;
                }
            };
            self.focus = variable.binder;
            return self.descend(rule, value, Frame::Bind(routine, slot));
        }
        self.focus = routine.result;
        self.go(Rule::CallResult, Control::Evaluate(routine.result))
    }

    /// `call/bind`
    pub(super) fn bind(&mut self, routine: &'db Routine, slot: usize) -> Step {
        self.close(routine.variables[slot].binder);
        *self.variable(home(routine), slot)? = self.pop()?;
        self.go(Rule::CallBind, Control::Body(routine, slot + 1))
    }

    /// `call/return`
    #[inline(always)]
    pub(super) fn leave(&mut self, at: Id, caller: Environment<'db>) -> Step {
        self.close(at);
        let result = self.pop()?;
        self.stack.truncate(self.environment.base - 1);
        self.environment = caller;
        self.depth -= 1;
        self.give(Rule::CallReturn, result)
    }

    /// The `library/` rules, and `task/begin`.
    fn library(&mut self, builtin: Builtin, base: usize) -> Step {
        builtin.note();
        Quirk::AppendLimit.note_if(|| {
            builtin == Builtin::Append && self.stack.len() > base + builtin.parameters().len()
        });
        self.stack.truncate(base + builtin.parameters().len());
        if self.pico.is_some()
            && let Some((rule, value)) = self.add_in_place(builtin, base)?
        {
            return self.give(rule, value);
        }
        let (arguments, patterns) = (&mut self.stack[base..], &mut self.patterns);
        let clock = self.pico.as_ref().map(|it| it.clock);
        let answer = Call { builtin, arguments, host: &mut self.host, patterns, clock }.answer()?;
        self.stack.truncate(base - 1);
        self.host.reserve::<u8>(0)?;
        match answer {
            Answer::Value(rule, value) => self.give(rule, value),
            Answer::Logged(value, line) => self.log(Rule::LibraryLog, value, line),
            Answer::Fact(argument) => {
                let fact = self.fact(builtin, &argument)?;
                self.give(Rule::LibraryPico, fact)
            }
            Answer::Task(task) => {
                self.continuation.push(Frame::Task(task));
                self.weigh();
                self.go(Rule::TaskBegin, Control::Start)
            }
        }
    }

    /// `library/log`, `postlude/log`
    pub(super) fn log(&mut self, rule: Rule, value: Value, line: String) -> Step {
        /// Each note is shown with its place and its line of source.
        const BYTES_PER_NOTE: usize = 512;
        if let Some(pico) = self.pico.as_mut().filter(|it| it.is_in_step()) {
            let bytes = line.len();
            pico.response.log.push(line);
            self.keep(bytes)?;
            return self.give(rule, value);
        }
        self.logged += BYTES_PER_NOTE + line.len();
        if self.logged > self.host.limits.output {
            return Err(Limit::Output.into());
        }
        let note = Diagnostic::new(Severity::Note, rule.name(), line);
        self.host.report(note.at(self.focused_place()));
        self.give(rule, value)
    }

    /// Lets the task in the first frame make its next call, or end.
    #[inline]
    pub(super) fn resume(&mut self, result: Option<Value>) -> Step {
        let Some(Frame::Task(task)) = self.continuation.last_mut() else {
            return Err(Stop::stuck());
        };
        self.stack.push(task.function().clone());
        let base = self.stack.len();
        match task.resume(result, &mut self.stack, &self.host)? {
            Next::Call(_) if task.function().sort() == Sort::Action => program::stray_action(),
            Next::Call(rule) => self.go(rule, Control::Apply(self.stack.len() - base)),
            Next::End(rule, value) => {
                self.continuation.pop();
                self.stack.truncate(base - 1);
                self.give(rule, value)
            }
        }
    }
}

#[inline(always)]
fn home(routine: &Routine) -> Home {
    if routine.encloses { Home::Scope(0) } else { Home::Stack }
}

/// `call/not-a-function`
#[cold]
fn not_a_function(rule: Rule, callee: &Value) -> Step {
    rule.fail(format!("{} is not a function", callee.brief()))
}
