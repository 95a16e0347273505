//! The cases that `lockstep test` and `lockstep export` are asked for, and the mods that they run with.

use std::path::{Path, PathBuf};

use lockstep_conformance::ModSet;
use lockstep_kernel::{Language, Profile};
use lockstep_workspace::paths::real;
use lockstep_workspace::{Game, Workspace};

use crate::arguments::language_name;
use crate::failure::{Failure, Verdict};
use crate::game::{GameFlags, language_of_mods, read_game};

#[derive(clap::Args)]
pub(super) struct Selection {
    /// Only this language; may be repeated
    #[arg(long = "language", value_name = "LANGUAGE", value_parser = language_name())]
    pub(super) languages: Vec<&'static dyn Language>,
    /// Your own cases instead of the built-in ones: a file or a folder; may be repeated
    #[arg(long = "cases", value_name = "PATH")]
    pub(super) paths: Vec<PathBuf>,
    /// Only the cases whose id contains this; may be repeated
    #[arg(long = "filter", value_name = "TEXT")]
    filters: Vec<String>,
    #[command(flatten)]
    pub(super) game: GameFlags,
}

impl Selection {
    /// `profile` is that of the cases of a mod which name none.
    pub(super) fn selection(
        &self,
        workspace: &Workspace,
        profile: Option<Profile>,
    ) -> Result<lockstep_conformance::Selection, Failure> {
        if let ([], Some((flag, _))) = (&self.paths[..], self.game.given().first()) {
            return Err(Failure::Usage(format!(
                "`{flag}` is for your own cases; name them with `--cases`"
            )));
        }
        let mut selection = lockstep_conformance::Selection::default();
        selection.languages.extend(self.languages.iter().map(|it| it.name().to_owned()));
        (selection.paths, selection.filters) = (self.paths.clone(), self.filters.clone());
        for path in &self.paths {
            let config = workspace.config(path)?;
            let game = self.game.game().or(&config.game);
            if game != Game::default() {
                let mut set = mod_set(workspace, &game, path)?;
                set.profile = profile.or(config.profile);
                selection.mods.insert(path.clone(), set);
            }
        }
        Ok(selection)
    }
}

/// The files of a game, for the cases at a path. Their own mod is the one around them, or else the first.
fn mod_set(workspace: &Workspace, game: &Game, cases: &Path) -> Result<ModSet, Failure> {
    let mut project = workspace.empty_project(language_of_mods()?.0);
    if read_game(workspace, &mut project, game, &[])?.verdict != Verdict::Fine {
        return Err(Failure::usage("the cases are not run without all of their mods and assets"));
    }
    let (cases, first) = (real(cases), game.mods.first().map(|it| real(it)));
    let around = project.mod_folders().find(|(_, folder)| cases.starts_with(folder));
    let is_first =
        |(_, folder): &(_, PathBuf)| first.as_ref().is_some_and(|it| folder.starts_with(it));
    let mut set = ModSet::default();
    set.own = around.or_else(|| project.mod_folders().find(is_first)).map(|(id, _)| id.to_owned());
    set.files = project.texts();
    let path = |key: &String| Some((key.clone(), project.source(key)?.0));
    set.paths = set.files.keys().filter_map(path).collect();
    Ok(set)
}
