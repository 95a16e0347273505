//! Making closures, and the variables that only the manual's side of a deviation has.

use lockstep_kernel::{Side, TakeSide};

use super::environment::Found;
use super::{Machine, Step};
use crate::deviation::{LAMBDA_DEFAULT, NESTED_CAPTURE, OMITTED_PARAMETER, RECURSION};
use crate::resolve::code::{Borrower, Mutability, Variable};
use crate::rule::{Fallible, Rule, Stop};
use crate::value::{Closure, Grant, Object, Routine, Slot, Symbol, Value};

impl<'c> Machine<'c> {
    /// `function/capture`, `function/unbound`
    pub(super) fn closure(&mut self, number: u32) -> Step {
        let unit = self.units[self.frame.unit as usize].first_inner + number;
        let mut captures = Vec::new();
        for name in self.borrowed(unit, Borrower::Itself) {
            let symbol = self.units[unit as usize].symbols[name];
            captures.push((symbol, self.capture(symbol)?));
        }
        let closure =
            Object::Closure(Closure { unit, routine: Routine::Function, captures }.into());
        let closure = Value::Closure(self.world.store.allocate(closure));
        self.give(closure, Rule::FunctionCapture)
    }

    /// The positions of the names that a function captures for this part of it.
    fn borrowed(&self, unit: u32, part: Borrower) -> impl Iterator<Item = usize> + use<'c> {
        let all = self.units[unit as usize].body.captures.iter();
        all.filter(move |(_, borrower)| *borrower == part).map(|(name, _)| name.0 as usize)
    }

    fn capture(&mut self, symbol: Symbol) -> Fallible<Slot> {
        let Some(found) = self.variables.nearest(symbol) else {
            let name = self.variables.name(symbol);
            return Rule::FunctionUnbound
                .fail(format!("this function captures `{name}`, which is not defined yet"));
        };
        self.note_use(found);
        if self.value_of(&self.variables[found]).is_none() {
            self.take_side(&OMITTED_PARAMETER);
        }
        Ok(self.variables[found].share(None, &mut self.world.store))
    }

    /// The `default/` and `nested/` rules.
    pub(super) fn carry(&mut self, part: Borrower) -> Step {
        let (deviation, grant, manual, shipped) = match part {
            Borrower::Default => {
                (&LAMBDA_DEFAULT, Grant::Default, Rule::DefaultCaptured, Rule::DefaultDynamic)
            }
            Borrower::Nested => {
                (&NESTED_CAPTURE, Grant::Nested, Rule::NestedCarried, Rule::NestedDropped)
            }
            Borrower::Itself => return Err(Stop::stuck()),
        };
        if !self.world.host.allows(deviation, Side::Manual) {
            return Ok(shipped);
        }
        let Some(&Value::Closure(closure)) = self.operands.last() else {
            return Err(Stop::stuck());
        };
        let unit = self.world.closure(closure)?.unit;
        for name in self.borrowed(unit, part) {
            let symbol = self.units[unit as usize].symbols[name];
            if let Some(found) = self.variables.nearest(symbol) {
                let slot = self.variables[found].share(Some(grant), &mut self.world.store);
                self.world.store.grew(size_of::<(Symbol, Slot)>());
                self.world.closure(closure)?.captures.push((symbol, slot));
            }
        }
        Ok(manual)
    }

    /// `recursion/declared`, `recursion/unbound`. If the name is bound, the function means that.
    pub(super) fn declare(&mut self, variable: Variable, mutability: Mutability) -> Rule {
        if !self.world.host.allows(&RECURSION, Side::Manual) {
            return Rule::RecursionUnbound;
        }
        let symbol = self.symbol(variable.name);
        if self.variables.nearest(symbol).is_none() {
            self.take_side(&RECURSION);
            let slot = Slot::declared(mutability, &mut self.world.store);
            self.variables.insert(symbol, self.home(variable.reach), slot);
        }
        Rule::RecursionDeclared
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
        if parameter < self.frame.arguments {
            return Rule::ParameterGiven;
        } else if !self.world.host.allows(&OMITTED_PARAMETER, Side::Manual) {
            return Rule::OmittedUnbound;
        }
        let (symbol, scope) =
            (self.symbol(self.body().parameters[parameter as usize].name), self.frame.scope);
        if self.variables.nearest(symbol).is_none_or(|it| self.variables.height(it) < scope) {
            self.variables.insert(symbol, scope, Slot::OMITTED);
        }
        Rule::OmittedHidden
    }

    /// Warns if the real implementation lacks this variable, and would come to another result.
    #[inline(always)]
    pub(super) fn note_use(&mut self, found: Found) {
        if let Some(grant) = self.variables[found].grant {
            self.note_grant(found, grant);
        }
    }

    #[cold]
    fn note_grant(&mut self, found: Found, grant: Grant) {
        let granted = &self.variables[found];
        let real = self.variables.further(found).find(|slot| slot.grant.is_none());
        let is_same = match (self.value_of(granted), real.and_then(|real| self.value_of(real))) {
            (Some(Value::Builtin(a)), Some(Value::Builtin(b))) => a == b,
            (Some(a), Some(b)) => {
                granted.handle() == real.and_then(Slot::handle)
                    && (granted.handle().is_some() || self.world.equal(a, b))
            }
            (a, b) => a.is_none() && b.is_none(),
        };
        let deviation = match grant {
            Grant::Omitted => &OMITTED_PARAMETER,
            Grant::Nested => &NESTED_CAPTURE,
            Grant::Default => &LAMBDA_DEFAULT,
            Grant::Declared => return,
        };
        if !is_same {
            self.take_side(deviation);
        }
    }
}
