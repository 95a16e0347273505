//! `lockstep export`, and the choice of cases that it shares with `lockstep test`.

use std::io::Write;
use std::path::PathBuf;

use lockstep_conformance::internal::{
    Case, LANGUAGES, Mix, Registered, built_in, generated_cases, stored_at,
};
use lockstep_kernel::Profile;
use serde_json::json;

use crate::arguments::{Shapes, language_name, profile_name};
use crate::failure::{Ending, Failure, Verdict};
use crate::terminal;

#[derive(clap::Args)]
pub(crate) struct Export {
    /// Only the cases that hold in this profile
    #[arg(long, value_parser = profile_name())]
    profile: Option<Profile>,
    /// Instead of the cases, this many generated programs for each language, as `test` would judge them
    #[arg(long, value_name = "N", conflicts_with_all = ["paths", "filters"])]
    generate: Option<u64>,
    /// Which programs are generated
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    shapes: Shapes,
    #[command(flatten)]
    selection: Selection,
}

#[derive(clap::Args)]
pub(super) struct Selection {
    /// Only this language; may be repeated
    #[arg(long = "language", value_name = "LANGUAGE", value_parser = language_name())]
    pub(super) languages: Vec<&'static Registered>,
    /// Your own cases instead of the built-in ones: a file or a folder; may be repeated
    #[arg(long = "cases", value_name = "PATH")]
    pub(super) paths: Vec<PathBuf>,
    /// Only the cases whose id contains this; may be repeated
    #[arg(long = "filter", value_name = "TEXT")]
    filters: Vec<String>,
}

impl Selection {
    /// The languages that were asked for.
    pub(super) fn languages(&self) -> Vec<&'static Registered> {
        LANGUAGES.iter().filter(|it| self.has_language(it)).collect()
    }

    pub(super) fn has_language(&self, language: &Registered) -> bool {
        self.languages.is_empty() || self.languages.iter().any(|it| it.name() == language.name())
    }

    pub(super) fn has_id(&self, id: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|it| id.contains(it))
    }

    pub(super) fn has(&self, case: &Case) -> bool {
        self.has_language(case.language) && self.has_id(&case.id())
    }

    /// The user's cases, or else the built-in ones, before any filter.
    pub(super) fn load(&self) -> Result<Vec<Case>, Failure> {
        if self.paths.is_empty() {
            return self.built_in();
        }
        Ok(self.paths.iter().map(|path| stored_at(path)).collect::<Result<Vec<_>, _>>()?.concat())
    }

    pub(super) fn built_in(&self) -> Result<Vec<Case>, Failure> {
        Ok(self.languages().into_iter().map(built_in).collect::<Result<Vec<_>, _>>()?.concat())
    }
}

impl Export {
    pub(super) fn run(self) -> Ending {
        let mut out = terminal::raw();
        let cases = match self.generate {
            Some(count) => self.generated(count),
            None => self.selection.load()?,
        };
        for case in cases.into_iter().filter(|it| self.selection.has(it)) {
            for profile in
                case.profiles.iter().filter(|it| self.profile.is_none_or(|only| only == **it))
            {
                let id = format!("{}@{profile}", case.id());
                let line = json!({ "id": id, "language": case.language.name(), "profile": profile, "files": case.files, "expect": case.expected });
                terminal::write_json(&mut out, &line)?;
            }
        }
        Ok(out.flush().map(|()| Verdict::Fine)?)
    }

    fn generated(&self, count: u64) -> Vec<Case> {
        let of_language = |language: &'static Registered| {
            let mix = Mix::new(language, self.profile.unwrap_or_default(), &self.shapes.shapes);
            let cases = generated_cases(mix, self.seed, count);
            if let skipped @ 1.. = count - cases.len() as u64 {
                let programs = terminal::counted(skipped as usize, "program");
                terminal::warn(format_args!(
                    "{}: left out {programs} that no implementation can be held to",
                    language.name()
                ));
            }
            cases
        };
        self.selection.languages().into_iter().flat_map(of_language).collect()
    }
}
