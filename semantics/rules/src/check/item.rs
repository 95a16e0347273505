//! The second pass: clauses and rules.

use lockstep_kernel::{Deviation, RuleId, Side};

use super::scope::{Owner, Scope};
use super::{Checked, Checker, Meaning, undeclared};
use crate::code::{Clause, Condition, ItemId, Premise, Role, Rule, Slot};
use crate::read::tree::{self, Form, Item, Title, Word};
use crate::sort::{Head, Sort};

impl Checker<'_> {
    pub(super) fn define(&mut self, items: &[Item<'_>]) {
        self.found.code.items = items.len();
        for (position, item) in items.iter().enumerate() {
            self.scope = Scope::default();
            let result = match item {
                Item::Clause(clause) => self.clause(ItemId(position), clause),
                Item::Rule(rule) => self.rule(ItemId(position), rule),
                _ => Ok(()),
            };
            self.attempt(result);
        }
    }

    fn clause(&mut self, item: ItemId, written: &tree::Clause<'_>) -> Checked<()> {
        let name = written.name;
        let Some(&Meaning::Function(id)) = self.names.get(name.text).map(|it| &it.meaning) else {
            return name.span.mistake(format!("no `def {} : …` gives its sorts", name.text));
        };
        self.scope.owner = Owner::Clause(id);
        self.look_up(name.text, name.span)?;
        let function = &self.found.code.functions[id.0];
        let (parameters, result) = (function.parameters.clone(), function.result.clone());
        self.demand_arity(name, parameters.len(), written.patterns.len())?;
        let patterns = self.patterns(&written.patterns, &parameters)?;
        let conditions = written.conditions.iter().map(|it| self.premise(it));
        let conditions = conditions.collect::<Checked<_>>()?;
        let result = self.expression_of(&written.result, &result)?;
        self.unbind(Slot(0));
        let function = &mut self.found.code.functions[id.0];
        function.clauses.push(Clause { item, patterns, conditions, result });
        function.slots = function.slots.max(self.scope.slots);
        Ok(())
    }

    fn rule(&mut self, item: ItemId, written: &tree::Rule<'_>) -> Checked<()> {
        let mut role = match written.title {
            Title::Named(name) => Role::Step(self.rule_named(name)?),
            Title::Same => Role::Same,
            Title::Shorthand => Role::Shorthand,
        };
        let (id, mut sides) = (role.id(), Vec::new());
        let (before, mut premises) = (self.left_side(&written.before)?, Vec::new());
        self.scope.owner = Owner::Rule;
        for premise in &written.conditions {
            let (span, unbound) = (premise.span(), Slot(self.scope.slots));
            let condition = match (premise, id) {
                (tree::Condition::Otherwise(_), Some(id)) => {
                    role = Role::Otherwise(id);
                    continue;
                }
                _ => self.premise(premise)?,
            };
            if let Condition::Takes(deviation, taken) = condition {
                sides.push((deviation, taken));
            }
            premises.push(Premise { span, unbound, condition });
        }
        let side = match (written.title, id) {
            (Title::Named(name), Some(id)) => self.own_side(name, id, &sides)?,
            _ => None,
        };
        let left = Vec::from_iter(before.iter().map(|it| it.component));
        self.scope.owner = Owner::RightSide;
        let after = self.right_side(&written.after, &left)?;
        self.scope.owner = Owner::Rule;
        let text = Sort::of(Head::TEXT);
        let printing =
            written.printing.as_ref().map(|it| self.expression_of(it, &text)).transpose()?;
        let (span, slots, mut holes) = (written.span, self.scope.slots, self.scope.holes.clone());
        holes.sort_unstable();
        self.unbind(Slot(0));
        let rule = Rule {
            item,
            span,
            role,
            side,
            before,
            premises,
            after,
            printing,
            is_failing: written.is_failing,
            slots,
            holes,
        };
        self.found.code.rules.push(rule);
        Ok(())
    }

    fn rule_named(&self, name: Word<'_>) -> Checked<RuleId> {
        let names = self.language.rules.iter().map(|it| it.name);
        let found = (0..).map(RuleId).zip(names.clone()).find(|(_, it)| *it == name.text);
        found.map_or_else(|| undeclared(name, names), |(id, _)| Ok(id))
    }

    fn premise(&mut self, written: &tree::Condition<'_>) -> Checked<Condition> {
        match written {
            tree::Condition::Holds(test) if let Some((deviation, side)) = self.side(test)? => {
                Ok(Condition::Takes(deviation, side))
            }
            _ => self.condition(written),
        }
    }

    /// The side that a premise asks for, if it is about a deviation.
    fn side(&self, test: &tree::Expr<'_>) -> Checked<Option<(&'static Deviation, Side)>> {
        let Form::Is(subject, side) = &*test.form else { return Ok(None) };
        let name = match &*subject.form {
            Form::Name(name, _) if name.text.starts_with("deviation/") => *name,
            _ => return Ok(None),
        };
        let all = self.language.deviations;
        let Some(deviation) = all.iter().find(|it| it.name == name.text) else {
            return undeclared(name, all.iter().map(|it| it.name));
        };
        match side.text {
            "manual" => Ok(Some((deviation, Side::Manual))),
            "shipped" => Ok(Some((deviation, Side::Shipped))),
            _ => side.span.mistake("a deviation is `manual` or `shipped`"),
        }
    }

    /// The side that a rule stands for, which must be among those that it asks for.
    fn own_side(
        &self,
        name: Word<'_>,
        id: RuleId,
        asked: &[(&'static Deviation, Side)],
    ) -> Checked<Option<(&'static Deviation, Side)>> {
        match self.language.rules[usize::from(id.0)].side {
            Some((deviation, side)) if !asked.contains(&(deviation, side)) => {
                let side = if side == Side::Manual { "manual" } else { "shipped" };
                name.span.mistake(format!("this rule needs `{} is {side}`", deviation.name))
            }
            own => Ok(own),
        }
    }
}
