//! Running a part.

mod evaluate;
mod explain;
mod machine;
mod matching;
mod observe;
mod operator;
mod show;

use lockstep_kernel::{Diagnostic, Driver, Options, Run, Session};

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
}
