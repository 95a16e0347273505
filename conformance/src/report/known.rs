//! A report and a baseline: what the one excuses, and what it learns from the other.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use lockstep_workspace::FileError;

use super::{Cause, GENERATED, Report, Source, Standing, Stopped};
use crate::baseline::{Baseline, Entry, KnownCause};
use crate::case::Case;

impl Cause {
    /// The baseline's reason for the programs of this cause that it cannot list by name.
    pub(crate) fn reason_in<'b>(&self, baseline: &'b Baseline) -> Option<&'b String> {
        let own = baseline.causes.get(&self.id).filter(|_| !self.is_outdated);
        own.map(|it| &it.reason)
            .or_else(|| self.entry_ids.iter().find_map(|id| baseline.failures.get(id)))
    }

    fn remember_in(&self, baseline: &mut Baseline) {
        let is_new = !baseline.causes.contains_key(&self.id);
        let reason = self.reason_in(baseline).cloned().unwrap_or_else(|| self.headline());
        let known = baseline
            .causes
            .entry(self.id.clone())
            .or_insert(KnownCause { reason, ..KnownCause::default() });
        if is_new || self.is_outdated {
            known.signature = self.signature.clone();
        }
    }
}

impl Report {
    /// Marks the failures that are known, and the cases that should fail but now pass.
    pub(crate) fn apply(&mut self, baseline: &Baseline) {
        self.fixed_causes.retain(|id| baseline.causes.contains_key(id));
        let reasons: HashMap<_, _> =
            self.causes.iter().map(|it| (it.id.clone(), it.reason_in(baseline))).collect();
        for finding in &mut self.findings {
            let own = baseline.failures.get(&finding.id);
            finding.known_reason = match (finding.source, &finding.fingerprint) {
                (Source::Case, Some(fingerprint)) => match baseline.entry(&finding.id, fingerprint)
                {
                    Entry::Changed(was) => {
                        finding.was = Some(was.to_owned());
                        None
                    }
                    Entry::Known | Entry::Absent => own,
                },
                _ => own.or_else(|| {
                    finding
                        .causes
                        .iter()
                        .find_map(|id| *reasons.get(id)?)
                        .filter(|_| finding.source != Source::Case)
                }),
            }
            .cloned();
        }
        let known: HashSet<_> =
            self.findings.iter().filter(|it| it.known_reason.is_some()).map(|it| &it.id).collect();
        for case in &mut self.cases {
            case.standing = match case.standing {
                Standing::Passed if baseline.failures.contains_key(&case.id) => Standing::Fixed,
                Standing::Failed if known.contains(&case.id) => Standing::Known,
                other => other,
            };
        }
        for cause in &mut self.causes {
            let findings = self.findings.iter().filter(|it| it.causes.contains(&cause.id));
            let all: Option<Vec<_>> = findings.map(|it| it.known_reason.as_ref()).collect();
            cause.known_reason =
                all.and_then(|all| reasons[&cause.id].or(all.first().copied())).cloned();
        }
    }

    /// Adds the report's failures and causes to a baseline file, and drops what passed and what has
    /// been deleted. Reasons and other entries stay as they are. A run that shows nothing of the
    /// implementation changes nothing.
    pub(crate) fn update_file(
        &mut self,
        path: &Path,
        catalogue: &Catalogue,
    ) -> Result<Baseline, FileError> {
        if self.is_interrupted || self.stopped == Some(Stopped::NoAnswer) {
            return Baseline::read_if_there(path);
        }
        Baseline::edit(path, |baseline| self.update(baseline, catalogue))
    }

    fn update(&mut self, baseline: &mut Baseline, catalogue: &Catalogue) {
        let passed: HashSet<_> = self
            .cases
            .iter()
            .filter(|it| it.standing == Standing::Passed)
            .map(|it| &it.id)
            .collect();
        baseline.failures.retain(|id, _| !passed.contains(id) && !catalogue.is_deleted(id));
        baseline.answers.retain(|id, _| baseline.failures.contains_key(id));
        let is_found = |id: &String| self.causes.iter().any(|it| it.id == *id);
        baseline.causes.retain(|id, _| !self.fixed_causes.contains(id) || is_found(id));
        self.fixed_causes.clear();
        for cause in &mut self.causes {
            cause.remember_in(baseline);
            cause.is_outdated = false;
        }
        for finding in
            self.findings.iter().filter(|it| matches!(it.source, Source::Case | Source::Shutdown))
        {
            let reasons = finding
                .causes
                .iter()
                .filter_map(|id| Some(baseline.causes.get(id)?.reason.as_str()));
            let reason = Some(reasons.collect::<Vec<_>>().join("; ")).filter(|it| !it.is_empty());
            baseline
                .failures
                .entry(finding.id.clone())
                .or_insert(reason.unwrap_or_else(|| finding.headline()));
            match finding.fingerprint.clone() {
                Some(fingerprint) => baseline.answers.insert(finding.id.clone(), fingerprint),
                None => baseline.answers.remove(&finding.id),
            };
        }
    }
}

/// The ids of all cases that a baseline's entries may be about.
pub(crate) struct Catalogue {
    ids: HashSet<String>,
    /// Each `language/chapter/`.
    chapters: HashSet<String>,
}

impl Catalogue {
    /// That of these cases.
    pub(crate) fn of<'c>(cases: impl Iterator<Item = &'c Case>) -> Self {
        let chapter = |it: &Case| format!("{}/{}/", it.language.name(), it.chapter);
        let (ids, chapters) = cases.map(|it| (it.id(), chapter(it))).unzip();
        Self { ids, chapters }
    }

    /// Adds the id of a program that is in no chapter of cases.
    pub(crate) fn add(&mut self, id: String) {
        self.ids.insert(id);
    }

    /// The entries in these languages that name no case.
    pub(crate) fn gone_from(&self, baseline: &Baseline, languages: &[&str]) -> Vec<String> {
        let is_gone = |id: &&String| {
            let mut parts = id.split('/');
            parts.next().is_some_and(|it| languages.contains(&it))
                && parts.next() != Some(GENERATED)
                && !self.ids.contains(*id)
        };
        baseline.failures.keys().filter(is_gone).cloned().collect()
    }

    /// Whether a case is gone for certain, since its chapter is here without it.
    fn is_deleted(&self, id: &str) -> bool {
        !self.ids.contains(id) && self.chapters.iter().any(|it| id.starts_with(it))
    }
}
