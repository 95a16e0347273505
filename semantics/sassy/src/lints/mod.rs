//! `check` and the editor. An error that is certain before running goes by the name of the rule
//! that would raise it, and a use of a deviation by the deviation's.

mod calls;
mod deviations;
mod editor;
mod import_fix;
mod loading;
mod scopes;
mod traps;
mod variables;

use lockstep_kernel::format::Layout;
use lockstep_kernel::syntax::Parse;
use lockstep_kernel::{
    Db, Definition, Diagnostic, Project, Severity, SourceFile, TextRange, TextSize, Tooling,
};

pub(crate) use traps::LINTS;

use crate::library::Library;
use crate::resolve::body::{Body, ExprId, Site, SourceMap};
use crate::resolve::imports::reach;
use crate::resolve::overloads::infer_types;
use crate::resolve::{self, Item, layout};
use crate::rule::Rule;
use crate::value::Type;
use crate::{Sassy, format};

const FORESEEN: [Rule; 8] = [
    Rule::VariableUnknown,
    Rule::CallUnknown,
    Rule::MemberUnknown,
    Rule::MixinUnknown,
    Rule::CallMissing,
    Rule::CallExtra,
    Rule::UseUnknown,
    Rule::StageCycle,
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

    fn outline(&self, db: &dyn Db, file: SourceFile) -> Vec<Definition> {
        editor::outline(db, file)
    }

    fn definitions(
        &self,
        db: &dyn Db,
        project: Project,
        file: SourceFile,
        offset: TextSize,
    ) -> Vec<Definition> {
        Context::at(db, project, file, offset).definitions(offset)
    }

    fn completions(
        &self,
        db: &dyn Db,
        project: Project,
        file: SourceFile,
        offset: TextSize,
    ) -> Vec<Definition> {
        Context::at(db, project, file, offset).completions(offset)
    }
}

#[salsa::tracked(returns(deref))]
fn lint(db: &dyn Db, project: Project, file: SourceFile) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for (index, &item) in resolve::items(db, file).iter().enumerate() {
        let context = Context::new(db, project, item, index);
        if index == 0 {
            found.extend(context.loading_errors());
        }
        found.extend(context.unknown_variables().chain(context.call_errors()));
        found.extend(context.traps().chain(context.deviations()));
    }
    found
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

    /// The innermost item around `offset`.
    fn at(db: &'db dyn Db, project: Project, file: SourceFile, offset: TextSize) -> Self {
        let items = resolve::items(db, file);
        let index = items.iter().rposition(|it| it.range(db).contains(offset)).unwrap_or(0);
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

    fn error(&self, site: Site, rule: Rule, message: String) -> Diagnostic {
        debug_assert!(FORESEEN.contains(&rule));
        self.locate(site, Diagnostic::error(rule.name(), message))
    }

    /// Reports a name that nothing declares. A library may yet get it from an importer in another
    /// mod, and a library that is not at hand may declare anything.
    fn unknown(&self, site: Site, rule: Rule, message: String, hint: Hint) -> Option<Diagnostic> {
        let mut found = self.error(site, rule, message);
        if self.is_library() {
            found.severity = Severity::Warning;
        }
        let found = match hint {
            Hint::None => found,
            Hint::Advice(advice) => found.with_help(advice),
            Hint::Library(name) => found.with_help(format!("it needs `@use \"{name}\";`")),
            Hint::Builtin(library) => found
                .with_help(format!("it needs `@use \"{}\";`", library.name))
                .with_fix(self.import_fix(site, library)),
        };
        (!reach(self.db, self.project, self.file).is_open).then_some(found)
    }

    fn is_library(&self) -> bool {
        layout::library_name(self.file.path(self.db)).is_some()
    }

    /// Whether every declaration that this file can meet is in view.
    fn is_closed(&self) -> bool {
        !self.is_library() && !reach(self.db, self.project, self.file).is_open
    }
}

/// What may fix an unknown name.
enum Hint {
    None,
    Advice(String),
    /// The library that has it.
    Library(String),
    /// The builtin library that has it.
    Builtin(&'static Library),
}

impl Hint {
    fn near<'a>(sigil: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let near = lockstep_kernel::closest(name, known);
        near.map_or(Self::None, |it| Self::Advice(format!("did you mean `{sigil}{it}`?")))
    }
}
