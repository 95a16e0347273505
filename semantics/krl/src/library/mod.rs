//! The standard library. A function that calls back begins a [`Task`]; any other is one step.

mod array;
pub(crate) mod bytes;
pub(crate) mod calendar;
mod decode;
pub(crate) mod digest;
mod encode;
mod general;
pub(crate) mod iso;
mod math;
mod number;
pub(crate) mod path;
pub(crate) mod pattern;
mod random;
mod set;
mod sort;
pub(crate) mod strftime;
mod string;
mod task;
mod time;
mod walk;

use lockstep_kernel::Host;

pub(crate) use decode::parse_json;
pub(crate) use encode::json_string;
pub(crate) use general::{compare_text, order};
pub(crate) use string::recased;
pub(crate) use task::Task;
pub(crate) use walk::Next;

use crate::builtin::Builtin;
use crate::rule::{Fallible, Rule};
use crate::value::regex::Patterns;
use crate::value::{Array, Text, Value};

/// One call of a library function.
pub(crate) struct Call<'a> {
    pub(crate) builtin: Builtin,
    /// No more than it has parameters. Many functions tell a missing argument from a null.
    pub(crate) arguments: &'a mut [Value],
    pub(crate) host: &'a mut Host,
    pub(crate) patterns: &'a mut Patterns,
    /// The pico's time in milliseconds, if there is a pico.
    pub(crate) clock: Option<i64>,
}

pub(crate) enum Answer {
    Value(Rule, Value),
    /// A value, and a line for the log.
    Logged(Value, String),
    Task(Box<Task>),
    /// Only the pico knows. With the argument, if there is one.
    Fact(Value),
}

impl Call<'_> {
    /// The table of the library: each function's rule, and where it is computed.
    pub(crate) fn answer(mut self) -> Fallible<Answer> {
        use Builtin::*;
        let call = &mut self;
        let (rule, value) = match call.builtin {
            Map | Filter | Collect | All | Notall | Any | None => return task::walk(call),
            Reduce => return task::reduce(call),
            Pairwise => return task::pairwise(call),
            Sort if call.get(1).is_function() => return Ok(task::sort(call)),
            Replace if call.get(2).is_function() => return task::replace(call),
            Klog | DefaultsTo => return Ok(general::log(call)),
            EventAttr | EventAttrs | EventDomain | EventName | EventTime | EventEci | EventEid
            | MetaRid | MetaRuleName | MetaInEvent | MetaInQuery | MetaEci | MetaTxnId
            | MetaHost | MetaPicoId | MetaRidUrl | MetaRulesetUri | MetaRulesetConfig | CtxRid => {
                return Ok(Answer::Fact(call.take(0)));
            }

            As | Isnull | Typeof | Length | IsEmpty | Cmp | Noop | SendDirective => {
                (Rule::LibraryValue, general::apply(call)?)
            }
            Band | Bor | Bxor | Bnot | ShiftLeft | ShiftRight | Chr | Range => {
                (Rule::LibraryNumber, number::apply(call)?)
            }
            Capitalize | Lc | Uc | Ord | Substr | Trim | TrimLeading | TrimTrailing
            | StartsWith | EndsWith | Contains => (Rule::LibraryString, string::apply(call)),
            Like | Match | Extract | Split | Replace | Sprintf => {
                (Rule::LibraryPattern, pattern::apply(call)?)
            }
            Encode => (Rule::LibraryJson, encode::encode(call)?),
            Decode => (Rule::LibraryJson, decode::decode(call)?),
            Append | Head | Tail | Index | Join | Reverse | Slice | Splice | Sort => {
                (Rule::LibraryArray, array::apply(call)?)
            }
            Union | Intersection | Difference | Has | Unique | Once | Duplicates => {
                (Rule::LibrarySet, set::apply(call)?)
            }
            Get | Set | Put | Delete | Keys | Values => (Rule::LibraryPath, path::apply(call)?),

            MathAbs | MathInt | MathFloor | MathCeiling | MathRound | MathBase64Encode
            | MathBase64Decode | MathHash | MathHmac | MathHashAlgorithms | MathHashFunctions => {
                (Rule::LibraryMath, math::apply(call)?)
            }
            TimeNow | TimeNew | TimeAdd | TimeStrftime => (Rule::LibraryTime, time::apply(call)?),
            RandomInteger | RandomNumber | RandomUuid | RandomWord => {
                (Rule::LibraryRandom, random::apply(call))
            }
        };
        Ok(Answer::Value(rule, value))
    }

    fn count(&self) -> usize {
        self.arguments.len()
    }

    fn get(&self, index: usize) -> &Value {
        self.arguments.get(index).unwrap_or(&Value::Absent)
    }

    fn take(&mut self, index: usize) -> Value {
        self.arguments.get_mut(index).map(std::mem::take).unwrap_or_default()
    }

    fn text(&self, index: usize) -> Text {
        self.get(index).text()
    }

    fn number(&self, index: usize) -> Fallible<f64> {
        self.get(index).number().map_or_else(|| self.refuse(index, "a number"), Ok)
    }

    /// Takes the first argument, which must be an array.
    fn array(&mut self) -> Fallible<Array> {
        match self.get(0) {
            Value::Array(_) => Ok(self.take(0).into_array()),
            _ => self.refuse(0, "an array"),
        }
    }

    /// `library/bad-argument`
    fn refuse<T>(&self, index: usize, wanted: &str) -> Fallible<T> {
        let (name, got) = (self.builtin.name(), self.get(index).brief());
        Rule::LibraryBadArgument.fail(format!("`{name}` needs {wanted}, not {got}"))
    }
}
