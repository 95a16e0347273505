//! Terms in the book's notation, cut short.

use std::fmt::Write;

use crate::code::Code;
use crate::sort::Head;
use crate::term::Term;

/// Writes terms, and remembers the addresses that it has written.
pub(super) struct Writer<'p> {
    code: &'p Code,
    pub(super) addresses: Vec<usize>,
}

impl<'p> Writer<'p> {
    pub(super) fn new(code: &'p Code) -> Self {
        Self { code, addresses: Vec::new() }
    }

    /// A term in about `width` characters. What comes first in a list matters most, so that is
    /// shown in depth and the rest is left out.
    pub(super) fn show(&mut self, term: &Term, width: usize) -> String {
        const LEAST: usize = 12;
        let (Term::List(list), mut shown) = (term, Vec::new()) else {
            return self.evenly(term, width);
        };
        let mut room = width;
        for item in list.iter() {
            if room < LEAST && !shown.is_empty() {
                shown.push("…".to_owned());
                break;
            }
            let item = self.evenly(item, room);
            room = room.saturating_sub(item.chars().count() + ", ".len());
            shown.push(item);
        }
        if shown.is_empty() { "ε".to_owned() } else { format!("[{}]", shown.join(", ")) }
    }

    /// A term as deep as fits, so that its top is never lost.
    fn evenly(&mut self, term: &Term, width: usize) -> String {
        const DEEPEST: usize = 8;
        let mut best = Draft::of(self.code, term, 1, width);
        for depth in 2..=DEEPEST {
            let deeper = Draft::of(self.code, term, depth, width);
            if deeper.is_full() || !best.is_cut {
                break;
            }
            best = deeper;
        }
        for address in best.addresses {
            if !self.addresses.contains(&address) {
                self.addresses.push(address);
            }
        }
        best.text
    }
}

struct Draft<'p> {
    code: &'p Code,
    width: usize,
    text: String,
    addresses: Vec<usize>,
    /// Whether anything is left out for being too deep.
    is_cut: bool,
}

impl<'p> Draft<'p> {
    fn of(code: &'p Code, term: &Term, depth: usize, width: usize) -> Self {
        let mut draft =
            Self { code, width, text: String::new(), addresses: Vec::new(), is_cut: false };
        draft.term(term, depth);
        draft
    }

    fn is_full(&self) -> bool {
        self.text.chars().count() > self.width
    }

    fn term(&mut self, term: &Term, depth: usize) {
        let name = &self.code.constructors[term.head().index()].name;
        // Writing to a string cannot fail.
        let _ = match term {
            Term::Bool(it) => write!(self.text, "{it}"),
            Term::Int(it) => write!(self.text, "{it}"),
            Term::Real(it) => write!(self.text, "{it:?}"),
            Term::Address(it) => {
                self.addresses.push(*it);
                write!(self.text, "#{it}")
            }
            Term::Text(text) => {
                let start = text.part(0..text.len().min(self.width / 2));
                let more = if start.len() < text.len() { "…" } else { "" };
                write!(self.text, "{:?}{more}", start.to_string())
            }
            Term::Atom(_) => write!(self.text, "{name}"),
            Term::List(list) if list.is_empty() => write!(self.text, "ε"),
            Term::List(list) => {
                return self.parts(["[", "]"], list.iter().map(|it| (None, it)), depth);
            }
            Term::Map(map) => {
                let entries = map.entries().into_iter().map(|(key, it)| (Some(key), it));
                return self.parts(["{", "}"], entries, depth);
            }
            Term::Node(node) => {
                self.text.push_str(if node.label.head == Head::COMPOUND { "" } else { name });
                return self.parts(["(", ")"], node.arguments.iter().map(|it| (None, it)), depth);
            }
        };
    }

    fn parts<'t>(
        &mut self,
        [open, close]: [&str; 2],
        parts: impl Iterator<Item = (Option<&'t Term>, &'t Term)>,
        depth: usize,
    ) {
        self.text.push_str(open);
        for (index, (key, part)) in parts.enumerate() {
            self.text.push_str(if index == 0 { "" } else { ", " });
            if depth == 0 || self.is_full() {
                self.is_cut = true;
                self.text.push('…');
                break;
            }
            if let Some(key) = key {
                self.term(key, depth - 1);
                self.text.push_str(" ↦ ");
            }
            self.term(part, depth - 1);
        }
        self.text.push_str(close);
    }
}
