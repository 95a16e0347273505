//! Reports as one page that needs nothing else.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;
use minijinja::{Environment, context};

use super::Report;

/// The page.
pub fn html(reports: &[Report]) -> std::io::Result<String> {
    let scores: Vec<_> = reports.iter().map(Report::scores).collect();
    let chapters: IndexSet<_> = scores.iter().flat_map(|scores| scores.keys()).collect();
    let row = |chapter: &&String| context! { chapter, scores => scores.iter().map(|it| it.get(*chapter)).collect::<Vec<_>>() };
    let findings = reports.iter().enumerate().flat_map(|(column, report)| {
        report.findings.iter().map(move |finding| context! { column, chapter => finding.chapter(), ..minijinja::Value::from_serialize(finding) })
    });
    let kinds: BTreeSet<_> =
        reports.iter().flat_map(|report| &report.findings).map(|it| it.kind.to_string()).collect();
    let page = context! {
        reports,
        kinds,
        verdicts => reports.iter().map(Report::is_success).collect::<Vec<_>>(),
        rows => chapters.iter().map(row).collect::<Vec<_>>(),
        findings => findings.collect::<Vec<_>>(),
        meanings => meanings(reports),
        style => include_str!("report.css"),
        script => include_str!("report.js"),
    };
    // The name makes minijinja escape every value as HTML.
    Environment::new()
        .render_named_str("report.html", include_str!("report.html"), page)
        .map_err(std::io::Error::other)
}

/// The first paragraph of the spec on each rule and deviation that is mentioned, by `language name`.
fn meanings(reports: &[Report]) -> BTreeMap<String, &'static str> {
    let findings = reports.iter().flat_map(|report| &report.findings);
    let mentioned: BTreeSet<_> =
        findings.flat_map(|it| it.rules.iter().chain(&it.deviations)).collect();
    let entries = lockstep_spec::chapters().into_iter().flat_map(|chapter| chapter.entries());
    let meaning = |entry: lockstep_spec::Entry| {
        (
            format!("{} {}", entry.chapter.part, entry.name),
            entry.text.trim().split("\n\n").next().unwrap_or_default(),
        )
    };
    entries.filter(|entry| mentioned.contains(&entry.name)).map(meaning).collect()
}
