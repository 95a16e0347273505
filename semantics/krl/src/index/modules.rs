//! A ruleset's own id, and `use module`.

use lockstep_kernel::index::{
    Lookup, Mention, Namespace, Scope, Symbol, SymbolId, SymbolKind, Usage, Visibility,
};
use lockstep_kernel::{Db, SourceFile};
use smol_str::{SmolStr, format_smolstr};

use super::builtins::{DOMAINS, domain_key};
use super::indexer::Indexer;
use super::interface::{RULESET, interface, is_broken};
use super::place::Place;
use super::variables::CONFIGURED;
use crate::resolve::body::{Id, Import};
use crate::resolve::{ruleset_id, ruleset_node};
use crate::syntax::{Kind, Parts};

pub(super) fn ruleset(db: &dyn Db, file: SourceFile) -> Option<Symbol> {
    let (node, id) = (ruleset_node(db, file)?, ruleset_id(db, file).as_ref()?);
    let (at, scope) = (node.child(Kind::RulesetId)?.text_range(), Scope::Namespace(RULESET.into()));
    (!id.is_empty()).then(|| Symbol {
        extent: node.text_range(),
        visibility: Visibility::Fixed("picos know a ruleset by its id"),
        signature: Some(format_smolstr!("ruleset {id}")),
        ..Symbol::new(RULESET, id.clone(), SymbolKind::Module, at, scope)
    })
}

impl Indexer<'_> {
    pub(super) fn import(&mut self) {
        let Some(Import { id, alias, with }) =
            self.body.import.as_ref().filter(|it| !it.id.is_empty())
        else {
            return;
        };
        let files = self.files_of(id).iter();
        let rulesets = files.map(|it| SymbolId { file: Some(*it), key: RULESET.into() });
        let mention = Mention::new(Place::Module, id.clone(), SymbolKind::Module, Usage::Read);
        let mention = mention.meaning(rulesets).among(Lookup::Modules);
        // One that no domain can name is there for some other reason.
        let is_nameable = !alias.contains(['.', '-']);
        let scope = Scope::Namespace(DOMAINS.into());
        self.found.symbols.push(Symbol {
            extent: Place::Item,
            visibility: if is_nameable { Visibility::Private } else { Visibility::Public },
            signature: Some(format_smolstr!("use module {id}")),
            origin: mention.targets.first().cloned(),
            ties: if alias == id { mention.targets.to_vec() } else { Vec::new() },
            ..Symbol::new(domain_key(alias), alias.clone(), SymbolKind::Module, Place::Alias, scope)
        });
        let is_found = !mention.targets.is_empty();
        self.found.mentions.push(mention.certain_if(is_found));
        with.iter().for_each(|(name, value)| self.configuration(id, name, *value));
    }

    /// A name after `with`.
    fn configuration(&mut self, module: &str, name: &SmolStr, value: Id) {
        let (db, files) = (self.db, self.files_of(module));
        let declared = files.iter().filter(|it| interface(db, **it).configured.contains(name));
        let targets = declared.map(|it| SymbolId { file: Some(*it), key: name.clone() });
        let namespaces =
            files.iter().map(|it| Namespace { file: Some(*it), key: CONFIGURED.into() });
        let owner = format_smolstr!("the configuration of `{module}`");
        let mention =
            Mention::new(Place::Label(value), name.clone(), SymbolKind::Variable, Usage::Write)
                .meaning(targets)
                .among(Lookup::Members { owner, namespaces: namespaces.collect() });
        let is_whole = !files.is_empty() && !files.iter().any(|it| *is_broken(db, *it));
        let is_certain = is_whole || !mention.targets.is_empty();
        self.found.mentions.push(mention.certain_if(is_certain));
    }
}
