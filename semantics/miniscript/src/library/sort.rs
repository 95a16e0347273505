//! `sort`. Its order is not total on mixed values, which the standard library's sorts may answer
//! with a panic, so this is a plain merge sort.

use lockstep_kernel::Limit;
use lockstep_kernel::note::{self, Variation};

use super::World;
use crate::open;
use crate::quirk::Quirk;
use crate::value::{Key, Value, position};

impl World {
    /// The longest chain of `__isa` that is followed.
    pub(crate) const MAX_ANCESTORS: usize = 257;

    pub(super) fn sort(
        &mut self,
        items: &Value,
        by: &Value,
        ascending: &Value,
    ) -> Result<Value, Limit> {
        let Value::List(list) = *items else { return Ok(items.clone()) };
        let (unsorted, by) = (self.heap.list(list), self.heap.key(by.clone()));
        self.host.reserve::<[Value; 3]>(unsorted.len())?;
        let keys: Vec<_> = unsorted.iter().map(|item| self.sort_key(item, &by)).collect();
        let is_ascending = self.heap.is_true(ascending);
        note::depends_on(open::SORT_ORDER, || !self.is_consistent(&keys));
        let mut order: Vec<_> = (0..keys.len()).collect();
        // Items with equal keys may come in any order.
        match if by.value.is_null() { Variation::Usual } else { note::vary(open::SORT_ORDER) } {
            Variation::Usual => {}
            Variation::Low => order.reverse(),
            Variation::High => order.rotate_left(keys.len().min(1)),
            Variation::Middle => order.rotate_left(keys.len() / 2),
        }
        let order = merge_sort(order, &|a, b| {
            let (a, b) = if is_ascending { (a, b) } else { (b, a) };
            self.precedes(keys[a], keys[b])
        })?;
        let sorted = order.into_iter().map(|position| unsorted[position].clone()).collect();
        *self.heap.list_mut(list) = sorted;
        Ok(items.clone())
    }

    fn sort_key<'a>(&'a self, item: &'a Value, by: &Key) -> &'a Value {
        let key = match item {
            _ if by.value.is_null() => Some(item),
            Value::Map(_) => {
                let found = self.inherited(item, by);
                // The real implementation follows any number of parents here.
                note::depends_on(open::ACCIDENT, || {
                    found.is_none() && self.lineage(item).nth(Self::MAX_ANCESTORS).is_some()
                });
                found
            }
            Value::List(list) => {
                let (row, index) = (self.heap.list(*list), by.value.integer());
                Quirk::SortKeyFallback.note_if(|| index == -(row.len() as i64) && index != 0);
                position(index, row.len())
                    .filter(|_| index > -(row.len() as i64))
                    .map(|it| &row[it])
            }
            _ => {
                Quirk::SortKeyFallback.note_if(|| !item.is_null());
                Some(item)
            }
        };
        key.unwrap_or(&Value::Null)
    }

    /// Whether some ranking of the keys agrees with every comparison of two.
    fn is_consistent(&self, keys: &[&Value]) -> bool {
        /// More keys of mixed types than this are not compared in pairs.
        const MOST: usize = 64;
        let all = |is_kind: fn(&Value) -> bool| keys.iter().all(|it| it.is_null() || is_kind(it));
        if all(|it| matches!(it, Value::Number(number) if !number.is_nan()))
            || all(|it| matches!(it, Value::String(_)))
            || all(|it| !matches!(it, Value::Number(_) | Value::String(_)))
        {
            return true;
        }
        let precedes = |a, b| self.precedes(a, b).unwrap_or(false);
        keys.len() <= MOST && {
            let rank = |key| (key, keys.iter().filter(|other| precedes(other, key)).count());
            let ranked: Vec<_> = keys.iter().copied().map(rank).collect();
            ranked.iter().all(|(a, i)| ranked.iter().all(|(b, j)| precedes(a, b) == (i < j)))
        }
    }

    fn precedes(&self, a: &Value, b: &Value) -> Result<bool, Limit> {
        Ok(match (a, b) {
            (Value::Null, _) => false,
            (_, Value::Null) => true,
            (Value::Number(a), Value::Number(b)) => a < b,
            (Value::String(_), _) | (_, Value::String(_)) => {
                let (a, b) = (self.text(a)?, self.text(b)?);
                *a.read() < *b.read()
            }
            _ => false,
        })
    }
}

fn merge_sort(
    mut left: Vec<usize>,
    precedes: &impl Fn(usize, usize) -> Result<bool, Limit>,
) -> Result<Vec<usize>, Limit> {
    if left.len() < 2 {
        return Ok(left);
    }
    let mut merged = Vec::with_capacity(left.len());
    let mut right = merge_sort(left.split_off(left.len() / 2), precedes)?.into_iter().peekable();
    for item in merge_sort(left, precedes)? {
        while let Some(&next) = right.peek()
            && precedes(next, item)?
        {
            merged.extend(right.next());
        }
        merged.push(item);
    }
    merged.extend(right);
    Ok(merged)
}
