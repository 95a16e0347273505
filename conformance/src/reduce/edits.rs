//! The ways to make one file simpler. Each makes it shorter, or puts a digit for a letter.

use std::cmp::Reverse;
use std::ops::Range;

use indexmap::IndexMap;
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
        let names = mentions(language, &parse.tree);
        names.iter().for_each(|it| found.rename(it, &names));
        names.iter().for_each(|it| found.inline(it));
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

/// The nodes of a short text.
pub(crate) fn node_ranges(language: &Registered, text: &str) -> Vec<Range<usize>> {
    let mut found = Found { text, edits: Vec::new(), nodes: Vec::new() };
    if text.len() <= SMALL {
        found.within(
            (language.description().parse)("", text, Limits::DEFAULT.nesting).tree.green(),
            0,
        );
    }
    found.nodes.into_iter().map(|(range, _)| range).collect()
}

/// For each node of a short text that is a name, and each node just around it: the name, and the
/// text with something that shows its value in place of the outer node.
pub(crate) fn shown_names(language: &Registered, text: &str) -> Vec<(String, String)> {
    let (nodes, mut shown) = (node_ranges(language, text), Vec::new());
    let is_name =
        |it: &str| it.starts_with(char::is_alphabetic) && it.chars().all(char::is_alphanumeric);
    for name in nodes.iter().filter(|it| is_name(&text[(*it).clone()])) {
        let around =
            nodes.iter().filter(|it| *it != name && it.start <= name.start && name.end <= it.end);
        let (name, showing) = (&text[name.clone()], language.showing(&text[name.clone()]));
        let edits = around.take(REACH).map(|it| Edit::writing(it.clone(), showing.trim_end()));
        shown.extend(edits.map(|edit| (name.to_owned(), edit.applied_to(text))));
    }
    shown
}

/// Where each name is written.
fn mentions(language: &Registered, tree: &Tree) -> Vec<Vec<Range<usize>>> {
    let (class, mut mentions) = (language.description().kinds.class, IndexMap::<_, Vec<_>>::new());
    for token in tree.tokens().filter(|it| class(it.kind) == TokenClass::Name) {
        mentions.entry(&tree.text()[token.range]).or_default().push(token.range.into());
    }
    mentions.into_values().collect()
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
        // A break beside a punctuation mark may not be needed.
        let goes_on = |it: char| it.is_ascii_punctuation() && !"{})];\"'".contains(it);
        for (at, _) in self.text.match_indices('\n') {
            let (before, after) = (&self.text[..at], self.text[at..].trim_start());
            if !after.is_empty()
                && (after.starts_with(['.', ')', ']']) || before.ends_with(goes_on))
            {
                self.edits.push(Edit::deleting(at..self.text.len() - after.len()));
            }
        }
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
            let text = &self.text[range.clone()];
            if (role == Role::Code && !parses) || (role == Role::Space && is_at_edge) || text == ","
            {
                self.edits.push(Edit::deleting(range));
            }
        }
    }

    /// For a name that is written twice, drops a node around the first, and puts its last child in
    /// place of the second: `x = 2; f(x)` becomes `f(2)`.
    fn inline(&mut self, mentions: &[Range<usize>]) {
        let [first, second] = mentions else { return };
        let around = |name: &Range<usize>| {
            let (start, end) = (name.start, name.end);
            self.nodes.iter().filter(move |(it, _)| it.start <= start && end <= it.end).take(3)
        };
        for (definition, value) in around(first) {
            let Some(value) = value.as_ref().filter(|it| it.start >= first.end) else { continue };
            for (mention, _) in around(second).filter(|it| it.0.start >= definition.end) {
                let new = [definition.end..mention.start, value.clone()].map(Piece::Old).into();
                self.edits.push(Edit { range: definition.start..mention.end, new });
            }
        }
    }

    /// Gives a name that is written more than once the first letter that is no name yet. Its sigil
    /// and its case stay, since they may say what it is.
    fn rename(&mut self, mentions: &[Range<usize>], all: &[Vec<Range<usize>>]) {
        let [first, .., last] = mentions else { return };
        let old = &self.text[first.clone()];
        let (sigil, rest) = old.split_at(old.find(char::is_alphabetic).unwrap_or(0));
        let letters = if rest.starts_with(char::is_uppercase) { 'A'..='Z' } else { 'a'..='z' };
        let is_free = |name: &String| all.iter().all(|it| self.text[it[0].clone()] != *name);
        let Some(name) = letters.map(|it| format!("{sigil}{it}")).find(is_free) else { return };
        let between = mentions
            .windows(2)
            .flat_map(|it| [Piece::Old(it[0].end..it[1].start), Piece::New(name.clone())]);
        let new = [Piece::New(name.clone())].into_iter().chain(between).collect();
        self.edits.push(Edit { range: first.start..last.end, new });
    }

    /// Replaces the text, or a statement of several lines, by one that shows the value of a node in it.
    fn showings(&mut self, language: &Registered) {
        let (before, after) = language.showing;
        let is_long = |it: &Range<usize>| {
            self.text[it.clone()].trim().contains('\n')
                && self.text[..it.start].trim_end_matches(' ').ends_with('\n')
        };
        let wholes = self
            .nodes
            .iter()
            .map(|it| it.0.clone())
            .filter(is_long)
            .map(|it| (it, after.trim_end()));
        for (whole, after) in wholes.chain([(0..self.text.len(), after)]) {
            let inner = self.nodes.iter().filter(|it| {
                it.1.is_some() && whole.contains(&it.0.start) && it.0.end <= whole.end
            });
            self.edits.extend(inner.map(|(node, _)| Edit {
                range: whole.clone(),
                new: vec![
                    Piece::New(before.into()),
                    Piece::Old(node.clone()),
                    Piece::New(after.into()),
                ],
            }));
        }
    }
}
