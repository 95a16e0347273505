//! Regular expressions. To a compiled pattern they add JavaScript's state and spelling.

use std::cell::Cell;
use std::rc::Rc;

use lockstep_kernel::{Host, Limit};
use rustc_hash::FxHashMap;

use super::Text;
use crate::matcher::{Compiled, Match, compile};
use crate::quirk::Quirk;
use crate::resolve::body::Flags;
use crate::rule::{Fallible, Rule};
use crate::syntax::character;

/// The patterns that a run has compiled lately.
#[derive(Default)]
pub(crate) struct Patterns(FxHashMap<(Text, bool), (Text, Rc<Compiled>)>);

impl Patterns {
    const CAPACITY: usize = 512;

    pub(crate) fn regex(&mut self, pattern: Text, flags: Flags) -> Fallible<Rc<Regex>> {
        let key = (pattern, flags.ignores_case);
        let (source, compiled) = match self.0.get(&key) {
            Some(known) => known.clone(),
            None => {
                let compiled =
                    compile(&key.0, key.1).or_else(|it| Rule::LibraryBadPattern.fail(it))?;
                if self.0.len() == Self::CAPACITY {
                    self.0.clear();
                }
                let made = (source(&key.0), Rc::new(compiled));
                self.0.entry(key).or_insert(made).clone()
            }
        };
        Ok(Rc::new(Regex { source, flags, compiled, position: Cell::new(0) }))
    }
}

/// A pattern as JavaScript reports it: fit to stand between slashes on one line.
pub(crate) fn source(pattern: &[u16]) -> Text {
    let (mut source, mut is_escaped, mut is_in_class) = (Vec::new(), false, false);
    for &unit in pattern {
        let escape = match character(unit) {
            '/' if !is_in_class => "/",
            '\n' => "n",
            '\r' => "r",
            '\u{2028}' => "u2028",
            '\u{2029}' => "u2029",
            bracket @ ('[' | ']') if !is_escaped => {
                is_in_class = bracket == '[';
                ""
            }
            _ => "",
        };
        if escape.is_empty() {
            source.push(unit);
        } else {
            source.extend(
                (!is_escaped).then_some(b'\\'.into()).into_iter().chain(escape.encode_utf16()),
            );
        }
        is_escaped = !is_escaped && character(unit) == '\\';
    }
    if source.is_empty() { "(?:)".into() } else { source.into() }
}

#[derive(Debug)]
pub(crate) struct Regex {
    pub(crate) source: Text,
    pub(crate) flags: Flags,
    compiled: Rc<Compiled>,
    /// Where a global expression goes on. It is the only mutable thing in the language.
    position: Cell<usize>,
}

impl Regex {
    pub(crate) fn find(
        &self,
        text: &[u16],
        from: usize,
        host: &Host,
    ) -> Result<Option<Match>, Limit> {
        self.compiled.find(text, from, host)
    }

    /// Tells an observer if a new search will begin where an earlier one stopped.
    pub(crate) fn note_position(&self) {
        Quirk::RegexPosition.note_if(|| self.position.get() > 0);
    }

    /// The first match; of a global expression, the first from where it last stopped.
    pub(crate) fn resume(&self, text: &[u16], host: &Host) -> Result<Option<Match>, Limit> {
        let found = self.find(text, self.position.get(), host)?;
        if self.flags.is_global {
            self.position.set(found.as_ref().map_or(0, |it| it.range.end));
        }
        Ok(found)
    }

    /// The first match; of a global expression, all of them, and it starts afresh.
    pub(crate) fn matches(
        &self,
        text: &[u16],
        host: &Host,
    ) -> impl Iterator<Item = Result<Match, Limit>> {
        self.position.set(0);
        std::iter::successors(self.find(text, 0, host).transpose(), move |last| {
            let last = &last.as_ref().ok().filter(|_| self.flags.is_global)?.range;
            self.find(text, last.end.max(last.start + 1), host).transpose()
        })
    }

    pub(super) fn spelled(&self, open: &str, close: &str) -> Text {
        let flags = [(self.flags.is_global, b'g'), (self.flags.ignores_case, b'i')];
        let letters =
            flags.into_iter().filter_map(|(is_set, letter)| is_set.then_some(letter.into()));
        let opened = open.encode_utf16().chain(self.source.iter().copied());
        Vec::from_iter(opened.chain(close.encode_utf16()).chain(letters)).into()
    }
}
