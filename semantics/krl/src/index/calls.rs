//! The expressions of an item: its names, which calls they are in, and its maps.

use lockstep_kernel::index::{
    Argument, Call, Certainty, Lookup, Mention, SymbolId, SymbolKind, Usage,
};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::indexer::{Binding, Indexer};
use super::interface::{interface, parameter_key, parameters};
use super::place::Place;
use super::variables::outermost;
use crate::resolve::body::{self, Expr, Form, Id};
use crate::resolve::meaning::Meaning;

impl Indexer<'_> {
    pub(super) fn expressions(&mut self) {
        let body = self.body;
        let mut calls = FxHashMap::from_iter(body.calls.iter().map(|it| (it.callee, it)));
        let scope = Lookup::Scope(outermost(self.file).into());
        for (id, expr) in body.iter() {
            let call = calls.remove(&id);
            let usage = call.map_or(Usage::Read, usage);
            match expr {
                Expr::Name(name) if !name.is_empty() => {
                    self.found.mentions.push(self.name(id, &scope, usage));
                }
                Expr::Domain(name, _) => self.domain_name(id, name, usage),
                Expr::Strict(Form::Map(keys), values) => {
                    let each = values.iter().zip(keys).map(|(value, key)| {
                        (Place::Label(*value), SmolStr::from(&body.texts[key.0 as usize]))
                    });
                    // That is what a computed key comes to, which has a lint of its own.
                    self.found.maps.push(each.filter(|(_, key)| key != "undefined").collect());
                }
                _ => {}
            }
            for (name, value) in call.iter().flat_map(|it| &it.arguments) {
                name.iter().for_each(|name| self.named_argument(id, name, *value));
            }
        }
    }

    fn named_argument(&mut self, callee: Id, name: &SmolStr, value: Id) {
        let mention =
            Mention::new(Place::Label(value), name.clone(), SymbolKind::Parameter, Usage::Write);
        if let Some(each) = self.parameters_named(callee, name) {
            let is_certain = !each.is_empty() && each.iter().all(Option::is_some);
            let mention = mention.meaning(each.into_iter().flatten()).certain_if(is_certain);
            return self.found.mentions.push(mention);
        }
        // Any function of this ruleset or of its modules may have come to be the callee.
        let modules = self.interface.modules.values().flat_map(|id| self.files_of(id));
        for file in Vec::from_iter(modules.copied().chain([self.file])) {
            let targets = parameters(self.db, file).get(name).cloned().unwrap_or_default();
            self.found.mentions.push(Mention { targets, ..mention.clone() }.certain_if(false));
        }
    }

    /// For each literal in view that a callee may be, its parameter of some name. Nothing if the
    /// callee may be any function.
    fn parameters_named(&self, callee: Id, name: &SmolStr) -> Option<Vec<Option<SymbolId>>> {
        let of_literal = |id: Id| {
            let Expr::Routine(routine) = &self.body[id] else { return None };
            let has_it = routine.parameters().iter().any(|it| self.body.name(it.binder) == name);
            Some(vec![has_it.then(|| self.id(self.local_key(id, name)))])
        };
        let of_global = |file, global: &str| {
            let has_it = interface(self.db, file).parameters.get(global)?.contains(name);
            Some(has_it.then(|| SymbolId { file: Some(file), key: parameter_key(global, name) }))
        };
        match (&self.body[callee], self.meanings[callee.0 as usize]) {
            (Expr::Domain(written, _), _) => {
                let (domain, member) = written.split_once(':')?;
                let files = self.interface.modules.get(domain).map(|id| self.files_of(id));
                files.unwrap_or_default().iter().map(|file| of_global(*file, member)).collect()
            }
            (Expr::Name(global), Meaning::Global(_)) => Some(vec![of_global(self.file, global)?]),
            (_, Meaning::Library(_)) => Some(Vec::new()),
            (_, Meaning::Local(local)) => match self.locals.get(&local.binder)?.binding {
                Binding::Declaration(value) => of_literal(value?),
                Binding::Parameter | Binding::Setting => None,
            },
            _ => of_literal(callee),
        }
    }
}

fn usage(call: &body::Call) -> Usage<Place> {
    let each = call
        .arguments
        .iter()
        .map(|(name, value)| Argument { extent: Place::Expr(*value), name: name.clone() });
    Usage::Call(Box::new(Call {
        extent: Place::Arguments(call.callee),
        arguments: each.collect(),
        implied: call.receiver.iter().count(),
        certainty: Certainty::Certain,
    }))
}
