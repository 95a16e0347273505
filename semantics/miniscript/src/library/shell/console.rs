//! Standard input, the arguments and the exit status.

use lockstep_kernel::effect::{Reply, Request};

use super::{bytes_of, names_of};
use crate::library::World;
use crate::quirk::Quirk;
use crate::rule::Fallible;
use crate::value::{Text, Value};

impl World {
    /// What is to be shown of a prompt.
    pub(super) fn prompt(&self, prompt: &Value) -> Fallible<Value> {
        let is_terminal = self.ask(Request::IsTerminal)? == Reply::Truth(true);
        Ok(if is_terminal { Value::String(self.text(prompt)?) } else { "".into() })
    }

    pub(crate) fn input(&mut self, prompt: &Text) -> Fallible<Value> {
        self.host.print(&prompt.read())?;
        let line = bytes_of(self.ask(Request::ReadLine)?).unwrap_or_default();
        Quirk::UnendedInput.note_if(|| line.last().is_some_and(|it| *it != b'\n'));
        self.new_decoded(line.strip_suffix(b"\n").unwrap_or_default())
    }

    pub(super) fn exit(&self, status: &Value) -> Fallible<Value> {
        self.ask(Request::Exit(status.integer() as i32))?;
        Ok(Value::Null)
    }

    pub(super) fn arguments(&mut self) -> Fallible<Value> {
        if self.shell.arguments.is_null() {
            self.shell.arguments = self.new_strings(names_of(self.ask(Request::Arguments)?));
        }
        Ok(self.shell.arguments.clone())
    }
}
