//! What a run tells its observer beyond its rules: builtins, quirks, and what the spec leaves open.
//!
//! Values are printed and compared far from any machine, so the notes belong to the thread. Each
//! function here takes a closure, which an unobserved run never calls.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

thread_local! {
    /// Absent unless a run is being observed.
    static VARIATION: Cell<Option<Variation>> = const { Cell::new(None) };
    static WALKS: Cell<Walks> = const { Cell::new(Walks::None) };
    static NOTES: RefCell<Notes> = RefCell::default();
}

/// The walks over maps of several entries, which are followed even in an unobserved run.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Walks {
    None,
    Some,
    /// Each is to go backwards.
    Reversed,
}

/// What has been noted.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// Indexes into [`crate::Description::builtins`].
    pub builtins: BTreeSet<usize>,
    /// The names of quirks.
    pub quirks: BTreeSet<&'static str>,
    /// What the result depends on for certain.
    pub depends_on: BTreeSet<Open>,
    /// What it depends on if another [`Variation`] ends otherwise.
    pub varied: BTreeSet<Open>,
}

/// Something that the spec leaves to the implementation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, strum::Display)]
pub enum Open {
    /// The order of a map's entries, and its iterators.
    #[strum(to_string = "map order")]
    MapOrder,
    /// The time.
    #[strum(to_string = "the clock")]
    Clock,
    /// A value's hash.
    #[strum(to_string = "a hash")]
    Hash,
    /// Where a value is stored, or whether two share their storage.
    #[strum(to_string = "an address")]
    Address,
    /// The numbers that a seed gives.
    #[strum(to_string = "the random stream")]
    Random,
    /// The sign and the bits of NaN.
    #[strum(to_string = "the bits of NaN")]
    Nan,
    /// What a host says of itself, of its environment or of where its files are.
    #[strum(to_string = "the host")]
    Host,
    /// Another row of a language's table, named to follow "depends on".
    #[strum(to_string = "{0}")]
    Other(&'static str),
}

/// One of the ways in which an implementation may settle what is [`Open`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Variation {
    /// The reference's own way.
    #[default]
    Usual,
    /// As low, early or backward as can be.
    Low,
    /// As high or late as can be.
    High,
    /// Some way between those.
    Middle,
}

impl Variation {
    /// All but the usual one.
    pub const OTHERS: [Self; 3] = [Self::Low, Self::High, Self::Middle];
}

/// Observes whatever runs on this thread, until it is dropped.
pub struct Observing(Option<Variation>);

impl Observing {
    /// Begins with no notes.
    pub fn start(variation: Variation) -> Self {
        NOTES.take();
        Self(VARIATION.replace(Some(variation)))
    }

    /// What has been noted since the start, or since the last call.
    pub fn take(&self) -> Notes {
        NOTES.take()
    }
}

impl Drop for Observing {
    fn drop(&mut self) {
        VARIATION.set(self.0);
    }
}

/// Notes a call of the builtin with this index, if it has one.
#[inline]
pub fn builtin(index: impl FnOnce() -> Option<usize>) {
    if_observed(index, |notes, index| notes.builtins.insert(index));
}

/// Notes the quirk with this name, if any. Languages use [`crate::quirks!`].
#[inline]
pub fn quirk(name: impl FnOnce() -> Option<&'static str>) {
    if_observed(name, |notes, name| notes.quirks.insert(name));
}

/// Notes that the result depends on `subject`, if it does.
#[inline]
pub fn depends_on(subject: Open, does: impl FnOnce() -> bool) {
    if_observed(|| does().then_some(subject), |notes, it| notes.depends_on.insert(it));
}

/// How to settle `subject` in this run. A program may use it in ways that do not show, so its
/// observer runs it again under the other variations to see.
#[inline]
pub fn vary(subject: Open) -> Variation {
    if_observed(|| Some(subject), |notes, it| notes.varied.insert(it));
    VARIATION.get().unwrap_or_default()
}

/// Which of a map's `count` entries comes at `position` in this run's order.
#[inline]
pub fn map_order(position: usize, count: usize) -> usize {
    if count < 2 || position >= count {
        return position;
    }
    if WALKS.get() == Walks::Reversed {
        return count - 1 - position;
    }
    WALKS.set(Walks::Some);
    match vary(Open::MapOrder) {
        Variation::Usual => position,
        Variation::Low => count - 1 - position,
        Variation::High => (position + 1) % count,
        Variation::Middle => (position + count.div_ceil(2)) % count,
    }
}

/// Whether [`map_order`] has had a choice, since the last call.
pub fn has_walked_a_map() -> bool {
    WALKS.replace(Walks::None) == Walks::Some
}

/// Turns round the order of maps on this thread, and nothing else, until it is dropped.
pub(crate) struct Reversing(());

impl Reversing {
    pub(crate) fn start() -> Self {
        WALKS.set(Walks::Reversed);
        Self(())
    }
}

impl Drop for Reversing {
    fn drop(&mut self) {
        WALKS.set(Walks::None);
    }
}

#[inline]
fn if_observed<T>(ask: impl FnOnce() -> Option<T>, add: fn(&mut Notes, T) -> bool) {
    if VARIATION.get().is_some() {
        std::hint::cold_path();
        if let Some(item) = ask() {
            NOTES.with_borrow_mut(|notes| add(notes, item));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unobserved_run_is_not_asked() {
        let observing = Observing::start(Variation::Low);
        builtin(|| Some(3));
        assert_eq!((map_order(0, 3), observing.take().builtins), (2, [3].into()));
        drop(observing);
        builtin(|| panic!("it was asked"));
        assert_eq!(map_order(0, 3), 0);
    }
}
