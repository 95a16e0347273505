//! `Num`.

use std::f64::consts::{PI, TAU};

use lockstep_kernel::note::{self, Open, Variation};

use super::{Builtins, Call, compute, object};
use crate::heap::{Object, Range};
use crate::quirk::Quirk;
use crate::rule::Fallible;
use crate::rule::Rule::{
    ArgumentValue, NumArithmetic, NumBitwise, NumClassify, NumCompare, NumConstant, NumFromString,
    NumMath, NumRound, NumToString, RangeNew,
};
use crate::text::decimal;
use crate::value::Value;

const MAX_SAFE_INTEGER: f64 = ((1_u64 << f64::MANTISSA_DIGITS) - 1) as f64;

pub(super) static NUM: Builtins = Builtins {
    class: "Num",
    methods: &[
        compute("+(_)", NumArithmetic, |it| infix(it, |a, b| a + b)),
        compute("-(_)", NumArithmetic, |it| infix(it, |a, b| a - b)),
        compute("*(_)", NumArithmetic, |it| infix(it, |a, b| a * b)),
        compute("/(_)", NumArithmetic, |it| infix(it, |a, b| a / b)),
        compute("%(_)", NumArithmetic, |it| infix(it, |a, b| a % b)),
        compute("-", NumArithmetic, |it| unary(it, |a| -a)),
        compute("<(_)", NumCompare, |it| infix(it, |a, b| a < b)),
        compute(">(_)", NumCompare, |it| infix(it, |a, b| a > b)),
        compute("<=(_)", NumCompare, |it| infix(it, |a, b| a <= b)),
        compute(">=(_)", NumCompare, |it| infix(it, |a, b| a >= b)),
        compute("==(_)", NumCompare, |it| Ok(equals(it).into())),
        compute("!=(_)", NumCompare, |it| Ok((!equals(it)).into())),
        compute("min(_)", NumCompare, |it| extreme(it, |a, b| a <= b)),
        compute("max(_)", NumCompare, |it| extreme(it, |a, b| a > b)),
        compute("clamp(_,_)", NumCompare, clamp),
        compute("&(_)", NumBitwise, |it| bitwise(it, |a, b| a & b)),
        compute("|(_)", NumBitwise, |it| bitwise(it, |a, b| a | b)),
        compute("^(_)", NumBitwise, |it| bitwise(it, |a, b| a ^ b)),
        compute("<<(_)", NumBitwise, |it| bitwise(it, u32::wrapping_shl)),
        compute(">>(_)", NumBitwise, |it| bitwise(it, u32::wrapping_shr)),
        compute("~", NumBitwise, |it| unary(it, |a| f64::from(!bits(a)))),
        compute("ceil", NumRound, |it| unary(it, f64::ceil)),
        compute("floor", NumRound, |it| unary(it, f64::floor)),
        compute("round", NumRound, |it| unary(it, f64::round)),
        compute("truncate", NumRound, |it| unary(it, f64::trunc)),
        compute("fraction", NumRound, |it| unary(it, fraction)),
        compute("abs", NumMath, |it| unary(it, f64::abs)),
        compute("sqrt", NumMath, |it| unary(it, f64::sqrt)),
        compute("cbrt", NumMath, |it| unary(it, cube_root)),
        compute("exp", NumMath, |it| unary(it, f64::exp)),
        compute("log", NumMath, |it| unary(it, f64::ln)),
        compute("log2", NumMath, |it| unary(it, f64::log2)),
        compute("sin", NumMath, |it| unary(it, f64::sin)),
        compute("cos", NumMath, |it| unary(it, f64::cos)),
        compute("tan", NumMath, |it| unary(it, f64::tan)),
        compute("asin", NumMath, |it| unary(it, f64::asin)),
        compute("acos", NumMath, |it| unary(it, f64::acos)),
        compute("atan", NumMath, |it| unary(it, f64::atan)),
        compute("atan(_)", NumMath, |it| binary(it, "x value", f64::atan2)),
        compute("pow(_)", NumMath, |it| binary(it, "Power value", f64::powf)),
        compute("isNan", NumClassify, |it| unary(it, f64::is_nan)),
        compute("isInfinity", NumClassify, |it| unary(it, f64::is_infinite)),
        compute("isInteger", NumClassify, |it| unary(it, |a| a.fract() == 0.0)),
        compute("sign", NumClassify, |it| unary(it, |a| f64::from(a > 0.0) - f64::from(a < 0.0))),
        compute("toString", NumToString, object::to_string),
        compute("..(_)", RangeNew, |it| range(it, true)),
        compute("...(_)", RangeNew, |it| range(it, false)),
    ],
    statics: &[
        compute("fromString(_)", NumFromString, from_string),
        compute("infinity", NumConstant, |_| Ok(f64::INFINITY.into())),
        compute("nan", NumConstant, |_| Ok(f64::NAN.into())),
        compute("pi", NumConstant, |_| Ok(PI.into())),
        compute("tau", NumConstant, |_| Ok(TAU.into())),
        compute("largest", NumConstant, |_| Ok(f64::MAX.into())),
        compute("smallest", NumConstant, |_| Ok(f64::MIN_POSITIVE.into())),
        compute("maxSafeInteger", NumConstant, |_| Ok(MAX_SAFE_INTEGER.into())),
        compute("minSafeInteger", NumConstant, |_| Ok((-MAX_SAFE_INTEGER).into())),
    ],
};

fn unary<T: Into<Value>>(call: &Call<'_>, apply: impl FnOnce(f64) -> T) -> Fallible<Value> {
    Ok(apply(call.receiver_num()?).into())
}

#[inline]
fn binary<T: Into<Value>>(
    call: &Call<'_>,
    what: &str,
    apply: impl FnOnce(f64, f64) -> T,
) -> Fallible<Value> {
    Ok(apply(call.receiver_num()?, call.num(1, what)?).into())
}

#[inline]
fn infix<T: Into<Value>>(call: &Call<'_>, apply: impl FnOnce(f64, f64) -> T) -> Fallible<Value> {
    binary(call, "Right operand", apply)
}

fn bitwise(call: &Call<'_>, apply: impl FnOnce(u32, u32) -> u32) -> Fallible<Value> {
    infix(call, |a, b| f64::from(apply(bits(a), bits(b))))
}

/// The low 32 bits of the integer part; none if that needs more than 63.
fn bits(number: f64) -> u32 {
    if number.abs() < i64::MAX as f64 { number as i64 as u32 } else { 0 }
}

fn equals(call: &Call<'_>) -> bool {
    matches!(call.values, [Value::Num(a), Value::Num(b)] if a == b)
}

fn extreme(call: &Call<'_>, is_first: impl FnOnce(f64, f64) -> bool) -> Fallible<Value> {
    binary(call, "Other value", |a, b| {
        Quirk::ExtremeOfNan.note_if(|| a.is_nan() != b.is_nan());
        if is_first(a, b) { a } else { b }
    })
}

/// Libraries differ in its last bit, even for a whole cube.
fn cube_root(number: f64) -> f64 {
    let root = number.cbrt();
    match note::vary(Open::Other("the last digit of a cube root")) {
        Variation::Low if root.is_normal() => root.next_down(),
        Variation::High if root.is_normal() => root.next_up(),
        _ => root,
    }
}

fn fraction(number: f64) -> f64 {
    Quirk::FractionOfInfinity.note_if(|| number.is_infinite());
    if number.is_infinite() { 0.0 } else { number.fract() }.copysign(number)
}

fn clamp(call: &mut Call<'_>) -> Fallible<Value> {
    let (least, most) = (call.num(1, "Min value")?, call.num(2, "Max value")?);
    unary(call, |number| match number {
        _ if number < least => least,
        _ if number > most => most,
        _ => number,
    })
}

fn range(call: &mut Call<'_>, is_inclusive: bool) -> Fallible<Value> {
    let (from, to) = (call.receiver_num()?, call.num(1, "Right hand side of range")?);
    Ok(call.heap.add(Object::Range(Range { from, to, is_inclusive })))
}

fn from_string(call: &mut Call<'_>) -> Fallible<Value> {
    let text = call.string(1, "Argument")?;
    let parsed = decimal::parse(text);
    Quirk::Strtod.note_if(|| {
        let decimal = str::from_utf8(text).ok().and_then(|it| it.trim().parse::<f64>().ok());
        match parsed {
            Ok(number) => number.is_some() && !decimal.is_some_and(f64::is_finite),
            Err(_) => !decimal.is_some_and(f64::is_infinite),
        }
    });
    match parsed {
        Ok(number) => Ok(number.map_or(Value::Null, Value::Num)),
        Err(decimal::OutOfRange) => ArgumentValue.fail("Number literal is too large."),
    }
}
