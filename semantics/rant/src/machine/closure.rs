//! Making closures, and the variables that only the manual's side of a deviation has.

use lockstep_kernel::Side;

use super::{Machine, Step};
use crate::deviation::{LAMBDA_DEFAULT, NESTED_CAPTURE, OMITTED_PARAMETER, RECURSION};
use crate::resolve::code::{Borrower, Mutability, Reach, Variable};
use crate::rule::{Fallible, Rule};
use crate::value::{Closure, Content, Grant, Object, Routine, Slot, Symbol, Value};

impl Machine<'_> {
    /// `function/capture`, `function/unbound`, and the `nested/` and `default/` rules.
    pub(super) fn closure(&mut self, number: u32) -> Step {
        let unit = self.units[self.frame.unit as usize].inner[number as usize];
        let mut captures = Vec::new();
        for &(name, borrower) in &self.units[unit as usize].interface.captures {
            let symbol = self.units[unit as usize].symbols[name.0 as usize];
            let (grant, manual, shipped) = match borrower {
                Borrower::Itself => {
                    captures.push((symbol, self.capture(symbol)?));
                    continue;
                }
                Borrower::Default => (Grant::Default, Rule::DefaultCaptured, Rule::DefaultDynamic),
                Borrower::Nested => (Grant::Nested, Rule::NestedCarried, Rule::NestedDropped),
            };
            if let Some(position) = self.find(symbol, Reach::HERE)
                && self.world.choose(manual, shipped) == Side::Manual
            {
                captures
                    .push((symbol, Slot { grant: Some(grant), ..self.share(symbol, position) }));
            }
        }
        let closure =
            Object::Closure(Closure { unit, routine: Routine::Function, captures }.into());
        let closure = Value::Closure(self.world.store.allocate(closure));
        self.give(closure, Rule::FunctionCapture)
    }

    fn capture(&mut self, symbol: Symbol) -> Fallible<Slot> {
        let Some(position) = self.consult(symbol, Reach::HERE) else {
            let name = self.variables.name(symbol);
            return Rule::FunctionUnbound
                .fail(format!("this function captures `{name}`, which is not defined yet"));
        };
        let slot = self.share(symbol, position);
        if slot.grant == Some(Grant::Omitted) {
            self.world.parted = Some(&OMITTED_PARAMETER);
        }
        Ok(Slot { grant: None, ..slot })
    }

    /// Moves a variable to the store, so that a closure can share it. A constant is just copied.
    fn share(&mut self, symbol: Symbol, position: usize) -> Slot {
        let slot = &mut self.variables.stack_mut(symbol)[position].1;
        if let (Content::Own(value), Mutability::Variable) = (&mut slot.content, slot.mutability) {
            slot.content =
                Content::Shared(self.world.store.allocate(Object::Shared(std::mem::take(value))));
        }
        slot.clone()
    }

    /// `recursion/declared`, `recursion/unbound`. If the name is bound, the function means that.
    pub(super) fn declare(&mut self, variable: Variable, mutability: Mutability) -> Step {
        let symbol = self.symbol(variable.name);
        let side = self.world.choose(Rule::RecursionDeclared, Rule::RecursionUnbound);
        if side == Side::Manual && self.find(symbol, Reach::HERE).is_none() {
            let content =
                Content::Shared(self.world.store.allocate(Object::Shared(Value::Nothing)));
            self.place_slot(
                symbol,
                variable.reach,
                Slot { content, mutability, grant: Some(Grant::Declared) },
            )?;
            self.world.parted = Some(&RECURSION);
        }
        Ok(Rule::RecursionUnbound)
    }

    /// `parameter/given`, `parameter/default`
    pub(super) fn default(&mut self, parameter: u32) -> Rule {
        if parameter >= self.frame.arguments {
            return Rule::ParameterDefault;
        }
        self.frame.next += 2;
        Rule::ParameterGiven
    }

    /// `parameter/given`, `omitted/hidden`, `omitted/unbound`
    pub(super) fn optional(&mut self, parameter: u32) -> Rule {
        let (symbol, scope) =
            (self.symbol(self.body().parameters[parameter as usize].name), self.frame.scope);
        if parameter >= self.frame.arguments
            && self.world.choose(Rule::OmittedHidden, Rule::OmittedUnbound) == Side::Manual
            && self.variables.stack(symbol).last().is_none_or(|(height, _)| *height < scope)
        {
            let slot = Slot {
                content: Content::Absent,
                mutability: Mutability::Constant,
                grant: Some(Grant::Omitted),
            };
            self.variables.push(symbol, scope, slot);
        }
        Rule::ParameterGiven
    }

    /// Warns if the real implementation, which lacks this variable, would come to another result.
    #[cold]
    pub(super) fn note_grant(&mut self, symbol: Symbol, position: usize) {
        let stack = self.variables.stack(symbol);
        let granted = &stack[position].1;
        let real =
            stack[..position].iter().map(|(_, slot)| slot).rfind(|slot| slot.grant.is_none());
        let is_same = match (self.value_of(granted), real.and_then(|real| self.value_of(real))) {
            (Some(Value::Builtin(a)), Some(Value::Builtin(b))) => a == b,
            (Some(a), Some(b)) => {
                granted.handle() == real.and_then(Slot::handle)
                    && (granted.handle().is_some() || self.world.equal(a, b))
            }
            (a, b) => a.is_none() && b.is_none(),
        };
        self.world.parted = match granted.grant.filter(|_| !is_same) {
            Some(Grant::Omitted) => Some(&OMITTED_PARAMETER),
            Some(Grant::Nested) => Some(&NESTED_CAPTURE),
            Some(Grant::Default) => Some(&LAMBDA_DEFAULT),
            Some(Grant::Declared) | None => self.world.parted,
        };
    }
}
