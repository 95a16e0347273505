//! What each name of an item means.

use lockstep_kernel::Db;

use super::body::{Mistake, Offence};
use super::globals::{Horizon, globals};
use super::meaning::Names;
use super::resolver::Resolver;
use super::{Item, Part, lowered};

#[salsa::tracked]
pub(crate) fn resolve_names<'db>(db: &'db dyn Db, item: Item<'db>) -> Names {
    let (body, globals) = (lowered(db, item), globals(db, item.file(db)));
    let (part, position) = (item.part(db), item.position(db));
    let horizon = match part {
        Part::Heading => Horizon::Before(0),
        Part::Export | Part::Rule => Horizon::All,
        Part::Global if body.function(body.root).is_some() => Horizon::Function(position),
        _ => Horizon::Before(position),
    };
    let mut names = Resolver::resolve(body, globals, horizon);
    if globals.repeats.contains(&position) {
        let offence = if part == Part::Heading { Offence::BadMeta } else { Offence::DuplicateName };
        let message = format!("`{}` is declared twice", item.name(db));
        names.mistakes.push(Mistake { offence, at: body.binder.unwrap_or(body.root), message });
    }
    names
}
