//! Which declarations `receiver.name` can mean.

use indexmap::IndexMap;
use lockstep_kernel::{Db, SourceFile, TextRange};
use smol_str::SmolStr;

use super::parse;
use crate::intrinsic::{Intrinsic, Type};
use crate::syntax::{self, Kind, Node};

/// A place that gives a map a key: `a.name = …`, or `"name": …` in a literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Declaration {
    pub(crate) name: TextRange,
    /// The assignment or the entry.
    pub(crate) whole: TextRange,
    /// The type map that it extends, as `list.name = …` does.
    pub(crate) extends: Option<Type>,
    pub(crate) is_function: bool,
}

#[salsa::tracked]
pub(crate) fn declarations(db: &dyn Db, file: SourceFile) -> IndexMap<SmolStr, Vec<Declaration>> {
    let mut all: IndexMap<_, Vec<_>> = IndexMap::new();
    for (name, found) in parse(db, file).root().descendants().filter_map(|it| declaration(&it)) {
        all.entry(name).or_default().push(found);
    }
    all
}

fn declaration(node: &Node) -> Option<(SmolStr, Declaration)> {
    let target = node.first_child()?;
    let name = match (node.kind(), target.kind()) {
        (Kind::Assignment, Kind::Member) => syntax::identifier(&target)?,
        (Kind::Entry, Kind::Literal) => {
            target.first_token().filter(|it| it.kind() == Kind::String)?
        }
        _ => return None,
    };
    let container = target.first_child().filter(|container| container.kind() == Kind::Name);
    let declaration = Declaration {
        name: name.text_range(),
        whole: node.text_range(),
        extends: container.and_then(|container| container.to_string().parse().ok()),
        is_function: node.last_child()?.kind() == Kind::FunctionHead,
    };
    Some((name.text().trim_matches('"').into(), declaration))
}

/// The type of a receiver that is a literal.
pub(crate) fn receiver_type(receiver: Node) -> Option<Type> {
    let receiver = syntax::unparenthesised(receiver);
    match (receiver.kind(), receiver.first_token()?.kind()) {
        (Kind::List, _) => Some(Type::List),
        (Kind::Literal, Kind::String) => Some(Type::String),
        (Kind::Literal, Kind::Number | Kind::True | Kind::False) => Some(Type::Number),
        _ => None,
    }
}

/// What the member `name` can mean. A known type of receiver rules out other types' members.
pub(crate) fn resolve_member<'db>(
    db: &'db dyn Db,
    file: SourceFile,
    receiver: Option<Type>,
    name: &str,
) -> (Vec<&'db Declaration>, Option<Intrinsic>) {
    let declared = declarations(db, file).get(name).into_iter().flatten();
    let declared = declared.filter(|found| receiver.is_none() || found.extends == receiver);
    let intrinsic = name.parse().ok().filter(|intrinsic: &Intrinsic| {
        intrinsic.owners().iter().any(|owner| receiver.is_none_or(|known| known == *owner))
    });
    (declared.collect(), intrinsic)
}
