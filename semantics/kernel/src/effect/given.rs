//! A world that holds only what a program was given, in memory.

use std::collections::BTreeMap;
use std::ops::Bound;

use super::{Fault, Operation, Outside, Refusal, Reply, Request};
use crate::note::{self, Open, Variation};

/// The bytes that a program may add to its files. Then the disk is full.
const CAPACITY: usize = 16 << 20;

/// The names that lead to something from the program's folder.
type Path = Vec<String>;

enum Entry {
    File(Vec<u8>),
    Folder,
}

/// A program's files as a folder, and its standard input. What is written is lost with it.
pub struct Given {
    entry: String,
    entries: BTreeMap<Path, Entry>,
    working: Path,
    /// The lines that are still to be read, last first.
    input: Vec<Vec<u8>>,
    room: usize,
}

impl Given {
    /// The world of the program `entry`, which is among these files.
    pub fn new<'a>(
        entry: &str,
        files: impl IntoIterator<Item = (&'a str, &'a str)>,
        stdin: &str,
    ) -> Self {
        let mut entries = BTreeMap::from([(Path::new(), Entry::Folder)]);
        for (key, text) in files {
            let Some(path) = walk(Path::new(), key).filter(|it| !it.is_empty()) else { continue };
            entries.extend((1..path.len()).map(|depth| (path[..depth].to_vec(), Entry::Folder)));
            entries.insert(path, Entry::File(text.into()));
        }
        let input = stdin.split_inclusive('\n').rev().map(Vec::from).collect();
        Self { entry: entry.to_owned(), entries, working: Path::new(), input, room: CAPACITY }
    }

    fn operate(&mut self, path: Path, operation: &Operation) -> Result<Reply, Refusal> {
        let result = match operation {
            Operation::Enter => self.folder(&path).map(|()| self.working = path).map(done),
            Operation::Resolve => self.at(&path).map(|_| absolute(&path)),
            Operation::Inspect => self.at(&path).map(Entry::facts),
            Operation::List => self.folder(&path).map(|()| self.list(&path)),
            Operation::Read { offset, count } => self.file(&path).map(|bytes| {
                let rest = bytes.get(size(*offset)..).unwrap_or_default();
                Reply::Bytes(rest[..rest.len().min(size(*count))].to_vec())
            }),
            Operation::Write { offset, bytes } => self.write(path, size(*offset), bytes).map(done),
            Operation::Empty => self.open(path).map(Vec::clear).map(done),
            Operation::MakeFolder => self.make(path, Entry::Folder).map(done),
            Operation::Delete => self.delete(&path).map(done),
            Operation::Move(target) => self.rename(&path, find(&self.working, target)?).map(done),
        };
        Ok(result.unwrap_or_else(Reply::Failed))
    }

    fn at(&self, path: &[String]) -> Result<&Entry, Fault> {
        self.entries.get(path).ok_or_else(|| {
            let is_file = |depth| matches!(self.entries.get(&path[..depth]), Some(Entry::File(_)));
            if (1..path.len()).any(is_file) { Fault::NotFolder } else { Fault::NotFound }
        })
    }

    fn file(&self, path: &[String]) -> Result<&[u8], Fault> {
        match self.at(path)? {
            Entry::File(bytes) => Ok(bytes),
            Entry::Folder => Err(Fault::IsFolder),
        }
    }

    fn folder(&self, path: &[String]) -> Result<(), Fault> {
        match self.at(path)? {
            Entry::File(_) => Err(Fault::NotFolder),
            Entry::Folder => Ok(()),
        }
    }

    fn below<'a>(&'a self, folder: &'a [String]) -> impl Iterator<Item = &'a Path> {
        let after = self.entries.range::<[String], _>((Bound::Excluded(folder), Bound::Unbounded));
        after.map(|(path, _)| path).take_while(move |it| it.starts_with(folder))
    }

    fn list(&self, folder: &[String]) -> Reply {
        let children = self.below(folder).filter(|it| it.len() == folder.len() + 1);
        let mut names = Vec::from_iter(children.filter_map(|it| it.last().cloned()));
        if names.len() > 1 && note::vary(Open::Host) != Variation::Usual {
            names.reverse();
        }
        Reply::Names(names)
    }

    fn make(&mut self, path: Path, entry: Entry) -> Result<(), Fault> {
        let (_, folder) = path.split_last().ok_or(Fault::Exists)?;
        self.folder(folder)?;
        if self.entries.contains_key(&path) {
            return Err(Fault::Exists);
        }
        let weight = path.iter().map(|it| it.len() + size_of::<String>()).sum();
        self.room = self.room.checked_sub(weight).ok_or(Fault::Other)?;
        self.entries.insert(path, entry);
        Ok(())
    }

    /// The file at a path, which is made if need be.
    fn open(&mut self, path: Path) -> Result<&mut Vec<u8>, Fault> {
        if !self.entries.contains_key(&path) {
            self.make(path.clone(), Entry::File(Vec::new()))?;
        }
        match self.entries.get_mut(&path) {
            Some(Entry::File(bytes)) => Ok(bytes),
            _ => Err(Fault::IsFolder),
        }
    }

    fn write(&mut self, path: Path, offset: usize, bytes: &[u8]) -> Result<(), Fault> {
        let (room, end) = (self.room, offset.saturating_add(bytes.len()));
        let file = self.open(path)?;
        if bytes.is_empty() {
            return Ok(());
        }
        let growth = Some(end.saturating_sub(file.len())).filter(|it| *it <= room);
        let growth = growth.ok_or(Fault::Other)?;
        file.resize(file.len() + growth, 0);
        file[offset..end].copy_from_slice(bytes);
        self.room = self.room.saturating_sub(growth);
        Ok(())
    }

    fn delete(&mut self, path: &[String]) -> Result<(), Fault> {
        self.at(path)?;
        if path.is_empty() || self.below(path).next().is_some() {
            return Err(Fault::NotEmpty);
        }
        self.entries.remove(path);
        Ok(())
    }

    fn rename(&mut self, path: &Path, target: Path) -> Result<(), Fault> {
        for end in [path, &target] {
            self.folder(end.split_last().ok_or(Fault::NotEmpty)?.1)?;
        }
        let is_folder = matches!(self.at(path)?, Entry::Folder);
        match self.entries.get(&target) {
            _ if target == *path => return Ok(()),
            _ if target.starts_with(path) => return Err(Fault::Other),
            _ if path.starts_with(&target) => return Err(Fault::NotEmpty),
            Some(Entry::File(_)) if is_folder => return Err(Fault::NotFolder),
            Some(Entry::Folder) if !is_folder => return Err(Fault::IsFolder),
            Some(_) => self.delete(&target)?,
            None => {}
        }
        for old in Vec::from_iter(self.below(path).chain([path]).cloned()) {
            let entry = self.entries.remove(&old);
            self.entries.extend(entry.map(|it| ([&target, &old[path.len()..]].concat(), it)));
        }
        Ok(())
    }

    fn script(&self, key: &str) -> Result<Reply, Refusal> {
        let path = find(&[], key)?;
        Ok(self.file(&path).map_or_else(Reply::Failed, |bytes| Reply::Script {
            key: path.join("/"),
            text: String::from_utf8_lossy(bytes).into_owned(),
        }))
    }
}

impl Entry {
    fn facts(&self) -> Reply {
        let (is_folder, size) = match self {
            Self::File(bytes) => (false, bytes.len() as u64),
            Self::Folder if note::vary(Open::Host) == Variation::Usual => (true, 4096),
            Self::Folder => (true, 64),
        };
        Reply::Facts { is_folder, size, modified: now() }
    }
}

impl Outside for Given {
    fn answer(&mut self, request: &Request) -> Result<Reply, Refusal> {
        Ok(match request {
            Request::ReadLine => Reply::Bytes(self.input.pop().unwrap_or_default()),
            Request::IsTerminal => Reply::Truth(false),
            Request::WriteError(_) | Request::Exit(_) => Reply::Done,
            Request::Arguments => Reply::Names(vec![match note::vary(Open::Host) {
                Variation::Usual => self.entry.clone(),
                _ => format!("{}/{}", root(), self.entry),
            }]),
            Request::Environment => Reply::Names(match note::vary(Open::Host) {
                Variation::Usual => Vec::new(),
                _ => ["HOME=/home/user", "PATH=/bin", "USER=user"].map(String::from).into(),
            }),
            Request::Now => Reply::Number(now()),
            Request::Script(key) => self.script(key)?,
            Request::WorkingFolder => absolute(&self.working),
            Request::File(path, _) if path.is_empty() => Reply::Failed(Fault::NotFound),
            Request::File(path, operation) => {
                self.operate(find(&self.working, path)?, operation)?
            }
        })
    }
}

/// The absolute path of the program's folder.
fn root() -> &'static str {
    if note::vary(Open::Host) == Variation::Usual { "/program" } else { "/home/user/scripts" }
}

fn absolute(path: &[String]) -> Reply {
    Reply::Bytes(path.iter().fold(root().to_owned(), |all, name| all + "/" + name).into())
}

/// When 2000 began, or some time later.
fn now() -> f64 {
    if note::vary(Open::Clock) == Variation::Usual { 946_684_800.0 } else { 1_723_456_789.5 }
}

fn find(from: &[String], written: &str) -> Result<Path, Refusal> {
    let found = if written.starts_with('/') {
        let rest = written.strip_prefix(root()).filter(|it| it.is_empty() || it.starts_with('/'));
        rest.and_then(|rest| walk(Path::new(), rest))
    } else {
        walk(from.to_vec(), written)
    };
    found.ok_or_else(|| Refusal {
        message: format!("`{written}` is outside the files that the program was given"),
        help: None,
    })
}

/// Where a relative path leads, unless it leaves the program's folder.
fn walk(mut path: Path, written: &str) -> Option<Path> {
    for name in written.split('/') {
        match name {
            "" | "." => {}
            ".." => drop(path.pop()?),
            _ => path.push(name.to_owned()),
        }
    }
    Some(path)
}

fn size(count: u64) -> usize {
    count.try_into().unwrap_or(usize::MAX)
}

fn done((): ()) -> Reply {
    Reply::Done
}
