//! The standard library, as far as it needs only values. The machine has the functions that set
//! attributes or formats, and those that call functions.

mod arguments;
mod collection;
mod edit;
mod general;
mod math;
mod random;
mod text;

pub(crate) use arguments::{Arguments, bad_argument};
pub(crate) use random::up_to;

use crate::builtin::Builtin;
use crate::value::Value;

/// The globals that every run begins with. All are constants.
pub(crate) fn globals() -> impl Iterator<Item = (&'static str, Value)> {
    let constants = [
        ("RANT_VERSION", Value::word("4.0")),
        ("BUILD_VERSION", Value::word("4.0.0-alpha.33")),
        ("EPSILON", Value::Float(f64::EPSILON)),
        ("MIN_FLOAT", Value::Float(f64::MIN)),
        ("MAX_FLOAT", Value::Float(f64::MAX)),
        ("MIN_INT", Value::Integer(i64::MIN)),
        ("MAX_INT", Value::Integer(i64::MAX)),
        ("INFINITY", Value::Float(f64::INFINITY)),
        ("NEG_INFINITY", Value::Float(f64::NEG_INFINITY)),
        ("NAN", Value::Float(f64::NAN)),
    ];
    Builtin::ALL.iter().map(|builtin| (builtin.name(), Value::Builtin(*builtin))).chain(constants)
}
