//! Filling templates. A hole is `@` and a letter; a small letter stands where an operation would
//! need parentheses.

use super::templates::{self, Templates};
use super::{Type, Writer};

pub(super) struct Written {
    pub(super) text: String,
    is_operation: bool,
}

impl Writer<'_> {
    pub(super) fn one_of(&mut self, templates: &[&str], depth: usize) -> String {
        let template = self.choices.pick(templates);
        self.fill(template, depth)
    }

    pub(super) fn fill(&mut self, template: &str, depth: usize) -> String {
        let mut pieces = template.split('@');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let mut rest = piece.chars();
            text.extend(rest.next().map(|hole| self.hole(hole, depth)));
            text += rest.as_str();
        }
        text
    }

    fn hole(&mut self, hole: char, depth: usize) -> String {
        let of = match hole.to_ascii_lowercase() {
            'n' => Type::Number,
            's' => Type::String,
            'b' => Type::Boolean,
            'a' => Type::Array,
            'm' => Type::Map,
            'r' => Type::Regex,
            'x' => Type::Any,
            'f' => Type::Function(1),
            'g' => Type::Function(2),
            't' => return self.function(2, Type::Boolean, depth),
            'u' => return self.function(2, Type::Any, depth),
            word => return self.one_of(templates::words(word), 0),
        };
        match self.expression(of, depth) {
            Written { text, is_operation: true } if hole.is_lowercase() => format!("({text})"),
            written => written.text,
        }
    }

    pub(super) fn expression(&mut self, of: Type, depth: usize) -> Written {
        let operand = |text| Written { text, is_operation: false };
        if self.choices.percent(if depth == 0 { 50 } else { 15 })
            && let Some((name, _)) = self.variable(|it| it == of)
        {
            return operand(name);
        }
        let inner = depth.saturating_sub(1);
        let Templates { literals, operands, operations } = match of {
            Type::Number => templates::NUMBERS,
            Type::String => templates::STRINGS,
            Type::Boolean => templates::BOOLEANS,
            Type::Array => templates::ARRAYS,
            Type::Map => templates::MAPS,
            Type::Regex => templates::REGEXES,
            Type::Any => templates::ANYTHING,
            Type::Function(arity) => return operand(self.function(arity, Type::Number, inner)),
        };
        let compound = |templates: &[&str]| if depth == 0 { 0 } else { templates.len() as u32 };
        let calls = if of == Type::Number { compound(operands) } else { 0 };
        match self.choices.weighted(&[6, compound(operands), 2 * compound(operations), calls]) {
            1 => operand(self.one_of(operands, inner)),
            2 => Written { text: self.one_of(operations, inner), is_operation: true },
            3 if let Some(call) = self.call(inner) => operand(call),
            _ => operand(self.one_of(literals, 0)),
        }
    }
}
