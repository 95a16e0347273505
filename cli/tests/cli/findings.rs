//! `docs/findings.md` and the README's figures say what the baselines and the corpus say.

use std::collections::{BTreeMap, BTreeSet};

use lockstep_conformance::{Case, Profile, Selection, Status};
use lockstep_kernel::HostChoice;
use lockstep_workspace::languages;

use crate::{page, root};

#[derive(serde::Deserialize)]
struct Baseline {
    failures: BTreeMap<String, String>,
    #[serde(rename = "lockstep-causes", default)]
    causes: BTreeMap<String, serde_json::Value>,
}

/// The folder of each implementation under `conformance/<parent>`, and its baseline.
fn baselines(parent: &str) -> Vec<(String, Baseline)> {
    let entries = root().join("conformance").join(parent).read_dir().unwrap().map(Result::unwrap);
    let read = |entry: std::fs::DirEntry| {
        let baseline =
            serde_json::from_slice(&std::fs::read(entry.path().join("baseline.json")).unwrap())
                .unwrap();
        (format!("{parent}/{}/", entry.file_name().to_str().unwrap()), baseline)
    };
    entries.map(read).collect()
}

fn all_baselines() -> impl Iterator<Item = (String, Baseline)> {
    ["adapters", "ports"].into_iter().flat_map(baselines)
}

/// The first row of a table that has some text, without the commas of its numbers.
fn row(page: &str, text: &str) -> String {
    let row = page.lines().find(|it| it.starts_with('|') && it.contains(text));
    row.unwrap_or_else(|| panic!("no row has `{text}`")).replace(',', "")
}

fn faults(folder: &str) -> usize {
    let page = std::fs::read_to_string(root().join("conformance").join(folder).join("faults.md"));
    page.map_or(0, |it| it.lines().filter(|it| it.starts_with("## ")).count())
}

/// Whether an adapter has the host that a case names, if it names one.
fn has_host(folder: &str, case: &Case) -> bool {
    match case.request().host.as_deref() {
        None | Some(HostChoice::NONE) => true,
        Some(host) => (folder, host) == ("adapters/miniscript-command/", "command-line"),
    }
}

#[test]
fn each_score_is_that_of_a_baseline() {
    let cases = Selection::default().cases().unwrap().into_iter();
    let is_scored = |it: &Case| !matches!(it.status(), Status::Limit | Status::Unsupported);
    let cases = Vec::from_iter(
        cases.filter(|it| it.profiles().contains(&Profile::Shipped) && is_scored(it)),
    );
    for (folder, Baseline { failures, .. }) in baselines("adapters") {
        for row in ["docs/findings.md", "README.md"].map(|it| row(&page(it), &folder)) {
            let is_own = |it: &&Case| {
                row.starts_with(&format!(
                    "| {} |",
                    languages::named(it.language()).unwrap().description().title
                ))
            };
            let own = cases.iter().filter(is_own).filter(|it| has_host(&folder, it));
            let own: BTreeSet<_> = own.map(Case::id).collect();
            assert_eq!(failures.keys().find(|id| !own.contains(*id)), None, "{folder}");
            let score = format!("{} of {}", own.len() - failures.len(), own.len());
            assert!(row.contains(&score), "{folder} passes {score}");
        }
    }
}

/// A port is not run again for each new case, so its total is that of its last run.
#[test]
fn the_score_of_a_port_leaves_out_its_known_failures() {
    for (folder, Baseline { failures, .. }) in baselines("ports") {
        let row = row(&page("docs/findings.md"), &folder);
        let (passed, total) = row.split(" | ").find_map(|it| it.split_once(" of ")).unwrap();
        let [passed, total] = [passed, total].map(|it| it.parse::<usize>().unwrap());
        assert_eq!(total - passed, failures.len(), "{folder}");
    }
}

#[test]
fn each_count_of_faults_is_that_of_a_page() {
    let (findings, mut total) = (page("docs/findings.md"), 0);
    for (folder, _) in all_baselines() {
        let count = faults(&folder);
        let link = format!("| [{count}](../conformance/{folder}faults.md) |");
        assert!(
            row(&findings, &folder).ends_with(if count == 0 { "| 0 |" } else { &link }),
            "{link}"
        );
        total += count;
    }
    for page in [findings, page("README.md")] {
        assert!(page.contains(&format!("{total} distinct faults")), "there are {total}");
    }
}

#[test]
fn each_known_failure_has_causes_for_its_reason() {
    for (folder, Baseline { failures, causes }) in all_baselines() {
        let is_cause = |part: &str| causes.values().any(|it| it["reason"] == part);
        let unexplained = failures.iter().find(|(_, reason)| !reason.split("; ").all(is_cause));
        assert_eq!(unexplained, None, "{folder}");
    }
}

#[test]
fn the_readme_counts_written_and_generated_cases_apart() {
    let all = Selection::default().cases().unwrap();
    for language in languages::ALL {
        let cases = Vec::from_iter(all.iter().filter(|it| it.language() == language.name()));
        let generated = cases.iter().filter(|it| it.chapter() == "witnesses").count();
        let (title, rules) = (language.description().title, language.description().rules.len());
        let start = format!("| {title} | {rules} | {} | {generated} |", cases.len() - generated);
        assert!(row(&page("README.md"), &format!("| {title} |")).starts_with(&start), "{start}");
    }
}

#[test]
fn the_readme_counts_the_rules_and_primitives_of_the_book() {
    let rules: usize = languages::ALL.iter().map(|it| it.description().rules.len()).sum();
    let mut primitives = BTreeSet::new();
    for chapter in lockstep_spec::chapters() {
        let declared = chapter.text.lines().filter_map(|it| it.strip_prefix("primitive "));
        primitives.extend(declared.map(|it| (chapter.part, it.split_whitespace().next())));
    }
    let shared = primitives.iter().filter(|(part, _)| part.is_empty()).count();
    let readme = page("README.md").replace('\n', " ");
    for count in [format!("{rules} rules"), format!("{} primitives, {shared} of", primitives.len())]
    {
        assert!(readme.contains(&count), "{count}");
    }
}
