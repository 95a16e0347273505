//! What the corpus cannot say: hosts, limits, the order of maps, incrementality, layout, lints and editor support.

#![cfg(test)]

mod hosts;
mod limits;
mod order;
mod tools;
