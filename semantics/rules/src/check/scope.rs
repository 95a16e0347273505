//! The metavariables of one clause or rule.

use std::fmt;

use super::{Checked, Checker, Meaning};
use crate::code::{Expr, FunctionId, Slot};
use crate::page::{Mistake, Span};
use crate::read::tree::Word;
use crate::sort::Sort;

const BAR: char = '\u{304}';
/// The letters that Unicode can also write with their bar as one character.
const BARRED: [(&str, &str); 7] =
    [("ā", "a"), ("ē", "e"), ("ḡ", "g"), ("ī", "i"), ("ō", "o"), ("ū", "u"), ("ȳ", "y")];

/// A metavariable's name, taken apart.
pub(super) struct Spelling<'a> {
    pub(super) letter: &'a str,
    has_bar: bool,
    /// Its subscripts and primes.
    marks: &'a str,
}

impl<'a> Spelling<'a> {
    pub(super) fn of(name: &'a str) -> Self {
        let stem = name.trim_end_matches(|it| matches!(it, '₀'..='₉' | '′' | '″'));
        let barred = BARRED.iter().find(|(whole, _)| *whole == stem).map(|(_, letter)| *letter);
        let barred = barred.or(stem.strip_suffix(BAR));
        Self {
            letter: barred.unwrap_or(stem),
            has_bar: barred.is_some(),
            marks: &name[stem.len()..],
        }
    }
}

impl fmt::Display for Spelling<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bar = String::from_iter(self.has_bar.then_some(BAR));
        write!(f, "{}{bar}{}", self.letter, self.marks)
    }
}

#[derive(Default)]
pub(super) struct Scope {
    pub(super) owner: Owner,
    bound: Vec<Bound>,
    pub(super) slots: usize,
    pub(super) holes: Vec<(Span, Slot)>,
}

/// What is being checked.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Owner {
    /// A declaration, or the left side of a rule.
    #[default]
    Other,
    Clause(FunctionId),
    /// The conditions of a rule and what it prints, which see the components of the state.
    Rule,
    /// Its right side, which may also make requests.
    RightSide,
}

struct Bound {
    name: String,
    span: Span,
    slot: Slot,
    is_used: bool,
}

impl Scope {
    pub(super) fn is_in(&self, function: FunctionId) -> bool {
        self.owner == Owner::Clause(function)
    }

    pub(super) fn bind(&mut self, name: Word<'_>) -> Slot {
        let (slot, span) = (Slot(self.slots), name.span);
        let name = Spelling::of(name.text).to_string();
        self.bound.push(Bound { name, span, slot, is_used: false });
        self.holes.push((span, slot));
        self.slots += 1;
        slot
    }

    /// The same for one that tests a sort, which is a use.
    pub(super) fn bind_narrowing(&mut self, name: Word<'_>) -> Slot {
        let slot = self.bind(name);
        self.bound.iter_mut().filter(|it| it.slot == slot).for_each(|it| it.is_used = true);
        slot
    }
}

impl Checker<'_> {
    /// The sort of a name, if it is a metavariable.
    pub(super) fn sort_of_metavariable(&self, name: &str) -> Option<Sort> {
        let Spelling { letter, has_bar, .. } = Spelling::of(name);
        let Meaning::Metavariable(sort) = &self.names.get(letter)?.meaning else { return None };
        Some(if has_bar { Sort::list(sort.clone()) } else { sort.clone() })
    }

    /// The same, as a mention.
    pub(super) fn metavariable(&mut self, name: Word<'_>) -> Checked<Option<Sort>> {
        let Some(sort) = self.sort_of_metavariable(name.text) else { return Ok(None) };
        self.look_up(Spelling::of(name.text).letter, name.span).map(|_| Some(sort))
    }

    pub(super) fn has_value(&self, name: &str) -> bool {
        let name = Spelling::of(name).to_string();
        self.scope.bound.iter().any(|it| it.name == name) || self.component(&name).is_some()
    }

    pub(super) fn value_of(&mut self, word: Word<'_>) -> Option<Expr> {
        let name = Spelling::of(word.text).to_string();
        let Some(bound) = self.scope.bound.iter_mut().find(|it| it.name == name) else {
            return self.component(&name).map(Expr::Component);
        };
        bound.is_used = true;
        self.scope.holes.push((word.span, bound.slot));
        Some(Expr::Slot(bound.slot))
    }

    fn component(&self, name: &str) -> Option<usize> {
        let position = self.found.code.components.iter().position(|it| it == name);
        position.filter(|_| matches!(self.scope.owner, Owner::Rule | Owner::RightSide))
    }

    /// Forgets the metavariables from `first` on.
    pub(super) fn unbind(&mut self, first: Slot) {
        let ended = self.scope.bound.extract_if(.., |it| it.slot >= first);
        for Bound { name, span, .. } in ended.filter(|it| !it.is_used) {
            let message = format!("nothing uses `{name}`; write `_`");
            self.found.unused.push(Mistake { span, message });
        }
        self.scope.holes.retain(|(_, slot)| *slot < first);
    }
}
