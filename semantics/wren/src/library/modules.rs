//! The built-in modules. The book has their texts, and each is resolved when it is first needed.

use std::sync::OnceLock;

use strum::EnumCount;

use super::prelude::Prelude;
use crate::resolve::path::BuiltIn;

pub(crate) fn code(module: BuiltIn) -> &'static Prelude {
    static ALL: [OnceLock<Prelude>; BuiltIn::COUNT] = [const { OnceLock::new() }; BuiltIn::COUNT];
    ALL[module as usize].get_or_init(|| Prelude::new(text(module)))
}

fn text(module: BuiltIn) -> Option<&'static str> {
    let chapter = match module {
        BuiltIn::Random => "wren/random.md",
        BuiltIn::Meta => "wren/meta.md",
        BuiltIn::Io | BuiltIn::Os | BuiltIn::Scheduler | BuiltIn::Timer => "wren/wren-cli.md",
    };
    lockstep_rules::module(lockstep_spec::text(chapter)?, module.into())
}

#[cfg(test)]
mod tests {
    use strum::VariantArray;

    use super::*;
    use crate::resolve::core_names::NATIVE;
    use crate::resolve::mistake::Mistake;
    use crate::resolve::module::Module;

    #[test]
    fn each_has_a_text_whose_only_liberty_is_fields_in_foreign_classes() {
        for module in BuiltIn::VARIANTS {
            let units = &code(*module).units;
            assert!(!units[0].names.exports.is_empty(), "{module:?}");
            for (_, mistake) in Module::extending(units, &|name| name == NATIVE).mistakes {
                assert_eq!(mistake, Mistake::FieldInForeignClass, "{module:?}");
            }
        }
    }
}
