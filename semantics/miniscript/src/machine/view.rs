//! The state in words: places, call stacks and traces.

use lockstep_kernel::note::{self, Variation};
use lockstep_kernel::{CallSite, Glimpse, Limit, Place, Position, StateView};

use super::Machine;
use super::state::{Activation, Control};
use crate::open;
use crate::resolve::code::Address;
use crate::value::{ListRef, MapRef, Text, Value};

impl<'c> Machine<'c> {
    pub(super) fn current_place(&self) -> Place {
        self.place_in(&self.current)
    }

    fn place_in(&self, activation: &Activation<'c>) -> Place {
        activation.unit.item.place_of(self.db, activation.focus)
    }

    /// The line that an activation has reached.
    pub(super) fn line(&self, activation: &Activation<'c>) -> usize {
        let text = activation.unit.item.file(self.db).text(self.db);
        let start = self.place_in(activation).range.start();
        let before = text.get(..start.into()).unwrap_or_default();
        Position::of(text, start).line + crate::syntax::lone_returns(before)
    }

    /// Every activation, innermost first.
    fn activations(&self) -> impl Iterator<Item = &Activation<'c>> {
        std::iter::once(&self.current).chain(self.callers.iter().rev())
    }

    pub(super) fn calls(&self) -> impl Iterator<Item = CallSite> {
        self.activations().zip(self.callers.iter().rev()).map(|(callee, caller)| {
            if let Some(name) = callee.unit.module.as_ref().filter(|_| callee.unit.is_module) {
                return self.call_site(name, caller);
            }
            let name = callee.unit.item.name(self.db);
            let callee = if name.is_empty() { "function".into() } else { StateView::excerpt(name) };
            CallSite { callee, place: Some(self.place_in(caller)) }
        })
    }

    /// The import of a module, as a call.
    pub(super) fn call_site(&self, module: &Text, caller: &Activation<'c>) -> CallSite {
        let callee = format!("import \"{}\"", StateView::excerpt(&module.read()));
        CallSite { callee, place: Some(self.place_in(caller)) }
    }

    /// Fills in the result of `stackTrace`.
    pub(super) fn trace_stack(&mut self, list: ListRef) -> Result<(), Limit> {
        self.world.host.reserve::<[Value; 6]>(self.callers.len())?;
        let lines: Vec<_> =
            self.activations().map(|it| (it.unit.module.clone(), self.line(it))).collect();
        let shift = match note::vary(open::LINE) {
            Variation::Usual => 0,
            Variation::Low | Variation::Middle => 1,
            Variation::High => 1000,
        };
        for (position, (module, line)) in lines.into_iter().enumerate() {
            let file =
                module.map_or("(current program)".into(), |it| format!("{}.ms", &*it.read()));
            self.world.host.reserve::<u8>(file.len())?;
            let entry = self.world.heap.new_string(format!("{file} line {}", line + shift));
            self.world.heap.insert(list, position, entry);
        }
        Ok(())
    }

    /// The function that is about to be called, or else the running call's top operand.
    pub(super) fn glimpse(&self) -> Option<Glimpse> {
        let value = match &self.control {
            Control::Run | Control::Import(_) | Control::Input(_) => {
                self.operands.get(self.current.base..)?.last()?.clone()
            }
            Control::Call(call) | Control::Doubt(_, call) => Value::Function(call.function),
            Control::Finished | Control::Failed(_) => return None,
        };
        Some(match value {
            Value::Null => Glimpse::Some("null".into()),
            Value::Number(number) => Glimpse::Real(number),
            Value::String(text) => Glimpse::Text(text.read().chars().map(u32::from).collect()),
            Value::List(list) => Glimpse::Sized("list".into(), self.world.heap.list(list).len()),
            Value::Map(map) => Glimpse::Sized("map".into(), self.world.heap.map(map).len()),
            Value::Function(_) => Glimpse::Some("function".into()),
        })
    }

    pub(super) fn in_words(&self) -> StateView {
        let heap = &self.world.heap;
        let control = match &self.control {
            Control::Run => format!("run `{}`", self.excerpt(&self.current, self.current.next)),
            Control::Call(call) | Control::Doubt(_, call) => {
                format!("call {}", heap.brief(&Value::Function(call.function)))
            }
            Control::Import(sought) => {
                format!("import {}", heap.brief(&Value::String(sought.name.clone())))
            }
            Control::Input(_) => "read a line".to_owned(),
            Control::Finished => "finished".to_owned(),
            Control::Failed(error) => format!("failed: {}", error.message),
        };
        let outer = self.current.outer.filter(|outer| *outer != self.globals);
        let globals = Some(self.globals).filter(|_| !self.callers.is_empty());
        let scopes = [("", Some(self.current.locals)), ("outer.", outer), ("globals.", globals)];
        let scopes = scopes.into_iter().filter_map(|(prefix, scope)| Some((prefix, scope?)));
        let variables = scopes.flat_map(|(prefix, scope)| self.variables(prefix, scope));
        let (mut environment, mut store) = (Vec::new(), Vec::new());
        for (name, value) in variables.take(StateView::MAX_ENTRIES) {
            let (Value::List(_) | Value::Map(_), Some(handle)) = (value, value.handle()) else {
                environment.push((name, heap.brief(value)));
                continue;
            };
            environment.push((name, handle.to_string()));
            let cell = (handle.to_string(), heap.brief(value));
            if !store.contains(&cell) {
                store.push(cell);
            }
        }
        StateView { control, environment, store, continuation: self.continuation() }
    }

    fn variables(&self, prefix: &str, scope: MapRef) -> impl Iterator<Item = (String, &Value)> {
        self.world.heap.map(scope).iter().map(move |(key, value)| {
            (format!("{prefix}{}", self.world.heap.brief(key).trim_matches('"')), value)
        })
    }

    /// Each call's waiting operands, and then where it returns to.
    fn continuation(&self) -> Vec<String> {
        let mut top = self.operands.len();
        let entries = self.activations().enumerate().flat_map(|(level, activation)| {
            let own = &self.operands[activation.base..std::mem::replace(&mut top, activation.base)];
            let resume = (level > 0)
                .then(|| format!("return to `{}`", self.excerpt(activation, activation.focus)));
            let operands =
                own.iter().rev().map(|value| format!("operand {}", self.world.heap.brief(value)));
            resume.into_iter().chain(operands)
        });
        entries.take(StateView::MAX_ENTRIES).collect()
    }

    fn excerpt(&self, activation: &Activation<'c>, address: Address) -> String {
        let item = activation.unit.item;
        let last = activation.unit.code.len() as Address - 1;
        match &item.file(self.db).text(self.db)[item.place_of(self.db, address.min(last)).range] {
            "" => "end".to_owned(),
            source => StateView::excerpt(source),
        }
    }
}
