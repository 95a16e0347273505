//! Blocks: their attributes, and the turns in which they pick and separate elements.

use lockstep_kernel::Side;

use super::frame::{Destination, OpenBlock, Repetition, Role};
use super::{Machine, Step};
use crate::resolve::code::{BlockElement, Edit, Mutability, Reach};
use crate::rule::{Fallible, Rule};
use crate::value::{Closure, Object, Routine, Value};

impl Machine<'_> {
    /// `block/start`
    pub(super) fn start_block(&mut self, block: u32) -> Step {
        let block = &self.body().blocks[block as usize];
        let written = block.is_weighted.then(|| self.take_all(block.elements.len())).transpose()?;
        let weights = written.map(|all| all.iter().map(|it| self.weigh(it)).collect::<Box<_>>());
        let set_aside = block.is_protected.then(|| std::mem::take(&mut self.attributes).into());
        let attributes = std::mem::take(&mut self.attributes);
        self.attributes.is_else_due = attributes.offers_else;
        let total = match attributes.repetition {
            Repetition::Once => 1,
            Repetition::All => block.elements.len() as u64,
            Repetition::Forever => 0,
            Repetition::Times(times) => times,
        };
        let is_weightless = weights.as_ref().is_some_and(|all| all.iter().all(|it| *it == 0.0));
        let is_stopped = is_weightless || attributes.condition == Some(false);
        let (unit, steps, is_separator_due) = (self.frame.unit, 0, false);
        self.blocks.push(OpenBlock {
            unit,
            block,
            attributes,
            set_aside,
            weights,
            steps,
            total,
            is_separator_due,
            is_stopped,
        });
        Ok(Rule::BlockStart)
    }

    /// `weight/listed`, `weight/coerced`
    fn weigh(&mut self, weight: &Value) -> f64 {
        let (manual, shipped) = match weight.as_float() {
            Some(number) if number <= 0.0 || number.is_normal() => return number.max(0.0),
            Some(number) => (if number.is_finite() { number } else { 0.0 }, 1.0),
            None if weight.is_nothing() => (1.0, 0.0),
            None => return u8::from(self.world.truth(weight)).into(),
        };
        match self.world.decide(Rule::WeightListed, Rule::WeightCoerced) {
            Side::Manual => manual,
            Side::Shipped => shipped,
        }
    }

    /// There may be none: a `@break` in an element that outlives its block ends the blocks of others.
    #[inline]
    pub(super) fn end_block(&mut self) {
        if let Some(outer) = self.blocks.last_mut().and_then(|open| open.set_aside.take()) {
            self.attributes = *outer;
        }
        self.blocks.truncate(self.blocks.len().saturating_sub(1));
    }

    /// `block/end`, `block/separate`, or one of the rules that pick an element.
    pub(super) fn turn(&mut self) -> Step {
        let Some(open) = self.blocks.last_mut().filter(|open| open.has_more()) else {
            self.end_block();
            return Ok(Rule::BlockEnd);
        };
        self.frame.next -= 1;
        if std::mem::take(&mut open.is_separator_due) {
            let separator = open.attributes.separator.clone();
            if separator.is_function() {
                self.invoke_with(separator, [], Destination::Output)?;
            } else {
                self.deliver(separator, Destination::Output);
            }
            return Ok(Rule::BlockSeparate);
        }
        (open.steps, open.is_separator_due) =
            (open.steps + 1, !open.attributes.separator.is_nothing());
        let count = open.block.elements.len();
        let (position, rule) = match (&open.attributes.selector, &open.weights) {
            (Value::Selector(selector), _) => {
                let mismatch = || {
                    Rule::BlockMismatch.failure(format!(
                        "this selector has served a block that did not have {count} elements"
                    ))
                };
                (self.world.select(*selector, count).ok_or_else(mismatch)?, Rule::BlockSelect)
            }
            _ if count == 1 => (0, Rule::BlockElement),
            (_, Some(weights)) => (self.world.host.random.weighted(weights), Rule::BlockChoose),
            (_, None) => (self.world.host.random.below(count as u64) as usize, Rule::BlockChoose),
        };
        let (unit, is_repeated, mutator) =
            (open.unit, open.is_repeater(), open.attributes.mutator.clone());
        let element = open.block.elements[position];
        self.begin_element(unit, element, is_repeated, mutator).map(|()| rule)
    }

    #[inline]
    fn begin_element(
        &mut self,
        unit: u32,
        element: BlockElement,
        is_repeated: bool,
        mutator: Value,
    ) -> Fallible<()> {
        let input =
            element.edit.map(|_| self.take_output(self.frame.pieces as usize)).transpose()?;
        let (sequence, depth) = (element.sequence, self.waiting.len());
        if mutator.is_nothing() {
            self.open(
                unit,
                sequence,
                if is_repeated { Role::Repetition } else { Role::Element },
                Destination::Output,
            );
        } else {
            let closure = Closure {
                unit,
                routine: Routine::Element { sequence, is_repeated },
                captures: Vec::new(),
            };
            let closure =
                Value::Closure(self.world.store.allocate(Object::Closure(closure.into())));
            self.invoke_with(mutator, [closure], Destination::Output)?;
        }
        match (element.edit, input) {
            (Some(Edit::Bind(name)), Some((input, _))) if self.waiting.len() > depth => {
                let symbol = self.units[unit as usize].symbols[name.0 as usize];
                self.define(symbol, Reach::HERE, input, Mutability::Constant)
            }
            _ => Ok(()),
        }
    }
}
