//! Terms. They never change, and share their parts.

mod list;
mod map;
mod slice;
pub(crate) mod tally;

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use lockstep_kernel::with_stack;
use smallvec::SmallVec;

pub use list::List;
pub use map::Map;
pub use slice::Text;

use crate::sort::Head;

/// A term of any sort.
#[derive(Clone, Debug)]
pub enum Term {
    /// A `bool`.
    Bool(bool),
    /// An `int`.
    Int(i64),
    /// A `real`.
    Real(f64),
    /// An `address`.
    Address(usize),
    /// A constructor that has no arguments.
    Atom(Label),
    /// A `text`.
    Text(Text),
    /// A constructor with its arguments, or a tuple.
    Node(Rc<Node>),
    /// A list.
    List(List),
    /// A map.
    Map(Map),
}

/// A constructor, and the place in the program that the term stems from.
#[derive(Clone, Copy, Debug)]
pub struct Label {
    pub(crate) head: Head,
    pub(crate) origin: Option<Origin>,
}

/// A place in the program, as a position in the list that a run keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin(pub(crate) std::num::NonZeroU32);

pub(crate) type Terms = SmallVec<[Term; 3]>;

/// A label and its arguments.
#[derive(Debug)]
pub struct Node {
    pub(crate) label: Label,
    pub(crate) arguments: Terms,
}

impl Drop for Node {
    fn drop(&mut self) {
        tally::free(size_of::<Self>());
        // Every recursive sort goes through a constructor.
        with_stack(|| self.arguments.clear());
    }
}

impl Term {
    /// What a metavariable holds before it is bound. The checker sees to it that nothing reads it.
    pub(crate) const UNBOUND: Self = Self::Bool(false);

    #[inline]
    pub(crate) fn node(label: Label, arguments: Terms) -> Self {
        if arguments.is_empty() {
            return Self::Atom(label);
        }
        tally::hold(size_of::<Node>());
        Self::Node(Rc::new(Node { label, arguments }))
    }

    /// A text of these bytes, code units or code points.
    pub fn text(units: impl IntoIterator<Item = impl Into<u32>>) -> Self {
        Self::Text(units.into_iter().map(Into::into).collect())
    }

    /// A tuple.
    pub fn tuple(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::node(Label { head: Head::COMPOUND, origin: None }, parts.into_iter().collect())
    }

    #[inline]
    pub(crate) fn head(&self) -> Head {
        match self {
            Self::Bool(_) => Head::BOOL,
            Self::Int(_) => Head::INT,
            Self::Real(_) => Head::REAL,
            Self::Text(_) => Head::TEXT,
            Self::Address(_) => Head::ADDRESS,
            Self::Atom(label) => label.head,
            Self::Node(node) => node.label.head,
            Self::List(_) | Self::Map(_) => Head::COMPOUND,
        }
    }

    pub(crate) fn origin(&self) -> Option<Origin> {
        match self {
            Self::Atom(label) => label.origin,
            Self::Node(node) => node.label.origin,
            _ => None,
        }
    }

    /// The arguments of a constructor, or the parts of a tuple.
    #[inline]
    pub fn arguments(&self) -> &[Self] {
        match self {
            Self::Node(node) => &node.arguments,
            _ => &[],
        }
    }
}

/// Reals compare as IEEE says, and origins do not count.
impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::Int(a), Self::Int(b)) => a == b,
            (Self::Real(a), Self::Real(b)) => a == b,
            (Self::Address(a), Self::Address(b)) => a == b,
            (Self::Atom(a), Self::Atom(b)) => a.head == b.head,
            (Self::Text(a), Self::Text(b)) => a[..] == b[..],
            (Self::Node(a), Self::Node(b)) => {
                a.label.head == b.label.head && with_stack(|| a.arguments == b.arguments)
            }
            (Self::List(a), Self::List(b)) => a.len() == b.len() && a.iter().eq(b.iter()),
            (Self::Map(a), Self::Map(b)) => a.len() == b.len() && a.entries() == b.entries(),
            _ => false,
        }
    }
}

/// NaN is not equal to itself, so no map finds it again.
impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Bool(it) => it.hash(state),
            Self::Int(it) => it.hash(state),
            // Adding zero makes the two zeros one. The low bits of a whole number are all alike.
            Self::Real(it) => (it + 0.0).to_bits().swap_bytes().hash(state),
            Self::Address(it) => it.hash(state),
            Self::Atom(it) => it.head.hash(state),
            Self::Text(it) => it[..].hash(state),
            Self::Node(it) => with_stack(|| (it.label.head, &it.arguments).hash(state)),
            Self::List(it) => it.iter().for_each(|item| item.hash(state)),
            Self::Map(it) => it.len().hash(state),
        }
    }
}

impl From<bool> for Term {
    fn from(truth: bool) -> Self {
        Self::Bool(truth)
    }
}

impl From<usize> for Term {
    fn from(count: usize) -> Self {
        Self::Int(count as i64)
    }
}

/// A text of code points.
impl From<&str> for Term {
    fn from(text: &str) -> Self {
        Self::text(text.chars())
    }
}

/// A list.
impl FromIterator<Term> for Term {
    fn from_iter<I: IntoIterator<Item = Self>>(items: I) -> Self {
        Self::List(items.into_iter().collect())
    }
}
