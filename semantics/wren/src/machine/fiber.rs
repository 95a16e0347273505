//! Switching between fibers, errors, and the end of a run.

use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Diagnostic, Handle, Outcome, Status};

use super::state::{Control, State, Step};
use crate::heap::Thread;
use crate::heap::{Entry, Fiber, Life, Object};
use crate::quirk::Quirk;
use crate::rule::{Fallible, Rule, Stop};
use crate::value::Value;

impl State<'_> {
    /// `fiber/call`
    pub(super) fn call_fiber(&mut self, target: Value, value: Value) -> Step {
        let target = self.claim(target, "call")?;
        self.switch_to_callee(target, value).and(Ok(Rule::FiberCall))
    }

    /// `fiber/try`
    pub(super) fn try_fiber(&mut self, target: Value, value: Value) -> Step {
        let target = self.claim(target, "try")?;
        self.fiber_at(target)?.entry = Entry::Try;
        self.switch_to_callee(target, value).and(Ok(Rule::FiberTry))
    }

    /// `fiber/transfer`
    pub(super) fn transfer(&mut self, target: Value, value: Value) -> Step {
        let target = self.resumable(target)?;
        self.switch(target, value).and(Ok(Rule::FiberTransfer))
    }

    /// `fiber/transfer-error`. If the transfer fails, the error strikes the running fiber instead.
    pub(super) fn transfer_error(&mut self, target: Value, error: Value) -> Step {
        Quirk::TransferWithoutError.note_if(|| error.is_null());
        if error.is_null() {
            return self.transfer(target, error).and(Ok(Rule::FiberTransferError));
        }
        match self.resumable(target) {
            Ok(target) => drop(self.take_up(target)?),
            Err(stop) if stop.is_failure() => Quirk::ErrorStaysBehind.note_if(|| true),
            Err(stop) => return Err(stop),
        }
        Ok(self.raise(error, Rule::FiberTransferError))
    }

    /// `fiber/yield`
    pub(super) fn yield_to_caller(&mut self, value: Value) -> Step {
        let fiber = self.fiber_at(self.fiber)?;
        fiber.entry = Entry::Other;
        match fiber.caller.take() {
            Some(caller) => self.switch(caller, value).and(Ok(Rule::FiberYield)),
            None => self.leave_to_host(Rule::FiberYield),
        }
    }

    /// `fiber/finish`, `program/finish`
    pub(super) fn finish_fiber(&mut self, value: Value) -> Step {
        let fiber = self.fiber_at(self.fiber)?;
        (fiber.life, fiber.entry) = (Life::Finished, Entry::Other);
        match fiber.caller.take() {
            Some(caller) => self.switch(caller, value).and(Ok(Rule::FiberFinish)),
            None => self.leave_to_host(Rule::ProgramFinish),
        }
    }

    /// Aborts the running fiber by `rule`.
    pub(super) fn raise(&mut self, error: Value, rule: Rule) -> Rule {
        (self.control, self.cause) = (Control::Abort(error), rule);
        rule
    }

    /// `error/caught`, `error/uncaught`
    pub(super) fn propagate(&mut self, error: Value) -> Step {
        let details = std::mem::take(&mut self.details);
        let mut failed = Some(self.fiber);
        while let Some(handle) = failed {
            let fiber = self.fiber_at(handle)?;
            (fiber.error, failed) = (error, fiber.caller.take());
            fiber.thread = Thread::default();
            if let (Some(caller), Entry::Try) = (failed, fiber.entry) {
                return self.switch(caller, error).and(Ok(Rule::ErrorCaught));
            }
        }
        let message = match self.heap.bytes(error) {
            Some(bytes) => String::from_utf8_lossy(bytes).into_owned(),
            None => self.heap.plain_text(error),
        };
        let report = Diagnostic::error(self.cause.name(), message).with_help(details.help);
        self.fail_with(Status::RuntimeError, report);
        self.outcome.diagnostics.extend(details.diagnostics);
        self.halt(Rule::ErrorUncaught)
    }

    /// Ends the run by `rule`, because it needs what Lockstep does not run.
    pub(super) fn unsupported(&mut self, rule: Rule, message: String) -> Step {
        self.fail_with(Status::Unsupported, Diagnostic::error(rule.name(), message));
        self.halt(rule)
    }

    pub(super) fn halt(&mut self, rule: Rule) -> Step {
        self.control = Control::Halt;
        Ok(rule)
    }

    fn fail_with(&mut self, status: Status, error: Diagnostic) {
        let error = error.at(self.current_place()).with_stack(self.call_sites());
        self.outcome = Outcome::failed(status, error);
    }

    fn fiber_at(&mut self, handle: Handle) -> Fallible<&mut Fiber> {
        match &mut self.heap.store[handle] {
            Object::Fiber(fiber) => Ok(fiber),
            _ => Err(Stop::stuck()),
        }
    }

    /// `fiber/unavailable`, unless the running fiber can become the caller of `target`.
    fn claim(&mut self, target: Value, verb: &str) -> Fallible<Handle> {
        let (target, running) = (self.unaborted(target, verb)?, self.fiber);
        let fiber = self.fiber_at(target)?;
        if fiber.caller.is_some() {
            Quirk::FinishedFiberKeepsCaller.note_if(|| fiber.life == Life::Finished);
            return Rule::FiberUnavailable.fail("Fiber has already been called.");
        }
        if fiber.entry == Entry::Root {
            return Rule::FiberUnavailable.fail("Cannot call root fiber.");
        }
        // A finished fiber keeps this caller, so a second attempt gets the message above.
        fiber.caller = Some(running);
        self.require_unfinished(target, verb).and(Ok(target))
    }

    /// `fiber/unavailable`, unless `target` can be transferred to.
    fn resumable(&mut self, target: Value) -> Fallible<Handle> {
        let target = self.unaborted(target, "transfer to")?;
        self.require_unfinished(target, "transfer to").and(Ok(target))
    }

    fn unaborted(&mut self, target: Value, verb: &str) -> Fallible<Handle> {
        let handle = target.handle().ok_or_else(Stop::stuck)?;
        match self.fiber_at(handle)?.error.is_null() {
            true => Ok(handle),
            false => Rule::FiberUnavailable.fail(format!("Cannot {verb} an aborted fiber.")),
        }
    }

    fn require_unfinished(&mut self, target: Handle, verb: &str) -> Fallible<()> {
        match self.fiber_at(target)?.life {
            Life::Finished => {
                Rule::FiberUnavailable.fail(format!("Cannot {verb} a finished fiber."))
            }
            _ => Ok(()),
        }
    }

    fn switch_to_callee(&mut self, target: Handle, value: Value) -> Fallible<()> {
        let depth = self.thread.calls_below + self.thread.calls.len();
        self.fiber_at(target)?.thread.calls_below = depth;
        self.switch(target, value)
    }

    /// Puts the running fiber in the store, and runs `target`. It gives the life and the error that
    /// this had.
    fn take_up(&mut self, target: Handle) -> Fallible<(Life, Value)> {
        self.park()?;
        self.fiber = target;
        let fiber = self.fiber_at(target)?;
        let (thread, life, error) = (std::mem::take(&mut fiber.thread), fiber.life, fiber.error);
        if life != Life::Finished {
            fiber.life = Life::Started;
        }
        self.thread = thread;
        Ok((life, error))
    }

    /// Hands `value` to `target`.
    pub(super) fn switch(&mut self, target: Handle, value: Value) -> Fallible<()> {
        let (life, error) = self.take_up(target)?;
        // A caller is finished or aborted only if a transfer has run it in the meantime.
        self.control = match life {
            _ if !error.is_null() => {
                note::depends_on(Open::Other("a return to an aborted fiber"), || true);
                Control::Abort(error)
            }
            Life::Fresh(closure) => return self.start_fiber(closure, value),
            Life::Started => Control::Give(value),
            Life::Finished => {
                note::depends_on(Open::Other("a return to a finished fiber"), || true);
                Control::Halt
            }
        };
        Ok(())
    }

    fn park(&mut self) -> Fallible<()> {
        let thread = std::mem::take(&mut self.thread);
        let fiber = self.fiber_at(self.fiber)?;
        let can_go_on = fiber.life != Life::Finished && fiber.error.is_null();
        let grown = fiber.keep(if can_go_on { thread } else { Thread::default() });
        self.heap.store.grew(grown);
        Ok(())
    }

    /// The value is the function's argument, if it takes one.
    fn start_fiber(&mut self, closure: Handle, value: Value) -> Fallible<()> {
        let takes_value = matches!(&self.heap.store[closure], Object::Closure(it) if it.arity > 0);
        self.thread.stack.push(closure.into());
        self.thread.stack.extend(takes_value.then_some(value));
        self.call(0).map(drop)
    }
}
