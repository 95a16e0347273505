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

impl World {
    /// `output/nothing`, `output/single`, `output/text`, `output/sum`, `output/collection`
    #[inline]
    pub(crate) fn fold(&mut self, pieces: &[Piece]) -> Fallible<(Value, Rule)> {
        match pieces {
            [] | [Piece::Format(_)] => Ok((Value::Nothing, Rule::OutputNothing)),
            [Piece::Value(value)] => Ok((value.clone(), Rule::OutputSingle)),
            [Piece::Fragment(text) | Piece::Space(text)] => {
                Ok((Value::String(text.clone()), Rule::OutputSingle))
            }
            [first, rest @ ..] => self.fold_several(first, rest, pieces),
        }
    }

    fn fold_several(
        &mut self,
        first: &Piece,
        rest: &[Piece],
        all: &[Piece],
    ) -> Fallible<(Value, Rule)> {
        let mut solid =
            rest.iter().filter(|piece| !matches!(piece, Piece::Space(_))).map(Piece::value);
        let is_wordy = |piece: &Piece| {
            matches!(piece, Piece::Fragment(_) | Piece::Space(_) | Piece::Value(Value::String(_)))
        };
        let mut values = all.iter().filter_map(Piece::value);
        let is_collection = match first {
            Piece::Value(Value::List(_) | Value::Tuple(_)) => {
                solid.all(|value| matches!(value, Some(Value::List(_) | Value::Tuple(_))))
            }
            Piece::Value(Value::Map(_)) => solid.all(|value| matches!(value, Some(Value::Map(_)))),
            Piece::Fragment(_) => false,
            _ if rest.iter().any(is_wordy) => false,
            _ => {
                let sum = values.try_fold(Value::Nothing, |sum, value| self.add(&sum, value))?;
                return Ok((sum, Rule::OutputSum));
            }
        };
        Ok(match is_collection {
            true => (self.merge(values)?, Rule::OutputCollection),
            false => (self.write_out(all)?, Rule::OutputText),
        })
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
                    text += &self.spell(number, format)?
                }
                Piece::Value(other) => text += &self.show(other)?,
                Piece::Format(new) => format = new,
            }
            self.reserve_text(text.len())?;
        }
        let text = self.string(text);
        front.map_or(Ok(text.clone()), |front| self.concatenate(front, &text))
    }

    /// `numeral/standard`, `numeral/misspelt`
    fn spell(&mut self, number: &Value, format: &NumberFormat) -> Fallible<String> {
        self.reserve_text(format.longest(number))?;
        let shipped = format.spell(number, Side::Shipped);
        let manual = format.is_disputed().then(|| format.spell(number, Side::Manual));
        let manual = manual.filter(|manual| {
            *manual != shipped
                && self.decide(Rule::NumeralStandard, Rule::NumeralMisspelt) == Side::Manual
        });
        Ok(manual.unwrap_or(shipped))
    }
}
