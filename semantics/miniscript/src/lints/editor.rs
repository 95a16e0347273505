//! Outlines, definitions and completions.

use lockstep_kernel::{
    Db, Definition, DefinitionKind, Place, SourceFile, StateView, TextRange, TextSize,
};
use strum::VariantArray;

use crate::intrinsic::{Intrinsic, Type};
use crate::resolve::members::{self, Declaration};
use crate::resolve::names::{Meaning, Origin, Scopes};
use crate::resolve::{parse, source_map};
use crate::syntax::{Kind, Token};

pub(super) struct Editor<'db> {
    db: &'db dyn Db,
    file: SourceFile,
    scopes: Scopes<'db>,
}

impl<'db> Editor<'db> {
    pub(super) fn new(db: &'db dyn Db, file: SourceFile) -> Self {
        Self { db, file, scopes: Scopes::of(db, file) }
    }

    /// The global variables, and the functions that are members of something.
    pub(super) fn outline(&self) -> Vec<Definition> {
        let members = members::declarations(self.db, self.file).iter();
        let methods = members.flat_map(|(name, all)| {
            all.iter().filter(|found| found.is_function).map(|found| self.member(name, found))
        });
        let mut outline: Vec<_> = self.variables(Scopes::GLOBAL).chain(methods).collect();
        outline.sort_by_key(|found| found.place.as_ref().map(|place| place.range.start()));
        outline
    }

    pub(super) fn definitions(&self, offset: TextSize) -> Vec<Definition> {
        let Some(token) = self.tokens_at(offset).find(|it| it.kind() == Kind::Identifier) else {
            return Vec::new();
        };
        let (name, item) = (token.text(), self.item_at(&token));
        let Some(member) = token.parent().filter(|parent| parent.kind() == Kind::Member) else {
            // A variable further out counts only while a nearer one may still be unassigned.
            let (mut all, mut meanings) = (Vec::new(), self.scopes.meanings(item, name));
            while let Some(meaning) = meanings.next().filter(|_| !self.is_settled(&all, offset)) {
                all.push(self.meaning(name, meaning));
            }
            return all;
        };
        let receiver = member.first_child();
        let owner = match receiver.as_ref().map(ToString::to_string).as_deref() {
            Some("locals") => Some(item),
            Some("outer") => self.scopes.visible(item).nth(1),
            Some("globals") => Some(Scopes::GLOBAL),
            _ => None,
        };
        let variable = owner.and_then(|owner| self.variables(owner).find(|it| it.name == name));
        variable.map_or_else(
            || self.members(receiver.and_then(members::receiver_type), name),
            |it| vec![it],
        )
    }

    fn is_settled(&self, found: &[Definition], offset: TextSize) -> bool {
        found
            .last()
            .and_then(|last| last.place.as_ref())
            .is_some_and(|place| place.range.start() <= offset)
    }

    pub(super) fn completions(&self, offset: TextSize) -> Vec<Definition> {
        let Some(token) = self.tokens_at(offset).next() else { return intrinsics().collect() };
        let member = token.parent().filter(|parent| parent.kind() == Kind::Member);
        let mut all: Vec<_> = if let Some(member) = member {
            let receiver = member.first_child().and_then(members::receiver_type);
            let declared =
                members::declarations(self.db, self.file).keys().map(|name| name.as_str());
            let names =
                declared.chain(Intrinsic::VARIANTS.iter().map(|intrinsic| intrinsic.name()));
            names.filter_map(|name| self.members(receiver, name).into_iter().next()).collect()
        } else {
            let owners = self.scopes.visible(self.item_at(&token));
            owners.flat_map(|owner| self.variables(owner)).chain(intrinsics()).collect()
        };
        all.sort_by(|a, b| a.name.cmp(&b.name));
        all.dedup_by(|a, b| a.name == b.name);
        all
    }

    fn tokens_at(&self, offset: TextSize) -> impl Iterator<Item = Token> {
        let root = parse(self.db, self.file).root::<Kind>();
        root.token_at_offset(offset.min(root.text_range().end()))
    }

    /// The item whose scope a token is in: a function owns its parameters and its block.
    fn item_at(&self, token: &Token) -> usize {
        let mut is_in_function = false;
        let definition = token.parent_ancestors().find(|node| {
            let is_found = is_in_function && node.kind() == Kind::Definition;
            is_in_function |= matches!(node.kind(), Kind::Block | Kind::Parameters);
            is_found
        });
        let extent = definition.map(|definition| definition.text_range());
        let position =
            self.scopes.items.iter().rposition(|item| Some(item.extent(self.db)) == extent);
        position.unwrap_or(Scopes::GLOBAL)
    }

    fn variables(&self, owner: usize) -> impl Iterator<Item = Definition> {
        let variables = self.scopes.names(owner).variables.iter();
        let written =
            variables.filter(|(name, _)| !(name.starts_with("__") && name.ends_with("_idx")));
        written.map(move |(name, variable)| self.meaning(name, Meaning::Variable(owner, *variable)))
    }

    fn meaning(&self, name: &str, meaning: Meaning) -> Definition {
        let (owner, variable) = match meaning {
            Meaning::Variable(owner, variable) => (owner, variable),
            Meaning::Intrinsic(intrinsic) => return describe(intrinsic),
        };
        let item = self.scopes.items[owner];
        let place = match variable.origin {
            Origin::Parameter(position) => {
                item.place(self.db, source_map(self.db, item).parameters[position])
            }
            Origin::Assignment(address) => item.place_of(self.db, address),
        };
        let extent =
            self.scopes.function(owner, variable).map(|it| self.scopes.items[it].extent(self.db));
        let kind =
            if extent.is_some() { DefinitionKind::Function } else { DefinitionKind::Variable };
        self.definition(name, kind, place.range, extent)
    }

    fn members(&self, receiver: Option<Type>, name: &str) -> Vec<Definition> {
        let (declared, intrinsic) = members::resolve_member(self.db, self.file, receiver, name);
        declared
            .into_iter()
            .map(|found| self.member(name, found))
            .chain(intrinsic.map(describe))
            .collect()
    }

    fn member(&self, name: &str, found: &Declaration) -> Definition {
        let kind = if found.is_function { DefinitionKind::Method } else { DefinitionKind::Field };
        self.definition(name, kind, found.name, Some(found.whole))
    }

    fn definition(
        &self,
        name: &str,
        kind: DefinitionKind,
        range: TextRange,
        extent: Option<TextRange>,
    ) -> Definition {
        let signature = line_around(self.file.text(self.db), range.start().into());
        let place = Some(Place { file: self.file.path(self.db).clone(), range });
        Definition { name: name.to_owned(), kind, signature, place, extent }
    }
}

fn intrinsics() -> impl Iterator<Item = Definition> {
    Intrinsic::VARIANTS.iter().copied().map(describe)
}

fn describe(intrinsic: Intrinsic) -> Definition {
    let name = intrinsic.name();
    let signature = intrinsic.signature().replacen("FUNCTION", name, 1).replace('\n', "\\n");
    Definition {
        name: name.to_owned(),
        kind: DefinitionKind::Function,
        signature,
        place: None,
        extent: None,
    }
}

/// The line that `offset` is in, without looking far along a very long one.
fn line_around(text: &str, offset: usize) -> String {
    let start = text.floor_char_boundary(offset.saturating_sub(StateView::MAX_VALUE));
    let end = text.floor_char_boundary(offset + 2 * StateView::MAX_VALUE);
    let before = text[start..offset].rsplit('\n').next().unwrap_or_default();
    let after = text[offset..end].lines().next().unwrap_or_default();
    StateView::excerpt([before, after].concat().trim_start())
}
