//! The salsa queries between text and machine: parse, lower, resolve names, resolve members.
//!
//! A file is split into [`Item`]s, one for each function literal, and later queries are per item.
//! A body has no positions, so a comment or an edit to another function resolves nothing again.

pub(crate) mod code;
mod imports;
mod item;
mod lower;
pub(crate) mod members;
pub(crate) mod names;

pub(crate) use imports::imported_names;
pub(crate) use item::{Item, body, items, parse, source_map};
