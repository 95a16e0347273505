//! A syntax tree as the parser writes it down. Rowan's form is built only for those who ask.

use std::sync::OnceLock;

use rowan::{GreenNode, GreenNodeBuilder, SyntaxKind, TextRange, TextSize};

use super::Token;

/// A tree, written in postfix order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// The text from the end of the token before.
    Token { kind: SyntaxKind, end: TextSize },
    /// A node of everything from the event at `first` on.
    Node { kind: SyntaxKind, first: u32 },
}

/// A tree that holds every byte of a text.
#[derive(Clone, Debug)]
pub struct Tree {
    text: Box<str>,
    /// The last is the root.
    events: Vec<Event>,
    green: OnceLock<GreenNode>,
}

impl Tree {
    pub(super) fn new(text: &str, events: Vec<Event>) -> Self {
        Self { text: text.into(), events, green: OnceLock::new() }
    }

    /// The text that was parsed.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn events(&self) -> &[Event] {
        &self.events
    }

    /// Every token, in order.
    pub fn tokens(&self) -> impl Iterator<Item = Token<SyntaxKind>> {
        let mut start = TextSize::default();
        self.events.iter().filter_map(move |event| {
            let Event::Token { kind, end } = *event else { return None };
            Some(Token { kind, range: TextRange::new(std::mem::replace(&mut start, end), end) })
        })
    }

    /// The root, as rowan has it.
    pub fn green(&self) -> &GreenNode {
        self.green.get_or_init(|| {
            let (mut builder, mut start) = (GreenNodeBuilder::new(), TextSize::default());
            let mut checkpoints = Vec::with_capacity(self.events.len());
            for event in &self.events {
                checkpoints.push(builder.checkpoint());
                match *event {
                    Event::Token { kind, end } => {
                        builder.token(kind, &self.text[TextRange::new(start, end)]);
                        start = end;
                    }
                    Event::Node { kind, first } => {
                        builder.start_node_at(checkpoints[first as usize], kind);
                        builder.finish_node();
                    }
                }
            }
            builder.finish()
        })
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text && self.events == other.events
    }
}

impl Eq for Tree {}
