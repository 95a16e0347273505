//! The cases that fire each rule, and the pages that show them.

use std::collections::{BTreeSet, HashMap};

use indexmap::IndexMap;
use lockstep_conformance::{Case, RunnerError, Selection, Status};
use lockstep_kernel::Language;
use lockstep_workspace::languages;
use serde_json::{Value as Json, json};

/// A rule links to this many of its cases.
const MAX_LINKS: usize = 8;

/// What makes a case a worse illustration: that it is generated, that it fails, and how many rules
/// it fires.
type Rank = (bool, bool, usize);

pub(crate) struct Corpus {
    cases: Vec<Case>,
    /// By language and rule: the rank and the index of each of its cases.
    firings: HashMap<(String, &'static str), Vec<(Rank, usize)>>,
}

impl Corpus {
    pub(crate) fn run() -> Result<Self, RunnerError> {
        let (cases, mut firings) = (Selection::default().cases()?, HashMap::<_, Vec<_>>::new());
        for (index, case) in cases.iter().enumerate() {
            let rules = case.profiles().iter().flat_map(|it| case.with_profile(*it).rules());
            let rules = BTreeSet::from_iter(rules);
            let rank = (case.chapter() == "witnesses", case.status() != Status::Ok, rules.len());
            for rule in rules {
                firings.entry((case.language().to_owned(), rule)).or_default().push((rank, index));
            }
        }
        firings.values_mut().for_each(|it| it.sort_unstable());
        Ok(Self { cases, firings })
    }

    /// A paragraph of links for a page of a language's part, if the entry is a rule.
    pub(crate) fn links(&self, language: &str, entry: &'static str) -> Option<String> {
        let firings = self.firings.get(&(language.to_owned(), entry))?;
        let link = |&(_, index): &(Rank, usize)| {
            let case = &self.cases[index];
            format!("[{}](../{}#{})", case.name(), path(case), anchor(case))
        };
        let links: Vec<_> = firings.iter().take(MAX_LINKS).map(link).collect();
        let more = match firings.len() - links.len() {
            0 => String::new(),
            rest => format!(", and {rest} more"),
        };
        Some(format!("<small>Cases: {}{more}.</small>", links.join(", ")))
    }

    /// For each language, a chapter of mdBook with a page below it for each chapter of cases.
    pub(crate) fn pages(&self) -> Vec<Json> {
        let part = |language: &&dyn Language| {
            let mut chapters = IndexMap::<_, Vec<_>>::new();
            for case in self.cases.iter().filter(|it| it.language() == language.name()) {
                chapters.entry(case.chapter()).or_default().push(case);
            }
            let (title, mut contents, mut pages) =
                (language.description().title, String::new(), Vec::new());
            for (name, cases) in chapters {
                let path = path(cases[0]);
                contents += &format!("- [{name}](../{path}): {} cases\n", cases.len());
                let sections: String = cases.into_iter().map(section).collect();
                pages.push(page(name, &path, &format!("# {title}: {name}\n{sections}"), &[]));
            }
            let path = format!("cases/{}.md", language.name());
            page(title, &path, &format!("# Cases in {title}\n\n{contents}"), &pages)
        };
        languages::ALL.iter().map(part).collect()
    }
}

fn path(case: &Case) -> String {
    format!("cases/{}/{}.md", case.language(), case.chapter())
}

fn anchor(case: &Case) -> String {
    case.name().replace(|c: char| !c.is_ascii_alphanumeric(), "-")
}

fn section(case: &Case) -> String {
    let text = case.text();
    format!("\n## {} {{#{}}}\n\n``````text\n{text}``````\n", case.name(), anchor(case))
}

fn page(name: &str, path: &str, content: &str, below: &[Json]) -> Json {
    json!({ "Chapter": {
        "name": name, "path": path, "content": content, "sub_items": below,
        "number": null, "source_path": path, "parent_names": [],
    } })
}
