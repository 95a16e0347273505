//! What a whole part must have: a state, the functions that run it, and every rule.

use super::{Checked, Checker, Meaning};
use crate::code::{Entries, FunctionId, Role};
use crate::page::{Audience, Mistake, Span};
use crate::read::tree::Word;
use crate::sort::{Head, Sort};

impl Checker<'_> {
    pub(super) fn entries(&mut self) -> Checked<Entries> {
        let page = self.pages.iter().position(|it| it.audience == Audience::Own).unwrap_or(0);
        let span = Span { page, ..Span::default() };
        if self.state.is_empty() {
            return span.mistake("this part has no `state`");
        }
        self.report_missing_rules(span);
        let mut sort = |text| self.definition(Word { text, span });
        let (program, error, status) = (sort("program")?, sort("error")?, sort("status")?);
        let (datum, glimpse) = (sort("datum")?, sort("glimpse")?);
        let (state, int) = ([Sort::Tuple(self.state.clone())], Sort::of(Head::INT));
        let named = |sort| Sort::list(Sort::Tuple(vec![Sort::of(Head::TEXT), sort]));
        let errors = Sort::list(error);
        let needed = |name: &str, found: Option<_>| {
            found.map_or_else(|| span.mistake(format!("this part has no function `{name}`")), Ok)
        };
        let start = [program.clone(), int.clone()];
        Ok(Entries {
            errors: self.entry("errors", &start[..1], &errors)?,
            initial: needed("initial", self.entry("initial", &start, &state[0])?)?,
            status: needed("status", self.entry("status", &state, &status)?)?,
            failures: self.entry("failures", &state, &errors)?,
            bindings: self.entry("bindings", &state, &named(datum.clone()))?,
            assets: self.entry("assets", &state, &named(Sort::of(Head::TEXT)))?,
            responses: self.entry("responses", &state, &Sort::list(datum.clone()))?,
            depth: needed("depth", self.entry("depth", &state, &int)?)?,
            hand: needed("hand", self.entry("hand", &state, &glimpse)?)?,
            program,
        })
    }

    fn entry(&mut self, name: &str, from: &[Sort], to: &Sort) -> Checked<Option<FunctionId>> {
        let Some(declared) = self.names.get_mut(name) else { return Ok(None) };
        declared.is_used = true;
        let (span, functions) = (declared.span, &self.found.code.functions);
        match declared.meaning {
            Meaning::Function(id)
                if functions[id.0].parameters == from && functions[id.0].result == *to =>
            {
                Ok(Some(id))
            }
            _ => {
                let from = Vec::from_iter(from.iter().map(|it| self.describe(it))).join(", ");
                span.mistake(format!("a run needs `def {name} : {from} → {}`", self.describe(to)))
            }
        }
    }

    /// A part that lacks a rule can run until it needs that.
    fn report_missing_rules(&mut self, span: Span) {
        for (index, rule) in self.language.rules.iter().enumerate() {
            let is_form = |role: Role| role.id().is_some_and(|id| usize::from(id.0) == index);
            if !self.found.code.rules.iter().any(|it| is_form(it.role)) {
                let message = format!("this part has no rule `{}`", rule.name);
                self.found.unused.push(Mistake { span, message });
            }
        }
    }
}
