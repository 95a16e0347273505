//! The part of the core library that is written in Wren. The book has its text.

use std::sync::LazyLock;

use crate::resolve::module::Module;
use crate::resolve::{self, Unit};

/// The resolved code of `core.wren`, or of a built-in module.
pub(crate) struct Prelude {
    pub(crate) units: Vec<Unit>,
    pub(crate) module: Module,
}

impl Prelude {
    pub(super) fn new(text: Option<&str>) -> Self {
        let units = resolve::standalone(text.unwrap_or_default());
        Self { module: Module::new(&units), units }
    }
}

pub(crate) static PRELUDE: LazyLock<Prelude> = LazyLock::new(|| {
    Prelude::new(lockstep_spec::text("wren/core.md").and_then(lockstep_rules::prelude))
});

#[cfg(test)]
mod tests {
    use super::*;
    use crate::resolve::core_names::CORE_NAMES;
    use crate::resolve::mistake::Mistake;

    #[test]
    fn the_prelude_defines_the_core_names_and_has_no_other_mistake() {
        let defined = PRELUDE.module.mistakes.iter().map(|(_, mistake)| match mistake {
            Mistake::DuplicateVariable(name) => name.as_str(),
            other => panic!("{other:?}"),
        });
        assert_eq!(["Object", "Class"].into_iter().chain(defined).collect::<Vec<_>>(), CORE_NAMES);
    }
}
