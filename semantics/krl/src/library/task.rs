//! Library functions that call back. Each is a frame, which the machine resumes with every result.

use std::rc::Rc;

use lockstep_kernel::Host;

use super::pattern::{add_pieces, regex};
use super::sort::Merge;
use super::walk::{Next, Walk};
use super::{Answer, Call};
use crate::builtin::Builtin;
use crate::quirk::Quirk;
use crate::rule::{Fallible, Rule};
use crate::syntax::character;
use crate::value::{Array, Regex, Text, Value};

pub(crate) struct Task {
    pub(crate) builtin: Builtin,
    function: Value,
    work: Work,
}

enum Work {
    /// There is nothing to call.
    Done(Value),
    Walk(Walk),
    Reduce {
        array: Array,
        next: usize,
        start: Value,
    },
    Pairwise {
        columns: Array,
        rows: usize,
        results: Array,
    },
    Sort(Merge),
    Replace {
        text: Text,
        regex: Rc<Regex>,
        done: usize,
        replaced: Text,
    },
}

impl Task {
    fn begin(call: &mut Call<'_>, work: Work) -> Answer {
        let function = call.take(if call.builtin == Builtin::Replace { 2 } else { 1 });
        Answer::Task(Box::new(Self { builtin: call.builtin, function, work }))
    }

    pub(crate) fn function(&self) -> &Value {
        &self.function
    }

    /// Takes in the `result` of the last call, if there was one, and goes on.
    #[inline]
    pub(crate) fn resume(
        &mut self,
        result: Option<Value>,
        arguments: &mut Vec<Value>,
        host: &Host,
    ) -> Fallible<Next> {
        let end = |value| Ok(Next::End(Rule::TaskEnd, value));
        match &mut self.work {
            Work::Done(value) => end(std::mem::take(value)),
            Work::Walk(walk) => walk.resume(self.builtin, result, arguments, host),
            // `reduce/call`
            Work::Reduce { array, next, start } => {
                let total = result.unwrap_or_else(|| std::mem::take(start));
                let Some(element) = array.get(*next) else { return end(total) };
                arguments.extend([
                    total,
                    element.clone(),
                    (*next).into(),
                    Value::Array(array.clone()),
                ]);
                *next += 1;
                Ok(Next::Call(Rule::ReduceCall))
            }
            // `pairwise/call`
            Work::Pairwise { columns, rows, results } => {
                results.edit(|results| results.extend(result));
                if results.len() == *rows {
                    return end(Value::Array(std::mem::take(results)));
                }
                let cell = |it: &Value| it.clone().into_array().get(results.len()).cloned();
                arguments.extend(columns.iter().map(|column| cell(column).unwrap_or_default()));
                Ok(Next::Call(Rule::PairwiseCall))
            }
            // `sort/call`
            Work::Sort(merge) => {
                if let Some(verdict) = result {
                    merge.decide(verdict.loose_number(host)? <= 0.0);
                }
                let Some(pair) = merge.pair() else {
                    return end(Value::Array(merge.source.clone()));
                };
                arguments.extend(pair.map(Value::clone));
                Ok(Next::Call(Rule::SortCall))
            }
            // `replace/call`
            Work::Replace { text, regex, done, replaced } => {
                let goes_on = result.is_none() || regex.flags.is_global;
                if let Some(piece) = result {
                    replaced.push(&piece.visible_key(host)?, host)?;
                }
                let Some(found) = goes_on.then(|| regex.resume(text, host)).transpose()?.flatten()
                else {
                    replaced.push(&text[*done..], host)?;
                    return end(Value::String(std::mem::take(replaced)));
                };
                // The function can move the expression's position back.
                let start = found.range.start;
                replaced.push(&text[start.min(*done)..start.max(*done)], host)?;
                *done = found.range.end;
                let mut groups = Array::default();
                add_pieces(
                    &mut groups,
                    text,
                    [Some(found.range)].into_iter().chain(found.groups),
                    host,
                )?;
                arguments.extend_from_slice(&groups);
                arguments.extend([start.into(), Value::String(text.clone())]);
                Ok(Next::Call(Rule::ReplaceCall))
            }
        }
    }

    /// The values that it holds, for the collector.
    pub(crate) fn holdings(&self) -> Vec<&[Value]> {
        let one = std::slice::from_ref;
        let mut held = match &self.work {
            Work::Done(value) => vec![one(value)],
            Work::Walk(walk) => vec![one(&walk.whole), one(&walk.gathered)],
            Work::Reduce { array, start, .. } => vec![array, one(start)],
            Work::Pairwise { columns, results, .. } => vec![&columns[..], results],
            Work::Sort(merge) => vec![&merge.source[..]],
            Work::Replace { .. } => vec![],
        };
        held.push(one(&self.function));
        held
    }
}

pub(super) fn walk(call: &mut Call<'_>) -> Fallible<Answer> {
    let walk = Walk::new(call)?;
    let work = match walk.gathered.is_collection() && call.get(1).is_null() {
        true => Work::Done(walk.gather_all(call.builtin, call.host)?),
        false => Work::Walk(walk),
    };
    Ok(Task::begin(call, work))
}

pub(super) fn reduce(call: &mut Call<'_>) -> Fallible<Answer> {
    let (array, has_start) = (call.array()?, call.count() == 3);
    if array.len() > usize::from(has_start) && !call.get(1).is_function() {
        return call.refuse(1, "a function");
    }
    let first = || array.first().cloned().unwrap_or(Value::Number(0.0));
    let start = if has_start { call.take(2) } else { first() };
    Ok(Task::begin(call, Work::Reduce { array, next: usize::from(!has_start), start }))
}

pub(super) fn pairwise(call: &mut Call<'_>) -> Fallible<Answer> {
    if call.get(0).size() < 2.0 {
        return call.refuse(0, "an array of at least two arrays");
    } else if !call.get(1).is_function() {
        return call.refuse(1, "a function");
    }
    let columns = call.array()?;
    let rows = columns.iter().map(|it| it.clone().into_array().len()).max().unwrap_or(0);
    Ok(Task::begin(call, Work::Pairwise { columns, rows, results: Array::default() }))
}

pub(super) fn sort(call: &mut Call<'_>) -> Answer {
    let work = match call.take(0) {
        Value::Array(array) => Work::Sort(Merge::new(array)),
        other => Work::Done(other),
    };
    Task::begin(call, work)
}

pub(super) fn replace(call: &mut Call<'_>) -> Fallible<Answer> {
    Quirk::TextAsPattern.note_if(|| {
        let is_special = |unit: &u16| r"\^$.|?*+()[{".contains(character(*unit));
        !matches!(call.get(1), Value::Regex(_)) && call.text(1).iter().any(is_special)
    });
    let (text, regex) = (call.text(0), regex(&call.take(1), call.patterns)?);
    regex.note_position();
    Ok(Task::begin(call, Work::Replace { text, regex, done: 0, replaced: Text::default() }))
}
