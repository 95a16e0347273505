//! The standard library, as far as it needs only values. The machine has the functions that set
//! attributes or formats, and those that call functions.

mod arguments;
mod catalogue;
mod collection;
mod edit;
mod general;
mod math;
mod random;
mod text;

pub(crate) use arguments::{Arguments, bad_argument};
pub(crate) use catalogue::{Attribute, Builtin, Formatting, Higher, Printing, globals};
