//! What the corpus cannot say: limits, incrementality, layout, lints and editor support.

mod limits;
mod tools;
