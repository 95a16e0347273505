//! Which rules may fit a state, going by the top of each component. A step tries only those.

use crate::code::{Code, Pattern, Role, Rule};
use crate::sort::Head;
use crate::term::Term;

/// For each component and each [`top`], a bit for each rule that may fit.
pub(crate) struct Index {
    words: usize,
    tops: usize,
    bits: Vec<u64>,
    /// The rules of each [`Tier`].
    tiers: [Vec<u64>; 4],
}

/// The rules that are tried together.
#[derive(Clone, Copy)]
pub(crate) enum Tier {
    Same,
    Step,
    Otherwise,
    Shorthand,
}

/// That of an empty list.
const NOTHING: Head = Head::COMPOUND;

/// The head of a term, or of a list's first item.
fn top(term: &Term) -> Head {
    match term {
        Term::List(list) => list.get(0).map_or(NOTHING, Term::head),
        other => other.head(),
    }
}

fn admits(pattern: &Pattern, top: Head) -> bool {
    let admits_item = |item: &Pattern| match item {
        Pattern::Node(head, _) => *head == top,
        Pattern::Narrow(heads, _) => heads.has(top),
        _ => true,
    };
    match pattern {
        Pattern::List(items) => items.first().map_or(top == NOTHING, admits_item),
        Pattern::Cons(parts) => admits_item(&parts[0]),
        other => admits_item(other),
    }
}

impl Index {
    pub(crate) fn of(code: &Code) -> Self {
        let (words, tops) = (code.rules.len().div_ceil(64), code.constructors.len());
        let set = |has: &dyn Fn(&Rule) -> bool| {
            let word =
                |rules: &[Rule]| rules.iter().rfold(0, |all, it| all << 1 | u64::from(has(it)));
            Vec::from_iter(code.rules.chunks(64).map(word))
        };
        let mut bits = Vec::new();
        for component in 0..code.components.len() {
            for top in (0..).map(Head).take(tops) {
                bits.extend(set(&|rule| {
                    rule.before
                        .iter()
                        .all(|it| it.component != component || admits(&it.content, top))
                }));
            }
        }
        let tiers = [
            set(&|it| it.role == Role::Same),
            set(&|it| matches!(it.role, Role::Step(_))),
            set(&|it| matches!(it.role, Role::Otherwise(_))),
            set(&|it| it.role == Role::Shorthand),
        ];
        Self { words, tops, bits, tiers }
    }

    pub(crate) fn has(&self, tier: Tier) -> bool {
        self.tiers[tier as usize].iter().any(|word| *word != 0)
    }

    /// Puts a bit for each rule that may fit into `set`.
    pub(crate) fn narrow(&self, state: &[Term], set: &mut Vec<u64>) {
        set.clear();
        set.resize(self.words, u64::MAX);
        for (component, term) in state.iter().enumerate() {
            let row = &self.bits[(component * self.tops + top(term).index()) * self.words..];
            set.iter_mut().zip(row).for_each(|(word, admitted)| *word &= admitted);
        }
    }

    /// The positions of the rules of `set` that are in `tier`.
    pub(crate) fn members(&self, set: &[u64], tier: Tier) -> impl Iterator<Item = usize> {
        set.iter().zip(&self.tiers[tier as usize]).enumerate().flat_map(|(nth, (a, b))| {
            let rest = std::iter::successors(Some(a & b), |it| Some(it & it.wrapping_sub(1)));
            rest.take_while(|it| *it != 0).map(move |it| nth * 64 + it.trailing_zeros() as usize)
        })
    }
}

impl Pattern {
    /// Whether it has the constructor that a term has at its [`top`].
    pub(crate) fn shares_top(&self, term: &Term) -> bool {
        admits(self, top(term))
    }
}
