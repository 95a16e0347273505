//! The steps of a scenario, and the schedule of an event.

use std::rc::Rc;

use lockstep_kernel::{self as kernel, Reaction};

use crate::machine::state::{Activity, Environment, Event, InstanceId};
use crate::machine::{Control, Machine, Step};
use crate::quirk::Quirk;
use crate::resolve::body::Level;
use crate::rule::{Fallible, Rule, Stop};
use crate::value::text::{trim_end, trim_start};
use crate::value::{Map, Text, Value};

impl Machine<'_> {
    /// `event/receive`, `event/malformed`, `pico/end`, or one of the `query/` rules.
    pub(in crate::machine) fn next_step(&mut self) -> Step {
        self.environment = Environment::NONE;
        let pico = self.pico()?;
        let number = pico.responses.len();
        let Some(step) = pico.scenario.steps.get(number) else {
            return self.go(Rule::PicoEnd, Control::Finished);
        };
        pico.answers.extend(step.answers().clone());
        pico.activity = Activity::Idle;
        match step {
            kernel::Step::Event { event, attrs, time, .. } => {
                pico.clock = time.unwrap_or(number as i64 + 1);
                let (domain, name) = event.split_once(':').unwrap_or((event, ""));
                let event = self.event(&domain.into(), &name.into(), &Value::Map(attrs.into()))?;
                self.schedule(event, None)?;
                self.go(Rule::EventReceive, Control::Schedule)
            }
            kernel::Step::Query { query, args, .. } => self.query(query, &args.into()),
            _ => Err(Stop::stuck()),
        }
    }

    /// `event/malformed`
    fn event(&self, domain: &Value, name: &Value, attributes: &Value) -> Fallible<Event> {
        let word = |part: &str, value: &Value| match value {
            Value::String(text) if !trim_start(text).is_empty() => {
                Ok(Text::from(trim_start(trim_end(text)).to_vec()))
            }
            _ => {
                Rule::EventMalformed.fail(format!("an event's {part} cannot be {}", value.brief()))
            }
        };
        let (domain, name) = (word("domain", domain)?, word("name", name)?);
        let attributes = match attributes.plain(&self.host)? {
            _ if matches!(attributes, Value::Absent | Value::Null) => Value::Map(Map::new()),
            Some(map @ Value::Map(_)) => map,
            _ => {
                let message = format!("attributes must be a map, not {}", attributes.brief());
                return Rule::EventMalformed.fail(message);
            }
        };
        Ok(Event { domain, name, attributes })
    }

    /// Gives every installed ruleset a turn, or only one.
    fn schedule(&mut self, event: Event, only: Option<InstanceId>) -> Fallible<()> {
        /// An endless `raise` meets its limit within seconds, as an endless recursion does.
        const LABOUR_PER_EVENT: usize = 200;
        const BYTES_PER_TURN: usize = 128;
        self.host.labour(LABOUR_PER_EVENT)?;
        let (pico, event) = (self.pico()?, Rc::new(event));
        let chosen = pico.installed.values().filter(|it| only.is_none_or(|only| only == **it));
        pico.schedule.extend(chosen.map(|it| (*it, event.clone())));
        pico.scheduled.set(pico.schedule.len() * BYTES_PER_TURN);
        Ok(())
    }

    /// `event/turn`, `event/end`
    pub(in crate::machine) fn next_turn(&mut self) -> Step {
        self.environment = Environment::NONE;
        let pico = self.pico()?;
        let Some((instance, event)) = pico.schedule.pop_front() else {
            let directives = std::mem::take(&mut pico.directives);
            return self.respond(Rule::EventEnd, Reaction::Directives(directives));
        };
        pico.activity = Activity::Handling(instance, event);
        Quirk::StaleDirectives.note_if(|| !self.instances[instance.0].directives.is_empty());
        self.go(Rule::EventTurn, Control::Consider(0))
    }

    /// `event/turn-end`
    pub(super) fn end_turn(&mut self) -> Step {
        let instance = self.handler()?;
        let directives = std::mem::take(&mut self.instances[instance.0].directives);
        let pico = self.pico()?;
        pico.directives.extend(directives);
        pico.activity = Activity::Idle;
        self.go(Rule::EventTurnEnd, Control::Schedule)
    }

    /// `pico/failed`
    pub(in crate::machine) fn abandon_step(&mut self) -> Step {
        self.stack.clear();
        self.continuation.clear();
        (self.environment, self.depth) = (Environment::NONE, 0);
        let pico = self.pico()?;
        pico.schedule.clear();
        pico.directives.clear();
        pico.rule = None;
        self.respond(Rule::PicoFailed, Reaction::Failed)
    }

    pub(super) fn respond(&mut self, rule: Rule, reaction: Reaction) -> Step {
        let pico = self.pico()?;
        pico.response.reaction = reaction;
        pico.responses.push(std::mem::take(&mut pico.response));
        self.keep(0)?;
        self.go(rule, Control::NextStep)
    }

    /// `postlude/raise`. Without a domain, the name's text holds one.
    pub(super) fn raise(&mut self, domain: Option<&str>) -> Step {
        let (attributes, name) = (self.pop()?, self.pop()?);
        let (domain, name) = match domain {
            Some(domain) => (domain.into(), name),
            None => {
                let mut units = name.text().to_vec();
                units.retain(|it| !trim_start(&[*it]).is_empty());
                let mut parts = units.splitn(2, |it| *it == u16::from(b':'));
                (parts.next().unwrap_or_default().into(), parts.next().unwrap_or_default().into())
            }
        };
        self.schedule(self.event(&domain, &name, &attributes)?, None)?;
        self.give(Rule::PostludeRaise, Value::Absent)
    }

    /// `postlude/error`
    pub(super) fn signal_error(&mut self, level: Level) -> Step {
        let (data, instance) = (self.pop()?, self.handler()?);
        let rule = self.pico()?.rule.ok_or_else(Stop::stuck)?;
        let attributes = [
            ("level", <&str>::from(level).into()),
            ("data", data),
            ("rid", self.instance().rid.as_str().into()),
            ("rule_name", rule.as_str().into()),
            ("genus", "user".into()),
        ];
        let event = self.event(&"system".into(), &"error".into(), &Value::record(attributes))?;
        if level == Level::Error {
            self.pico()?.schedule.clear();
        }
        self.schedule(event, Some(instance))?;
        match level {
            Level::Error => self.leave_rules(Rule::PostludeError),
            _ => self.give(Rule::PostludeError, Value::Absent),
        }
    }

    /// Ends the rule that runs, and passes over the rest of its ruleset.
    pub(super) fn leave_rules(&mut self, rule: Rule) -> Step {
        self.stack.clear();
        self.continuation.clear();
        self.pico()?.rule = None;
        self.go(rule, Control::Consider(usize::MAX))
    }
}
