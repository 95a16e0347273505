//! The formatter. A line end means something in Wren, so one is added only where the grammar
//! skips it, and a block keeps its sort: one expression on a line, or lines of statements.

mod expression;

use lockstep_kernel::format::{Gap, Printer, Style};
use lockstep_kernel::syntax::Parse;
use lockstep_kernel::with_stack;

use crate::syntax::{Kind, Node, Parts};

const INDENT: u8 = 2;

type Element = rowan::SyntaxElement<Kind>;

pub(crate) fn layout(parse: &Parse, style: &Style) -> String {
    Printer::print::<Kind>(parse, style, INDENT, |p| lines(p, parse.root().children()))
}

/// Whether the width of a line may break it. Inside a string it may not.
#[derive(Clone, Copy, PartialEq)]
enum Room {
    Free,
    OneLine,
}

fn lines(p: &mut Printer<'_>, statements: impl Iterator<Item = Node>) {
    for statement in statements {
        p.gap(Gap::Paragraph);
        node(p, &statement, Room::Free);
    }
}

fn element(p: &mut Printer<'_>, part: &Element, room: Room) {
    match part {
        Element::Node(inner) => node(p, inner, room),
        Element::Token(_) => p.token(),
    }
}

fn node(p: &mut Printer<'_>, it: &Node, room: Room) {
    let parts: Vec<_> = it.elements().collect();
    with_stack(|| match it.kind() {
        Kind::Block | Kind::ClassDefinition => braced(p, it, &parts),
        Kind::Arguments | Kind::List | Kind::Map => expression::bracketed(p, it, &parts, room),
        Kind::Infix | Kind::Conditional => expression::operators(p, it, &parts, room),
        Kind::Send => expression::send(p, it, &parts, room),
        Kind::Assignment => expression::assignment(p, it, &parts, room),
        Kind::Interpolation => in_line(p, it.kind(), &parts, Room::OneLine),
        Kind::Parameters | Kind::ImportStatement | Kind::Attribute => {
            p.gap(Gap::Tight);
            p.indented(|p| in_line(p, it.kind(), &parts, room));
        }
        kind => in_line(p, kind, &parts, room),
    });
}

/// Prints parts one after another. A line that is too long breaks after a comma.
fn in_line(p: &mut Printer<'_>, parent: Kind, parts: &[Element], room: Room) {
    let mut previous = None;
    for part in parts {
        match previous.replace(part.kind()) {
            None => {}
            Some(Kind::Comma) if room == Room::Free && part.kind() != Kind::CloseParen => {
                p.group(|p| {
                    p.gap(Gap::Break);
                    element(p, part, room);
                });
                continue;
            }
            Some(before) => p.gap(gap(parent, before, part.kind())),
        }
        element(p, part, room);
    }
}

fn gap(parent: Kind, before: Kind, after: Kind) -> Gap {
    use Kind::*;
    match (parent, before, after) {
        (_, Attribute, _) => Gap::Line,
        (_, _, Comma | Colon | CloseParen | CloseBracket | Arguments | Dot) => Gap::Tight,
        (_, OpenParen | OpenBracket | Dot, _) => Gap::Tight,
        (_, Comma | Foreign | Static | Construct, _) | (_, _, Block | ExpressionBlock) => {
            Gap::Space
        }
        (Method | Parameters | Attribute | Interpolation | Prefix, _, _) => Gap::Tight,
        _ => Gap::Space,
    }
}

/// A class or a block: a head, and lines between braces.
fn braced(p: &mut Printer<'_>, it: &Node, parts: &[Element]) {
    let opening = parts.iter().position(|part| part.kind() == Kind::OpenBrace).unwrap_or_default();
    let has_parameters = it.child(Kind::Parameters).is_some();
    let (head, rest) = parts.split_at(opening + 1 + usize::from(has_parameters));
    in_line(p, it.kind(), head, Room::Free);
    let is_empty = rest.len() == 1;
    p.indented(|p| {
        if !is_empty {
            p.gap(Gap::Line);
        }
        lines(p, rest.iter().filter_map(|part| part.as_node().cloned()));
        p.comments(if is_empty { Gap::Line } else { Gap::Paragraph });
    });
    p.gap(match (is_empty, has_parameters) {
        (false, _) => Gap::Line,
        (true, true) => Gap::Space,
        (true, false) => Gap::Tight,
    });
    p.token();
}
