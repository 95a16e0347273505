//! `@return`, `@continue` and `@break`.

use lockstep_kernel::Side;

use super::frame::{Destination, Role};
use super::{Machine, Step};
use crate::resolve::code::{Carrying, Charm};
use crate::rule::Rule;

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
        let elements =
            roles.take_while(|role| *role < target).filter(|role| *role >= Role::Element).count();
        let mut carried = (carrying == Carrying::Operand).then(|| self.take()).transpose()?;
        loop {
            let is_target = self.frame.role == target;
            let output = match carried {
                Some(_) => carried.take_if(|_| is_target).unwrap_or_default(),
                None => self.take_output(self.frame.pieces as usize)?.0,
            };
            let destination = self.abandon()?;
            self.deliver(output, if is_target { destination } else { Destination::Output });
            if is_target {
                break;
            }
        }
        self.tidy();
        Ok(match charm {
            Charm::Return => self.leave_blocks(elements, carrying),
            Charm::Continue | Charm::Break => self.resume_repeater(charm),
        })
    }

    /// `charm/return`, `return/closes`, `return/leaks`
    fn leave_blocks(&mut self, count: usize, carrying: Carrying) -> Rule {
        let side = match carrying {
            Carrying::Operand if count == 0 => Side::Manual,
            // With no block around the call, a block that stays open does little harm.
            Carrying::Operand if self.blocks.len() <= count => {
                self.world.choose(Rule::ReturnCloses, Rule::ReturnLeaks)
            }
            Carrying::Operand => self.world.decide(Rule::ReturnCloses, Rule::ReturnLeaks),
            Carrying::Output => Side::Manual,
        };
        if side == Side::Manual {
            (0..count).for_each(|_| self.end_block());
        }
        Rule::CharmReturn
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
