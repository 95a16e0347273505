//! What the book's rules need of Rust: a program's abstract syntax, and a few primitives.

mod access;
mod primitives;
mod sequence;

use lockstep_kernel::{Db, Diagnostic, Language, Place, Project, SourceFile, TextRange};
use lockstep_rules::{Builder, FrontEnd, Primitive, Term};
use smol_str::SmolStr;

use crate::Rant;

impl FrontEnd for Rant {
    fn abstract_syntax(
        &self,
        db: &dyn Db,
        project: Project,
        entry: Option<SourceFile>,
        builder: &mut Builder<'_>,
    ) -> Result<Term, Vec<Diagnostic>> {
        let entry = builder.entry(self, db, entry)?;
        let is_script = |file: &&SourceFile| **file == entry || file.path(db).ends_with(".rant");
        let files = project.files(db).iter().filter(is_script).map(|file| {
            let (path, parse) = (file.path(db), self.parse(db, *file));
            let is_broken = parse.diagnostics(builder.profile()).iter().any(Diagnostic::is_error);
            let mut reader = Reader { builder, path: path.clone() };
            let source = if is_broken {
                reader.atom("unreadable")
            } else {
                let sequence = reader.sequence_in(&parse.root());
                reader.builder.node("source", [sequence], None)
            };
            Term::tuple([path.as_str().into(), source])
        });
        let files = files.collect();
        let folders = project.searched(db, "").map(|folder| folder.as_str().into()).collect();
        Ok(builder.node("program", [entry.path(db).as_str().into(), folders, files], None))
    }

    fn primitives(&self) -> &'static [Primitive] {
        primitives::ALL
    }
}

/// Turns a tree without errors into terms.
struct Reader<'r, 'p> {
    builder: &'r mut Builder<'p>,
    path: SmolStr,
}

impl Reader<'_, '_> {
    fn node(
        &mut self,
        name: &str,
        parts: impl IntoIterator<Item = Term>,
        range: TextRange,
    ) -> Term {
        self.builder.node(name, parts, Place { file: self.path.clone(), range })
    }

    fn atom(&mut self, name: &str) -> Term {
        self.builder.node(name, [], None)
    }

    fn operator(&mut self, sign: &str) -> Term {
        self.atom(match sign {
            "+" => "plus",
            "-" => "minus",
            "*" => "times",
            "/" => "over",
            "%" => "modulo",
            "**" => "power",
            "@eq" => "equals",
            "@neq" => "differs",
            "@lt" => "less",
            "@le" => "at-most",
            "@gt" => "greater",
            "@ge" => "at-least",
            "^" => "xor",
            "&" => "and",
            "|" => "or",
            "@neg" => "negate",
            "@not" => "invert",
            unknown => unknown,
        })
    }
}
