//! `builtin:math`. Every argument must be a real: an integer is refused.

use std::f64::consts;

use lockstep_kernel::note::{self, Open};

use super::builtin::Kind::{List, Positionals, Real};
use super::builtin::{Arguments, Builtin, Parameter, pure, rest, takes};
use crate::quirk::Quirk;
use crate::rule::Fallible;
use crate::rule::Rule::{self, *};
use crate::value::Value;

pub(super) const CONSTANTS: &[(&str, f64)] =
    &[("E", consts::E), ("PI", consts::PI), ("TAU", consts::TAU)];

const A: Parameter = takes("a", Real);
const X: Parameter = takes("x", Real);
const REALS: &[Parameter] = &[rest(Positionals)];
const LIST: &[Parameter] = &[takes("list", List)];

macro_rules! unary {
    ($name:literal, $parameter:expr, $rule:expr, $function:expr) => {
        pure($name, &[$parameter], $rule, |given| Ok($function(given.real()?).into()))
    };
}

pub(super) const BUILTINS: &[Builtin] = &[
    unary!("square-root", takes("value", Real), MathPower, f64::sqrt),
    unary!("cube-root", takes("value", Real), MathPower, cube_root),
    pure("pow", &[X, takes("y", Real)], MathPower, |given| {
        Ok(given.real()?.powf(given.real()?).into())
    }),
    unary!("ln", A, MathLogarithm, f64::ln),
    unary!("log10", A, MathLogarithm, f64::log10),
    pure("log", &[A, takes("base", Real)], MathLogarithm, logarithm),
    unary!("ceiling", A, MathRound, f64::ceil),
    unary!("floor", A, MathRound, f64::floor),
    unary!("round", X, MathRound, f64::round),
    unary!("abs", A, MathSign, f64::abs),
    pure("sign", &[X], MathSign, sign),
    pure("max", REALS, MathExtreme, maximum),
    pure("min", REALS, MathExtreme, minimum),
    pure("list.max", LIST, MathExtreme, maximum),
    pure("list.min", LIST, MathExtreme, minimum),
    unary!("sin", A, MathTrigonometry, sine),
    unary!("cos", A, MathTrigonometry, cosine),
    unary!("tan", A, MathTrigonometry, tangent),
    unary!("sinh", A, MathTrigonometry, f64::sinh),
    unary!("cosh", A, MathTrigonometry, f64::cosh),
    unary!("tanh", A, MathTrigonometry, f64::tanh),
    unary!("asin", A, MathTrigonometry, f64::asin),
    unary!("acos", A, MathTrigonometry, f64::acos),
    unary!("atan", A, MathTrigonometry, f64::atan),
    pure("atan2", &[X.or("y"), takes("y", Real).or("x")], MathTrigonometry, |given| {
        Ok(given.real()?.atan2(given.real()?).into())
    }),
    pure("interpolate", &[A, takes("b", Real), takes("t", Real)], Rule::MathInterpolate, |given| {
        let (a, b, t) = (given.real()?, given.real()?, given.real()?);
        Ok(((1.0 - t) * a + t * b).into())
    }),
    pure("normalize", REALS, MathNormalize, normalize),
    pure("list.normalize", &[takes("vector", List)], MathNormalize, normalize),
];

fn sine(angle: f64) -> f64 {
    note_reduction(angle, angle.sin());
    angle.sin()
}

fn cosine(angle: f64) -> f64 {
    note_reduction(angle, angle.cos());
    angle.cos()
}

fn tangent(angle: f64) -> f64 {
    note_reduction(angle, angle.sin() * angle.cos());
    angle.tan()
}

/// Platforms take whole turns off an angle with more or fewer digits of π. That shows where a sine or
/// cosine is tiny beside its angle.
fn note_reduction(angle: f64, result: f64) {
    note::depends_on(Open::Other("how exactly an angle is reduced"), || {
        result.abs() < angle.abs() * 1e-6
    });
}

fn cube_root(real: f64) -> f64 {
    Quirk::NegativeCubeRoot.note_if(|| real < 0.0);
    real.powf(1.0 / 3.0)
}

fn logarithm(given: &mut Arguments) -> Fallible<Value> {
    let (real, base) = (given.real()?, given.real()?);
    let is_undefined = base == 1.0 || (real != 1.0 && (base == 0.0 || base == f64::INFINITY));
    Ok(if is_undefined { f64::NAN } else { real.ln() / base.ln() }.into())
}

fn sign(given: &mut Arguments) -> Fallible<Value> {
    let order =
        given.real()?.partial_cmp(&0.0).ok_or_else(|| given.undefined("NaN has no sign"))?;
    Ok(f64::from(order as i8).into())
}

fn reals(given: &mut Arguments) -> Fallible<Vec<f64>> {
    let real = |item: &Value, given: &Arguments| match item {
        Value::Real(real) => Ok(*real),
        other => Err(given.wrong_type(Real, other)),
    };
    given.list()?.iter().map(|item| real(item, given)).collect()
}

/// NaN counts as less than every number, here and in `minimum`.
fn maximum(given: &mut Arguments) -> Fallible<Value> {
    extreme(given, |best, next| next > best || best.is_nan())
}

fn minimum(given: &mut Arguments) -> Fallible<Value> {
    extreme(given, |best, next| next < best || next.is_nan())
}

fn extreme(given: &mut Arguments, is_better: fn(f64, f64) -> bool) -> Fallible<Value> {
    let reals = reals(given)?;
    Quirk::NanIsLeast
        .note_if(|| reals.iter().any(|it| it.is_nan()) && !reals.iter().all(|it| it.is_nan()));
    let best =
        reals.into_iter().reduce(|best, next| if is_better(best, next) { next } else { best });
    best.map(Value::Real).ok_or_else(|| given.undefined("there are no values"))
}

fn normalize(given: &mut Arguments) -> Fallible<Value> {
    let vector = reals(given)?;
    let length = vector.iter().map(|part| part * part).sum::<f64>().sqrt();
    Ok(vector.iter().map(|part| Value::Real(part / length)).collect::<Vec<_>>().into())
}
