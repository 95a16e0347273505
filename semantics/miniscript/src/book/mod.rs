//! What the book's rules need of Rust: a program's abstract syntax, and a few primitives.

mod expression;
mod primitives;
mod statement;

use lockstep_kernel::{Db, Diagnostic, Language, Place, Project, SourceFile, TextSize};
use lockstep_rules::{Builder, Computed, Context, FrontEnd, Primitive, Term, UNDEFINED};
use smol_str::SmolStr;

use crate::MiniScript;
use crate::hosts::HostKind;
use crate::syntax::{self, Kind, Node};

impl FrontEnd for MiniScript {
    fn abstract_syntax(
        &self,
        db: &dyn Db,
        project: Project,
        entry: Option<SourceFile>,
        builder: &mut Builder<'_>,
    ) -> Result<Term, Vec<Diagnostic>> {
        let file = builder.entry(self, db, entry)?;
        let (path, root) = (file.path(db), self.parse(db, file).root::<Kind>());
        builder.report(syntax::swallowed_keywords(path, self.parse(db, file)));
        let mut reader = Reader::new(builder, path, &root, None, 0);
        let host = reader.atom(HostKind::of(db, project).map_or("no-host", HostKind::name));
        let folders = project.search_path(db).iter().map(|it| Term::from(it.as_str())).collect();
        let unit = reader.unit(&root);
        Ok(reader.node("program", [unit, host, folders], &root))
    }

    fn primitives(&self) -> &'static [Primitive] {
        primitives::ALL
    }
}

/// The `unit` of a module, whose top level has this number. It is undefined after a syntax error.
fn module(context: &Context<'_>, name: &str, key: &str, text: &str, number: usize) -> Computed {
    let parse = syntax::parse_file(key, text, context.host().limits.nesting);
    if syntax::module_error(key, &parse)?.is_some() {
        return Err(UNDEFINED);
    }
    let root = parse.root::<Kind>();
    context.build(|builder| Some(Reader::new(builder, key, &root, Some(name), number).unit(&root)))
}

/// Turns a tree without errors into terms.
struct Reader<'r, 'p> {
    builder: &'r mut Builder<'p>,
    path: SmolStr,
    /// The name by which the file is imported.
    module: Option<&'r str>,
    line_ends: Vec<TextSize>,
    /// The number of the last function literal that has begun, or else of the top level.
    functions: usize,
    /// The number and the statements of the function whose head is in the statement being read.
    body: Option<[Term; 2]>,
}

impl<'r, 'p> Reader<'r, 'p> {
    /// `number` is that of the top level.
    fn new(
        builder: &'r mut Builder<'p>,
        path: &str,
        root: &Node,
        module: Option<&'r str>,
        number: usize,
    ) -> Self {
        let tokens = root.descendants_with_tokens().filter_map(|it| it.into_token());
        let ends = tokens.filter(|it| it.kind() == Kind::LineEnd && it.text() != ";");
        let line_ends = ends.map(|it| it.text_range().start()).collect();
        Self { builder, path: path.into(), module, line_ends, functions: number, body: None }
    }

    fn unit(&mut self, root: &Node) -> Term {
        let statements = self.block(Some(root.clone()));
        self.node("unit", [statements, (self.functions + 1).into()], root)
    }

    fn node(&mut self, name: &str, parts: impl IntoIterator<Item = Term>, source: &Node) -> Term {
        let place = Place { file: self.path.clone(), range: source.text_range() };
        self.builder.node(name, parts, place)
    }

    fn atom(&mut self, name: &str) -> Term {
        self.builder.node(name, [], None)
    }

    fn line(&mut self, offset: TextSize) -> Term {
        let line = (self.line_ends.partition_point(|end| *end < offset) + 1).into();
        match self.module {
            Some(module) => self.builder.node("in-module", [module.into(), line], None),
            None => line,
        }
    }

    /// The name directly under `node`, and its line.
    fn name(&mut self, node: &Node) -> [Term; 2] {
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
