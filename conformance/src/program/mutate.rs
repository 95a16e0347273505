//! Mutating a program by its syntax tree. It knows no language's grammar.

use lockstep_kernel::syntax::{TokenClass, Tree};

use super::draft::{Draft, NewError, spliced};
use super::seeds::{self, Part};
use crate::generate::Choices;
use crate::languages::Registered;
use crate::specimen::Specimen;

/// Most mutations spoil the program, and are taken back.
const MAX_TRIES: usize = 16;

#[derive(Clone, Copy)]
enum Mutation {
    /// A literal becomes a value at an edge.
    Edge,
    /// A part gives way to one that some case has in such a place,
    Graft,
    /// or this program.
    Copy,
    /// A line is written again, before another.
    Repeat,
}

pub(super) fn mutated(mut draft: Draft, choices: &mut Choices) -> Specimen {
    let mut wanted = choices.between(1, 4);
    // Nothing runs after an error, so few programs are to have one.
    let new_error = if choices.percent(15) { NewError::Allowed } else { NewError::Refused };
    for _ in 0..MAX_TRIES {
        if let Some((path, tree)) = draft.script(choices)
            && let Some(text) = mutant(draft.language, &tree, choices)
        {
            wanted -= usize::from(draft.offer(path, text, new_error));
        }
        if wanted == 0 {
            break;
        }
    }
    draft.finish()
}

fn mutant(language: &Registered, tree: &Tree, choices: &mut Choices) -> Option<String> {
    use Mutation::*;
    let (text, parts) = (tree.text(), seeds::parts(language, tree));
    let is_literal =
        |it: &&Part| matches!(it.slot.class, Some(TokenClass::Number | TokenClass::Text));
    let edit = match choices.pick(&[Edge, Edge, Graft, Graft, Graft, Copy, Repeat]) {
        Edge => {
            let literal = choices.any(parts.iter().filter(is_literal))?;
            (literal.range.clone(), choices.pick(language.generators.lexicon.edges))
        }
        Graft => {
            let part = choices.any(&parts)?;
            (part.range.clone(), seeds::of(language).graft(choices, part.slot)?)
        }
        Copy => {
            let part = choices.any(&parts)?;
            let other = choices.any(parts.iter().filter(|it| it.slot == part.slot))?;
            (part.range.clone(), &text[other.range.clone()])
        }
        Repeat => {
            let at = choices.any(text.match_indices('\n'))?.0 + 1;
            (at..at, choices.any(text.split_inclusive('\n'))?)
        }
    };
    Some(spliced(text, [edit]))
}
