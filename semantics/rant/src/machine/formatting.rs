//! The builtins that read and set how white space and numbers print.

use std::rc::Rc;
use std::str::FromStr;

use super::Machine;
use crate::builtin::{Builtin, Formatting};
use crate::library::Arguments;
use crate::quirk::Quirk;
use crate::rule::Fallible;
use crate::value::numeral::NumberFormat;
use crate::value::output::{Format, Piece, Spacing};
use crate::value::{Value, World};

const OPTIONS: [Formatting; 10] = {
    use Formatting::*;
    [System, Alt, Precision, Padding, Upper, Endian, Sign, Infinity, GroupSep, DecimalSep]
};

/// An option's key in the map of `[num-fmt]`.
fn key(option: Formatting) -> &'static str {
    Builtin::Formatting(option).name().trim_start_matches("num-fmt-")
}

/// The option that a key of that map means.
pub(super) fn option_named(name: &str) -> Option<Formatting> {
    OPTIONS.into_iter().find(|it| name.eq_ignore_ascii_case(key(*it)))
}

impl Machine<'_> {
    /// `library/format`
    pub(super) fn formatting(
        &mut self,
        function: Formatting,
        arguments: Arguments<'_>,
    ) -> Fallible<Value> {
        if function == Formatting::Spacing {
            return self.spacing(arguments);
        }
        let depth = arguments.optional(1, Arguments::narrow)?.unwrap_or(0);
        // The frame around the top level is no sequence of the program.
        let position = self.waiting.len().checked_sub(depth).filter(|position| *position > 0);
        let frame = position.map(|position| self.waiting.get(position).unwrap_or(&self.frame));
        let mut format =
            frame.and_then(|frame| frame.format.as_deref()).cloned().unwrap_or_default();
        match (function, arguments.at(0)) {
            (Formatting::All, Value::Nothing) => {
                let entries =
                    OPTIONS.map(|option| (key(option).into(), get(&format.numbers, option)));
                return Ok(Value::Map(self.world.map(entries.into_iter().collect())));
            }
            // An unset precision reads as 1 here, and as -1 in the map.
            (Formatting::Precision, Value::Nothing)
                if frame.is_some() && format.numbers.precision.is_none() =>
            {
                Quirk::UnsetPrecision.note_if(|| true);
                return Ok(Value::Integer(1));
            }
            (option, Value::Nothing) => return Ok(get(&format.numbers, option)),
            (Formatting::All, _) => {
                let entries = self.world.entries(arguments.map(0)?).to_vec();
                if entries.is_empty() {
                    return Ok(Value::Nothing);
                }
                for (name, value) in entries {
                    if let Some(option) = option_named(&name) {
                        set(&self.world, &mut format.numbers, option, Arguments(&[value]))?;
                    }
                }
            }
            (option, _) => set(&self.world, &mut format.numbers, option, arguments)?,
        }
        position.into_iter().for_each(|position| self.reformat(position, format.clone()));
        Ok(Value::Nothing)
    }

    /// Gives a frame a format, and marks the change in its output.
    fn reformat(&mut self, position: usize, format: Format) {
        let mark = Piece::Format(format.numbers.clone().into());
        let mut frames: Vec<_> =
            self.waiting[position..].iter_mut().chain([&mut self.frame]).collect();
        let end = frames.get(1).map_or(self.pieces.len(), |inner| inner.pieces as usize);
        frames[0].format = Some(format.into());
        if let [.., last @ Piece::Format(_)] = &mut self.pieces[frames[0].pieces as usize..end] {
            *last = mark;
        } else {
            self.pieces.insert(end, mark);
            frames[1..].iter_mut().for_each(|inner| inner.pieces += 1);
        }
    }

    fn spacing(&mut self, arguments: Arguments<'_>) -> Fallible<Value> {
        let spacing = &mut Rc::make_mut(self.frame.format.get_or_insert_default()).spacing;
        match (arguments.optional(0, Arguments::mode)?, &*spacing) {
            (None, Spacing::Custom(value)) => return Ok(value.clone()),
            (None, mode) => return Ok(Value::word(mode.into())),
            (Some(Spacing::Custom(_)), _) => *spacing = Spacing::Custom(arguments.at(1).clone()),
            (Some(mode), _) => *spacing = mode,
        }
        Ok(Value::Nothing)
    }
}

fn get(format: &NumberFormat, option: Formatting) -> Value {
    match option {
        Formatting::System => Value::word(format.system.into()),
        Formatting::Alt => Value::Boolean(format.is_alternate),
        Formatting::Precision => Value::Integer(format.precision.map_or(-1, i64::from)),
        Formatting::Padding => Value::Integer(format.padding.into()),
        Formatting::Upper => Value::Boolean(format.is_upper),
        Formatting::Endian => Value::word(format.endian.into()),
        Formatting::Sign => Value::word(format.sign.into()),
        Formatting::Infinity => Value::word(format.infinity.into()),
        Formatting::GroupSep => Value::word(&format.group_separator),
        Formatting::DecimalSep => Value::word(&format.decimal_separator),
        Formatting::Spacing | Formatting::All => Value::Nothing,
    }
}

fn set(
    world: &World,
    format: &mut NumberFormat,
    option: Formatting,
    arguments: Arguments<'_>,
) -> Fallible<()> {
    let value = arguments.at(0);
    match option {
        Formatting::System => format.system = mode_or_default(arguments)?,
        Formatting::Alt => format.is_alternate = world.truth(value)?,
        Formatting::Precision => format.precision = arguments.narrow::<i16>(0)?.try_into().ok(),
        Formatting::Padding => format.padding = arguments.narrow(0)?,
        Formatting::Upper => format.is_upper = world.truth(value)?,
        Formatting::Endian => format.endian = arguments.mode(0)?,
        Formatting::Sign => format.sign = mode_or_default(arguments)?,
        Formatting::Infinity => format.infinity = mode_or_default(arguments)?,
        Formatting::GroupSep => format.group_separator = world.key(value)?,
        Formatting::DecimalSep => format.decimal_separator = world.key(value)?,
        Formatting::Spacing | Formatting::All => {}
    }
    Ok(())
}

fn mode_or_default<T: FromStr + Default>(arguments: Arguments<'_>) -> Fallible<T> {
    match arguments.at(0) {
        Value::String(name) if name.read().eq_ignore_ascii_case("default") => Ok(T::default()),
        _ => arguments.mode(0),
    }
}
