//! What errors say to people: their hints, places and repeats. No status depends on it.

use lockstep_kernel::{
    CallSite, Diagnostic, Limit, Place, SourceFile, TextRange, TextSize, closest,
};

use super::advice::BROKEN_ASSET;
use super::environment::Callee;
use super::state::{Frame, Machine};
use crate::json::Mistake;
use crate::library::LIBRARIES;
use crate::library::rulesets::AssetId;
use crate::resolve::imports;
use crate::rule::{Rule, Stop};
use crate::value::Name;

impl<'c> Machine<'c> {
    /// `variable/unknown`
    #[cold]
    pub(super) fn unknown_variable(&self, name: &str) -> Box<Stop> {
        let (name, visible) = (name.split(' ').next().unwrap_or(name), self.visible_variables());
        let hint = closest(name, visible.keys().map(Name::as_str));
        let hint = hint.map(|other| format!("; did you mean `${other}`?")).unwrap_or_default();
        Rule::VariableUnknown.failure(format!("there is no variable `${name}` here{hint}"))
    }

    /// `use/unknown`
    #[cold]
    pub(super) fn unknown_library(&self, name: &str) -> Box<Stop> {
        let (layout, (owner, _)) = (self.program.layout, name.split_once(':').unwrap_or_default());
        if !imports::libraries_named(layout, name).is_empty() {
            let message = format!("a syntax error keeps the library `{name}` from being loaded");
            return Rule::UseUnknown.failure(message);
        }
        let is_given = owner == "builtin" || layout.has_scripts_of(owner);
        let known = layout.libraries.iter().map(|(name, _)| name.as_str());
        let hint = match closest(name, known.chain(LIBRARIES.iter().map(|it| it.name))) {
            Some(other) => format!("; did you mean `{other}`?"),
            None if is_given => String::new(),
            None => format!(
                "; the mod `{owner}` was not given, so pass its folder too, \
                 or add that to `mods` in lockstep.toml"
            ),
        };
        Rule::UseUnknown.failure(format!("there is no library `{name}`{hint}"))
    }

    pub(super) fn hint_for(&self, names: &[&str]) -> String {
        let declared = || self.realm().functions.keys().map(Name::as_str);
        let library = names.iter().find_map(|name| imports::providing(|it| it == *name));
        let library = library.map(|it| format!("; it needs `@use \"{}\";`", it.name));
        let near = || names.iter().find_map(|name| closest(name, declared()));
        library.or_else(|| Some(format!("; did you mean `{}`?", near()?))).unwrap_or_default()
    }

    pub(super) fn broken_asset(
        &self,
        id: &AssetId,
        file: SourceFile,
        mistake: &Mistake,
    ) -> Diagnostic {
        let error = match mistake.is_too_deep() {
            true => self.host.limits.exceeded(Limit::Nesting),
            false => {
                Diagnostic::error(BROKEN_ASSET, format!("`{id}` is not JSON: {}", mistake.cause))
            }
        };
        let range = TextRange::empty(TextSize::new(mistake.at as u32));
        error.at(Place { file: file.path(self.program.db).clone(), range })
    }

    pub(super) fn calls(&self) -> Vec<CallSite> {
        let call = |(site, frame): &(_, Frame<'c>)| {
            let Frame::Leave(caller) = frame else { return None };
            let callee = match caller.callee {
                Callee::Function(Some(name)) => format!("`{name}`"),
                Callee::Function(None) => "a closure".to_owned(),
                Callee::Mixin(name) => format!("mixin `{name}`"),
                Callee::Slot => "a mixin's slot".to_owned(),
                Callee::Library => "a library".to_owned(),
            };
            Some(CallSite { callee, place: self.program.place(caller.env.unit, *site) })
        };
        self.continuation.iter().rev().filter_map(call).take(Diagnostic::MAX_STACK).collect()
    }
}
