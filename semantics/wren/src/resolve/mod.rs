//! The salsa queries between text and machine: parse, lower, resolve names, resolve overloads.
//!
//! A file is split into [`Item`]s: its top level and each of its methods. A method cannot see the
//! local variables around its class, so each item is lowered and resolved on its own. Bodies hold
//! no positions, so a comment or an edit to another method leaves them as they were.

pub(crate) mod body;
mod classes;

mod inference;
mod lower;
pub(crate) mod mistake;
pub(crate) mod module;
pub(crate) mod names;
pub(crate) mod overloads;
pub(crate) mod path;
mod queries;
mod resolver;
pub(crate) mod shapes;
pub(crate) mod signature;
mod split;

pub(crate) use queries::{diagnostics, imports, parse, place, resolve_module, span, units};
pub(crate) use split::{Unit, standalone};
