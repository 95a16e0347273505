//! Configs: creating, updating and reading them.

use lockstep_kernel::{Side, TakeSide};

use super::super::Step;
use super::super::environment::{Environment, Variables};
use super::super::pending::Gatherer;
use super::super::state::Machine;
use super::super::world::Frame;
use super::super::world::configs::{ConfigTarget, Pending};
use crate::deviation::{EARLY_CONFIG, MISSING_CONFIG};
use crate::library::Arguments;
use crate::quirk::Quirk;
use crate::resolve::body::ConfigUpdate;
use crate::rule::{Rule, Stop};
use crate::value::{Dictionary, Value};

impl<'c> Machine<'c> {
    /// `config/priority`
    pub(in crate::machine) fn config_priority(&mut self, code: &'c ConfigUpdate) -> Rule {
        self.await_value(code.priority, Frame::Priority(code).into(), Rule::ConfigPriority)
    }

    /// `config/register`, `config/wrong-type`
    pub(super) fn register_config_update(
        &mut self,
        code: &'c ConfigUpdate,
        priority: &Value,
    ) -> Step {
        let &Value::Integer(priority) = priority else {
            return Rule::ConfigWrongType
                .fail(format!("a priority is an integer, not {}", priority.brief()));
        };
        self.world.configs.updates.push(Pending {
            priority,
            code,
            site: self.focus,
            env: self.frozen_environment(),
        });
        Ok(Rule::ConfigRegister)
    }

    /// Begins the next update, if any is left, by evaluating its label and name.
    pub(super) fn next_config_update(&mut self) -> Option<Step> {
        let Pending { code, site, env, .. } = self.world.configs.updates.pop()?;
        (self.focus, self.env) =
            (site, Environment { variables: Variables::Scope(env.scope().inner()), ..env });
        Some(self.gather(Gatherer::ConfigKeys(code)))
    }

    /// `config/update`, `config/update-missing`, `config/update-refused`
    pub(in crate::machine) fn begin_config_update(
        &mut self,
        code: &'c ConfigUpdate,
        keys: &[Value],
    ) -> Step {
        let mut keys = keys.iter().filter_map(Value::as_text);
        let (label, name) = (keys.next().cloned().ok_or(Stop::Stuck)?, keys.next().cloned());
        let table =
            self.world.configs.labels.get(&label).map(|table| self.world.configs.table(*table));
        let exists =
            table.is_some_and(|table| name.as_ref().is_none_or(|name| table.contains_key(name)));
        let rule = match (!exists).then(|| self.take_side(&MISSING_CONFIG)) {
            None => Rule::ConfigUpdate,
            Some(Side::Shipped) => Rule::ConfigUpdateMissing,
            Some(Side::Manual) => {
                return Rule::ConfigUpdateRefused.fail("there is no such config to update");
            }
        };
        let configs = &mut self.world.configs;
        let table = configs.table_of(&label);
        let old = match &name {
            Some(name) => {
                let old = configs.table(table).get(name).cloned().unwrap_or_default();
                configs.edit(table, |entries| entries.set(name.clone(), old.clone()));
                old
            }
            None => configs.table(table).clone().into(),
        };
        self.push(Frame::Config(Box::new(ConfigTarget { code, table, name })).into());
        self.descend(&code.update, 0, old, rule)
    }

    /// `config/store`. Deleting a name and replacing a label go by the key as it is written.
    pub(super) fn end_config_update(
        &mut self,
        ConfigTarget { code, table, name }: ConfigTarget<'c>,
        result: Value,
    ) -> Step {
        let (configs, written) =
            (&mut self.world.configs, code.raw_keys.last().cloned().ok_or(Stop::Stuck)?);
        match (name, result) {
            (Some(name), Value::Deletion) => {
                Quirk::RawConfigKey.note_if(|| name != written);
                configs.edit(table, |entries| entries.remove(&written))
            }
            (Some(name), value) => configs.edit(table, |entries| entries.set(name, value)),
            (None, Value::Deletion) => configs.edit(table, |it| *it = Dictionary::default()),
            (None, Value::Dictionary(entries)) => {
                Quirk::RawConfigKey.note_if(|| configs.labels.get(&written) != Some(&table));
                let table = entries.view_of().unwrap_or_else(|| configs.new_table(entries));
                configs.labels.insert(written, table);
            }
            (None, other) => {
                return Rule::ConfigWrongType
                    .fail(format!("a label holds a dictionary, not {}", other.brief()));
            }
        }
        Ok(Rule::ConfigStore)
    }

    /// `config/read`, `config/read-early`, `config/read-refused`
    pub(in crate::machine) fn read_config(&mut self, given: &mut Arguments) -> Step {
        let (label, name) =
            (given.string()?, given.has_more().then(|| given.string()).transpose()?);
        let rule = match self.is_registering().then(|| self.take_side(&EARLY_CONFIG)) {
            None => Rule::ConfigRead,
            Some(Side::Shipped) => Rule::ConfigReadEarly,
            Some(Side::Manual) => {
                return Rule::ConfigReadRefused.fail("configs cannot be read at the top level");
            }
        };
        let configs = &self.world.configs;
        let table = configs
            .labels
            .get(&label)
            .map(|table| configs.table(*table).clone())
            .unwrap_or_default();
        match name {
            Some(name) => {
                self.give(configs.refreshed(table.get(&name).cloned().unwrap_or_default()), rule)
            }
            None => self.give(table, rule),
        }
    }
}
