//! One language's part of the book, read and checked.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use lockstep_kernel::Diagnostic;

use crate::check::{self, Findings, Link};
use crate::code::{Code, Entries, Tier};
use crate::front_end::FrontEnd;
use crate::index::{Index, Set};
use crate::page::{Audience, Page};
use crate::read;

/// The rules of one language, ready to run.
pub struct Part {
    pub(crate) language: &'static dyn FrontEnd,
    pub(crate) pages: Vec<Page>,
    pub(crate) code: Code,
    pub(crate) entries: Entries,
    /// That of the rules that can begin a step.
    pub(crate) index: Index,
    pub(crate) shorthand_index: Index,
    /// That of each function's clauses, once it has been called.
    pub(crate) clause_indexes: Vec<OnceLock<Index>>,
    /// The rules of each [`Tier`].
    pub(crate) tiers: [Set; 4],
    /// The positions of the components that some rule changes.
    pub(crate) changing: BTreeSet<usize>,
    links: Vec<Link>,
    unused: Vec<(Audience, Diagnostic)>,
}

impl Part {
    /// Reads and checks the `rules` blocks of these pages. Each error has the path of its page.
    pub fn read(
        language: &'static dyn FrontEnd,
        pages: Vec<Page>,
    ) -> Result<Self, Vec<Diagnostic>> {
        if pages.iter().all(|page| page.audience == Audience::Shared) {
            let title = language.description().title;
            let message = format!("the book has no chapter on {title}");
            return Err(vec![Diagnostic::error(crate::MISTAKE, message)]);
        }
        let Findings { code, entries, mut links, mistakes, mut unused } = match read::items(&pages)
        {
            (items, mistakes) if mistakes.is_empty() => {
                check::check(&pages, &items, language.description(), language.primitives())
            }
            (_, mistakes) => Findings { mistakes, ..Findings::default() },
        };
        let Some(entries) = entries else {
            return Err(mistakes.into_iter().map(|it| it.error(&pages)).collect());
        };
        links.sort_unstable();
        links.dedup();
        unused.sort_by_key(|it| it.span);
        let unused =
            unused.into_iter().map(|it| (pages[it.span.page].audience, it.warning(&pages)));
        let index = |is_wanted: fn(Tier) -> bool| {
            let sides = code
                .rules
                .iter()
                .map(|it| if is_wanted(it.role.tier()) { &it.before[..] } else { &[] });
            Index::of(&code, sides.map(|side| side.iter().map(|it| (it.component, &it.content))))
        };
        Ok(Self {
            language,
            unused: unused.collect(),
            index: index(|it| it != Tier::Shorthand),
            shorthand_index: index(|it| it == Tier::Shorthand),
            clause_indexes: code.functions.iter().map(|_| OnceLock::new()).collect(),
            tiers: Tier::ALL
                .map(|tier| Set::of(code.rules.iter().map(|it| it.role.tier() == tier))),
            changing: code.rules.iter().flat_map(|it| &it.after).map(|it| it.component).collect(),
            pages,
            code,
            entries,
            links,
        })
    }

    /// What it was read from.
    pub fn pages(&self) -> &[Page] {
        &self.pages
    }

    /// Each name in its blocks, in order.
    pub fn links(&self) -> &[Link] {
        &self.links
    }

    /// A warning for each thing on these pages that it does not use.
    pub fn unused(&self, audience: Audience) -> impl Iterator<Item = &Diagnostic> {
        self.unused.iter().filter(move |(own, _)| *own == audience).map(|(_, warning)| warning)
    }
}

impl std::fmt::Debug for Part {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "the book's part on {}", self.language.description().title)
    }
}
