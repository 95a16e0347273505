//! The outline, definitions and completions.

use lockstep_kernel::{Db, Definition, DefinitionKind, SourceFile, TextSize};
use rustc_hash::FxHashSet;
use strum::VariantNames;

use crate::builtin::Builtin;
use crate::resolve::body::{Expr, Id};
use crate::resolve::calls::declared_values;
use crate::resolve::meaning::Meaning;
use crate::resolve::names::resolve_names;
use crate::resolve::{Item, Part, items, lowered};

pub(super) fn outline(db: &dyn Db, file: SourceFile) -> Vec<Definition> {
    items(db, file).iter().filter_map(|item| of_item(db, *item)).collect()
}

pub(super) fn definition(db: &dyn Db, file: SourceFile, at: TextSize) -> Option<Definition> {
    let item = item_at(db, file, at)?;
    let body = lowered(db, item);
    let (id, expr) = body.iter().find(|(id, expr)| {
        matches!(expr, Expr::Name(_) | Expr::Binder(_))
            && item.range(db, *id).contains_inclusive(at)
    })?;
    let local =
        |binder| Some(of_binder(db, item, binder, declared_values(body).get(&binder).copied()));
    match resolve_names(db, item).meanings[id.0 as usize] {
        Meaning::Local(it) => local(it.binder),
        Meaning::Global(position) => of_item(db, items(db, file)[position as usize]),
        Meaning::Library(builtin) => Some(of_builtin(builtin)),
        _ if body.binder == Some(id) => of_item(db, item),
        _ => matches!(expr, Expr::Binder(_)).then(|| local(id))?,
    }
}

/// The variables of the functions and the rule around `at`, innermost first, then the globals and
/// the library.
pub(super) fn completions(db: &dyn Db, file: SourceFile, at: TextSize) -> Vec<Definition> {
    let mut found = item_at(db, file, at).map(|item| locals(db, item, at)).unwrap_or_default();
    found.extend(outline(db, file).into_iter().filter(|it| it.kind != DefinitionKind::Block));
    found.extend(Builtin::VARIANTS.iter().filter_map(|name| name.parse().ok()).map(of_builtin));
    let mut offered = FxHashSet::default();
    found.retain(|it| !it.name.is_empty() && offered.insert(it.name.clone()));
    found
}

fn locals<'db>(db: &'db dyn Db, item: Item<'db>, at: TextSize) -> Vec<Definition> {
    let (body, mut hidden) = (lowered(db, item), FxHashSet::default());
    for (id, expr) in body.iter() {
        if let Expr::Routine(routine) = expr
            && !item.range(db, id).contains_inclusive(at)
        {
            hidden.extend(routine.variables.iter().map(|it| it.binder));
        }
    }
    hidden.extend(body.binder);
    let values = declared_values(body);
    let visible = body.binders().map(|(id, _)| id).filter(|id| !hidden.contains(id));
    let mut found: Vec<_> =
        visible.map(|id| of_binder(db, item, id, values.get(&id).copied())).collect();
    found.reverse();
    found
}

/// The last item that begins before `at`, since one that is being typed ends early.
fn item_at(db: &dyn Db, file: SourceFile, at: TextSize) -> Option<Item<'_>> {
    items(db, file).iter().rev().copied().find(|item| item.extent(db).start() <= at)
}

fn of_item<'db>(db: &'db dyn Db, item: Item<'db>) -> Option<Definition> {
    let body = lowered(db, item);
    let mut definition = of_binder(db, item, body.binder?, Some(body.root));
    definition.extent = Some(item.extent(db));
    if item.part(db) == Part::Rule {
        definition.kind = DefinitionKind::Block;
        definition.signature.insert_str(0, "rule ");
    }
    (!definition.name.is_empty()).then_some(definition)
}

fn of_binder<'db>(db: &'db dyn Db, item: Item<'db>, binder: Id, value: Option<Id>) -> Definition {
    let body = lowered(db, item);
    let name = body.name(binder).to_owned();
    let (kind, signature) = match value.map(|value| (&body[value], body.function(value))) {
        Some((Expr::Routine(routine), function)) => {
            let keyword = if function.is_some() { "function" } else { "defaction" };
            let parameters = body.parameter_names(routine).join(", ");
            (DefinitionKind::Function, format!("{name} = {keyword}({parameters})"))
        }
        _ => (DefinitionKind::Variable, name.clone()),
    };
    Definition { name, kind, signature, place: Some(item.place(db, binder)), extent: None }
}

fn of_builtin(builtin: Builtin) -> Definition {
    let name = builtin.name().to_owned();
    let signature = format!("{name}({})", builtin.parameters().join(", "));
    Definition { name, kind: DefinitionKind::Function, signature, place: None, extent: None }
}
