//! The steps at which the manual and the real implementation differ about a value: its truth, its
//! remainder, its reverse or its spelling, and what `[take]` gives.

use lockstep_kernel::{Side, TakeSide, Text};

use super::Machine;
use super::formatting::option_named;
use super::frame::Destination;
use super::state::{Control, PendingCall};
use crate::builtin::{Attribute, Builtin, Collection, Edit, Formatting, General, Math, Test};
use crate::deviation::{FLOAT_REMAINDER, NUMERALS, REVERSED_RANGE, TAKE_FROM_LIST, TRUTH};
use crate::resolve::code::Operator;
use crate::rule::{Fallible, Rule};
use crate::value::output::{Piece, manner};
use crate::value::{Entries, Value};

impl Machine<'_> {
    /// `truth/nonzero`, `truth/normal`: the truth of a doubtful value.
    #[cold]
    pub(super) fn judgement(&mut self) -> (bool, Rule) {
        match self.take_side(&TRUTH) {
            Side::Manual => (true, Rule::TruthNonzero),
            Side::Shipped => (false, Rule::TruthNormal),
        }
    }

    /// Puts a doubtful operand's truth in its place. The instruction is still to run.
    #[cold]
    pub(super) fn judge_operand(&mut self, position: usize) -> Rule {
        let (truth, rule) = self.judgement();
        self.operands[position] = Value::Boolean(truth);
        self.frame.next -= 1;
        rule
    }

    /// The same for the topmost doubtful one among so many operands, if there is one.
    #[inline(always)]
    pub(super) fn judge_top(&mut self, count: usize) -> Fallible<Option<Rule>> {
        let first = self.below(count)?;
        let doubtful = self.operands[first..].iter().rposition(Value::is_doubtful);
        Ok(doubtful.map(|position| self.judge_operand(first + position)))
    }

    /// The step of `%` or `^`, if it is a deviation's.
    pub(super) fn operate_disputed(&mut self, operator: Operator) -> Fallible<Option<Rule>> {
        if operator == Operator::Xor {
            return self.judge_top(2);
        }
        let base = self.below(2)?;
        Ok(self.remainder(base, Destination::Operand))
    }

    /// The step of a call, if it is a deviation's. The arguments are the operands from `base` on.
    #[inline(always)]
    pub(super) fn call_disputed(
        &mut self,
        builtin: Builtin,
        base: usize,
        destination: Destination,
    ) -> Option<Rule> {
        let arguments = &self.operands[base..];
        let tested = match builtin {
            Builtin::Math(Math::Mod) => return self.remainder(base, destination),
            Builtin::Collection(Collection::Rev) => return self.reverse_range(base, destination),
            Builtin::Edit(Edit::Take) => return self.take_from_list(base, destination),
            Builtin::Formatting(Formatting::All) => return self.judge_options(base, destination),
            Builtin::General(
                General::Either | General::ToBool | General::Assert | General::AssertNot,
            )
            | Builtin::Test(Test::Not)
            | Builtin::Attribute(Attribute::If | Attribute::ElseIf)
            | Builtin::Formatting(Formatting::Alt | Formatting::Upper) => 0,
            Builtin::Attribute(Attribute::Freeze) => 1,
            Builtin::Test(Test::Xor) => usize::from(!arguments.first()?.is_doubtful()),
            Builtin::Test(Test::And) => self.world.deciding(arguments, false),
            Builtin::Test(Test::Or) => self.world.deciding(arguments, true),
            _ => return None,
        };
        let (truth, rule) = arguments.get(tested)?.is_doubtful().then(|| self.judgement())?;
        self.operands[base + tested] = Value::Boolean(truth);
        self.call_again(builtin, base, destination);
        Some(rule)
    }

    /// Gives `[num-fmt]` a copy of its map, with the truth of each doubtful flag.
    #[inline(never)]
    fn judge_options(&mut self, base: usize, destination: Destination) -> Option<Rule> {
        let Value::Map(map) = *self.operands.get(base)? else { return None };
        let is_doubtful = |key: &str, value: &Value| {
            value.is_doubtful()
                && matches!(option_named(key), Some(Formatting::Alt | Formatting::Upper))
        };
        let has_doubt = self.world.entries(map).iter().any(|(key, value)| is_doubtful(key, value));
        let (truth, rule) = has_doubt.then(|| self.judgement())?;
        let judged = self.world.entries(map).iter().cloned().map(|(key, value)| {
            if is_doubtful(&key, &value) { (key, Value::Boolean(truth)) } else { (key, value) }
        });
        self.operands[base] = Value::Map(self.world.map(Entries::from_iter(judged)));
        self.call_again(Builtin::Formatting(Formatting::All), base, destination);
        Some(rule)
    }

    #[cold]
    fn call_again(&mut self, builtin: Builtin, base: usize, destination: Destination) {
        let callee = Value::Builtin(builtin);
        self.control = Control::Calling(PendingCall { callee, base, destination, input: None });
    }

    /// `remainder/real`, `remainder/nan`
    fn remainder(&mut self, base: usize, destination: Destination) -> Option<Rule> {
        let [dividend, divisor] = &self.operands[base..] else { return None };
        let remainder = dividend.disputed_remainder(divisor)?;
        let (result, rule) = match self.take_side(&FLOAT_REMAINDER) {
            Side::Manual => (remainder, Rule::RemainderReal),
            Side::Shipped => (f64::NAN, Rule::RemainderNan),
        };
        Some(self.end_call(base, Value::Float(result), destination, rule))
    }

    /// `reverse/elements`, `reverse/bounds`
    #[inline(never)]
    fn reverse_range(&mut self, base: usize, destination: Destination) -> Option<Rule> {
        let [Value::Range(range)] = &self.operands[base..] else { return None };
        let [manual, shipped] = [Side::Manual, Side::Shipped].map(|side| range.backwards(side));
        let (result, rule) = match (manual != shipped).then(|| self.take_side(&REVERSED_RANGE))? {
            Side::Manual => (manual, Rule::ReverseElements),
            Side::Shipped => (shipped, Rule::ReverseBounds),
        };
        Some(self.end_call(base, Value::Range(result.into()), destination, rule))
    }

    /// `take/element`, `take/nothing`
    #[inline(never)]
    fn take_from_list(&mut self, base: usize, destination: Destination) -> Option<Rule> {
        let [Value::List(list), Value::Integer(index)] = self.operands[base..] else { return None };
        let index = usize::try_from(index).ok()?;
        self.world.items(list).get(index).filter(|it| !it.is_nothing())?;
        let element = self.world.edit_items(list, |_, items| items.remove(index));
        let (result, rule) = match self.take_side(&TAKE_FROM_LIST) {
            Side::Manual => (element, Rule::TakeElement),
            Side::Shipped => (Value::Nothing, Rule::TakeNothing),
        };
        Some(self.end_call(base, result, destination, rule))
    }

    /// `numeral/standard`, `numeral/misspelt`. In an output that is to become text, makes a
    /// fragment of each number that the two sides spell differently.
    #[cold]
    pub(super) fn spell_disputed_numbers(&mut self) -> Fallible<Option<Rule>> {
        let start = self.frame.pieces as usize;
        if manner(&self.pieces[start..]) != Rule::OutputText {
            return Ok(None);
        }
        let (mut format, mut rule) = (None, None);
        for position in start..self.pieces.len() {
            let (manual, shipped) = match (&self.pieces[position], &format) {
                (Piece::Format(new), _) => {
                    format = new.is_disputed().then(|| new.clone());
                    continue;
                }
                (Piece::Value(number), Some(format)) if number.as_float().is_some() => (
                    self.world.spell(number, format, Side::Manual)?,
                    self.world.spell(number, format, Side::Shipped)?,
                ),
                _ => continue,
            };
            if manual != shipped {
                let spelling;
                (spelling, rule) = match self.take_side(&NUMERALS) {
                    Side::Manual => (manual, Some(Rule::NumeralStandard)),
                    Side::Shipped => (shipped, Some(Rule::NumeralMisspelt)),
                };
                self.pieces[position] = Piece::Fragment(Text::new(spelling));
                self.world.reserve_text(0)?;
            }
        }
        Ok(rule)
    }
}
