//! Reading variables: plain ones, `$value`, `$current`, `$parent` and `$$name`.

use lockstep_kernel::{Side, TakeSide};

use super::Step;
use super::state::Machine;
use crate::deviation::{CURRENT_COPY, IMPLICIT_VALUE, OLD_VALUE, PARENT};
use crate::library::rulesets::Subject;
use crate::resolve::body::{Binder, Expr, ExprId, VariableId};
use crate::rule::Rule;
use crate::value::{Text, Value};

impl Machine<'_> {
    /// `variable/read`
    #[inline(always)]
    pub(super) fn variable(&mut self, variable: VariableId) -> Step {
        match (self.env.subject, self.read(variable)) {
            (Some(it), found) if self.name_of(variable) == "current" => self.current(it, found),
            (Some(it), found) if self.name_of(variable) == "parent" => self.parent(it, found),
            (_, Some(value)) => self.give(value, Rule::VariableRead),
            (_, None) => Err(self.unknown_variable(self.name_of(variable))),
        }
    }

    /// The value of a literal, or of a variable that `variable/read` would find.
    #[inline(always)]
    pub(super) fn atom(&self, expr: ExprId) -> Option<Value> {
        let is_special = |it| matches!(self.name_of(it).as_str(), "current" | "parent");
        match &self.env.unit.body.exprs[expr] {
            Expr::Literal(literal) => Some(literal.into()),
            Expr::Variable(it) if self.env.subject.is_none() || !is_special(*it) => self.read(*it),
            _ => None,
        }
    }

    /// `current/copy`, `current/live`
    fn current(&mut self, subject: Subject, copy: Option<Value>) -> Step {
        let copy = copy.ok_or_else(|| self.unknown_variable("current"))?;
        match self.host.allows(&CURRENT_COPY, Side::Manual) {
            false => self.give(copy, Rule::CurrentCopy),
            true => {
                let live = self.world.document.value_of(subject).clone();
                self.give_instead_of(Some(&copy), live, &CURRENT_COPY, Rule::CurrentLive)
            }
        }
    }

    /// `parent/enclosing`, `parent/container`
    fn parent(&mut self, subject: Subject, enclosing: Option<Value>) -> Step {
        let is_manual = self.host.allows(&PARENT, Side::Manual);
        match (is_manual, self.world.document.container_of(subject).cloned()) {
            (true, Some(container)) => {
                self.give_instead_of(enclosing.as_ref(), container, &PARENT, Rule::ParentContainer)
            }
            _ => {
                let value = enclosing.ok_or_else(|| self.unknown_variable("parent"))?;
                self.give(value, if is_manual { Rule::VariableRead } else { Rule::ParentEnclosing })
            }
        }
    }

    /// `value/read`, `value/kept`, `value/hidden`, `value/old`, `value/none`
    pub(super) fn implicit_value(&mut self, chain: &[(Binder, VariableId)]) -> Step {
        let mut bound = chain.iter().filter_map(|(binder, it)| Some((*binder, self.read(*it)?)));
        let (binder, innermost) = bound.next().ok_or_else(|| self.unknown_variable("value"))?;
        if binder != Binder::Assignment {
            return self.give(innermost, Rule::ValueRead);
        }
        match bound.find(|(binder, _)| *binder != Binder::Assignment) {
            Some((_, outer)) if self.host.allows(&IMPLICIT_VALUE, Side::Manual) => {
                self.give_instead_of(Some(&innermost), outer, &IMPLICIT_VALUE, Rule::ValueKept)
            }
            Some((_, outer)) => {
                if self.tells_traps()
                    && !outer.equals(&innermost, self.host.room()).unwrap_or(false)
                {
                    self.note_trap(&IMPLICIT_VALUE);
                }
                self.give(innermost, Rule::ValueHidden)
            }
            None => match self.take_side(&OLD_VALUE) {
                Side::Shipped => self.give(innermost, Rule::ValueOld),
                Side::Manual => Rule::ValueNone.fail("there is no variable `$value` here"),
            },
        }
    }

    /// `local/field`, `local/refused`
    pub(super) fn local(&mut self, current: &Value, name: Option<&Text>) -> Step {
        match (current.as_dictionary(), name) {
            (Some(fields), Some(name)) => {
                self.note_field(current, name);
                self.note_stale_field(current, name);
                self.give(fields.get(name).cloned().unwrap_or_default(), Rule::LocalField)
            }
            (_, None) => {
                Rule::LocalRefused.fail("`$$` takes a bare name: write `$current[\"name\"]`")
            }
            (None, _) => Rule::LocalRefused
                .fail(format!("`$current` is {}, which has no fields", current.brief())),
        }
    }

    /// Gives the manual's result, with a warning if the game's would differ.
    pub(super) fn give_instead_of(
        &mut self,
        shipped: Option<&Value>,
        manual: Value,
        deviation: &lockstep_kernel::Deviation,
        rule: Rule,
    ) -> Step {
        if !shipped.map_or(Ok(false), |shipped| shipped.equals(&manual, self.host.room()))? {
            self.take_side(deviation);
        }
        self.give(manual, rule)
    }
}
