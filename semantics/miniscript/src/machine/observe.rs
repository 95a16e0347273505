//! What an observed run notes before a step, so that the step itself has nothing to test.

use lockstep_kernel::note::{self, Open};
use rustc_hash::FxHashMap;

use super::Machine;
use super::call::bind_intrinsic;
use super::state::{Call, Control};
use crate::intrinsic::Intrinsic;
use crate::open;
use crate::quirk::Quirk;
use crate::resolve::code::{Address, Connective, Instruction, Keys, Operator, Use};
use crate::rule::Stop;
use crate::value::{Function, Value};

/// The real implementation has no longer string or list.
const LARGEST: usize = 0xff_ffff;
/// Nor can it pass more arguments.
const MOST_ARGUMENTS: usize = 256;

impl Machine<'_> {
    pub(super) fn note_next(&self) {
        note::depends_on(open::SIZE, || self.is_oversized());
        match &self.control {
            Control::Run => self.note_instruction(),
            Control::Call(call) => self.note_call(call),
            _ => {}
        }
    }

    fn note_call(&self, call: &Call) {
        let Function::Intrinsic(intrinsic) = call.function else { return };
        note::builtin(|| Some(intrinsic as usize));
        Quirk::StrOfNothing.note_if(|| intrinsic == Intrinsic::Str && call.arguments == 0);
        let mut operands = self.operands.iter().rev().cloned();
        if let Ok(bound) =
            bind_intrinsic(intrinsic.parameters(), call, || operands.next().ok_or_else(Stop::stuck))
        {
            self.world.note_call(intrinsic, &bound);
        }
    }

    fn note_instruction(&self) {
        let heap = &self.world.heap;
        match (self.current.unit.code[self.current.next as usize], &self.operands[..]) {
            (Instruction::ForStart(_), [.., sequence]) => {
                Quirk::WideCharacter.note_if(|| sequence.has_wide_character());
                Quirk::LoopOverNoSequence.note_if(|| heap.length(sequence).is_none());
            }
            (Instruction::Map(entries, Keys::Computed), operands) => {
                // The real implementation puts such entries in by the order of another map.
                let parts = &operands[operands.len().saturating_sub(2 * entries as usize)..];
                note::depends_on(Open::MapOrder, || self.has_rival_entries(parts));
            }
            (
                Instruction::Operate(operator @ (Operator::Multiply | Operator::Divide)),
                [.., Value::String(_) | Value::List(_), Value::Number(factor)],
            ) => {
                // It goes through all the repeats even of an empty one.
                let times = if operator == Operator::Divide { factor.recip() } else { *factor };
                note::depends_on(open::SIZE, || times.is_finite() && times > LARGEST as f64);
            }
            (Instruction::Return, waiting) if self.callers.is_empty() => {
                let following = self.current.unit.code[self.current.next as usize + 1];
                Quirk::TopLevelReturn.note_if(|| following != Instruction::End);
                // Under the result lies the sequence of each `for` that is running.
                note::depends_on(open::ACCIDENT, || waiting.len() > 1);
            }
            (Instruction::ShortCircuit(Connective::Or, end), [.., left]) => {
                let is_plainly_true = !matches!(left, Value::Number(_)) && heap.is_true(left);
                Quirk::OrGoesOn.note_if(|| is_plainly_true && self.may_show(end));
            }
            (Instruction::Connect(connective), [.., Value::Number(left), right]) => {
                let is_plain = !matches!(right, Value::Number(_) | Value::Null);
                let keeps_left = heap.is_true(right) == (connective == Connective::And);
                let is_partial = *left != 0.0 && left.abs() < 1.0;
                Quirk::DegreeIsDropped.note_if(|| is_plain && keeps_left && is_partial);
            }
            (
                Instruction::Operate(operator)
                | Instruction::ChainFirst(operator)
                | Instruction::ChainNext(operator),
                [.., Value::String(text), Value::Null],
            ) => {
                use Operator::{AtLeast, AtMost, Greater, Less};
                let is_order = matches!(operator, Less | AtMost | Greater | AtLeast);
                Quirk::NullAsEmptyString.note_if(|| is_order && text.bytes() == 0);
            }
            (Instruction::AssignElement, [.., Value::List(_), key, _]) => {
                Quirk::KeyMeansFirstItem.note_if(|| !matches!(key, Value::Number(_)));
            }
            (Instruction::Index | Instruction::Element(_, Use::Call(0)), [.., text, at]) => {
                let is_position = matches!(at, Value::Number(_));
                Quirk::WideCharacter.note_if(|| is_position && text.has_wide_character());
            }
            (Instruction::Slice, [.., text, _, _]) => {
                Quirk::WideCharacter.note_if(|| text.has_wide_character());
            }
            _ => {}
        }
    }

    /// Whether these keys and values, in turn, may give one key two values.
    fn has_rival_entries(&self, parts: &[Value]) -> bool {
        let mut values = FxHashMap::default();
        parts.as_chunks().0.iter().any(|[key, value]| {
            values.insert(self.world.heap.hash(key), value).is_some_and(|it| !it.is_same(value))
        })
    }

    /// Whether the last result, or the call to come, is more than the real implementation takes.
    fn is_oversized(&self) -> bool {
        match (&self.control, self.operands.last()) {
            (Control::Call(call), _) if call.arguments > MOST_ARGUMENTS => true,
            (_, Some(Value::String(text))) => text.bytes() > LARGEST,
            (_, Some(Value::List(list))) => self.world.heap.list(*list).len() > LARGEST,
            _ => false,
        }
    }

    /// Whether the code from here up to `end` may call a function or fail to find something.
    fn may_show(&self, end: Address) -> bool {
        let unit = &self.current.unit;
        unit.code[self.current.next as usize..end as usize].iter().any(|it| match *it {
            Instruction::Name(name, _, usage) => {
                let local = self.world.heap.get(self.current.locals, unit.key(name)).cloned();
                let found = local.or_else(|| Some(self.beyond_locals(unit.key(name))?.1));
                usage.arguments() > 0 || matches!(found, None | Some(Value::Function(_)))
            }
            Instruction::Member(..) | Instruction::Element(..) | Instruction::Index => true,
            _ => false,
        })
    }
}
