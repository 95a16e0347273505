//! `domain:name`, which is an entity variable, or a member of a module or of the engine's library.

use std::sync::Arc;

use lockstep_kernel::index::{
    Lookup, Mention, Namespace, Scope, Symbol, SymbolId, SymbolKind, Usage, Visibility,
};
use smol_str::{SmolStr, format_smolstr};

use super::builtins::{DOMAINS, ENTITIES, builtins, domain_key};
use super::indexer::Indexer;
use super::interface::{entities, interface, is_broken};
use super::place::Place;
use super::variables::PROVIDED;
use crate::resolve::body::Id;
use crate::resolve::globals::globals;
use crate::resolve::ruleset_id;

impl Indexer<'_> {
    pub(super) fn domain_name(&mut self, id: Id, written: &SmolStr, usage: Usage<Place>) {
        let Some((domain, name)) = written.split_once(':').filter(|it| !it.0.is_empty()) else {
            return;
        };
        let module = self.interface.modules.get(domain).filter(|_| domain != ENTITIES);
        let key = domain_key(domain);
        let file = module.map(|_| self.file);
        let target = (module.is_some() || builtins().symbol(&key).is_some())
            .then_some(SymbolId { file, key });
        let among = [Some(self.file), None].map(|file| Namespace { file, key: DOMAINS.into() });
        let at = Place::Start(id, domain.len());
        let mention = Mention::new(at, domain, SymbolKind::Module, Usage::Read).meaning(target);
        // Bare declarations stand for a part of some ruleset.
        let is_certain = !mention.targets.is_empty() || self.is_ruleset();
        let lookup = Lookup::Members { owner: "this ruleset".into(), namespaces: among.into() };
        self.found.mentions.push(mention.among(lookup).certain_if(is_certain));
        if name.is_empty() {
            return;
        }
        let is_call = matches!(usage, Usage::Call(_));
        let kind = if is_call { SymbolKind::Function } else { SymbolKind::Variable };
        let mention = Mention::new(Place::End(id, name.len()), name, kind, usage);
        let mention = match module {
            Some(module) => self.provided(module, mention),
            None if domain == ENTITIES => self.entity(id, written, mention),
            None => library_member(domain, written, mention),
        };
        self.found.mentions.push(mention);
    }

    fn is_ruleset(&self) -> bool {
        ruleset_id(self.db, self.file).is_some()
    }

    /// A module that is not in the project is nothing unusual.
    fn provided(&self, module: &str, mention: Mention<Place>) -> Mention<Place> {
        let (db, files, name) = (self.db, self.files_of(module), mention.name.clone());
        let providers = files.iter().filter(|it| interface(db, **it).provided.contains(&name));
        let declared =
            providers.clone().filter(|it| globals(db, **it).variables.contains_key(&name));
        let targets = declared.map(|it| SymbolId { file: Some(*it), key: name.clone() });
        let namespaces = files.iter().map(|it| Namespace { file: Some(*it), key: PROVIDED.into() });
        let owner = format_smolstr!("`{module}`");
        let mention = mention
            .meaning(targets)
            .among(Lookup::Members { owner, namespaces: namespaces.collect() });
        let is_certain = !files.is_empty()
            && mention.targets.len() == providers.count()
            && !(mention.targets.is_empty() && files.iter().any(|it| *is_broken(db, *it)));
        mention.certain_if(is_certain)
    }

    fn entity(&mut self, id: Id, key: &SmolStr, mention: Mention<Place>) -> Mention<Place> {
        let is_update = self.body.updated.binary_search(&id).is_ok();
        if is_update {
            let scope = Scope::Namespace(ENTITIES.into());
            self.found.symbols.push(Symbol {
                visibility: Visibility::Fixed("picos have stored a value under that name"),
                signature: Some(key.clone()),
                ..Symbol::new(
                    key.clone(),
                    mention.name.clone(),
                    SymbolKind::Field,
                    mention.at,
                    scope,
                )
            });
        }
        let is_known = entities(self.db, self.file).contains(key);
        let namespaces = Arc::from([Namespace { file: Some(self.file), key: ENTITIES.into() }]);
        let usage = if is_update { Usage::Write } else { mention.usage };
        Mention { usage, kind: SymbolKind::Field, ..mention }
            .meaning(is_known.then(|| self.id(key.clone())))
            .among(Lookup::Members { owner: "this ruleset".into(), namespaces })
            .certain_if(is_known || self.is_ruleset())
    }
}

fn library_member(domain: &str, key: &SmolStr, mention: Mention<Place>) -> Mention<Place> {
    let namespace = Namespace { file: None, key: domain_key(domain) };
    let is_listed = builtins().members(&namespace.key).next().is_some();
    let owner = format_smolstr!("`{domain}`");
    mention
        .meaning(builtins().symbol(key).map(|_| SymbolId { file: None, key: key.clone() }))
        .among(Lookup::Members { owner, namespaces: [namespace].into() })
        .certain_if(is_listed)
}
