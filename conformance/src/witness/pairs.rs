//! The pairs of a run: each rule that fires, with the construct that it fires within.

use std::collections::{BTreeSet, HashMap};

use lockstep_kernel::{Options, Place, RuleId, Session, TextRange, TextSize};
use rowan::{GreenNodeData, NodeOrToken, SyntaxKind};

use crate::case::Expected;
use crate::languages::Registered;
use crate::oracle::Oracle;
use crate::program::LIMITS;
use crate::protocol::Request;
use crate::reference::ReferenceRun;
use crate::stop::Supervision;

/// A longer run would be a slow case, and adds little.
const MAX_STEPS: u64 = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pair {
    pub(super) rule: RuleId,
    /// The node around the one that the rule acts on.
    pub(super) construct: SyntaxKind,
}

/// The pairs of a program, and its result; nothing if implementations may differ on it.
pub(super) fn pairs_of(
    language: &Registered,
    request: &Request,
) -> Option<(BTreeSet<Pair>, Expected)> {
    let limits = lockstep_kernel::Limits { steps: MAX_STEPS, ..LIMITS };
    let options = Options { profile: request.profile, limits, seed: 0 };
    let session = Session::new(&request.files, &limits);
    let (db, entry) = (session.db(), session.file(&language.description().entry()));
    let mut run = language.language.start(db, session.project(), entry, &options).ok()?;
    let (mut pairs, mut constructs) = (BTreeSet::new(), HashMap::new());
    loop {
        let mut fired = None;
        run.observe(1, &mut |rule| fired = Some(rule));
        let Some(rule) = fired else { break };
        let Some(Place { file, range }) = run.place() else { continue };
        let tree = language.language.parse(db, session.file(&file)?).tree.green();
        let construct = constructs.entry((file, range)).or_insert_with(|| around(tree, range));
        pairs.insert(Pair { rule, construct: *construct });
    }
    let run = ReferenceRun { language, files: &request.files, options };
    let (observed, supervision) = (&run.observe(), &Supervision::default());
    Some((pairs, Oracle { run, observed, supervision }.expectation().ok()?))
}

/// The kind of the parent of the smallest node that holds `range`.
fn around(root: &GreenNodeData, range: TextRange) -> SyntaxKind {
    let (mut parent, mut node, mut start) = (root, root, TextSize::default());
    'descent: loop {
        for child in node.children() {
            if let NodeOrToken::Node(inner) = child
                && TextRange::at(start, inner.text_len()).contains_range(range)
            {
                (parent, node) = (node, inner);
                continue 'descent;
            }
            start += child.text_len();
        }
        return parent.kind();
    }
}
