//! The entries of a map, in the order of their insertion.

use std::ops::Deref;

use lockstep_kernel::note;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::Value;

#[derive(Clone, Debug, Default)]
pub(crate) struct Entries {
    pairs: Vec<(SmolStr, Value)>,
    /// The position of each key, once there have been too many to search. Most maps are small
    /// records, for which a table would cost more than all else.
    positions: Option<Box<FxHashMap<SmolStr, usize>>>,
}

impl Entries {
    const MOST_SEARCHED: usize = 8;

    pub(crate) const EMPTY: &Self = &Self { pairs: Vec::new(), positions: None };

    pub(crate) fn with_capacity(count: usize) -> Self {
        Self { pairs: Vec::with_capacity(count), positions: None }
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = &SmolStr> {
        self.pairs.iter().map(|(key, _)| key)
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = &Value> {
        self.pairs.iter().map(|(_, value)| value)
    }

    /// The entries in the order that a program sees, which an observed run varies.
    pub(crate) fn in_order(&self) -> impl ExactSizeIterator<Item = &(SmolStr, Value)> {
        (0..self.len()).map(|position| &self.pairs[note::map_order(position, self.len())])
    }

    #[inline]
    pub(crate) fn get(&self, key: &str) -> Option<&Value> {
        Some(&self.pairs[self.position(key)?].1)
    }

    /// Gives the value that the key had.
    #[inline]
    pub(crate) fn insert(&mut self, key: SmolStr, value: Value) -> Option<Value> {
        if let Some(position) = self.position(&key) {
            return Some(std::mem::replace(&mut self.pairs[position].1, value));
        }
        if self.positions.is_none() && self.pairs.len() == Self::MOST_SEARCHED {
            self.positions = Some(Box::new(self.keys().cloned().zip(0..).collect()));
        }
        if let Some(positions) = &mut self.positions {
            positions.insert(key.clone(), self.pairs.len());
        }
        self.pairs.push((key, value));
        None
    }

    /// The last entry takes the place of the one that goes.
    pub(crate) fn remove(&mut self, key: &str) -> Option<Value> {
        let position = self.position(key)?;
        let (_, value) = self.pairs.swap_remove(position);
        if let Some(positions) = &mut self.positions {
            positions.remove(key);
            positions.extend(self.pairs.get(position).map(|(moved, _)| (moved.clone(), position)));
        }
        Some(value)
    }

    #[inline]
    fn position(&self, key: &str) -> Option<usize> {
        match &self.positions {
            Some(positions) => positions.get(key).copied(),
            None => self.keys().position(|own| own == key),
        }
    }
}

impl Deref for Entries {
    type Target = [(SmolStr, Value)];

    fn deref(&self) -> &Self::Target {
        &self.pairs
    }
}

impl FromIterator<(SmolStr, Value)> for Entries {
    fn from_iter<I: IntoIterator<Item = (SmolStr, Value)>>(pairs: I) -> Self {
        let mut entries = Self::default();
        pairs.into_iter().for_each(|(key, value)| drop(entries.insert(key, value)));
        entries
    }
}

#[cfg(test)]
mod tests {
    use indexmap::IndexMap;
    use lockstep_kernel::Random;

    use super::*;

    #[test]
    fn small_and_large_they_behave_as_an_index_map() {
        let number = |value: Option<&Value>| value.and_then(Value::as_float);
        for mut random in (0..100).map(Random::new) {
            let (mut entries, mut model) = (Entries::default(), IndexMap::new());
            for count in (0..80).map(f64::from) {
                let key = SmolStr::from(random.below(14).to_string());
                let (old, expected) = match random.below(4) {
                    0 => (entries.remove(&key), model.swap_remove(&key)),
                    _ => {
                        (entries.insert(key.clone(), Value::Float(count)), model.insert(key, count))
                    }
                };
                assert_eq!(number(old.as_ref()), expected);
                assert!(entries.keys().eq(model.keys()));
                assert!(model.iter().all(|(key, it)| number(entries.get(key)) == Some(*it)));
            }
        }
    }
}
