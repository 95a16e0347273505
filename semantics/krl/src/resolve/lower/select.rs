//! `select`: the simple events of a rule, and how they combine.

use lockstep_kernel::with_stack;

use super::Lowering;
use crate::resolve::body::{Event, EventOperator, Id, Selector};
use crate::syntax::{self, Kind, Node, Parts};

#[derive(Default)]
pub(super) struct Selection {
    pub(super) events: Vec<Event>,
    pub(super) selectors: Vec<Selector>,
    pub(super) within: Option<(Id, u64)>,
}

impl Selection {
    fn add(&mut self, event: Event) {
        self.selectors.push(Selector::Event(self.events.len()));
        self.events.push(event);
    }
}

impl Lowering {
    pub(super) fn select(&mut self, node: &Node) -> Selection {
        let mut selection = Selection::default();
        for part in node.children() {
            match part.kind() {
                Kind::Where => {
                    let condition = Some(self.operand(&part, 0));
                    selection.add(Event { condition, ..Event::default() });
                }
                Kind::Within => selection.within = Some((self.operand(&part, 0), period(&part))),
                _ => _ = self.selectors(&part, &mut selection),
            }
        }
        selection
    }

    /// Gives the number of operands that a node stands for.
    fn selectors(&mut self, node: &Node, selection: &mut Selection) -> usize {
        let mut operands = |this: &mut Self| {
            node.children().map(|it| with_stack(|| this.selectors(&it, selection))).sum()
        };
        match node.kind() {
            Kind::Events => return operands(self),
            Kind::Event => selection.add(self.event(node)),
            Kind::EventOperation => {
                let count = operands(self);
                selection.selectors.extend(operator(node).map(|it| Selector::Operator(it, count)));
                if let Some(aggregate) = node.child(Kind::Setting) {
                    let kind = aggregate.first_token().and_then(|it| it.text().parse().ok());
                    let binders = self.binders(&aggregate);
                    if let Some(event) = selection.events.last_mut() {
                        event.aggregate = kind.map(|kind| (kind, binders));
                    }
                }
            }
            _ => return 0,
        }
        1
    }

    fn event(&mut self, node: &Node) -> Event {
        let mut words = syntax::names(node).map(|it| it.text().into());
        let name = Some((words.next().unwrap_or_default(), words.next().unwrap_or_default()));
        let patterns = node.children_of(Kind::Attribute).map(|attribute| {
            let key = attribute.first_token().map(|it| it.text().to_owned());
            (self.text(key.unwrap_or_default()), self.operand(&attribute, 0))
        });
        let patterns = patterns.collect();
        let captures = node.child(Kind::Setting).map(|it| self.binders(&it)).unwrap_or_default();
        let condition = node.child(Kind::Where).map(|it| self.operand(&it, 0));
        Event { name, patterns, captures, condition, aggregate: None }
    }
}

fn operator(node: &Node) -> Option<EventOperator> {
    let number = node.code().find(|it| it.kind() == Kind::Number);
    let number = number.map_or(0, |it| it.text().parse().unwrap_or(usize::MAX));
    Some(match node.code().next()?.text().parse().ok()? {
        EventOperator::Any(_) => EventOperator::Any(number),
        EventOperator::Count(_) => EventOperator::Count(number),
        EventOperator::Repeat(_) => EventOperator::Repeat(number),
        other => other,
    })
}

fn period(within: &Node) -> u64 {
    const DAY: u64 = 24 * 60 * 60;
    let word = within.code().last();
    let seconds = match word.as_ref().map_or("", |it| it.text().trim_end_matches('s')) {
        "minute" => 60,
        "hour" => 60 * 60,
        "day" => DAY,
        "week" => 7 * DAY,
        "month" => 30 * DAY,
        "year" => 365 * DAY,
        _ => 1,
    };
    1000 * seconds
}
