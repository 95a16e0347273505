//! The names that need no definition.

/// The variables that every module begins with.
pub(crate) const CORE_NAMES: &[&str] = &[
    "Object",
    "Class",
    "Bool",
    "Null",
    "Num",
    "Fn",
    "Fiber",
    "Sequence",
    "MapSequence",
    "WhereSequence",
    "SkipSequence",
    "TakeSequence",
    "Range",
    "String",
    "StringByteSequence",
    "StringCodePointSequence",
    "List",
    "Map",
    "MapEntry",
    "MapKeySequence",
    "MapValueSequence",
    SYSTEM,
    "ClassAttributes",
];

/// The class that prints.
pub(crate) const SYSTEM: &str = "System";

/// What `System` was called in 2015.
pub(crate) const IO: &str = "IO";

/// The class that only the built-in modules see.
pub(crate) const NATIVE: &str = "Native";

/// A variable of the C VM's core module that no program can spell.
pub(crate) const OBJECT_METACLASS: &str = "Object metaclass";
