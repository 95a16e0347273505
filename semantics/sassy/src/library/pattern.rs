//! The patterns of name selectors, as the manual and as the game read them.

use std::sync::LazyLock;

use lockstep_kernel::Side;
use regex::{Captures, Regex};
use rustc_hash::FxHashMap;

use crate::value::Text;

/// The patterns that a run has compiled.
#[derive(Default)]
pub(crate) struct Patterns(FxHashMap<(Text, Side), Option<Regex>>);

impl Patterns {
    /// A program can make any number of patterns by interpolation.
    const MAX_KEPT: usize = 4096;

    /// Whether a pattern has no character that either side treats specially.
    pub(crate) fn is_plain(pattern: &Text) -> bool {
        !pattern
            .units()
            .iter()
            .any(|unit| u8::try_from(*unit).is_ok_and(|byte| br"*?.+()[]{}|^$\".contains(&byte)))
    }

    /// Whether .NET may read a pattern otherwise than Rust's `regex`, which accepts it if `is_valid`.
    pub(crate) fn is_uncommon(pattern: &Text, is_valid: bool) -> bool {
        let pattern = pattern.to_string();
        let mut rest = pattern.chars();
        let mut escapes =
            std::iter::from_fn(|| rest.find(|it| *it == '\\').and_then(|_| rest.next()));
        let nests_sets = |set: &str| ["[", "&&", "--", "~~"].iter().any(|it| set.contains(it));
        let mut sets = pattern.split(']').filter_map(|part| Some(part.split_once('[')?.1));
        escapes.any(|it| !"bBdDsSwWnrt .+()[]{}|^$\\-#/".contains(it))
            || sets.any(nests_sets)
            // `regex` limits the size of what a count expands to.
            || (!is_valid && pattern.contains('{') && translated(&with_wildcards(&pattern)).is_some())
    }

    /// Whether `name` matches, unless the pattern is invalid.
    pub(crate) fn matches(&mut self, pattern: &Text, name: &Text, side: Side) -> Option<bool> {
        if self.0.len() == Self::MAX_KEPT {
            self.0.clear();
        }
        let regex = self.0.entry((pattern.clone(), side)).or_insert_with(|| {
            let body = match side {
                Side::Manual => {
                    let escaped = regex::escape(&pattern.to_string());
                    format!("(?s){}", escaped.replace(r"\*", ".*").replace(r"\?", "."))
                }
                Side::Shipped => with_wildcards(&pattern.to_string()),
            };
            regex(&format!("^{body}$"))
        });
        Some(regex.as_ref()?.is_match(&name.to_string()))
    }
}

fn with_wildcards(pattern: &str) -> String {
    pattern.replace('*', ".*").replace('?', ".?")
}

/// A regular expression, if .NET takes it for one.
pub(crate) fn regex(pattern: &str) -> Option<Regex> {
    Regex::new(&translated(pattern)?).ok()
}

/// .NET takes a `{` that begins no count for itself, and refuses two repetitions in a row.
/// `regex` does the opposite of each.
fn translated(pattern: &str) -> Option<String> {
    static PIECE: LazyLock<Option<Regex>> = LazyLock::new(|| {
        let (escape, set) = (r"\\[pP]\{|\\.", r"\[\^?\]?(\\.|[^\]\\])*\]");
        let repetition = r"([*+?]|\{[0-9]+(,[0-9]*)?\})";
        Regex::new(&format!("(?s){escape}|{set}|{repetition}(?<again>{repetition})?|.")).ok()
    });
    let translate = |piece: Captures<'_>| match &piece[0] {
        "{" => Some(r"\{".to_owned()),
        same => piece.name("again").is_none().then(|| same.to_owned()),
    };
    PIECE.as_ref()?.captures_iter(pattern).map(translate).collect()
}
