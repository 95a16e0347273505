//! Expressions that evaluate all their operands, and the literals and lookups among them.

use super::{Control, Frame, Machine, Step};
use crate::library::path;
use crate::resolve::body::{Flags, Form, Id, TextId};
use crate::rule::{Fallible, Rule};
use crate::value::{Text, Value};

impl<'db> Machine<'db> {
    /// `operand/first`
    #[inline(always)]
    pub(super) fn first_operand(&mut self, at: Id, form: &'db Form, operands: &'db [Id]) -> Step {
        let Some(&first) = operands.first() else { return self.build(form, 0) };
        self.descend(Rule::OperandFirst, first, Frame::Operands { at, form, operands, next: 1 })
    }

    /// `operand/next`, or the rule of `form` once its operands are `done`.
    #[inline(always)]
    pub(super) fn next_operand(&mut self, form: &'db Form, operands: &[Id], done: usize) -> Step {
        let Some(&next) = operands.get(done) else {
            self.continuation.pop();
            return match form {
                Form::Infix(operator) => self.infix(*operator),
                Form::Call(names) if names.is_empty() => self.apply(done - 1),
                _ => self.build(form, done),
            };
        };
        if done == 1
            && matches!(form, Form::Call(_))
            && !self.stack[self.stack.len() - 1].is_function()
        {
            return self.doubt_callee(&operands[1..]);
        }
        self.go(Rule::OperandNext, Control::Evaluate(next))
    }

    fn build(&mut self, form: &Form, count: usize) -> Step {
        let start = self.stack.len() - count;
        let (rule, value) = match form {
            Form::Infix(operator) => return self.infix(*operator),
            Form::Call(names) => return self.name_arguments(names, count - 1),
            Form::Command(command) => return self.command(command, count),
            Form::Minus => return self.negate(),
            Form::Plus => (Rule::OperatorSign, self.pop()?),
            Form::Not => (Rule::OperatorNot, (!self.pop()?.is_truthy()).into()),
            Form::Array => (Rule::LiteralArray, self.stack.drain(start..).collect()),
            Form::Map(keys) => {
                let texts = &self.units[self.environment.unit].texts;
                let keys = keys.iter().map(|key| texts[key.0 as usize].clone());
                (Rule::LiteralMap, Value::Map(keys.zip(self.stack.drain(start..)).collect()))
            }
            Form::Chevron => {
                let mut parts = self.stack.drain(start..).map(Value::into_text);
                let mut joined = parts.next().unwrap_or_default();
                parts.try_for_each(|part| joined.push(&part, &self.host))?;
                (Rule::LiteralChevron, Value::String(joined))
            }
            Form::Path => {
                let keys = path::keys(&self.pop()?);
                (Rule::LookupPath, path::get(&self.pop()?, &keys))
            }
            Form::Index => (Rule::LookupIndex, self.index()?),
            Form::Property(key) => match (self.pop()?, self.text(*key)) {
                (Value::Absent | Value::Null, key) => {
                    return Rule::LookupPropertyOfNull
                        .fail(format!("null has no property `{key}`"));
                }
                (whole, key) => (Rule::LookupProperty, whole.property(&key)),
            },
        };
        self.give(rule, value)
    }

    /// `lookup/index`
    fn index(&mut self) -> Fallible<Value> {
        Ok(match (self.pop()?, self.pop()?) {
            // The usual case, without the detour through text.
            (Value::Number(index @ 0.0..), Value::Array(array)) if index.fract() == 0.0 => {
                let element = array.get(index as usize).filter(|it| !matches!(it, Value::Absent));
                element.cloned().unwrap_or(Value::Null)
            }
            (key, whole) => path::get(&whole, &[key.text()]),
        })
    }

    /// `literal/regex`
    pub(super) fn regex(&mut self, pattern: TextId, flags: Flags) -> Step {
        let regex = self.patterns.regex(self.text(pattern), flags)?;
        self.give(Rule::LiteralRegex, Value::Regex(regex))
    }

    pub(super) fn text(&self, id: TextId) -> Text {
        self.unit().texts[id.0 as usize].clone()
    }
}
