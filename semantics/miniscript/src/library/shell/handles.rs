//! `file.open`, and the handles that it gives. A handle is a map with the number of a stream.

use lockstep_kernel::Weight;
use lockstep_kernel::effect::{Operation, Reply};
use lockstep_kernel::note::{self, Open, Variation};

use super::{HANDLE, bytes_of};
use crate::library::World;
use crate::open;
use crate::quirk::Quirk;
use crate::rule::{Fallible, Rule};
use crate::value::{MapRef, Value};

/// The real `readLine` takes at most this many bytes.
const LONGEST_LINE: u64 = 1023;

/// What opening does with a file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Manner {
    MustExist,
    MayExist,
    Emptied,
    Appended,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Read,
    Write,
    Both,
}

struct Stream {
    /// Absolute, since the working folder may change.
    path: String,
    manner: Manner,
    access: Access,
    position: u64,
    /// Whether a read has run into the end.
    is_at_end: bool,
    is_written: bool,
}

/// Every stream that a run has opened. One that is closed leaves a gap.
#[derive(Default)]
pub(super) struct Streams {
    all: Vec<Option<Stream>>,
    open: usize,
    written: usize,
    weight: Weight,
}

impl Streams {
    /// Notes that a file is read, which the real implementation may not have written yet.
    pub(super) fn note_unflushed(&self) {
        note::depends_on(Open::Host, || self.written > 0);
    }

    /// Notes that a file changes, which a real stream may hold on to or have read ahead in.
    pub(super) fn note_any_open(&self) {
        note::depends_on(Open::Host, || self.open > 0);
    }

    fn add(&mut self, stream: Option<Stream>) -> usize {
        let bytes = size_of::<Stream>() + stream.as_ref().map_or(0, |it| it.path.len());
        self.weight.set(self.weight.bytes() + bytes);
        self.open += usize::from(stream.is_some());
        self.all.push(stream);
        self.all.len() - 1
    }

    /// Notes if another stream is open on this file, and one of the two can write.
    fn note_shared(&self, path: &str, access: Access) {
        /// A search of the streams ends here, or one step would cost as much as all before it.
        const MOST_SEARCHED: usize = 256;
        let mut others = self.all.iter().rev().take(MOST_SEARCHED).flatten();
        note::depends_on(Open::Host, || {
            others.any(|it| it.path == path && (it.access, access) != (Access::Read, Access::Read))
        });
    }
}

fn mode_of(mode: &str) -> Option<(Manner, Access)> {
    let (manner, access) = match mode.chars().next() {
        _ if matches!(mode, "" | "r+" | "rw+") => return Some((Manner::MayExist, Access::Both)),
        Some('r') => (Manner::MustExist, Access::Read),
        Some('w') => (Manner::Emptied, Access::Write),
        Some('a') => (Manner::Appended, Access::Write),
        _ => return None,
    };
    // The C library gives other letters a meaning.
    note::depends_on(Open::Host, || mode.len() > 4 || mode.contains(|it| !"rwabt+".contains(it)));
    Some((manner, if mode.contains('+') { Access::Both } else { access }))
}

impl World {
    pub(super) fn open(&mut self, path: &Value, mode: &Value) -> Fallible<Value> {
        let path = self.string(path)?;
        let Some((manner, access)) = mode_of(&self.string(mode)?) else { return Ok(Value::Null) };
        // A file that is there is not written to yet, so to read it needs no leave to write.
        let position = match (self.operate(&path, Operation::Inspect)?, manner, access) {
            (Reply::Failed(_), Manner::MustExist, _) => return Ok(Value::Null),
            (Reply::Failed(_), ..) | (_, Manner::Emptied, _) => {
                if !self.succeeds(&path, Operation::Empty)? {
                    return Ok(Value::Null);
                }
                0
            }
            (Reply::Facts { is_folder: true, .. }, _, Access::Write | Access::Both) => {
                return Ok(Value::Null);
            }
            (Reply::Facts { size, .. }, Manner::Appended, Access::Write) => size,
            _ => 0,
        };
        let Some(path) = self.resolve(&path)? else { return Ok(Value::Null) };
        self.shell.streams.note_shared(&path, access);
        let stream = Stream { path, manner, access, position, is_at_end: false, is_written: false };
        Ok(self.new_handle(stream))
    }

    fn new_handle(&mut self, stream: Stream) -> Value {
        let handle = self.heap.new_map();
        self.heap.set(handle, &self.isa, Value::Map(self.shell.handle));
        self.vary_handle(handle);
        self.heap.put(handle, HANDLE, self.shell.streams.add(Some(stream)).into());
        Value::Map(handle)
    }

    /// What a map with a handle holds is the host's own affair, and no two are equal.
    pub(super) fn vary_handle(&mut self, map: MapRef) {
        if note::vary(Open::Host) != Variation::Usual {
            self.heap.put(map, "", self.shell.streams.add(None).into());
        }
    }

    /// The number of a handle's stream, open or closed. It is an error to have no receiver at all.
    fn stream_number(&self, handle: &Value) -> Fallible<Option<usize>> {
        if handle.is_null() {
            return Rule::LibraryBadArgument
                .fail("this is a method of a file handle, and has none");
        }
        let number = self.inherited(handle, &self.heap.key(HANDLE.into()));
        let number = number.filter(|it| matches!(it, Value::Number(_)));
        let number = number.and_then(|it| usize::try_from(it.integer()).ok());
        Ok(number.filter(|it| *it < self.shell.streams.all.len()))
    }

    /// What `action` gives for an open stream; `closed` for a closed one; null for what is no handle.
    fn with_stream(
        &mut self,
        handle: &Value,
        closed: Value,
        action: impl FnOnce(&mut Self, &mut Stream) -> Fallible<Value>,
    ) -> Fallible<Value> {
        let Some(number) = self.stream_number(handle)? else { return Ok(Value::Null) };
        let Some(mut stream) = self.shell.streams.all[number].take() else { return Ok(closed) };
        let result = action(self, &mut stream);
        self.shell.streams.all[number] = Some(stream);
        result
    }

    pub(super) fn is_open(&mut self, handle: &Value) -> Fallible<Value> {
        self.with_stream(handle, false.into(), |_, _| Ok(true.into()))
    }

    pub(super) fn stream_position(&mut self, handle: &Value) -> Fallible<Value> {
        self.with_stream(handle, Value::Null, |_, it| Ok(Value::Number(it.position as f64)))
    }

    pub(super) fn at_end(&mut self, handle: &Value) -> Fallible<Value> {
        self.with_stream(handle, Value::Null, |_, it| Ok(it.is_at_end.into()))
    }

    pub(super) fn close(&mut self, handle: &Value) -> Fallible<Value> {
        let Some(number) = self.stream_number(handle)? else { return Ok(Value::Null) };
        let streams = &mut self.shell.streams;
        let Some(stream) = streams.all[number].take() else { return Ok(false.into()) };
        streams.open -= 1;
        streams.written -= usize::from(stream.is_written);
        streams.weight.set(streams.weight.bytes() - stream.path.len());
        Ok(true.into())
    }

    /// Up to `count` bytes from a stream's position, unless it cannot be read.
    fn fetch(&self, stream: &Stream, count: u64) -> Fallible<Option<Vec<u8>>> {
        if stream.access == Access::Write || stream.is_at_end {
            return Ok(None);
        }
        Ok(bytes_of(
            self.operate(&stream.path, Operation::Read { offset: stream.position, count })?,
        ))
    }

    pub(super) fn read(&mut self, handle: &Value, count: i64) -> Fallible<Value> {
        if count == 0 && !handle.is_null() {
            return Ok("".into());
        }
        let count = count.try_into().unwrap_or(u64::MAX);
        self.with_stream(handle, false.into(), |world, stream| {
            let Some(bytes) = world.fetch(stream, count)? else {
                // The real implementation waits for an end that never comes.
                note::depends_on(open::ACCIDENT, || !stream.is_at_end);
                return Ok("".into());
            };
            stream.position += bytes.len() as u64;
            stream.is_at_end = (bytes.len() as u64) < count;
            world.new_decoded(&bytes)
        })
    }

    pub(super) fn read_line(&mut self, handle: &Value) -> Fallible<Value> {
        self.with_stream(handle, Value::Null, |world, stream| {
            let Some(bytes) = world.fetch(stream, LONGEST_LINE)? else { return Ok(Value::Null) };
            let end = bytes.iter().position(|it| *it == b'\n');
            stream.position += end.map_or(bytes.len(), |end| end + 1) as u64;
            stream.is_at_end = end.is_none() && (bytes.len() as u64) < LONGEST_LINE;
            Quirk::LongLine.note_if(|| end.is_none() && !stream.is_at_end);
            if bytes.is_empty() {
                return Ok(Value::Null);
            }
            world.new_decoded(&bytes[..end.unwrap_or(bytes.len())])
        })
    }

    pub(super) fn write(&mut self, handle: &Value, text: String) -> Fallible<Value> {
        self.with_stream(handle, false.into(), |world, stream| {
            if stream.access == Access::Read || text.is_empty() {
                return Ok(false.into());
            }
            let offset = match (world.operate(&stream.path, Operation::Inspect)?, stream.manner) {
                (Reply::Facts { size, .. }, Manner::Appended) => size,
                (Reply::Facts { .. }, _) => stream.position,
                _ => return Ok(false.into()),
            };
            let count = text.len();
            if !world.succeeds(&stream.path, Operation::Write { offset, bytes: text.into() })? {
                return Ok(false.into());
            }
            stream.position = offset + count as u64;
            world.shell.streams.written += usize::from(!stream.is_written);
            stream.is_written = true;
            Ok(count.into())
        })
    }
}
