//! The automaton that a selection stands for. The order of its edges matters, since testing one
//! can change what a rule remembers.

use indexmap::{IndexMap, IndexSet};
use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Host, Weight};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::quirk::Quirk;
use crate::resolve::body::{EventOperator, RuleBody, Selector};
use crate::rule::{Fallible, Rule, Stop};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct State(usize);

impl State {
    pub(crate) const FIRST: Self = Self(0);
    pub(crate) const LAST: Self = Self(1);
}

impl std::fmt::Display for State {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Self::FIRST => f.write_str("first"),
            Self::LAST => f.write_str("last"),
            Self(number) => write!(f, "#{number}"),
        }
    }
}

/// A place in [`Automaton::guards`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct GuardId(usize);

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) enum Guard {
    /// The rule's event at this place matches.
    Event(usize),
    /// One of these does not hold.
    Unless(Vec<GuardId>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    from: State,
    pub(crate) guard: GuardId,
    pub(crate) to: State,
}

pub(crate) struct Automaton {
    guards: IndexSet<Guard>,
    /// By the state that they leave.
    edges: FxHashMap<State, Vec<Edge>>,
    /// The places of the events that its edges test.
    pub(crate) events: Vec<usize>,
    _weight: Weight,
}

impl Automaton {
    pub(crate) fn of(rule: &RuleBody, host: &Host) -> Fallible<Self> {
        let mut builder = Builder { guards: IndexSet::new(), states: State::LAST.0, host };
        let (mut operands, mut plain) = (Vec::new(), FxHashMap::default());
        for selector in &rule.selection {
            let edges = match *selector {
                Selector::Event(place) => {
                    // Plain events of one name are one guard.
                    let event = &rule.events[place];
                    let first = if event.is_plain() {
                        *plain.entry(&event.name).or_insert(place)
                    } else {
                        place
                    };
                    let guard = builder.guard(Guard::Event(first));
                    vec![Edge { from: State::FIRST, guard, to: State::LAST }]
                }
                Selector::Operator(operator, count) => {
                    let first = operands.len().checked_sub(count).ok_or_else(Stop::stuck)?;
                    let edges = builder.combine(operator, &operands.split_off(first))?;
                    grouped(builder.merged(edges)?)
                }
            };
            operands.push(edges);
        }
        let (all, guards) = (operands.pop().ok_or_else(Stop::stuck)?, builder.guards);
        let events = all.iter().filter_map(|edge| match guards[edge.guard.0] {
            Guard::Event(place) => Some(place),
            Guard::Unless(_) => None,
        });
        let (events, mut edges) =
            (IndexSet::<_>::from_iter(events), FxHashMap::<_, Vec<_>>::default());
        all.iter().for_each(|edge| edges.entry(edge.from).or_default().push(*edge));
        note::depends_on(DEAD_END, || !all.is_empty() && !edges.contains_key(&State::FIRST));
        let _weight = Weight::new(all.len() * BYTES_PER_EDGE);
        Ok(Self { guards, edges, events: events.into_iter().collect(), _weight })
    }

    pub(crate) fn guard(&self, id: GuardId) -> &Guard {
        &self.guards[id.0]
    }

    pub(crate) fn leaving(&self, state: State) -> &[Edge] {
        self.edges.get(&state).map_or(&[], Vec::as_slice)
    }
}

const DEAD_END: Open = Open::Other("a state of a selection that no event leaves");

/// With the tables that hold it while an automaton is built.
const BYTES_PER_EDGE: usize = 512;

struct Builder<'h> {
    guards: IndexSet<Guard>,
    /// The number of the newest state.
    states: usize,
    host: &'h Host,
}

impl Builder<'_> {
    fn guard(&mut self, guard: Guard) -> GuardId {
        GuardId(self.guards.insert_full(guard).0)
    }

    fn fresh(&mut self) -> State {
        self.states += 1;
        State(self.states)
    }

    fn combine(&mut self, operator: EventOperator, operands: &[Vec<Edge>]) -> Fallible<Vec<Edge>> {
        use EventOperator::*;
        let (mut edges, each) = (Vec::new(), operands.iter().map(Vec::as_slice));
        match (operator, operands) {
            (Or, _) => each
                .into_iter()
                .try_for_each(|it| self.place(it, State::FIRST, State::LAST, &mut edges))?,
            (And, [_]) => Quirk::LoneAnd.note_if(|| true),
            (And, _) => self.orders(operands.len(), operands, &mut Vec::new(), &mut edges)?,
            (Any(count), _) if count >= operands.len() => {
                return Rule::RuleBadSelection.fail("`any` needs more events than its number");
            }
            (Any(count), _) => self.orders(count, operands, &mut Vec::new(), &mut edges)?,
            (Before, _) => drop(self.chain(each, &mut edges)?),
            (After, _) => drop(self.chain(each.rev(), &mut edges)?),
            (Then, _) => {
                for joint in self.chain(each, &mut edges)? {
                    self.host.labour(edges.len())?;
                    let next = edges.iter().filter(|it| it.from == joint).map(|it| it.guard);
                    let next = Vec::from_iter(IndexSet::<_>::from_iter(next));
                    if next.is_empty() {
                        note::depends_on(DEAD_END, || true);
                        return Rule::RuleBadSelection.fail("no event can follow this `then`");
                    }
                    edges.push(Edge {
                        from: joint,
                        guard: self.guard(Guard::Unless(next)),
                        to: State::FIRST,
                    });
                }
            }
            (Between, [inner, opening, closing]) => {
                let (opened, met) = (self.fresh(), self.fresh());
                self.place(inner, opened, met, &mut edges)?;
                self.place(opening, State::FIRST, opened, &mut edges)?;
                self.place(closing, met, State::LAST, &mut edges)?;
            }
            (NotBetween, [inner, opening, closing]) => {
                let opened = self.fresh();
                self.place(inner, opened, State::FIRST, &mut edges)?;
                self.place(opening, State::FIRST, opened, &mut edges)?;
                self.place(closing, opened, State::LAST, &mut edges)?;
            }
            (Count(count) | Repeat(count), [event]) => {
                self.chain(std::iter::repeat_n(&event[..], count), &mut edges)?;
                if matches!(operator, Repeat(_)) {
                    self.place(event, State::LAST, State::LAST, &mut edges)?;
                }
            }
            _ => return Err(Stop::stuck()),
        }
        Ok(edges)
    }

    /// Adds a copy of `part` that leads from one state to another.
    fn place(
        &mut self,
        part: &[Edge],
        from: State,
        to: State,
        edges: &mut Vec<Edge>,
    ) -> Fallible<()> {
        self.host.labour(1 + part.len())?;
        self.host.reserve::<[u8; BYTES_PER_EDGE]>(edges.len() + part.len())?;
        let mut copies = FxHashMap::from_iter([(State::FIRST, from), (State::LAST, to)]);
        let mut copy = |state| *copies.entry(state).or_insert_with(|| self.fresh());
        edges.extend(part.iter().map(|it| Edge { from: copy(it.from), to: copy(it.to), ..*it }));
        Ok(())
    }

    /// Adds the parts one after another, and gives the states between them.
    fn chain<'e>(
        &mut self,
        parts: impl Iterator<Item = &'e [Edge]>,
        edges: &mut Vec<Edge>,
    ) -> Fallible<Vec<State>> {
        let (mut parts, mut joints) = (parts.peekable(), Vec::new());
        while let Some(part) = parts.next() {
            let from = joints.last().copied().unwrap_or(State::FIRST);
            let to = parts.peek().map(|_| self.fresh());
            self.place(part, from, to.unwrap_or(State::LAST), edges)?;
            joints.extend(to);
        }
        Ok(joints)
    }

    /// Adds a chain for each way to go on from `chosen` until `count` of the parts are in order.
    fn orders(
        &mut self,
        count: usize,
        parts: &[Vec<Edge>],
        chosen: &mut Vec<usize>,
        edges: &mut Vec<Edge>,
    ) -> Fallible<()> {
        self.host.labour(parts.len() * chosen.len())?;
        if chosen.len() == count {
            return self.chain(chosen.iter().map(|it| &parts[*it][..]), edges).map(drop);
        }
        for next in 0..parts.len() {
            if !chosen.contains(&next) {
                chosen.push(next);
                lockstep_kernel::with_stack(|| self.orders(count, parts, chosen, edges))?;
                chosen.pop();
            }
        }
        Ok(())
    }

    /// Makes one of two states that a guard leads to from one state, if the same leads to both.
    fn merged(&self, mut edges: Vec<Edge>) -> Fallible<Vec<Edge>> {
        loop {
            self.host.labour(edges.len())?;
            let mut targets = FxHashMap::default();
            let pairs = edges
                .iter()
                .map(|it| (it.to, *targets.entry((it.from, it.guard)).or_insert(it.to)));
            let (pairs, mut has_merged) = (Vec::from_iter(pairs.filter(|(a, b)| a != b)), false);
            for (lost, kept) in pairs {
                self.host.labour(edges.len())?;
                let ways = |state| {
                    let entering = edges.iter().filter(|it| it.to == state);
                    FxHashSet::from_iter(entering.map(|it| (it.from, it.guard)))
                };
                let is_end = |state| [State::FIRST, State::LAST].contains(&state);
                if !(is_end(lost) && is_end(kept)) && ways(lost) == ways(kept) {
                    let states = edges.iter_mut().flat_map(|it| [&mut it.from, &mut it.to]);
                    states.filter(|it| **it == lost).for_each(|it| *it = kept);
                    has_merged = true;
                }
            }
            if !has_merged {
                return Ok(edges);
            }
        }
    }
}

/// Each edge once: by guard, and then by the state that it leaves.
fn grouped(edges: Vec<Edge>) -> Vec<Edge> {
    let mut groups = IndexMap::<_, IndexMap<_, IndexSet<_>>>::new();
    for edge in edges {
        groups.entry(edge.guard).or_default().entry(edge.from).or_default().insert(edge);
    }
    groups.into_values().flat_map(IndexMap::into_values).flatten().collect()
}
