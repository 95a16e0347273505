//! `@while`, `@for` and `@each`. None of them opens a scope.

use std::cmp::Ordering;

use lockstep_kernel::{Side, TakeSide};

use super::Step;
use super::pending::{Count, Walk};
use super::state::{Frame, Machine};
use crate::deviation::{EACH_STRING, REAL_LOOP};
use crate::resolve::body::{Each, For, Reach, While};
use crate::rule::{Rule, Stop};
use crate::value::{Text, Value};

impl<'c> Machine<'c> {
    /// `while/test`
    #[inline]
    pub(super) fn while_test(&mut self, code: &'c While) -> Rule {
        self.await_value(code.condition, Frame::Condition(code), Rule::WhileTest)
    }

    /// `while/body`, `while/end`
    #[inline(always)]
    pub(super) fn while_tested(&mut self, code: &'c While, condition: &Value) -> Rule {
        if !condition.is_truthy() {
            return Rule::WhileEnd;
        }
        self.push(Frame::While(code));
        self.run(&code.body, Rule::WhileBody)
    }

    /// `for/start`, `for/real-start`, `for/real-refused`, `for/not-number`
    pub(super) fn for_start(&mut self, code: &'c For, bounds: &[Value]) -> Step {
        let [start, end] = bounds else { return Err(Stop::Stuck) };
        if let Some(other) = bounds.iter().find(|bound| bound.as_number().is_none()) {
            return Rule::ForNotNumber
                .fail(format!("`@for` counts between numbers, and {} is none", other.brief()));
        }
        let rule = match matches!(start, Value::Real(_)).then(|| self.take_side(&REAL_LOOP)) {
            None => Rule::ForStart,
            Some(Side::Manual) => Rule::ForRealStart,
            Some(Side::Shipped) => {
                return Rule::ForRealRefused.fail("`@for` cannot start from a real");
            }
        };
        let heading = if compare(start, end) == Some(Ordering::Greater) {
            Ordering::Greater
        } else {
            Ordering::Less
        };
        self.push(Frame::For(Box::new(Count {
            code,
            next: start.clone(),
            end: end.clone(),
            heading,
        })));
        Ok(rule)
    }

    /// `for/step`, `for/end`
    pub(super) fn for_next(&mut self, mut count: Box<Count<'c>>) -> Step {
        let code = count.code;
        let is_over = compare(&count.next, &count.end).is_some_and(|order| match order {
            Ordering::Equal => code.reach == Reach::To,
            _ => order != count.heading,
        });
        if is_over {
            return Ok(Rule::ForEnd);
        }
        self.bind(code.variable, count.next.clone())?;
        match &mut count.next {
            Value::Integer(next) => *next = next.wrapping_sub(count.heading as i64),
            Value::Real(next) => *next -= f64::from(count.heading as i8),
            _ => return Err(Stop::Stuck),
        }
        self.push(Frame::For(count));
        Ok(self.run(&code.body, Rule::ForStep))
    }

    /// `each/start`, `each/not-collection`
    pub(super) fn each_start(&mut self, code: &'c Each, collection: Value) -> Step {
        if !matches!(collection, Value::List(_) | Value::Dictionary(_) | Value::String(_)) {
            return Rule::EachNotCollection
                .fail(format!("`@each` cannot go through {}", collection.brief()));
        }
        self.push(Frame::Each(Box::new(Walk { code, collection, count: 0, offset: 0 })));
        Ok(Rule::EachStart)
    }

    /// `each/item`, `each/end`
    pub(super) fn each_next(&mut self, mut walk: Box<Walk<'c>>) -> Step {
        let index = Value::Integer(walk.count as i64);
        let next = match &walk.collection {
            Value::List(items) => {
                items.get(walk.count).map(|item| (index, item.clone(), Rule::EachItem))
            }
            Value::Dictionary(entries) => entries
                .get_index(walk.count)
                .map(|(key, item)| (key.clone().into(), item.clone(), Rule::EachItem)),
            Value::String(text) => {
                self.next_in_string(text, &mut walk.offset).map(|(item, rule)| (index, item, rule))
            }
            _ => return Err(Stop::Stuck),
        };
        let (code, Some((key, item, rule))) = (walk.code, next) else { return Ok(Rule::EachEnd) };
        if let Some(variable) = code.key {
            self.bind(variable, key)?;
        }
        self.bind(code.item, item)?;
        walk.count += 1;
        self.push(Frame::Each(walk));
        Ok(self.run(&code.body, rule))
    }

    /// `each/character`, `each/code-unit`
    fn next_in_string(&mut self, text: &Text, offset: &mut usize) -> Option<(Value, Rule)> {
        let character = text.character_at(*offset)?;
        let (length, item, rule) = match self.take_side(&EACH_STRING) {
            Side::Manual => {
                (character.len(), Text::from(character.to_vec()).into(), Rule::EachCharacter)
            }
            Side::Shipped => (1, i64::from(*character.first()?).into(), Rule::EachCodeUnit),
        };
        *offset += length;
        Some((item, rule))
    }
}

fn compare(a: &Value, b: &Value) -> Option<Ordering> {
    match (a, b) {
        (Value::Integer(a), Value::Integer(b)) => Some(a.cmp(b)),
        _ => a.as_number()?.partial_cmp(&b.as_number()?),
    }
}
