//! Output, and a clock that depends on nothing outside the run.

use lockstep_kernel::note::{self, Open, Variation};
use lockstep_kernel::{Host, Limit};

use crate::text::utf8;

const BROKEN_OUTPUT: Open = Open::Other("output that is not UTF-8");

/// Programs write bytes and the output is text, so bytes that are not UTF-8 become U+FFFD.
#[derive(Debug, Default)]
pub(crate) struct Console {
    /// The start of a character that the next write may complete.
    unfinished: Vec<u8>,
    /// How often the clock has been read.
    readings: u64,
}

impl Console {
    pub(super) fn read_clock(&mut self) -> f64 {
        self.readings += 1;
        let readings = self.readings as f64;
        match note::vary(Open::Clock) {
            Variation::Usual => readings / 1000.0,
            Variation::Low => 0.0,
            Variation::High => readings * 1e9,
            Variation::Middle => readings * 1.25,
        }
    }

    pub(super) fn write(&mut self, host: &mut Host, bytes: &[u8]) -> Result<(), Limit> {
        self.unfinished.extend_from_slice(bytes);
        let complete = utf8::finished(&self.unfinished);
        note::depends_on(BROKEN_OUTPUT, || str::from_utf8(&self.unfinished[..complete]).is_err());
        host.print(&String::from_utf8_lossy(self.unfinished.drain(..complete).as_slice()))
    }

    /// Writes what is left when the run ends.
    pub(crate) fn flush(&mut self, host: &mut Host) -> Result<(), Limit> {
        note::depends_on(BROKEN_OUTPUT, || !self.unfinished.is_empty());
        host.print(&String::from_utf8_lossy(&std::mem::take(&mut self.unfinished)))
    }
}
