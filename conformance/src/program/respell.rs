//! Writing a program with other spaces, names and literals. It knows no language's grammar.

use std::ops::Range;

use lockstep_kernel::syntax::{Role, Token, TokenClass, Tree};
use rowan::SyntaxKind;

use super::draft::{Draft, NewError, spliced};
use crate::generate::{Choices, Lexicon};
use crate::languages::Registered;
use crate::specimen::Specimen;

type Change = fn(&Script<'_>, &mut Choices) -> Option<String>;

const CHANGES: &[Change] = &[
    tighten,
    tighten,
    pad,
    pad,
    pad,
    pad,
    respell_literals,
    respell_literals,
    rename,
    rename,
    end_lines,
    begin_and_end,
];

pub(super) fn respelt(mut draft: Draft, choices: &mut Choices) -> Specimen {
    for _ in 0..choices.between(2, 8) {
        if let Some((path, tree)) = draft.script(choices)
            && let Some(text) = choices.pick(CHANGES)(&Script::new(draft.language, &tree), choices)
        {
            draft.offer(path, text, NewError::Refused);
        }
    }
    draft.finish()
}

struct Script<'t> {
    text: &'t str,
    words: Vec<Word>,
    lexicon: &'static Lexicon,
}

struct Word {
    kind: SyntaxKind,
    role: Role,
    class: TokenClass,
    range: Range<usize>,
}

impl<'t> Script<'t> {
    fn new(language: &Registered, tree: &'t Tree) -> Self {
        let kinds = &language.description().kinds;
        let word = |Token { kind, range }: Token<_>| Word {
            kind,
            role: (kinds.role)(kind),
            class: (kinds.class)(kind),
            range: range.into(),
        };
        let words = tree.tokens().map(word).collect();
        Self { text: tree.text(), words, lexicon: language.generators.lexicon }
    }

    fn code(&self) -> impl Iterator<Item = &Word> {
        self.words.iter().filter(|it| it.role == Role::Code)
    }

    fn text_of(&self, word: &Word) -> &'t str {
        &self.text[word.range.clone()]
    }

    /// A kind of token that it has. A rare one is as likely as a common one.
    fn any_kind(&self, choices: &mut Choices) -> Option<SyntaxKind> {
        choices.any(std::collections::BTreeSet::from_iter(self.code().map(|it| it.kind)))
    }
}

/// Takes out the spaces beside one kind of token, or beside all, unless they part two words.
fn tighten(script: &Script<'_>, choices: &mut Choices) -> Option<String> {
    let only = if choices.percent(50) { None } else { script.any_kind(choices) };
    let is_wordy = |it: char| it.is_alphanumeric() || it == '_';
    let spaces = script.words.windows(3).filter_map(|words| {
        let [before, space, after] = words else { return None };
        let is_needed = script.text_of(space).contains('\n')
            || (script.text_of(before).ends_with(is_wordy)
                && script.text_of(after).starts_with(is_wordy));
        let is_chosen = only.is_none_or(|kind| [before.kind, after.kind].contains(&kind));
        (space.role == Role::Space && is_chosen && !is_needed).then(|| (space.range.clone(), ""))
    });
    Some(spliced(script.text, spaces))
}

/// Puts a gap before or after each token of one kind, or one of them.
fn pad(script: &Script<'_>, choices: &mut Choices) -> Option<String> {
    let (kind, gap) = (script.any_kind(choices)?, choices.pick(script.lexicon.gaps));
    let (is_before, is_single) = (choices.percent(50), choices.percent(40));
    let ranges = script.code().filter(|it| it.kind == kind).map(|it| &it.range);
    let mut places: Vec<_> = ranges.map(|it| if is_before { it.start } else { it.end }).collect();
    if is_single {
        places = vec![choices.any(places)?];
    }
    Some(spliced(script.text, places.into_iter().map(|at| (at..at, gap))))
}

fn respell_literals(script: &Script<'_>, choices: &mut Choices) -> Option<String> {
    let class = choices.pick(&[TokenClass::Number, TokenClass::Text]);
    let respelt = script.code().filter(|it| it.class == class).filter_map(|literal| {
        let spellings =
            choices.percent(50).then(|| (script.lexicon.spellings)(script.text_of(literal)))?;
        Some((literal.range.clone(), choices.any(spellings)?))
    });
    Some(spliced(script.text, respelt))
}

/// Gives a name another spelling everywhere. Its sigil and its case stay, since they may say what it is.
fn rename(script: &Script<'_>, choices: &mut Choices) -> Option<String> {
    let names = || script.code().filter(|it| it.class == TokenClass::Name);
    let old =
        choices.any(indexmap::IndexSet::<_>::from_iter(names().map(|it| script.text_of(it))))?;
    let (sigil, rest) = old.split_at(old.find(char::is_alphabetic)?);
    let mut name = choices.pick(script.lexicon.names).to_owned();
    if let Some(first) = name.get_mut(..1).filter(|_| rest.starts_with(char::is_uppercase)) {
        first.make_ascii_uppercase();
    }
    let mentions = names().filter(|it| script.text_of(it) == old);
    Some(spliced(script.text, mentions.map(|it| (it.range.clone(), [sigil, &name].concat()))))
}

fn end_lines(script: &Script<'_>, choices: &mut Choices) -> Option<String> {
    Some(script.text.replace('\n', choices.pick(script.lexicon.line_ends)))
}

fn begin_and_end(script: &Script<'_>, choices: &mut Choices) -> Option<String> {
    let Lexicon { beginnings, gaps, .. } = script.lexicon;
    let ending = if choices.percent(50) { choices.pick(gaps).trim_end_matches('\n') } else { "" };
    Some([choices.pick(beginnings), script.text.trim_end(), ending].concat())
}
