//! Turning values into text, for interpolation and for the builtins that need it.

use lockstep_kernel::{Side, TakeSide};

use super::Step;
use super::pending::{Show, Strings};
use super::state::{Control, Machine};
use crate::deviation::INTEGER_TEXT;
use crate::rule::{Rule, Stop};
use crate::value::{Integers, Shown, Text, Value};

impl From<Show> for Control<'_> {
    fn from(show: Show) -> Self {
        Self::Show(Box::new(show))
    }
}

impl Machine<'_> {
    /// `text/show`, `text/integer-digits`, `text/integer-unknown`
    pub(super) fn show(&mut self, show: Show) -> Step {
        let (integers, rule) = match self.host.allows(&INTEGER_TEXT, Side::Manual) {
            true => (Integers::Digits, Rule::TextIntegerDigits),
            false => (Integers::Unknown, Rule::TextIntegerUnknown),
        };
        let mut shown = Shown::new(integers, self.host.room());
        for (index, value) in show.values.iter().enumerate() {
            if let Some(separator) = show.separator.as_ref().filter(|_| index > 0) {
                shown.text(separator)?;
            }
            match show.strings {
                Strings::Plain => shown.plain(value)?,
                Strings::Quoted => shown.quoted(value)?,
            }
        }
        if shown.has_integer {
            self.take_side(&INTEGER_TEXT);
        }
        self.give(Text::from(shown.units), if shown.has_integer { rule } else { Rule::TextShow })
    }

    /// `debug/print`
    pub(super) fn log(&mut self, text: &Value) -> Step {
        self.host.print(&format!("{}\n", text.as_text().ok_or_else(Stop::stuck)?))?;
        self.give(Value::None, Rule::DebugPrint)
    }
}
