//! Temporal spread: one call for each combination of elements.

use super::frame::{Counter, Destination, Job, Temporal};
use super::{Machine, Step};
use crate::quirk::Quirk;
use crate::rule::{Rule, Stop};

impl Machine<'_> {
    /// `temporal/start`
    pub(super) fn temporal_start(&mut self, call: u32) -> Step {
        let call = &self.body().calls[call as usize];
        let (callee, base) = self.arrange(call);
        if !callee.is_function() {
            return Err(self.not_a_function(&callee));
        }
        let (arguments, mut counters) = (self.operands.split_off(base), Vec::<Counter>::new());
        for (argument, passing) in arguments.iter().zip(&call.arguments) {
            let Some(counter) = passing.counter else { continue };
            let length = argument.is_ordered().then(|| self.world.length(argument));
            match counters.get_mut(counter as usize) {
                Some(shared) => shared.length = shared.length.min(length.unwrap_or(usize::MAX)),
                None => counters.push(Counter { position: 0, length: length.unwrap_or(0) }),
            }
        }
        let is_empty = counters.iter().all(|counter| counter.length == 0);
        Quirk::EmptyTemporalChain.note_if(|| is_empty && call.is_in_chain);
        let is_spent = is_empty && !call.is_in_chain;
        self.jobs.push(Job::Temporal(Temporal { call, callee, arguments, counters, is_spent }));
        Ok(Rule::TemporalStart)
    }

    /// `temporal/next`, `temporal/end`
    pub(super) fn temporal_next(&mut self, exit: u32) -> Step {
        let Some(Job::Temporal(mut job)) = self.jobs.pop() else { return Err(Stop::stuck()) };
        if job.is_spent {
            self.frame.next += exit;
            return Ok(Rule::TemporalEnd);
        }
        let base = self.operands.len();
        for (argument, passing) in job.arguments.iter().zip(&job.call.arguments) {
            let argument = match passing.counter.filter(|_| argument.is_ordered()) {
                Some(counter) => {
                    self.world.element(argument, job.counters[counter as usize].position as i64)?
                }
                None => argument.clone(),
            };
            self.pass(argument, passing.is_spread)?;
        }
        job.is_spent = job.counters.iter_mut().all(|counter| {
            counter.position = (counter.position + 1) % counter.length.max(1);
            counter.position == 0
        });
        let arguments = self.operands.split_off(base);
        self.call_next(job.callee.clone(), arguments, Destination::Operand, None);
        self.jobs.push(Job::Temporal(job));
        Ok(Rule::TemporalNext)
    }
}
