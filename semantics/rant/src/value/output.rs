//! What a sequence has printed, and the value that this amounts to.

use std::rc::Rc;

use lockstep_kernel::{Side, Text};

use super::numeral::NumberFormat;
use super::{Value, World};
use crate::rule::{Fallible, Rule};

#[derive(Clone, Debug)]
pub(crate) enum Piece {
    /// Never nothing.
    Value(Value),
    Fragment(Text),
    Space(Text),
    /// How the numbers after it are spelt, if the output is text.
    Format(Rc<NumberFormat>),
}

/// How a sequence prints. It begins with that of the sequence around it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Format {
    pub(crate) spacing: Spacing,
    pub(crate) numbers: NumberFormat,
}

/// What white space prints.
#[derive(Clone, Debug, Default, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Spacing {
    #[default]
    Default,
    IgnoreAll,
    Verbatim,
    Custom(Value),
}

impl Piece {
    pub(crate) fn value(&self) -> Option<&Value> {
        match self {
            Self::Value(value) => Some(value),
            _ => None,
        }
    }
}

/// The `output/` rule for these pieces.
#[inline]
pub(crate) fn manner(pieces: &[Piece]) -> Rule {
    let (first, rest) = match pieces {
        [] | [Piece::Format(_)] => return Rule::OutputNothing,
        [_] => return Rule::OutputSingle,
        [first, rest @ ..] => (first, rest),
    };
    let mut solid = rest.iter().filter(|piece| !matches!(piece, Piece::Space(_))).map(Piece::value);
    let is_wordy = |piece: &Piece| {
        matches!(piece, Piece::Fragment(_) | Piece::Space(_) | Piece::Value(Value::String(_)))
    };
    let is_collection = match first {
        Piece::Value(Value::List(_) | Value::Tuple(_)) => {
            solid.all(|value| matches!(value, Some(Value::List(_) | Value::Tuple(_))))
        }
        Piece::Value(Value::Map(_)) => solid.all(|value| matches!(value, Some(Value::Map(_)))),
        Piece::Fragment(_) => false,
        _ if rest.iter().any(is_wordy) => false,
        _ => return Rule::OutputSum,
    };
    if is_collection { Rule::OutputCollection } else { Rule::OutputText }
}

impl World {
    /// `output/nothing`, `output/single`, `output/text`, `output/sum`, `output/collection`
    #[inline]
    pub(crate) fn fold(&mut self, pieces: &[Piece]) -> Fallible<(Value, Rule)> {
        let (rule, mut values) = (manner(pieces), pieces.iter().filter_map(Piece::value));
        let value = match (rule, pieces) {
            (_, [Piece::Fragment(text) | Piece::Space(text)]) => Value::String(text.clone()),
            (Rule::OutputCollection, _) => self.merge(values)?,
            (Rule::OutputText, _) => self.write_out(pieces)?,
            _ => values.try_fold(Value::Nothing, |sum, value| self.add(&sum, value))?,
        };
        Ok((value, rule))
    }

    fn write_out(&mut self, pieces: &[Piece]) -> Fallible<Value> {
        // A string at the front grows in place, so that appending to a variable takes linear time.
        let (front, pieces) = match pieces {
            [Piece::Value(front @ Value::String(_)), rest @ ..] => (Some(front), rest),
            _ => (None, pieces),
        };
        let (mut text, mut format) = (String::new(), &NumberFormat::default());
        for piece in pieces {
            match piece {
                Piece::Fragment(part) | Piece::Space(part) | Piece::Value(Value::String(part)) => {
                    text += &part.read()
                }
                Piece::Value(number @ (Value::Integer(_) | Value::Float(_))) => {
                    text += &self.spell(number, format, Side::Manual)?
                }
                Piece::Value(other) => text += &self.show(other)?,
                Piece::Format(new) => format = new,
            }
            self.reserve_text(text.len())?;
        }
        let text = self.string(text);
        front.map_or(Ok(text.clone()), |front| self.concatenate(front, &text))
    }

    pub(crate) fn spell(
        &self,
        number: &Value,
        format: &NumberFormat,
        side: Side,
    ) -> Fallible<String> {
        self.reserve_text(format.longest(number))?;
        Ok(format.spell(number, side))
    }
}
