//! Globals, rules and local variables: their declarations, and the names that mean them.

use lockstep_kernel::SourceFile;
use lockstep_kernel::index::{
    Lookup, Mention, Namespace, Need, Parameter, Scope, Symbol, SymbolId, SymbolKind, Usage,
    Visibility,
};
use smol_str::format_smolstr;

use super::builtins::LIBRARY;
use super::indexer::{Binding, Indexer, Local};
use super::place::Place;
use crate::builtin::Builtin;
use crate::resolve::Part;
use crate::resolve::body::{Expr, Form, Id};
use crate::resolve::globals::TESTING;
use crate::resolve::meaning::Meaning;
use crate::sort::Sort;

/// The namespaces of the globals. One that is provided is in no other.
pub(super) const PROVIDED: &str = "provided";
pub(super) const CONFIGURED: &str = "configured";
const PRIVATE: &str = "globals";

pub(super) fn outermost(file: SourceFile) -> Vec<Namespace> {
    let own = [PRIVATE, PROVIDED, CONFIGURED].map(|key| (Some(file), key));
    let all = own.into_iter().chain([(None, LIBRARY)]);
    all.map(|(file, key)| Namespace { file, key: key.into() }).collect()
}

impl Indexer<'_> {
    pub(super) fn declarations(&mut self) {
        let effects = self.effects();
        for (binder, name) in self.body.binders() {
            let symbol = match self.locals.get(&binder) {
                Some(local) => self.local(binder, *local, &effects),
                None if self.item.part(self.db) == Part::Rule => Symbol {
                    extent: Place::Item,
                    visibility: Visibility::Fixed("logs and directives show the name of a rule"),
                    signature: Some(format_smolstr!("rule {name}")),
                    ..self.symbol(binder, self.key.clone(), None, Scope::Namespace("rules".into()))
                },
                None => self.global(binder, name),
            };
            self.found.symbols.push(symbol);
        }
    }

    fn global(&self, binder: Id, name: &str) -> Symbol<Place> {
        let namespace = if self.interface.provided.contains(name) {
            PROVIDED
        } else if self.item.part(self.db) == Part::Configuration {
            CONFIGURED
        } else {
            PRIVATE
        };
        let visibility = match self.interface.shared.contains(name) || name == TESTING {
            true => Visibility::Fixed("it is shared, so queries ask for it by name"),
            false => Visibility::Public,
        };
        let scope = Scope::Namespace(namespace.into());
        let symbol = self.symbol(binder, self.key.clone(), Some(self.body.root), scope);
        Symbol { extent: Place::Item, visibility, ..symbol }
    }

    fn local(&self, binder: Id, Local { owner, binding }: Local, effects: &[u32]) -> Symbol<Place> {
        let key = self.local_key(owner, self.body.name(binder));
        let text = if owner == self.body.root { Place::Item } else { Place::Expr(owner) };
        let is_queried = self.interface.shares_any_function
            || (owner == self.body.root && self.interface.shared.contains(&self.key));
        let (value, visibility) = match binding {
            Binding::Parameter if is_queried => {
                (None, Visibility::Fixed("its function is shared, so queries give it by name"))
            }
            Binding::Parameter => (None, Visibility::Public),
            Binding::Setting => (None, Visibility::Private),
            // There are no statements, so a declaration is also how an effect is written.
            Binding::Declaration(value) => {
                let [before, after] =
                    [binder, value.unwrap_or(binder)].map(|it| effects[it.0 as usize]);
                (value, if before == after { Visibility::Private } else { Visibility::Public })
            }
        };
        let symbol = self.symbol(binder, key, value, Scope::Text(text));
        let is_given = matches!(binding, Binding::Parameter | Binding::Setting);
        Symbol {
            visibility,
            kind: if is_given { SymbolKind::Parameter } else { symbol.kind },
            ..symbol
        }
    }

    fn symbol(
        &self,
        binder: Id,
        key: smol_str::SmolStr,
        value: Option<Id>,
        scope: Scope<Place>,
    ) -> Symbol<Place> {
        let (name, at) = (self.body.name(binder), Place::Expr(binder));
        let plain = |kind| Symbol {
            signature: Some(name.into()),
            ..Symbol::new(key, name, kind, at, scope)
        };
        let Some((value, Expr::Routine(routine))) = value.map(|it| (it, &self.body[it])) else {
            let is_rule = !self.locals.contains_key(&binder) && value.is_none();
            return plain(if is_rule { SymbolKind::Block } else { SymbolKind::Variable });
        };
        let keyword = if routine.sort == Sort::Function { "function" } else { "defaction" };
        let names = self.body.parameter_names(routine);
        Symbol {
            extent: Place::Expr(value),
            signature: Some(format_smolstr!("{name} = {keyword}({})", names.join(", "))),
            parameters: Some(
                names.into_iter().map(|name| Parameter { name, need: Need::Optional }).collect(),
            ),
            ..plain(SymbolKind::Function)
        }
    }

    /// For each expression, how many calls up to there may have an effect.
    fn effects(&self) -> Vec<u32> {
        let is_pure = |callee: Id| match (&self.body[callee], self.meanings[callee.0 as usize]) {
            (Expr::Domain(name, _), _) => name == "event:attr",
            (_, Meaning::Library(builtin)) => builtin != Builtin::Klog,
            _ => false,
        };
        let counts = self.body.exprs.iter().scan(0, |count, expr| {
            *count += u32::from(matches!(expr, Expr::Strict(Form::Call(_), it) if !is_pure(it[0])));
            Some(*count)
        });
        counts.collect()
    }

    pub(super) fn name(&self, id: Id, lookup: &Lookup, usage: Usage<Place>) -> Mention<Place> {
        let name = self.body.name(id);
        let target = match self.meanings[id.0 as usize] {
            Meaning::Nothing => None,
            Meaning::Local(local) => {
                self.locals.get(&local.binder).map(|it| self.id(self.local_key(it.owner, name)))
            }
            Meaning::Global(_) => Some(self.id(name.into())),
            Meaning::Library(_) | Meaning::Testing => {
                Some(SymbolId { file: None, key: name.into() })
            }
        };
        let mention = Mention::new(Place::Expr(id), name, SymbolKind::Variable, usage);
        mention.meaning(target).among(lookup.clone())
    }
}
