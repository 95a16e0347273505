//! Values to JSON.

use lockstep_kernel::{Host, Limit, with_stack};

use super::Call;
use crate::rule::Fallible;
use crate::value::{Text, Type, Value, number};

const MAX_INDENT: usize = 10;

pub(super) fn encode(call: &Call<'_>) -> Fallible<Value> {
    if is_left_out(call.get(0)) {
        return Ok(Value::Absent);
    }
    let indent = call.get(1).key(call.host).ok().and_then(|it| number::leading_integer(&it));
    let indent = (indent.unwrap_or(0.0) as usize).min(MAX_INDENT);
    let mut encoder = Encoder { json: Vec::new(), indent, host: call.host };
    encoder.value(call.get(0), 0)?;
    Ok(Value::String(encoder.json.into()))
}

/// `noop` is the one value that has no JSON.
fn is_left_out(value: &Value) -> bool {
    value.type_of() == Type::ActionFunction
}

struct Encoder<'a> {
    json: Vec<u16>,
    indent: usize,
    host: &'a Host,
}

impl Encoder<'_> {
    fn value(&mut self, value: &Value, depth: usize) -> Result<(), Limit> {
        self.host.reserve::<u16>(2 * self.json.len())?;
        match value {
            Value::Array(array) => {
                self.parts(["[", "]"], array.iter().map(|it| (None, it)), depth)?
            }
            Value::Map(map) => {
                let entries = map.entries().into_iter().filter(|(_, it)| !is_left_out(it));
                self.parts(["{", "}"], entries.map(|(key, it)| (Some(key), it)), depth)?;
            }
            _ => match value.type_of() {
                Type::ActionFunction => self.write("null"),
                Type::Null | Type::Boolean | Type::Number => self.json.extend(value.text().iter()),
                _ => self.string(&value.text())?,
            },
        }
        Ok(())
    }

    fn parts<'v>(
        &mut self,
        [open, close]: [&str; 2],
        parts: impl Iterator<Item = (Option<&'v Text>, &'v Value)>,
        depth: usize,
    ) -> Result<(), Limit> {
        if depth >= self.host.limits.nesting {
            return Err(Limit::Nesting);
        }
        self.write(open);
        let start = self.json.len();
        for (key, value) in parts {
            self.write(if self.json.len() > start { "," } else { "" });
            self.new_line(depth + 1);
            if let Some(key) = key {
                self.string(key)?;
                self.write(if self.indent > 0 { ": " } else { ":" });
            }
            with_stack(|| self.value(value, depth + 1))?;
        }
        if self.json.len() > start {
            self.new_line(depth);
        }
        self.write(close);
        Ok(())
    }

    fn string(&mut self, text: &[u16]) -> Result<(), Limit> {
        self.host.reserve::<u16>(self.json.len() + r"\u0000".len() * text.len())?;
        self.json.extend(json_string(text));
        Ok(())
    }

    fn new_line(&mut self, depth: usize) {
        if self.indent > 0 {
            self.write("\n");
            self.write(&" ".repeat(depth * self.indent));
        }
    }

    fn write(&mut self, piece: &str) {
        self.json.extend(piece.encode_utf16());
    }
}

/// A string in quotes, with its escapes.
pub(crate) fn json_string(text: &[u16]) -> Vec<u16> {
    let mut json = Vec::with_capacity(text.len() + 2);
    let mut write = |piece: &str| json.extend(piece.encode_utf16());
    write("\"");
    for decoded in char::decode_utf16(text.iter().copied()) {
        match decoded {
            Ok('"') => write("\\\""),
            Ok('\\') => write(r"\\"),
            Ok('\u{8}') => write(r"\b"),
            Ok('\u{c}') => write(r"\f"),
            Ok('\n') => write(r"\n"),
            Ok('\r') => write(r"\r"),
            Ok('\t') => write(r"\t"),
            Ok(control @ ..' ') => write(&format!(r"\u{:04x}", u32::from(control))),
            Ok(other) => write(other.encode_utf8(&mut [0; 4])),
            Err(half) => write(&format!(r"\u{:04x}", half.unpaired_surrogate())),
        }
    }
    write("\"");
    json
}
