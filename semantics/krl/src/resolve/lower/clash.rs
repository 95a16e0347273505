//! Names that a rule or an action binds twice. The real compiler lets them pass, but JavaScript
//! then refuses to load what it wrote.

use rowan::WalkEvent;
use rustc_hash::FxHashSet;

use super::Lowering;
use crate::resolve::Offence;
use crate::syntax::{self, Kind, Node, Parts, Token};

impl Lowering {
    pub(super) fn rule_clashes(&mut self, block: &Node) {
        let mut loops: Vec<_> =
            block.children_of(Kind::Foreach).map(|it| loop_names(&it)).collect();
        let mut shared = loops.pop().unwrap_or_default();
        let prelude = block.children_of(Kind::Prelude).filter_map(|it| it.first_child());
        shared.extend(prelude.flat_map(|it| declared(&it)));
        for effects in block.children_of(Kind::Postlude).flat_map(|it| it.children()) {
            let names = effects.children().flat_map(|it| declared(&it)).collect();
            let mut before = effects.siblings_with_tokens(rowan::Direction::Prev);
            let keyword = before.find(|it| it.kind() == Kind::Keyword).map(|it| it.to_string());
            match keyword.as_deref() {
                Some("always" | "finally") => shared.extend::<Vec<_>>(names),
                _ => self.clashes(names, set_in(&effects)),
            }
        }
        for names in loops.into_iter().chain([shared]) {
            self.clashes(names, set_in(block));
        }
    }

    pub(super) fn action_clashes(&mut self, block: &Node) {
        let set = block.children_of(Kind::Actions).flat_map(|it| set_in(&it)).collect();
        self.clashes(declared(block).collect(), set);
    }

    fn clashes(&mut self, names: Vec<Token>, mut taken: FxHashSet<String>) {
        for name in names.iter().filter(|it| !taken.insert(it.text().to_owned())) {
            let message = format!("`{}` is bound twice", name.text());
            self.reject_at(Offence::DuplicateName, name.text_range(), message);
        }
    }
}

/// The names that a node declares. A repeat among them is the resolver's to report.
fn declared(node: &Node) -> impl Iterator<Item = Token> + use<> {
    let mut met = FxHashSet::default();
    let names = node.children_of(Kind::Declaration).filter_map(|it| syntax::names(&it).next());
    names.filter(move |name| met.insert(name.text().to_owned()))
}

fn loop_names(foreach: &Node) -> Vec<Token> {
    foreach.children_of(Kind::Setting).flat_map(|it| syntax::names(&it)).collect()
}

/// What the events, actions and `schedule`s under a node set.
fn set_in(node: &Node) -> FxHashSet<String> {
    let (mut names, mut walk) = (FxHashSet::default(), node.preorder());
    while let Some(event) = walk.next() {
        let WalkEvent::Enter(part) = event else { continue };
        match part.kind() {
            Kind::Foreach | Kind::Defaction => walk.skip_subtree(),
            Kind::Setting => names.extend(syntax::names(&part).map(|it| it.text().to_owned())),
            _ => {}
        }
    }
    names
}
