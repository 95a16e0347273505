//! Values. The objects that they refer to are in the heap.

use lockstep_kernel::Handle;

#[derive(Clone, Copy, Debug, Default)]
#[repr(u64)]
pub(crate) enum Value {
    #[default]
    Null,
    False,
    True,
    Num(f64),
    Object(Handle),
}

impl Value {
    /// Only `false` and `null` fail a test.
    #[inline]
    pub(crate) fn is_truthy(self) -> bool {
        !matches!(self, Self::Null | Self::False)
    }

    pub(crate) fn is_null(self) -> bool {
        matches!(self, Self::Null)
    }

    #[inline]
    pub(crate) fn handle(self) -> Option<Handle> {
        match self {
            Self::Object(handle) => Some(handle),
            _ => None,
        }
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        if truth { Self::True } else { Self::False }
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Num(number)
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Num(count as f64)
    }
}

impl From<Handle> for Value {
    fn from(handle: Handle) -> Self {
        Self::Object(handle)
    }
}

/// The handles among some values.
pub(crate) fn handles(values: &[Value]) -> impl Iterator<Item = Handle> {
    values.iter().filter_map(|value| value.handle())
}
