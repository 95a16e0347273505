//! The part of the core library that is written in Wren. The book has its text.

use std::sync::LazyLock;

use crate::resolve::module::Module;
use crate::resolve::{self, Unit};

/// The resolved code of `core.wren`.
pub(crate) struct Prelude {
    pub(crate) units: Vec<Unit>,
    pub(crate) module: Module,
}

pub(crate) static PRELUDE: LazyLock<Prelude> = LazyLock::new(|| {
    let text = lockstep_spec::text("wren/core.md").and_then(lockstep_rules::prelude);
    let units = resolve::standalone(text.unwrap_or_default());
    Prelude { module: Module::new(&units), units }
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
