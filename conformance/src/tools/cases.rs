//! Choosing cases, and cases as text.

use std::collections::BTreeMap;
use std::path::PathBuf;

use lockstep_kernel::{Profile, Status};
use lockstep_workspace::Inputs;
use serde_json::{Value as Json, json};

use crate::case::ModSet;
use crate::languages::{LANGUAGES, Registered};
use crate::runner::RunnerError;
use crate::suite::{Case, run_on_reference};
use crate::verdict::Disagreement;
use crate::{case, corpus};

/// Which cases are wanted. By default, all the built-in ones.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// Only those in the languages with these names, if any.
    pub languages: Vec<String>,
    /// Those in these files and folders, if any, instead of the built-in ones.
    pub paths: Vec<PathBuf>,
    /// Only those whose id contains one of these, if any.
    pub filters: Vec<String>,
    /// For any of the `paths`, the mods that its Sassy cases run with.
    pub mods: BTreeMap<PathBuf, ModSet>,
}

impl Selection {
    /// Each case once, under the last of its [profiles](Case::profiles).
    pub fn cases(&self) -> Result<Vec<Case>, RunnerError> {
        let all = self.load(&mut Inputs::default())?.into_iter();
        Ok(all.filter(|it| self.has(it.language, &it.id())).map(Case::of).collect())
    }

    /// The languages that were asked for, in the order of the book.
    pub(super) fn languages(&self) -> Result<Vec<&'static Registered>, RunnerError> {
        self.languages
            .iter()
            .try_for_each(|it| Registered::named(it).map(drop))
            .map_err(RunnerError::of)?;
        Ok(LANGUAGES.iter().filter(|it| self.has_language(it)).collect())
    }

    fn has_language(&self, language: &Registered) -> bool {
        self.languages.is_empty() || self.languages.iter().any(|it| it == language.name())
    }

    pub(super) fn has(&self, language: &Registered, id: &str) -> bool {
        self.has_language(language)
            && (self.filters.is_empty() || self.filters.iter().any(|it| id.contains(it)))
    }

    /// The user's cases, or else the built-in ones, before any filter.
    pub(super) fn load(&self, inputs: &mut Inputs) -> Result<Vec<case::Case>, RunnerError> {
        if self.paths.is_empty() {
            return self.built_in();
        }
        let stored =
            self.paths.iter().map(|path| corpus::stored_at(path, self.mods.get(path), inputs));
        Ok(stored.collect::<Result<Vec<_>, _>>().map_err(RunnerError::of)?.concat())
    }

    pub(super) fn built_in(&self) -> Result<Vec<case::Case>, RunnerError> {
        let cases = self.languages()?.into_iter().map(corpus::built_in);
        Ok(cases.collect::<Result<Vec<_>, _>>().map_err(RunnerError::of)?.concat())
    }
}

/// The cases in the text of a case file, as those of `chapter`. An error begins with its line.
pub fn read_cases(text: &str, chapter: &str) -> Result<Vec<Case>, RunnerError> {
    Ok(case::read_cases(text, chapter)
        .map_err(RunnerError::of)?
        .into_iter()
        .map(Case::of)
        .collect())
}

/// The text of a case file that holds these cases, which are all of one language.
pub fn write_cases(cases: &[Case]) -> String {
    case::write_cases(&Vec::from_iter(cases.iter().map(|it| it.case.clone())))
}

impl Case {
    pub(super) fn of(case: case::Case) -> Self {
        Self { profile: case.profiles.last().copied().unwrap_or_default(), case }
    }

    /// The name of its language.
    pub fn language(&self) -> &str {
        self.case.language.name()
    }

    /// Its chapter.
    pub fn chapter(&self) -> &str {
        &self.case.chapter
    }

    /// Its name in that chapter.
    pub fn name(&self) -> &str {
        &self.case.name
    }

    /// The profiles in which it holds.
    pub fn profiles(&self) -> &[Profile] {
        &self.case.profiles
    }

    /// The same case under another profile.
    pub fn with_profile(&self, profile: Profile) -> Self {
        Self { case: self.case.clone(), profile }
    }

    /// The phase in which it is to end.
    pub fn status(&self) -> Status {
        self.case.expected.status
    }

    /// Its heading and its sections, as a case file has them.
    pub fn text(&self) -> String {
        self.case.text()
    }

    /// Its line of `lockstep export`.
    pub fn to_json(&self) -> Json {
        let (Self { case, profile }, language) = (self, self.language());
        let id = format!("{}@{profile}", self.id());
        let mut line =
            json!({ "id": id, "language": language, "profile": profile, "files": case.files });
        let given =
            [("host", case.hosting.choice.name()), ("stdin", case.hosting.stdin.as_deref())];
        for (key, text) in given.into_iter().filter(|(_, text)| text.is_some()) {
            line[key] = json!(text);
        }
        if let Json::Object(fields) = json!(self.request().scenario) {
            fields.into_iter().for_each(|(key, value)| line[key] = value);
        }
        line["expect"] = json!(case.expected);
        line
    }

    /// Its features, each after its kind, such as `rule` or `builtin`. They are sorted by kind.
    pub fn features_with_kinds(&self) -> Vec<(String, String)> {
        let observed = self.observe();
        observed.features.iter().map(|it| (it.kind.to_string(), it.name.to_string())).collect()
    }

    /// The names of the rules that the reference fires on it.
    pub fn rules(&self) -> Vec<&'static str> {
        let description = self.case.language.description();
        self.observe().rules().map(|rule| description.rule_name(rule)).collect()
    }

    /// Holds the reference to it, even if it is a case that no other implementation is held to.
    pub fn check_reference(&self) -> Result<(), Disagreement> {
        run_on_reference(&self.case, self.profile)
    }
}
