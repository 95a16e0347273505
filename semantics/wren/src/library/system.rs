//! `System`.

use super::{Builtins, Call, compute};
use crate::quirk::Quirk;
use crate::rule::Fallible;
use crate::rule::Rule::{SystemHost, SystemWrite};
use crate::text::before_zero;
use crate::value::Value;

pub(super) static SYSTEM: Builtins = Builtins {
    class: "System",
    methods: &[],
    statics: &[
        compute("writeString_(_)", SystemWrite, write),
        compute("gc()", SystemHost, |_| Ok(Value::Null)),
        compute("clock", SystemHost, |it| Ok(it.console.read_clock().into())),
    ],
};

/// A host is handed a C string, so it sees nothing from the first zero byte on.
fn write(call: &mut Call<'_>) -> Fallible<Value> {
    let bytes = call.heap.bytes(call.values[1]).unwrap_or(b"[invalid toString]");
    Quirk::NulEndsOutput.note_if(|| bytes.contains(&0));
    call.console.write(call.host, before_zero(bytes))?;
    Ok(call.values[1])
}
