//! Branches and loops.

use super::{Machine, Step};
use crate::resolve::code::{Address, Condition, Jump, Symbol};
use crate::rule::{Rule, Stop};
use crate::value::{MapRef, Value};

impl Machine<'_> {
    /// `stack/discard`
    pub(super) fn discard(&mut self) -> Step {
        self.take()?;
        Ok(Rule::StackDiscard)
    }

    /// `if/then`, `if/else`, `while/enter`, `while/exit`
    #[inline(always)]
    pub(super) fn test(&mut self, condition: Condition, otherwise: Address) -> Step {
        let value = self.take()?;
        let holds = self.world.heap.is_true(&value);
        if !holds {
            self.current.next = otherwise;
        }
        Ok(match (condition, holds) {
            (Condition::If, true) => Rule::IfThen,
            (Condition::If, false) => Rule::IfElse,
            (Condition::While, true) => Rule::WhileEnter,
            (Condition::While, false) => Rule::WhileExit,
        })
    }

    /// `if/leave`, `loop/repeat`, `loop/break`, `loop/continue`
    #[inline(always)]
    pub(super) fn jump(&mut self, jump: Jump, target: Address) -> Rule {
        self.current.next = target;
        match jump {
            Jump::Leave => Rule::IfLeave,
            Jump::Repeat => Rule::LoopRepeat,
            Jump::Break => Rule::LoopBreak,
            Jump::Continue => Rule::LoopContinue,
        }
    }

    /// `for/start`
    pub(super) fn for_start(&mut self, counter: Symbol) -> Rule {
        self.world.heap.set(
            self.current.locals,
            self.current.unit.key(counter),
            Value::Number(-1.0),
        );
        Rule::ForStart
    }

    /// `for/item`, `for/exit`
    pub(super) fn for_next(&mut self, counter: Symbol, exit: Address) -> Step {
        let (heap, counter) = (&mut self.world.heap, self.current.unit.key(counter));
        let Some(&Value::Number(last)) = heap.get(self.current.locals, counter) else {
            return Rule::IndexWrongType.fail("the loop's counter is no longer a number");
        };
        let index = Value::Number(last + 1.0);
        heap.set(self.current.locals, counter, index.clone());
        let sequence = self.operands.last().cloned().ok_or(Stop::Stuck)?;
        if index.number() >= heap.length(&sequence).unwrap_or(0) as f64 {
            self.current.next = exit;
            return Ok(Rule::ForExit);
        }
        if let Value::Map(map) = sequence {
            return self.for_entry(map, &index);
        }
        let item = self.look_up(&sequence, index)?.value;
        self.give(item, Rule::ForItem)
    }

    /// `for/entry`
    fn for_entry(&mut self, map: MapRef, index: &Value) -> Step {
        let heap = &mut self.world.heap;
        let entry = usize::try_from(index.integer()).ok().and_then(|it| heap.entry(map, it));
        let Some((key, value)) = entry.map(|(key, value)| (key.clone(), value.clone())) else {
            return Rule::IndexOutOfRange.fail("the loop's counter is out of range");
        };
        let pair = heap.new_map();
        heap.set(pair, &self.keys.key, key);
        heap.set(pair, &self.keys.value, value);
        self.give(Value::Map(pair), Rule::ForEntry)
    }
}
