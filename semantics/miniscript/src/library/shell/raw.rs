//! `RawData`: a map whose handle is a list of bytes.

use std::ops::Range;

use lockstep_kernel::note::{self, Open, Variation};

use super::files::WHOLE;
use super::{HANDLE, bytes_of};
use crate::library::World;
use crate::open;
use crate::rule::{Fallible, Rule};
use crate::value::{ListRef, MapRef, Value};

/// The entry that is true if the least byte of a number comes first.
pub(super) const BYTE_ORDER: &str = "littleEndian";

/// How a number is stored. An integer has its width in bytes.
#[derive(Clone, Copy)]
pub(super) enum Field {
    Unsigned(usize),
    Signed(usize),
    Single,
    Double,
}

impl Field {
    fn width(self) -> usize {
        match self {
            Self::Unsigned(width) | Self::Signed(width) => width,
            Self::Single => 4,
            Self::Double => 8,
        }
    }

    fn number(self, bits: u64) -> f64 {
        match self {
            Self::Unsigned(_) => bits as f64,
            Self::Signed(width) => {
                ((bits << (64 - 8 * width)).cast_signed() >> (64 - 8 * width)) as f64
            }
            Self::Single => f32::from_bits(bits as u32).into(),
            Self::Double => f64::from_bits(bits),
        }
    }

    fn bits(self, value: &Value) -> u64 {
        let number = value.number();
        note::depends_on(Open::Nan, || number.is_nan());
        match self {
            Self::Unsigned(_) if number.abs() < i64::MAX as f64 => (number as i64).cast_unsigned(),
            Self::Unsigned(_) => 0,
            Self::Signed(_) => value.integer().cast_unsigned(),
            Self::Single => (number as f32).to_bits().into(),
            Self::Double => number.to_bits(),
        }
    }
}

fn out_of_range<T>() -> Fallible<T> {
    Rule::LibraryBadArgument.fail("this lies outside the raw data")
}

fn as_value(byte: u8) -> Value {
    Value::Number(byte.into())
}

impl World {
    fn buffer(&self, data: &Value) -> Option<ListRef> {
        match self.inherited(data, &self.heap.key(HANDLE.into()))? {
            Value::List(list) => Some(*list),
            _ => None,
        }
    }

    fn attach(&mut self, map: MapRef, bytes: Vec<Value>) {
        let list = self.heap.new_list(bytes);
        self.vary_handle(map);
        self.heap.put(map, HANDLE, list);
    }

    /// The bytes from an offset to the end.
    fn tail(&self, data: &Value, offset: &Value) -> Fallible<(ListRef, Range<usize>)> {
        let Some(list) = self.buffer(data) else { return out_of_range() };
        let (size, offset) = (self.heap.list(list).len(), offset.integer());
        match usize::try_from(if offset < 0 { offset + size as i64 } else { offset }) {
            Ok(start) if start <= size => Ok((list, start..size)),
            _ => out_of_range(),
        }
    }

    fn bytes(&self, list: ListRef, range: Range<usize>) -> Vec<u8> {
        self.heap.list(list).range(range).map(|it| it.integer() as u8).collect()
    }

    fn store(&mut self, list: ListRef, start: usize, bytes: &[u8]) {
        let slots = self.heap.list_mut(list).range_mut(start..);
        slots.zip(bytes).for_each(|(slot, byte)| *slot = as_value(*byte));
    }

    /// Turns bytes from the least on into their stored order, or back.
    fn reorder(&self, data: &Value, bytes: &mut [u8]) {
        let order = self.inherited(data, &self.heap.key(BYTE_ORDER.into()));
        if !order.is_some_and(|it| self.heap.is_true(it)) {
            bytes.reverse();
        }
    }

    pub(super) fn raw_length(&self, data: &Value) -> Fallible<Value> {
        if data.is_null() {
            return Rule::LibraryBadArgument.fail("this is a method of raw data, and has none");
        }
        Ok(self.buffer(data).map_or(0, |it| self.heap.list(it).len()).into())
    }

    pub(super) fn resize(&mut self, data: &Value, size: i64) -> Fallible<Value> {
        let (Value::Map(map), Ok(size)) = (data, usize::try_from(size)) else {
            return Rule::LibraryBadArgument.fail("`resize` needs raw data, and a size from 0 up");
        };
        self.host.reserve::<Value>(size)?;
        // The real implementation does not clear what it adds.
        let filler = as_value(if note::vary(Open::Host) == Variation::Usual { 0 } else { 0xa5 });
        match self.buffer(data) {
            Some(list) => {
                self.heap.list_mut(list).truncate(size);
                (self.heap.list(list).len()..size)
                    .for_each(|it| self.heap.insert(list, it, filler.clone()));
            }
            None => self.attach(*map, vec![filler; size]),
        }
        Ok(Value::Null)
    }

    pub(super) fn field(&self, field: Field, data: &Value, offset: &Value) -> Fallible<Value> {
        let (list, tail) = self.tail(data, offset)?;
        if tail.len() < field.width() {
            return out_of_range();
        }
        let mut bytes = self.bytes(list, tail.start..tail.start + field.width());
        self.reorder(data, &mut bytes);
        Ok(Value::Number(
            field.number(bytes.iter().rfold(0, |bits, it| bits << 8 | u64::from(*it))),
        ))
    }

    pub(super) fn set_field(
        &mut self,
        field: Field,
        data: &Value,
        offset: &Value,
        value: &Value,
    ) -> Fallible<Value> {
        let (list, tail) = self.tail(data, offset)?;
        if tail.len() < field.width() {
            return out_of_range();
        }
        let bytes = &mut field.bits(value).to_le_bytes()[..field.width()];
        self.reorder(data, bytes);
        self.store(list, tail.start, bytes);
        Ok(Value::Null)
    }

    pub(super) fn raw_text(&mut self, data: &Value, offset: &Value, count: i64) -> Fallible<Value> {
        if self.buffer(data).is_none() {
            return Ok(Value::Null);
        }
        let (list, tail) = self.tail(data, offset)?;
        let count = usize::try_from(count).unwrap_or(tail.len());
        note::depends_on(open::ACCIDENT, || tail.end == 0);
        if count > tail.len() {
            return Ok(Value::Null);
        }
        self.new_decoded(&self.bytes(list, tail.start..tail.start + count))
    }

    pub(super) fn set_raw_text(
        &mut self,
        data: &Value,
        offset: &Value,
        text: &Value,
    ) -> Fallible<Value> {
        note::depends_on(open::ACCIDENT, || !matches!(text, Value::String(_)));
        let ((list, tail), text) = (self.tail(data, offset)?, self.text(text)?);
        self.store(list, tail.start, text.read().as_bytes());
        note::depends_on(open::ACCIDENT, || tail.end == 0);
        Ok(text.bytes().min(tail.len()).into())
    }

    pub(super) fn load_raw(&mut self, path: &Value) -> Fallible<Value> {
        self.shell.streams.note_unflushed();
        let Some(bytes) = bytes_of(self.operate(&self.string(path)?, WHOLE)?) else {
            return Ok(Value::Null);
        };
        self.host.reserve::<Value>(bytes.len())?;
        let map = self.heap.new_map();
        self.heap.set(map, &self.isa, Value::Map(self.shell.raw_data));
        self.attach(map, bytes.into_iter().map(as_value).collect());
        Ok(Value::Map(map))
    }

    pub(super) fn save_raw(&self, path: &Value, data: &Value) -> Fallible<Value> {
        self.shell.streams.note_any_open();
        let mut parents = self.lineage(data).skip(1).take(Self::MAX_ANCESTORS + 1);
        let is_raw = parents.any(|it| it == self.shell.raw_data);
        let bytes = self.buffer(data).map(|it| self.bytes(it, 0..self.heap.list(it).len()));
        let Some(bytes) = bytes.filter(|it| is_raw && !it.is_empty()) else {
            return Ok("Error: RawData parameter is required".into());
        };
        self.overwrite(&self.string(path)?, bytes)?;
        Ok(Value::Null)
    }
}
