//! What the items of a ruleset, and other rulesets, know of it.

use std::collections::BTreeMap;
use std::sync::Arc;

use lockstep_kernel::index::SymbolId;
use lockstep_kernel::{Db, SourceFile};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::{SmolStr, format_smolstr};

use crate::resolve::body::{Body, Export, Expr, Form, Id};
use crate::resolve::globals::{TESTING, globals};
use crate::resolve::{Item, Part, items, parse, written_body};

/// The key of the symbol that is the ruleset itself.
pub(super) const RULESET: &str = "#ruleset";

#[derive(Debug, Default, PartialEq)]
pub(super) struct Interface {
    pub(super) provided: FxHashSet<SmolStr>,
    pub(super) shared: FxHashSet<SmolStr>,
    /// Whether it shares a value that may be any of its functions.
    pub(super) shares_any_function: bool,
    pub(super) configured: FxHashSet<SmolStr>,
    /// The parameters of each global that is declared as a `function` or a `defaction`.
    pub(super) parameters: FxHashMap<SmolStr, Vec<SmolStr>>,
    /// The id that each alias stands for.
    pub(super) modules: BTreeMap<SmolStr, SmolStr>,
}

#[salsa::tracked]
pub(super) fn interface(db: &dyn Db, file: SourceFile) -> Interface {
    let mut found = Interface::default();
    for &item in items(db, file) {
        let (body, name) = (written_body(db, item), item.name(db));
        match (item.part(db), &body[body.root]) {
            (_, Expr::Exports(export, names)) => {
                let all =
                    if *export == Export::Shares { &mut found.shared } else { &mut found.provided };
                all.extend(names.iter().map(|it| body.name(*it).into()));
            }
            (Part::Import, _) => {
                found
                    .modules
                    .extend(body.import.iter().map(|it| (it.alias.clone(), it.id.clone())));
            }
            (Part::Configuration, _) => _ = found.configured.insert(name.clone()),
            (Part::Global, Expr::Routine(routine)) => {
                found.parameters.entry(name.clone()).or_insert(body.parameter_names(routine));
            }
            (Part::Global, value) if found.shared.contains(name) => {
                found.shares_any_function |= !matches!(
                    value,
                    Expr::Number(_)
                        | Expr::String(_)
                        | Expr::Strict(Form::Map(_) | Form::Array | Form::Chevron, _)
                ) && name != TESTING;
            }
            _ => {}
        }
    }
    found
}

/// The entity variables that a ruleset assigns or clears, each as `ent:name`.
#[salsa::tracked]
pub(super) fn entities(db: &dyn Db, file: SourceFile) -> FxHashSet<SmolStr> {
    let bodies = items(db, file).iter().map(|item| written_body(db, *item));
    let each = bodies.flat_map(|body| {
        body.updated.iter().filter_map(|id| match body.exprs.get(id.0 as usize)? {
            Expr::Domain(name, _) => Some(name.clone()),
            _ => None,
        })
    });
    each.collect()
}

/// Every parameter in a file, by name.
#[salsa::tracked]
pub(super) fn parameters(db: &dyn Db, file: SourceFile) -> FxHashMap<SmolStr, Arc<[SymbolId]>> {
    let mut found = FxHashMap::<_, Vec<_>>::default();
    for &item in items(db, file) {
        let (body, key) = (written_body(db, item), item_key(db, item));
        for (id, expr) in body.iter() {
            let Expr::Routine(routine) = expr else { continue };
            for name in body.parameter_names(routine) {
                let key = local_key(&key, body, id, &name);
                found.entry(name).or_default().push(SymbolId { file: Some(file), key });
            }
        }
    }
    found.into_iter().map(|(name, ids)| (name, ids.into())).collect()
}

/// That of a global is its name.
pub(super) fn item_key<'db>(db: &'db dyn Db, item: Item<'db>) -> SmolStr {
    let (name, position) = (item.name(db), item.position(db));
    let global = globals(db, item.file(db)).variables.get(name);
    match global.filter(|it| it.position == position) {
        Some(_) if !name.is_empty() => name.clone(),
        _ => format_smolstr!("#{position}"),
    }
}

/// That of a variable of the routine or the rule at `owner`.
pub(super) fn local_key(item: &str, body: &Body, owner: Id, name: &str) -> SmolStr {
    match owner == body.root {
        true => parameter_key(item, name),
        false => format_smolstr!("{item}/{}/{name}", owner.0),
    }
}

/// That of a parameter of a global.
pub(super) fn parameter_key(global: &str, name: &str) -> SmolStr {
    format_smolstr!("{global}/{name}")
}

/// Whether a syntax error may hide some of a file's declarations.
#[salsa::tracked]
pub(super) fn is_broken(db: &dyn Db, file: SourceFile) -> bool {
    !parse(db, file).errors.is_empty()
}

/// The ids of the rulesets that a file uses.
pub(crate) fn used_modules(db: &dyn Db, file: SourceFile) -> Vec<SmolStr> {
    interface(db, file).modules.values().filter(|it| !it.is_empty()).cloned().collect()
}
