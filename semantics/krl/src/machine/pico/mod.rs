//! The rules of a pico: what goes on around expressions.

mod action;
mod domain;
mod entity;
mod event;
mod in_place;
mod install;
mod outside;
mod query;
mod select;
mod statement;
mod view;

use lockstep_kernel::Limit;
use serde_json::Value as Json;

use super::Machine;
use super::state::{InstanceId, Pico};
use crate::rule::{Fallible, Stop};
use crate::value::{Reporter, Value};

impl<'db> Machine<'db> {
    /// Call it only in a rule that a run without a pico does not reach.
    fn pico(&mut self) -> Fallible<&mut Pico<'db>> {
        self.pico.as_deref_mut().ok_or_else(Stop::stuck)
    }

    /// The instance whose turn it is.
    fn handler(&mut self) -> Fallible<InstanceId> {
        self.pico()?.turn().map(|(instance, _)| instance).ok_or_else(Stop::stuck)
    }

    /// A value as a response holds it, or null if JSON has nothing for it.
    fn json(&mut self, value: &Value) -> Fallible<Json> {
        let mut reporter = Reporter::new(&self.host);
        let json = reporter.json(&value.plain(&self.host)?.unwrap_or_default())?;
        self.keep(self.host.room().saturating_sub(reporter.room()))?;
        Ok(json)
    }

    /// Counts what a response holds until the run ends.
    pub(super) fn keep(&mut self, bytes: usize) -> Result<(), Limit> {
        /// What a line, a change or a directive takes apart from its contents.
        const OVERHEAD: usize = 256;
        if let Some(pico) = &mut self.pico {
            pico.reported.set(pico.reported.bytes().saturating_add(OVERHEAD + bytes));
        }
        self.host.reserve::<u8>(0)
    }
}
