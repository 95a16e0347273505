//! Cases that test a user's mod.

use std::collections::BTreeMap;

use lockstep_kernel::{ModFile, Mods, Profile};

use super::fields::{ExpectedField, FieldPath};
use super::section::{CaseError, Section};
use super::{Case, MOD};

/// The mods and assets that a user's Sassy cases run with.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ModSet {
    /// Their files, as a request of the protocol has them.
    pub files: BTreeMap<String, String>,
    /// The path to show for each of those that is on disk.
    pub paths: BTreeMap<String, String>,
    /// The id of the mod whose libraries a case's program can name without one.
    pub own: Option<String>,
    /// The profile of a case that names none, unless that is `shipped`.
    pub profile: Option<Profile>,
}

impl Case {
    /// Whether it is about assets, and not the variables of its program.
    pub(super) fn is_set_of_mods(&self) -> bool {
        self.expected.has_assets() || self.files.keys().any(|path| self.language.is_in_mod(path))
    }

    /// Has only the assets compared that the case names, each as if it were a field.
    pub(super) fn compare_only_named_assets(&mut self, line: usize) {
        let (named, fields) = (self.expected.assets.take(), &mut self.expected.fields);
        let whole = |(asset, value)| ExpectedField {
            asset,
            path: FieldPath::default(),
            value: Some(value),
            line,
        };
        fields.extend(named.into_iter().flatten().map(whole));
    }

    /// Puts its program and its files among those of a set. Gives the key of the program.
    pub(super) fn join(
        &mut self,
        (set, mods): (&ModSet, &dyn Mods),
        program: &Section<'_>,
        has_output: bool,
    ) -> Result<String, CaseError> {
        let has_program = !program.without_comments().trim().is_empty();
        let runs_all = self.is_set_of_mods() || !has_program;
        if runs_all && !self.expected.bindings.is_empty() {
            let cause = "a case that patches assets can expect no variable; split it in two";
            return Err(program.error(cause.to_owned()));
        }
        self.default_to(&[set.profile.unwrap_or(Profile::Shipped)]);
        self.expect_other_assets_unchanged();
        self.compare_only_named_assets(program.line);
        // What the mods log is not the case's doing.
        self.expected.output.take_if(|_| runs_all && !has_output);
        let beside_program = |name: &str| match runs_all {
            true => mods.key_of(ModFile::Script(MOD, name)),
            false => name.to_owned(),
        };
        let (mut files, mut ids) = (BTreeMap::new(), Vec::new());
        for (key, text) in &set.files {
            match mods.file_at(key) {
                Some(ModFile::Asset(_)) if !runs_all => continue,
                Some(ModFile::Manifest(id)) if id != MOD => ids.push(id.to_owned()),
                // The game looks for a bare name in the importer's mod, even from a library.
                Some(ModFile::Script(id, path))
                    if has_program && set.own.as_deref() == Some(id) =>
                {
                    let name = path.rsplit('/').next().unwrap_or(path);
                    if id != MOD && mods.is_library(name) {
                        files.insert(beside_program(path), text.clone());
                    }
                }
                _ => {}
            }
            files.insert(key.clone(), text.clone());
        }
        let mut name = self.language.description().entry();
        while files.contains_key(&beside_program(&name)) {
            name.insert(0, '~');
        }
        if has_program {
            // So its lines have the numbers that they have in the case file.
            files
                .insert(beside_program(&name), "\n".repeat(program.line) + program.text().as_str());
            files.entry(mods.key_of(ModFile::Manifest(MOD))).or_insert(mods.manifest_after(&ids));
        }
        files.append(&mut self.files);
        self.files = files;
        Ok(beside_program(&name))
    }
}

impl ModSet {
    /// The path to show for each file of a case, those of its own mod's libraries included.
    pub(super) fn paths_for(&self, mods: &dyn Mods) -> BTreeMap<String, String> {
        let mut paths = self.paths.clone();
        for (key, shown) in &self.paths {
            if let Some(ModFile::Script(id, path)) = mods.file_at(key)
                && self.own.as_deref() == Some(id)
            {
                let copies = [path.to_owned(), mods.key_of(ModFile::Script(MOD, path))];
                paths.extend(copies.map(|it| (it, shown.clone())));
            }
        }
        paths
    }
}
