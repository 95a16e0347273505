//! The patterns of name selectors, as the manual and as the game read them.

use lockstep_kernel::Side;
use regex::Regex;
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
            || ["++", "*+", "?+", "}+", "+{", "*{", "?{", "}{"]
                .iter()
                .any(|it| pattern.contains(it))
            || (!is_valid && pattern.contains('{'))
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
                Side::Shipped => pattern.to_string().replace('*', ".*").replace('?', ".?"),
            };
            Regex::new(&format!("^{body}$")).ok()
        });
        Some(regex.as_ref()?.is_match(&name.to_string()))
    }
}
