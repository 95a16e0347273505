//! The rule language of the book, which `spec/book/notation.md` defines. It knows no language.
//!
//! ```text
//! pages → read → check → Part → run
//! ```
//!
//! A [`Part`] runs a program as a machine does, behind the kernel's `Run`. [`Part::lockstep`] holds
//! it to the language's own machine at every step, and [`Part::mutants`] measures how well a corpus
//! does that. A language takes part by being a [`FrontEnd`].
//!
//! This crate is internal to Lockstep. The supported Rust API is `lockstep-conformance`.

mod ask;
mod builder;
mod check;
mod code;
mod context;
mod front_end;
mod index;
mod lockstep;
mod mutate;
mod page;
mod part;
mod primitive;
mod read;
mod run;
mod sort;
mod term;

pub use builder::Builder;
pub use check::{Kind, Link};
pub use code::ItemId;
pub use context::{Computed, Context, UNDEFINED, Undefined};
pub use front_end::FrontEnd;
pub use lockstep::{Comparison, Divergence, Ending, Subject};
pub use mutate::{Mutant, Mutation};
pub use page::{Audience, MISTAKE, Page, Span, UNUSED, module, prelude};
pub use part::Part;
pub use primitive::Primitive;
pub use term::{Label, List, Map, Node, Term, Text};
