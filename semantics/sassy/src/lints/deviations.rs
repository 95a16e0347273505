//! Code that the game is known, before running, to treat otherwise than the reference does.

use lockstep_kernel::{Deviation, Diagnostic, Edit, Side};
use rustc_hash::FxHashSet;

use super::Context;
use crate::deviation::*;
use crate::library::{self, Builtin, Intrinsic, Operation};
use crate::resolve;
use crate::resolve::body::{
    Expr, ExprId, Literal, Operator, Root, Selector, SelectorId, Site, Stmt, Test, Update,
};
use crate::resolve::calls::{Invocation, invocations};
use crate::syntax::Kind;
use crate::syntax::Parts;
use crate::value::Type;

impl<'db> Context<'db> {
    pub(super) fn deviations(&self) -> impl Iterator<Item = Diagnostic> {
        let body = self.body;
        // These have a lint of their own.
        let compared: FxHashSet<_> =
            body.exprs.values().filter_map(|it| self.compared_remainder(it)).collect();
        let exprs = body.exprs.iter().filter(move |(id, _)| !compared.contains(id));
        let exprs = exprs.map(|(id, it)| (Site::Expr(id), self.of_expression(it)));
        let stmts = body.stmts.iter().map(|(id, it)| (Site::Stmt(id), self.of_statement(it)));
        let selectors =
            body.selectors.iter().map(|(id, it)| (Site::Selector(id), self.of_selector(it)));
        let found = exprs.chain(stmts).chain(selectors).chain(self.of_declaration());
        found
            .filter_map(|(site, deviation)| Some(self.warning(site, deviation?)))
            .chain(invocations(self.db, self.project, self.item).filter_map(|it| self.of_call(&it)))
    }

    fn warning(&self, site: Site, deviation: &Deviation) -> Diagnostic {
        self.locate(site, Diagnostic::warning(deviation.name, deviation.shipped))
    }

    fn is(&self, expr: ExprId, wanted: Type) -> bool {
        self.type_of(expr) == Some(wanted)
    }

    fn of_declaration(&self) -> Option<(Site, Option<&'static Deviation>)> {
        let Root::Function(function) = self.body.root else { return None };
        let (prefix, _) = self.item.name(self.db).split_once('.')?;
        Some((
            Site::Function(function),
            (prefix == Type::MANUAL_BOOLEAN).then_some(&BOOLEAN_PREFIX),
        ))
    }

    fn of_expression(&self, expr: &Expr) -> Option<&'static Deviation> {
        match expr {
            Expr::Binary(Operator::Remainder, left, right) => (self.is(*right, Type::Integer)
                && !self.is(*left, Type::Real))
            .then_some(&REMAINDER),
            Expr::Interpolation(pieces) => {
                pieces.iter().any(|it| self.is(*it, Type::Integer)).then_some(&INTEGER_TEXT)
            }
            Expr::Spelled(spellings, _) => {
                spellings.iter().find(|(_, side)| *side == Side::Manual).map(|(it, _)| *it)
            }
            Expr::RequirementGroup(_) => Some(&REQUIRE_GROUP),
            Expr::Negations { .. } => Some(&REQUIRE_NOT),
            _ => None,
        }
    }

    fn of_statement(&self, stmt: &Stmt) -> Option<&'static Deviation> {
        let deletes = |it: &Update| self.body.exprs[it.value] == Expr::Literal(Literal::Deletion);
        match stmt {
            Stmt::For(it) => self.is(it.bounds[0], Type::Real).then_some(&REAL_LOOP),
            Stmt::Each(it) => self.is(it.collection, Type::String).then_some(&EACH_STRING),
            Stmt::Assign(it) if deletes(&it.update) => {
                Some(if it.update.indexers.is_empty() { &DELETE_VARIABLE } else { &DELETE_ITEM })
            }
            Stmt::Field(it) if it.interpolated.is_some() => Some(&FIELD_INTERPOLATION),
            Stmt::Field(it) => {
                (deletes(&it.update) && !it.update.indexers.is_empty()).then_some(&DELETE_ITEM)
            }
            _ => None,
        }
    }

    fn of_selector(&self, selector: &Selector) -> Option<&'static Deviation> {
        let of = |id: &SelectorId| &self.body.selectors[*id];
        match selector {
            Selector::LeadingClass(_) => Some(&QUOTED_CLASS),
            Selector::Simple(Test::Ensure, _) => Some(&ENSURE),
            Selector::Simple(Test::Name | Test::WithoutName, name) => {
                let is_special = |c| r"?+()[]{}|^$\".contains(c);
                self.body
                    .constant_text(*name)?
                    .to_string()
                    .contains(is_special)
                    .then_some(&NAME_PATTERN)
            }
            Selector::Intersection(all) => {
                let is_dropped = |it: &Selector| match it {
                    Selector::Ruleset(name) => name == "experiments",
                    other => matches!(other, Selector::Simple(Test::Add, _)),
                };
                all.iter().map(of).any(is_dropped).then_some(&INTERSECTION)
            }
            Selector::Combination(all) => {
                let mut rulesets =
                    all.iter().map(of).filter(|it| matches!(it, Selector::Ruleset(_)));
                let first = rulesets.next()?;
                let json = Selector::Ruleset("json".into());
                // Two others never read the same asset, since their labels differ.
                rulesets
                    .any(|it| it == first || [it, first].contains(&&json))
                    .then_some(&SECOND_RULESET)
            }
            _ => None,
        }
    }

    fn of_call(&self, it: &Invocation<'db>) -> Option<Diagnostic> {
        let (builtin, arguments) = (it.builtin()?, &it.call.arguments);
        let deviation = match builtin.operation {
            Operation::Intrinsic(Intrinsic::Join) if arguments.len() > 1 => Some(&JOIN_SEPARATOR),
            Operation::Intrinsic(Intrinsic::ToCodepoint | Intrinsic::FromCodepoint) => {
                Some(&CODEPOINTS)
            }
            Operation::Intrinsic(Intrinsic::Log | Intrinsic::Serialize | Intrinsic::ToString) => {
                self.is(arguments.first()?.1, Type::Integer).then_some(&INTEGER_TEXT)
            }
            _ => builtin.withheld_by,
        };
        deviation
            .map(|deviation| self.warning(it.site, deviation))
            .or_else(|| self.renamed(it, builtin))
    }

    /// `deviation/parameter-names`, with the game's names as its fix.
    fn renamed(&self, it: &Invocation<'db>, builtin: &Builtin) -> Option<Diagnostic> {
        let is_known = |name: &str| builtin.parameters.iter().any(|it| it.shipped_name == name);
        let renames = it.call.arguments.iter().filter_map(|(name, value)| {
            let name = name.as_deref().filter(|name| !is_known(name))?;
            Some((builtin.parameters.iter().find(|it| it.name == name)?, *value))
        });
        let renames: Vec<_> = renames.collect();
        let rename = |(parameter, value): &(&library::Parameter, ExprId)| {
            let root = resolve::parse(self.db, self.file).root::<Kind>();
            let mut around = root.covering_element(self.range(Site::Expr(*value))).ancestors();
            let argument = around.find(|node| node.kind() == Kind::Argument)?;
            let name = argument.token(Kind::Variable)?;
            (name.text()[1..] == *parameter.name)
                .then(|| Edit::new(name.text_range(), format!("${}", parameter.shipped_name)))
        };
        let help = format!("write `${}`", renames.first()?.0.shipped_name);
        let warning = self.warning(it.site, &PARAMETER_NAMES).with_help(help);
        Some(warning.with_fix(renames.iter().filter(|_| self.is_closed()).filter_map(rename)))
    }
}
