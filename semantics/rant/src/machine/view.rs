//! The state in words: places, call stacks and traces.

use indexmap::IndexMap;
use lockstep_kernel::{CallSite, Diagnostic, Glimpse, Place, StateView};

use super::Machine;
use super::frame::{Frame, Role};
use super::state::Control;
use crate::resolve::code::Address;
use crate::resolve::lower_item;
use crate::value::Value;
use crate::value::output::Piece;

impl<'c> Machine<'c> {
    pub(super) fn focused(&self) -> Place {
        self.place_at(self.focus.0, self.focus.1)
    }

    fn place_at(&self, unit: u32, address: Address) -> Place {
        let unit = &self.units[unit as usize];
        let map = &lower_item(self.db, unit.placed.item).source_map;
        let range = map.get(address as usize).copied().unwrap_or_default() + unit.placed.start;
        Place { file: unit.file.path(self.db).clone(), range }
    }

    /// What messages call a function or a file.
    pub(super) fn title(&self, unit: u32) -> String {
        let unit = &self.units[unit as usize];
        match unit.placed.item.name(self.db).as_str() {
            "" => unit.file.path(self.db).to_string(),
            "?" => "a lambda".to_owned(),
            name => format!("[{}]", StateView::excerpt(name)),
        }
    }

    /// The program's sequences, innermost first.
    fn frames(&self) -> impl Iterator<Item = &Frame<'c>> {
        std::iter::once(&self.frame).chain(self.waiting.iter().rev()).take(self.waiting.len())
    }

    pub(super) fn calls(&self) -> impl Iterator<Item = CallSite> {
        let pairs = self.frames().zip(self.frames().skip(1));
        let calls =
            pairs.filter(|(callee, _)| callee.role == Role::Function).map(|(callee, caller)| {
                let place = self.place_at(caller.unit, caller.next.saturating_sub(1));
                CallSite { callee: self.title(callee.unit), place: Some(place) }
            });
        calls.take(Diagnostic::MAX_STACK)
    }

    /// The top operand of the running sequence.
    pub(super) fn glimpse(&self) -> Option<Glimpse> {
        let own = self.operands.get(self.frame.operands as usize..)?;
        let value = own.last().filter(|_| matches!(self.control, Control::Run))?;
        let kind = value.type_name().into();
        Some(match value {
            Value::Boolean(truth) => Glimpse::Boolean(*truth),
            Value::Integer(number) => Glimpse::Integer(*number),
            Value::Float(number) => Glimpse::Real(*number),
            Value::String(text) => Glimpse::Text(text.read().chars().map(u32::from).collect()),
            Value::List(it) | Value::Tuple(it) => Glimpse::Sized(kind, self.world.items(*it).len()),
            Value::Map(map) => Glimpse::Sized(kind, self.world.entries(*map).len()),
            Value::Range(range) => Glimpse::Sized(kind, range.len()),
            _ => Glimpse::Some(kind),
        })
    }

    pub(super) fn describe(&self) -> StateView {
        let control = match &self.control {
            Control::Run if self.frame.next < self.frame.end => {
                format!("run `{}`", self.source_at(self.frame.unit, self.frame.next))
            }
            Control::Run if self.frame.role == Role::Job => "go on with the job".to_owned(),
            Control::Run if self.waiting.is_empty() => "end the program".to_owned(),
            Control::Run => "end the sequence".to_owned(),
            Control::Calling(call) => match call.callee {
                Value::Builtin(builtin) => format!("call [{}]", builtin.name()),
                _ => "call a function".to_owned(),
            },
            Control::Unwinding(thrown) => format!("unwinding: {}", thrown.error.message),
            Control::Failed(error) => format!("failed: {}", error.message),
            Control::Ended => "finished".to_owned(),
        };
        let (mut environment, mut store) = (IndexMap::new(), IndexMap::new());
        for symbol in self.variables.locals().take(StateView::MAX_ENTRIES) {
            let Some(found) = self.variables.nearest(symbol) else { continue };
            let (slot, value) = (&self.variables[found], self.value_of(&self.variables[found]));
            let mut shown = value.map_or("omitted".to_owned(), |value| self.world.brief(value));
            let is_collection = matches!(value, Some(Value::List(_) | Value::Map(_)));
            if let Some(cell) = slot.handle().filter(|_| slot.is_shared() || is_collection) {
                store.insert(cell.to_string(), std::mem::replace(&mut shown, cell.to_string()));
            }
            environment.insert(self.variables.name(symbol).to_owned(), shown);
        }
        let (environment, store) = (environment.into_iter().collect(), store.into_iter().collect());
        StateView { control, environment, store, continuation: self.continuation() }
    }

    /// For each sequence its waiting operands, and the last that it has printed.
    fn continuation(&self) -> Vec<String> {
        let (mut operands, mut pieces) = (self.operands.as_slice(), self.pieces.as_slice());
        let entries = self.frames().flat_map(|frame| {
            let own = operands.split_off(frame.operands as usize..).unwrap_or_default();
            let printed = pieces.split_off(frame.pieces as usize..).unwrap_or_default();
            let recent =
                printed[printed.len().saturating_sub(4)..].iter().map(|piece| match piece {
                    Piece::Value(value) => self.world.brief(value),
                    Piece::Fragment(text) | Piece::Space(text) => {
                        self.world.brief(&Value::String(text.clone()))
                    }
                    Piece::Format(_) => "a format".to_owned(),
                });
            let earlier = (printed.len() > 4).then(|| "…".to_owned());
            let output = earlier.into_iter().chain(recent).collect::<Vec<_>>().join(" ");
            let role = match frame.role {
                Role::Function => self.title(frame.unit),
                role => format!("{role:?}").to_lowercase(),
            };
            let summary =
                if output.is_empty() { role } else { format!("{role}, having printed {output}") };
            own.iter()
                .rev()
                .map(|value| format!("operand {}", self.world.brief(value)))
                .chain([summary])
        });
        entries.take(StateView::MAX_ENTRIES).collect()
    }

    fn source_at(&self, unit: u32, address: Address) -> String {
        let text = self.units[unit as usize].file.text(self.db);
        StateView::excerpt(&text[self.place_at(unit, address).range])
    }
}
