//! Static errors, apart from their positions.

use lockstep_kernel::{Db, Diagnostic, closest};
use strum::VariantNames;

use super::Item;
use super::body::{Expr, Id};
use super::globals::globals;
use crate::builtin::Builtin;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr, strum::VariantNames)]
#[strum(prefix = "static/", serialize_all = "kebab-case")]
pub(crate) enum Offence {
    UndefinedName,
    DuplicateName,
    ParameterOrder,
    ArgumentOrder,
    WrongSort,
    BadPattern,
    BadMeta,
    BadRule,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mistake {
    pub(super) offence: Offence,
    pub(super) at: Id,
    pub(super) message: String,
}

impl Mistake {
    pub(super) fn diagnostic<'db>(&self, db: &'db dyn Db, item: Item<'db>) -> Diagnostic {
        Diagnostic::error(self.offence.into(), &self.message)
            .at(item.place(db, self.at))
            .with_help(self.help(db, item))
    }

    fn help<'db>(&self, db: &'db dyn Db, item: Item<'db>) -> Option<String> {
        let body = super::lowered(db, item);
        let (Offence::UndefinedName, Expr::Name(name)) = (self.offence, &body[self.at]) else {
            return None;
        };
        let globals = &globals(db, item.file(db)).variables;
        if globals.contains_key(name) {
            return Some("only a function that is declared by name sees later declarations".into());
        }
        let known = body.binders().map(|(_, name)| name).chain(globals.keys());
        let known = known.map(|name| name.as_str()).chain(Builtin::VARIANTS.iter().copied());
        Some(match closest(name, known) {
            Some(other) => format!("did you mean `{other}`?"),
            None => format!("declare `{name}`, or make it a parameter"),
        })
    }
}
