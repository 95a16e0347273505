//! Writes `faults.md` beside each baseline of this repository, from its causes.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::{Path, PathBuf};

use lockstep_conformance::{Answer, Profile, Scenario, Suite};
use lockstep_kernel::Sources;
use serde::Deserialize;

#[derive(Deserialize)]
struct Baseline {
    failures: BTreeMap<String, String>,
    #[serde(rename = "lockstep-causes", default)]
    causes: BTreeMap<String, Cause>,
}

#[derive(Deserialize)]
struct Cause {
    reason: String,
    #[serde(default)]
    files: Sources,
    scenario: Option<Scenario>,
    answer: Option<String>,
}

fn main() -> Result<(), Box<dyn Error>> {
    for (path, page) in pages()? {
        std::fs::write(path, page)?;
    }
    Ok(())
}

/// The path and the text of each page. An implementation with no fault has none.
fn pages() -> Result<Vec<(PathBuf, String)>, Box<dyn Error>> {
    let mut pages = Vec::new();
    for parent in ["adapters", "ports"] {
        for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join(parent).read_dir()? {
            let (folder, name) = entry.map(|it| (it.path(), it.file_name()))?;
            let baseline: Baseline =
                serde_json::from_slice(&std::fs::read(folder.join("baseline.json"))?)?;
            if !baseline.causes.is_empty() {
                pages.push((folder.join("faults.md"), page(&name.to_string_lossy(), &baseline)?));
            }
        }
    }
    Ok(pages)
}

fn page(name: &str, baseline: &Baseline) -> Result<String, Box<dyn Error>> {
    let mut causes = Vec::from_iter(baseline.causes.iter().filter(|(_, it)| !it.files.is_empty()));
    let cases = |cause: &Cause| {
        baseline.failures.values().filter(|it| it.split("; ").any(|it| it == cause.reason)).count()
    };
    let size = |cause: &Cause| cause.files.values().map(String::len).sum::<usize>();
    // Causes with one reason are one fault, which the shortest program stands for.
    causes.sort_by_key(|(_, it)| (std::cmp::Reverse(cases(it)), &it.reason, size(it)));
    causes.dedup_by_key(|(_, it)| &it.reason);
    let mut text = format!(
        "# Faults of {name}\n\n`cargo run --example faults` writes this page from the causes in [baseline.json](baseline.json).\n\
         The [findings](../../../docs/findings.md) say what was run. An answer is a status and the output.\n"
    );
    for (id, cause) in causes {
        let language = id.split('/').next().unwrap_or_default();
        text += &format!("\n## {}\n", cause.reason);
        for (path, source) in &cause.files {
            let label =
                if cause.files.len() > 1 { format!("\n`{path}`:\n") } else { String::new() };
            text += &format!(
                "{label}\n```{language}\n{}\n```\n",
                visible(source.trim_end_matches('\n'))
            );
        }
        text.extend(cause.scenario.iter().map(|it| format!("\n```text\n{it}```\n")));
        let suite = Suite::new(language)?.with_profile(Profile::Shipped);
        let mut request = suite.request("");
        request.files = cause.files.clone();
        request.scenario = cause.scenario.clone();
        let got = cause.answer.as_deref().map_or("another answer".to_owned(), code);
        text += &format!("\nExpected {}, and got {got}.", code(&shown(&suite.reference(&request))));
        text += &format!(" Cause `{id}`; failing cases: {}.\n", cases(cause));
    }
    Ok(text)
}

/// An answer as a baseline has it.
fn shown(answer: &Answer) -> String {
    let bindings = answer.bindings.iter().flatten().map(|(name, value)| format!(" {name}={value}"));
    let steps = answer.steps.iter().flat_map(|it| it.compared()).map(|it| format!(" {it}"));
    format!(
        "{} {}{}",
        answer.status,
        serde_json::Value::from(&*answer.output),
        String::from_iter(bindings.chain(steps))
    )
}

fn code(text: &str) -> String {
    if text.contains('`') { format!("`` {text} ``") } else { format!("`{text}`") }
}

/// With a sign for each character that a page would not show.
fn visible(source: &str) -> String {
    source.replace('\r', "␍").replace('\0', "␀").replace('\u{feff}', "⟨BOM⟩")
}

#[test]
fn each_page_is_that_of_its_baseline() {
    let pages = pages().unwrap();
    assert!(!pages.is_empty());
    for (path, page) in pages {
        let is_current = std::fs::read_to_string(&path).is_ok_and(|it| it == page);
        assert!(is_current, "`cargo run --example faults` changes {}", path.display());
    }
}
