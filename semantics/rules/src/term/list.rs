//! Lists. A continuation grows and shrinks at its front and an array is read by position, so a list
//! is some linked items before a slice.

use std::ops::Range;
use std::rc::Rc;

use super::slice::Slice;
use super::{Term, tally};

/// A list of terms.
#[derive(Clone, Debug, Default)]
pub struct List(Option<Rc<Link>>);

#[derive(Debug)]
enum Link {
    Item {
        first: Term,
        rest: List,
        length: usize,
    },
    /// It is never empty.
    Slice(Slice<Term>),
}

impl List {
    /// The number of its items.
    #[inline]
    pub fn len(&self) -> usize {
        match self.0.as_deref() {
            None => 0,
            Some(Link::Item { length, .. }) => *length,
            Some(Link::Slice(slice)) => slice.len(),
        }
    }

    /// Whether it is `ε`.
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Its items, in order.
    pub fn iter(&self) -> impl Iterator<Item = &Term> + Clone {
        let links = std::iter::successors(self.0.as_deref(), |link| match link {
            Link::Item { rest, .. } => rest.0.as_deref(),
            Link::Slice(_) => None,
        });
        links.flat_map(|link| match link {
            Link::Item { first, .. } => std::slice::from_ref(first),
            Link::Slice(slice) => slice,
        })
    }

    #[inline]
    pub(crate) fn get(&self, mut index: usize) -> Option<&Term> {
        let mut list = self;
        loop {
            match list.0.as_deref()? {
                Link::Item { first, .. } if index == 0 => return Some(first),
                Link::Item { rest, .. } => (list, index) = (rest, index - 1),
                Link::Slice(slice) => return slice.get(index),
            }
        }
    }

    #[inline]
    pub(crate) fn after(self, first: Term) -> Self {
        Self::of(Link::Item { first, length: self.len() + 1, rest: self })
    }

    /// The range must be within it.
    pub(crate) fn part(&self, Range { mut start, mut end }: Range<usize>) -> Self {
        let mut list = self;
        loop {
            match list.0.as_deref() {
                _ if start == end => return Self::default(),
                _ if start == 0 && end == list.len() => return list.clone(),
                Some(Link::Slice(slice)) => return Self::of(Link::Slice(slice.part(start..end))),
                Some(Link::Item { rest, .. }) if start > 0 => {
                    (list, start, end) = (rest, start - 1, end - 1);
                }
                _ => return list.iter().take(end).cloned().collect(),
            }
        }
    }

    #[inline]
    fn of(link: Link) -> Self {
        tally::hold(size_of::<Link>());
        Self(Some(Rc::new(link)))
    }
}

impl From<Vec<Term>> for List {
    fn from(items: Vec<Term>) -> Self {
        if items.is_empty() { Self::default() } else { Self::of(Link::Slice(Slice::new(items))) }
    }
}

impl FromIterator<Term> for List {
    fn from_iter<I: IntoIterator<Item = Term>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

impl Link {
    fn take_rest(&mut self) -> Option<Rc<Self>> {
        match self {
            Self::Item { rest, .. } => rest.0.take(),
            Self::Slice(_) => None,
        }
    }
}

/// Drops the links one by one, so that length costs no stack.
impl Drop for Link {
    fn drop(&mut self) {
        tally::free(size_of::<Self>());
        let mut next = self.take_rest();
        while let Some(mut link) = next {
            next = Rc::get_mut(&mut link).and_then(Self::take_rest);
        }
    }
}
