//! The parts of a path, which need no file.

use crate::library::World;
use crate::rule::Fallible;
use crate::value::{Value, reserve_text};

/// The last part.
pub(super) fn name(path: &str) -> &str {
    match path.trim_end_matches('/') {
        "" if path.is_empty() => ".",
        "" => "/",
        trimmed => trimmed.rsplit('/').next().unwrap_or(trimmed),
    }
}

/// All but the last part.
pub(super) fn parent(path: &str) -> &str {
    let path = path.strip_suffix('/').unwrap_or(path);
    let folder = match path.trim_end_matches('/') {
        "" => path,
        trimmed => trimmed.trim_end_matches(|it| it != '/'),
    };
    match (folder, folder.trim_end_matches('/')) {
        ("", _) => ".",
        ("//", _) => "//",
        (_, "") => "/",
        (_, trimmed) => trimmed,
    }
}

impl World {
    pub(super) fn path_part(&mut self, path: &Value, part: fn(&str) -> &str) -> Fallible<Value> {
        if path.is_null() {
            return Ok(false.into());
        }
        Ok(self.heap.new_string(part(&self.string(path)?).to_owned()))
    }

    pub(super) fn child(&mut self, folder: &Value, name: &Value) -> Fallible<Value> {
        let (folder, name) = (self.string(folder)?, self.string(name)?);
        reserve_text(&self.host, folder.len() + name.len() + 1)?;
        let slash = if folder.ends_with('/') { "" } else { "/" };
        Ok(self.heap.new_string(folder + slash + &name))
    }
}
