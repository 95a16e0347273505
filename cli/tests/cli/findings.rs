//! `docs/findings.md` and the README's scores say what the baselines say.

use std::collections::BTreeMap;
use std::path::PathBuf;

use lockstep_conformance::internal::{Baseline, Case, LANGUAGES, built_in};
use lockstep_conformance::{Profile, Status};

use crate::{page, root};

fn adapters() -> impl Iterator<Item = PathBuf> {
    root().join("conformance/adapters").read_dir().unwrap().map(|entry| entry.unwrap().path())
}

/// Each adapter's name and known failures.
fn baselines() -> impl Iterator<Item = (String, BTreeMap<String, String>)> {
    adapters().map(|folder| {
        let baseline = Baseline::read(&folder.join("baseline.json")).unwrap();
        (folder.file_name().unwrap().to_str().unwrap().to_owned(), baseline.failures)
    })
}

fn shipped_cases() -> Vec<Case> {
    let cases = LANGUAGES.iter().flat_map(|language| built_in(language).unwrap());
    let is_scored = |it: &Case| !matches!(it.expected.status, Status::Limit | Status::Unsupported);
    cases.filter(|case| case.profiles.contains(&Profile::Shipped) && is_scored(case)).collect()
}

#[test]
fn each_score_is_that_of_a_baseline() {
    let (cases, pages) = (shipped_cases(), [page("docs/findings.md"), page("README.md")]);
    for (adapter, failures) in baselines() {
        let link = format!("adapters/{adapter}/README.md)");
        for page in &pages {
            let row = page.lines().find(|it| it.starts_with('|') && it.contains(&link)).unwrap();
            let is_own =
                |it: &&Case| row.starts_with(&format!("| {} |", it.language.description().title));
            let own: Vec<_> = cases.iter().filter(is_own).map(Case::id).collect();
            let passed = own.iter().filter(|id| !failures.contains_key(*id)).count();
            let score = format!("{passed} of {}", own.len());
            assert!(row.replace(',', "").contains(&score), "{adapter} passes {score}");
            let stale = failures.keys().find(|id| !own.contains(id));
            assert_eq!(stale, None, "{adapter}");
        }
    }
}

#[test]
fn each_fault_is_a_known_failure_with_its_program() {
    let (cases, findings) = (shipped_cases(), page("docs/findings.md"));
    for (adapter, failures) in baselines() {
        let folder = format!("`conformance/adapters/{adapter}`");
        let section = findings.split("\n## ").find(|it| it.contains(&folder)).unwrap_or_default();
        let rows = section.lines().filter(|it| it.starts_with("| ") && !it.starts_with("| Fault"));
        for row in rows {
            let id = row.rsplit('`').nth(1).unwrap();
            assert!(row.starts_with(&format!("| {} |", failures[id])), "{id}");
            let case = cases.iter().find(|case| case.id() == id).unwrap();
            let mut lines = case.files.values().flat_map(|text| text.lines());
            assert!(lines.all(|it| row.contains(it.split("//=>").next().unwrap().trim())), "{id}");
        }
        let mut minimal = failures.keys().filter(|id| id.contains("/findings/"));
        assert_eq!(minimal.find(|id| !section.contains(*id)), None, "{adapter}");
        assert_eq!(section.is_empty(), failures.is_empty(), "{adapter}");
    }
}

#[test]
fn each_known_failure_has_causes_for_its_reason() {
    for folder in adapters() {
        let Baseline { failures, causes, .. } =
            Baseline::read(&folder.join("baseline.json")).unwrap();
        let is_cause = |part: &str| causes.values().any(|it| it.reason == part);
        let findings = page("docs/findings.md");
        for (id, reason) in &failures {
            assert!(
                reason.split("; ").all(is_cause) || findings.contains(&format!("| {reason} |")),
                "{id}"
            );
        }
    }
}
