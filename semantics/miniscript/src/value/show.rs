//! Values as text.

use lockstep_kernel::{Host, Limit, StateView};

use super::{Function, Heap, Text, Value, number};
use crate::intrinsic::{Fallback, Intrinsic};

/// Lists and maps print this many levels deep.
const LEVELS: u8 = 3;

impl Heap {
    /// What `str` gives: a string as it is, nothing for `null`, and anything else as source.
    pub(crate) fn text(&self, value: &Value, host: &Host) -> Result<Text, Limit> {
        let mut writer = Writer::new(self, host.room().min(Text::MAX_BYTES), Reader::Program);
        match value {
            Value::String(text) => return Ok(text.clone()),
            Value::Null => {}
            _ => writer.value(value, LEVELS)?,
        }
        Ok(Text::new(writer.text))
    }

    /// A value as source, cut short if it is longer than `bytes`.
    pub(crate) fn source(&self, value: &Value, bytes: usize) -> String {
        let mut writer = Writer::new(self, bytes, Reader::Person);
        let ellipsis = if writer.value(value, LEVELS).is_ok() { "" } else { "…" };
        writer.text + ellipsis
    }

    /// A value for a message or a trace.
    pub(crate) fn brief(&self, value: &Value) -> String {
        self.source(value, StateView::MAX_VALUE)
    }
}

/// Who a text is for. Only what a program reads can make its result depend on anything.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reader {
    Program,
    Person,
}

struct Writer<'h> {
    heap: &'h Heap,
    text: String,
    room: usize,
    reader: Reader,
}

impl<'h> Writer<'h> {
    fn new(heap: &'h Heap, room: usize, reader: Reader) -> Self {
        Self { heap, text: String::new(), room, reader }
    }

    fn write(&mut self, piece: &str) -> Result<(), Limit> {
        let fitting = piece.floor_char_boundary(self.room - self.text.len());
        self.text.push_str(&piece[..fitting]);
        if fitting == piece.len() { Ok(()) } else { Err(Limit::Memory) }
    }

    fn value(&mut self, value: &Value, levels: u8) -> Result<(), Limit> {
        let heap = self.heap;
        match value {
            Value::Null => self.write("null"),
            Value::Number(value) => {
                let text = number::show(*value);
                if self.reader == Reader::Program {
                    number::note_shown(*value, &text);
                }
                self.write(&text)
            }
            Value::String(text) => self.quoted(&text.read()),
            Value::List(_) if levels == 0 => self.write("[...]"),
            Value::Map(_) if levels == 0 => self.write("{...}"),
            Value::List(list) => {
                self.series(["[", "]"], heap.list(*list), |it, item| it.value(item, levels - 1))
            }
            Value::Map(map) => match self.reader {
                Reader::Program => self.entries(heap.entries(*map), levels),
                Reader::Person => self.entries(heap.ordered(*map), levels),
            },
            Value::Function(Function::Intrinsic(intrinsic)) => self.write(&intrinsic.signature()),
            Value::Function(Function::Hosted(hosted)) => {
                self.write(&built_in_signature(hosted.parameters()))
            }
            Value::Function(Function::Literal(unit) | Function::Closure { unit, .. }) => {
                self.write(&heap.signatures[*unit as usize])
            }
        }
    }

    fn entries<'v>(
        &mut self,
        entries: impl Iterator<Item = (&'v Value, &'v Value)>,
        levels: u8,
    ) -> Result<(), Limit> {
        self.series(["{", "}"], entries, |it, (key, value)| {
            it.value(key, levels - 1)?;
            it.write(": ")?;
            it.value(value, levels - 1)
        })
    }

    fn quoted(&mut self, text: &str) -> Result<(), Limit> {
        for (position, piece) in text.split('"').enumerate() {
            self.write(if position == 0 { "\"" } else { "\"\"" })?;
            self.write(piece)?;
        }
        self.write("\"")
    }

    fn series<T>(
        &mut self,
        [open, close]: [&str; 2],
        items: impl IntoIterator<Item = T>,
        write_item: impl Fn(&mut Self, T) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        self.write(open)?;
        for (position, item) in items.into_iter().enumerate() {
            self.write(if position == 0 { "" } else { ", " })?;
            write_item(self, item)?;
        }
        self.write(close)
    }
}

/// How a function with these parameters and defaults prints.
pub(crate) fn signature<'a>(parameters: impl Iterator<Item = (&'a str, Value)>) -> String {
    let heap = Heap::default();
    let parameters = parameters.map(|(name, default)| match default {
        Value::Null => name.to_owned(),
        _ => format!("{name}={}", heap.source(&default, usize::MAX)),
    });
    format!("FUNCTION({})", parameters.collect::<Vec<_>>().join(", "))
}

fn built_in_signature(parameters: &[(&str, Fallback)]) -> String {
    signature(parameters.iter().map(|(name, default)| (*name, (*default).into())))
}

impl Intrinsic {
    /// How it prints.
    pub(crate) fn signature(self) -> String {
        built_in_signature(self.parameters())
    }
}
