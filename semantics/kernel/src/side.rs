//! How a rule takes a side of a deviation.

use crate::{Deviation, Diagnostic, Machine, Side};

/// What every [`Machine`] does where a manual and the real implementation part.
pub trait TakeSide: Machine {
    /// The side that the profile takes. The manual's is warned of, once in a run, so call this only
    /// where the two sides differ. Until a rule knows that, it asks [`crate::Host::allows`].
    #[inline]
    fn take_side(&mut self, deviation: &Deviation) -> Side {
        if !self.host().allows(deviation, Side::Manual) {
            self.note_shipped_side(deviation);
            return Side::Shipped;
        }
        warn(self, deviation);
        Side::Manual
    }
}

impl<M: Machine> TakeSide for M {}

#[cold]
fn warn(machine: &mut (impl Machine + ?Sized), deviation: &Deviation) {
    if !machine.host().warned.contains(&deviation.name) {
        let warning = Diagnostic::warning(deviation.name, deviation.shipped).at(machine.place());
        machine.host().report(warning);
    }
}
