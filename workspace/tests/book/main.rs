//! The rule language, on small parts that take the place of KRL's.

#![cfg(test)]

mod expressions;
mod mistakes;
mod steps;

use lockstep_kernel::{Diagnostic, Limits, Options, Outcome, Position, Session, Sources};
use lockstep_rules::{Audience, Page, Part};
use lockstep_workspace::Book;
use lockstep_workspace::languages::Krl;

/// Enough for the program `x = 1`. Its first rule is left to each test.
const BASE: &str = "
syntax program ::= alone(ruleset)
syntax ruleset ::= ruleset(text, list(item), value)
syntax value ::= array(list(value)) | dictionary(map(text, value))
syntax item ::= declaration(text, expr)
syntax expr ::= constant(real)
syntax tree ::= leaf | int | fork(tree, tree)
syntax control ::= begin | busy(tree) | done
var c : control    κ : list(tree)    δ, i, j : int    t : tree    s : text    m : map(text, int)
state ⟨c, κ, δ⟩
def initial : program, int → state
def initial(_, _) = ⟨begin, ε, 0⟩
def status : state → status
def status(⟨done⟩) = ok
def depth : state → int
def depth(_) = 0
def hand : state → glimpse
";

fn pages(rules: &str) -> Vec<Page> {
    let own = |path: &str, text| Page {
        path: path.into(),
        text: format!("```rules\n{text}\n```\n"),
        audience: Audience::Own,
    };
    let book = Book::built_in();
    let shared =
        book.part(&Krl).unwrap().pages().iter().filter(|it| it.audience == Audience::Shared);
    shared.cloned().chain([own("base.md", BASE), own("test.md", rules)]).collect()
}

fn part(rules: &str) -> Part {
    Part::read(&Krl, pages(rules)).unwrap_or_else(|errors| panic!("{rules}: {errors:?}"))
}

/// A diagnostic about `rules`, after its line there.
fn located(rules: &str, diagnostic: &Diagnostic) -> String {
    let place = diagnostic.place.as_ref().unwrap();
    let line = Position::of(&format!("```rules\n{rules}"), place.range.start()).line - 1;
    format!("{}:{line}: {}", place.file, diagnostic.message)
}

fn run(rules: &str) -> Outcome {
    let limits = Limits { steps: 1000, memory: 1 << 28, ..Limits::default() };
    let session = Session::new(&Sources::from([("a.krl".into(), "x = 1".into())]), &limits);
    let part = part(rules);
    part.start(&session, "a.krl", &Options { limits, ..Options::default() }).unwrap().finish()
}
