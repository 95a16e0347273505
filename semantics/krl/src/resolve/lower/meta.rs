//! The properties of `meta`.

use super::Lowering;
use crate::resolve::Offence;
use crate::resolve::body::{Export, Expr, Form, Id, Import};
use crate::syntax::{self, Kind, Node, Parts, has_keyword};

impl Lowering {
    pub(super) fn property(&mut self, node: &Node) -> Id {
        let is_any = |keywords: &[&str]| keywords.iter().any(|it| has_keyword(node, it));
        let expr = if is_any(&["key", "keys", "errors"]) {
            self.reject(Offence::BadMeta, node, "pico-engine does not support this property");
            Expr::Null
        } else if is_any(&["share", "shares"]) {
            self.exports(Export::Shares, node)
        } else if is_any(&["provide", "provides"]) {
            self.exports(Export::Provides, node)
        } else if is_any(&["use"]) {
            self.import(node)
        } else {
            return self.operand(node, 0);
        };
        self.add(expr, node.text_range())
    }

    fn exports(&mut self, export: Export, node: &Node) -> Expr {
        let names = syntax::names(node);
        let names = names.map(|it| self.add(Expr::Name(it.text().into()), it.text_range()));
        Expr::Exports(export, names.collect())
    }

    /// The configuration, as a map.
    fn import(&mut self, node: &Node) -> Expr {
        let id = node.child(Kind::RulesetId).map(|it| syntax::joined(&it)).unwrap_or_default();
        let alias = syntax::names(node).next().map_or(id.clone(), |it| it.text().into());
        let with = node.children_of(Kind::NamedArgument).map(|it| self.named(&it));
        let with = Vec::from_iter(with.filter_map(|(name, value)| Some((name?, value))));
        let keys = with.iter().map(|(name, _)| self.text(name.to_string())).collect();
        let values = with.iter().map(|(_, value)| *value).collect();
        self.body.import = Some(Import { id, alias, with });
        Expr::Strict(Form::Map(keys), values)
    }
}
