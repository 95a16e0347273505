//! Whether a rule is selected by an event.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::machine::automaton::{Guard, GuardId, State};
use crate::machine::state::{Event as Occurrence, Memory, Trial, Watch};
use crate::machine::{Control, Frame, Machine, Step};
use crate::quirk::Quirk;
use crate::resolve::body::{Aggregate, Event};
use crate::rule::{Fallible, Rule, Stop};
use crate::value::Value;

impl<'db> Machine<'db> {
    fn occurrence(&mut self) -> Fallible<Rc<Occurrence>> {
        self.pico()?.turn().map(|(_, event)| event.clone()).ok_or_else(Stop::stuck)
    }

    /// That of the rule which is being tested, or runs.
    pub(super) fn watched(&mut self) -> Fallible<&mut Watch<'db>> {
        let (instance, place) = (self.handler()?, self.pico()?.trial.watch);
        self.instances[instance.0].watches.get_mut(place).ok_or_else(Stop::stuck)
    }

    /// `select/begin`, for the first rule from this place on that knows the event.
    pub(in crate::machine) fn consider(&mut self, from: usize) -> Step {
        let (instance, event, now) = (self.handler()?, self.occurrence()?, self.pico()?.clock);
        let knows = |it: &Watch<'_>| {
            it.automaton.events.iter().any(|at| is_named(&it.rule.events[*at], &event))
        };
        let mut rest = self.instances[instance.0].watches.iter().enumerate().skip(from);
        let Some((place, watch)) = rest.find(|(_, it)| knows(it)) else { return self.end_turn() };
        let mut memory = watch.memory.clone();
        if let Some(period) = watch.period {
            memory.keep_time(period, now);
        }
        memory.states.retain(|it| !watch.automaton.leaving(*it).is_empty());
        if memory.states.is_empty() {
            memory.states.push(State::FIRST);
        }
        let edges =
            memory.states.iter().flat_map(|it| watch.automaton.leaving(*it)).copied().collect();
        let unit = &self.units[watch.unit];
        self.environment = unit.environment(watch.unit);
        self.focus = unit.body.binder.unwrap_or(unit.body.root);
        self.pico()?.trial =
            Trial { watch: place, memory: Some(memory), edges, ..Trial::default() };
        self.go(Rule::SelectBegin, Control::Edges)
    }

    /// `select/edge`, `select/waiting`, `select/selected`
    pub(in crate::machine) fn next_edge(&mut self) -> Step {
        let trial = &mut self.pico()?.trial;
        if let Some(guard) = trial.edges.front().map(|it| it.guard) {
            self.continuation.push(Frame::Edge);
            return self.go(Rule::SelectEdge, Control::Test(guard));
        }
        let (is_selected, next) = (trial.reached.contains(&State::LAST), trial.watch + 1);
        let memory = trial.memory.get_or_insert_default();
        if is_selected {
            memory.states = vec![State::LAST];
        } else if !trial.reached.is_empty() {
            memory.states = std::mem::take(&mut trial.reached);
        }
        let (memory, watch) = (memory.clone(), self.watched()?);
        let rule = watch.rule;
        watch.memory = memory;
        if !is_selected {
            return self.go(Rule::SelectWaiting, Control::Consider(next));
        }
        self.open_rule_scope();
        for binder in rule.captures().chain(rule.settings.iter().copied()) {
            *self.bound(binder)? = Value::Absent;
        }
        self.descend(Rule::SelectSelected, rule.statement, Frame::Rule)
    }

    /// `select/verdict`
    pub(in crate::machine) fn decide_edge(&mut self) -> Step {
        self.continuation.pop();
        let (holds, trial) = (self.pop()?.is_truthy(), &mut self.pico()?.trial);
        let edge = trial.edges.pop_front().ok_or_else(Stop::stuck)?;
        if holds && !trial.reached.contains(&edge.to) {
            trial.reached.push(edge.to);
        }
        self.go(Rule::SelectVerdict, Control::Edges)
    }

    /// `select/unless`, `select/by-name`, `select/event`
    pub(in crate::machine) fn test(&mut self, guard: GuardId) -> Step {
        let (occurrence, watch) = (self.occurrence()?, self.watched()?);
        let event = match *watch.automaton.guard(guard) {
            Guard::Event(place) => &watch.rule.events[place],
            Guard::Unless(_) => return self.unless(guard, 0),
        };
        let is_named = is_named(event, &occurrence);
        if !is_named || event.is_plain() {
            return self.give(Rule::SelectByName, is_named.into());
        }
        self.pico()?.trial.groups.clear();
        self.open_rule_scope();
        self.go(Rule::SelectEvent, Control::Patterns(event, 0))
    }

    /// `select/unless`, from this one of its guards on.
    fn unless(&mut self, guard: GuardId, place: usize) -> Step {
        let Guard::Unless(all) = self.watched()?.automaton.guard(guard) else {
            return Err(Stop::stuck());
        };
        let Some(&next) = all.get(place) else {
            return self.give(Rule::SelectUnless, false.into());
        };
        self.continuation.push(Frame::Unless(guard, place));
        self.go(Rule::SelectUnless, Control::Test(next))
    }

    /// `select/unless`, once a guard has been decided.
    pub(in crate::machine) fn go_on_unless(&mut self, guard: GuardId, place: usize) -> Step {
        self.continuation.pop();
        match self.pop()?.is_truthy() {
            true => self.unless(guard, place + 1),
            false => self.give(Rule::SelectUnless, true.into()),
        }
    }

    /// `select/pattern`, `select/where`, `select/no-pattern`
    pub(in crate::machine) fn next_pattern(&mut self, event: &'db Event, place: usize) -> Step {
        if let Some(&(_, pattern)) = event.patterns.get(place) {
            return self.descend(Rule::SelectPattern, pattern, Frame::Pattern(event, place));
        }
        if let (Some(&first), []) = (event.captures.first(), &event.patterns[..]) {
            self.focus = first;
            return no_pattern();
        }
        for (place, &binder) in event.captures.iter().enumerate() {
            *self.bound(binder)? = self.pico()?.trial.group(place);
        }
        self.continuation.push(Frame::Where(event));
        match event.condition {
            Some(condition) => self.go(Rule::SelectWhere, Control::Evaluate(condition)),
            None => self.give(Rule::SelectWhere, true.into()),
        }
    }

    /// `select/match`, `select/refused`, `select/not-a-pattern`
    pub(in crate::machine) fn match_pattern(&mut self, event: &'db Event, place: usize) -> Step {
        let (key, pattern) = event.patterns[place];
        self.close(pattern);
        let regex = match self.pop()? {
            Value::Regex(regex) => regex,
            other => {
                return Rule::SelectNotAPattern.fail(format!("{} is no pattern", other.brief()));
            }
        };
        let Value::Map(attributes) = &self.occurrence()?.attributes else {
            return Err(Stop::stuck());
        };
        let attribute = attributes.get(&self.text(key));
        let text = attribute.map(Value::text).unwrap_or_default();
        let Some(found) = regex.find(&text, 0, &self.host)? else { return self.refuse() };
        Quirk::MissingAttribute.note_if(|| attribute.is_none());
        let groups =
            found.groups.into_iter().map(|it| it.map_or(Value::Absent, |it| text[it].into()));
        self.pico()?.trial.groups.extend(groups);
        self.go(Rule::SelectMatch, Control::Patterns(event, place + 1))
    }

    /// `select/refused`
    fn refuse(&mut self) -> Step {
        let lost = self.pico()?.trial.memory.take();
        Quirk::RefusalForgets.note_if(|| lost.is_some_and(|it| it.states != [State::FIRST]));
        self.give(Rule::SelectRefused, false.into())
    }

    /// `select/anything`, `select/accepted`, `select/refused`, `select/no-pattern`, `select/forgotten`
    pub(in crate::machine) fn judge(&mut self, event: &'db Event) -> Step {
        self.close(event.condition.unwrap_or(self.focus));
        let (verdict, body) = (self.pop()?, self.unit().body);
        if event.name.is_none() {
            let is_true = matches!(verdict, Value::Boolean(true));
            Quirk::WhereNeedsTrue.note_if(|| is_true != verdict.is_truthy());
            return self.give(Rule::SelectAnything, is_true.into());
        } else if !verdict.is_truthy() {
            return self.refuse();
        }
        let trial = &mut self.pico()?.trial;
        if let Some((aggregate, binders)) = &event.aggregate {
            if event.patterns.is_empty() {
                return no_pattern();
            }
            let groups =
                binders.iter().enumerate().map(|(at, it)| (body.name(*it), trial.group(at)));
            let groups = Vec::from_iter(groups);
            trial.memory.get_or_insert_default().gather(*aggregate, groups);
        }
        if !event.patterns.is_empty() {
            let captures = event.captures.iter().enumerate();
            let set =
                Vec::from_iter(captures.map(|(at, it)| (body.name(*it).into(), trial.group(at))));
            let Some(memory) = &mut trial.memory else {
                Quirk::RefusalForgets.note_if(|| true);
                return Rule::SelectForgotten.fail(
                    "pico-engine fails when this matches after the rule has refused the event",
                );
            };
            memory.settings.get_or_insert_default().extend(set);
        }
        self.give(Rule::SelectAccepted, true.into())
    }
}

fn is_named(event: &Event, occurrence: &Occurrence) -> bool {
    let Some((domain, name)) = &event.name else { return true };
    occurrence.name.is(name) && occurrence.domain.is(domain)
}

/// `select/no-pattern`
fn no_pattern() -> Step {
    Rule::SelectNoPattern.fail("this event has no pattern to take a value from")
}

impl Trial {
    fn group(&self, place: usize) -> Value {
        self.groups.get(place).cloned().unwrap_or_default()
    }
}

impl Memory {
    /// Begins afresh if the period is over.
    fn keep_time(&mut self, period: f64, now: i64) {
        if self.since == 0 {
            self.since = now;
        }
        if now as f64 - self.since as f64 > period {
            (self.states, self.settings) = (vec![State::FIRST], Some(FxHashMap::default()));
        }
        Quirk::PeriodRunsOn.note_if(|| self.states == [State::LAST] && self.since != now);
        if self.states.contains(&State::FIRST) {
            self.since = now;
        }
    }

    fn gather(&mut self, aggregate: Aggregate, groups: Vec<(&str, Value)>) {
        let before = std::mem::take(&mut self.gathered);
        for (name, group) in groups {
            let is_fresh = self.states.contains(&State::FIRST);
            let mut values = before.get(name).filter(|_| !is_fresh).cloned().unwrap_or_default();
            values.push(group);
            if !is_fresh && self.states.contains(&State::LAST) {
                values.remove(0);
            }
            self.settings.get_or_insert_default().insert(name.into(), summary(aggregate, &values));
            self.gathered.insert(name.into(), values);
        }
    }
}

fn summary(aggregate: Aggregate, values: &[Value]) -> Value {
    let numbers = values.iter().map(|it| it.number().unwrap_or_default() + 0.0);
    let sum = numbers.clone().fold(0.0, |sum, it| sum + it);
    let number = match aggregate {
        Aggregate::Max => numbers.reduce(f64::max),
        Aggregate::Min => numbers.reduce(f64::min),
        Aggregate::Sum => Some(sum),
        Aggregate::Avg => Some(sum / values.len() as f64),
        Aggregate::Push => return values.to_vec().into(),
    };
    number.map_or(Value::Absent, Value::Number)
}
