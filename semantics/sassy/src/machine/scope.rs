//! Variables outside functions, which are found by name in a chain of scopes.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::resolve::body::VariableId;
use crate::value::{Contents, Name, Shared, Value};

/// A variable that was removed keeps its place, without a value.
type Table = IndexMap<Name, Option<Value>, FxBuildHasher>;

impl Contents for Table {
    fn bytes(&self) -> usize {
        self.len() * size_of::<(u64, usize, Name, Value)>()
    }
}

/// Where in its table each mention of a variable last found it. A right guess saves hashing.
#[derive(Default)]
pub(super) struct Hints([Cell<usize>; 32]);

impl Hints {
    #[inline]
    pub(super) fn of(&self, mention: VariableId) -> &Cell<usize> {
        &self.0[mention.into_raw().into_u32() as usize % self.0.len()]
    }
}

/// A handle on one scope. Its clones see each other's assignments.
#[derive(Clone, Default)]
pub(super) struct Scope(Rc<Link>);

#[derive(Default)]
struct Link {
    table: RefCell<Option<Shared<Table>>>,
    outer: Option<Scope>,
    length: usize,
}

impl Scope {
    /// A longer chain is collapsed, so that a deep recursion of mixins finds variables quickly.
    const MAX_LENGTH: usize = 64;

    /// An empty scope within this one.
    pub(super) fn inner(&self) -> Self {
        let (table, length) = (RefCell::default(), self.0.length + 1);
        Self(Rc::new(Link { table, length, outer: Some(self.clone()) }))
    }

    /// The same, where nothing is assigned in this chain for as long as the new scope lasts. That
    /// does not hold within a selector, whose captures assign to the scopes of parents.
    pub(super) fn inner_of_settled(&self) -> Self {
        if self.0.length < Self::MAX_LENGTH { self.inner() } else { self.snapshot().inner() }
    }

    /// A scope with the same variables, which later assignments do not reach.
    pub(super) fn snapshot(&self) -> Self {
        let table = match self.0.outer {
            None => self.0.table.borrow().clone(),
            Some(_) => Some(
                self.visible().into_iter().map(|(k, v)| (k, Some(v))).collect::<Table>().into(),
            ),
        };
        Self(Rc::new(Link { table: table.into(), ..Link::default() }))
    }

    /// As [`Self::get`].
    #[inline(always)]
    pub(super) fn get_at(&self, name: &Name, hint: &Cell<usize>) -> Option<Value> {
        if let Some(table) = &*self.0.table.borrow()
            && let Some((guess, Some(value))) = table.get_index(hint.get())
            && guess == name
        {
            return Some(value.clone());
        }
        self.get_and_correct(name, hint)
    }

    #[inline(never)]
    fn get_and_correct(&self, name: &Name, hint: &Cell<usize>) -> Option<Value> {
        self.correct(hint, name);
        self.get(name)
    }

    /// As [`Self::set`].
    #[inline(always)]
    pub(super) fn set_at(&self, name: &Name, hint: &Cell<usize>, value: Option<Value>) {
        if let Some(table) = self.0.table.borrow_mut().as_mut().and_then(Shared::unshared)
            && let Some((guess, variable)) = table.get_index_mut(hint.get())
            && guess == name
        {
            *variable = value;
            return;
        }
        self.set_and_correct(name, hint, value);
    }

    #[inline(never)]
    fn set_and_correct(&self, name: &Name, hint: &Cell<usize>, value: Option<Value>) {
        self.set(name, value);
        self.correct(hint, name);
    }

    fn correct(&self, hint: &Cell<usize>, name: &str) {
        hint.set(self.0.table.borrow().as_ref().and_then(|it| it.get_index_of(name)).unwrap_or(0));
    }

    pub(super) fn get(&self, name: &str) -> Option<Value> {
        self.chain().find_map(|link| link.table.borrow().as_ref()?.get(name)?.clone())
    }

    /// Binds or removes a variable in this scope alone.
    pub(super) fn set(&self, name: &Name, value: Option<Value>) {
        self.0.table.borrow_mut().get_or_insert_default().edit(|table| match table.get_mut(name) {
            Some(variable) => *variable = value,
            None => drop(table.insert(name.clone(), value)),
        });
    }

    /// Every variable that a read could find, those of inner scopes first.
    pub(super) fn visible(&self) -> IndexMap<Name, Value> {
        let mut found = IndexMap::new();
        for link in self.chain() {
            for (name, value) in link.table.borrow().iter().flat_map(|table| table.iter()) {
                if let Some(value) = value {
                    found.entry(name.clone()).or_insert_with(|| value.clone());
                }
            }
        }
        found
    }

    #[inline]
    fn chain(&self) -> impl Iterator<Item = &Link> {
        std::iter::successors(Some(&*self.0), |link| link.outer.as_ref().map(|outer| &*outer.0))
    }
}
