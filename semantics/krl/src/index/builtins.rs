//! The library, and the domains that pico-engine has.

use std::sync::LazyLock;

use lockstep_kernel::TextRange;
use lockstep_kernel::index::{Fragment, Index, Need, Parameter, Scope, Symbol, SymbolKind};
use smol_str::{SmolStr, format_smolstr};

use crate::builtin::Builtin;
use crate::outside;
use crate::resolve::globals::TESTING;
use crate::sort::Sort;

/// The namespace of the library.
pub(super) const LIBRARY: &str = "library";
/// That of the engine's domains, and that of a ruleset's aliases.
pub(super) const DOMAINS: &str = "domains";
/// The domain of the entity variables.
pub(super) const ENTITIES: &str = "ent";

/// `app`, `engine` and `keys` are those of the versions before 1.0, for which much code is still
/// written. A domain that has no known member may have any.
const ENGINE: [&str; 15] = [
    "app", "ctx", "dido", "engine", ENTITIES, "event", "http", "keys", "math", "meta", "random",
    "schedule", "stdlib", "time", "ursa",
];

/// The key of an alias or a domain.
pub(super) fn domain_key(domain: &str) -> SmolStr {
    format_smolstr!("{domain}:")
}

pub(crate) fn builtins() -> &'static Index {
    static ALL: LazyLock<Index> = LazyLock::new(|| {
        let inside =
            Builtin::all().map(|it| (it.name(), (!it.is_property()).then(|| it.parameters())));
        let outside = outside::MEMBERS.iter();
        let outside = outside.map(|&(name, sort, it)| (name, (sort != Sort::Data).then_some(it)));
        let members = inside.chain([(TESTING, None)]).chain(outside);
        let mut symbols = Vec::from_iter(members.map(|(key, parameters)| member(key, parameters)));
        symbols.extend(ENGINE.map(|domain| {
            let scope = Scope::Namespace(DOMAINS.into());
            Symbol::new(domain_key(domain), domain, SymbolKind::Module, TextRange::default(), scope)
        }));
        Index::new(None, Fragment { symbols, ..Fragment::default() }, Vec::new())
    });
    &ALL
}

/// A name of the library, or `domain:name`.
fn member(key: &str, parameters: Option<&[&str]>) -> Symbol {
    let (key, (namespace, name)) = match key.find(':') {
        Some(colon) => (SmolStr::from(key), key.split_at(colon + 1)),
        None => (key.into(), (LIBRARY, key)),
    };
    let scope = Scope::Namespace(namespace.into());
    let kind = parameters.map_or(SymbolKind::Variable, |_| SymbolKind::Function);
    let parameter = |name: &&str| Parameter { name: (*name).into(), need: Need::Optional };
    Symbol {
        signature: Some(
            parameters.map_or(key.clone(), |it| format_smolstr!("{key}({})", it.join(", "))),
        ),
        parameters: parameters.map(|it| it.iter().map(parameter).collect()),
        ..Symbol::new(key, name, kind, TextRange::default(), scope)
    }
}
