//! What a finding costs in the game beyond its own line: its file, or every mod's patches.

use lockstep_kernel::{Diagnostic, Side, TextRange};
use rustc_hash::FxHashSet;

use super::Context;
use super::names::{DISCARDED_RESULT, IMPORT_CYCLE};
use crate::deviation::{
    COLON_BEFORE_WORD, DELETE_VARIABLE, NUMBER_SPELLINGS, REAL_LOOP, REQUIRE_GROUP,
};
use crate::resolve;
use crate::resolve::load::{Fate, fate};
use crate::syntax::{Kind, Node};

impl Context<'_> {
    /// Says so of each error that the game meets before it has handed the patches over.
    pub(super) fn tell_what_cancels(&self, found: &mut [Diagnostic]) {
        let failing = [&REQUIRE_GROUP, &REAL_LOOP, &DELETE_VARIABLE].map(|it| it.name);
        // A cycle of imports is no error to the game, which never gets out of it.
        let fails = |it: &Diagnostic| {
            (it.is_error() && it.name != IMPORT_CYCLE) || failing.contains(&it.name)
        };
        for it in found.iter_mut().filter(|it| fails(it) && self.runs_at_top_level(range_of(it))) {
            it.message.push_str(". An error at the top level cancels every mod's patches");
        }
    }

    fn runs_at_top_level(&self, at: TextRange) -> bool {
        let root = resolve::parse(self.db, self.file).root::<Kind>();
        let runs_later = |node: Node| match (node.kind(), node.parent()) {
            (Kind::Closure | Kind::FunctionDeclaration | Kind::MixinDeclaration, _) => true,
            (kind, Some(parent)) if parent.kind() == Kind::SelectionBlock => {
                kind != Kind::Attribute
            }
            _ => false,
        };
        !root.covering_element(at).ancestors().any(runs_later)
    }

    /// Says of each spelling that the game rejects what becomes of the file.
    pub(super) fn tell_what_is_dropped(&self, found: &mut [Diagnostic]) {
        let spellings = resolve::parse(self.db, self.file).spellings.iter();
        let rejected = spellings.filter(|it| it.side == Side::Manual);
        let rejected = FxHashSet::from_iter(rejected.map(|it| (it.deviation.name, it.place.range)));
        let text = self.file.text(self.db);
        let calls = found.iter().filter(|it| it.name == DISCARDED_RESULT);
        let calls = FxHashSet::from_iter(calls.map(|it| range_of(it).end()));
        for it in found.iter_mut().filter(|it| rejected.contains(&(it.name, range_of(it)))) {
            let (before, after) =
                text.split_at_checked(range_of(it).end().into()).unwrap_or_default();
            // The game's lexer skips a stray point together with the next character.
            let loses_only_point = it.name == NUMBER_SPELLINGS.name
                && before.ends_with('.')
                && after.starts_with(char::is_whitespace);
            it.message.push_str(match (fate(self.db, self.file), self.is_library()) {
                _ if loses_only_point => ". It skips this point, and reads an integer",
                (Fate::Dropped, _) => ". It drops the whole file",
                (Fate::Salvaged, true) => ". It may drop any part of the library",
                (Fate::Salvaged, false) => ". It skips some of this, and runs what is left",
            });
            if !it.is_error() {
                let help = "to make this fail `check`, pass `--profile shipped`, or set `profile = \"shipped\"` in lockstep.toml";
                it.help = Some(help.to_owned());
            }
            // A space in `$list:append(1);` would hide the mistake.
            if it.name == COLON_BEFORE_WORD.name && calls.contains(&range_of(it).end()) {
                it.fix.clear();
            }
        }
    }
}

pub(super) fn range_of(found: &Diagnostic) -> TextRange {
    found.place.as_ref().map(|it| it.range).unwrap_or_default()
}
