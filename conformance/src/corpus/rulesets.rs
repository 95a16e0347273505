//! The rulesets that a user's cases name, on disk.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use lockstep_workspace::paths::{absolute, from_here, portable, shown};
use lockstep_workspace::{Inputs, Reading, Workspace};

use crate::case::{ModSet, Shelf};
use crate::languages::Registered;

type Files = Vec<(String, String)>;

/// Reads each ruleset once, however many cases name it.
pub(super) struct Library {
    workspace: RefCell<Workspace>,
    fetched: RefCell<HashMap<PathBuf, Files>>,
}

/// What one case file has around it.
pub(super) struct Beside<'a> {
    pub(super) library: &'a Library,
    pub(super) case_file: &'a Path,
    pub(super) mods: Option<&'a ModSet>,
}

impl Library {
    pub(super) fn new() -> Self {
        Self { workspace: Workspace::new(Reading::default()).into(), fetched: RefCell::default() }
    }

    pub(super) fn add_to(&self, inputs: &mut Inputs) {
        self.fetched.borrow().values().flatten().for_each(|(path, _)| inputs.add(Path::new(path)));
    }

    /// A file's key is its path from the working folder, so that errors name the real file.
    fn read(&self, language: &Registered, path: &Path) -> Result<Files, String> {
        let mut workspace = self.workspace.borrow_mut();
        let script =
            workspace.script(path, Some(language.language)).map_err(|it| it.to_string())?;
        let (mut project, own) = workspace.program(&script);
        let modules = workspace.add_rulesets(&mut project, &script, &[]).keys;
        let file = |key: &String| {
            Some((portable(project.file(key)?.1), project.session.text(key)?.to_owned()))
        };
        Ok(modules.iter().filter(|it| **it != own).chain([&own]).filter_map(file).collect())
    }
}

impl Shelf for Beside<'_> {
    fn name(&self) -> String {
        shown(self.case_file)
    }

    fn mods(&self) -> Option<&ModSet> {
        self.mods
    }

    fn fetch(&self, language: &Registered, path: &str) -> Result<Files, String> {
        let Self { library, case_file, .. } = self;
        // A bare `-` would be standard input.
        let path = Some(from_here(&absolute(&case_file.with_file_name(path))))
            .filter(|it| it != Path::new("-"))
            .unwrap_or_else(|| "./-".into());
        if let Some(known) = library.fetched.borrow().get(&path) {
            return Ok(known.clone());
        }
        let files = library.read(language, &path)?;
        library.fetched.borrow_mut().insert(path, files.clone());
        Ok(files)
    }
}
