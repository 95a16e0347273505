//! Small changes to a part, which a good corpus tells from the original.

use crate::code::ItemId;
use crate::page::{Audience, Page, Span};
use crate::part::Part;
use crate::primitive::SYMMETRIC;
use crate::read::tree::{Condition, Expr, Form, Item, Operator, Rule};

/// A kind of change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
pub enum Mutation {
    /// A condition of a rule, a clause or a comprehension always holds.
    #[strum(to_string = "drop a premise")]
    DropPremise,
    /// Two neighbours change places: operands, arguments or items. Those of an operator or a
    /// primitive that is symmetric do not, nor do the items of a list after `∈`.
    #[strum(to_string = "swap operands")]
    SwapOperands,
    /// A rule leaves a component as it is or prints nothing, or a list or a map is not updated.
    #[strum(to_string = "drop an update")]
    DropUpdate,
}

/// One change to the text of a part.
#[derive(Clone, Debug)]
pub struct Mutant {
    /// Its kind.
    pub mutation: Mutation,
    /// The clause or rule that a run must have reached to be affected, if there is one.
    pub item: Option<ItemId>,
    /// What it replaces.
    pub span: Span,
    /// With what.
    pub replacement: String,
}

impl Part {
    /// Every change to its own pages, in their order. Many do not pass the checker.
    pub fn mutants(&self) -> Vec<Mutant> {
        let mut walk = Walk { pages: &self.pages, item: None, mutants: Vec::new() };
        for (position, item) in crate::read::items(&self.pages).0.iter().enumerate() {
            walk.item = Some(ItemId(position));
            match item {
                Item::Clause(clause) => {
                    walk.expression(&clause.result);
                    walk.conditions(&clause.conditions);
                }
                Item::Rule(rule) => walk.rule(rule),
                _ => {}
            }
        }
        walk.mutants.retain(|it| self.pages[it.span.page].audience == Audience::Own);
        walk.mutants
    }

    /// The part with this change, unless the checker refuses that.
    pub fn mutated(&self, mutant: &Mutant) -> Option<Self> {
        let mut pages = self.pages.clone();
        pages[mutant.span.page].text.replace_range(mutant.span.range(), &mutant.replacement);
        Self::read(self.language, pages).ok()
    }
}

struct Walk<'p> {
    pages: &'p [Page],
    item: Option<ItemId>,
    mutants: Vec<Mutant>,
}

impl Walk<'_> {
    fn add(&mut self, mutation: Mutation, span: Span, replacement: impl Into<String>) {
        self.mutants.push(Mutant {
            mutation,
            item: self.item,
            span,
            replacement: replacement.into(),
        });
    }

    fn rule(&mut self, rule: &Rule<'_>) {
        self.conditions(&rule.conditions);
        let pages = self.pages;
        let [before, after] = [&rule.before, &rule.after]
            .map(|side| Vec::from_iter(side.components.iter().map(|it| it.span.text(pages))));
        for dropped in (0..after.len()).filter(|it| !before.contains(&after[*it])) {
            let kept = [&after[..dropped], &after[dropped + 1..]].concat();
            self.add(Mutation::DropUpdate, rule.after.span, format!("⟨{}⟩", kept.join(", ")));
        }
        if let Some(text) = &rule.printing {
            self.add(Mutation::DropUpdate, text.span, "\"\"");
        }
        rule.after.components.iter().chain(&rule.printing).for_each(|it| self.expression(it));
    }

    fn conditions(&mut self, all: &[Condition<'_>]) {
        for condition in all {
            let (mutation, span) = (Mutation::DropPremise, condition.span());
            match condition {
                Condition::Holds(_) => self.add(mutation, span, "true"),
                // Without it the rule is tried in states where it never was.
                Condition::Otherwise(_) => {
                    self.mutants.push(Mutant {
                        mutation,
                        item: None,
                        span,
                        replacement: "true".into(),
                    });
                }
                Condition::Each(..) => {}
            }
            if let Condition::Holds(inner) | Condition::Each(_, inner) = condition {
                self.expression(inner);
            }
        }
    }

    fn expression(&mut self, expr: &Expr<'_>) {
        use Operator::{Add, And, Equal, Member, Multiply, NotMember, Or, Unequal};
        let parts: Vec<&Expr<'_>> = match &*expr.form {
            Form::Name(name, all) if SYMMETRIC.contains(&name.text) => all.iter().collect(),
            Form::Name(_, all) | Form::List(all) | Form::Tuple(all) => {
                all.iter().zip(all.iter().skip(1)).for_each(|(a, b)| self.swap(a, b, ["", ""]));
                all.iter().collect()
            }
            Form::Binary(Add | Multiply | Equal | Unequal | And | Or, a, b) | Form::Index(a, b) => {
                vec![a, b]
            }
            Form::Binary(Member | NotMember, item, set) if let Form::List(all) = &*set.form => {
                [item].into_iter().chain(all).collect()
            }
            Form::Binary(_, a, b) => {
                self.swap(a, b, ["(", ")"]);
                vec![a, b]
            }
            Form::Update(whole, key, value) => {
                self.add(Mutation::DropUpdate, expr.span, whole.span.text(self.pages));
                vec![whole, key, value]
            }
            Form::Slice(whole, from, to) => {
                from.iter().zip(to).for_each(|(a, b)| self.swap(a, b, ["", ""]));
                [whole].into_iter().chain(from).chain(to).collect()
            }
            Form::Comprehension(item, conditions) => {
                self.conditions(conditions);
                vec![item]
            }
            Form::Map(entries) => entries.iter().flat_map(|(key, value)| [key, value]).collect(),
            Form::State(state) => state.components.iter().collect(),
            Form::Negate(only) | Form::Not(only) | Form::Is(only, _) | Form::Defined(only) => {
                vec![only]
            }
            Form::Wildcard | Form::Bool(_) | Form::Int(_) | Form::Real(_) | Form::Text(_) => {
                Vec::new()
            }
        };
        parts.into_iter().for_each(|it| self.expression(it));
    }

    /// `brackets` keep an operand that has operators of its own together.
    fn swap(&mut self, first: &Expr<'_>, second: &Expr<'_>, [open, close]: [&str; 2]) {
        let between = Span { start: first.span.end, end: second.span.start, ..first.span };
        let [a, b] = [first, second].map(|it| match (&*it.form, it.span.text(self.pages)) {
            (Form::Binary(..), text) => format!("{open}{text}{close}"),
            (_, text) => text.to_owned(),
        });
        if a != b {
            let swapped = format!("{b}{}{a}", between.text(self.pages));
            self.add(Mutation::SwapOperands, first.span.to(second.span), swapped);
        }
    }
}
