//! The ways to make one file simpler. Each makes it shorter, or puts a digit for a letter.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::ops::Range;

use lockstep_kernel::syntax::{Role, TokenClass, Tree};
use lockstep_kernel::{Limits, with_stack};
use rowan::{GreenNodeData, NodeOrToken};

use super::json::smaller_json;
use crate::languages::Registered;

/// A node is replaced by its descendants down to this depth.
const REACH: usize = 4;
/// What a node is replaced by when its value may not matter. Every language has these.
const ATOMS: [&str; 2] = ["1", "0"];
/// Only a text this short is searched for a variable to inline, or a node to show by itself.
const SMALL: usize = 2000;

/// A stretch of a text, and what takes its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edit {
    pub(crate) range: Range<usize>,
    new: Vec<Piece>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Old(Range<usize>),
    New(String),
}

impl Edit {
    fn deleting(range: Range<usize>) -> Self {
        Self { range, new: Vec::new() }
    }

    fn keeping(range: Range<usize>, part: Range<usize>) -> Self {
        Self { range, new: vec![Piece::Old(part)] }
    }

    fn writing(range: Range<usize>, text: &str) -> Self {
        Self { range, new: vec![Piece::New(text.to_owned())] }
    }

    pub(crate) fn applied_to(&self, text: &str) -> String {
        let new = self.new.iter().map(|piece| match piece {
            Piece::Old(range) => &text[range.clone()],
            Piece::New(new) => new,
        });
        [&text[..self.range.start]]
            .into_iter()
            .chain(new)
            .chain([&text[self.range.end..]])
            .collect()
    }

    /// Whether it touches `place`, and does not leave it whole.
    pub(crate) fn breaks(&self, place: &Range<usize>) -> bool {
        let holds = |it: &Range<usize>| it.start <= place.start && place.end <= it.end;
        let keeps = |piece: &Piece| matches!(piece, Piece::Old(it) if holds(it));
        holds(&self.range) && !self.new.iter().any(keeps)
    }

    /// The bytes that it saves; nothing if it adds some.
    fn saving(&self) -> Option<usize> {
        let length = |piece: &Piece| match piece {
            Piece::Old(range) => range.len(),
            Piece::New(text) => text.len(),
        };
        self.range.len().checked_sub(self.new.iter().map(length).sum())
    }
}

/// The edits of a file. The greatest savings come first.
pub(crate) fn edits(language: &Registered, path: &str, text: &str) -> Vec<Edit> {
    if path.ends_with(".json") {
        let smaller = serde_json::from_str(text).iter().flat_map(smaller_json).collect::<Vec<_>>();
        return smaller.iter().map(|it| Edit::writing(0..text.len(), &it.to_string())).collect();
    }
    let parse = (language.description().parse)(path, text, Limits::DEFAULT.nesting);
    let mut found = Found { text, edits: Vec::new(), nodes: Vec::new() };
    found.within(parse.tree.green(), 0);
    found.in_lines();
    found.in_tokens(language, &parse.tree, parse.errors.is_empty());
    if text.len() <= SMALL {
        found.inlinings(language, &parse.tree);
        found.showings(language);
    }
    let is_letter = |it: &Edit| text[it.range.clone()].chars().all(|it| it.is_ascii_alphabetic());
    let is_simpler = |it: &Edit| match it.saving() {
        Some(0) => it.range.len() == 1 && is_letter(it) && matches!(it.new[..], [Piece::New(_)]),
        saving => saving.is_some(),
    };
    // A digit in place of what prints would make another program, and one that is hard to read.
    let is_callee =
        |it: &Edit| !it.new.is_empty() && text[it.range.clone()] == *language.showing.0.trim_end();
    let mut edits = found.edits;
    edits.retain(|it| is_simpler(it) && !is_callee(it));
    edits.sort_by_cached_key(|it| (Reverse(it.saving()), it.range.start));
    edits.dedup();
    edits
}

/// Programs that only show a value: that of a node of `text`, or one that is spelled as `shown`.
pub(crate) fn showings(language: &Registered, text: &str, shown: &str) -> Vec<String> {
    let (before, after) = language.showing;
    let parse = (language.description().parse)("", text, Limits::DEFAULT.nesting);
    let mut found = Found { text, edits: Vec::new(), nodes: Vec::new() };
    if text.len() <= SMALL {
        found.within(parse.tree.green(), 0);
    }
    let quoted = format!("\"{}\"", shown.trim_end());
    let values = [shown.trim_end(), &quoted]
        .into_iter()
        .chain(found.nodes.iter().map(|it| &text[it.0.clone()]));
    values.map(|value| format!("{before}{value}{after}")).collect()
}

struct Found<'t> {
    text: &'t str,
    edits: Vec<Edit>,
    /// Each node, after its descendants, with its last child.
    nodes: Vec<(Range<usize>, Option<Range<usize>>)>,
}

impl Found<'_> {
    /// Adds the edits within a node, and gives its descendants with their depths.
    fn within(&mut self, node: &GreenNodeData, start: usize) -> Vec<(Range<usize>, usize)> {
        let (mut offset, mut children, mut descendants) = (start, Vec::new(), Vec::new());
        for child in node.children() {
            let range = offset..offset + usize::from(child.text_len());
            if let NodeOrToken::Node(child) = child {
                let below = with_stack(|| self.within(child, offset)).into_iter();
                descendants.extend(below.filter(|it| it.1 < REACH).map(|it| (it.0, it.1 + 1)));
                descendants.push((range.clone(), 1));
                children.push(range.clone());
            }
            offset = range.end;
        }
        self.delete_runs(&children);
        for pair in children.windows(2) {
            // With the separator after it, or the one before.
            let ranges = [pair[0].start..pair[1].start, pair[0].end..pair[1].end];
            self.edits.extend(ranges.map(Edit::deleting));
        }
        let whole = start..offset;
        self.edits.extend(descendants.iter().map(|it| Edit::keeping(whole.clone(), it.0.clone())));
        self.edits.extend(ATOMS.map(|atom| Edit::writing(whole.clone(), atom)));
        self.nodes.push((whole, children.pop()));
        descendants
    }

    /// Deletes each item, and each half, quarter and so on of them.
    fn delete_runs(&mut self, items: &[Range<usize>]) {
        let widths = std::iter::successors(Some(items.len().div_ceil(2)), |it| Some(it / 2));
        for width in widths.take_while(|it| *it > 2) {
            let starts = items.iter().step_by(width).map(|it| it.start);
            let ends = starts.clone().skip(1).chain(items.last().map(|it| it.end));
            self.edits.extend(starts.zip(ends).map(|(start, end)| Edit::deleting(start..end)));
        }
        self.edits.extend(items.iter().cloned().map(Edit::deleting));
    }

    fn in_lines(&mut self) {
        let range =
            |end: &mut usize, line: &str| Some(std::mem::replace(end, *end + line.len())..*end);
        self.delete_runs(&Vec::from_iter(self.text.split_inclusive('\n').scan(0, range)));
    }

    /// Drops comments and indentation, shortens literals, and drops any token of a text that does
    /// not parse.
    fn in_tokens(&mut self, language: &Registered, tree: &Tree, parses: bool) {
        let kinds = &language.description().kinds;
        for token in tree.tokens() {
            let (range, role) = (Range::<usize>::from(token.range), (kinds.role)(token.kind));
            let is_at_edge = self.text[..range.start].ends_with('\n')
                || self.text[range.end..].starts_with('\n');
            match (role, (kinds.class)(token.kind)) {
                (Role::Code, TokenClass::Number | TokenClass::Text | TokenClass::Other) => {
                    let characters = self.text[range.clone()].char_indices();
                    let at = |(at, it): (usize, char)| {
                        range.start + at..range.start + at + it.len_utf8()
                    };
                    let mut characters: Vec<_> = characters.map(at).collect();
                    // Quotes stay.
                    if self.text[range.clone()].starts_with(['"', '\'']) {
                        characters.pop();
                        characters.drain(..characters.len().min(1));
                    }
                    self.delete_runs(&characters);
                }
                (Role::LineComment | Role::BlockComment, _) => {
                    self.edits.push(Edit::deleting(range.clone()))
                }
                _ => {}
            }
            if (role == Role::Code && !parses) || (role == Role::Space && is_at_edge) {
                self.edits.push(Edit::deleting(range));
            }
        }
    }

    /// For a name that is written twice, drops a node around the first, and puts its last child in
    /// place of the second: `x = 2; f(x)` becomes `f(2)`.
    fn inlinings(&mut self, language: &Registered, tree: &Tree) {
        let mut mentions = HashMap::<_, Vec<Range<usize>>>::new();
        let class = language.description().kinds.class;
        for token in tree.tokens().filter(|it| class(it.kind) == TokenClass::Name) {
            mentions.entry(&self.text[token.range]).or_default().push(token.range.into());
        }
        let mut pairs: Vec<_> = mentions.into_values().filter(|it| it.len() == 2).collect();
        pairs.sort_by_key(|it| it[0].start);
        let around = |name: &Range<usize>| {
            let (start, end) = (name.start, name.end);
            self.nodes.iter().filter(move |(it, _)| it.start <= start && end <= it.end).take(3)
        };
        for pair in pairs {
            for (definition, value) in around(&pair[0]) {
                let Some(value) = value.as_ref().filter(|it| it.start >= pair[0].end) else {
                    continue;
                };
                for (mention, _) in around(&pair[1]).filter(|it| it.0.start >= definition.end) {
                    let new = [definition.end..mention.start, value.clone()].map(Piece::Old).into();
                    self.edits.push(Edit { range: definition.start..mention.end, new });
                }
            }
        }
    }

    /// Replaces the text by one that shows the value of a single node.
    fn showings(&mut self, language: &Registered) {
        let (before, after) = language.showing;
        for (node, _) in self.nodes.iter().filter(|it| it.1.is_some()) {
            let new =
                vec![Piece::New(before.into()), Piece::Old(node.clone()), Piece::New(after.into())];
            self.edits.push(Edit { range: 0..self.text.len(), new });
        }
    }
}
