//! The primitive `ask`: requests and replies as terms. Their texts are of bytes.

use lockstep_kernel::Stop;
use lockstep_kernel::effect::{Operation, Reply, Request};

use crate::context::{Computed, Context, UNDEFINED};
use crate::term::{Term, Text};

pub(crate) const ASK: &str = "ask";

pub(crate) fn ask(request: &Term, context: &Context<'_>) -> Computed {
    let reply = context.host.ask(request_of(request, context)?).map_err(Stop::widen)?;
    let text = |it: &str| Term::text(it.bytes());
    match reply {
        Reply::Done => context.node("carried-out", []),
        Reply::Truth(truth) => Ok(truth.into()),
        Reply::Number(number) => Ok(Term::Real(number)),
        Reply::Bytes(bytes) => Ok(Term::text(bytes)),
        Reply::Names(names) => {
            context.node("name-list", [names.iter().map(|it| text(it)).collect()])
        }
        Reply::Facts { is_folder, size, modified } => {
            let size = Term::Int(size.try_into().unwrap_or(i64::MAX));
            context.node("file-facts", [is_folder.into(), size, Term::Real(modified)])
        }
        Reply::Script { key, text: source } => {
            context.node("script-text", [text(&key), text(&source)])
        }
        Reply::Failed(fault) => context.node("file-fault", [text(fault.into())]),
    }
}

fn request_of(term: &Term, context: &Context<'_>) -> Computed<Request> {
    use Term::{Int, Text};
    Ok(match (context.name_of(term), term.arguments()) {
        ("read-line", []) => Request::ReadLine,
        ("is-terminal", []) => Request::IsTerminal,
        ("write-error", [Text(text)]) => Request::WriteError(bytes(text)?),
        ("script-arguments", []) => Request::Arguments,
        ("environment-variables", []) => Request::Environment,
        ("time-now", []) => Request::Now,
        ("exit-with", [Int(status)]) => Request::Exit((*status).try_into().or(Err(UNDEFINED))?),
        ("read-script", [Text(key)]) => Request::Script(path(key)?),
        ("working-folder", []) => Request::WorkingFolder,
        (name, [Text(at), rest @ ..]) => Request::File(path(at)?, operation(name, rest)?),
        _ => return Err(Stop::Stuck),
    })
}

fn operation(name: &str, arguments: &[Term]) -> Computed<Operation> {
    use Term::{Int, Text};
    let size = |number: &i64| u64::try_from(*number).or(Err(UNDEFINED));
    Ok(match (name, arguments) {
        ("enter-folder", []) => Operation::Enter,
        ("resolve-path", []) => Operation::Resolve,
        ("inspect-path", []) => Operation::Inspect,
        ("list-folder", []) => Operation::List,
        ("read-file", [Int(offset), Int(count)]) => {
            Operation::Read { offset: size(offset)?, count: size(count)? }
        }
        ("write-file", [Int(offset), Text(text)]) => {
            Operation::Write { offset: size(offset)?, bytes: bytes(text)? }
        }
        ("empty-file", []) => Operation::Empty,
        ("make-folder", []) => Operation::MakeFolder,
        ("delete-path", []) => Operation::Delete,
        ("move-path", [Text(target)]) => Operation::Move(path(target)?),
        _ => return Err(Stop::Stuck),
    })
}

fn bytes(text: &Text) -> Computed<Vec<u8>> {
    text.iter().map(|unit| u8::try_from(*unit).or(Err(UNDEFINED))).collect()
}

fn path(text: &Text) -> Computed<String> {
    Ok(String::from_utf8_lossy(&bytes(text)?).into_owned())
}
