//! Intrinsics that make or read strings.

use lockstep_kernel::Limit;

use super::World;
use crate::value::{Value, number, reserve_text};

/// About what a short string takes, with its place in a list.
pub(super) type ShortString = [Value; 5];

pub(super) fn character(code: &Value) -> Value {
    let character = u32::try_from(code.integer()).ok().and_then(char::from_u32);
    Value::from(&*character.unwrap_or(char::REPLACEMENT_CHARACTER).encode_utf8(&mut [0; 4]))
}

pub(super) fn value(of: &Value) -> Value {
    match of {
        Value::Number(_) => of.clone(),
        Value::String(text) => Value::Number(number::read(&text.read())),
        _ => Value::Null,
    }
}

impl World {
    pub(super) fn code(&self, of: &Value) -> Result<Value, Limit> {
        let first = self.text(of)?.read().chars().next();
        Ok(Value::Number(first.map_or(0, u32::from).into()))
    }

    pub(super) fn recase(
        &mut self,
        of: &Value,
        change: fn(&str) -> String,
    ) -> Result<Value, Limit> {
        let Value::String(text) = of else { return Ok(of.clone()) };
        reserve_text(&self.host, text.bytes())?;
        Ok(self.heap.new_string(change(&text.read())))
    }

    pub(super) fn join(&mut self, items: &Value, delimiter: &Value) -> Result<Value, Limit> {
        let Value::List(list) = items else { return Ok(items.clone()) };
        let (delimiter, mut joined) = (self.text(delimiter)?, String::new());
        for (position, item) in self.heap.list(*list).iter().enumerate() {
            let item = self.text(item)?;
            reserve_text(&self.host, joined.len() + delimiter.bytes() + item.bytes())?;
            if position > 0 {
                joined.push_str(&delimiter.read());
            }
            joined.push_str(&item.read());
        }
        Ok(self.heap.new_string(joined))
    }

    pub(super) fn split(
        &mut self,
        whole: &Value,
        delimiter: &Value,
        most: &Value,
    ) -> Result<Value, Limit> {
        let (whole, delimiter) = (self.text(whole)?, self.text(delimiter)?);
        let (whole, delimiter) = (whole.read(), delimiter.read());
        let (mut rest, mut pieces) = (&*whole, Vec::new());
        while !rest.is_empty() {
            let length = match &*delimiter {
                _ if pieces.len() as i64 == most.integer() - 1 => rest.len(),
                "" => rest.ceil_char_boundary(1),
                delimiter => rest.find(delimiter).unwrap_or(rest.len()),
            };
            self.host.reserve::<Value>(pieces.len() + length / size_of::<Value>())?;
            pieces.push(self.heap.new_string(rest[..length].to_owned()));
            if !delimiter.is_empty() && rest[length..] == *delimiter {
                pieces.push("".into());
            }
            rest = rest.get(length + delimiter.len()..).unwrap_or_default();
        }
        Ok(self.heap.new_list(pieces))
    }
}
