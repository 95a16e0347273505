//! Patterns.

use super::{Checked, Checker, Meaning};
use crate::code::Pattern;
use crate::page::Span;
use crate::read::tree::{Expr, Form, Operator, Word};
use crate::sort::{Head, Sort};

impl Checker<'_> {
    /// Checks a pattern for terms of `sort`, and binds its new metavariables.
    pub(super) fn pattern(&mut self, written: &Expr<'_>, sort: &Sort) -> Checked<Pattern> {
        let span = written.span;
        Ok(match (&*written.form, sort) {
            (Form::Wildcard, _) => Pattern::Any,
            (Form::Name(name, arguments), _) => self.named_pattern(*name, arguments, sort)?,
            (Form::Text(units), _) => {
                self.demand_meeting(span, sort, &Sort::of(Head::TEXT))?;
                Pattern::Text(self.text(units))
            }
            (Form::Bool(_) | Form::Int(_) | Form::Real(_), _) => {
                let (literal, own) = self.expression(written)?;
                self.demand_meeting(span, sort, &own)?;
                Pattern::Equal(literal)
            }
            (Form::List(items), Sort::List(item)) => Pattern::List(
                items.iter().map(|it| self.pattern(it, item)).collect::<Checked<_>>()?,
            ),
            (Form::Binary(Operator::Cons, first, rest), Sort::List(item)) => {
                Pattern::Cons(Box::new([self.pattern(first, item)?, self.pattern(rest, sort)?]))
            }
            (Form::Binary(Operator::Join, prefix, rest), _)
                if let Form::Text(units) = &*prefix.form =>
            {
                let text = Sort::of(Head::TEXT);
                self.demand_meeting(span, sort, &text)?;
                Pattern::Prefix(self.text(units), Box::new(self.pattern(rest, &text)?))
            }
            (Form::Tuple(parts), Sort::Tuple(sorts)) if parts.len() == sorts.len() => {
                Pattern::Node(Head::COMPOUND, self.patterns(parts, sorts)?)
            }
            (Form::State(state), Sort::Tuple(sorts)) if *sorts == self.state => {
                let mut all = Vec::from_iter(sorts.iter().map(|_| Pattern::Any));
                self.left_side(state)?.into_iter().for_each(|it| all[it.component] = it.content);
                Pattern::Node(Head::COMPOUND, all)
            }
            (
                Form::List(_) | Form::Binary(Operator::Cons, ..) | Form::Tuple(_) | Form::State(_),
                _,
            ) => {
                return span.mistake(format!("this matches no `{}`", self.describe(sort)));
            }
            _ => return span.mistake("this is no pattern"),
        })
    }

    pub(super) fn patterns(&mut self, all: &[Expr<'_>], sorts: &[Sort]) -> Checked<Vec<Pattern>> {
        all.iter().zip(sorts).map(|(it, sort)| self.pattern(it, sort)).collect()
    }

    fn named_pattern(
        &mut self,
        name: Word<'_>,
        arguments: &[Expr<'_>],
        sort: &Sort,
    ) -> Checked<Pattern> {
        if let Some(own) = self.metavariable(name)? {
            self.demand_arity(name, 0, arguments.len())?;
            self.demand_meeting(name.span, sort, &own)?;
            return Ok(match (self.value_of(name), own) {
                (Some(value), _) => Pattern::Equal(value),
                (None, own) if sort.is_within(&own) => Pattern::Bind(self.scope.bind(name)),
                (None, Sort::Heads(own)) => Pattern::Narrow(own, self.scope.bind_narrowing(name)),
                (None, own) => return self.mismatch(name.span, sort, &own),
            });
        }
        let Meaning::Constructor(head) = self.look_up(name.text, name.span)? else {
            return name.span.mistake(format!("a pattern cannot call `{}`", name.text));
        };
        let parameters = self.found.code.constructors[head.index()].parameters.clone();
        self.demand_meeting(name.span, sort, &Sort::of(head))?;
        self.demand_arity(name, parameters.len(), arguments.len())?;
        Ok(Pattern::Node(head, self.patterns(arguments, &parameters)?))
    }

    pub(super) fn demand_meeting(&self, span: Span, wanted: &Sort, found: &Sort) -> Checked<()> {
        if wanted.meets(found) { Ok(()) } else { self.mismatch(span, wanted, found) }
    }

    /// Whether this side of an `=` has a `_` or a new metavariable, where a pattern could.
    pub(super) fn is_open(&self, side: &Expr<'_>) -> bool {
        match &*side.form {
            Form::Wildcard => true,
            Form::Name(name, _) if self.sort_of_metavariable(name.text).is_some() => {
                !self.has_value(name.text)
            }
            Form::Name(name, _) if !self.found.code.heads.contains_key(name.text) => false,
            Form::Name(_, parts) | Form::List(parts) | Form::Tuple(parts) => {
                parts.iter().any(|it| self.is_open(it))
            }
            Form::Binary(Operator::Cons | Operator::Join, a, b) => {
                self.is_open(a) || self.is_open(b)
            }
            _ => false,
        }
    }

    /// The sort of the terms that a pattern may match, going by its top alone.
    pub(super) fn outline(&self, pattern: &Expr<'_>) -> Sort {
        match &*pattern.form {
            Form::Name(name, _) => match self.found.code.heads.get(name.text) {
                Some(head) => Sort::of(*head),
                None => self.sort_of_metavariable(name.text).unwrap_or(Sort::Empty),
            },
            Form::Bool(_) => Sort::of(Head::BOOL),
            Form::Int(_) => Sort::of(Head::INT),
            Form::Real(_) => Sort::of(Head::REAL),
            Form::Text(_) | Form::Binary(Operator::Join, ..) => Sort::of(Head::TEXT),
            Form::Tuple(parts) => Sort::Tuple(parts.iter().map(|it| self.outline(it)).collect()),
            Form::List(items) => {
                Sort::list(items.first().map_or(Sort::Empty, |it| self.outline(it)))
            }
            Form::Binary(Operator::Cons, first, rest) => match self.outline(rest) {
                Sort::List(item) if *item != Sort::Empty => Sort::List(item),
                _ => Sort::list(self.outline(first)),
            },
            _ => Sort::Empty,
        }
    }
}
