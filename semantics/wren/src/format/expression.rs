//! The expressions that can be broken over lines.

use lockstep_kernel::format::{Gap, Printer};

use super::{Element, Room, element, in_line};
use crate::syntax::{Kind, Node};

/// Whether it holds a block of statements, which takes lines however much room there is.
fn has_statements(node: &Node) -> bool {
    let is_statement = |child: Node| child.kind() != Kind::Parameters;
    node.descendants().any(|it| it.kind() == Kind::Block && it.children().any(is_statement))
}

/// Whether the author ended a line among the node's own tokens, before one of this kind.
fn is_broken_before(node: &Node, stop: impl Fn(&Element) -> bool) -> bool {
    let mut start = node.children_with_tokens().take_while(|part| !stop(part));
    start.any(|part| part.kind() == Kind::Newline)
}

/// Arguments, a list or a map: all on one line, or each element on its own. A list or a map that
/// the author broke after its bracket stays broken.
pub(super) fn bracketed(p: &mut Printer<'_>, it: &Node, parts: &[Element], room: Room) {
    let [_, inside @ .., _] = parts else { return };
    let is_arguments = it.kind() == Kind::Arguments;
    let hugs = match inside {
        [] => return p.empty_brackets(),
        _ if room == Room::OneLine => true,
        [only] if is_arguments && matches!(only.kind(), Kind::List | Kind::Map) => true,
        _ => is_arguments && has_statements(it),
    };
    if hugs {
        for (index, part) in parts.iter().enumerate() {
            let follows_comma = index > 0 && parts[index - 1].kind() == Kind::Comma;
            p.gap(if follows_comma && part.as_node().is_some() { Gap::Space } else { Gap::Tight });
            element(p, part, room);
        }
        return;
    }
    let stays_broken = !is_arguments && is_broken_before(it, |part| part.as_node().is_some());
    let is_numbers = !is_arguments && it.children().all(|child| is_number(&child));
    p.token();
    p.group(|p| {
        p.indented(|p| {
            p.gap(if stays_broken { Gap::Line } else { Gap::SoftBreak });
            if is_numbers {
                in_line(p, it.kind(), inside, room)
            } else {
                one_each(p, inside)
            }
            p.comments(Gap::Paragraph);
        });
        // The same gap however the group came to break, or a second pass could move a comment.
        p.gap(Gap::SoftBreak);
        p.token();
    });
}

fn one_each(p: &mut Printer<'_>, elements_and_commas: &[Element]) {
    for part in elements_and_commas {
        p.gap(if part.kind() == Kind::Comma { Gap::Tight } else { Gap::Break });
        element(p, part, Room::Free);
    }
}

fn is_number(node: &Node) -> bool {
    matches!(node.kind(), Kind::Literal | Kind::Prefix)
        && node.last_token().is_some_and(|token| token.kind() == Kind::Number)
}

/// Operands with operators between. A line that is too long breaks after an operator.
pub(super) fn operators(p: &mut Printer<'_>, it: &Node, parts: &[Element], room: Room) {
    let [first, rest @ ..] = parts else { return };
    let is_range =
        rest.first().is_some_and(|it| matches!(it.kind(), Kind::DotDot | Kind::DotDotDot));
    let is_simple = |part: &Element| part.kind() != Kind::Infix;
    let space = if is_range && parts.iter().all(is_simple) { Gap::Tight } else { Gap::Space };
    let may_break =
        room == Room::Free && !is_range && !it.children().skip(1).any(|it| has_statements(&it));
    element(p, first, room);
    let operands = |p: &mut Printer<'_>| {
        for part in rest {
            p.gap(if may_break && part.as_node().is_some() { Gap::Break } else { space });
            element(p, part, room);
        }
    };
    if may_break { p.group(|p| p.indented(operands)) } else { operands(p) }
}

/// A `.` that the author put at the start of a line stays there.
pub(super) fn send(p: &mut Printer<'_>, it: &Node, parts: &[Element], room: Room) {
    match parts {
        [receiver, rest @ ..] if is_broken_before(it, |part| part.kind() == Kind::Dot) => {
            element(p, receiver, room);
            p.indented(|p| {
                // Only one line end may stand here, and after a comment `Gap::Line` would add one.
                p.gap(Gap::Paragraph);
                in_line(p, Kind::Send, rest, room);
            });
        }
        _ => in_line(p, Kind::Send, parts, room),
    }
}

/// A line end after `name =` stays: it is an error if the name is a variable, and not if it is a
/// setter.
pub(super) fn assignment(p: &mut Printer<'_>, it: &Node, parts: &[Element], room: Room) {
    match parts {
        [name, _, value] if name.kind() == Kind::Variable && is_broken_before(it, |_| false) => {
            in_line(p, Kind::Assignment, &parts[..2], room);
            p.indented(|p| {
                p.gap(Gap::Line);
                element(p, value, room);
            });
        }
        _ => in_line(p, Kind::Assignment, parts, room),
    }
}
