//! Intrinsics whose results are the implementation's to choose. An observed run varies them.

use lockstep_kernel::note::{self, Open, Variation};

use super::World;
use crate::hosts::HostKind;
use crate::open;
use crate::value::{MapRef, Value};

/// How long `yield` takes.
const FRAME: f64 = 1.0 / 60.0;
/// An implementation that really waits for more seconds than this may be taken to hang.
const LONGEST_WAIT: f64 = 2.0;

/// The entries of `version` other than `miniscript`.
pub(super) fn about(host: Option<HostKind>) -> [(&'static str, Value); 4] {
    let (name, info, number) = match host {
        Some(HostKind::CommandLine) => {
            ("Command-Line (Linux)", "https://miniscript.org/cmdline/", 1.3)
        }
        Some(HostKind::MiniMicro) => ("Mini Micro", "", 0.0),
        Some(HostKind::GreyHack) | None => ("Lockstep", "", 0.0),
    };
    [
        ("buildDate", "".into()),
        ("hostName", name.into()),
        ("hostInfo", info.into()),
        ("host", Value::Number(number)),
    ]
}

/// `refEquals`. Equal strings need not share their storage.
pub(super) fn is_identical(a: &Value, b: &Value) -> bool {
    a.is_same(b)
        && (!matches!(a, Value::String(_)) || note::vary(Open::Address) == Variation::Usual)
}

impl World {
    pub(super) fn hash(&self, value: &Value) -> Value {
        Value::Number(match note::vary(Open::Hash) {
            Variation::Usual => (self.heap.hash(value) as u32).into(),
            Variation::Low => i32::MIN.into(),
            Variation::High => u32::MAX.into(),
            Variation::Middle => 0.0,
        })
    }

    pub(super) fn intrinsics(&mut self) -> Value {
        if note::vary(Open::Host) != Variation::Usual {
            // Another host has other intrinsics.
            let own = self.shell.kind.into_iter().flat_map(|it| it.members(""));
            own.for_each(|(key, _)| self.forget(self.intrinsics, key));
            self.heap.put(self.intrinsics, "", Value::Null);
        }
        Value::Map(self.intrinsics)
    }

    pub(super) fn version(&mut self) -> Value {
        if note::vary(Open::Host) != Variation::Usual {
            about(None).into_iter().for_each(|(key, _)| self.forget(self.version, key));
            // An entry that is there may have any value.
            self.heap.put(self.version, "", Value::Number(1.5));
        }
        Value::Map(self.version)
    }

    fn forget(&mut self, map: MapRef, key: &str) {
        let found = self.heap.find(map, &self.heap.key(key.into()));
        found.and_then(|it| self.heap.remove(map, it));
    }

    pub(super) fn time(&mut self) -> Value {
        self.clock += match note::vary(Open::Clock) {
            Variation::Usual | Variation::Low => 0.0,
            // Starting may take longer than what follows.
            Variation::Middle if self.clock == 0.0 => 0.01,
            Variation::Middle => 0.001,
            Variation::High => 100_000.7,
        };
        Value::Number(self.clock)
    }

    pub(super) fn next_frame(&mut self) -> Value {
        self.wait(if note::vary(Open::Clock) == Variation::Low { 0.0 } else { FRAME })
    }

    pub(super) fn wait(&mut self, seconds: f64) -> Value {
        // A real implementation takes this time, and so the harness must not hurry it.
        note::vary(Open::Clock);
        // A little more passes, as it really does, so rounding cannot make a wait look short.
        self.clock += seconds.max(0.0) + 1e-6;
        self.waited += seconds.max(0.0);
        note::depends_on(open::LONG_WAIT, || self.waited > LONGEST_WAIT || seconds.is_nan());
        Value::Null
    }
}
