//! Making a program that has a pair into one that shows it, and has nothing else.

use std::ops::Range;

use lockstep_kernel::format::{FormatError, Style, format};
use lockstep_kernel::syntax::{TokenClass, Tree};
use lockstep_kernel::{ModFile, Outcome, Place, Profile, Reaction, Response, Status};
use rowan::{GreenNodeData, NodeOrToken};

use super::pairs::{Pair, nodes_around, options, pairs_of};
use crate::case::Expected;
use crate::features::Features;
use crate::json::same_json;
use crate::languages::Registered;
use crate::oracle::Oracle;
use crate::program::LIMITS;
use crate::reduce::reduce;
use crate::reference::ReferenceRun;
use crate::specimen::Specimen;
use crate::stop::Supervision;
use crate::survey::Survey;

/// A construct is varied in up to this many of its literals.
const MAX_LITERALS: usize = 4;
const UNLIKE_NUMBERS: [&str; 6] = ["7", "3", "5", "2", "4", "6"];

/// How well the result of a program tells of the construct where a pair fires. The worst is first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Telling {
    /// It ends well, and that is all.
    Silent,
    /// It shows something, though the same without the construct.
    Beside,
    /// It fails without the construct.
    Needed,
    /// It fails, and would not with something else in that place.
    Fails,
    /// With something else in that place, it shows something else.
    Shows,
}

pub(super) struct Witness {
    pub(super) program: Specimen,
    pub(super) expected: Expected,
    pub(super) telling: Telling,
    place: Place,
    features: Features,
}

#[derive(Clone, Copy)]
pub(super) struct Refiner {
    pub(super) language: &'static Registered,
    pub(super) profile: Profile,
    pub(super) pair: Pair,
}

impl Refiner {
    /// The most telling witness to be had from a program, in the least text, and formatted.
    pub(super) fn refine(self, program: &Specimen) -> Option<Witness> {
        let mut best = self.trimmed(self.exposed(self.witness(program.clone(), Telling::Silent)?));
        if best.telling < Telling::Shows {
            best = self.trimmed(self.exposed(best));
        }
        Some(self.with_unlike_numbers(best)).filter(|it| it.telling > Telling::Silent)
    }

    /// The witness that a program is, once formatted, if it has the pair and tells so much of it.
    fn witness(self, program: Specimen, least: Telling) -> Option<Witness> {
        let program = self.formatted(program)?;
        let place = pairs_of(self.language, self.profile, &program).remove(&self.pair)?;
        let (run, supervision) = (self.run(&program), &Supervision::default());
        let outcome = run.outcome();
        let telling = Some(self.telling(&program, &outcome, &place)).filter(|it| *it >= least)?;
        let observed = run.observe();
        let expected = Oracle { run, observed: &observed, supervision }.expectation().ok()?;
        Some(Witness { program, expected, telling, place, features: observed.features })
    }

    fn run(self, program: &Specimen) -> ReferenceRun<'_> {
        ReferenceRun::of_specimen(self.language, program, options(self.profile))
    }

    fn tree(self, program: &Specimen, place: &Place) -> Tree {
        let text = program.files.get(&*place.file).map_or("", String::as_str);
        (self.language.description().parse)(&place.file, text, LIMITS.nesting).tree
    }

    /// Puts other things in place of each node around the construct in turn.
    fn telling(self, program: &Specimen, outcome: &Outcome, place: &Place) -> Telling {
        if !shows_something(self.language, program, outcome) {
            return Telling::Silent;
        }
        let (tree, mut telling) = (self.tree(program, place), Telling::Beside);
        let nodes = nodes_around(tree.green(), place.range);
        let has_failed = outcome.status != Status::Ok;
        // The root stands for the construct only if nothing smaller does.
        for (_, node) in &nodes[..nodes.len().saturating_sub(1).max(1)] {
            let (mut is_same, mut found) = (false, Telling::Beside);
            for (range, other) in self.alternatives(&tree, node) {
                let is_whole = range == *node;
                let other = self.run(&with(program, place, range, other)).outcome();
                found = found.max(match other.status {
                    Status::Ok if has_failed => Telling::Fails,
                    status
                        if status == outcome.status && Expected::from(&other) == outcome.into() =>
                    {
                        is_same |= is_whole;
                        Telling::Beside
                    }
                    Status::Ok => Telling::Shows,
                    _ if has_failed => Telling::Beside,
                    _ => Telling::Needed,
                });
                if found >= Telling::Fails {
                    break;
                }
            }
            if is_same && found < Telling::Fails {
                return Telling::Beside;
            }
            telling = telling.max(found);
        }
        telling
    }

    /// Edits that put something else in place of a node, or of a literal in it.
    fn alternatives(self, tree: &Tree, node: &Range<usize>) -> Vec<(Range<usize>, &'static str)> {
        let class = self.language.description().kinds.class;
        let within = tree.tokens().filter(|it| node.contains(&it.range.start().into()));
        let literals = within.filter_map(|it| match class(it.kind) {
            TokenClass::Number => Some((it.range.into(), "87")),
            TokenClass::Text => Some((it.range.into(), "\"other\"")),
            _ => None,
        });
        let whole = ["87", "0", ""].map(|other| (node.clone(), other));
        let edits = whole.into_iter().chain(literals.take(MAX_LITERALS));
        edits.filter(|(range, other)| tree.text()[range.clone()] != **other).collect()
    }

    /// The witness, or one that tells more since it shows some value.
    fn exposed(self, mut best: Witness) -> Witness {
        let (program, place) = (best.program.clone(), best.place.clone());
        for (range, shown) in self.exposures(&self.tree(&program, &place), &place) {
            if best.telling == Telling::Shows {
                break;
            }
            let other = self.witness(with(&program, &place, range, &shown), best.telling);
            if let Some(better) = other.filter(|it| it.telling > best.telling) {
                best = better;
            }
        }
        best
    }

    /// Edits that show a node around the construct, in place of any node around that; or a name or
    /// anything at all, at the end or the start.
    fn exposures(self, tree: &Tree, place: &Place) -> Vec<(Range<usize>, String)> {
        let (text, nodes) = (tree.text(), nodes_around(tree.green(), place.range));
        let showing = |range: &Range<usize>| self.language.showing(text[range.clone()].trim());
        let mut edits = Vec::new();
        for (index, (_, inner)) in nodes.iter().enumerate() {
            let outer = nodes[index..].iter();
            edits.extend(outer.map(|(_, it)| (it.clone(), showing(inner).trim_end().to_owned())));
        }
        let class = self.language.description().kinds.class;
        let names = tree.tokens().filter(|it| class(it.kind) == TokenClass::Name);
        let names = indexmap::IndexSet::<_>::from_iter(
            names.map(|it| self.language.showing_variable(&text[it.range])),
        );
        let last = names.into_iter().chain([self.language.showing("1")]);
        edits.extend(last.map(|shown| (text.len()..text.len(), format!("\n{shown}"))));
        edits.push((0..0, self.language.showing("1") + "\n"));
        edits
    }

    /// Without whatever neither the pair nor the telling of it needs.
    fn trimmed(self, mut best: Witness) -> Witness {
        reduce(self.language, best.program.clone(), |program| {
            let smaller = self.witness(program.clone(), best.telling);
            Some(smaller.filter(|it| self.is_as_plain(it, &best)).map(|it| best = it).is_some())
        });
        best
    }

    /// Trimming leaves zeros and ones, of which `0 + 0` would pass with almost any operator.
    fn with_unlike_numbers(self, mut best: Witness) -> Witness {
        for number in UNLIKE_NUMBERS {
            let tree = self.tree(&best.program, &best.place);
            let mut dull = tree.tokens().filter(|it| ["0", "1"].contains(&&tree.text()[it.range]));
            let better = dull.find_map(|it| {
                let other = self.witness(
                    with(&best.program, &best.place, it.range.into(), number),
                    best.telling,
                )?;
                (other.expected.status == best.expected.status && self.is_as_plain(&other, &best))
                    .then_some(other)
            });
            let Some(better) = better else { break };
            best = better;
        }
        best
    }

    /// A new error, an unusual feature or a gap where code should be is no way to become shorter.
    fn is_as_plain(self, new: &Witness, old: &Witness) -> bool {
        let is_plain = |it| old.features.contains(it) || Survey::of(self.language).is_common(it);
        let gaps = |it: &Witness| empty_nodes(self.tree(&it.program, &it.place).green());
        [Status::Ok, old.expected.status].contains(&new.expected.status)
            && new.features.iter().all(is_plain)
            && gaps(new) <= gaps(old)
    }

    fn formatted(self, mut program: Specimen) -> Option<Specimen> {
        for (path, text) in
            program.files.iter_mut().filter(|(path, _)| self.language.is_script(path))
        {
            let whole = format!("{}\n", text.trim());
            *text = match format(self.language.language, path, &whole, &Style::default(), &LIMITS) {
                // A module may be there so as not to compile.
                Err(FormatError::Syntax(_)) => whole,
                formatted => formatted.ok()?,
            };
        }
        Some(program)
    }
}

/// Whether a run fails, prints, binds a variable, changes an asset or does anything in a step.
fn shows_something(language: &Registered, program: &Specimen, outcome: &Outcome) -> bool {
    let is_unchanged = |(name, json): (&String, _)| {
        let given = language.key_of(ModFile::Asset(name)).and_then(|key| program.files.get(&key));
        given.and_then(|it| serde_json::from_str(it).ok()).is_some_and(|it| same_json(&it, json))
    };
    let is_idle = |it: &Response| {
        let is_silent = matches!(&it.reaction, Reaction::Directives(all) if all.is_empty());
        is_silent && it.changes.is_empty() && it.actions.is_empty()
    };
    outcome.status != Status::Ok
        || !outcome.steps.iter().flat_map(|it| &it.responses).all(is_idle)
        || !outcome.output.trim().is_empty()
        || outcome.bindings.as_ref().is_some_and(|it| !it.is_empty())
        || !outcome.assets.iter().flatten().all(is_unchanged)
}

fn empty_nodes(node: &GreenNodeData) -> usize {
    let children = node.children().filter_map(NodeOrToken::into_node);
    usize::from(node.children().len() == 0) + children.map(empty_nodes).sum::<usize>()
}

/// The program with a stretch of the place's file replaced.
fn with(program: &Specimen, place: &Place, range: Range<usize>, text: &str) -> Specimen {
    let mut program = program.clone();
    program.files.entry(place.file.to_string()).and_modify(|it| it.replace_range(range, text));
    program
}
