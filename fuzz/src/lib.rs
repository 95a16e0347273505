//! What the fuzz targets share.

use lockstep_kernel::{Language, Limits, Session, SourceFile, Sources};
use lockstep_workspace::languages;

/// Small enough that a run takes a moment.
pub const LIMITS: Limits =
    Limits { steps: 20_000, depth: 150, memory: 1 << 20, output: 1 << 18, nesting: 100 };

/// An input of the targets `parser`, `formatter` and `machine`: a language's name on a line of its
/// own, and then a program.
pub struct Script<'a> {
    pub language: &'static dyn Language,
    pub text: &'a str,
    pub session: Session,
    pub file: SourceFile,
}

impl<'a> Script<'a> {
    pub fn read(input: &'a [u8]) -> Option<Self> {
        let (name, text) = std::str::from_utf8(input).ok()?.split_once('\n')?;
        let (language, mut session) =
            (languages::named(name).ok()?, Session::new(&Sources::new(), &LIMITS));
        let file = session.write(&language.description().entry(), text.to_owned());
        Some(Self { language, text, session, file })
    }
}
