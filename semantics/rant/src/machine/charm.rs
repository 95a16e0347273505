//! `@return`, `@continue` and `@break`.

use lockstep_kernel::{Side, TakeSide};

use super::frame::{Destination, Role};
use super::{Machine, Step};
use crate::deviation::RETURN_FROM_BLOCK;
use crate::resolve::code::{Carrying, Charm};
use crate::rule::{Fallible, Rule};

impl Machine<'_> {
    /// `charm/return`, `charm/continue`, `charm/break`, `charm/stray`
    pub(super) fn charm(&mut self, charm: Charm, carrying: Carrying) -> Step {
        let (target, what) = match charm {
            Charm::Return => (Role::Function, "function"),
            Charm::Continue | Charm::Break => (Role::Repetition, "repeater"),
        };
        let roles =
            std::iter::once(&self.frame).chain(self.waiting.iter().rev()).map(|frame| frame.role);
        if roles.clone().find(|role| *role >= target) != Some(target) {
            return Rule::CharmStray.fail(format!("this charm can reach no {what}"));
        }
        let inner = roles.take_while(|role| *role < target);
        let (elements, inner) =
            (inner.clone().filter(|role| *role >= Role::Element).count(), inner.count());
        match carrying {
            Carrying::Operand => self.leave_with_operand(inner)?,
            Carrying::Output => self.cut_short(inner),
        }
        self.tidy();
        Ok(match charm {
            Charm::Return => self.leave_blocks(elements, carrying),
            Charm::Continue | Charm::Break => self.resume_repeater(charm),
        })
    }

    /// Abandons so many inner sequences, and makes the operand the value of the next.
    fn leave_with_operand(&mut self, inner: usize) -> Fallible<()> {
        let value = self.take()?;
        (0..inner).try_for_each(|_| self.abandon().map(drop))?;
        let destination = self.abandon()?;
        self.deliver(value, destination);
        Ok(())
    }

    /// Leaves so many inner sequences and the next with nothing to do but close, each into the
    /// output of the one around it.
    fn cut_short(&mut self, inner: usize) {
        let target = self.waiting.len() - inner;
        let outermost = self.waiting.get(target).unwrap_or(&self.frame);
        let (operands, jobs) = (outermost.operands, outermost.jobs);
        self.operands.truncate(operands as usize);
        self.jobs.truncate(jobs as usize);
        for (depth, frame) in self.waiting[target..].iter_mut().chain([&mut self.frame]).enumerate()
        {
            (frame.end, frame.operands, frame.jobs) = (frame.next, operands, jobs);
            if depth > 0 {
                (frame.role, frame.destination) = (Role::Plain, Destination::Output);
            }
        }
    }

    /// `charm/return`, `return/closes`, `return/leaks`
    fn leave_blocks(&mut self, count: usize, carrying: Carrying) -> Rule {
        let rule = if carrying == Carrying::Output || count == 0 {
            Rule::CharmReturn
        } else if self.world.host.allows(&RETURN_FROM_BLOCK, Side::Manual) {
            // With no block around the call, one that stays open does little harm, unless it has
            // set attributes aside.
            if self.blocks.len() > count || self.blocks.iter().any(|it| it.set_aside.is_some()) {
                self.take_side(&RETURN_FROM_BLOCK);
            }
            Rule::ReturnCloses
        } else {
            return Rule::ReturnLeaks;
        };
        (0..count).for_each(|_| self.end_block());
        rule
    }

    fn resume_repeater(&mut self, charm: Charm) -> Rule {
        while self.blocks.last().is_some_and(|open| !open.is_repeater()) {
            self.end_block();
        }
        if charm == Charm::Continue {
            return Rule::CharmContinue;
        }
        self.blocks.last_mut().into_iter().for_each(|repeater| repeater.is_stopped = true);
        Rule::CharmBreak
    }
}
