//! `System`: output, and a clock that depends on nothing outside the run.

use lockstep_kernel::note::{self, Open, Variation};
use lockstep_kernel::{Host, Limit};

use super::{Builtins, Call, compute};
use crate::fault::Fallible;
use crate::quirk::Quirk;
use crate::rule::Rule::{SystemHost, SystemWrite};
use crate::value::Value;

const BROKEN_OUTPUT: Open = Open::Other("output that is not UTF-8");

pub(super) static SYSTEM: Builtins = Builtins {
    class: "System",
    methods: &[],
    statics: &[
        compute("writeString_(_)", SystemWrite, write),
        compute("gc()", SystemHost, |_| Ok(Value::Null)),
        compute("clock", SystemHost, |it| Ok(it.console.read_clock().into())),
    ],
};

/// Programs write bytes and the output is text, so bytes that are not UTF-8 become U+FFFD.
#[derive(Debug, Default)]
pub(crate) struct Console {
    /// The start of a character that the next write may complete.
    unfinished: Vec<u8>,
    /// How often the clock has been read.
    readings: u64,
}

impl Console {
    fn read_clock(&mut self) -> f64 {
        self.readings += 1;
        let readings = self.readings as f64;
        match note::vary(Open::Clock) {
            Variation::Usual => readings / 1000.0,
            Variation::Low => 0.0,
            Variation::High => readings * 1e9,
            Variation::Middle => readings * 1.25,
        }
    }

    fn write(&mut self, host: &mut Host, bytes: &[u8]) -> Result<(), Limit> {
        self.unfinished.extend_from_slice(bytes);
        let last = self.unfinished.utf8_chunks().last().map(|chunk| chunk.invalid());
        let may_go_on = |it: &&[u8]| str::from_utf8(it).is_err_and(|it| it.error_len().is_none());
        let complete = self.unfinished.len() - last.filter(may_go_on).map_or(0, <[u8]>::len);
        note::depends_on(BROKEN_OUTPUT, || str::from_utf8(&self.unfinished[..complete]).is_err());
        host.print(&String::from_utf8_lossy(self.unfinished.drain(..complete).as_slice()))
    }

    /// Writes what is left when the run ends.
    pub(crate) fn flush(&mut self, host: &mut Host) -> Result<(), Limit> {
        note::depends_on(BROKEN_OUTPUT, || !self.unfinished.is_empty());
        host.print(&String::from_utf8_lossy(&std::mem::take(&mut self.unfinished)))
    }
}

/// A host is handed a C string, so it sees nothing from the first zero byte on.
fn write(call: &mut Call<'_>) -> Fallible<Value> {
    let bytes = call.heap.bytes(call.values[1]).unwrap_or(b"[invalid toString]");
    Quirk::NulEndsOutput.note_if(|| bytes.contains(&0));
    call.console.write(call.host, &bytes[..memchr::memchr(0, bytes).unwrap_or(bytes.len())])?;
    Ok(call.values[1])
}
