//! Assignment, and the way from an old value to a new one that fields and configs share with it.

use lockstep_kernel::{Side, TakeSide};

use super::Step;
use super::access::holds_deletion;
use super::operator::position;
use super::pending::{Descent, Items, Put};
use super::state::{Control, Frame, Machine};
use crate::deviation::{DELETE_ITEM, DELETE_VARIABLE};
use crate::resolve::body::{Assignment, Indexer, Update};
use crate::rule::Rule;
use crate::value::{Dictionary, Entries, List, Value};

impl<'c> Machine<'c> {
    /// `assign/begin`
    #[inline(always)]
    pub(super) fn assign(&mut self, assignment: &'c Assignment) -> Step {
        let old = self.old_value(assignment);
        self.push(Frame::Assign(assignment));
        self.descend(&assignment.update, 0, old, Rule::AssignBegin)
    }

    /// Ends a rule that goes on with the indexer at `layer`, or after the last with the value.
    #[inline(always)]
    pub(super) fn descend(
        &mut self,
        update: &'c Update,
        layer: usize,
        old: Value,
        rule: Rule,
    ) -> Step {
        match update.indexers.get(layer) {
            Some(Indexer::One(index)) => Ok(self.await_value(
                *index,
                Frame::Index(Box::new(Descent { update, layer, old })),
                rule,
            )),
            Some(Indexer::Every) => {
                self.push(Frame::Every(update, layer));
                self.give(old, rule)
            }
            None if old.is_deletion() => Err(holds_deletion("value")),
            None => {
                if let Some(variable) = update.old {
                    self.write(variable, Some(old.clone()));
                }
                if let Some(operator) = update.operator {
                    self.push(Frame::Right(operator, old));
                }
                self.go(Control::Evaluate(update.value.into()));
                Ok(rule)
            }
        }
    }

    /// `index/list`, `index/dictionary`, `index/refused`
    pub(super) fn index(
        &mut self,
        Descent { update, layer, old }: Descent<'c>,
        index: Value,
    ) -> Step {
        let refused = |old: &Value| {
            Rule::IndexRefused.failure(format!(
                "{} cannot be indexed by {}",
                old.brief(),
                index.brief()
            ))
        };
        let (put, item, rule) = match (old, &index) {
            (Value::None, Value::Integer(at)) => (
                Put::List(List::default(), usize::try_from(*at).unwrap_or(0)),
                None,
                Rule::IndexList,
            ),
            (Value::List(items), Value::Integer(at)) => {
                let at = position(*at).ok_or_else(|| refused(&items.clone().into()))?;
                (Put::List(items.clone(), at), items.get(at).cloned(), Rule::IndexList)
            }
            (Value::None, Value::String(key)) => {
                (Put::Dictionary(Dictionary::default(), key.clone()), None, Rule::IndexDictionary)
            }
            (Value::Dictionary(entries), Value::String(key)) => (
                Put::Dictionary(entries.clone(), key.clone()),
                entries.get(key).cloned(),
                Rule::IndexDictionary,
            ),
            (other, _) => return Err(refused(&other)),
        };
        self.push(Frame::Put(Box::new(put)));
        self.descend(update, layer + 1, item.unwrap_or_default(), rule)
    }

    /// `index/put`
    pub(super) fn put(&mut self, put: Put, item: Value) -> Step {
        let (item, rule) = self.kept_item(item, Rule::IndexPut);
        if let (Put::List(_, at), Some(_)) = (&put, &item) {
            self.host.reserve::<Value>(*at)?;
        }
        self.give_edited(rule, || Ok(put.filled(item)))
    }

    /// `index/remove`, `index/store-marker`
    pub(super) fn kept_item(&mut self, item: Value, rule: Rule) -> (Option<Value>, Rule) {
        match item.is_deletion().then(|| self.take_side(&DELETE_ITEM)) {
            None => (Some(item), rule),
            Some(Side::Manual) => (None, Rule::IndexRemove),
            Some(Side::Shipped) => (Some(item), Rule::IndexStoreMarker),
        }
    }

    /// `index/every`
    pub(super) fn every_start(&mut self, update: &'c Update, layer: usize, old: Value) -> Step {
        if !matches!(old, Value::None | Value::List(_) | Value::Dictionary(_)) {
            return Rule::IndexRefused.fail(format!("{} cannot be indexed by `*`", old.brief()));
        }
        let items = Items { descent: Descent { update, layer, old }, results: Vec::new() };
        self.every_next(Box::new(items), Rule::IndexEvery)
    }

    /// `index/every-next`
    pub(super) fn every_item(&mut self, mut items: Box<Items<'c>>, result: Value) -> Step {
        let (result, rule) = self.kept_item(result, Rule::IndexEveryNext);
        items.results.push(result);
        self.every_next(items, rule)
    }

    fn every_next(&mut self, items: Box<Items<'c>>, rule: Rule) -> Step {
        let (Descent { update, layer, ref old }, done) =
            (items.descent.clone(), items.results.len());
        let next = match old {
            Value::List(list) => list.get(done),
            Value::Dictionary(entries) => entries.get_index(done).map(|(_, item)| item),
            _ => None,
        };
        if let Some(next) = next {
            self.push(Frame::Items(items));
            return self.descend(update, layer + 1, next.clone(), rule);
        }
        let results = items.results.into_iter();
        match old {
            Value::List(_) => self.give(results.flatten().collect::<Vec<_>>(), rule),
            Value::Dictionary(entries) => {
                let kept = entries
                    .keys()
                    .zip(results)
                    .filter_map(|(key, result)| Some((key.clone(), result?)));
                self.give(kept.collect::<Entries>(), rule)
            }
            _ => self.give(Value::None, rule),
        }
    }

    /// `assign/store`, `assign/remove`, `assign/remove-refused`
    #[inline(always)]
    pub(super) fn store(&mut self, assignment: &Assignment, value: Value) -> Step {
        self.end_update(&assignment.update);
        let (value, rule) = match value.is_deletion().then(|| self.take_side(&DELETE_VARIABLE)) {
            None => (Some(value), Rule::AssignStore),
            Some(Side::Manual) => (None, Rule::AssignRemove),
            Some(Side::Shipped) => {
                return Rule::AssignRemoveRefused.fail("a variable cannot be deleted");
            }
        };
        self.write(assignment.target, value);
        Ok(rule)
    }

    /// Takes the update's `$value` out of scope.
    #[inline]
    pub(super) fn end_update(&mut self, update: &Update) {
        if let Some(variable) = update.old {
            self.write(variable, None);
        }
    }
}

impl Put {
    /// The collection with this item in the open place, or with none.
    fn filled(self, item: Option<Value>) -> Value {
        match (self, item) {
            (Self::List(items, at), Some(item)) => {
                let store = |items: &mut Vec<Value>| {
                    items.resize(items.len().max(at + 1), Value::None);
                    items[at] = item;
                };
                items.edited(store).into()
            }
            (Self::List(items, at), None) if at < items.len() => {
                items.edited(|it| drop(it.remove(at))).into()
            }
            (Self::List(items, _), None) => items.into(),
            (Self::Dictionary(mut entries, key), item) => {
                match item {
                    Some(item) => entries.set(key, item),
                    None => entries.remove(&key),
                }
                entries.into()
            }
        }
    }
}
