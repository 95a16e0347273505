//! The builtin libraries and the rulesets. Nothing here calls back into the machine: a builtin
//! that needs it, to run a closure or to ask the profile, is an [`Intrinsic`].

mod builtin;
mod conversion;
mod dictionary;
mod list;
mod math;
mod parts;
pub(crate) mod pattern;
pub(crate) mod rulesets;
pub(crate) mod sort;
mod string;

pub(crate) use builtin::{Arguments, Builtin, Intrinsic, Kind, Operation, Parameter};
pub(crate) use conversion::{parse_integer, parse_real};
pub(crate) use list::without;
pub(crate) use pattern::Patterns;

use std::sync::LazyLock;

use Kind::{Any, Closure, String};
use builtin::{intrinsic, rest, takes};

use crate::value::BuiltinId;

pub(crate) struct Library {
    pub(crate) name: &'static str,
    pub(crate) constants: &'static [(&'static str, f64)],
    pub(crate) builtins: &'static [Builtin],
}

const fn library(name: &'static str, builtins: &'static [Builtin]) -> Library {
    Library { name, constants: &[], builtins }
}

pub(crate) static LIBRARIES: [Library; 12] = [
    library("builtin:config", CONFIG),
    library("builtin:debug", DEBUG),
    library("builtin:dictionary", dictionary::BUILTINS),
    library("builtin:functional", FUNCTIONAL),
    library("builtin:list", list::BUILTINS),
    Library { name: "builtin:math", constants: math::CONSTANTS, builtins: math::BUILTINS },
    library("builtin:meta", META),
    library("builtin:reflection", REFLECTION),
    library("builtin:string", string::BUILTINS),
    library("builtin:type-conversion", conversion::BUILTINS),
    library("builtin:parts", parts::BUILTINS),
    library("builtin:missions", MISSIONS),
];

const CONFIG: &[Builtin] = &[
    intrinsic("get-config", &[takes("label", String), takes("name", String)], Intrinsic::Config),
    intrinsic("get-configs", &[takes("label", String)], Intrinsic::Config),
];

const DEBUG: &[Builtin] = &[
    intrinsic("debug-log", &[takes("value", Any)], Intrinsic::Log),
    intrinsic("serialize", &[takes("value", Any)], Intrinsic::Serialize),
];

const FUNCTIONAL: &[Builtin] = &[
    intrinsic("get-function", &[takes("name", String)], Intrinsic::GetFunction),
    intrinsic("closure.invoke", &[takes("closure", Closure), rest(Kind::Rest)], Intrinsic::Invoke),
    intrinsic("closure.bind", &[takes("closure", Closure), rest(Kind::Rest)], Intrinsic::Bind),
    intrinsic(
        "closure.right-bind",
        &[takes("closure", Closure), rest(Kind::Rest)],
        Intrinsic::RightBind,
    ),
];

const META: &[Builtin] = &[
    intrinsic("exists-mod", &[takes("mod-name", String).or("modName")], Intrinsic::ExistsMod),
    intrinsic(
        "exists-function",
        &[takes("function-name", String).or("functionName")],
        Intrinsic::ExistsFunction,
    ),
];

const REFLECTION: &[Builtin] = &[intrinsic("typeof", &[takes("value", Any)], Intrinsic::TypeOf)];

const MISSIONS: &[Builtin] = &[
    intrinsic(
        "get-property-watcher",
        &[takes("property-watcher-name", String).or("propertyWatcherName")],
        Intrinsic::GameType,
    ),
    intrinsic(
        "get-message",
        &[takes("message-name", String).or("messageName")],
        Intrinsic::GameType,
    ),
];

/// The builtins of the library with this index.
pub(crate) fn builtins(library: u8) -> impl Iterator<Item = (BuiltinId, &'static Builtin)> {
    let all = LIBRARIES[usize::from(library)].builtins.iter().enumerate();
    all.map(move |(index, builtin)| (BuiltinId { library, index: index as u8 }, builtin))
}

/// The names of all builtins, library by library.
pub(crate) fn names() -> &'static [&'static str] {
    static NAMES: LazyLock<Vec<&str>> =
        LazyLock::new(|| LIBRARIES.iter().flat_map(|it| it.builtins).map(|it| it.name).collect());
    &NAMES
}

/// Where a builtin is among the [`names`].
pub(crate) fn position(id: BuiltinId) -> usize {
    let earlier = LIBRARIES[..usize::from(id.library)].iter().map(|it| it.builtins.len());
    earlier.sum::<usize>() + usize::from(id.index)
}

pub(crate) fn builtin(id: BuiltinId) -> &'static Builtin {
    &LIBRARIES[usize::from(id.library)].builtins[usize::from(id.index)]
}
