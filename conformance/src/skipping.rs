//! The features that the user leaves out.

use lockstep_kernel::{Feature, closest};

use crate::features::{Features, word_of};
use crate::languages::Registered;
use crate::oracle::Skip;
use crate::survey::Survey;

/// Names of features. A name also stands for all that begin with it and a slash, as `quirk` does.
#[derive(Clone, Debug, Default)]
pub(crate) struct Skipping(Vec<String>);

/// A name that is no feature of the languages under test.
#[derive(Debug, thiserror::Error)]
#[error("there is no feature `{name}`{}", hint.as_ref().map(|it| format!("; did you mean `{it}`?")).unwrap_or_default())]
pub(crate) struct UnknownFeature {
    name: String,
    hint: Option<String>,
}

impl Skipping {
    /// Also leaves out `name`, which one of the languages must have.
    pub(crate) fn add(
        &mut self,
        name: &str,
        languages: &[&'static Registered],
    ) -> Result<(), UnknownFeature> {
        // The tables are at hand, but only the corpus tells which kinds of syntax there are.
        let all = || {
            let surveyed = languages.iter().flat_map(|it| Survey::of(it).names());
            languages.iter().flat_map(|it| listed_names(it)).chain(surveyed)
        };
        if name != "quirk"
            && !["spelling/escape-", "spelling/break-"].iter().any(|it| name.starts_with(it))
            && !all().any(|it| covers(name, it))
        {
            let hint = closest(name, all()).map(str::to_owned);
            return Err(UnknownFeature { name: name.to_owned(), hint });
        }
        self.0.push(name.to_owned());
        Ok(())
    }

    /// Checks that none of these features is left out.
    pub(crate) fn admits(&self, features: &Features) -> Result<(), Skip> {
        let is_left_out = |feature: &&Feature| self.0.iter().any(|it| covers(it, &feature.name));
        features
            .iter()
            .find(is_left_out)
            .map_or(Ok(()), |it| Err(Skip::Feature(it.name.to_string())))
    }
}

fn covers(name: &str, feature: &str) -> bool {
    feature.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
        && (name == feature || name.starts_with(char::is_alphabetic))
}

fn listed_names(language: &Registered) -> impl Iterator<Item = &'static str> {
    let it = language.description();
    let builtins = (it.builtins)().iter().flat_map(|name| [name, word_of(name)]);
    let (rules, deviations) =
        (it.rules.iter().map(|it| it.name), it.deviations.iter().map(|it| it.name));
    rules.chain(deviations).chain(builtins).chain([it.quirks, it.diagnostics].concat())
}
