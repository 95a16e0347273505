//! The editor's questions: the outline, what a name means, and what could be written.

use lockstep_kernel::{
    Db, Definition, DefinitionKind, Place, SourceFile, StateView, TextRange, TextSize,
};
use rustc_hash::FxHashSet;

use crate::library::globals;
use crate::resolve::file_symbols;
use crate::resolve::symbols::{Declaration, Origin, Symbols, Usage};
use crate::value::Value;

pub(super) struct Editor<'db> {
    path: &'db str,
    text: &'db str,
    symbols: &'db Symbols,
}

impl<'db> Editor<'db> {
    pub(super) fn of(db: &'db dyn Db, file: SourceFile) -> Self {
        Self { path: file.path(db), text: file.text(db), symbols: file_symbols(db, file) }
    }

    pub(super) fn top_level(&self) -> Vec<Definition> {
        let whole = TextRange::up_to(TextSize::of(self.text));
        let mut outermost: Vec<_> = self.named().filter(|it| it.scope == whole).collect();
        outermost.sort_by_key(|it| it.range.start());
        outermost.into_iter().map(|it| self.definition(it)).collect()
    }

    /// The declaration in scope. Without one, a name follows the call stack and may mean any; and a
    /// call of something that need not be a function may percolate.
    pub(super) fn meanings(&self, offset: TextSize) -> Vec<Definition> {
        if let Some(own) = self.named().find(|it| it.range.contains_inclusive(offset)) {
            return vec![self.definition(own)];
        }
        let Some(mention) =
            self.symbols.mentions.iter().find(|it| it.range.contains_inclusive(offset))
        else {
            return Vec::new();
        };
        let nearest = mention.declaration.map(|position| &self.symbols.declarations[position]);
        let is_function = |it: &Declaration| matches!(it.origin, Origin::Function(_));
        let mut found: Vec<_> = nearest.into_iter().map(|it| self.definition(it)).collect();
        if nearest.is_none_or(|it| matches!(mention.usage, Usage::Call(_)) && !is_function(it)) {
            let others = self
                .named()
                .filter(|it| it.name == mention.name && (nearest.is_none() || is_function(it)));
            found.extend(others.map(|it| self.definition(it)));
            found.extend(library().filter(|it| it.name == mention.name));
        }
        found
    }

    pub(super) fn in_scope(&self, offset: TextSize) -> Vec<Definition> {
        let visible = self
            .named()
            .rev()
            .filter(|it| it.scope.contains_inclusive(offset) && it.range.end() < offset);
        let mut seen = FxHashSet::default();
        visible
            .map(|it| self.definition(it))
            .chain(library())
            .filter(|it| seen.insert(it.name.clone()))
            .collect()
    }

    fn named(&self) -> impl DoubleEndedIterator<Item = &'db Declaration> {
        self.symbols.declarations.iter().filter(|it| it.origin != Origin::Pipe)
    }

    fn definition(&self, declaration: &Declaration) -> Definition {
        let source = &self.text[declaration.extent];
        let (kind, head) = match declaration.origin {
            Origin::Function(_) => {
                (DefinitionKind::Function, source.split('{').next().unwrap_or(source))
            }
            Origin::Module => (DefinitionKind::Module, source),
            _ => (DefinitionKind::Variable, source),
        };
        Definition {
            name: declaration.name.to_string(),
            kind,
            signature: StateView::excerpt(head),
            place: Some(Place { file: self.path.into(), range: declaration.range }),
            extent: Some(declaration.extent),
        }
    }
}

fn library() -> impl Iterator<Item = Definition> {
    globals().map(|(name, value)| {
        let (kind, signature) = match value {
            Value::Builtin(builtin) => {
                (DefinitionKind::Function, format!("[%{}]", builtin.signature()))
            }
            _ => (DefinitionKind::Variable, format!("%{name}")),
        };
        Definition { name: name.to_owned(), kind, signature, place: None, extent: None }
    })
}
