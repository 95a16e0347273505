//! The formatter. White space is meaning in Rant, so it keeps every line break where it is and never
//! fills a line. It indents, and evens out the gaps that the language ignores.

use lockstep_kernel::TextSize;
use lockstep_kernel::format::{Indentation, Style};
use lockstep_kernel::syntax::{Parse, Role, SyntaxKind};
use rustc_hash::FxHashSet;

use crate::resolve::lower;
use crate::syntax::Parts;
use crate::syntax::{Kind, Node, Token};

const INDENT: u8 = 2;

pub(crate) fn layout(parse: &Parse, style: &Style) -> String {
    let (root, text) = (parse.root::<Kind>(), parse.tree.text());
    let mut layout = Layout {
        text: String::with_capacity(text.len()),
        line_end: if text.split('\n').next().is_some_and(|it| it.ends_with('\r')) {
            "\r\n"
        } else {
            "\n"
        },
        level: match style.indentation {
            Indentation::Spaces => " ".repeat(style.indent.unwrap_or(INDENT).into()),
            Indentation::Tabs => "\t".to_owned(),
        },
        live_gaps: lower("", &root).symbols.live_gaps.into_iter().collect(),
        open: Vec::new(),
        indent: 0,
    };
    let (mut previous, mut gap) = (None, Vec::new());
    for token in root.descendants_with_tokens().filter_map(|element| element.into_token()) {
        if token.kind().role() == Role::Code {
            layout.gap(previous.as_ref(), &std::mem::take(&mut gap), Some(&token));
            layout.token(&token);
            previous = Some(token);
        } else {
            gap.push(token);
        }
    }
    layout.gap(previous.as_ref(), &gap, None);
    layout.text
}

struct Layout {
    text: String,
    line_end: &'static str,
    level: String,
    live_gaps: FxHashSet<TextSize>,
    /// For each open bracket, the indentation of its line.
    open: Vec<usize>,
    /// The indentation of the current line.
    indent: usize,
}

fn parent(token: &Token) -> Option<Kind> {
    token.parent().as_ref().map(Node::kind)
}

fn opens(token: &Token) -> bool {
    matches!(token.kind(), Kind::LeftCurly | Kind::LeftSquare | Kind::LeftRound | Kind::LeftAngle)
}

fn closes(token: &Token) -> bool {
    matches!(token.kind(), Kind::RightCurly | Kind::RightSquare | Kind::RightRound)
        || (token.kind() == Kind::RightAngle && parent(token) == Some(Kind::Accessor))
}

fn has_default(question: &Token) -> bool {
    let parameter = question.parent().filter(|it| it.kind() == Kind::Parameter);
    let default = parameter.and_then(|it| it.child(Kind::Sequence));
    default.is_some_and(|it| it.elements().next().is_some())
}

impl Layout {
    fn token(&mut self, token: &Token) {
        if opens(token) {
            self.open.push(self.indent);
        } else if closes(token) {
            self.open.pop();
        }
        self.text += token.text();
    }

    fn gap(&mut self, before: Option<&Token>, gap: &[Token], after: Option<&Token>) {
        let written: String = gap.iter().map(Token::text).collect();
        let has_comment = gap.iter().any(|token| token.kind().role().is_comment());
        let has_space = gap.iter().any(|token| token.kind() == Kind::Space);
        let is_live = before.is_some_and(|before| self.is_live(before, after));
        let wanted = before.zip(after).and_then(|(before, after)| wanted(before, after));
        // Indentation after a line comment is white space that can print.
        if is_live && (has_space || has_comment) {
            self.text += &written;
        } else if has_comment || written.contains(['\r', '\n']) || after.is_none() {
            self.lines(gap, after);
        } else if before.is_some() {
            self.text += wanted.filter(|_| !is_live).unwrap_or(&written);
        }
    }

    /// Whether a space in the gap between two tokens could change the program.
    fn is_live(&self, before: &Token, after: Option<&Token>) -> bool {
        let begins_item = |token: &Token| {
            let start = token.text_range().start();
            let mut around = token.parent_ancestors();
            around
                .find(|node| node.text_range().start() < start)
                .is_some_and(|it| it.kind() == Kind::Sequence)
        };
        match before.kind() {
            Kind::Hint | Kind::Sink => true,
            Kind::Caret if parent(before) == Some(Kind::Path) => true,
            kind => {
                self.live_gaps.contains(&before.text_range().end())
                    && (kind == Kind::Minus || after.is_some_and(begins_item))
            }
        }
    }

    /// Writes a gap that has line breaks or comments, and in which no white space prints.
    fn lines(&mut self, gap: &[Token], after: Option<&Token>) {
        let inner = self.open.last().map_or(0, |outer| outer + 1);
        let (mut breaks, mut is_closed) = (0, true);
        for token in gap {
            if token.kind().role() == Role::Space {
                breaks +=
                    token.text().matches('\n').count().max(token.text().matches('\r').count());
                continue;
            }
            self.separate(std::mem::take(&mut breaks), inner);
            let comment = token.text();
            // A bare `#` takes the next line into its comment, and an unclosed `##` all the rest.
            is_closed = match token.kind() {
                Kind::LineComment => comment.len() > 1,
                _ => comment.len() > 3 && comment.ends_with("##"),
            };
            self.text +=
                Some(comment.trim_end()).filter(|it| is_closed && it.len() > 1).unwrap_or(comment);
        }
        match after {
            Some(after) => self.separate(breaks, inner - usize::from(closes(after) && inner > 0)),
            None if is_closed && !self.text.is_empty() => self.text += self.line_end,
            None => {}
        }
    }

    /// Up to one blank line, or else a space.
    fn separate(&mut self, breaks: usize, indent: usize) {
        if self.text.is_empty() {
            return;
        }
        if breaks == 0 {
            return self.text.push(' ');
        }
        self.text += &(self.line_end.repeat(breaks.min(2)) + &self.level.repeat(indent));
        self.indent = indent;
    }
}

/// What belongs between two tokens on one line, if the author's choice is not to be kept.
fn wanted(before: &Token, after: &Token) -> Option<&'static str> {
    use Kind::*;
    let punctuation =
        |token: &Token| Some(token.kind()).filter(|_| parent(token) != Some(Sequence));
    Some(match (punctuation(before), punctuation(after)) {
        (Some(Equals | Update | Pipe), _) | (_, Some(Equals | Update | Pipe | ElseIf | Else)) => {
            " "
        }
        // Closing these gaps could make one token of two.
        (Some(Star | DoubleStar | Label | Bar), _) | (_, Some(Bar)) => return None,
        _ if before.kind() == Bar || before.text().starts_with('\\') => return None,
        (Some(LeftRound), Some(Colon | DoubleColon)) => "",
        (_, Some(Colon)) if before.kind() != Colon => "",
        (_, Some(RightAngle)) if parent(after) == Some(Chain) => " ",
        (_, Some(Semicolon | RightSquare | RightRound | RightAngle)) => "",
        (Some(Colon | DoubleColon | Semicolon | If | ElseIf | RightAngle), _)
            if !closes(before) =>
        {
            " "
        }
        (_, Some(Question)) if parent(after) == Some(Getter) => " ",
        (_, Some(Question)) if has_default(after) => " ",
        (Some(Question), _) if parent(before) != Some(Lambda) => " ",
        (Some(LeftSquare | LeftAngle), _) => "",
        _ if parent(after) == Some(Body) || parent(before) == Some(Body) && opens(before) => {
            if opens(before) && closes(after) {
                ""
            } else {
                " "
            }
        }
        _ => return None,
    })
}
