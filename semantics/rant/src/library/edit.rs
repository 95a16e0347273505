//! Functions that change a collection. Most come in three forms: on a copy, in place (`-self`),
//! and in place with the collection as the result (`-thru`).

use std::cmp::Ordering;

use lockstep_kernel::Handle;
use lockstep_kernel::note::{self, Variation};

use super::{Arguments, bad_argument};
use crate::builtin::Edit::{self, *};
use crate::open;
use crate::rule::Fallible;
use crate::value::selector::shuffle;
use crate::value::{Value, World};

/// A list up to this long is sorted by insertion, which settles where unordered values go.
const LONGEST_INSERTION_SORT: usize = 20;

impl World {
    /// `library/edit`
    pub(crate) fn edit(&mut self, function: Edit, arguments: Arguments<'_>) -> Fallible<Value> {
        let target = match (function, arguments.at(0)) {
            (Sort | Shuffle | Sift | Squish | Augment, original) => self.copy(original),
            (_, original) => original.clone(),
        };
        let taken = match (&target, function) {
            (
                Value::Map(map),
                Insert | Remove | Take | Clear | SetProto | Augment | AugmentSelf | AugmentThru,
            ) => self.edit_map(function, *map, arguments)?,
            (_, SetProto | Augment | AugmentSelf | AugmentThru) => {
                return Err(arguments.expected(0, "a map"));
            }
            (Value::List(list), _) => self.edit_list(function, *list, arguments)?,
            _ => return Err(arguments.expected(0, "a list")),
        };
        Ok(match function {
            Pop | Take => taken.unwrap_or_default(),
            Sort | Shuffle | Sift | Squish | Augment => target,
            FillThru | SortThru | ShuffleThru | SiftThru | SquishThru | AugmentThru => target,
            _ => Value::Nothing,
        })
    }

    fn copy(&mut self, original: &Value) -> Value {
        match *original {
            Value::List(list) => self.list(self.items(list).to_vec()),
            Value::Map(map) => {
                let copy = self.map(self.entries(map).clone());
                self.set_prototype(copy, self.prototype(map));
                Value::Map(copy)
            }
            _ => original.clone(),
        }
    }

    /// Gives what it took out, if anything.
    fn edit_list(
        &mut self,
        function: Edit,
        list: Handle,
        arguments: Arguments<'_>,
    ) -> Fallible<Option<Value>> {
        let (value, length) = (arguments.at(1).clone(), self.items(list).len());
        let position = |argument: usize, end: usize| match *arguments.at(argument) {
            Value::Integer(index @ 0..) if (index as usize) < end => Ok(index as usize),
            _ => Err(arguments.expected(argument, "an index of the list")),
        };
        // Sorting and adding look into the elements, of which the list itself may be one.
        let mut items = match function {
            Sort | SortSelf | SortThru | Squish | SquishSelf | SquishThru => {
                self.items(list).to_vec()
            }
            _ => Vec::new(),
        };
        match function {
            Sort | SortSelf | SortThru => self.sort(&mut items),
            Squish | SquishSelf | SquishThru => self.squish(&mut items, arguments.narrow(1)?)?,
            _ => {}
        }
        self.edit_items(list, |world, own| {
            match function {
                Push => own.push(value),
                Pop => return Ok(own.pop()),
                Insert => own.insert(position(2, length + 1)?, value),
                Remove => drop(own.remove(position(1, length)?)),
                Take => return Ok(Some(own.remove(position(1, length)?))),
                FillSelf | FillThru => own.fill(value),
                Shuffle | ShuffleSelf | ShuffleThru => shuffle(own, &mut world.host.random),
                Sift | SiftSelf | SiftThru => world.sift(own, arguments.narrow(1)?),
                _ => *own = items,
            }
            Ok(None)
        })
    }

    fn edit_map(
        &mut self,
        function: Edit,
        map: Handle,
        arguments: Arguments<'_>,
    ) -> Fallible<Option<Value>> {
        match function {
            Insert => self.put(map, self.key(arguments.at(2))?, arguments.at(1).clone()),
            Remove | Take => {
                let key = self.key(arguments.at(1))?;
                let taken = self.edit_entries(map, |entries| entries.remove(&key)).flatten();
                if function == Take && taken.is_none() {
                    return Err(arguments.expected(1, "a key of the map"));
                }
                return Ok(taken);
            }
            Clear => drop(self.edit_entries(map, std::mem::take)),
            SetProto => self.set_prototype(map, arguments.optional(1, Arguments::map)?),
            _ => {
                for (key, addition) in self.entries(arguments.map(1)?).to_vec() {
                    let old = self.inherited(map, &key);
                    note::depends_on(open::ACCIDENT, || {
                        old.is_none() && self.has_endless_chain(map)
                    });
                    let sum = self.add(&old.cloned().unwrap_or_default(), &addition)?;
                    self.put(map, key, sum);
                }
            }
        }
        Ok(None)
    }

    fn sort(&self, items: &mut [Value]) {
        if items.len() > LONGEST_INSERTION_SORT {
            // Equal values may come in any order.
            if note::vary(open::SORT_ORDER) != Variation::Usual {
                items.reverse();
            }
            items.sort_by(total_order);
            let is_unordered = |pair: &[Value]| self.order(&pair[0], &pair[1]).is_none();
            return note::depends_on(open::SORT_ORDER, || items.windows(2).any(is_unordered));
        }
        for mut position in 1..items.len() {
            while position > 0 && self.is(&items[position], Ordering::is_lt, &items[position - 1]) {
                items.swap(position, position - 1);
                position -= 1;
            }
        }
    }

    /// Keeps `size` of the items, in their order.
    fn sift(&mut self, items: &mut Vec<Value>, size: usize) {
        let mut kept = self.subset(items.len(), size).into_iter();
        items.retain(|_| kept.next().unwrap_or_default());
    }

    /// Adds neighbours until `size` items are left.
    fn squish(&mut self, items: &mut Vec<Value>, size: usize) -> Fallible<()> {
        let gaps = size.checked_sub(1).ok_or_else(|| bad_argument("the size cannot be 0"))?;
        if items.len() <= size {
            return Ok(());
        }
        self.afford((items.len() - gaps).saturating_mul(items.len()) / 16)?;
        while items.len() > size {
            let left = self.host.random.below(items.len() as u64 - 1) as usize;
            let right = items.remove(left + 1);
            items[left] = self.add(&items[left], &right)?;
        }
        Ok(())
    }

    /// For each of `count` things whether it is among `size` that are chosen.
    fn subset(&mut self, count: usize, size: usize) -> Vec<bool> {
        let mut wanted = size;
        let choose = |left: usize| {
            let is_in = wanted >= left
                || self.host.random.weighted(&[(left - wanted) as f64, wanted as f64]) == 1;
            wanted -= usize::from(is_in);
            is_in
        };
        (1..=count).rev().map(choose).collect()
    }
}

/// Numbers, then strings, then the rest. NaN is among the rest, whatever its sign.
fn total_order(a: &Value, b: &Value) -> Ordering {
    let number = |value: &Value| match *value {
        Value::Integer(whole) => Some((whole as f64, whole)),
        Value::Float(real) if !real.is_nan() => Some((real + 0.0, real as i64)),
        _ => None,
    };
    match (number(a), number(b), a, b) {
        (Some(a), Some(b), ..) => a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)),
        (.., Value::String(a), Value::String(b)) => a.read().cmp(&b.read()),
        (Some(_), ..) | (_, None, Value::String(_), _) => Ordering::Less,
        (_, Some(_), ..) | (.., Value::String(_)) => Ordering::Greater,
        _ => Ordering::Equal,
    }
}
