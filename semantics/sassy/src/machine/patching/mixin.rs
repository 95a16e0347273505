//! Mixins. Their bodies run in a scope within the includer's, and so does the code of their slot.

use lockstep_kernel::closest;

use super::super::Step;
use super::super::environment::{Callee, Environment, Variables};
use super::super::pending::Gatherer;
use super::super::state::{Control, Machine};
use crate::resolve::body::{Call, Root, Site, StmtId};
use crate::rule::{Rule, Stop};
use crate::value::{Name, UnitId};

impl<'c> Machine<'c> {
    /// `mixin/unknown`
    pub(in crate::machine) fn include(
        &mut self,
        call: &'c Call,
        slot: Option<&'c [StmtId]>,
    ) -> Step {
        let (mixins, name) = (&self.realm().mixins, &call.name);
        if let Some(mixin) = mixins.get(name) {
            return self.gather(Gatherer::Include(call, *mixin, slot));
        }
        let hint = closest(name, mixins.keys().map(Name::as_str))
            .map(|other| format!("; did you mean `{other}`?"));
        Rule::MixinUnknown.fail(format!("there is no mixin `{name}`{}", hint.unwrap_or_default()))
    }

    /// `mixin/enter`
    pub(in crate::machine) fn enter_mixin(
        &mut self,
        call: &'c Call,
        mixin: UnitId,
        slot: Option<&'c [StmtId]>,
        start: usize,
    ) -> Step {
        let (unit, arguments) = (self.program.unit(mixin), self.take_arguments(call, start));
        let Root::Mixin(id) = unit.body.root else { return Err(Stop::stuck()) };
        let slot = slot.map(|block| (self.env.unit, block)).or(self.env.slot);
        let variables = Variables::Scope(self.env.scope().inner_of_settled());
        self.enter(Callee::Mixin(&call.name), Environment { unit, variables, slot, ..self.env });
        (self.focus, self.control) =
            (Site::Function(id), Control::bind(&unit.body.functions[id], arguments));
        Ok(Rule::MixinEnter)
    }

    /// `mixin/slot`, `mixin/no-slot`
    pub(in crate::machine) fn fill_slot(&mut self) -> Step {
        let Some((unit, block)) = self.env.slot else {
            return Rule::MixinNoSlot.fail("no `@include` gave a block for this slot");
        };
        self.enter(Callee::Slot, Environment { unit, ..self.env.clone() });
        self.focus = Site::Nowhere;
        Ok(self.run(block, Rule::MixinSlot))
    }
}
