//! From the names of sorts to sorts, and back.

use lockstep_kernel::with_stack;

use super::declarations::is_alias;
use super::{Checked, Checker, Definition, Kind, Link, undeclared};
use crate::page::Span;
use crate::read::tree::{SortName, Word};
use crate::sort::{Head, Heads, Sort};

/// Aliases of aliases could otherwise double a sort's size with each line.
const MAX_SIZE: usize = 200;
const GENERIC: [&str; 2] = ["α", "β"];

impl<'t> Checker<'t> {
    pub(super) fn is_sort(&self, name: &str) -> bool {
        name == "state" || built_in(name).is_some() || self.sorts.contains_key(name)
    }

    /// Whether an alternative of `syntax` is another sort, and no constructor.
    pub(super) fn is_inclusion(&self, alternative: &SortName<'_>) -> bool {
        alternative.parts.is_empty() && self.is_sort(alternative.name.text)
    }

    pub(super) fn sorts_named(&mut self, names: &[SortName<'_>]) -> Checked<Vec<Sort>> {
        names.iter().map(|it| self.sort_named(it)).collect()
    }

    pub(super) fn sort_named(&mut self, written: &SortName<'_>) -> Checked<Sort> {
        let parts = self.sorts_named(&written.parts)?;
        self.compose(written.name, parts)
    }

    /// The same, where `α` and `β` are allowed.
    pub(super) fn generic_sort_named(&mut self, written: &SortName<'_>) -> Checked<Sort> {
        if let Some(which) = GENERIC.iter().position(|it| *it == written.name.text) {
            return Ok(Sort::Any(which));
        }
        let parts = written.parts.iter().map(|it| self.generic_sort_named(it));
        let parts = parts.collect::<Checked<_>>()?;
        self.compose(written.name, parts)
    }

    pub(super) fn compose(&mut self, name: Word<'_>, parts: Vec<Sort>) -> Checked<Sort> {
        let sort = match (name.text, &parts[..]) {
            ("", [_, _, ..]) => Sort::Tuple(parts),
            ("", _) => return name.span.mistake("a tuple has two parts or more"),
            ("list", [item]) => Sort::list(item.clone()),
            ("map", [key, value]) => Sort::Map(Box::new([key.clone(), value.clone()])),
            ("list" | "map", _) => return name.span.mistake("write `list(α)` or `map(α, β)`"),
            (_, [_, ..]) => return name.span.mistake("only `list` and `map` take other sorts"),
            ("state", _) if self.state.is_empty() => {
                return name.span.mistake("only a function can name `state`, if there is one");
            }
            ("state", _) => Sort::Tuple(self.state.clone()),
            (other, _) if let Some(head) = built_in(other) => Sort::of(head),
            _ => {
                let sort = self.definition(name)?;
                self.use_sort(name.text, name.span);
                sort
            }
        };
        if sort.size() > MAX_SIZE { name.span.mistake("this sort is too large") } else { Ok(sort) }
    }

    fn use_sort(&mut self, name: &str, mention: Span) {
        if let Some(declared) = self.sorts.get_mut(name) {
            declared.is_used = true;
            self.found.links.push(Link { mention, declaration: declared.span, kind: Kind::Sort });
        }
    }

    pub(super) fn definition(&mut self, name: Word<'_>) -> Checked<Sort> {
        let Some(declared) = self.sorts.get_mut(name.text) else {
            return undeclared(name, self.sorts.keys().copied().chain(Head::BUILT_IN));
        };
        let alternatives = match declared.meaning {
            Definition::Known(ref sort) => return Ok(sort.clone()),
            Definition::UnderWay => {
                return name.span.mistake("a sort can hold itself only through a constructor");
            }
            Definition::Written(alternatives) => alternatives,
        };
        declared.meaning = Definition::UnderWay;
        let sort = with_stack(|| self.sort_of_alternatives(alternatives));
        if let Some(declared) = self.sorts.get_mut(name.text) {
            // After a mistake, what names the sort has none of its own.
            declared.meaning = Definition::Known(sort.as_ref().map_or(Sort::Empty, Sort::clone));
        }
        sort
    }

    fn sort_of_alternatives(&mut self, alternatives: &[SortName<'_>]) -> Checked<Sort> {
        if let [only] = alternatives
            && (is_alias(alternatives) || self.is_inclusion(only))
        {
            return self.sort_named(only);
        }
        let mut all = Heads::default();
        for alternative in alternatives {
            all = all.union(match self.is_inclusion(alternative) {
                false => Heads::of(self.found.code.heads[alternative.name.text]),
                true => match self.sort_named(alternative)? {
                    Sort::Heads(heads) => *heads,
                    Sort::Empty => Heads::default(),
                    _ => {
                        let message = "among other alternatives, this sort needs a constructor";
                        return alternative.name.span.mistake(message);
                    }
                },
            });
        }
        Ok(Sort::Heads(Box::new(all)))
    }

    /// The name of the least declared sort that has all these terms.
    pub(super) fn describe(&self, sort: &Sort) -> String {
        let parts = Vec::from_iter(sort.parts().iter().map(|it| self.describe(it))).join(", ");
        match sort {
            Sort::Empty => "_".to_owned(),
            Sort::Any(which) => GENERIC[*which].to_owned(),
            Sort::List(_) => format!("list({parts})"),
            Sort::Map(_) => format!("map({parts})"),
            Sort::Tuple(_) => format!("({parts})"),
            Sort::Heads(heads) => {
                let own = (0..).map(Head).zip(&self.found.code.constructors);
                let own = Vec::from_iter(own.filter(|(head, _)| heads.has(*head)));
                let wider = self.sorts.iter().filter_map(|(name, it)| match &it.meaning {
                    Definition::Known(known @ Sort::Heads(all)) if sort.is_within(known) => {
                        Some((all.len(), *name))
                    }
                    _ => None,
                });
                match (&own[..], wider.min()) {
                    ([(head, only)], _) if *head < Head::COMPOUND => only.name.clone(),
                    (_, Some((_, name))) => name.to_owned(),
                    _ => Vec::from_iter(own.iter().map(|(_, it)| it.name.as_str())).join(" | "),
                }
            }
        }
    }

    pub(super) fn mismatch<T>(&self, span: Span, wanted: &Sort, found: &Sort) -> Checked<T> {
        let (wanted, found) = (self.describe(wanted), self.describe(found));
        if wanted == found {
            return span.mistake(format!("this `{found}` is not one of those that can stand here"));
        }
        span.mistake(format!("expected a term of the sort `{wanted}`, not `{found}`"))
    }
}

fn built_in(name: &str) -> Option<Head> {
    let named = (0..Head::COMPOUND.0).map(Head).zip(Head::BUILT_IN);
    named.into_iter().find(|(_, it)| *it == name).map(|(head, _)| head)
}
