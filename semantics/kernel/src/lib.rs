//! What every language shares: sources, diagnostics, profiles, the machine driver, the store, the
//! plumbing of parsers, the formatter, and the symbol index with all that derives from it. The
//! kernel names no language and does no I/O.
//!
//! This crate is internal to Lockstep. The supported Rust API is `lockstep-conformance`.

pub mod analysis;
mod answer;
mod check;
mod database;
mod datum;
mod diagnostic;
pub mod effect;
mod feature;
mod fix;
pub mod format;
mod glimpse;
mod host;
mod hosting;
pub mod index;
mod language;
mod layout;
mod lease;
mod level;
mod limits;
mod lint;
mod machine;
mod map_order;
mod memory;
mod mods;
pub mod note;
mod outcome;
mod possible;
mod profile;
mod random;
mod render;
mod rule;
mod scenario;
mod side;
mod source;
mod stack;
mod stop;
mod store;
mod style;
pub mod syntax;
pub mod testing;
mod text;
mod tooling;
mod transcript;

pub use answer::{Answer, answer_for};
pub use check::check;
pub use database::{Db, Extent, Project, Session, SourceFile};
pub use datum::Datum;
pub use diagnostic::{CallSite, Diagnostic, Edit, Severity, closest};
pub use feature::{Feature, FeatureKind, syntax_features};
pub use fix::Fixer;
pub use glimpse::Glimpse;
pub use host::{Audience, Host, Options};
pub use hosting::{DefaultFor, HostChoice, HostInfo, Hosting, UnknownHost};
pub use language::{Description, Language, concatenated, run};
pub use level::{Level, Levels};
pub use limits::{Limit, Limits, with_stack};
pub use lint::Lint;
pub use machine::{Driver, Machine, Progress, Run, STUCK, StateView};
pub use map_order::{MAP_ORDER, check_map_order};
pub use memory::Weight;
pub use mods::{Change, ModFile, Mods};
pub use outcome::{Outcome, Status};
pub use possible::{Unlistable, possible_outcomes};
pub use profile::{Deviation, Profile, Ruling, Side};
pub use random::Random;
pub use render::{Colour, render};
pub use rowan::{TextRange, TextSize};
pub use rule::{RuleId, RuleInfo};
pub use scenario::{Answers, Scenario, Step};
pub use side::TakeSide;
pub use source::{Place, Position, Sources, line_end};
pub use stack::Stack;
pub use stop::{Failure, Stop};
pub use store::{Cell, Handle, Store};
pub use text::Text;
pub use tooling::Tooling;
pub use transcript::{
    Action, Directive, Entities, EntityChange, Reaction, Response, Transcript, close_plain_json,
    json_number, same_plain_json,
};
