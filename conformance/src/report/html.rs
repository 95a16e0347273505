//! Reports as one page that needs nothing else.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;
use lockstep_kernel::Scenario;
use minijinja::value::ViaDeserialize;
use minijinja::{Environment, Value, context};

use super::{Cause, Report};

/// The page.
pub(crate) fn html(reports: &[&Report]) -> std::io::Result<String> {
    let scores: Vec<_> = reports.iter().copied().map(Report::tallies).collect();
    let chapters: IndexSet<_> = scores.iter().flat_map(|scores| scores.keys()).collect();
    let row = |chapter: &&String| context! { chapter, scores => scores.iter().map(|it| it.get(*chapter)).collect::<Vec<_>>() };
    let findings = reports.iter().enumerate().flat_map(|(column, report)| {
        report.findings.iter().map(move |finding| context! { column, chapter => finding.chapter(), ..Value::from_serialize(finding) })
    });
    let causes = reports.iter().map(|report| report.causes.iter().map(cause).collect::<Vec<_>>());
    let kinds: BTreeSet<_> =
        reports.iter().flat_map(|report| &report.findings).map(|it| it.kind.to_string()).collect();
    let page = context! {
        reports,
        kinds,
        cause_ids => reports.iter().flat_map(|it| &it.causes).map(|it| &it.id).collect::<IndexSet<_>>(),
        causes => causes.collect::<Vec<_>>(),
        stops => reports.iter().map(|it| it.stopped.map(|why| why.to_string())).collect::<Vec<_>>(),
        verdicts => reports.iter().copied().map(Report::is_success).collect::<Vec<_>>(),
        rows => chapters.iter().map(row).collect::<Vec<_>>(),
        findings => findings.collect::<Vec<_>>(),
        meanings => meanings(reports),
        style => include_str!("report.css"),
        script => include_str!("report.js"),
    };
    let mut environment = Environment::new();
    environment.add_filter("steps", |it: ViaDeserialize<Scenario>| it.to_string());
    // The name makes minijinja escape every value as HTML.
    environment
        .render_named_str("report.html", include_str!("report.html"), page)
        .map_err(std::io::Error::other)
}

/// A cause, with each side as its text before the first difference, that character, and the rest.
fn cause(cause: &Cause) -> Value {
    let marked = |text: &str| {
        let Some(at) = cause.first_difference() else { return [text, "", ""].map(str::to_owned) };
        let end = text.ceil_char_boundary((at + 1).min(text.len()));
        let mark =
            if at == end { "(the end)".to_owned() } else { text[at..end].replace('\n', "⏎\n") };
        [text[..at].to_owned(), mark, text[end..].to_owned()]
    };
    // Every second piece was in backticks.
    let pieces = |text: &str| Vec::from_iter(text.split('`').map(str::to_owned));
    let passage = cause.spec.as_ref().map(|it| pieces(&it.text));
    let others = Vec::from_iter(cause.others.iter().map(|it| pieces(&it.headline())));
    let (expected, got) = (marked(&cause.expected), marked(&cause.got));
    context! { expected, got, passage, others, reach => cause.reach(), ..Value::from_serialize(cause) }
}

/// The first paragraph of the spec on each rule and deviation that is mentioned, by `language name`.
fn meanings(reports: &[&Report]) -> BTreeMap<String, &'static str> {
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
