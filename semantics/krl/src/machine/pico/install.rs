//! Installing rulesets, their modules and their rules.

use lockstep_kernel::note::{self, Open};

use crate::machine::automaton::Automaton;
use crate::machine::state::{InstanceId, Memory, Module, Watch};
use crate::machine::{Control, Frame, Machine, Step};
use crate::quirk::Quirk;
use crate::resolve::body::{Import, RuleBody};
use crate::resolve::{is_miscompiled, items, ruleset_id};
use crate::rule::{Rule, Stop};
use crate::value::Value;

impl<'db> Machine<'db> {
    /// `pico/install`, of the file at this place in the list.
    pub(in crate::machine) fn install(&mut self, position: usize) -> Step {
        let Some(&file) = self.pico()?.files.get(position) else { return self.next_step() };
        let instance = self.instantiate(file, Value::Absent);
        note::depends_on(Open::Other("a slip of the real compiler"), || {
            items(self.db, file).iter().any(|it| is_miscompiled(self.db, *it))
        });
        self.continuation.push(Frame::Installing(position));
        self.go(Rule::PicoInstall, Control::Program(instance, 0))
    }

    /// `pico/installed`
    pub(in crate::machine) fn installed(&mut self, instance: InstanceId, position: usize) -> Step {
        self.continuation.pop();
        let rid = self.instances[instance.0].rid.clone();
        self.pico()?.installed.insert(rid, instance);
        self.go(Rule::PicoInstalled, Control::Install(position + 1))
    }

    /// `module/use`, `outside/module`, `module/missing`
    pub(in crate::machine) fn use_module(&mut self, import: &'db Import) -> Step {
        let (configuration, db, user) = (self.pop()?, self.db, self.environment.unit);
        let pico = self.pico()?;
        if let Some(&installed) = pico.installed.get(&import.id) {
            let instance = self.instantiate(self.instances[installed.0].file, configuration);
            self.continuation.push(Frame::Using(user));
            self.depth += 1;
            return self.go(Rule::ModuleUse, Control::Program(instance, 0));
        }
        let is_given = pico.files.iter().any(|it| ruleset_id(db, *it).as_ref() == Some(&import.id));
        if is_given || pico.scenario.answers.is_none() {
            let message =
                format!("the module `{}` is not installed before this ruleset", import.id);
            return Rule::ModuleMissing.fail(message);
        }
        self.name_module(Rule::OutsideModule, user, Module::Outside)
    }

    /// `module/ready`
    pub(in crate::machine) fn module_ready(&mut self, instance: InstanceId, user: usize) -> Step {
        self.continuation.pop();
        self.depth -= 1;
        self.name_module(Rule::ModuleReady, user, Module::Instance(instance))
    }

    /// Gives the alias of the unit `user` its meaning, in every instance of that ruleset.
    fn name_module(&mut self, rule: Rule, user: usize, module: Module) -> Step {
        let unit = &self.units[user];
        (self.environment, self.focus) = (unit.environment(user), unit.body.root);
        let import = unit.body.import.as_ref().ok_or_else(Stop::stuck)?;
        let (next, rid) = (self.after_item(), self.instance().rid.clone());
        let is_configured = !import.with.is_empty();
        let aliases = self.pico()?.modules.entry(rid).or_default().entry(import.id.clone());
        let replaced = aliases.or_default().insert(import.alias.clone(), module);
        Quirk::SharedAliases.note_if(|| replaced.is_some() && is_configured);
        self.go(rule, next)
    }

    /// `rule/install`, `rule/bad-selection`
    pub(in crate::machine) fn watch(&mut self, rule: &'db RuleBody) -> Step {
        let count = self.pop()?;
        let period = rule.within.map(|(_, unit)| {
            let period = count.loose_number(&self.host).ok().map(|it| it * unit as f64);
            let message = || format!("`within` needs a number, not {}", count.brief());
            period
                .filter(|it| it.is_finite())
                .ok_or_else(|| Rule::RuleBadSelection.failure(message()))
        });
        let (period, automaton) = (period.transpose()?, Automaton::of(rule, &self.host)?);
        let (unit, instance) = (self.environment.unit, self.unit().instance);
        let watch = Watch { unit, rule, automaton, period, memory: Memory::default() };
        self.instances[instance.0].watches.push(watch);
        self.go(Rule::RuleInstall, self.after_item())
    }
}
