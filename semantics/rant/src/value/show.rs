//! Values as text.

use std::fmt::Write;

use lockstep_kernel::note::{self, Open, Variation};
use lockstep_kernel::{Limit, StateView, Text};
use smol_str::SmolStr;

use super::{Value, World};
use crate::quirk::Quirk;

/// Collections below this many others show no elements.
const MAX_DEPTH: usize = 4;

/// Who a text is for. Only what a program reads can meet a quirk.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reader {
    Program,
    Person,
}

/// A string that refuses to grow past a length.
struct Bounded(String, usize, Reader);

impl Bounded {
    fn meets(&self, quirk: Quirk, does: impl FnOnce() -> bool) {
        quirk.note_if(|| self.2 == Reader::Program && does());
    }
}

impl Write for Bounded {
    fn write_str(&mut self, piece: &str) -> std::fmt::Result {
        let fitting = piece.floor_char_boundary(self.1 - self.0.len());
        self.0.push_str(&piece[..fitting]);
        if fitting == piece.len() { Ok(()) } else { Err(std::fmt::Error) }
    }
}

impl World {
    pub(crate) fn show(&self, value: &Value) -> Result<String, Limit> {
        let mut out =
            Bounded(String::new(), self.host.room().min(Text::MAX_BYTES), Reader::Program);
        self.write(&mut out, value, 0).map_err(|_| Limit::Memory)?;
        Ok(out.0)
    }

    /// A value as a string.
    pub(crate) fn text(&self, value: &Value) -> Result<Text, Limit> {
        match value {
            Value::String(text) => Ok(text.clone()),
            other => self.show(other).map(Text::new),
        }
    }

    pub(crate) fn key(&self, value: &Value) -> Result<SmolStr, Limit> {
        Ok(match value {
            Value::String(text) => (*text.read()).into(),
            other => self.show(other)?.into(),
        })
    }

    /// For messages and traces.
    pub(crate) fn brief(&self, value: &Value) -> String {
        let mut out = Bounded(String::new(), StateView::MAX_VALUE, Reader::Person);
        let ellipsis = if self.write(&mut out, value, 1).is_err() { "…" } else { "" };
        match value {
            Value::String(_) => format!("{:?}{ellipsis}", out.0),
            _ => out.0 + ellipsis,
        }
    }

    fn write(&self, out: &mut Bounded, value: &Value, depth: usize) -> std::fmt::Result {
        match *value {
            Value::Nothing => out.write_str(if depth == 0 { "" } else { "<>" }),
            Value::Boolean(truth) => write!(out, "@{truth}"),
            Value::Integer(number) => write!(out, "{number}"),
            Value::Float(number) => write!(out, "{number}"),
            Value::String(ref text) => out.write_str(&text.read()),
            Value::Range(ref range) => {
                out.meets(Quirk::HiddenStride, || range.hides_stride());
                write!(out, "{range}")
            }
            Value::Builtin(_) | Value::Closure(_) => match note::vary(Open::Address) {
                Variation::Usual => out.write_str("[function(...)]"),
                Variation::Low => out.write_str("!"),
                Variation::High | Variation::Middle => write!(out, "~{value:?}"),
            },
            Value::Selector(_) => {
                out.meets(Quirk::SelectorText, || true);
                out.write_str("[special]")
            }
            Value::List(items) | Value::Tuple(items) => {
                let items = self.items(items).iter().map(|item| (None, item));
                let (open, close) = match (value, items.len()) {
                    (Value::List(_), 0) => ("(:", ")"),
                    (Value::List(_), _) => ("(: ", ")"),
                    (_, 1) => ("(", ";)"),
                    _ => ("(", ")"),
                };
                self.write_all(out, [open, close], items, depth)
            }
            Value::Map(map) => {
                let entries = self.entries(map).in_order().map(|(key, value)| (Some(key), value));
                let open = if entries.len() == 0 { "(::" } else { "(:: " };
                self.write_all(out, [open, ")"], entries, depth)
            }
        }
    }

    fn write_all<'v>(
        &self,
        out: &mut Bounded,
        [open, close]: [&str; 2],
        entries: impl Iterator<Item = (Option<&'v SmolStr>, &'v Value)>,
        depth: usize,
    ) -> std::fmt::Result {
        if depth == MAX_DEPTH {
            return write!(out, "{open}...{close}");
        }
        out.write_str(open)?;
        for (position, (key, value)) in entries.enumerate() {
            out.write_str(if position == 0 { "" } else { "; " })?;
            key.map(|key| write!(out, "{key} = ")).transpose()?;
            self.write(out, value, depth + 1)?;
        }
        out.write_str(close)
    }
}
