//! `domain:name`: the members of modules and of the engine's domains, and what those say of a pico.

use std::rc::Rc;

use lockstep_kernel::note::{self, Open, Variation};
use smol_str::SmolStr;

use crate::builtin::Builtin;
use crate::machine::state::{Activity, Module};
use crate::machine::{Control, Machine, Step, program};
use crate::outside::Outside;
use crate::quirk::Quirk;
use crate::resolve::body::{Export, Role};
use crate::resolve::globals::{exports, globals};
use crate::rule::{Fallible, Rule, Stop};
use crate::sort::Sort;
use crate::value::Value;

/// The domains that need no pico.
const PURE: [&str; 4] = ["math", "random", "stdlib", "time"];

impl Machine<'_> {
    /// `domain/member`, `domain/read`, `domain/missing`, or a rule on entity variables.
    #[inline(never)]
    pub(in crate::machine) fn domain_name(&mut self, written: &SmolStr, role: Role) -> Step {
        let (domain, name) = written.split_once(':').ok_or_else(Stop::stuck)?;
        if self.pico.is_none() && (!PURE.contains(&domain) || self.has_alias(domain)) {
            return program::needs_pico(written);
        } else if domain == "ent" {
            return self.read_entity(name);
        }
        let Some(member) = self.member(written, domain, name) else {
            return Rule::DomainMissing.fail(format!("there is no `{written}`"));
        };
        let is_property = match &member {
            Value::Builtin(builtin) => builtin.is_property(),
            Value::Outside(outside) => outside.sort == Sort::Data,
            _ => false,
        };
        match (role, member.sort()) {
            (Role::Callee, _) if is_property => {
                Rule::DomainMissing.fail(format!("`{written}` is a value, and takes no `()`"))
            }
            (Role::Callee, _) => self.give(Rule::DomainMember, member),
            (Role::Value, Sort::Action) => program::stray_action(),
            (Role::Value, _) if !is_property && !member.is_function() => {
                Quirk::MemberIsCalled.note_if(|| true);
                Rule::DomainMissing
                    .fail(format!("pico-engine calls `{written}`, which is no function"))
            }
            (Role::Value, _) => {
                Quirk::MemberIsCalled.note_if(|| !is_property);
                note::depends_on(Open::Other("a promise"), || matches!(member, Value::Closure(_)));
                self.stack.push(member);
                self.go(Rule::DomainRead, Control::Apply(0))
            }
        }
    }

    fn has_alias(&self, domain: &str) -> bool {
        let own = &self.units[self.instance().units.clone()];
        own.iter().filter_map(|it| it.body.import.as_ref()).any(|it| it.alias == domain)
    }

    fn member(&self, written: &SmolStr, domain: &str, name: &str) -> Option<Value> {
        let modules = self.pico.as_ref().and_then(|it| it.modules.get(&self.instance().rid));
        match modules.and_then(|it| it.values().find_map(|aliases| aliases.get(domain))) {
            Some(Module::Outside) => Some(Value::Outside(Rc::new(Outside::unknown(written)))),
            Some(Module::Instance(module)) => {
                let module = &self.instances[module.0];
                let global = globals(self.db, module.file).variables.get(name)?;
                let is_provided =
                    exports(self.db, module.file).contains(&(Export::Provides, name.into()));
                is_provided.then(|| self.globals[module.units.start + global.position].clone())
            }
            None => match if domain == "stdlib" { name } else { written }.parse() {
                Ok(builtin) => Some(Value::Builtin(builtin)),
                Err(_) => Outside::named(written).map(|it| Value::Outside(Rc::new(it))),
            },
        }
    }

    /// `library/pico`. A module is in no event and no query.
    pub(in crate::machine) fn fact(
        &mut self,
        builtin: Builtin,
        argument: &Value,
    ) -> Fallible<Value> {
        use Builtin::*;
        let (own, rid) = (self.unit().instance, self.instance().rid.clone());
        let pico = self.pico()?;
        let event = pico.turn().filter(|(instance, _)| *instance == own).map(|(_, it)| it.clone());
        let is_query = matches!(pico.activity, Activity::Answering(instance) if instance == own);
        Quirk::ModuleSeesNoEvent.note_if(|| {
            builtin.name().starts_with("event:") && event.is_none() && pico.turn().is_some()
        });
        Ok(match (builtin, &event) {
            (MetaRid | CtxRid, _) => rid.as_str().into(),
            (MetaInEvent, _) => event.is_some().into(),
            (MetaInQuery, _) => is_query.into(),
            (MetaHost, _) => invented("http://localhost:3000"),
            (MetaPicoId, _) => invented("pico"),
            (MetaRidUrl | MetaRulesetUri, _) => invented(&format!("file:///{rid}.krl")),
            (MetaRulesetConfig, _) if note::vary(Open::Host) == Variation::Usual => {
                Value::record([])
            }
            (MetaRuleName, Some(_)) => pico.rule.map_or(Value::Null, |it| it.as_str().into()),
            (EventDomain, Some(event)) => Value::String(event.domain.clone()),
            (EventName, Some(event)) => Value::String(event.name.clone()),
            (EventAttrs, Some(event)) => event.attributes.clone(),
            (EventTime, Some(_)) => Value::Number(pico.clock as f64),
            (EventAttr, Some(event)) => event.attributes.property(&argument.key(&self.host)?),
            (EventEci, Some(_)) => invented("channel"),
            (EventEid, Some(_)) => self.transaction()?,
            (MetaEci, _) if is_query || event.is_some() => invented("channel"),
            (MetaTxnId, _) if is_query || event.is_some() => self.transaction()?,
            _ => Value::Null,
        })
    }

    /// The id of the step under way.
    pub(super) fn transaction(&mut self) -> Fallible<Value> {
        Ok(invented(&format!("step-{}", self.pico()?.responses.len() + 1)))
    }
}

/// A text that each engine makes up for itself.
fn invented(text: &str) -> Value {
    match note::vary(Open::Host) {
        Variation::Usual => text.into(),
        _ => format!("0{}", text.to_uppercase()).as_str().into(),
    }
}
