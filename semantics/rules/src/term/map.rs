//! Maps that remember the order of their keys.

use std::rc::Rc;

use archery::RcK;
use rpds::HashTrieMap;
use rustc_hash::FxBuildHasher;

use super::{Term, tally};

/// An update copies a node of this many branches at each level of the trie.
const DEGREE: u8 = 16;
const BYTES_PER_ENTRY: usize = 112;

/// A map from terms to terms.
#[derive(Clone)]
pub struct Map(Rc<Table>);

struct Table {
    entries: HashTrieMap<Term, Entry, RcK, FxBuildHasher>,
    /// How many keys have ever been added.
    added: usize,
}

struct Entry {
    rank: usize,
    value: Term,
}

impl Drop for Entry {
    fn drop(&mut self) {
        tally::free(BYTES_PER_ENTRY);
    }
}

impl std::fmt::Debug for Map {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_map().entries(self.entries()).finish()
    }
}

impl Default for Map {
    fn default() -> Self {
        let entries = HashTrieMap::new_with_hasher_and_degree_and_ptr_kind(FxBuildHasher, DEGREE);
        Self(Rc::new(Table { entries, added: 0 }))
    }
}

impl Map {
    pub(crate) fn len(&self) -> usize {
        self.0.entries.size()
    }

    pub(crate) fn get(&self, key: &Term) -> Option<&Term> {
        self.0.entries.get(key).map(|entry| &entry.value)
    }

    pub(crate) fn with(&self, key: Term, value: Term) -> Self {
        let Table { entries, added } = &*self.0;
        // The key that is there stays, since the two zeros are equal and yet print differently.
        let (key, known) = match entries.get_key_value(&key) {
            Some((first, entry)) => (first.clone(), Some(entry.rank)),
            None => (key, None),
        };
        tally::hold(BYTES_PER_ENTRY);
        let entries = entries.insert(key, Entry { rank: known.unwrap_or(*added), value });
        Self(Rc::new(Table { entries, added: added + usize::from(known.is_none()) }))
    }

    pub(crate) fn without(&self, key: &Term) -> Self {
        Self(Rc::new(Table { entries: self.0.entries.remove(key), added: self.0.added }))
    }

    /// An address that is no key, if every key came from here.
    pub(crate) fn fresh(&self) -> Term {
        Term::Address(self.0.added)
    }

    /// Its keys with their values, in order.
    pub fn entries(&self) -> Vec<(&Term, &Term)> {
        let mut entries = Vec::from_iter(self.0.entries.iter());
        entries.sort_unstable_by_key(|(_, entry)| entry.rank);
        entries.into_iter().map(|(key, entry)| (key, &entry.value)).collect()
    }
}

impl FromIterator<(Term, Term)> for Map {
    fn from_iter<I: IntoIterator<Item = (Term, Term)>>(entries: I) -> Self {
        entries.into_iter().fold(Self::default(), |map, (key, value)| map.with(key, value))
    }
}
