//! Syntax trees to code. Names are resolved and sorts are checked in one walk.

mod declarations;
mod entries;
mod expression;
mod item;
mod pattern;
mod scope;
mod sorts;
mod state;

use std::collections::BTreeMap;

use lockstep_kernel::{Description, closest};

use crate::code::{Code, Entries, FunctionId, PrimitiveId};
use crate::page::{Mistake, Page, Span};
use crate::primitive::Primitive;
use crate::read::tree::{Item, SortName, Word};
use crate::sort::{Head, Sort};
use scope::Scope;

type Checked<T> = Result<T, Mistake>;

/// A name in a block, and where it is declared. A declaration links to itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Link {
    /// The name.
    pub mention: Span,
    /// The same name in its declaration.
    pub declaration: Span,
    /// What it names.
    pub kind: Kind,
}

/// What a name can be declared as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Kind {
    /// By `syntax`, on the left.
    Sort,
    /// By `syntax`, on the right.
    Constructor,
    /// By `var`.
    Metavariable,
    /// By `def`.
    Function,
    /// By `primitive`.
    Primitive,
}

/// What the checker has found, whether or not the part can run.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) code: Code,
    /// Absent if there are mistakes.
    pub(crate) entries: Option<Entries>,
    pub(crate) links: Vec<Link>,
    pub(crate) mistakes: Vec<Mistake>,
    pub(crate) unused: Vec<Mistake>,
}

struct Declared<T> {
    span: Span,
    is_used: bool,
    meaning: T,
}

#[derive(Clone)]
enum Meaning {
    Constructor(Head),
    Metavariable(Sort),
    Function(FunctionId),
    /// With the parameters and the result of each of its signatures.
    Primitive(PrimitiveId, Vec<(Vec<Sort>, Sort)>),
}

/// A sort is worked out when it is first named.
enum Definition<'t> {
    Written(&'t [SortName<'t>]),
    UnderWay,
    Known(Sort),
}

struct Checker<'t> {
    pages: &'t [Page],
    language: &'static Description,
    primitives: &'static [Primitive],
    sorts: BTreeMap<&'t str, Declared<Definition<'t>>>,
    names: BTreeMap<&'t str, Declared<Meaning>>,
    /// The sorts of the state's components.
    state: Vec<Sort>,
    scope: Scope,
    found: Findings,
}

pub(crate) fn check(
    pages: &[Page],
    items: &[Item<'_>],
    language: &'static Description,
    primitives: &'static [Primitive],
) -> Findings {
    let (sorts, names, state, scope, found) = Default::default();
    let mut checker = Checker { pages, language, primitives, sorts, names, state, scope, found };
    // A mistake in a declaration would be reported again wherever that is used.
    checker.declare(items);
    if checker.found.mistakes.is_empty() {
        checker.define(items);
    }
    if checker.found.mistakes.is_empty() {
        let entries = checker.entries();
        checker.found.entries = checker.attempt(entries);
        checker.report_unused();
    }
    checker.found
}

impl Meaning {
    fn kind(&self) -> Kind {
        match self {
            Self::Constructor(_) => Kind::Constructor,
            Self::Metavariable(_) => Kind::Metavariable,
            Self::Function(_) => Kind::Function,
            Self::Primitive(..) => Kind::Primitive,
        }
    }
}

impl Checker<'_> {
    fn attempt<T>(&mut self, result: Checked<T>) -> Option<T> {
        result.map_err(|mistake| self.found.mistakes.push(mistake)).ok()
    }

    /// What a mention of `name` means. A function that only calls itself is not used.
    fn look_up(&mut self, name: &str, mention: Span) -> Checked<Meaning> {
        let Some(declared) = self.names.get_mut(name) else {
            return undeclared(Word { text: name, span: mention }, self.names.keys().copied());
        };
        declared.is_used |=
            !matches!(declared.meaning, Meaning::Function(it) if self.scope.is_in(it));
        let (declaration, kind) = (declared.span, declared.meaning.kind());
        self.found.links.push(Link { mention, declaration, kind });
        Ok(declared.meaning.clone())
    }

    fn report_unused(&mut self) {
        let sorts = self.sorts.iter().map(|(name, it)| (name, Kind::Sort, it.span, it.is_used));
        let names =
            self.names.iter().map(|(name, it)| (name, it.meaning.kind(), it.span, it.is_used));
        for (name, kind, span, _) in sorts.chain(names).filter(|(.., is_used)| !is_used) {
            let message = format!("nothing uses the {kind} `{name}`");
            self.found.unused.push(Mistake { span, message });
        }
    }
}

fn undeclared<'n, T>(name: Word<'_>, known: impl Iterator<Item = &'n str>) -> Checked<T> {
    let hint = closest(name.text, known).map(|it| format!("; did you mean `{it}`?"));
    name.span.mistake(format!("`{}` is not declared{}", name.text, hint.unwrap_or_default()))
}
