//! The builtins that call functions. Each is a frame of its own, which a job drives.

use lockstep_kernel::note::{self, Variation};
use lockstep_kernel::{Side, TakeSide};

use super::frame::{Destination, Job, Role, Traversal};
use super::state::{Control, Thrown};
use super::{Machine, Step};
use crate::builtin::Higher;
use crate::deviation::TRY_RECOVERY;
use crate::library::{Arguments, bad_argument};
use crate::open;
use crate::resolve::code::{Mutability, Reach, Sequence};
use crate::rule::{Rule, Stop};
use crate::value::Value;

impl Machine<'_> {
    /// `job/start`
    pub(super) fn start_job(
        &mut self,
        kind: Higher,
        arguments: Arguments<'_>,
        destination: Destination,
    ) -> Step {
        let mut guard = None;
        let job = match kind {
            Higher::Call => {
                let (callee, list) =
                    (arguments.function(0)?, arguments.optional(1, Arguments::list)?);
                Job::Call {
                    callee,
                    arguments: list.map(|list| self.world.items(list).to_vec()).unwrap_or_default(),
                }
            }
            Higher::Try => {
                let (callee, handler) =
                    (arguments.function(0)?, arguments.optional(1, Arguments::function)?);
                let (frames, blocks) = (self.waiting.len() + 1, self.blocks.len());
                guard = Some(Job::Guard { handler: handler.unwrap_or_default(), frames, blocks });
                Job::Call { callee, arguments: Vec::new() }
            }
            Higher::Require => Job::Require(self.world.show(arguments.at(0))?),
            Higher::Map | Higher::Filter | Higher::Zip => {
                let (first, second) = (
                    arguments.list(0)?,
                    (kind == Higher::Zip).then(|| arguments.list(1)).transpose()?,
                );
                let (function, length) =
                    (arguments.function(arguments.0.len() - 1)?, self.world.items(first).len());
                let fixed = second.map(|second| self.world.items(second).len().max(length));
                let lists = [Value::List(first), second.map_or(Value::Nothing, Value::List)];
                // Mapping an empty list gives that very list.
                let results = if kind == Higher::Map && length == 0 {
                    lists[0].clone()
                } else {
                    self.world.list(Vec::new())
                };
                Job::Traverse(Traversal { kind, function, lists, results, done: 0, fixed })
            }
        };
        let here = Sequence { start: self.frame.next, end: self.frame.next };
        self.open(self.frame.unit, here, Role::Job, destination);
        self.jobs.extend(guard.into_iter().chain([job]));
        Ok(Rule::JobStart)
    }

    /// `job/call`, `job/end`, and the `module/` rules.
    pub(super) fn resume_job(&mut self) -> Step {
        let has_job = self.jobs.len() > self.frame.jobs as usize;
        match self.jobs.pop_if(|_| has_job) {
            Some(Job::Call { callee, arguments }) => {
                self.call_next(callee, arguments, Destination::Output, None);
                Ok(Rule::JobCall)
            }
            Some(Job::Traverse(traversal)) => self.traverse(traversal),
            Some(Job::Require(path)) => {
                let symbol = self.module_symbol(&path);
                self.jobs.extend([Job::Define(symbol), Job::Import(symbol)]);
                self.require(&path)
            }
            Some(Job::Import(symbol)) => self.import(symbol),
            Some(Job::Define(symbol)) => {
                self.define_operand(symbol, Reach::HERE.further(), Mutability::Constant)
            }
            Some(Job::Guard { .. }) | None => Ok(self.end_job()),
            Some(Job::Temporal(_)) => Err(Stop::stuck()),
        }
    }

    /// `job/end`: what is left closes as any sequence does.
    fn end_job(&mut self) -> Rule {
        self.frame.role = Role::Plain;
        Rule::JobEnd
    }

    fn traverse(&mut self, mut job: Traversal) -> Step {
        let item = |this: &Self, list: &Value, position: usize| {
            Some(this.world.items(list.handle()?).get(position).cloned().unwrap_or_default())
        };
        if let (Some(previous), Some(results)) = (job.done.checked_sub(1), job.results.handle()) {
            let kept = match (job.kind, self.take()?) {
                (Higher::Filter, Value::Boolean(passes)) => {
                    item(self, &job.lists[0], previous).filter(|_| passes)
                }
                (Higher::Filter, other) => {
                    return Err(bad_argument(format!(
                        "[filter]: the predicate must give a bool, not a {}",
                        other.type_name()
                    )));
                }
                (_, result) => Some(result),
            };
            self.world.edit_items(results, |_, items| items.extend(kept));
        }
        if job.done >= job.fixed.unwrap_or_else(|| self.world.length(&job.lists[0])) {
            self.deliver(job.results, Destination::Output);
            return Ok(self.end_job());
        }
        let (function, arguments) =
            (job.function.clone(), job.lists.each_ref().map(|it| item(self, it, job.done)));
        job.done += 1;
        self.jobs.push(Job::Traverse(job));
        self.call_next(function, arguments.into_iter().flatten(), Destination::Operand, None);
        Ok(Rule::JobCall)
    }

    /// The position of the innermost `[try]` among the jobs.
    pub(super) fn guard(&self) -> Option<usize> {
        self.jobs.iter().rposition(|job| matches!(job, Job::Guard { .. }))
    }

    /// `try/recover`, `try/underflow`
    #[cold]
    pub(super) fn recover(&mut self, Thrown { error, words }: Thrown) -> Step {
        let guard = self.guard().and_then(|position| self.jobs.drain(position..).next());
        let Some(Job::Guard { handler, frames, blocks }) = guard else { return Err(Stop::stuck()) };
        (frames..self.waiting.len()).try_for_each(|_| self.abandon().map(drop))?;
        if self.take_side(&TRY_RECOVERY) == Side::Shipped {
            self.control = Control::Failed(error.into());
            return Ok(Rule::TryUnderflow);
        }
        (blocks..self.blocks.len()).for_each(|_| self.end_block());
        self.operands.truncate(self.frame.operands as usize);
        if handler.is_function() {
            let message = match note::vary(open::MESSAGE) {
                Variation::Usual => words,
                Variation::Low => "!".to_owned(),
                Variation::High => format!("~ {words} {words} ~"),
                Variation::Middle => words.to_uppercase(),
            };
            let arguments = vec![self.world.string(message)];
            self.jobs.push(Job::Call { callee: handler, arguments });
        }
        Ok(Rule::TryRecover)
    }
}
