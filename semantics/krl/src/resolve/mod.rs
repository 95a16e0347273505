//! The salsa queries between text and machine: parse, lower, resolve names.
//!
//! A file is split into [`Item`]s: its top-level declarations, its rules and its `meta` properties.
//! Bodies hold no positions, and meet only through [`globals::Globals`]. So a comment resolves
//! nothing again, and an edit inside one declaration resolves that one alone.

pub(crate) mod body;
pub(crate) mod globals;
mod installation;
mod item;
mod lower;
pub(crate) mod meaning;
mod mistake;
pub(crate) mod names;
mod resolver;
mod ruleset;
pub(crate) mod testing;

pub(crate) use body::Offence;
pub(crate) use installation::{is_miscompiled, may_fail_to_install};
pub(crate) use item::{Item, Part, items, lowered, parse, written_body, written_map};
pub(crate) use ruleset::{ruleset_id, ruleset_node, rulesets, with_modules};

use lockstep_kernel::{Db, Diagnostic, SourceFile};

const MAX_ERRORS: usize = 100;

/// What the real compiler rejects in a file that parses.
pub(crate) fn errors(db: &dyn Db, file: SourceFile) -> Vec<Diagnostic> {
    let found = items(db, file).iter().flat_map(|&item| {
        let mistakes = lowered(db, item).mistakes.iter();
        mistakes.chain(&names::resolve_names(db, item).mistakes).map(move |it| (item, it))
    });
    found.take(MAX_ERRORS).map(|(item, mistake)| mistake.diagnostic(db, item)).collect()
}

/// Those of them that are found without looking up any name.
pub(crate) fn errors_of_form(db: &dyn Db, file: SourceFile) -> Vec<Diagnostic> {
    let found = items(db, file).iter().flat_map(|&item| {
        lowered(db, item).mistakes.iter().map(move |mistake| mistake.diagnostic(db, item))
    });
    found.take(MAX_ERRORS).collect()
}
