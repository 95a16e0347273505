//! `map`, `filter`, `reduce` and `sort`: each call of their closure is a frame, not a recursion.

use std::cmp::Ordering;

use lockstep_kernel::{Side, TakeSide};

use super::Step;
use super::pending::{Combine, Sort, Traversal};
use super::state::{Frame, Machine};
use crate::deviation::COMPARATOR_FRACTION;
use crate::library::Arguments;
use crate::library::sort::{Inconsistent, Sorter};
use crate::rule::{Rule, Stop};
use crate::value::{Argument, Value};

impl Machine<'_> {
    pub(super) fn begin_traversal(&mut self, given: &mut Arguments, mut combine: Combine) -> Step {
        let items = given.list()?;
        if let Combine::Reduce(total) = &mut combine {
            *total = given.any();
        }
        self.next_item(Box::new(Traversal { items, passed: 0, closure: given.closure()?, combine }))
    }

    pub(super) fn traverse(&mut self, mut traversal: Box<Traversal>, result: Value) -> Step {
        match &mut traversal.combine {
            Combine::Map(results) => results.push(result),
            Combine::Filter(kept) if result.is_truthy() => {
                kept.push(traversal.items[traversal.passed - 1].clone())
            }
            Combine::Filter(_) => {}
            Combine::Reduce(total) => *total = result,
        }
        self.next_item(traversal)
    }

    /// `list/map`, `list/filter`, `list/reduce`, `list/traversed`
    fn next_item(&mut self, mut traversal: Box<Traversal>) -> Step {
        let Some(item) = traversal.items.get(traversal.passed).cloned() else {
            return match traversal.combine {
                Combine::Map(items) | Combine::Filter(items) => {
                    self.give(items, Rule::ListTraversed)
                }
                Combine::Reduce(total) => self.give(total, Rule::ListTraversed),
            };
        };
        let (total, rule) = match &mut traversal.combine {
            Combine::Map(_) => (None, Rule::ListMap),
            Combine::Filter(_) => (None, Rule::ListFilter),
            Combine::Reduce(total) => (Some(std::mem::take(total)), Rule::ListReduce),
        };
        traversal.passed += 1;
        let closure = traversal.closure.clone();
        self.push(Frame::Traverse(traversal));
        Ok(self.invoke(
            closure,
            total.into_iter().chain([item]).map(Argument::positional).collect(),
            rule,
        ))
    }

    /// `sort/natural`
    pub(super) fn begin_sort(&mut self, given: &mut Arguments) -> Step {
        let mut sorter = Sorter::new(given.list()?.to_vec());
        if given.has_more() {
            return self.next_comparison(
                Box::new(Sort { sorter, comparator: given.closure()? }),
                Rule::SortCompare,
            );
        }
        while let Some([a, b]) = sorter.question() {
            let incomparable =
                || given.undefined(format!("{} and {} have no order", a.brief(), b.brief()));
            sorter.answer(natural_order(a, b).ok_or_else(incomparable)?).map_err(contradiction)?;
        }
        self.give(sorter.finish(), Rule::SortNatural)
    }

    /// `sort/sign`, `sort/truncate`
    pub(super) fn compared(&mut self, mut sort: Box<Sort>, result: &Value) -> Step {
        let (sign, truncated) = match *result {
            Value::Integer(it) => (it.cmp(&0), (it as i32).cmp(&0)),
            // Out of range, the game's processor gives the lowest integer.
            Value::Real(it) if it.is_nan() || it.abs() >= 2f64.powi(31) => {
                (order_of(it), Ordering::Less)
            }
            Value::Real(it) => (order_of(it), order_of(it.trunc())),
            _ => {
                return Rule::BuiltinWrongType
                    .fail(format!("a comparator must give a number, not {}", result.brief()));
            }
        };
        let (order, rule) = match (sign != truncated).then(|| self.take_side(&COMPARATOR_FRACTION))
        {
            None => (sign, Rule::SortCompare),
            Some(Side::Manual) => (sign, Rule::SortSign),
            Some(Side::Shipped) => (truncated, Rule::SortTruncate),
        };
        sort.sorter.answer(order).map_err(contradiction)?;
        self.next_comparison(sort, rule)
    }

    /// `sort/compare`
    fn next_comparison(&mut self, sort: Box<Sort>, rule: Rule) -> Step {
        let Some(pair) = sort.sorter.question() else {
            return self.give(sort.sorter.finish(), rule);
        };
        let (comparator, arguments) =
            (sort.comparator.clone(), pair.map(|it| Argument::positional(it.clone())));
        self.push(Frame::Sort(sort));
        Ok(self.invoke(comparator, arguments.into(), rule))
    }
}

fn contradiction(_: Inconsistent) -> Box<Stop> {
    Rule::BuiltinUndefined.failure("`list.sort`: the comparisons contradict each other".to_owned())
}

fn order_of(real: f64) -> Ordering {
    real.partial_cmp(&0.0).unwrap_or(Ordering::Less)
}

fn natural_order(a: &Value, b: &Value) -> Option<Ordering> {
    match (a, b) {
        (Value::Integer(a), Value::Integer(b)) => Some(a.cmp(b)),
        (Value::String(a), Value::String(b)) => Some(a.units().cmp(b.units())),
        _ => Some(a.as_number()?.partial_cmp(&b.as_number()?).unwrap_or(Ordering::Greater)),
    }
}
