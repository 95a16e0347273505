//! The natives of `wren-cli`'s modules that make one request of the world outside.

use lockstep_kernel::effect::{Fault, Operation, Reply, Request};
use lockstep_kernel::note::{self, Open, Variation};

use super::{Builtin, Call, compute};
use crate::heap::Object;
use crate::rule::Rule::{self, HostDescribe, HostErrorOutput, HostInput, HostRead, HostWrite};
use crate::rule::{Fallible, Stop};
use crate::text::before_zero;
use crate::value::Value;

pub(super) static NATIVES: &[Builtin] = &[
    compute("readLine()", HostInput, |it| ask(it, HostInput, Request::ReadLine)),
    compute("isTerminal", HostInput, |it| ask(it, HostInput, Request::IsTerminal)),
    compute("writeError(_)", HostErrorOutput, |it| {
        let bytes = before_zero(it.string(1, "Argument")?).to_vec();
        ask(it, HostErrorOutput, Request::WriteError(bytes))
    }),
    compute("arguments", HostDescribe, |it| ask(it, HostDescribe, Request::Arguments)),
    compute("environment", HostDescribe, |it| ask(it, HostDescribe, Request::Environment)),
    compute("workingFolder", HostDescribe, |it| ask(it, HostDescribe, Request::WorkingFolder)),
    compute("platform", HostDescribe, |it| Ok(it.heap.string(varied("Linux", "OS X")))),
    compute("identifier", HostDescribe, |_| Ok(varied(100.0, 4321.0).into())),
    compute("resolve(_)", HostRead, |it| on_path(it, HostRead, Operation::Resolve)),
    compute("inspect(_)", HostRead, |it| on_path(it, HostRead, Operation::Inspect)),
    compute("list(_)", HostRead, |it| on_path(it, HostRead, Operation::List)),
    compute("read(_,_,_)", HostRead, |it| {
        it.string(1, "Argument")?;
        let (offset, count) = (size(it, 2)?, size(it, 3)?);
        on_path(it, HostRead, Operation::Read { offset, count })
    }),
    compute("write(_,_,_)", HostWrite, |it| {
        it.string(1, "Argument")?;
        let (offset, bytes) = (size(it, 2)?, it.string(3, "Argument")?.to_vec());
        on_path(it, HostWrite, Operation::Write { offset, bytes })
    }),
    compute("empty(_)", HostWrite, |it| on_path(it, HostWrite, Operation::Empty)),
    compute("makeFolder(_)", HostWrite, |it| on_path(it, HostWrite, Operation::MakeFolder)),
    compute("delete(_)", HostWrite, |it| on_path(it, HostWrite, Operation::Delete)),
];

/// What Lockstep makes up of its host, and what another host might say instead.
fn varied<T>(usual: T, other: T) -> T {
    if note::vary(Open::Host) == Variation::Usual { usual } else { other }
}

fn size(call: &Call<'_>, position: usize) -> Fallible<u64> {
    Ok((call.num(position, "Argument")? as i64).try_into().unwrap_or(0))
}

fn on_path(call: &mut Call<'_>, rule: Rule, operation: Operation) -> Fallible<Value> {
    let path = String::from_utf8_lossy(before_zero(call.string(1, "Argument")?)).into_owned();
    ask(call, rule, Request::File(path, operation))
}

fn ask(call: &mut Call<'_>, rule: Rule, request: Request) -> Fallible<Value> {
    let (is_listing, heap) =
        (matches!(request, Request::File(_, Operation::List)), &mut *call.heap);
    Ok(match call.host.ask(request).map_err(lockstep_kernel::Stop::widen)? {
        Reply::Done => Value::Null,
        Reply::Truth(truth) => truth.into(),
        Reply::Bytes(bytes) => heap.string(bytes),
        Reply::Names(mut names) => {
            if is_listing {
                names.sort_unstable();
            }
            let names = names.into_iter().map(|name| heap.string(name)).collect();
            heap.add(Object::List(names))
        }
        Reply::Facts { is_folder, size, .. } => {
            heap.add(Object::List(vec![is_folder.into(), (size as f64).into()]))
        }
        Reply::Failed(fault) => return rule.fail(words(fault)),
        Reply::Number(_) | Reply::Script { .. } => return Err(Stop::stuck()),
    })
}

/// libuv's.
fn words(fault: Fault) -> &'static str {
    match fault {
        Fault::NotFound => "no such file or directory",
        Fault::Exists => "file already exists",
        Fault::IsFolder => "illegal operation on a directory",
        Fault::NotFolder => "not a directory",
        Fault::NotEmpty => "directory not empty",
        Fault::Denied => "permission denied",
        Fault::Other => "i/o error",
    }
}
