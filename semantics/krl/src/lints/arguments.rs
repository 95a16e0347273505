//! Arguments that their callee has no parameter for.

use lockstep_kernel::analysis::Analysis;
use lockstep_kernel::index::{Call, Certainty, Parameter, Usage};
use lockstep_kernel::{Db, Diagnostic, Place, SourceFile, TextRange, closest};

use super::traps::Lint;
use crate::resolve::{items, lowered};

/// What a call with too many arguments is told. A name that no parameter has is reported by itself.
pub(super) fn extra(parameters: &[Parameter], call: &Call, whole: Place) -> Option<Diagnostic> {
    let names = Vec::from_iter(parameters.iter().map(|it| it.name.as_str()));
    let range = match names.len().checked_sub(call.implied) {
        Some(fitting) => call.arguments.get(fitting).filter(|it| it.name.is_none())?.extent,
        None => whole.range,
    };
    Some(dropped(&names, None).at(Place { range, ..whole }))
}

/// The named arguments that a declared callee has no parameter for.
pub(super) fn misnamed(db: &dyn Db, analysis: Analysis<'_>, file: SourceFile) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for mention in analysis.index(file).mentions() {
        if let (Usage::Call(call), [callee]) = (&mention.usage, &*mention.targets)
            && mention.certainty == Certainty::Certain
            && let Some(parameters) = analysis.symbol(callee).and_then(|it| it.parameters.as_ref())
        {
            let names = Vec::from_iter(parameters.iter().map(|it| it.name.as_str()));
            for argument in &call.arguments {
                let name = argument.name.as_deref().filter(|it| !names.contains(it));
                found.extend(
                    name.map(|_| dropped(&names, name).at(place(db, file, argument.extent))),
                );
            }
        }
    }
    found
}

/// The same two for a literal that is called at once, which has no name for the index to know.
pub(super) fn of_literals(db: &dyn Db, file: SourceFile) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for &item in items(db, file) {
        let body = lowered(db, item);
        for (call, routine) in
            body.calls.iter().filter_map(|it| Some((it, body.function(it.callee)?)))
        {
            let names = Vec::from_iter(routine.parameters().iter().map(|it| body.name(it.binder)));
            for (position, (name, value)) in call.arguments.iter().enumerate() {
                let name = name.as_deref();
                if name.map_or(position == names.len(), |it| !names.contains(&it)) {
                    found.push(dropped(&names, name).at(item.place(db, *value)));
                }
            }
        }
    }
    found
}

fn dropped(parameters: &[&str], name: Option<&str>) -> Diagnostic {
    let listed = || format!("its parameters are ({})", parameters.join(", "));
    let Some(name) = name else {
        return Lint::DroppedArgument.warn("the function drops this argument", listed());
    };
    let near = closest(name, parameters.iter().copied());
    let help = near.map_or_else(listed, |it| format!("did you mean `{it}`?"));
    Lint::DroppedArgument.warn(format!("the function has no parameter `{name}`"), help)
}

fn place(db: &dyn Db, file: SourceFile, range: TextRange) -> Place {
    Place { file: file.path(db).clone(), range }
}
