//! What the formatter needs to know. White space is meaning in Rant, so no line may be broken, and
//! only the gaps that the language ignores are evened out.

mod text;

use lockstep_kernel::format::{Construct, Gap, Grammar, Position, Space};
use lockstep_kernel::syntax::{Outline, Parse, Token};
use lockstep_kernel::{TextRange, TextSize};
use rowan::Language;

use self::text::Texts;
use crate::syntax::Kind::{self, *};
use crate::syntax::LINE_ENDS;

pub(crate) struct Format<'t> {
    parse: &'t Parse,
    texts: Texts,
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
        Self { parse, texts: Texts::of(parse.tree.text()) }
    }

    /// Whether a change to the gap after a token could change the program. `sequence` is the one
    /// whose items the gap is between, if any.
    fn is_live(&self, before: Side<'_>, sequence: Option<&Outline<'_, Kind>>) -> bool {
        let is_text = |sequence| self.texts.is_text(sequence, before.token.range.end());
        match (before.token.kind, before.parent.kind) {
            (Hint | Sink, _) | (Caret, Path) => true,
            // The space after it prints even at the end of a sequence.
            (Minus, Sequence) => is_text(before.parent),
            _ => sequence.is_some_and(is_text),
        }
    }

    /// The text of a gap.
    fn text(&self, start: TextSize, end: TextSize) -> &'t str {
        &self.parse.tree.text()[TextRange::new(start, end)]
    }
}

/// Whether a gap has a comment or white space that may print. Any other begins or ends with a line end.
fn may_print(gap: &str) -> bool {
    gap.contains('#') || !(gap.is_empty() || gap.starts_with(LINE_ENDS) || gap.ends_with(LINE_ENDS))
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
        let text = self.text(gap.before.range.end(), gap.after.range.start());
        let before = || Side::of(gap.parent, gap.before.lasts());
        let is_between_items = gap.parent.kind == Sequence;
        let is_live = || self.is_live(before(), is_between_items.then_some(gap.parent));
        match text.bytes().any(|it| matches!(it, b'\r' | b'\n' | b'#')) {
            // Indentation after a line comment is white space that can print.
            true if may_print(text) && is_live() => Space::Verbatim,
            true => Space::Fragile,
            false if is_between_items => Space::Kept,
            false => wanted(before(), Side::of(gap.parent, gap.after.firsts()))
                .filter(|_| !is_live())
                .unwrap_or(Space::Kept),
        }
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
        let tree = &self.parse.tree;
        let gap =
            self.text(root.map(|it| it.range.end()).unwrap_or_default(), TextSize::of(tree.text()));
        // A line end would become a part of such a comment.
        let is_open =
            |last: Token<_>| match (Kind::kind_from_raw(last.kind), &tree.text()[last.range]) {
                (LineComment, comment) => comment == "#",
                (BlockComment, comment) => comment.len() < 4 || !comment.ends_with("##"),
                _ => false,
            };
        let is_live = |root| self.is_live(Side::of(root, root.lasts()), None);
        let stays = may_print(gap)
            && (root.is_some_and(is_live) || tree.tokens().last().is_some_and(is_open));
        if stays { Space::Verbatim } else { Space::None }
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
