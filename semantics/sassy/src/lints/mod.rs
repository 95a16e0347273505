//! `check`. An error that is certain before running goes by the name of the rule
//! that would raise it, and a use of a deviation by the deviation's.

mod blocks;
mod calls;
mod cost;
mod defined;
mod deviations;
mod flow;
mod import_fix;
mod loading;
mod misspelt;
mod names;
mod operands;
mod results;
mod traps;
mod unknown;
mod uses;
mod words;

use lockstep_kernel::analysis::{Analysis, Finding};
use lockstep_kernel::format::Layout;
use lockstep_kernel::index::Index;
use lockstep_kernel::syntax::Parse;
use lockstep_kernel::{Db, Diagnostic, Lint, Project, SourceFile, TextRange, TextSize, Tooling};
use rowan::Language;
use rustc_hash::FxHashSet;
use smol_str::SmolStr;

pub(crate) use names::LINTS;

use crate::resolve::body::{Body, ExprId, Site, SourceMap};
use crate::resolve::globals::{globals, imported_globals};
use crate::resolve::imports::reach;
use crate::resolve::overloads::infer_types;
use crate::resolve::{self, Item, layout};
use crate::rule::Rule;
use crate::syntax::Kind;
use crate::value::Type;
use crate::{Sassy, format, index};

const FORESEEN: [Rule; 18] = [
    Rule::VariableUnknown,
    Rule::CallUnknown,
    Rule::MemberUnknown,
    Rule::MixinUnknown,
    Rule::CallMissing,
    Rule::CallExtra,
    Rule::UseUnknown,
    Rule::StageCycle,
    Rule::NewWithStage,
    Rule::NewArguments,
    Rule::RulesetUnknown,
    Rule::OperatorWrongTypes,
    Rule::BuiltinWrongType,
    Rule::StringInvalid,
    Rule::LocalRefused,
    Rule::EachNotCollection,
    Rule::ForNotNumber,
    Rule::ConfigWrongType,
];

impl Tooling for Sassy {
    fn layout<'t>(&self, parse: &'t Parse) -> Layout<'t> {
        Layout::of(&parse.tree, &format::Format)
    }

    fn lint(&self, db: &dyn Db, project: Project, file: SourceFile) -> Vec<Diagnostic> {
        lint(db, project, file).to_vec()
    }

    fn foreseen_rules(&self) -> Vec<&'static str> {
        FORESEEN.iter().map(|rule| rule.name()).collect()
    }

    fn add_fixes(&self, db: &dyn Db, project: Project, file: SourceFile, found: &mut [Diagnostic]) {
        Context::top(db, project, file).tell_what_is_dropped(found);
    }

    fn index<'db>(&self, db: &'db dyn Db, project: Project, file: SourceFile) -> &'db Index {
        index::index(db, project, file)
    }

    fn builtins(&self) -> &'static Index {
        index::builtins()
    }

    fn module_names(&self, db: &dyn Db, project: Project, file: SourceFile) -> Vec<SmolStr> {
        index::library_names(db, project, file)
    }

    fn folds(&self, kind: rowan::SyntaxKind) -> bool {
        use Kind::*;
        matches!(Kind::kind_from_raw(kind), Block | List | Dictionary | Arguments | Parameters)
    }
}

#[salsa::tracked(returns(deref))]
fn lint(db: &dyn Db, project: Project, file: SourceFile) -> Vec<Diagnostic> {
    let top = Context::top(db, project, file);
    let mut own = Vec::from_iter(top.loading_errors().chain(top.swallowed_statements()));
    for (index, &item) in resolve::items(db, file).iter().enumerate() {
        let context = Context::new(db, project, item, index);
        own.extend(
            context.call_errors().chain(context.operand_errors()).chain(context.block_errors()),
        );
        own.extend(
            context
                .misspelt_names()
                .chain(context.lost_results())
                .chain(context.mistaken_strings()),
        );
        own.extend(context.traps().chain(context.idle_code()).chain(context.deviations()));
    }
    let discarded = own.iter().filter(|it| it.name == names::DISCARDED_RESULT);
    let discarded = FxHashSet::from_iter(discarded.map(cost::range_of));
    let is_wanted = |it: &Finding<'_>| {
        // A call needs some variable to be a statement, and `$_` says that this is all it is for.
        let is_throwaway = it.symbol.is_some_and(|it| it.name.starts_with("$_"));
        it.lint != Lint::Unused
            || !(is_throwaway || discarded.contains(&cost::range_of(&it.diagnostic)))
    };
    let shared = Analysis::new(&Sassy, db, project).lints(file).into_iter().filter(is_wanted);
    let mut found = Vec::from_iter(shared.map(|it| reworded(db, project, file, it)).chain(own));
    top.tell_what_cancels(&mut found);
    found
}

/// A shared finding, under the name and in the words that it has in this language.
fn reworded(db: &dyn Db, project: Project, file: SourceFile, finding: Finding<'_>) -> Diagnostic {
    let Finding { lint, mention, symbol, diagnostic, .. } = finding;
    let hides_global =
        |name: &str| name.strip_prefix('$').is_some_and(|it| globals(db, file).names.contains(it));
    match (lint, mention) {
        (Lint::UnknownName | Lint::UnknownMember | Lint::UnknownModule, Some(mention)) => {
            Context::at(db, project, file, mention.at.start())
                .unknown_name(mention, diagnostic.help)
        }
        (Lint::Unused, _) if symbol.is_some_and(|it| hides_global(&it.name)) => {
            let help = "this is a new variable: no function or block can change one outside it";
            diagnostic.with_help(help.to_owned())
        }
        (Lint::Unreachable, _) => {
            Diagnostic { message: "the function has returned before this".into(), ..diagnostic }
        }
        _ => diagnostic,
    }
}

/// One item, and what the queries know of it.
#[derive(Clone, Copy)]
struct Context<'db> {
    db: &'db dyn Db,
    project: Project,
    file: SourceFile,
    item: Item<'db>,
    /// Its place among the file's items; 0 is the top level.
    index: usize,
    body: &'db Body,
    map: &'db SourceMap,
}

impl<'db> Context<'db> {
    fn new(db: &'db dyn Db, project: Project, item: Item<'db>, index: usize) -> Self {
        let (body, map) = (resolve::body_of(db, item), resolve::source_map(db, item));
        Self { db, project, file: item.file(db), item, index, body, map }
    }

    fn top(db: &'db dyn Db, project: Project, file: SourceFile) -> Self {
        Self::new(db, project, resolve::items(db, file)[0], 0)
    }

    /// The innermost item around `offset`.
    fn at(db: &'db dyn Db, project: Project, file: SourceFile, offset: TextSize) -> Self {
        let items = resolve::items(db, file);
        let last = items[1..].partition_point(|it| it.offset(db) <= offset);
        let index = if items[last].range(db).contains(offset) { last } else { 0 };
        Self::new(db, project, items[index], index)
    }

    /// Where a construct stands in the file.
    fn range(&self, site: Site) -> TextRange {
        self.map.range(site).unwrap_or_default() + self.item.offset(self.db)
    }

    fn text(&self, site: Site) -> &'db str {
        &self.file.text(self.db)[self.range(site)]
    }

    fn type_of(&self, expr: ExprId) -> Option<Type> {
        infer_types(self.db, self.item).get(expr).copied()
    }

    /// Places a diagnostic at a construct, or at its name if it is a call.
    fn locate(&self, site: Site, diagnostic: Diagnostic) -> Diagnostic {
        let range = self.map.callees.get(&site).copied().or_else(|| self.map.range(site));
        diagnostic.at(range.map(|range| resolve::place(self.db, self.item, range)))
    }

    fn warn(&self, site: Site, name: &'static str, message: String, help: String) -> Diagnostic {
        self.locate(site, Diagnostic::warning(name, message).with_help(help))
    }

    fn error(&self, site: Site, rule: Rule, message: String) -> Diagnostic {
        debug_assert!(FORESEEN.contains(&rule));
        self.locate(site, Diagnostic::error(rule.name(), message))
    }

    /// Whether the item finds a variable with this name outside itself.
    fn has_global(&self, name: &str) -> bool {
        globals(self.db, self.file).has_before(self.item, name) || self.imports_global(name)
    }

    fn imports_global(&self, name: &str) -> bool {
        imported_globals(self.db, self.project, self.file).contains_key(name)
    }

    fn is_library(&self) -> bool {
        layout::library_name(self.file.path(self.db)).is_some()
    }

    /// Whether every declaration that this file can meet is in view.
    fn is_closed(&self) -> bool {
        !self.is_library() && !reach(self.db, self.project, self.file).is_open
    }
}
