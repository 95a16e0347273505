//! The pairs of a run: each rule that fires, with the construct that it fires within.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use lockstep_kernel::{Limits, Options, Place, Profile, RuleId, TextRange};
use rowan::{GreenNodeData, NodeOrToken, SyntaxKind};

use crate::languages::Registered;
use crate::program::LIMITS;
use crate::reference::ReferenceRun;
use crate::specimen::Specimen;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pair {
    rule: RuleId,
    /// The node around the one that the rule acts on.
    construct: SyntaxKind,
}

impl Pair {
    /// The name of its case.
    pub(super) fn name(self, language: &Registered) -> String {
        let description = language.description();
        format!("{}:{}", description.rule_name(self.rule), (description.kinds.name)(self.construct))
    }
}

/// A longer run would be a slow case, and adds little.
pub(super) fn options(profile: Profile) -> Options {
    Options { profile, limits: Limits { steps: 20_000, ..LIMITS }, ..Options::default() }
}

/// The pairs of a program, each with the last place where it fired.
pub(super) fn pairs_of(
    language: &Registered,
    profile: Profile,
    program: &Specimen,
) -> BTreeMap<Pair, Place> {
    let (options, mut pairs, mut constructs) = (options(profile), BTreeMap::new(), HashMap::new());
    let session = ReferenceRun::of_specimen(language, program, options).open();
    let (db, entry) = (session.db(), session.file(&language.description().entry()));
    let Ok(mut run) = language.language.start(db, session.project(), entry, &options) else {
        return pairs;
    };
    loop {
        let mut fired = None;
        run.observe(1, &mut |rule| fired = Some(rule));
        let Some(rule) = fired else { return pairs };
        let Some(place) = run.place() else { continue };
        let Some(file) = session.file(&place.file) else { continue };
        let construct = constructs.entry((place.file.clone(), place.range)).or_insert_with(|| {
            let nodes = nodes_around(language.language.parse(db, file).tree.green(), place.range);
            nodes.get(1).or(nodes.first()).map(|(kind, _)| *kind)
        });
        pairs.extend(construct.map(|construct| (Pair { rule, construct }, place)));
    }
}

/// The nodes that hold `range`, from the smallest to the root.
pub(super) fn nodes_around(
    root: &GreenNodeData,
    range: TextRange,
) -> Vec<(SyntaxKind, Range<usize>)> {
    let (mut nodes, mut next) = (Vec::new(), Some((root, TextRange::up_to(root.text_len()))));
    while let Some((node, extent)) = next {
        nodes.push((node.kind(), extent.into()));
        let mut end = extent.start();
        next = node.children().find_map(|child| {
            let extent = TextRange::at(end, child.text_len());
            end = extent.end();
            match child {
                NodeOrToken::Node(inner) if extent.contains_range(range) => Some((inner, extent)),
                _ => None,
            }
        });
    }
    nodes.reverse();
    nodes
}
