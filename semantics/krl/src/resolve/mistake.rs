//! Static errors, in words and with their places.

use lockstep_kernel::{Db, Diagnostic, closest};

use super::Item;
use super::body::{Expr, Mistake, Offence};
use super::globals::globals;
use crate::builtin::Builtin;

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
        let known = known.map(|name| name.as_str()).chain(Builtin::library().map(|it| it.name()));
        Some(match closest(name, known) {
            Some(other) => format!("did you mean `{other}`?"),
            None => format!("declare `{name}`, or make it a parameter"),
        })
    }
}
