//! What an observed run notes before a step or a builtin, so that those have little to test.

use lockstep_kernel::note;

use super::Machine;
use super::frame::Frame;
use super::state::Control;
use crate::builtin::{Attribute, Builtin, Chance, Edit, General, Math};
use crate::library::Arguments;
use crate::open;
use crate::quirk::Quirk;
use crate::resolve::code::{Instruction, Operator, Path};
use crate::value::Value;

/// Half of the real implementation's 20,000 frames, since the two do not open the same ones.
const SURE_FRAMES: usize = 10_000;
/// A change is put down to an argument no more frames out than this.
const FRAMES_SEARCHED: usize = 64;

impl Machine<'_> {
    pub(super) fn note_next(&self) {
        note::depends_on(open::DEPTH, || self.waiting.len() >= SURE_FRAMES);
        if !matches!(self.control, Control::Run) || self.frame.next >= self.frame.end {
            return;
        }
        match (self.frame.code[self.frame.next as usize], &self.operands[..]) {
            (Instruction::Call(call), operands) => {
                // A call with a spread makes its own notes, once its arguments are known.
                let passings = &self.body().calls[call as usize].arguments;
                if !passings.iter().any(|it| it.is_spread) {
                    let last: Vec<_> =
                        operands.iter().rev().take(passings.len() + 1).cloned().collect();
                    last.split_last()
                        .into_iter()
                        .for_each(|(callee, arguments)| self.note_call(callee, arguments));
                }
            }
            (Instruction::Set(path), _) => {
                self.note_change(self.height_of(&self.body().paths[path as usize]));
            }
            (Instruction::Turn, _) if self.blocks.last().is_some_and(|it| it.has_selector()) => {
                self.note_change(0);
            }
            (Instruction::Operate(operator), [.., a, b]) => note_operation(a, operator, b),
            _ => {}
        }
    }

    /// Notes a call, if it is one of a builtin.
    #[inline(never)]
    pub(super) fn note_call(&self, callee: &Value, arguments: &[Value]) {
        if let Value::Builtin(builtin) = *callee {
            note::builtin(|| {
                self.note_arguments(builtin, Arguments(arguments));
                Builtin::ALL.iter().position(|it| *it == builtin)
            });
        }
    }

    fn note_arguments(&self, builtin: Builtin, arguments: Arguments<'_>) {
        use Edit::{Augment, Shuffle, Sift, Sort, Squish};
        let (a, b) = (arguments.at(0), arguments.at(1));
        match builtin {
            Builtin::Edit(Sort | Shuffle | Sift | Squish | Augment) => {}
            Builtin::Edit(_) | Builtin::Attribute(Attribute::Skip | Attribute::Freeze) => {
                self.note_change(0);
            }
            Builtin::Attribute(Attribute::IsFrozen) => {
                Quirk::SelFrozenArity.note_if(|| matches!(arguments.0.len(), 1 | 2));
            }
            Builtin::Math(Math::Sub) => note_operation(a, Operator::Subtract, b),
            Builtin::Math(Math::Mod) => note_operation(a, Operator::Remainder, b),
            Builtin::Math(Math::Pow) => note_operation(a, Operator::Power, b),
            Builtin::General(General::DataRequest) => {
                note::depends_on(open::DATA_SOURCES, || !arguments.0.is_empty());
            }
            Builtin::General(General::Range | General::InclusiveRange) => {
                note::depends_on(open::ACCIDENT, || is_overflowing(arguments));
            }
            Builtin::Chance(Chance::Maybe) => {
                note::depends_on(open::ACCIDENT, || a.as_float().is_some_and(f64::is_nan));
            }
            Builtin::Chance(Chance::RandF | Chance::RandFList) => {
                let is_infinite = |it: &Value| it.as_float().is_some_and(|it| !it.is_finite());
                note::depends_on(open::ACCIDENT, || is_infinite(a) || is_infinite(b));
            }
            _ => {}
        }
    }

    /// Notes a change to something that has been there since the scope of this height, which the
    /// other arguments of a call under way may see.
    fn note_change(&self, height: u32) {
        Quirk::ArgumentOrder.note_if(|| {
            let frames = self.waiting.iter().rev().take(FRAMES_SEARCHED);
            frames.take_while(|it| it.scope >= height).any(|it| self.waits_among_arguments(it))
        });
    }

    /// The height of the scope of what a setter changes, or 0 if that may be shared.
    fn height_of(&self, path: &Path) -> u32 {
        let own = || {
            let variable = path.root.filter(|_| path.segments.is_empty())?;
            let found = self.find(variable).filter(|it| !self.variables[*it].is_shared())?;
            Some(self.variables.height(found))
        };
        own().unwrap_or(0)
    }

    /// Whether a frame waits for one of several arguments that are not literals.
    fn waits_among_arguments(&self, frame: &Frame<'_>) -> bool {
        use Instruction::*;
        let is_argument = |it: &&Instruction| {
            matches!(it, Literal(_) | Get(_) | Evaluate(..) | EvaluatePiped(..))
        };
        let rest = &frame.code[frame.next as usize..frame.end as usize];
        let left = rest.iter().take_while(is_argument).count();
        let Some(Call(call) | TemporalStart(call)) = rest.get(left) else { return false };
        let count = self.units[frame.unit as usize].body.calls[*call as usize].arguments.len();
        let end = frame.next as usize + left;
        let is_computed = |it: &&Instruction| match it {
            Literal(_) => false,
            Evaluate(sequence, _) | EvaluatePiped(sequence, _) => {
                let code = &frame.code[sequence.start as usize..sequence.end as usize];
                !code.iter().all(|it| matches!(it, Literal(_) | Fragment(_) | Space(_) | Print))
            }
            _ => true,
        };
        left < count && frame.code[end - count..end].iter().filter(is_computed).count() > 1
    }
}

/// Whether the real implementation's arithmetic on such a range may leave 64 bits.
fn is_overflowing(arguments: Arguments<'_>) -> bool {
    let [start, end, stride] = [0, 1, 2].map(|it| arguments.at(it).as_float().unwrap_or(0.0));
    [start, end, stride, end - start].iter().any(|it| it.abs() >= i64::MAX as f64)
}

fn note_operation(a: &Value, operator: Operator, b: &Value) {
    use Value::{Boolean, Float, Integer};
    match (a, operator, b) {
        (_, Operator::Remainder, Integer(0) | Boolean(false)) => {}
        (Boolean(_), Operator::Remainder | Operator::Power, Boolean(_) | Integer(_) | Float(_))
        | (Integer(_) | Float(_), Operator::Power, Boolean(_)) => {
            Quirk::BooleanOperand.note_if(|| true);
        }
        (Integer(a), Operator::Subtract, Boolean(b)) => {
            note::depends_on(open::ACCIDENT, || a.checked_sub((*b).into()).is_none());
        }
        (Boolean(a), Operator::Subtract, Integer(b)) => {
            note::depends_on(open::ACCIDENT, || i64::from(*a).checked_sub(*b).is_none());
        }
        _ => {}
    }
}
