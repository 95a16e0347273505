//! Paths as the keys of a session, which are text. No two paths get one key.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

/// The names that are not UTF-8, by what stands for them in keys.
#[derive(Default)]
pub(super) struct Keys(HashMap<String, OsString>);

impl Keys {
    /// The key of a relative path.
    pub(super) fn of(&mut self, path: &Path) -> String {
        Vec::from_iter(path.iter().map(|name| self.part(name))).join("/")
    }

    /// The relative path that a key stands for.
    pub(super) fn path(&self, key: &str) -> PathBuf {
        let name = |part| self.0.get(part).map_or(OsStr::new(part), OsString::as_os_str);
        let root = key.starts_with('/').then_some(OsStr::new("/"));
        root.into_iter().chain(key.split('/').map(name)).collect()
    }

    fn part(&mut self, name: &OsStr) -> String {
        if let Some(text) = name.to_str() {
            return text.to_owned();
        }
        let mut part = String::new();
        for chunk in name.as_encoded_bytes().utf8_chunks() {
            part += chunk.valid();
            // No name has a zero byte.
            part.extend(chunk.invalid().iter().map(|byte| format!("\0{byte:02X}")));
        }
        self.0.insert(part.clone(), name.to_owned());
        part
    }
}
