//! Blocks: their attributes, and the turns in which they pick and separate elements.

use lockstep_kernel::{Side, TakeSide};

use super::frame::{Destination, OpenBlock, Repetition, Role};
use super::{Machine, Step};
use crate::deviation::ODD_WEIGHT;
use crate::resolve::code::{BlockElement, Edit, Opening, Sequence};
use crate::rule::{Fallible, Rule, Stop};
use crate::value::{Closure, Object, Routine, Symbol, Value};

/// What the manual and the real implementation make of a weight, if they differ.
fn odd_weight(weight: &Value) -> Option<[f64; 2]> {
    match *weight {
        Value::Nothing => Some([1.0, 0.0]),
        Value::Float(number) if number <= 0.0 || number.is_normal() => None,
        Value::Float(number) => Some([if number.is_finite() { number } else { 0.0 }, 1.0]),
        _ => None,
    }
}

impl Machine<'_> {
    /// `weight/listed`, `weight/coerced`. With no odd weight it takes no step, and the block starts.
    pub(super) fn weigh(&mut self, block: u32) -> Step {
        let first = self.below(self.body().blocks[block as usize].elements.len())?;
        let is_doubtful = |it: &Value| matches!(it, Value::Range(_)) && it.is_doubtful();
        if let Some(position) = self.operands[first..].iter().rposition(is_doubtful) {
            return Ok(self.judge_operand(first + position));
        }
        let has_odd = self.operands[first..].iter().any(|it| odd_weight(it).is_some());
        let side = has_odd.then(|| self.take_side(&ODD_WEIGHT));
        for weight in &mut self.operands[first..] {
            *weight = Value::Float(match (odd_weight(weight), weight.as_float()) {
                (Some([manual, _]), _) if side == Some(Side::Manual) => manual,
                (Some([_, shipped]), _) => shipped,
                (None, Some(number)) => number.max(0.0),
                (None, None) => u8::from(self.world.truth(weight)?).into(),
            });
        }
        match side {
            Some(Side::Manual) => Ok(Rule::WeightListed),
            Some(Side::Shipped) => Ok(Rule::WeightCoerced),
            None => {
                self.frame.next += 1;
                self.start_block(block)
            }
        }
    }

    /// `block/start`
    pub(super) fn start_block(&mut self, block: u32) -> Step {
        let block = &self.body().blocks[block as usize];
        let written = block.is_weighted.then(|| self.take_all(block.elements.len())).transpose()?;
        let weights = written.map(|all| all.iter().filter_map(Value::as_float).collect::<Box<_>>());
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
            editor: None,
            is_separator_due,
            is_stopped,
        });
        Ok(Rule::BlockStart)
    }

    /// There may be none: a `@break` in an element that outlives its block ends the blocks of others.
    #[inline]
    pub(super) fn end_block(&mut self) {
        if let Some(outer) = self.blocks.last_mut().and_then(|open| open.set_aside.take()) {
            self.attributes = *outer;
        }
        self.blocks.truncate(self.blocks.len().saturating_sub(1));
    }

    /// `block/edit`, `block/end`, `block/separate`, or one of the rules that pick an element.
    pub(super) fn turn(&mut self) -> Step {
        let Some(open) = self.blocks.last_mut().filter(|it| it.has_more() || it.editor.is_some())
        else {
            self.end_block();
            return Ok(Rule::BlockEnd);
        };
        self.frame.next -= 1;
        if let Some(element) = open.editor {
            open.editor = None;
            let unit = open.unit;
            return self.edit(unit, element);
        }
        if std::mem::take(&mut open.is_separator_due) {
            let separator = open.attributes.separator.clone();
            if separator.is_function() {
                self.call_next(separator, [], Destination::Output, None);
            } else {
                self.deliver(separator, Destination::Output);
            }
            return Ok(Rule::BlockSeparate);
        }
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
        (open.steps, open.is_separator_due) =
            (open.steps + 1, !open.attributes.separator.is_nothing());
        let element = open.block.elements[position];
        if element.edit.is_some() {
            open.editor = Some(element);
            self.hand_over_output();
        } else {
            self.begin_element(element.sequence, None)?;
        }
        Ok(rule)
    }

    /// Moves the output so far to an empty sequence, whose value the next steps make an operand.
    fn hand_over_output(&mut self) {
        let (start, next) = (self.frame.pieces, self.frame.next);
        self.evaluate(Sequence { start: next, end: next }, Opening::Operand);
        self.frame.pieces = start;
    }

    /// `block/edit`
    fn edit(&mut self, unit: u32, element: BlockElement) -> Step {
        let input = match (element.edit, self.take()?) {
            (Some(Edit::Bind(name)), value) => {
                Some((self.units[unit as usize].symbols[name.0 as usize], value))
            }
            _ => None,
        };
        self.begin_element(element.sequence, input).map(|()| Rule::BlockEdit)
    }

    /// Opens an element of the innermost block, or has the mutator called with it.
    #[inline(always)]
    fn begin_element(
        &mut self,
        sequence: Sequence,
        input: Option<(Symbol, Value)>,
    ) -> Fallible<()> {
        let open = self.blocks.last().ok_or_else(Stop::stuck)?;
        let (unit, is_repeated) = (open.unit, open.is_repeater());
        if open.attributes.mutator.is_nothing() {
            self.open(unit, sequence, Role::of_element(is_repeated), Destination::Output);
            return input.map_or(Ok(()), |(symbol, value)| self.bind(symbol, value));
        }
        let (mutator, routine) =
            (open.attributes.mutator.clone(), Routine::Element { sequence, is_repeated });
        let closure = Object::Closure(Closure { unit, routine, captures: Vec::new() }.into());
        let closure = Value::Closure(self.world.store.allocate(closure));
        self.call_next(mutator, [closure], Destination::Output, input);
        Ok(())
    }
}
