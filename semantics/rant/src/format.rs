//! What the formatter needs to know. White space is meaning in Rant, so no line may be broken, and
//! only the gaps that the language ignores are evened out.

use std::cell::OnceCell;

use lockstep_kernel::format::{Construct, Gap, Grammar, Position, Space};
use lockstep_kernel::syntax::{Outline, Parse, SyntaxKind};
use lockstep_kernel::{TextRange, TextSize};
use rowan::Language;
use rustc_hash::FxHashSet;

use crate::resolve::lower;
use crate::syntax::Kind::{self, *};

pub(crate) struct Format<'t> {
    parse: &'t Parse,
    /// The white space that may print, and the comments.
    trivia: Vec<TextRange>,
    /// Where the gaps in text begin. It takes resolution to tell, and few gaps need it.
    live_gaps: OnceCell<FxHashSet<TextSize>>,
}

/// A token at one side of a gap.
#[derive(Clone, Copy)]
struct Side<'t> {
    token: &'t Outline<'t, Kind>,
    parent: &'t Outline<'t, Kind>,
}

impl<'t> Side<'t> {
    /// The token at the end of a descent from a child of `parent`.
    fn of(
        parent: &'t Outline<'t, Kind>,
        descent: impl Iterator<Item = &'t Outline<'t, Kind>>,
    ) -> Self {
        descent.fold(Self { token: parent, parent }, |it, token| Self { token, parent: it.token })
    }

    /// Its kind, unless it is an item of a sequence.
    fn punctuation(self) -> Option<Kind> {
        Some(self.token.kind).filter(|_| self.parent.kind != Sequence)
    }

    fn closes(self) -> bool {
        matches!(self.token.kind, RightCurly | RightSquare | RightRound)
            || (self.token.kind == RightAngle && self.parent.kind == Accessor)
    }
}

impl<'t> Format<'t> {
    pub(crate) fn new(parse: &'t Parse) -> Self {
        let counts = |kind: Kind| kind == Kind::Space || kind.role().is_comment();
        let tokens = parse.tree.tokens().filter(|it| counts(Kind::kind_from_raw(it.kind)));
        Self { parse, trivia: tokens.map(|it| it.range).collect(), live_gaps: OnceCell::new() }
    }

    /// Whether a change to the gap after a token could change the program.
    fn is_live(&self, before: Side<'_>, precedes_item: bool) -> bool {
        let live_gaps = || {
            let found = || lower("", &self.parse.root()).symbols.live_gaps.into_iter().collect();
            self.live_gaps.get_or_init(found)
        };
        match before.token.kind {
            Hint | Sink => true,
            Caret if before.parent.kind == Path => true,
            kind => {
                (kind == Minus || precedes_item) && live_gaps().contains(&before.token.range.end())
            }
        }
    }

    /// Whether a gap has a comment, or white space that may print.
    fn has_trivia(&self, gap: TextRange) -> bool {
        let next = self.trivia.partition_point(|it| it.start() < gap.start());
        self.trivia.get(next).is_some_and(|it| it.start() < gap.end())
    }
}

impl Grammar for Format<'_> {
    type Kind = Kind;

    const INDENT: u8 = 2;

    fn construct(&self, node: &Outline<'_, Kind>) -> Construct {
        match node.kind {
            Block | Parentheses | List | Map | Accessor | Key | Function | Lambda | Body
            | Chain => Construct::Block,
            _ => Construct::Transparent,
        }
    }

    fn space(&self, gap: Gap<'_, Kind>) -> Space {
        let range = TextRange::new(gap.before.range.end(), gap.after.range.start());
        let (before, after) =
            (Side::of(gap.parent, gap.before.lasts()), Side::of(gap.parent, gap.after.firsts()));
        let is_between_items = gap.parent.kind == Sequence;
        let is_live = || self.is_live(before, is_between_items);
        if self.parse.tree.text()[range].contains(['\r', '\n', '#']) {
            // Indentation after a line comment is white space that can print.
            return if self.has_trivia(range) && is_live() {
                Space::Verbatim
            } else {
                Space::Fragile
            };
        }
        let wanted = if is_between_items { None } else { wanted(before, after) };
        wanted.filter(|_| !is_live()).unwrap_or(Space::Kept)
    }

    fn position(&self, gap: Gap<'_, Kind>) -> Position {
        match gap.kinds() {
            (Function | Lambda, RightSquare | Text, _) | (_, At, _) => Position::Level,
            _ if (Side { token: gap.after, parent: gap.parent }).closes() => Position::Closer,
            _ => Position::Statement,
        }
    }

    fn may_break(&self, _: Gap<'_, Kind>) -> bool {
        false
    }

    fn last_space(&self, root: Option<&Outline<'_, Kind>>) -> Space {
        let text = self.parse.tree.text();
        let last = self.parse.tree.tokens().last();
        let is_open =
            last.is_some_and(|it| match (Kind::kind_from_raw(it.kind), &text[it.range]) {
                (LineComment, comment) => comment == "#",
                (BlockComment, comment) => comment.len() < 4 || !comment.ends_with("##"),
                _ => false,
            });
        let is_live = root.is_some_and(|root| {
            self.has_trivia(TextRange::new(root.range.end(), TextSize::of(text)))
                && self.is_live(Side::of(root, root.lasts()), false)
        });
        if is_open || is_live { Space::Verbatim } else { Space::None }
    }

    /// A bare `#` takes the next line into its comment.
    fn trim<'c>(&self, comment: &'c str) -> &'c str {
        Some(comment.trim_end()).filter(|it| it.len() > 1).unwrap_or(comment)
    }
}

/// What belongs between two tokens on one line, if the author's choice is not to be kept.
fn wanted(before: Side<'_>, after: Side<'_>) -> Option<Space> {
    let has_default = || after.parent.kind == Parameter && after.parent.child(Sequence).is_some();
    Some(match (before.punctuation(), after.punctuation()) {
        (Some(Equals | Update | Pipe), _) | (_, Some(Equals | Update | Pipe | ElseIf | Else)) => {
            Space::One
        }
        // Closing these gaps could make one token of two.
        (Some(Star | DoubleStar | Label | Bar), _) | (_, Some(Bar)) => return None,
        _ if before.token.kind == Bar || before.token.text().starts_with('\\') => return None,
        (Some(LeftRound), Some(Colon | DoubleColon)) => Space::None,
        (_, Some(Colon)) if before.token.kind != Colon => Space::None,
        (_, Some(RightAngle)) if after.parent.kind == Chain => Space::One,
        (_, Some(Semicolon | RightSquare | RightRound | RightAngle)) => Space::None,
        (Some(Colon | DoubleColon | Semicolon | If | ElseIf | RightAngle), _)
            if !before.closes() =>
        {
            Space::One
        }
        (_, Some(Question)) if after.parent.kind == Getter || has_default() => Space::One,
        (Some(Question), _) if before.parent.kind != Lambda => Space::One,
        (Some(LeftSquare | LeftAngle), _) => Space::None,
        (Some(LeftCurly), Some(RightCurly)) if after.parent.kind == Body => Space::None,
        (Some(LeftCurly), _) if before.parent.kind == Body => Space::One,
        _ if after.parent.kind == Body => Space::One,
        _ => return None,
    })
}
