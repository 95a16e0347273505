//! The domain `math`.

use lockstep_kernel::note::{self, Open, Variation};

use super::Call;
use super::bytes::Encoding;
use super::digest::{self, Algorithm};
use crate::builtin::Builtin;
use crate::rule::{Fallible, Rule};
use crate::value::{Value, number};

/// `library/math`
pub(super) fn apply(call: &Call<'_>) -> Fallible<Value> {
    let loose = |index| call.get(index).loose_number(call.host);
    Ok(Value::Number(match call.builtin {
        Builtin::MathAbs => loose(0)?.abs(),
        Builtin::MathInt => loose(0)?.trunc(),
        Builtin::MathCeiling => to_places(f64::ceil, loose(0)?, loose(1)?),
        Builtin::MathFloor => to_places(f64::floor, loose(0)?, loose(1)?),
        Builtin::MathRound => to_places(half_up, loose(0)?, loose(1)?),
        Builtin::MathBase64Encode => return base64_encode(call),
        Builtin::MathBase64Decode => return base64_decode(call),
        Builtin::MathHash => return hash(call, None, 1),
        Builtin::MathHmac => match call.get(1) {
            Value::String(key) => return hash(call, Some(&Encoding::Utf8.read(key)), 2),
            _ => return call.refuse(1, "a string as its key"),
        },
        _ => return Ok(algorithms()),
    }))
}

/// Any build of Node has the common ones.
fn algorithms() -> Value {
    let is_usual = note::vary(Open::Other("which hash algorithms there are")) == Variation::Usual;
    let offered = digest::offered().filter(|it| is_usual || it.parse::<Algorithm>().is_ok());
    offered.map(Value::from).collect()
}

/// The nearest whole number, or the greater of two.
pub(super) fn half_up(number: f64) -> f64 {
    if number - number.floor() < 0.5 { number.floor() } else { number.ceil() }
}

fn to_places(round: fn(f64) -> f64, number: f64, places: f64) -> f64 {
    const MOST_PLACES: f64 = 292.0;
    if places.abs() >= 1.0 && number.is_finite() {
        let places = places.trunc().min(MOST_PLACES);
        shifted(round(shifted(number, places)), -places)
    } else {
        round(number)
    }
}

/// Moves the point of a number's decimal form, which multiplying would not do exactly.
fn shifted(number: f64, places: f64) -> f64 {
    let read = |text: &str| number::read(&Vec::from_iter(text.encode_utf16()));
    let written = number::decimal(number);
    let (digits, exponent) = written.split_once('e').unwrap_or((&written, "0"));
    read(&format!("{digits}e{}", number::decimal(read(exponent) + places))).copysign(number)
}

fn base64_encode(call: &Call<'_>) -> Fallible<Value> {
    let encoding = match call.get(1) {
        Value::String(name) if !name.is_empty() => Encoding::named(name),
        _ => Some(Encoding::Utf8),
    };
    let Some(encoding) = encoding else { return call.refuse(1, "an encoding") };
    written(call, Encoding::Base64, &encoding.read(&call.text(0)))
}

fn base64_decode(call: &Call<'_>) -> Fallible<Value> {
    let bytes = Encoding::Base64.read(&call.text(0));
    let encoding = match call.get(1) {
        name if bytes.is_empty() || matches!(name, Value::Absent) => Some(Encoding::Utf8),
        name => Encoding::named(&name.key(call.host)?),
    };
    let Some(encoding) = encoding else { return call.refuse(1, "an encoding") };
    written(call, encoding, &bytes)
}

/// `message` is the position of that argument, which the encoding follows.
fn hash(call: &Call<'_>, key: Option<&[u8]>, message: usize) -> Fallible<Value> {
    let name = match call.get(0) {
        Value::String(name) if digest::offered().any(|it| name.is(it)) => name,
        _ => return call.refuse(0, "one of `math:hashAlgorithms`"),
    };
    let encoding = match call.get(message + 1) {
        Value::String(name) if name.is("base64") => Encoding::Base64,
        Value::String(name) if name.is("hex") => Encoding::Hex,
        other if !other.is_truthy() => Encoding::Hex,
        _ => return call.refuse(message + 1, "\"hex\" or \"base64\""),
    };
    let Some(algorithm) = Algorithm::named(name) else {
        return Rule::EngineUnsupported.fail(format!("Lockstep lacks the hash algorithm `{name}`"));
    };
    written(call, encoding, &algorithm.digest(key, &Encoding::Utf8.read(&call.text(message))))
}

fn written(call: &Call<'_>, encoding: Encoding, bytes: &[u8]) -> Fallible<Value> {
    call.host.reserve::<u16>(bytes.len())?;
    Ok(Value::String(encoding.write(bytes).into()))
}
