//! `builtin:type-conversion`

use super::builtin::{Arguments, Builtin, Intrinsic, Kind, Parameter, intrinsic, pure, takes};
use super::string::in_units;
use crate::quirk::Quirk;
use crate::rule::{Fallible, Rule};
use crate::value::{Entries, Text, Value};

const VALUE: &[Parameter] = &[takes("value", Kind::Any)];

pub(super) const BUILTINS: &[Builtin] = &[
    pure("to-bool", VALUE, Rule::ConvertBoolean, |given| Ok(given.any().is_truthy().into())),
    pure("to-real", VALUE, Rule::ConvertReal, to_real),
    pure("to-integer", VALUE, Rule::ConvertInteger, to_integer),
    intrinsic("to-string", VALUE, Intrinsic::ToString),
    pure("dictionary.to-list", &[takes("dict", Kind::Dictionary)], Rule::ConvertList, pairs),
    pure("string.to-list", &[takes("str", Kind::String)], Rule::ConvertList, units),
    pure("list.to-dictionary", &[takes("list", Kind::List)], Rule::ConvertDictionary, from_pairs),
];

fn to_real(given: &mut Arguments) -> Fallible<Value> {
    let value = given.any();
    let real = value.as_number().or_else(|| parse_real(&value.as_text()?.to_string()));
    real.map(Value::Real).ok_or_else(|| given.undefined(format!("{} is no number", value.brief())))
}

/// Commas may stand anywhere after the first digit and before the point.
pub(crate) fn parse_real(text: &str) -> Option<f64> {
    let text = trimmed(text);
    if matches!(text, "NaN" | "Infinity" | "-Infinity") {
        return text.parse().ok();
    }
    let (whole, rest) = text.split_at(text.find(['.', 'e', 'E']).unwrap_or(text.len()));
    let is_plain = !whole.trim_start_matches(['+', '-']).starts_with(',');
    let real: f64 = (whole.replace(',', "") + rest).parse().ok()?;
    Quirk::GroupSeparators.note_if(|| is_plain && whole.contains(','));
    (is_plain && real.is_finite()).then_some(real + 0.0)
}

fn to_integer(given: &mut Arguments) -> Fallible<Value> {
    let value = given.any();
    let integer = match &value {
        Value::Integer(integer) => Some(*integer),
        Value::Real(real) if real.abs() < 2f64.powi(63) => Some(*real as i64),
        // Out of range, the game's processor gives the lowest integer.
        Value::Real(real) => {
            Quirk::LowestInteger.note_if(|| *real != i64::MIN as f64);
            Some(i64::MIN)
        }
        Value::String(text) => parse_integer(&text.to_string()),
        _ => None,
    };
    integer
        .map(Value::Integer)
        .ok_or_else(|| given.undefined(format!("{} is no integer", value.brief())))
}

/// A sign and digits, with white space around.
pub(crate) fn parse_integer(text: &str) -> Option<i64> {
    trimmed(text).parse().ok()
}

fn trimmed(text: &str) -> &str {
    text.trim_matches(|c| matches!(c, ' ' | '\t'..='\r'))
}

fn pairs(given: &mut Arguments) -> Fallible<Value> {
    let pair = |(key, value): (&Text, &Value)| Value::from(vec![key.clone().into(), value.clone()]);
    Ok(given.dictionary()?.iter().map(pair).collect::<Vec<_>>().into())
}

fn units(given: &mut Arguments) -> Fallible<Value> {
    let text = in_units(given)?;
    // Each item is a value and a small buffer of its own.
    given.reserve(text.len() * 6)?;
    Ok(text.units().iter().map(|unit| Text::from(vec![*unit]).into()).collect::<Vec<_>>().into())
}

fn from_pairs(given: &mut Arguments) -> Fallible<Value> {
    let list = given.list()?;
    let entry = |pair: &Value| match pair.as_list().map(|pair| pair.as_slice()) {
        Some([Value::String(key), value]) => Ok((key.clone(), value.clone())),
        _ => Err(given.undefined(format!("{} is not a key and a value", pair.brief()))),
    };
    Ok(list.iter().map(entry).collect::<Result<Entries, _>>()?.into())
}
