//! Selection blocks whose attributes or rulesets cannot work where they stand.

use lockstep_kernel::{Diagnostic, Severity, closest, with_stack};
use rustc_hash::FxHashSet;

use super::Context;
use super::names::MISPLACED_SELECTOR;
use crate::deviation::NESTED_ATTRIBUTE;
use crate::library::rulesets::RULESETS;
use crate::resolve::body::{
    ExprId, SelectionBlock, Selector, SelectorId, Site, Stmt, StmtId, Test,
};
use crate::resolve::layout::layout_of;
use crate::resolve::walk::Part;
use crate::rule::Rule;
use crate::value::{Type, Value};

impl Context<'_> {
    pub(super) fn block_errors(&self) -> Vec<Diagnostic> {
        let (nested, mut found) = (self.nested_statements(), Vec::new());
        for (id, stmt) in self.body.stmts.iter() {
            let Stmt::Select(block) = stmt else { continue };
            let is_top = self.index == 0 && !nested.contains(&id);
            let new = block.new.as_deref().filter(|_| is_top);
            found.extend(self.attribute_error(id, block, is_top));
            self.check_selector(block.selector, is_top, new, &mut found);
        }
        found
    }

    /// Those within a selection block. A statement comes after those that it holds.
    fn nested_statements(&self) -> FxHashSet<StmtId> {
        let mut nested = FxHashSet::default();
        for (id, stmt) in self.body.stmts.iter().rev() {
            if matches!(stmt, Stmt::Select(_)) || nested.contains(&id) {
                for part in self.body.parts(Site::Stmt(id)) {
                    if let Part::Block(_, block) = part {
                        nested.extend(block);
                    }
                }
            }
        }
        nested
    }

    /// `new/with-stage`, `deviation/nested-attribute`
    fn attribute_error(
        &self,
        id: StmtId,
        block: &SelectionBlock,
        is_top: bool,
    ) -> Option<Diagnostic> {
        if !is_top {
            let (name, message) = (NESTED_ATTRIBUTE.name, NESTED_ATTRIBUTE.shipped.to_owned());
            let help = "put it before a block of the top level".to_owned();
            return (block.stage.is_some() || block.new.is_some())
                .then(|| self.warn(Site::Stmt(id), name, message, help));
        }
        let at = Site::Expr(block.stage.filter(|_| block.new.is_some())?);
        let message = "a block cannot have both `@new` and `@stage`".to_owned();
        let help = "remove `@stage`: every new asset is made before the first stage".to_owned();
        Some(self.error(at, Rule::NewWithStage, message).with_help(help))
    }

    /// `lint/misplaced-selector`. Only what begins the selector of a top-level block is given the
    /// asset. Tells whether it has found nothing, since a second finding would be an echo.
    fn check_selector(
        &self,
        id: SelectorId,
        gets_asset: bool,
        new: Option<&[ExprId]>,
        found: &mut Vec<Diagnostic>,
    ) -> bool {
        let mut check =
            |id, gets_asset| with_stack(|| self.check_selector(id, gets_asset, new, found));
        let (message, help) = match (&self.body.selectors[id], gets_asset) {
            (Selector::Child(parents, children), _) => {
                return check(*parents, gets_asset) && check(*children, false);
            }
            (Selector::Intersection(all), _) if let Some([a, b]) = self.two_names(all) => (
                format!("nothing has both the name `{a}` and the name `{b}`"),
                format!("write `#{a}, #{b}` for both, or `#{a} > #{b}` for a child"),
            ),
            (Selector::Intersection(all), _) => {
                return all
                    .iter()
                    .enumerate()
                    .all(|(index, it)| check(*it, gets_asset && index == 0));
            }
            (Selector::Combination(all), _) => return all.iter().all(|it| check(*it, gets_asset)),
            (Selector::Ruleset(name), true) => {
                found.extend(
                    self.unknown_ruleset(id, name).or_else(|| self.new_arguments(id, name, new?)),
                );
                return true;
            }
            (Selector::Ruleset(name), false) => (
                format!("`:{name}` selects nothing here"),
                match name.as_str() {
                    "not" => "write `~.class` or `~#name`".to_owned(),
                    _ => "a ruleset can only begin the selector of a top-level block".to_owned(),
                },
            ),
            (selector, true) => (
                "this selects nothing, since no ruleset comes before it".to_owned(),
                match self
                    .element_name(selector)
                    .filter(|name| RULESETS.iter().any(|it| it.name == name))
                {
                    Some(name) => format!("write `:{name}`"),
                    None => "begin with one, as in `:parts #name`. A comment begins with `//`"
                        .to_owned(),
                },
            ),
            (_, false) => return true,
        };
        found.push(self.warn(Site::Selector(id), MISPLACED_SELECTOR, message, help));
        false
    }

    /// Two plain names, side by side, that an intersection asks of one node.
    fn two_names(&self, all: &[SelectorId]) -> Option<[String; 2]> {
        let name = |id: &SelectorId| {
            let Selector::Simple(Test::Name, name) = self.body.selectors[*id] else { return None };
            let is_plain = |it: char| it.is_ascii_alphanumeric() || matches!(it, '_' | '-');
            Some(self.body.constant_text(name)?.to_string()).filter(|it| it.chars().all(is_plain))
        };
        all.windows(2)
            .find_map(|pair| Some([name(&pair[0])?, name(&pair[1])?]).filter(|[a, b]| a != b))
    }

    fn element_name(&self, selector: &Selector) -> Option<String> {
        let Selector::Simple(Test::Element, name) = selector else { return None };
        Some(self.body.constant_text(*name)?.to_string())
    }

    /// `ruleset/unknown`, as a warning, since another mod may add any ruleset.
    fn unknown_ruleset(&self, id: SelectorId, name: &str) -> Option<Diagnostic> {
        let declared = &layout_of(self.db, self.project).rulesets;
        let known = RULESETS.iter().map(|it| it.name).chain(declared.keys().map(|it| it.as_str()));
        if known.clone().any(|it| it == name) {
            return None;
        }
        let by_label = RULESETS.iter().find(|it| it.label == Some(name)).map(|it| it.name);
        let help = format!("did you mean `:{}`?", by_label.or_else(|| closest(name, known))?);
        let message = format!("there is no ruleset `:{name}`");
        let error = self.error(Site::Selector(id), Rule::RulesetUnknown, message).with_help(help);
        Some(Diagnostic { severity: Severity::Warning, ..error })
    }

    /// `new/arguments`. The ruleset is asked, with a string for each argument that may be one.
    fn new_arguments(
        &self,
        id: SelectorId,
        name: &str,
        arguments: &[ExprId],
    ) -> Option<Diagnostic> {
        let ruleset = RULESETS.iter().find(|it| it.name == name)?;
        let stand_in = |it: &ExprId| match self.type_of(*it) {
            None | Some(Type::String) => Value::from(""),
            Some(_) => Value::None,
        };
        (ruleset.create)(&Vec::from_iter(arguments.iter().map(stand_in))).err()?;
        let form = if ruleset.label.is_some() { "\"name\"" } else { "\"label\", \"name\"" };
        let message = format!("`@new` lacks a string that `:{name}` needs");
        let error = self.error(Site::Selector(id), Rule::NewArguments, message);
        Some(error.with_help(format!("write `@new({form})`")))
    }
}
