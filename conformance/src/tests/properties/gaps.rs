//! Comments and white space, put between the tokens of a program.

use lockstep_kernel::Sources;
use lockstep_kernel::syntax::Role;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::{Language, scripts};
use crate::program::LIMITS;

/// Of these, a language takes those that it reads as comments or white space.
const FILLERS: &[&str] = &[
    "/* a */",
    " /* b\n c */ ",
    "\n/* d */\n",
    " // e\n",
    "\n\n// f\n",
    " # g\n",
    "## h ##",
    "\n",
    "\n\n\n",
    "  ",
];

/// Which script, which gap in it, and what goes there.
pub(super) type Filling = (Index, Index, &'static str);

pub(super) fn fillings() -> impl Strategy<Value = Vec<Filling>> {
    vec((any::<Index>(), any::<Index>(), select(FILLERS)), 0..25)
}

/// The files with those fillings that leave their code as it is.
pub(super) fn filled(language: Language, mut files: Sources, fillings: &[Filling]) -> Sources {
    let paths = scripts(language, &files);
    for (file, gap, filler) in fillings.iter().filter(|_| !paths.is_empty()) {
        let text = files.get_mut(file.get(&paths)).unwrap();
        let Some(before) = code(language, text).filter(|it| !it.is_empty()) else { continue };
        let mut filled = text.clone();
        filled.insert_str(gap.get(&before).0, filler);
        let words = |code: Vec<(usize, String)>| code.into_iter().map(|it| it.1);
        if code(language, &filled).is_some_and(|after| words(after).eq(words(before))) {
            *text = filled;
        }
    }
    files
}

/// The end and the text of each token that is code, unless there is a syntax error.
fn code(language: Language, text: &str) -> Option<Vec<(usize, String)>> {
    let mut session = lockstep_kernel::Session::new(&Sources::new(), &LIMITS);
    let file = session.write("script", text.to_owned());
    let parse = language.language.parse(session.db(), file);
    let code = parse.tree.tokens().filter(|it| language.language.role(it.kind) == Role::Code);
    let code = code.map(|it| (it.range.end().into(), text[it.range].to_owned()));
    parse.errors.is_empty().then(|| code.collect())
}
