//! Running a part.

mod evaluate;
mod explain;
mod machine;
mod matching;
mod observe;
mod operator;
mod show;

use lockstep_kernel::{Diagnostic, Driver, Options, Outcome, Run, Session};

pub(crate) use machine::Machine;

use crate::part::Part;

impl Part {
    /// The initial state of a run of the file `entry`, or the errors that keep it from running.
    pub fn start(
        &self,
        session: &Session,
        entry: &str,
        options: &Options,
    ) -> Result<Box<dyn Run + '_>, Vec<Diagnostic>> {
        let machine = Machine::start(self, session, entry, options).map_err(|it| it.errors)?;
        Ok(Box::new(Driver::new(machine)))
    }

    /// Runs the file `entry` to its end.
    pub fn run(&self, session: &Session, entry: &str, options: &Options) -> Outcome {
        self.start(session, entry, options).map_or_else(Outcome::rejected, |mut run| run.finish())
    }
}
