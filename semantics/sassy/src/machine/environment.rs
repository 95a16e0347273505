//! The environment: what running code can see.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::program::Unit;
use super::scope::Scope;
use crate::library::rulesets::Subject;
use crate::resolve::body::StmtId;
use crate::resolve::imports::Library;
use crate::resolve::names::Layout;
use crate::value::{Function, Name, RealmId, UnitId};

#[derive(Clone)]
pub(super) struct Environment<'c> {
    pub(super) unit: Unit<'c>,
    /// Where functions and mixins are looked up.
    pub(super) realm: RealmId,
    pub(super) variables: Variables<'c>,
    /// What fields, `@set`, `@merge` and `@delete` act on.
    pub(super) subject: Option<Subject>,
    /// The block that `@mixin-slot` runs.
    pub(super) slot: Option<(Unit<'c>, &'c [StmtId])>,
}

#[derive(Clone)]
pub(super) enum Variables<'c> {
    /// In a function: the machine's slots from `base` on.
    Slots {
        base: usize,
        layout: &'c Layout,
    },
    Scope(Scope),
}

/// What a call, `@include`, slot or `@use` returns to.
pub(super) struct Caller<'c> {
    pub(super) env: Environment<'c>,
    pub(super) callee: Callee<'c>,
}

#[derive(Clone, Copy)]
pub(super) enum Callee<'c> {
    /// A closure has no name.
    Function(Option<&'c Name>),
    Mixin(&'c Name),
    Slot,
    Library,
}

impl<'c> Environment<'c> {
    pub(super) fn new(unit: Unit<'c>, realm: RealmId, variables: Variables<'c>) -> Self {
        Self { unit, realm, variables, subject: None, slot: None }
    }

    /// The environment between files, in which no code runs.
    pub(super) fn outside() -> Self {
        Self::new(Unit::empty(), RealmId(0), Variables::Scope(Scope::default()))
    }

    /// The scope of code that stands outside every function.
    pub(super) fn scope(&self) -> Scope {
        match &self.variables {
            Variables::Scope(scope) => scope.clone(),
            Variables::Slots { .. } => Scope::default(),
        }
    }
}

/// What one patch file has declared and imported.
#[derive(Default)]
pub(super) struct Realm {
    /// The id of its mod.
    pub(super) owner: Name,
    pub(super) functions: FxHashMap<Name, Rc<Function>>,
    pub(super) mixins: FxHashMap<Name, UnitId>,
    pub(super) imported: FxHashSet<Library>,
}

impl Realm {
    pub(super) fn of_mod(owner: Name) -> Self {
        Self { owner, ..Self::default() }
    }
}
