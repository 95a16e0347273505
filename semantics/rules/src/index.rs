//! Which of some rules or clauses may match, going by a few places in the terms. Only those are tried.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::code::{Code, Pattern};
use crate::sort::Head;
use crate::term::Term;

/// Looking at a place costs about as much as trying this many patterns.
const MIN_TESTS: usize = 4;
const MAX_DEPTH: usize = 3;
/// The top of an empty list.
const NOTHING: Head = Head::COMPOUND;

/// Some positions among the rules or the clauses, as a bit for each.
#[derive(Clone, Debug, Default)]
pub(crate) struct Set(SmallVec<[u64; 6]>);

impl Set {
    pub(crate) fn of(members: impl Iterator<Item = bool>) -> Self {
        let members = Vec::from_iter(members);
        let word = |some: &[bool]| some.iter().rfold(0, |all, it| all << 1 | u64::from(*it));
        Self(members.chunks(64).map(word).collect())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.iter().all(|word| *word == 0)
    }

    #[inline]
    pub(crate) fn has(&self, member: usize) -> bool {
        self.0[member / 64] >> (member % 64) & 1 == 1
    }

    /// Its members that are in `other` too, in order.
    #[inline]
    pub(crate) fn among(&self, other: &Self) -> impl Iterator<Item = usize> {
        self.0.iter().zip(&other.0).enumerate().flat_map(|(nth, (a, b))| {
            let rest = std::iter::successors(Some(a & b), |it| Some(it & it.wrapping_sub(1)));
            rest.take_while(|it| *it != 0).map(move |it| nth * 64 + it.trailing_zeros() as usize)
        })
    }

    fn add(&mut self, member: usize) {
        self.0[member / 64] |= 1 << (member % 64);
    }
}

/// A term's position, and then that of an argument at each level. A list stands for its first item.
type Path = Vec<usize>;

#[derive(Debug)]
pub(crate) struct Index {
    all: Set,
    probes: Vec<Probe>,
}

/// What may match, for each thing that can stand at one place.
#[derive(Debug)]
struct Probe {
    path: Path,
    by_head: Vec<Set>,
    by_text: FxHashMap<Vec<u32>, Set>,
    longest_text: usize,
}

impl Index {
    /// Each of `rows` has the patterns of one rule or clause, with the positions of their terms.
    pub(crate) fn of<'c>(
        code: &'c Code,
        rows: impl Iterator<Item = impl Iterator<Item = (usize, &'c Pattern)>>,
    ) -> Self {
        let (mut tests, mut count) = (BTreeMap::new(), 0);
        for row in rows {
            row.for_each(|(at, pattern)| gather(pattern, vec![at], count, &mut tests));
            count += 1;
        }
        let useful = tests.into_iter().filter(|(_, tests)| tests.len() >= MIN_TESTS);
        let probes = useful.map(|(path, tests)| Probe::of(code, path, &tests, count));
        Self { all: Set::of((0..count).map(|_| true)), probes: probes.collect() }
    }

    /// Whether it can rule any out.
    #[inline]
    pub(crate) fn is_useful(&self) -> bool {
        !self.probes.is_empty()
    }

    /// Those that may match these terms.
    #[inline]
    pub(crate) fn narrow(&self, terms: &[Term]) -> Set {
        let mut set = Set(SmallVec::from_slice(&self.all.0));
        for row in self.probes.iter().filter_map(|it| it.row(terms)) {
            set.0.iter_mut().zip(&row.0).for_each(|(word, admitted)| *word &= admitted);
        }
        set
    }
}

/// Notes each place at which a row's pattern tests a term.
fn gather<'c>(
    pattern: &'c Pattern,
    path: Path,
    row: usize,
    tests: &mut BTreeMap<Path, BTreeMap<usize, &'c Pattern>>,
) {
    let pattern = pattern.first_item().unwrap_or(pattern);
    if let (Pattern::Node(_, arguments), true) = (pattern, path.len() < MAX_DEPTH) {
        for (position, argument) in arguments.iter().enumerate() {
            gather(argument, [&path[..], &[position]].concat(), row, tests);
        }
    }
    if matches!(pattern, Pattern::Node(..) | Pattern::Narrow(..) | Pattern::Text(_)) {
        tests.entry(path).or_default().insert(row, pattern);
    }
}

impl Probe {
    fn of(code: &Code, path: Path, tests: &BTreeMap<usize, &Pattern>, count: usize) -> Self {
        let untested = Set::of((0..count).map(|row| !tests.contains_key(&row)));
        let (mut by_head, mut by_text) =
            (vec![untested; code.constructors.len()], FxHashMap::default());
        for (row, pattern) in tests {
            match pattern {
                Pattern::Node(head, _) => by_head[head.index()].add(*row),
                Pattern::Narrow(heads, _) => {
                    let sets = (0..).map(Head).zip(&mut by_head);
                    sets.filter(|(head, _)| heads.has(*head)).for_each(|(_, set)| set.add(*row));
                }
                _ => {}
            }
        }
        for (row, pattern) in tests {
            if let Pattern::Text(text) = pattern {
                let any_text = || by_head[Head::TEXT.index()].clone();
                by_text.entry(code.texts[text.0].clone()).or_insert_with(any_text).add(*row);
            }
        }
        let longest_text = by_text.keys().map(Vec::len).max().unwrap_or(0);
        Self { path, by_head, by_text, longest_text }
    }

    /// Nothing, if the terms have no such place.
    #[inline]
    fn row(&self, mut terms: &[Term]) -> Option<&Set> {
        let mut here = None;
        for position in &self.path {
            here = first_item(terms.get(*position)?);
            terms = here.map_or(&[], Term::arguments);
        }
        let known = match here {
            Some(Term::Text(text)) if text.len() <= self.longest_text => {
                self.by_text.get(&text[..])
            }
            _ => None,
        };
        known.or_else(|| self.by_head.get(here.map_or(NOTHING, Term::head).index()))
    }
}

/// That of a list, or else the term.
#[inline]
fn first_item(term: &Term) -> Option<&Term> {
    match term {
        Term::List(list) => list.get(0),
        other => Some(other),
    }
}

impl Pattern {
    fn first_item(&self) -> Option<&Self> {
        match self {
            Self::List(items) => items.first(),
            Self::Cons(parts) => Some(&parts[0]),
            _ => None,
        }
    }

    /// Whether it has the constructor that a term has, or a list's first item.
    pub(crate) fn shares_top(&self, term: &Term) -> bool {
        let top = first_item(term).map_or(NOTHING, Term::head);
        match self.first_item().unwrap_or(self) {
            Self::Node(head, _) => *head == top,
            Self::Narrow(heads, _) => heads.has(top),
            Self::List(items) => !items.is_empty() || top == NOTHING,
            _ => true,
        }
    }
}
