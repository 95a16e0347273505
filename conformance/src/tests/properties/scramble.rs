//! A program with other spaces in its lines, and its statements indented anyhow.

use std::ops::Range;

use lockstep_kernel::Random;
use lockstep_kernel::syntax::{Parse, Role};
use rowan::{GreenNodeData, NodeOrToken};

use super::Language;
use crate::program::LIMITS;

/// The kinds of node whose child nodes are statements, in any language.
const BLOCKS: &[&str] = &["File", "Program", "Block", "ClassDefinition", "Sequence"];
/// Those whose insides are a part of a string.
const STRINGS: &[&str] = &["Interpolation", "Chevron"];
/// Where there are sequences, a space can print. It cannot after these marks, in these nodes.
const SILENT: &[(&str, &str)] = &[
    ("Call", ":"),
    ("Call", ";"),
    ("Chain", "["),
    ("Accessor", ";"),
    ("Definition", "="),
    ("Setter", "="),
    ("Entry", "="),
    ("List", ";"),
];
/// Each gap that is opened or closed costs a parse.
const TOGGLES: usize = 20;

/// The text scrambled, with the same tree.
pub(super) fn scrambled(language: Language, text: &str, random: &mut Random) -> String {
    let parse = |text: &str| (language.description().parse)("", text, LIMITS.nesting);
    let original = parse(text);
    let mut survey = Survey::of(language, &original);
    let mut edits = Vec::new();
    let shifts = Vec::from_iter(
        survey.statements.iter().map(|old| random.below(9) as isize - *old as isize),
    );
    for (indent, statement) in &survey.indents {
        let columns = indent.len().saturating_add_signed(shifts[*statement]);
        edits.push((indent.clone(), " ".repeat(columns)));
    }
    let filler =
        |random: &mut Random| [" ", "  ", "\t", "    "][random.below(4) as usize].to_owned();
    let toggled = Vec::from_iter(
        (0..TOGGLES.min(survey.gaps.len() / 2))
            .map(|_| survey.gaps.swap_remove(random.below(survey.gaps.len() as u64) as usize)),
    );
    edits
        .extend(survey.gaps.into_iter().filter(|it| !it.is_empty()).map(|it| (it, filler(random))));
    // To Sassy's lexer a colon and a word that touches it are one token.
    let decides_token = |gap: &Range<usize>| {
        text[..gap.start].ends_with(':') && text[gap.end..].starts_with(char::is_alphabetic)
    };
    for gap in toggled.into_iter().filter(|it| !decides_token(it)) {
        edits.push((gap.clone(), if gap.is_empty() { filler(random) } else { String::new() }));
        let tried = parse(&edited(text, edits.clone()));
        let is_same = tried.errors.is_empty()
            && tried.spellings.len() == original.spellings.len()
            && Survey::of(language, &tried).shape == survey.shape;
        if !is_same {
            edits.pop();
        }
    }
    edited(text, edits)
}

fn edited(text: &str, mut edits: Vec<(Range<usize>, String)>) -> String {
    edits.sort_by_key(|(range, _)| range.start);
    let (mut result, mut done) = (String::new(), 0);
    for (range, new) in edits {
        result.extend([&text[done..range.start], &new]);
        done = range.end;
    }
    result + &text[done..]
}

/// What can be scrambled in a tree.
struct Survey<'t> {
    language: Language,
    text: &'t str,
    offset: usize,
    /// Where the last token of code ends, and whether the gap after it may change.
    last: Option<(usize, bool)>,
    has_sequences: bool,
    /// The kinds of the nodes and the texts of the tokens, without layout.
    shape: Vec<String>,
    /// The gaps between code on one line.
    gaps: Vec<Range<usize>>,
    /// The indentation of each statement that begins a line.
    statements: Vec<usize>,
    /// That of each line of code, with the statement that it moves with.
    indents: Vec<(Range<usize>, usize)>,
}

impl<'t> Survey<'t> {
    fn of(language: Language, parse: &'t Parse) -> Self {
        let mut survey = Self {
            language,
            text: parse.tree.text(),
            offset: 0,
            last: None,
            has_sequences: false,
            shape: Vec::new(),
            gaps: Vec::new(),
            statements: Vec::new(),
            indents: Vec::new(),
        };
        survey.node(parse.tree.green(), None, false);
        survey
    }

    fn node(&mut self, node: &GreenNodeData, statement: Option<usize>, is_in_string: bool) {
        let name = (self.language.description().kinds.name)(node.kind());
        let is_in_string = is_in_string || STRINGS.contains(&&*name);
        self.has_sequences |= name == "Sequence";
        self.shape.push(name.clone());
        for child in node.children() {
            let is_statement =
                BLOCKS.contains(&&*name) && (child.as_node().is_some() || self.has_sequences);
            let statement = match self.indent().filter(|_| is_statement && !is_in_string) {
                Some(indent) => {
                    self.statements.push(indent.len());
                    Some(self.statements.len() - 1)
                }
                None if is_statement && child.as_node().is_some() => {
                    self.indents.last().map(|it| it.1)
                }
                None => statement,
            };
            match child {
                NodeOrToken::Node(child) => self.node(child, statement, is_in_string),
                NodeOrToken::Token(token)
                    if self.language.language.role(token.kind()) == Role::Code =>
                {
                    let is_inside = is_in_string && self.last.is_some_and(|(_, is_free)| !is_free);
                    self.token(token.text(), statement.filter(|_| !is_inside));
                    let is_silent = !self.has_sequences || SILENT.contains(&(&name, token.text()));
                    self.last = Some((self.offset, is_silent && !is_in_string));
                }
                NodeOrToken::Token(token) => self.offset += token.text().len(),
            }
        }
        self.shape.push(String::new());
    }

    fn token(&mut self, text: &str, statement: Option<usize>) {
        let gap = self.last.filter(|(_, is_free)| *is_free).map(|(end, _)| end..self.offset);
        self.gaps.extend(gap.filter(|it| self.text[it.clone()].bytes().all(|it| it == b' ')));
        self.indents.extend(self.indent().zip(statement));
        self.shape.push(text.to_owned());
        self.offset += text.len();
    }

    /// The spaces before this place, if they begin a line that only white space leads to.
    fn indent(&self) -> Option<Range<usize>> {
        let before = self.text[..self.offset].trim_end_matches(' ');
        let gap = &self.text[self.last.map_or(0, |it| it.0)..self.offset];
        let can_print = self.has_sequences && (!gap.starts_with(['\r', '\n']) || gap.contains('#'));
        (before.ends_with('\n') && gap.contains('\n') && !can_print)
            .then_some(before.len()..self.offset)
    }
}
