//! `lockstep.toml`, and which one applies to a file.

mod game;
mod read;
mod schema;
mod settings;

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub use game::Game;
pub use schema::schema;
pub use settings::Config;

use super::disk::Disk;
use super::problem::ConfigError;
use crate::paths::{absolute, from_here};

/// The name of the file.
pub const CONFIG_NAME: &str = "lockstep.toml";

type Loaded = Result<Rc<Config>, ConfigError>;

/// Each `lockstep.toml` that has been looked for.
pub(super) struct Configs {
    disk: Rc<Disk>,
    /// What each folder itself has.
    folders: RefCell<HashMap<PathBuf, Option<Loaded>>>,
}

impl Configs {
    pub(super) fn new(disk: Rc<Disk>) -> Self {
        Self { disk, folders: RefCell::default() }
    }

    /// The nearest in a folder or above it, or the nearest above a file.
    pub(super) fn around(&self, path: &Path) -> Loaded {
        self.above(&if path.is_dir() { path.join(CONFIG_NAME) } else { path.to_owned() })
    }

    /// The nearest above where a path really is, or else above the links on the way there.
    pub(super) fn above(&self, path: &Path) -> Loaded {
        let written = std::path::absolute(path).ok().filter(|it| !it.iter().any(|it| it == ".."));
        let spellings = [Some(absolute(path)), written];
        let mut folders = spellings.iter().flatten().flat_map(|it| it.ancestors().skip(1));
        folders.find_map(|folder| self.of_folder(folder)).unwrap_or_else(|| Ok(Rc::default()))
    }

    fn of_folder(&self, folder: &Path) -> Option<Loaded> {
        if let Some(known) = self.folders.borrow().get(folder) {
            return known.clone();
        }
        let path = folder.join(CONFIG_NAME);
        // A link that leads nowhere is a mistake, and no reason to go by the defaults.
        let is_there = self.disk.is_file(&path) || path.is_symlink();
        let loaded =
            is_there.then(|| read::read(&self.disk, folder, &from_here(&path)).map(Rc::new));
        self.folders.borrow_mut().insert(folder.to_owned(), loaded.clone());
        loaded
    }
}
