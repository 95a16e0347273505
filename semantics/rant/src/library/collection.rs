//! Functions that build collections or look into them.

use lockstep_kernel::{Limit, Side};
use smol_str::SmolStr;
use unicode_segmentation::UnicodeSegmentation;

use super::{Arguments, bad_argument};
use crate::builtin::Collection;
use crate::rule::Fallible;
use crate::value::{Entries, Value, World};

impl World {
    /// `library/collection`
    pub(crate) fn collection(
        &mut self,
        function: Collection,
        arguments: Arguments<'_>,
    ) -> Fallible<Value> {
        use Collection::*;
        let (a, b) = (arguments.at(0), arguments.at(1));
        Ok(match function {
            List => self.list(arguments.0.to_vec()),
            Tuple => self.tuple(arguments.0.to_vec()),
            NestedList => {
                let inner = self.list(arguments.0.to_vec());
                self.list(vec![inner])
            }
            Rev => self.reversed(a)?,
            Sum => self.sum(arguments.ordered(0)?)?,
            Seg | Chunks => self.cut(function, arguments.ordered(0)?, arguments.narrow(1)?)?,
            Has => Value::Boolean(match a {
                Value::Map(map) => self.entries(*map).get(&arguments.string(1)?.read()).is_some(),
                _ => self.items(arguments.list(0)?).iter().any(|item| self.equal(item, b)),
            }),
            IndexOf | LastIndexOf => {
                let (mut items, is_it) =
                    (self.items(arguments.list(0)?).iter(), |it| self.equal(it, b));
                let found = if function == IndexOf {
                    items.position(is_it)
                } else {
                    items.rposition(is_it)
                };
                found.map_or(Value::Nothing, Value::count)
            }
            Keys | Values => {
                let part = |(key, value): &(SmolStr, Value)| match function {
                    Keys => Value::word(key),
                    _ => value.clone(),
                };
                self.list(self.entries(arguments.map(0)?).in_order().map(part).collect())
            }
            Assoc => {
                let (keys, values) = (arguments.list(0)?, arguments.list(1)?);
                if self.items(keys).len() != self.items(values).len() {
                    return Err(bad_argument("there must be as many values as keys"));
                }
                let map = self.map(Entries::default());
                for position in 0..self.items(keys).len() {
                    let key = self.key(&self.items(keys)[position])?;
                    self.put(map, key, self.items(values)[position].clone());
                }
                Value::Map(map)
            }
            Translate => {
                let (items, map) =
                    (self.items(arguments.list(0)?), self.entries(arguments.map(1)?));
                let translated =
                    items.iter().map(|item| Ok(map.get(&self.key(item)?).unwrap_or(item).clone()));
                self.list(translated.collect::<Fallible<_>>()?)
            }
            Proto => self.prototype(arguments.map(0)?).map_or(Value::Nothing, Value::Map),
        })
    }

    /// Refuses work inside one step that would take more than all the steps of the run.
    pub(crate) fn afford(&self, work: usize) -> Result<(), Limit> {
        if work as u64 > self.host.limits.steps { Err(Limit::Steps) } else { Ok(()) }
    }

    fn sum(&mut self, collection: &Value) -> Fallible<Value> {
        let length = self.length(collection);
        self.afford(length)?;
        (0..length).try_fold(Value::Nothing, |sum, position| {
            let element = self.nth(collection, position);
            self.add(&sum, &element)
        })
    }

    fn reversed(&mut self, value: &Value) -> Fallible<Value> {
        Ok(match value {
            Value::List(items) => self.list(self.items(*items).iter().rev().cloned().collect()),
            Value::Tuple(items) => self.tuple(self.items(*items).iter().rev().cloned().collect()),
            Value::String(text) => {
                let reversed: String = text.read().graphemes(true).rev().collect();
                self.string(reversed)
            }
            Value::Range(range) => Value::Range(range.backwards(Side::Manual).into()),
            other => other.clone(),
        })
    }

    /// Slices of `number` elements each, or else `number` slices, the longer ones first.
    fn cut(&mut self, function: Collection, whole: &Value, number: usize) -> Fallible<Value> {
        let length = self.length(whole);
        let (count, size, longer) = match (function, number) {
            (Collection::Seg, 0) => return Ok(Value::Nothing),
            (Collection::Seg, size) => (length.div_ceil(size), size, 0),
            (_, 0) => (0, 0, 0),
            (_, count) => (count, length / count, length % count),
        };
        let start = |part: usize| (part.saturating_mul(size) + part.min(longer)).min(length);
        let parts = self
            .build_list(count, |world, part| Ok(world.part(whole, start(part), start(part + 1))))?;
        Ok(self.list(parts))
    }
}
