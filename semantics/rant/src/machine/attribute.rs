//! The builtins that steer blocks.

use super::Machine;
use super::frame::{Attributes, Repetition};
use crate::builtin::Attribute;
use crate::library::{Arguments, bad_argument};
use crate::rule::{Fallible, Stop};
use crate::value::selector::Selector;
use crate::value::{Object, Value};

impl Machine<'_> {
    /// `library/attribute`
    pub(super) fn attribute(
        &mut self,
        function: Attribute,
        arguments: Arguments<'_>,
    ) -> Fallible<Value> {
        use Attribute::*;
        let (next, first) = (&mut self.attributes, arguments.at(0));
        let (steps, total) = self.blocks.last().map_or((0, 0), |open| (open.steps, open.total));
        match (function, first) {
            (Step, _) => return Ok(Value::Integer(steps as i64)),
            (StepIndex, _) => return Ok(Value::Integer(steps.saturating_sub(1) as i64)),
            (StepCount, _) => return Ok(Value::Integer(total as i64)),
            (Rep, Value::Integer(times)) => {
                next.repetition = Repetition::Times((*times).max(0) as u64)
            }
            (Rep, _) => next.repetition = arguments.mode(0)?,
            (Sep, _) => next.separator = first.clone(),
            (Mut, _) => {
                next.mutator = arguments.optional(0, Arguments::function)?.unwrap_or_default()
            }
            (Sel, Value::Nothing) => return Ok(next.selector.clone()),
            (Sel, Value::Selector(_)) => next.selector = first.clone(),
            (Sel, _) => self.attributes.selector = self.attribute(MakeSelector, arguments)?,
            (If | ElseIf | Else, _) => {
                let (is_due, holds) = (
                    function == If || next.is_else_due,
                    function == Else || self.world.truth(first)?,
                );
                (next.condition, next.offers_else) = (Some(is_due && holds), is_due && !holds);
            }
            (Reset, _) => *next = Attributes::default(),
            (MakeSelector, _) => {
                let selector = Object::Selector(Selector::new(arguments.mode(0)?).into());
                return Ok(Value::Selector(self.world.store.allocate(selector)));
            }
            (Skip, _) => self.skip(arguments)?,
            (Freeze, _) => {
                let is_frozen =
                    arguments.at(1).is_nothing() || self.world.truth(arguments.at(1))?;
                self.world
                    .selector(arguments.selector(0)?)
                    .into_iter()
                    .for_each(|it| it.is_frozen = is_frozen);
            }
            (IsFrozen, _) => {
                return Ok(Value::Boolean(
                    self.world.selector(arguments.selector(0)?).is_some_and(|it| it.is_frozen),
                ));
            }
        }
        Ok(Value::Nothing)
    }

    fn skip(&mut self, arguments: Arguments<'_>) -> Fallible<()> {
        let (selector, times) =
            (arguments.selector(0)?, arguments.optional(1, Arguments::narrow)?.unwrap_or(1));
        let count = self.world.selector(selector).map_or(0, |it| it.count());
        if count == 0 && times > 0 {
            return Err(bad_argument("this selector has not served a block yet"));
        }
        self.world.afford(times)?;
        for _ in 0..times {
            self.world.select(selector, count).ok_or_else(Stop::stuck)?;
        }
        Ok(())
    }
}
