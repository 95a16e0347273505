//! What Wren's part of the book is given: abstract syntax, and primitives.

mod class;
mod expression;
mod primitives;
mod statement;

use lockstep_kernel::syntax::Parse;
use lockstep_kernel::{Db, Diagnostic, Language, Limits, Place, Position, Project, SourceFile};
use lockstep_rules::{Builder, FrontEnd, MISTAKE, Primitive, Term};
use smol_str::SmolStr;

use crate::Wren;
use crate::host::Embedder;
use crate::syntax::{self, Node, Token};

impl FrontEnd for Wren {
    fn abstract_syntax(
        &self,
        db: &dyn Db,
        project: Project,
        entry: Option<SourceFile>,
        builder: &mut Builder<'_>,
    ) -> Result<Term, Vec<Diagnostic>> {
        let entry = entry.ok_or_else(|| self.description().no_entry())?;
        builder.reject(self.parse(db, entry).diagnostics(builder.profile()));
        let core = prelude(builder)?;
        let mut reader = Reader { builder, file: None, declarations: 0 };
        let core = reader.terms(&core.root());
        let files = project.files(db).iter().map(|file| {
            reader.file = Some(file.path(db).clone());
            (bytes(file.path(db)), reader.source(self.parse(db, *file)))
        });
        let files = Term::Map(files.collect());
        let folders = project.search_path(db).iter().map(bytes).collect();
        let host = reader.atom(match Embedder::of(db, project) {
            None => "no-host",
            Some(Embedder::WrenCli) => "wren-cli",
            Some(Embedder::Dome) => "dome",
            Some(Embedder::Tic80) => "tic",
        });
        Ok(builder.node("project", [bytes(entry.path(db)), files, folders, host, core], None))
    }

    fn primitives(&self) -> &'static [Primitive] {
        primitives::ALL
    }
}

/// The book's own `core.wren`, which an edited copy may have broken.
fn prelude(builder: &Builder<'_>) -> Result<Parse, Vec<Diagnostic>> {
    let mistake = |message: String| vec![Diagnostic::error(MISTAKE, message)];
    let text = builder.prelude().ok_or_else(|| mistake("the book has no `core.wren`".into()))?;
    let parse = syntax::parse_file("", text, Limits::DEFAULT.nesting);
    match parse.errors.first() {
        Some(Diagnostic { message, place, .. }) => {
            let line = place.as_ref().map_or(1, |it| Position::of(text, it.range.start()).line);
            Err(mistake(format!("in line {line} of the book's `core.wren`: {message}")))
        }
        None => Ok(parse),
    }
}

/// Turns trees without errors into terms.
struct Reader<'r, 'p> {
    builder: &'r mut Builder<'p>,
    /// Only files have places.
    file: Option<SmolStr>,
    /// How many variables have been declared, in all files, or the number after which those of a later text count.
    declarations: i64,
}

impl Reader<'_, '_> {
    fn source(&mut self, parse: &Parse) -> Term {
        let found =
            parse.diagnostics(self.builder.profile()).into_iter().filter(Diagnostic::is_error);
        let errors =
            found.map(|it| self.builder.node("error", [it.name.into()], it.place)).collect();
        let statements =
            if parse.errors.is_empty() { self.terms(&parse.root()) } else { Term::from_iter([]) };
        self.node("source", [errors, statements], &parse.root())
    }

    fn node(&mut self, name: &str, parts: impl IntoIterator<Item = Term>, source: &Node) -> Term {
        let place = self.file.clone().map(|file| Place { file, range: source.text_range() });
        self.builder.node(name, parts, place)
    }

    fn atom(&mut self, name: &str) -> Term {
        self.builder.node(name, [], None)
    }

    fn local(&mut self, name: Option<Token>) -> Term {
        self.declarations += 1;
        self.builder.node("local", [word(name), Term::Int(self.declarations)], None)
    }
}

/// A text of this part is a sequence of bytes.
fn bytes(text: impl AsRef<[u8]>) -> Term {
    Term::text(text.as_ref().iter().copied())
}

fn word(token: Option<Token>) -> Term {
    bytes(token.as_ref().map_or("", Token::text))
}
