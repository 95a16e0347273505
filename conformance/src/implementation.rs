//! An implementation that is written in Rust.

use crate::protocol::{Answer, Greeting, Request};

/// An implementation of a language. A closure that takes a `&Request` is one.
pub trait Implementation {
    /// Runs a program from a fresh state.
    fn run(&mut self, request: &Request) -> Answer;

    /// Its name in reports, and the languages that it is asked to run. By default it has no name,
    /// and takes any language.
    fn greeting(&self) -> Greeting {
        Greeting::of_every_language("unnamed", "")
    }
}

impl<F: FnMut(&Request) -> Answer> Implementation for F {
    fn run(&mut self, request: &Request) -> Answer {
        self(request)
    }
}
