//! A stored result of `apply`: each asset that the mods change, make or delete.

use std::collections::BTreeSet;
use std::io::Write;

use indexmap::IndexMap;
use lockstep_workspace::paths::{portable, shown};
use lockstep_workspace::{MAX_FILE_SIZE, Project, TextFile, walk};
use serde_json::Value as Json;

use super::folder::AssetFolder;
use crate::difference::{self, pretty};
use crate::failure::{Failure, Verdict};
use crate::terminal::{BOLD, counted};

/// The file that gives the format's version, and says that `--update` may remove JSON beside it.
const MARK: &str = ".lockstep-snapshot";
const VERSION: &str = "lockstep-snapshot 1";

pub(super) struct Snapshot<'a> {
    pub(super) folder: AssetFolder<'a>,
    pub(super) project: &'a Project,
    /// All the assets after patching.
    pub(super) assets: &'a IndexMap<String, Json>,
}

impl Snapshot<'_> {
    /// Shows each asset that differs. Gives a line that sums them up.
    pub(super) fn compare(&self, out: &mut impl Write) -> Result<(String, Verdict), Failure> {
        let folder = shown(self.folder.path);
        if !self.is_marked()? && !self.folder.path.is_dir() {
            return Err(Failure::Usage(format!(
                "there is no snapshot in {folder}; `--update` writes one"
            )));
        }
        let (mut names, mut differing) = (self.stored()?, 0);
        names.extend(self.patched().map(|(name, _)| name.clone()));
        for name in &names {
            let (stored, now) = (self.read(name)?, self.assets.get(name));
            let fate = match (&stored, now) {
                (None, _) => "patched, but not in the snapshot:",
                (_, None) => "in the snapshot, but no asset:",
                _ => "differs from the snapshot:",
            };
            let before = pretty(&stored.unwrap_or_else(|| difference::given(self.project, name)));
            let after = now.map(pretty);
            if Some(&before) != after.as_ref() {
                differing += 1;
                writeln!(out, "{BOLD}{fate} {}{BOLD:#}", name.escape_debug())?;
                difference::write_hunks(out, &before, &after.unwrap_or_default())?;
                writeln!(out)?;
            }
        }
        let summary = match differing {
            0 => format!("{} as in {folder}", counted(names.len(), "asset")),
            _ => format!(
                "{} not as in {folder}, which `--update` rewrites",
                counted(differing, "asset")
            ),
        };
        Ok((summary, Verdict::fine_if(differing == 0)))
    }

    /// Makes the folder match. Gives a line that says so.
    pub(super) fn update(&self) -> Result<String, Failure> {
        let (stored, folder) = (self.stored()?, shown(self.folder.path));
        if let (false, Some(name)) = (self.is_marked()?, stored.first()) {
            return Err(Failure::Usage(format!(
                "{folder} is no snapshot, and `--update` would replace or remove {name}.json there; \
                 name a new folder"
            )));
        }
        let mut files =
            IndexMap::<_, _>::from_iter(stored.iter().map(|name| (name.as_str(), None)));
        files.extend(self.patched().map(|(name, json)| (name.as_str(), Some(json))));
        let count = files.values().flatten().count();
        // Where names differ only in case, a removal after a write could remove what was written.
        files.sort_by(|_, a, _, b| a.is_some().cmp(&b.is_some()));
        self.folder.write(files.into_iter())?;
        TextFile::update(&self.folder.path.join(MARK), &format!("{VERSION}\n"))?;
        Ok(format!("wrote {} to {folder}", counted(count, "asset")))
    }

    fn patched(&self) -> impl Iterator<Item = (&String, &Json)> {
        let is_patched = |(name, json): &(&String, &Json)| {
            pretty(&difference::given(self.project, name)) != pretty(json)
        };
        self.assets.iter().filter(is_patched)
    }

    fn is_marked(&self) -> Result<bool, Failure> {
        let path = self.folder.path.join(MARK);
        if path.exists() && TextFile::read(&path, MAX_FILE_SIZE)?.text.trim() != VERSION {
            let path = shown(&path);
            return Err(Failure::Usage(format!(
                "{path} does not say `{VERSION}`, so the snapshot needs a newer Lockstep"
            )));
        }
        Ok(path.exists())
    }

    /// The `label/name` of each asset in the folder.
    fn stored(&self) -> Result<BTreeSet<String>, Failure> {
        let (top, mut names) = (self.folder.path, BTreeSet::new());
        if top.exists() {
            for path in walk::files_under(top, &mut |entry| !entry.is_hidden()) {
                let path = path?;
                let below = portable(path.strip_prefix(top).unwrap_or(&path));
                names.extend(
                    below.strip_suffix(".json").filter(|it| it.contains('/')).map(String::from),
                );
            }
        }
        Ok(names)
    }

    fn read(&self, asset: &str) -> Result<Option<Json>, Failure> {
        let path = self.folder.file_of(asset)?;
        if !path.exists() {
            return Ok(None);
        }
        let json = serde_json::from_str(&TextFile::read(&path, MAX_FILE_SIZE)?.text);
        json.map(Some).map_err(|error| {
            Failure::Usage(format!(
                "{} is not JSON: {error}; `--update` writes it again",
                shown(&path)
            ))
        })
    }
}
