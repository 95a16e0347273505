//! The features of a program: those of its text, and those of its run on the reference.

use std::collections::{BTreeSet, HashSet};

use lockstep_kernel::note::Notes;
use lockstep_kernel::{
    Description, Diagnostic, Feature, FeatureKind, Place, RuleId, Session, syntax_features,
};

use crate::languages::{PerLanguage, Registered};

/// A set of features.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Features(BTreeSet<Feature>);

impl Features {
    /// Each feature, by kind and name.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &Feature> + Clone {
        self.0.iter()
    }

    /// Whether it has a feature with this name.
    pub(crate) fn has(&self, name: &str) -> bool {
        self.iter().any(|it| it.name == name)
    }

    pub(crate) fn contains(&self, feature: &Feature) -> bool {
        self.0.contains(feature)
    }

    /// Whether it has a feature, or for a builtin its word.
    pub(crate) fn mentions(&self, feature: &Feature) -> bool {
        self.contains(feature)
            || (feature.kind == FeatureKind::Builtin
                && self.contains(&Feature::new(FeatureKind::Word, word_of(&feature.name))))
    }

    pub(crate) fn has_quirk(&self) -> bool {
        self.iter().any(|it| it.kind == FeatureKind::Quirk)
    }
}

impl Extend<Feature> for Features {
    fn extend<I: IntoIterator<Item = Feature>>(&mut self, features: I) {
        self.0.extend(features);
    }
}

impl FromIterator<Feature> for Features {
    fn from_iter<I: IntoIterator<Item = Feature>>(features: I) -> Self {
        Self(features.into_iter().collect())
    }
}

/// Tells `found` each feature of the scripts' texts, and where it is.
pub(crate) fn written(
    language: &Registered,
    session: &Session,
    mut found: impl FnMut(Feature, Place),
) {
    let (db, description, words) = (session.db(), language.description(), language.words());
    for &file in session.project().files(db) {
        let path = file.path(db);
        if !language.is_script(path) {
            continue;
        }
        let mut found = |feature, range| found(feature, Place { file: path.clone(), range });
        let parse = language.language.parse(db, file);
        syntax_features(description, &parse.tree, |name| words.contains(name), &mut found);
        for spelling in &parse.spellings {
            let name = spelling.deviation.name;
            found(Feature::new(FeatureKind::Deviation, name), spelling.place.range);
        }
        for (name, range) in language.language.written_quirks(db, file) {
            found(Feature::new(FeatureKind::Quirk, name), range);
        }
    }
}

/// A rule, and the deviation that it takes a side of.
pub(crate) fn of_rule(description: &Description, rule: RuleId) -> impl Iterator<Item = Feature> {
    let rule = &description.rules[usize::from(rule.0)];
    let deviation = rule.side.map(|(it, _)| Feature::new(FeatureKind::Deviation, it.name));
    deviation.into_iter().chain([Feature::new(FeatureKind::Rule, rule.name)])
}

pub(crate) fn of_notes(description: &Description, notes: &Notes) -> impl Iterator<Item = Feature> {
    let builtins = notes.builtins.iter().filter_map(|index| (description.builtins)().get(*index));
    let quirks = notes.quirks.iter().map(|name| Feature::new(FeatureKind::Quirk, *name));
    builtins.map(|name| Feature::new(FeatureKind::Builtin, *name)).chain(quirks)
}

/// The deviation or the error that a diagnostic names.
pub(crate) fn of_diagnostic(diagnostic: &Diagnostic) -> Option<Feature> {
    let kind = match () {
        () if diagnostic.name.starts_with("deviation/") => FeatureKind::Deviation,
        () if diagnostic.is_error() => FeatureKind::Rule,
        () => return None,
    };
    Some(Feature::new(kind, diagnostic.name))
}

/// The name that a program calls a builtin by: `sort` for `List.sort(_)`.
pub(crate) fn word_of(builtin: &str) -> &str {
    let name = builtin.split(['(', '=']).next().unwrap_or(builtin);
    name.rsplit(['.', ' ']).next().unwrap_or(name)
}

impl Registered {
    /// The names and the words of its builtins.
    fn words(&self) -> &'static HashSet<&'static str> {
        static WORDS: PerLanguage<HashSet<&str>> = PerLanguage::new();
        let words =
            || (self.description().builtins)().iter().flat_map(|it| [it, word_of(it)]).collect();
        WORDS.get_or_init(self, words)
    }
}
