//! `Native`, the class that the built-in modules are written over. No other module can see it.

use super::{Builtin, Operation, compute, control, outside, random};
use crate::rule::Rule::MetaLoad;
use crate::syntax::Form;
use crate::value::Value;

/// The natives that need more of the machine than its heap.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Service {
    Compile(Form),
    Variables,
    Schedule,
    Exit,
    Lack,
}

static OTHERS: &[Builtin] = &[
    compute("loadMeta()", MetaLoad, |_| Ok(Value::Null)),
    service("compile(_)", Service::Compile(Form::Statements)),
    service("compileExpression(_)", Service::Compile(Form::Expression)),
    service("variables(_)", Service::Variables),
    service("schedule(_,_)", Service::Schedule),
    service("exit(_)", Service::Exit),
    service("lack(_)", Service::Lack),
];

const fn service(signature: &'static str, service: Service) -> Builtin {
    control(signature, Operation::Serve(service))
}

/// Its static methods. It has no others.
pub(crate) fn all() -> impl Iterator<Item = &'static Builtin> {
    [random::NATIVES, outside::NATIVES, OTHERS].into_iter().flatten()
}
