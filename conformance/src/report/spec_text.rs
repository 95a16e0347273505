//! What the spec says of a suspect.

use std::sync::LazyLock;

use lockstep_kernel::{Feature, FeatureKind};
use lockstep_spec::{Chapter, Entry};
use serde::Serialize;

use crate::features::word_of;
use crate::languages::Registered;

/// A passage of the spec.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct SpecText {
    /// The entry that it is from, for `lockstep explain`.
    pub(super) entry: &'static str,
    /// Its Markdown.
    pub(super) text: String,
}

impl SpecText {
    /// The passage on the first of `suspects`. A builtin or a token has no entry, so its passage is
    /// one that names it in the entry of a later suspect, or else the start of such an entry.
    pub(super) fn on(language: &Registered, suspects: &[&Feature]) -> Option<Self> {
        let first = suspects.first()?;
        static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
            lockstep_spec::chapters().into_iter().flat_map(Chapter::entries).collect()
        });
        let all = ENTRIES.iter().filter(|it| ["", language.name()].contains(&it.chapter.part));
        let mut own =
            suspects.iter().filter_map(|it| all.clone().find(|entry| entry.name == it.name));
        let word = word_of(&first.name);
        let naming = |entry: &Entry| {
            let text = passages(entry).into_iter().find(|it| names(it, word))?;
            Some(Self { entry: entry.name, text })
        };
        let found = match first.kind {
            FeatureKind::Builtin | FeatureKind::Word => {
                own.clone().chain(all.clone()).find_map(naming)
            }
            FeatureKind::Token => own.clone().take(2).find_map(naming),
            _ => None,
        };
        found.or_else(|| {
            let entry = own.next()?;
            Some(Self { entry: entry.name, text: passages(entry).into_iter().next()? })
        })
    }
}

/// An entry's paragraphs, rules and rows of tables, without its examples.
fn passages(entry: &Entry) -> Vec<String> {
    let statement = entry.statement();
    let split = |block: &str| match block.trim_matches('\n') {
        "" => Vec::new(),
        table if table.starts_with('|') => {
            let row = |row: &str| row.trim_matches(['|', ' ']).replace(" | ", ": ");
            table.lines().skip(2).map(row).collect()
        }
        paragraph => vec![paragraph.to_owned()],
    };
    statement.split("\n\n").flat_map(split).collect()
}

/// Whether a passage has `word` in backticks, and not as a part of a longer name.
fn names(passage: &str, word: &str) -> bool {
    let is_letter = |it: char| it.is_alphanumeric() || it == '_' || it == '-';
    let has = |code: &str| code == word || code.split(|it| !is_letter(it)).any(|it| it == word);
    !word.is_empty() && passage.split('`').skip(1).step_by(2).any(has)
}
