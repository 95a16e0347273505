//! What the language server asks: a file's outline, what a name means, and what could be written.

use indexmap::IndexMap;
use lockstep_kernel::{
    Db, Definition, DefinitionKind, Place, SourceFile, StateView, TextRange, TextSize,
};

use super::Context;
use super::scopes::{Lookup, scopes};
use super::variables::Global;
use crate::library::{self, Kind as Accepts, LIBRARIES};
use crate::resolve::body::{Site, VariableId, visible_name};
use crate::resolve::imports::{Callee, Library, declarations, imports};
use crate::resolve::layout::layout_of;
use crate::resolve::{self, Item};
use crate::syntax::Parts;
use crate::syntax::{Kind, Node};

/// The top level's variables, functions, mixins and blocks.
pub(super) fn outline(db: &dyn Db, file: SourceFile) -> Vec<Definition> {
    let (items, root) = (resolve::items(db, file), resolve::parse(db, file).root::<Kind>());
    let variables =
        scopes(db, items[0]).globals.values().filter_map(|it| variable(db, items[0], *it));
    let blocks = root.children_of(Kind::SelectionBlock).filter_map(|block| {
        let selector = block.children().find(|it| it.kind().is_selector())?;
        let name = StateView::excerpt(&selector.text().to_string());
        let place = Some(Place { file: file.path(db).clone(), range: selector.text_range() });
        let (kind, extent) = (DefinitionKind::Block, Some(block.text_range()));
        Some(Definition { signature: name.clone(), name, kind, place, extent })
    });
    let declared = items[1..].iter().map(|item| declaration(db, *item));
    let mut all: Vec<_> = variables.chain(blocks).chain(declared).collect();
    all.sort_by_key(|it| it.place.as_ref().map(|place| place.range.start()));
    all
}

fn variable(db: &dyn Db, item: Item<'_>, binding: VariableId) -> Option<Definition> {
    let name = format!("${}", visible_name(&resolve::body_of(db, item).variables[binding])?);
    let place = resolve::place(db, item, resolve::source_map(db, item).variables[binding]);
    let (before, after) = item.file(db).text(db).split_at(place.range.start().into());
    let line_start = before.rsplit('\n').next().filter(|it| it.len() < StateView::MAX_VALUE / 2);
    let line = [line_start.unwrap_or_default(), after.lines().next().unwrap_or_default()];
    let signature = StateView::excerpt(line.concat().trim());
    Some(Definition {
        name,
        kind: DefinitionKind::Variable,
        signature,
        place: Some(place),
        extent: None,
    })
}

fn declaration(db: &dyn Db, item: Item<'_>) -> Definition {
    let (node, name): (Node, _) = (item.syntax(db), item.name(db).to_string());
    let end = node.child(Kind::Block).map_or(node.text().len(), |it| it.text_range().start());
    let head = node.text().slice(..end).to_string();
    let range = node.token(Kind::Word).map(|it| it.text_range()).unwrap_or_default();
    Definition {
        kind: function_kind(&name),
        name,
        signature: head.split_whitespace().collect::<Vec<_>>().join(" "),
        place: Some(resolve::place(db, item, range)),
        extent: Some(item.range(db)),
    }
}

fn function_kind(name: &str) -> DefinitionKind {
    if name.contains('.') { DefinitionKind::Method } else { DefinitionKind::Function }
}

fn builtin(name: String, kind: DefinitionKind, signature: String) -> Definition {
    Definition { name, kind, signature, place: None, extent: None }
}

impl<'db> Context<'db> {
    pub(super) fn describe(&self, callee: Callee<'db>) -> Definition {
        let it = match callee {
            Callee::Declared(item) => return declaration(self.db, item),
            Callee::Builtin(id) => library::builtin(id),
        };
        let parameters = it.parameters.iter().map(|parameter| match parameter.kind {
            Accepts::Rest | Accepts::Positionals => "…".to_owned(),
            _ if parameter.is_optional => format!("[${}]", parameter.shipped_name),
            _ => format!("${}", parameter.shipped_name),
        });
        let signature =
            format!("@function {}({})", it.name, parameters.collect::<Vec<_>>().join(", "));
        builtin(it.name.to_owned(), function_kind(it.name), signature)
    }

    fn describe_global(&self, name: &str) -> Option<Definition> {
        match self.global(name)? {
            Global::Assigned(item, binding) => variable(self.db, item, binding),
            Global::Constant(real) => Some(builtin(
                format!("${name}"),
                DefinitionKind::Variable,
                format!("${name}: {real};"),
            )),
        }
    }

    fn describe_library(&self, library: Library) -> Option<Definition> {
        let (name, place) = match library {
            Library::Builtin(index) => (LIBRARIES[usize::from(index)].name, None),
            Library::File(file) => {
                let mut libraries = layout_of(self.db, self.project).libraries.iter();
                let place = Place { file: file.path(self.db).clone(), range: TextRange::default() };
                (libraries.find(|(_, it)| it.file == file)?.0.as_str(), Some(place))
            }
        };
        let signature = format!("@use \"{name}\";");
        Some(Definition { place, ..builtin(name.to_owned(), DefinitionKind::Module, signature) })
    }

    pub(super) fn definitions(&self, offset: TextSize) -> Vec<Definition> {
        let is_here =
            |range: TextRange| (range + self.item.offset(self.db)).contains_inclusive(offset);
        let mut invocations = self.invocations();
        if let Some(it) =
            invocations.find(|it| self.map.callees.get(&it.site).is_some_and(|it| is_here(*it)))
        {
            return it.candidates.iter().map(|callee| self.describe(*callee)).collect();
        }
        let mut mentions = self.map.variables.iter().filter(|(_, range)| is_here(**range));
        if let Some(found) = mentions.find_map(|(mention, _)| self.variable_meant(mention)) {
            return vec![found];
        }
        if self.index > 0 {
            let own = declaration(self.db, self.item);
            let is_on_name =
                own.place.as_ref().is_some_and(|it| it.range.contains_inclusive(offset));
            return Vec::from_iter(is_on_name.then_some(own));
        }
        let imports = imports(self.db, self.project, self.file).iter();
        let here =
            imports.filter(|it| is_here(self.map.stmts[it.stmt])).flat_map(|it| &it.libraries);
        here.filter_map(|library| self.describe_library(*library)).collect()
    }

    fn variable_meant(&self, mention: VariableId) -> Option<Definition> {
        match scopes(self.db, self.item).reads.get(mention) {
            None => variable(self.db, self.item, mention),
            Some(Lookup::Bound(binding)) => variable(self.db, self.item, *binding),
            Some(Lookup::Free | Lookup::Dynamic) => {
                self.describe_global(&self.body.variables[mention])
            }
        }
    }

    pub(super) fn completions(&self, offset: TextSize) -> Vec<Definition> {
        let before = self.file.text(self.db).get(..offset.into()).unwrap_or_default();
        let stem =
            before.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || "-_.".contains(c));
        let known = declarations(self.db, self.project, self.file);
        let described = |table: &'db rustc_hash::FxHashMap<String, Vec<Callee<'db>>>| {
            table.values().flatten().map(|callee| self.describe(*callee))
        };
        let is_use = |line: &str| line.trim_start().starts_with("@use") && !line.contains(';');
        let mut found: Vec<_> = if before.rsplit('\n').next().is_some_and(is_use) {
            let files = layout_of(self.db, self.project).libraries.iter();
            let builtins = (0..LIBRARIES.len() as u8).map(Library::Builtin);
            let all = builtins.chain(files.map(|(_, it)| Library::File(it.file)));
            all.filter_map(|library| self.describe_library(library)).collect()
        } else if stem.trim_end().ends_with("@include") {
            described(&known.mixins).collect()
        } else if stem.ends_with(':') {
            let as_member = |it: Definition| {
                let name = it.name.split_once('.').map_or(&*it.name, |(_, name)| name).to_owned();
                Definition { name, ..it }
            };
            described(&known.functions).map(as_member).collect()
        } else {
            let functions = described(&known.functions).filter(|_| !stem.ends_with('$'));
            self.variables_before(offset).chain(functions).collect()
        };
        found.sort_by(|a, b| (&a.name, &a.signature).cmp(&(&b.name, &b.signature)));
        found
    }

    fn variables_before(&self, offset: TextSize) -> impl Iterator<Item = Definition> {
        let reads = &scopes(self.db, self.item).reads;
        let own = self.body.variables.iter().map(|(id, _)| id).filter(|id| {
            !reads.contains_idx(*id) && self.range(Site::Variable(*id)).end() < offset
        });
        let outer = self.global_names().filter_map(|name| self.describe_global(name));
        let all = outer.chain(own.filter_map(|id| variable(self.db, self.item, id)));
        all.map(|it| (it.name.clone(), it)).collect::<IndexMap<_, _>>().into_values()
    }
}
