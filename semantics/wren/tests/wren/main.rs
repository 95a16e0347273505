//! What the corpus cannot say: limits, incrementality, layout, hosts, lints and editor support.

#![cfg(test)]

mod editor;
mod hosts;
mod incremental;
mod limits;
mod lints;
mod map_order;

use lockstep_kernel::{Limits, Options, Outcome, Session, Sources};
use lockstep_wren::Wren;

const MAIN: &str = "main.wren";

fn session(text: &str) -> Session {
    Session::new(&Sources::from([(MAIN.to_owned(), text.to_owned())]), &Limits::default())
}

fn run(text: &str, options: &Options) -> Outcome {
    lockstep_kernel::run(&Wren, &session(text), MAIN, options, None)
}
