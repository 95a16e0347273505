//! The grammar. Everything that keeps a program from running is found here.

mod expression;
mod operand;
mod statement;

use lockstep_kernel::syntax::{Parse, Parser, SYNTAX_ERROR, pasted_character, stray_character};
use lockstep_kernel::{Diagnostic, Limit, Place, TextRange};

use super::{Kind, lexer};

const OUTSIDE_LOOP: &str = "syntax/outside-loop";
const DEFAULT_NOT_LITERAL: &str = "syntax/default-not-literal";
const NOT_ASSIGNABLE: &str = "syntax/not-assignable";
const MISPLACED_FUNCTION: &str = "syntax/misplaced-function";

/// The syntax errors that have a name of their own.
pub(crate) const STATIC_ERRORS: [&str; 4] =
    [OUTSIDE_LOOP, DEFAULT_NOT_LITERAL, NOT_ASSIGNABLE, MISPLACED_FUNCTION];

pub(crate) fn parse_file(path: &str, text: &str, max_nesting: usize) -> Parse {
    let parser = Parser::new(path, text, lexer::tokenize(text), Kind::Program, max_nesting);
    let mut grammar = Grammar { parser, open_blocks: Vec::new(), pending_function: None };
    grammar.statements();
    let mut parse = grammar.parser.finish();
    parse.errors.iter_mut().for_each(|error| blame_pasted_character(text, error));
    parse
}

/// The first error that keeps a file from being imported.
pub(crate) fn module_error(path: &str, parse: &Parse) -> Result<Option<Diagnostic>, Limit> {
    if parse.tree.text().starts_with("#!") {
        let error = Diagnostic::error(SYNTAX_ERROR, "a module cannot begin with `#!`");
        return Ok(Some(error.at(Place { file: path.into(), range: TextRange::up_to(2.into()) })));
    }
    match parse.errors.first() {
        Some(error) if error.name == Limit::Nesting.name() => Err(Limit::Nesting),
        first => Ok(first.cloned()),
    }
}

/// A name can hold any character beyond ASCII, so a pasted quote or space causes an error only
/// further along its line.
fn blame_pasted_character(text: &str, error: &mut Diagnostic) {
    const REACH: usize = 200;
    let Some(place) = error.place.as_ref().filter(|_| error.help.is_none()) else { return };
    let before = text[..place.range.end().into()].trim_end_matches(['\r', '\n']).chars().rev();
    error.help = before.take(REACH).take_while(|it| *it != '\n').find_map(pasted_character);
}

struct Grammar<'t> {
    parser: Parser<'t, Kind>,
    /// The keywords of the blocks that await their `end`, outermost first.
    open_blocks: Vec<Kind>,
    /// The `function` in this statement, whose body begins after it.
    pending_function: Option<TextRange>,
}

/// Where an expression stands. It decides how spaces and square brackets are read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    /// At the start of a statement.
    Statement,
    /// After `@`.
    Reference,
    Value,
}

/// What the rest of the grammar has to know about an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// A name, member or element: it can be assigned to.
    Place,
    Number,
    String,
    Null,
    Computed,
}

impl Grammar<'_> {
    /// Takes the line ends that may follow an operator, a comma or an opening bracket.
    fn continuation(&mut self) {
        while self.parser.eat(Kind::LineEnd) {}
    }

    /// Takes a token after which the line may be broken.
    fn bump_and_continue(&mut self) {
        self.parser.bump();
        self.continuation();
    }

    fn at_line_end(&self) -> bool {
        matches!(self.parser.peek(), Kind::LineEnd | Kind::EndOfFile)
    }

    /// Whether the current token touches the one before it.
    fn is_attached(&self) -> bool {
        self.parser.range().start() == self.parser.gap().start()
    }

    /// Reports and skips anything between here and the end of the line.
    fn finish_line(&mut self) {
        if !self.at_line_end() {
            self.unexpected("the end of the line");
            self.skip_line();
        }
    }

    fn skip_line(&mut self) {
        let mark = self.parser.mark();
        while !self.at_line_end() {
            self.parser.bump();
        }
        self.parser.wrap(mark, Kind::Error);
    }

    fn unexpected(&mut self, wanted: &str) {
        let message = match (self.parser.peek(), self.parser.text().chars().next()) {
            (Kind::Error, Some('"')) => "this string is not closed on its line".to_owned(),
            (Kind::Error, Some(character)) => stray_character(character),
            _ => return self.parser.expected(wanted),
        };
        self.parser.error(self.parser.range(), message);
    }

    fn reject(&mut self, name: &'static str, range: TextRange, message: &str) {
        self.parser.report(range, Diagnostic::error(name, message));
    }

    /// The text from the token at `first` to the last token taken.
    fn since(&self, first: TextRange) -> TextRange {
        first.cover(self.parser.gap())
    }

    /// Makes a node of what `contents` takes.
    fn node<T>(&mut self, kind: Kind, contents: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.parser.mark();
        let result = self.nested(contents);
        self.parser.wrap(mark, kind);
        result
    }

    /// Runs a part of the grammar that may recur.
    fn nested<T>(&mut self, contents: impl FnOnce(&mut Self) -> T) -> T {
        self.parser.descend();
        let result = lockstep_kernel::with_stack(|| contents(self));
        self.parser.ascend();
        result
    }
}
