//! States and rules in words: for traces, and for a state that is stuck.

use lockstep_kernel::{Position, StateView};
use unicode_width::UnicodeWidthStr;

use super::Machine;
use super::machine::{Fit, Trial};
use super::show::Writer;
use crate::code::{Role, Rule, Slot};
use crate::page::Span;
use crate::term::Term;

/// The components that every part names alike.
const STORE: &str = "σ";
const CONTINUATION: &str = "κ";
/// A longer value would bury the rule's shape, so it stands in a legend.
const MAX_FILLING: usize = 24;
const MAX_BAR: usize = 72;
const MAX_NEAREST: usize = 8;

#[derive(Default)]
struct Filled {
    text: String,
    legend: Vec<String>,
}

impl Machine<'_> {
    /// The first component is the control. Of the store, it shows what the rest leads to. What no
    /// rule changes is left out, and so is a variable that is as it began.
    pub(super) fn state_in_words(&self) -> StateView {
        let (mut writer, mut view) = (Writer::new(&self.part.code), StateView::default());
        let (width, most, mut store) = (StateView::MAX_VALUE, StateView::MAX_ENTRIES, None);
        let components = self.part.code.components.iter().zip(&self.evaluator.state);
        for (position, (name, term)) in components.enumerate() {
            match (name.as_str(), term) {
                _ if position == 0 => view.control = writer.show(term, width),
                _ if !self.part.changing.contains(&position) => {}
                (STORE, Term::Map(map)) => store = Some(map),
                (CONTINUATION, Term::List(frames)) => {
                    view.continuation =
                        frames.iter().take(most).map(|it| writer.show(it, width)).collect();
                }
                // It may still lead into the store.
                _ if self.initial.get(position) == Some(term) => drop(writer.show(term, width)),
                _ => view.environment.push((name.clone(), writer.show(term, width))),
            }
        }
        for position in 0..most {
            let Some(&address) = writer.addresses.get(position) else { break };
            let cell = store.and_then(|it| it.get(&Term::Address(address)));
            view.store.extend(cell.map(|it| (format!("#{address}"), writer.show(it, 2 * width))));
        }
        view
    }

    /// The rule as the book has it, with the values of its metavariables.
    pub(super) fn filled_in(&self, fit: &Fit<'_>) -> String {
        let Filled { text, legend } =
            self.fill(fit.rule, fit.rule.span, &fit.slots, Slot(fit.rule.slots));
        let is_bar = |line: &str| line.trim_start().starts_with('─');
        let lines = text.lines().skip(1).filter(|it| !is_bar(it));
        let width = lines.map(|it| it.trim().width()).max().unwrap_or(0).min(MAX_BAR);
        let redrawn = |line: &str| match line.find('─') {
            Some(indent) if is_bar(line) => format!("{}{}", &line[..indent], "─".repeat(width)),
            _ => line.to_owned(),
        };
        let legend = legend.iter().enumerate().map(|(position, line)| {
            format!("    {:5} {line}", if position == 0 { "where" } else { "" })
        });
        Vec::from_iter(text.lines().map(redrawn).chain(legend)).join("\n")
    }

    /// A stretch of a rule, with the slots before `unbound` filled in.
    fn fill(&self, rule: &Rule, span: Span, slots: &[Term], unbound: Slot) -> Filled {
        let (page, mut writer) = (&self.part.pages[span.page].text, Writer::new(&self.part.code));
        let (mut filled, mut done) = (Filled::default(), span.start);
        let holes = rule
            .holes
            .iter()
            .filter(|(hole, it)| span.range().contains(&hole.start) && *it < unbound);
        for (hole, slot) in holes {
            let name = &page[hole.range()];
            // The state is shown beside the rule.
            if name.starts_with(STORE) || name.starts_with(CONTINUATION) {
                continue;
            }
            let value = writer.show(&slots[slot.0], StateView::MAX_VALUE);
            if value.width() <= MAX_FILLING {
                filled.text += &page[std::mem::replace(&mut done, hole.end)..hole.start];
                filled.text += &value;
            } else if !filled.legend.contains(&format!("{name} = {value}")) {
                filled.legend.push(format!("{name} = {value}"));
            }
        }
        filled.text += &page[done..span.end];
        filled
    }

    fn title(&self, rule: &Rule) -> String {
        let (place, page) = (rule.span.place(&self.part.pages), &self.part.pages[rule.span.page]);
        let name = match rule.role {
            Role::Same => "same",
            Role::Shorthand => "shorthand",
            Role::Step(id) | Role::Otherwise(id) => self.part.language.description().rule_name(id),
        };
        format!("`{name}` ({}:{})", page.path, Position::of(&page.text, place.range.start()).line)
    }

    fn in_state(&self, reason: String) -> String {
        let mut writer = Writer::new(&self.part.code);
        let components = self.part.code.components.iter().zip(&self.evaluator.state);
        let lines = components.map(|(name, it)| {
            format!("\n    {name} = {}", writer.show(it, 2 * StateView::MAX_VALUE))
        });
        format!("{reason}\nin the state{}", String::from_iter(lines))
    }

    pub(super) fn why_ambiguous(&self, [first, second]: [&Fit<'_>; 2]) -> String {
        self.in_state(format!(
            "both {} and {} fit",
            self.title(first.rule),
            self.title(second.rule)
        ))
    }

    pub(super) fn why_undefined(&self, fit: &Fit<'_>) -> String {
        let (title, rule) = (self.title(fit.rule), self.filled_in(fit));
        self.in_state(format!("{title} fits, but its right side is undefined\n{rule}"))
    }

    /// The nearest rules are those whose left side matches, or else matches for longest.
    pub(super) fn why_none_fits(&mut self) -> String {
        let (part, mut nearest) = (self.part, Vec::new());
        for rule in part.code.rules.iter().filter(|it| it.role != Role::Shorthand) {
            let (nearness, why) = match self.attempt(rule) {
                Ok(Trial::Unmet(position)) => {
                    let premise = &rule.premises[position];
                    let Filled { text, legend } =
                        self.fill(rule, premise.span, &self.evaluator.slots, premise.unbound);
                    let legend = String::from_iter(legend.iter().map(|it| format!(", with {it}")));
                    (usize::MAX, format!("`{text}` does not hold{legend}"))
                }
                Ok(Trial::Mismatch(position)) => {
                    let mention = &rule.before[position];
                    let (name, wanted) =
                        (&part.code.components[mention.component], mention.span.text(&part.pages));
                    let term = &self.evaluator.state[mention.component];
                    (
                        2 * position + usize::from(mention.content.shares_top(term)),
                        format!("{name} is not `{wanted}`"),
                    )
                }
                _ => continue,
            };
            nearest.push((nearness, format!("\n    {}: {why}", self.title(rule))));
        }
        let best = nearest.iter().map(|(nearness, _)| *nearness).max().filter(|it| *it > 0);
        let lines = nearest.into_iter().filter(|(nearness, _)| Some(*nearness) == best);
        let lines = String::from_iter(lines.map(|(_, line)| line).take(MAX_NEAREST));
        let intro = if lines.is_empty() { "none is about such a state" } else { "the nearest are" };
        self.in_state(format!("no rule fits, and {intro}{lines}"))
    }
}
