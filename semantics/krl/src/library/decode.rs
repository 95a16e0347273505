//! JSON to values. `serde_json` would refuse what JavaScript takes: half characters, numbers too
//! large for a double, and more than 128 levels.

use lockstep_kernel::{Host, Limit, with_stack};

use super::Call;
use crate::syntax::character;
use crate::value::{Array, Map, Text, Value};

/// Anything but a string of JSON comes back as it is.
pub(super) fn decode(call: &mut Call<'_>) -> Result<Value, Limit> {
    let Value::String(text) = call.get(0) else { return Ok(call.take(0)) };
    Ok(parse_json(text, call.host)?.unwrap_or_else(|| call.take(0)))
}

pub(crate) fn parse_json(text: &[u16], host: &Host) -> Result<Option<Value>, Limit> {
    let mut decoder = Decoder { rest: text, host, exceeded: None };
    let value = decoder.value(0).filter(|_| decoder.rest.is_empty());
    decoder.exceeded.map_or(Ok(value), Err)
}

struct Decoder<'a> {
    rest: &'a [u16],
    host: &'a Host,
    exceeded: Option<Limit>,
}

impl Decoder<'_> {
    /// A value, with the space around it.
    fn value(&mut self, depth: usize) -> Option<Value> {
        let too_deep = (depth > self.host.limits.nesting).then_some(Limit::Nesting);
        self.exceeded = too_deep.or(self.host.reserve::<Value>(1).err());
        self.exceeded.is_none().then(|| self.skip_space())?;
        let value = if self.eat("[") {
            let mut array = Array::default();
            self.parts("]", |this| this.value(depth + 1).map(|it| array.push(it)))?;
            Value::Array(array)
        } else if self.eat("{") {
            let mut map = Map::new();
            self.parts("}", |this| {
                let Value::String(key) = this.value(depth + 1)? else { return None };
                *map.entry(key) = this.eat(":").then(|| this.value(depth + 1))??;
                Some(())
            })?;
            Value::Map(map)
        } else if self.eat("\"") {
            Value::String(self.string()?)
        } else {
            let words = [("null", Value::Null), ("true", true.into()), ("false", false.into())];
            let word = words.into_iter().find(|(word, _)| self.eat(word));
            word.map(|(_, value)| value).or_else(|| self.number().map(Value::Number))?
        };
        self.skip_space();
        Some(value)
    }

    fn parts(&mut self, close: &str, mut part: impl FnMut(&mut Self) -> Option<()>) -> Option<()> {
        self.skip_space();
        let mut is_first = true;
        while !self.eat(close) {
            (std::mem::take(&mut is_first) || self.eat(","))
                .then(|| with_stack(|| part(self)))??;
        }
        Some(())
    }

    fn string(&mut self) -> Option<Text> {
        let mut units = Vec::new();
        loop {
            let unit = *self.rest.split_off_first()?;
            units.push(match character(unit) {
                '"' => return Some(units.into()),
                '\\' => self.escape()?,
                ..' ' => return None,
                _ => unit,
            });
        }
    }

    fn escape(&mut self) -> Option<u16> {
        let letter = character(*self.rest.split_off_first()?);
        if letter != 'u' {
            return Some(b"\"\\/\x08\x0c\n\r\t"["\"\\/bfnrt".find(letter)?].into());
        }
        let append = |code, unit: &u16| Some(code * 16 + character(*unit).to_digit(16)? as u16);
        self.rest.split_off(..4)?.iter().try_fold(0, append)
    }

    fn number(&mut self) -> Option<f64> {
        let start = self.rest;
        self.eat("-");
        let is_sound = (self.eat("0") || self.digits())
            && (!self.eat(".") || self.digits())
            && (!(self.eat("e") || self.eat("E")) || {
                let _ = self.eat("+") || self.eat("-");
                self.digits()
            });
        let spelled = &start[..start.len() - self.rest.len()];
        String::from_utf16_lossy(spelled).parse().ok().filter(|_| is_sound)
    }

    fn digits(&mut self) -> bool {
        self.skip(|it| it.is_ascii_digit()) > 0
    }

    fn skip_space(&mut self) {
        self.skip(|it| matches!(it, ' ' | '\t' | '\n' | '\r'));
    }

    fn skip(&mut self, fits: fn(char) -> bool) -> usize {
        let count = self.rest.iter().take_while(|it| fits(character(**it))).count();
        self.rest = &self.rest[count..];
        count
    }

    fn eat(&mut self, word: &str) -> bool {
        let is_next = self.rest.iter().copied().take(word.len()).eq(word.encode_utf16());
        self.rest = &self.rest[if is_next { word.len() } else { 0 }..];
        is_next
    }
}
