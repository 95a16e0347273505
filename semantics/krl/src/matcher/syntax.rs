//! A pattern to a tree, with the lenient spellings that web browsers have.

use std::ops::Range;

use la_arena::{Arena, Idx};
use lockstep_kernel::with_stack;

use super::set::{Class, Member, Set};
use crate::syntax::character;

pub(super) type NodeId = Idx<Node>;

pub(super) struct Tree {
    pub(super) nodes: Arena<Node>,
    pub(super) root: NodeId,
    /// One for each group. Groups are counted from 0.
    pub(super) names: Vec<Option<String>>,
}

pub(super) enum Node {
    Unit(Set),
    Anchor(Anchor),
    Sequence(Vec<NodeId>),
    Either(NodeId, NodeId),
    Group(usize, NodeId),
    Reference(usize),
    Look { direction: Direction, is_negated: bool, body: NodeId },
    Repeat { body: NodeId, bounds: Bounds, groups: Range<usize> },
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Anchor {
    Start,
    End,
    Boundary,
    NoBoundary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub(super) least: usize,
    pub(super) most: usize,
    pub(super) is_greedy: bool,
}

/// The error says what is wrong.
type Parsed<T> = Result<T, &'static str>;

/// What `\1` and `\k` mean depends on groups that may come later, so a pattern is read twice.
pub(super) fn parse(pattern: &[u16]) -> Parsed<Tree> {
    let read = |known: &[Option<String>]| {
        let mut parser = Parser { rest: pattern, known, nodes: Arena::new(), names: Vec::new() };
        let root = parser.alternatives()?;
        let Parser { rest: [], nodes, names, .. } = parser else {
            return Err("a `)` closes nothing");
        };
        Ok(Tree { nodes, root, names })
    };
    read(&read(&[])?.names)
}

struct Parser<'p> {
    rest: &'p [u16],
    /// The groups of the whole pattern.
    known: &'p [Option<String>],
    nodes: Arena<Node>,
    /// The groups so far.
    names: Vec<Option<String>>,
}

impl Parser<'_> {
    fn peek(&self) -> Option<char> {
        self.rest.first().copied().map(character)
    }

    fn take(&mut self) -> Option<u16> {
        self.rest.split_off_first().copied()
    }

    fn eat(&mut self, text: &str) -> bool {
        self.attempt(|it| text.bytes().all(|byte| it.take() == Some(byte.into())).then_some(()))
            .is_some()
    }

    /// Takes nothing unless `read` succeeds.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.rest;
        let found = read(self);
        if found.is_none() {
            self.rest = before;
        }
        found
    }

    fn digit(&mut self, radix: u32) -> Option<u16> {
        self.attempt(|it| Some(character(it.take()?).to_digit(radix)? as u16))
    }

    fn decimal(&mut self) -> Option<usize> {
        let digits = std::iter::from_fn(|| self.digit(10).map(usize::from));
        digits.reduce(|number, digit| number.saturating_mul(10).saturating_add(digit))
    }

    fn hexadecimal(&mut self, length: usize) -> Option<u16> {
        self.attempt(|it| (0..length).try_fold(0, |number, _| Some(16 * number + it.digit(16)?)))
    }

    fn alternatives(&mut self) -> Parsed<NodeId> {
        let mut terms = Vec::new();
        while !matches!(self.peek(), None | Some('|' | ')')) {
            terms.push(self.term()?);
        }
        let first = self.nodes.alloc(Node::Sequence(terms));
        if !self.eat("|") {
            return Ok(first);
        }
        let others = with_stack(|| self.alternatives())?;
        Ok(self.nodes.alloc(Node::Either(first, others)))
    }

    fn term(&mut self) -> Parsed<NodeId> {
        if self.bounds().is_some() {
            return Err("a quantifier has nothing to repeat");
        }
        let groups_before = self.names.len();
        let (atom, is_repeatable) = match self.assertion()? {
            Some(ahead @ Node::Look { direction: Direction::Forward, .. }) => (ahead, true),
            Some(assertion) => (assertion, false),
            None => (self.atom()?, true),
        };
        let body = self.nodes.alloc(atom);
        match is_repeatable.then(|| self.bounds()).flatten() {
            None => Ok(body),
            Some(bounds) if bounds.least > bounds.most => {
                Err("the numbers in `{}` are out of order")
            }
            Some(bounds) => {
                let groups = groups_before..self.names.len();
                Ok(self.nodes.alloc(Node::Repeat { body, bounds, groups }))
            }
        }
    }

    fn bounds(&mut self) -> Option<Bounds> {
        let (least, most) = self.attempt(|it| match character(it.take()?) {
            '*' => Some((0, usize::MAX)),
            '+' => Some((1, usize::MAX)),
            '?' => Some((0, 1)),
            '{' => {
                let least = it.decimal()?;
                let most = if it.eat(",") { it.decimal().unwrap_or(usize::MAX) } else { least };
                it.eat("}").then_some((least, most))
            }
            _ => None,
        })?;
        Some(Bounds { least, most, is_greedy: !self.eat("?") })
    }

    fn assertion(&mut self) -> Parsed<Option<Node>> {
        use {Anchor::*, Direction::*};
        let anchors = [("^", Start), ("$", End), (r"\b", Boundary), (r"\B", NoBoundary)];
        if let Some((_, anchor)) = anchors.into_iter().find(|(text, _)| self.eat(text)) {
            return Ok(Some(Node::Anchor(anchor)));
        }
        let looks = [("(?=", Forward), ("(?!", Forward), ("(?<=", Backward), ("(?<!", Backward)];
        let Some((text, direction)) = looks.into_iter().find(|(text, _)| self.eat(text)) else {
            return Ok(None);
        };
        Ok(Some(Node::Look { direction, is_negated: text.ends_with('!'), body: self.enclosed()? }))
    }

    fn atom(&mut self) -> Parsed<Node> {
        let member = match self.take().map(|unit| (character(unit), unit)) {
            None => return Err("the pattern ends early"),
            Some(('(', _)) => return self.group(),
            Some(('[', _)) => return self.set().map(Node::Unit),
            Some(('.', _)) => Member::Outside(Class::LineEnd),
            Some(('\\', _)) => match self.reference()? {
                Some(group) => return Ok(Node::Reference(group)),
                None => self.escape(|letter| letter.is_ascii_alphabetic())?,
            },
            Some((_, unit)) => Member::unit(unit),
        };
        Ok(Node::Unit(Set { members: vec![member], is_negated: false }))
    }

    fn enclosed(&mut self) -> Parsed<NodeId> {
        let body = with_stack(|| self.alternatives())?;
        if self.eat(")") { Ok(body) } else { Err("a group is never closed") }
    }

    fn group(&mut self) -> Parsed<Node> {
        if self.eat("?:") {
            return Ok(Node::Sequence(vec![self.enclosed()?]));
        }
        let name = self.eat("?").then(|| self.name().ok_or("`(?` begins no group")).transpose()?;
        if name.is_some() && self.names.contains(&name) {
            return Err("two groups have one name");
        }
        self.names.push(name);
        Ok(Node::Group(self.names.len() - 1, self.enclosed()?))
    }

    /// An identifier between `<` and `>`.
    fn name(&mut self) -> Option<String> {
        let mut units = self.eat("<").then(Vec::new)?;
        while !self.eat(">") {
            units.push(if self.eat(r"\u") { self.hexadecimal(4)? } else { self.take()? });
        }
        let name = String::from_utf16(&units).ok()?;
        let is_word = name.chars().all(|it| it.is_alphanumeric() || matches!(it, '_' | '$'));
        (is_word && name.starts_with(|it: char| !it.is_numeric())).then_some(name)
    }

    fn has_names(&self) -> bool {
        self.known.iter().any(Option::is_some)
    }

    /// After a backslash: the group that is meant, if any is.
    fn reference(&mut self) -> Parsed<Option<usize>> {
        if self.peek() == Some('k') && self.has_names() {
            let name = self.take().and_then(|_| self.name());
            let group =
                name.and_then(|name| self.known.iter().position(|it| it.as_ref() == Some(&name)));
            return group.ok_or("`\\k` names no group").map(Some);
        }
        Ok(self.attempt(|it| {
            let number = (it.peek() != Some('0')).then(|| it.decimal())??;
            (number <= it.known.len()).then(|| number - 1)
        }))
    }

    /// After a backslash. `is_control` says what may follow `\c`.
    fn escape(&mut self, is_control: fn(char) -> bool) -> Parsed<Member> {
        if let Some(unit) = self.octal() {
            return Ok(Member::unit(unit));
        }
        let before = self.rest;
        let unit = self.take().ok_or("the pattern ends in a backslash")?;
        Ok(Member::unit(match character(unit) {
            'd' => return Ok(Member::Class(Class::Digit)),
            'D' => return Ok(Member::Outside(Class::Digit)),
            'w' => return Ok(Member::Class(Class::Word)),
            'W' => return Ok(Member::Outside(Class::Word)),
            's' => return Ok(Member::Class(Class::Space)),
            'S' => return Ok(Member::Outside(Class::Space)),
            'k' if self.has_names() => return Err("`\\k` cannot stand in a set"),
            'b' => 0x08,
            't' => 0x09,
            'n' => 0x0a,
            'v' => 0x0b,
            'f' => 0x0c,
            'r' => 0x0d,
            'x' => self.hexadecimal(2).unwrap_or(unit),
            'u' => self.hexadecimal(4).unwrap_or(unit),
            'c' if self.peek().is_some_and(is_control) => self.take().unwrap_or_default() % 32,
            'c' => {
                self.rest = before;
                b'\\'.into()
            }
            _ => unit,
        }))
    }

    /// As many digits as fit in a byte, up to three.
    fn octal(&mut self) -> Option<u16> {
        let first = self.digit(8)?;
        let more = std::iter::from_fn(|| self.digit(8)).take(if first < 4 { 2 } else { 1 });
        Some(more.fold(first, |number, digit| 8 * number + digit))
    }

    fn set(&mut self) -> Parsed<Set> {
        let mut set = Set { members: Vec::new(), is_negated: self.eat("^") };
        while !self.eat("]") {
            let first = self.member()?;
            if self.attempt(|it| (it.eat("-") && it.peek() != Some(']')).then_some(())).is_none() {
                set.members.push(first);
                continue;
            }
            let last = self.member()?;
            match first.as_unit().zip(last.as_unit()) {
                Some((low, high)) if low > high => return Err("a range is out of order"),
                Some((low, high)) => set.members.push(Member::Range(low..=high)),
                None => set.members.extend([first, Member::unit(b'-'.into()), last]),
            }
        }
        Ok(set)
    }

    fn member(&mut self) -> Parsed<Member> {
        if self.eat("\\") {
            return self.escape(|letter| letter.is_ascii_alphanumeric() || letter == '_');
        }
        self.take().map(Member::unit).ok_or("a `[` is never closed")
    }
}
