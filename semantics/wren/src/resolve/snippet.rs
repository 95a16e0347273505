//! Texts that a program compiles as it runs. They are in no file, so their terms have no places.

use lockstep_kernel::{Db, Diagnostic, Place, Profile};

use super::module::Module;
use super::queries::spelling_of_io;
use super::split::{self, Unit};
use crate::syntax::{self, Form};

#[salsa::interned(debug)]
pub(crate) struct Snippet<'db> {
    #[returns(deref)]
    text: String,
    #[returns(copy)]
    form: Form,
    #[returns(copy)]
    max_nesting: usize,
    #[returns(copy)]
    profile: Profile,
}

/// As much of a snippet's code as does not depend on the module that it is compiled in.
#[derive(Debug, PartialEq)]
pub(crate) struct Compiled {
    pub(crate) units: Vec<Unit>,
    pub(crate) module: Module,
    syntax: Vec<Diagnostic>,
}

#[salsa::tracked]
pub(crate) fn compile<'db>(db: &'db dyn Db, snippet: Snippet<'db>) -> Compiled {
    let parse = syntax::parse_as(snippet.form(db), snippet.text(db), snippet.max_nesting(db));
    let (units, syntax) = (split::units(&parse), parse.diagnostics(snippet.profile(db)));
    Compiled { module: Module::new(&units), units, syntax }
}

impl Compiled {
    /// What is found in it, in a module that has the variables that pass `is_declared`.
    pub(crate) fn diagnostics(
        &self,
        is_declared: &dyn Fn(&str) -> bool,
        profile: Profile,
    ) -> Vec<Diagnostic> {
        let module = Module::extending(&self.units, is_declared);
        let mistakes = module.mistakes.iter().map(|(_, it)| it.diagnostic());
        let nowhere = || Place { file: "".into(), range: Default::default() };
        let old_name = module.io_mentions.first().and_then(|_| spelling_of_io(nowhere(), profile));
        self.syntax.iter().cloned().chain(mistakes).chain(old_name).collect()
    }
}
