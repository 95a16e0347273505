//! What a primitive is given, and what it gives.

use std::cell::RefCell;

use lockstep_kernel::{Host, Limit, Place, Stop};

use crate::builder::Builder;
use crate::code::Code;
use crate::page::Page;
use crate::term::{Term, tally};

/// An expression has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Undefined;

/// A value, or why there is none.
pub type Computed<T = Term> = Result<T, Stop<Undefined>>;

/// What a primitive gives for arguments that it is not defined on.
pub const UNDEFINED: Stop<Undefined> = Stop::Failed(Undefined);

/// All that a primitive sees beyond its arguments.
pub struct Context<'p> {
    pub(crate) code: &'p Code,
    pub(crate) pages: &'p [Page],
    pub(crate) host: Host,
    /// What each origin stands for.
    pub(crate) places: RefCell<Vec<Place>>,
    /// Where the tally stood when the run began.
    pub(crate) held_at_start: usize,
}

impl Context<'_> {
    /// The run's limits, and its count of work that nothing else bounds.
    pub fn host(&self) -> &Host {
        &self.host
    }

    /// A constructor of the book with its arguments.
    pub fn node(&self, constructor: &str, arguments: impl IntoIterator<Item = Term>) -> Computed {
        self.code.node(constructor, arguments, None).ok_or(Stop::Stuck)
    }

    /// The constructor that makes a term.
    pub(crate) fn name_of(&self, term: &Term) -> &str {
        &self.code.constructors[term.head().index()].name
    }

    /// The abstract syntax of a text that a program compiles as it runs. It is undefined if `make`
    /// gives none.
    pub fn build(&self, make: impl FnOnce(&mut Builder<'_>) -> Option<Term>) -> Computed {
        let mut builder = Builder::new(self.code, self.pages, self.host.profile);
        builder.places = self.places.take();
        let made = make(&mut builder);
        self.places.replace(builder.places);
        if builder.misfit.is_some() { Err(Stop::Stuck) } else { made.ok_or(UNDEFINED) }
    }

    /// Checks that `count` more items of type `T` would fit in memory.
    pub fn reserve<T>(&self, count: usize) -> Result<(), Limit> {
        let held = tally::held().saturating_sub(self.held_at_start);
        let wanted = held.saturating_add(count.saturating_mul(size_of::<T>()));
        if wanted < self.host.limits.memory { Ok(()) } else { Err(Limit::Memory) }
    }
}
