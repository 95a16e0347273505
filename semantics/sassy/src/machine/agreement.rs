//! A record of member calls, to hold overload resolution to the machine.

use super::program::Dispatch;
use super::state::Machine;
use crate::resolve::body::Site;
use crate::resolve::imports;
use crate::value::Function;

impl<'c> Machine<'c> {
    /// The member calls so far. They are recorded from the first time that this is asked.
    pub(crate) fn dispatches(&mut self) -> &[Dispatch<'c>] {
        self.program.dispatches.get_or_insert_default()
    }

    pub(super) fn record_dispatch(&mut self, function: &Function) {
        let callee = match function {
            Function::Defined { unit, .. } => {
                self.program.item(Some(*unit)).map(imports::Callee::Declared)
            }
            Function::Builtin(id) => Some(imports::Callee::Builtin(*id)),
            Function::Bound { .. } => None,
        };
        if let (Some(item), Site::Expr(call), Some(callee)) =
            (self.program.item(self.env.unit.id), self.focus, callee)
        {
            self.program.dispatches.get_or_insert_default().push((item, call, callee));
        }
    }
}
