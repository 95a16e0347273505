//! Function values.

use std::rc::Rc;

use lockstep_kernel::{Weight, with_stack};

use super::{Name, Value};

/// A lowered top level, function or mixin, among those of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct UnitId(pub(crate) u32);

/// One patch file's tables of functions and mixins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RealmId(pub(crate) u32);

/// A builtin's library and its place there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BuiltinId {
    pub(crate) library: u8,
    pub(crate) index: u8,
}

#[derive(Clone, Debug)]
pub(crate) struct Argument {
    pub(crate) name: Option<Name>,
    pub(crate) value: Value,
}

impl Argument {
    pub(crate) fn positional(value: Value) -> Self {
        Self { name: None, value }
    }
}

#[derive(Debug)]
pub(crate) enum Function {
    /// A declared function or a closure.
    Defined {
        unit: UnitId,
        /// Which of the unit's functions.
        index: la_arena::RawIdx,
        realm: RealmId,
        /// The slots that each call starts with: the copied variables, and holes for the rest.
        slots: Vec<Option<Value>>,
        _weight: Weight,
    },
    Builtin(BuiltinId),
    /// A function with arguments fixed before and after those of the call.
    Bound {
        target: Rc<Function>,
        left: Vec<Argument>,
        right: Vec<Argument>,
        _weight: Weight,
    },
}

impl Function {
    pub(crate) fn bound(target: Rc<Self>, left: Vec<Argument>, right: Vec<Argument>) -> Self {
        let bytes = size_of::<Self>() + (left.len() + right.len()) * size_of::<Argument>();
        Self::Bound { target, left, right, _weight: Weight::new(bytes) }
    }
}

impl Drop for Function {
    fn drop(&mut self) {
        match self {
            Self::Defined { slots, .. } => with_stack(|| slots.clear()),
            Self::Bound { left, right, .. } => with_stack(|| {
                left.clear();
                right.clear();
            }),
            Self::Builtin(_) => {}
        }
    }
}
