//! `lockstep export`, and the choice of cases that it shares with `lockstep test`.

use std::io::Write;
use std::path::PathBuf;

use lockstep_conformance::internal::{Case, LANGUAGES, Registered, built_in, stored_at};
use lockstep_kernel::Profile;
use serde_json::json;

use crate::arguments::{language_name, profile_name};
use crate::failure::{Ending, Failure, Verdict};
use crate::terminal;

#[derive(clap::Args)]
pub(crate) struct Export {
    /// Only the cases that hold in this profile
    #[arg(long, value_parser = profile_name())]
    profile: Option<Profile>,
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
    /// The languages and the cases.
    pub(super) fn load(&self) -> Result<(Vec<&'static Registered>, Vec<Case>), Failure> {
        let is_asked = |it: &Registered| {
            self.languages.is_empty()
                || self.languages.iter().any(|asked| asked.name() == it.name())
        };
        let mut languages: Vec<_> = LANGUAGES.iter().filter(|it| is_asked(it)).collect();
        let own = self.paths.iter().map(|path| stored_at(path));
        let built_in =
            languages.iter().filter(|_| self.paths.is_empty()).map(|language| built_in(language));
        let mut cases: Vec<_> =
            own.chain(built_in).collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect();
        if self.languages.is_empty() && !cases.is_empty() {
            languages.retain(|language| {
                cases.iter().any(|case| case.language.name() == language.name())
            });
        }
        cases.retain(|case| {
            is_asked(case.language)
                && (self.filters.is_empty() || self.filters.iter().any(|it| case.id().contains(it)))
        });
        Ok((languages, cases))
    }
}

impl Export {
    pub(super) fn run(self) -> Ending {
        let mut out = terminal::raw();
        for case in self.selection.load()?.1 {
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
}
