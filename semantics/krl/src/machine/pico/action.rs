//! Taking an action.

use lockstep_kernel::Directive;
use smol_str::SmolStr;

use crate::builtin::Builtin;
use crate::machine::{Machine, Step};
use crate::rule::{Rule, Stop};
use crate::sort::Sort;
use crate::value::{Map, Value};

impl Machine<'_> {
    /// `action/enter`, `action/noop`, `action/not-an-action`, or the rule of what is taken.
    pub(super) fn take(&mut self, names: &[SmolStr], count: usize) -> Step {
        let base = self.stack.len() - count;
        let action = self.stack[base - 1].clone();
        match action {
            _ if !matches!(action.sort(), Sort::Action | Sort::ActionFunction) => {
                Rule::ActionNotAnAction.fail(format!("{} is not an action", action.brief()))
            }
            Value::Outside(outside) => self.take_outside(&outside, names, base),
            Value::Closure(closure) => {
                self.place_arguments(names, base);
                self.enter_action(&closure, base)
            }
            Value::Builtin(Builtin::SendDirective) => {
                Builtin::SendDirective.note();
                self.place_arguments(names, base);
                let mut given = self.stack.split_off(base - 1).into_iter().skip(1);
                self.send_directive(
                    given.next().unwrap_or_default(),
                    given.next().unwrap_or_default(),
                )
            }
            _ => {
                Builtin::Noop.note();
                self.stack.truncate(base - 1);
                self.give(Rule::ActionNoop, Value::Null)
            }
        }
    }

    /// `action/directive`
    fn send_directive(&mut self, name: Value, options: Value) -> Step {
        let options = if options.is_truthy() { options } else { Value::Map(Map::new()) };
        let (instance, rule) = (self.handler()?, self.pico()?.rule.ok_or_else(Stop::stuck)?);
        let rid = self.instances[instance.0].rid.clone();
        let directive = Directive {
            name: self.json(&name)?,
            options: self.json(&options)?,
            rid: rid.to_string(),
            rule: rule.to_string(),
        };
        self.instances[instance.0].directives.push(directive);
        let meta = [
            ("rid", rid.as_str().into()),
            ("rule_name", rule.as_str().into()),
            ("txnId", self.transaction()?),
        ];
        let meta = Value::record(meta);
        let sent =
            [("type", "directive".into()), ("name", name), ("options", options), ("meta", meta)];
        self.give(Rule::ActionDirective, Value::record(sent))
    }
}
