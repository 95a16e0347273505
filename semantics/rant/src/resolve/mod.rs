//! The salsa queries between text and machine: parse, lower, resolve names.
//!
//! Lowering reads a whole file, since `@text` on a declaration changes what white space means
//! wherever the name is in scope. It yields an [`Item`] for each function, whose body has no
//! positions, so a comment or an edit to another function resolves nothing again.

pub(crate) mod code;
mod lower;
pub(crate) mod modules;
pub(crate) mod symbols;

use lockstep_kernel::syntax::Parse;
use lockstep_kernel::{Db, Diagnostic, Profile, SourceFile};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use code::{Arity, Body, Borrower, Name};
pub(crate) use lower::{Lowered, STATIC_ERRORS, lower};

use crate::syntax;

#[salsa::tracked]
pub(crate) fn parse(db: &dyn Db, file: SourceFile) -> Parse {
    syntax::parse_file(file.path(db), file.text(db), file.max_nesting(db))
}

#[salsa::tracked]
pub(crate) fn lower_file(db: &dyn Db, file: SourceFile) -> Lowered {
    lower(file.path(db), &parse(db, file).root())
}

/// The errors and warnings that come before a file runs.
pub(crate) fn findings(db: &dyn Db, file: SourceFile, profile: Profile) -> Vec<Diagnostic> {
    let mut found = parse(db, file).diagnostics(profile);
    if !found.iter().any(Diagnostic::is_error) {
        found.extend_from_slice(&lower_file(db, file).errors);
    }
    found
}

/// A file's top level, or one function in it.
#[salsa::tracked(debug)]
pub(crate) struct Item<'db> {
    /// It keeps the item's identity when others come and go.
    pub(crate) name: SmolStr,
    #[tracked]
    pub(crate) body: Body,
}

/// An item for each of [`Lowered::functions`].
#[salsa::tracked(returns(deref))]
pub(crate) fn items(db: &dyn Db, file: SourceFile) -> Vec<Item<'_>> {
    let functions = lower_file(db, file).functions.iter();
    functions.map(|function| Item::new(db, function.name.clone(), function.body.clone())).collect()
}

/// What a function needs from its surroundings and from its callers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Interface {
    pub(crate) arity: Arity,
    /// Each name that it captures, once, with the strongest reason.
    pub(crate) captures: Vec<(Name, Borrower)>,
}

#[salsa::tracked]
pub(crate) fn resolve_names<'db>(db: &'db dyn Db, item: Item<'db>) -> Interface {
    let body = item.body(db);
    let (mut captures, mut seen) = (body.borrowed.clone(), FxHashSet::default());
    captures.sort_by_key(|(_, borrower)| *borrower);
    captures.retain(|(name, _)| seen.insert(*name));
    let arity = body.parameters.iter().fold(Arity::NONE, |arity, it| arity.and(it.need));
    Interface { arity, captures }
}
