//! The names of the core library's public methods, such as `List.sort(_)`.

use std::sync::LazyLock;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{BUILTINS, PRELUDE};
use crate::resolve::core_names::CORE_NAMES;

/// Each name, by the class that defines the method and its signature. No class has a static and an
/// instance method with one signature.
static BY_METHOD: LazyLock<IndexMap<(&str, &str), String, FxBuildHasher>> = LazyLock::new(|| {
    let built_in = BUILTINS.iter().flat_map(|class| {
        class.methods.iter().chain(class.statics).map(|it| (class.class, it.signature))
    });
    let written = PRELUDE.module.classes.values().flat_map(|class| {
        class.members.iter().map(|it| (class.name.as_str(), it.signature.as_str()))
    });
    built_in
        .chain(written)
        .filter(|(class, signature)| CORE_NAMES.contains(class) && !is_private(signature))
        .map(|method @ (class, signature)| (method, format!("{class}.{signature}")))
        .collect()
});

pub(crate) fn all() -> &'static [&'static str] {
    static ALL: LazyLock<Vec<&str>> =
        LazyLock::new(|| BY_METHOD.values().map(String::as_str).collect());
    &ALL
}

/// Where a method of a core class is in [`all`], if it is public.
pub(crate) fn index(class: &str, signature: &str) -> Option<usize> {
    let by_method: &IndexMap<(&str, &str), _, _> = &BY_METHOD;
    by_method.get_index_of(&(class, signature))
}

pub(crate) fn is_private(signature: &str) -> bool {
    signature.split('(').next().is_some_and(|name| name.ends_with('_'))
}
