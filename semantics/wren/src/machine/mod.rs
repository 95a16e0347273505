//! The small-step machine. [`State`] is the whole state, and `step.rs` is the table of rules.

mod agenda;
#[cfg(test)]
mod agreement;
mod boot;
mod call;
mod class;
mod control;
mod fiber;
mod host;
mod import;
#[cfg(test)]
mod impossible;
mod link;
mod meta;
mod notes;
mod operands;
mod send;
mod state;
mod step;
mod variable;
mod view;

pub(crate) use state::State;
