//! What the book's rules need of Rust: a program's abstract syntax, and a few primitives.

mod expression;
mod primitives;
mod statement;

use lockstep_kernel::{Db, Diagnostic, Language, Place, Project, SourceFile, TextSize};
use lockstep_rules::{Builder, FrontEnd, Primitive, Term};

use crate::MiniScript;
use crate::syntax::{self, Kind, Node};

impl FrontEnd for MiniScript {
    fn abstract_syntax(
        &self,
        db: &dyn Db,
        _: Project,
        entry: Option<SourceFile>,
        builder: &mut Builder<'_>,
    ) -> Result<Term, Vec<Diagnostic>> {
        let file = builder.entry(self, db, entry)?;
        let root = self.parse(db, file).root::<Kind>();
        let tokens = root.descendants_with_tokens().filter_map(|it| it.into_token());
        let ends = tokens.filter(|it| it.kind() == Kind::LineEnd && it.text() != ";");
        let line_ends = ends.map(|it| it.text_range().start()).collect();
        let mut reader = Reader { builder, db, file, line_ends, functions: 0, body: None };
        let statements = reader.block(Some(root.clone()));
        Ok(reader.node("program", [statements], &root))
    }

    fn primitives(&self) -> &'static [Primitive] {
        primitives::ALL
    }
}

/// Turns a tree without errors into terms.
struct Reader<'r, 'p> {
    builder: &'r mut Builder<'p>,
    db: &'r dyn Db,
    file: SourceFile,
    line_ends: Vec<TextSize>,
    /// How many function literals have begun.
    functions: usize,
    /// The number and the statements of the function whose head is in the statement being read.
    body: Option<[Term; 2]>,
}

impl Reader<'_, '_> {
    fn node(&mut self, name: &str, parts: impl IntoIterator<Item = Term>, source: &Node) -> Term {
        let place = Place { file: self.file.path(self.db).clone(), range: source.text_range() };
        self.builder.node(name, parts, place)
    }

    fn atom(&mut self, name: &str) -> Term {
        self.builder.node(name, [], None)
    }

    fn line(&self, offset: TextSize) -> Term {
        (self.line_ends.partition_point(|end| *end < offset) + 1).into()
    }

    /// The name directly under `node`, and its line.
    fn name(&self, node: &Node) -> [Term; 2] {
        match syntax::identifier(node) {
            Some(name) => [name.text().into(), self.line(name.text_range().start())],
            None => ["".into(), self.line(node.text_range().start())],
        }
    }

    fn operator(&mut self, sign: &str) -> Term {
        self.atom(match sign {
            "+" => "plus",
            "-" => "minus",
            "*" => "times",
            "/" => "over",
            "%" => "modulo",
            "^" => "power",
            "<" => "less",
            "<=" => "at-most",
            ">" => "greater",
            ">=" => "at-least",
            "==" => "equals",
            "!=" => "differs",
            unknown => unknown,
        })
    }
}
