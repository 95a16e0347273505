//! The members of `file` that work on a whole file or a folder.

use lockstep_kernel::effect::{Fault, Operation, Reply};

use super::dates::Moment;
use super::{bytes_of, names_of, paths};
use crate::library::World;
use crate::library::text::ShortString;
use crate::quirk::Quirk;
use crate::rule::Fallible;
use crate::value::{Value, reserve_text};

pub(super) const WHOLE: Operation = Operation::Read { offset: 0, count: u64::MAX };
/// The real `readLines` reads this many bytes at a time.
const BLOCK: usize = 1024;

impl World {
    /// Whether an operation works, or null for a path of null.
    pub(super) fn unless_null(&self, path: &Value, operation: Operation) -> Fallible<Value> {
        if path.is_null() {
            return Ok(Value::Null);
        }
        Ok(self.succeeds(&self.string(path)?, operation)?.into())
    }

    /// Moves or deletes.
    pub(super) fn relocate(&self, path: &Value, operation: Operation) -> Fallible<Value> {
        self.shell.streams.note_any_open();
        Ok(self.succeeds(&self.string(path)?, operation)?.into())
    }

    pub(super) fn enter_folder(&mut self, path: &Value) -> Fallible<Value> {
        // The script's own path may be relative to the folder that is left.
        self.environment()?;
        Ok(self.succeeds(&self.string(path)?, Operation::Enter)?.into())
    }

    pub(super) fn children(&mut self, path: &Value) -> Fallible<Value> {
        let names = names_of(self.operate(&self.path_or_here(path)?, Operation::List)?);
        Ok(self.new_strings(names))
    }

    pub(super) fn info(&mut self, path: &Value) -> Fallible<Value> {
        self.shell.streams.note_unflushed();
        let path = self.path_or_here(path)?;
        let (facts, absolute) = (self.operate(&path, Operation::Inspect)?, self.resolve(&path)?);
        let (Reply::Facts { is_folder, size, modified }, Some(absolute)) = (facts, absolute) else {
            return Ok(Value::Null);
        };
        let date = Moment::since_1970(modified).map(Moment::stamp).unwrap_or_default();
        let map = self.heap.new_map();
        self.heap.put(map, "path", absolute.as_str().into());
        self.heap.put(map, "isDirectory", is_folder.into());
        self.heap.put(map, "size", Value::Number(size as f64));
        self.heap.put(map, "date", date.as_str().into());
        Ok(Value::Map(map))
    }

    fn path_or_here(&self, path: &Value) -> Fallible<String> {
        Ok(Some(self.string(path)?).filter(|it| !it.is_empty()).unwrap_or_else(|| ".".to_owned()))
    }

    pub(super) fn copy(&self, source: &Value, target: &Value) -> Fallible<bool> {
        self.shell.streams.note_unflushed();
        let (source, mut target) = (self.string(source)?, self.string(target)?);
        if let Reply::Facts { is_folder: true, .. } = self.operate(&target, Operation::Inspect)? {
            target = format!("{target}/{}", paths::name(&source));
        }
        let is_itself = self.resolve(&source)? == self.resolve(&target)?;
        match bytes_of(self.operate(&source, WHOLE)?) {
            Some(bytes) if !is_itself => self.overwrite(&target, bytes),
            _ => Ok(false),
        }
    }

    pub(super) fn overwrite(&self, path: &str, bytes: Vec<u8>) -> Fallible<bool> {
        Ok(self.succeeds(path, Operation::Empty)?
            && self.succeeds(path, Operation::Write { offset: 0, bytes })?)
    }

    pub(super) fn read_lines(&mut self, path: &Value) -> Fallible<Value> {
        self.shell.streams.note_unflushed();
        let bytes = match self.operate(&self.string(path)?, WHOLE)? {
            Reply::Bytes(bytes) => bytes,
            Reply::Failed(Fault::IsFolder) => Vec::new(),
            _ => return Ok(Value::Null),
        };
        let (mut lines, mut start) = (Vec::new(), 0);
        while start < bytes.len() {
            let length = bytes[start..].iter().position(|it| b"\r\n".contains(it));
            let end = length.map_or(bytes.len(), |length| start + length);
            self.host.reserve::<ShortString>(lines.len())?;
            lines.push(self.new_decoded(&bytes[start..end])?);
            let (is_pair, is_parted) = (bytes[end..].starts_with(b"\r\n"), (end + 1) % BLOCK == 0);
            Quirk::PartedLineEnd.note_if(|| is_pair && is_parted);
            start = end + if is_pair && !is_parted { 2 } else { 1 };
        }
        Ok(self.heap.new_list(lines))
    }

    pub(super) fn write_lines(&self, path: &Value, lines: &Value) -> Fallible<Value> {
        self.shell.streams.note_any_open();
        let lines = match lines {
            Value::List(list) => Vec::from_iter(self.heap.list(*list)),
            other => vec![other],
        };
        let mut bytes = Vec::new();
        for line in lines {
            let line = self.text(line)?;
            reserve_text(&self.host, bytes.len() + line.bytes())?;
            bytes.extend(line.read().bytes().chain(*b"\n"));
        }
        let count = bytes.len();
        Ok(if self.overwrite(&self.string(path)?, bytes)? { count.into() } else { Value::Null })
    }
}
