//! What the corpus cannot say: limits, incrementality, layout, lints and editor support.

#![cfg(test)]

mod limits;
mod tools;
