//! What the corpus cannot say: limits, incrementality, layout, lints and editor support.

#![cfg(test)]

mod editor;
mod incremental;
mod limits;
mod lints;
mod mistakes;
mod pipeline;
mod slips;
mod trace;

use lockstep_kernel::{Limits, Session, Sources};

const MAIN: &str = "main.patch";

/// A lone file, and a library for each `name\ntext` after a `--- `.
fn session(text: &str) -> Session {
    let mut parts = text.split("--- ");
    let mut files = Sources::from([(MAIN.to_owned(), parts.next().unwrap().to_owned())]);
    for (name, text) in parts.filter_map(|part| part.split_once('\n')) {
        files.insert(format!("_{name}.patch"), text.to_owned());
    }
    Session::new(&files, &Limits::default())
}
