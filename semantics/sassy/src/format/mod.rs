//! The formatter, in the style of real mods. It changes only white space, and none that decides
//! how the game's lexer cuts the text into tokens.

mod gap;

use lockstep_kernel::format::{Gap, Printer, Style};
use lockstep_kernel::syntax::{Parse, Role, SyntaxKind};
use lockstep_kernel::with_stack;
use rowan::{GreenNodeData, GreenTokenData, Language, NodeOrToken};

use crate::syntax::Kind;

const INDENT: u8 = 4;

/// A child of a node. Layout needs no positions, so it reads the green tree, which is faster.
type Part<'t> = NodeOrToken<&'t GreenNodeData, &'t GreenTokenData>;

pub(crate) fn layout(parse: &Parse, style: &Style) -> String {
    Printer::print::<Kind>(parse, style, INDENT, |printer| statements(printer, parse.tree.green()))
}

fn kind_of(raw: rowan::SyntaxKind) -> Kind {
    Kind::kind_from_raw(raw)
}

fn nodes(parent: &GreenNodeData) -> impl DoubleEndedIterator<Item = &GreenNodeData> {
    parent.children().filter_map(NodeOrToken::into_node)
}

fn code(parent: &GreenNodeData) -> impl DoubleEndedIterator<Item = Part<'_>> {
    parent.children().filter(|part| kind_of(part.kind()).role() == Role::Code)
}

/// Whether the author ended a line between a node's own parts.
fn is_broken(node: &GreenNodeData) -> bool {
    let mut tokens = node.children().filter_map(NodeOrToken::into_token);
    tokens.any(|it| kind_of(it.kind()) == Kind::Space && it.text().contains('\n'))
}

fn statements(printer: &mut Printer<'_>, block: &GreenNodeData) {
    for statement in nodes(block) {
        printer.gap(Gap::Paragraph);
        node(printer, statement, Kind::Block);
    }
}

fn node(printer: &mut Printer<'_>, node: &GreenNodeData, parent: Kind) {
    use Kind::*;
    with_stack(|| match kind_of(node.kind()) {
        Block => block(printer, node, parent),
        List | Dictionary | Arguments | Parameters if code(node).count() == 2 => {
            printer.empty_brackets();
        }
        List | Dictionary if is_broken(node) => items(printer, node, Gap::Line, Gap::Paragraph),
        Dictionary => items(printer, node, Gap::Break, Gap::Break),
        Arguments if hugs_last(node) => parts(printer, node),
        List | Arguments | Parameters => items(printer, node, Gap::SoftBreak, Gap::Break),
        // A chain of operations shares one indentation.
        Binary if parent == Binary => printer.group(|it| parts(it, node)),
        Binary | Conditional | Combination => printer.group(|it| it.indented(|it| parts(it, node))),
        _ => parts(printer, node),
    });
}

fn block(printer: &mut Printer<'_>, block: &GreenNodeData, parent: Kind) {
    let count = nodes(block).count();
    if count == 0 {
        return printer.empty_brackets();
    }
    let may_be_flat =
        matches!(parent, Kind::Closure | Kind::CaptureSelector) && count == 1 && !is_broken(block);
    let edge = if may_be_flat { Gap::Break } else { Gap::Line };
    printer.bracketed(edge, |printer| statements(printer, block));
}

fn items(printer: &mut Printer<'_>, list: &GreenNodeData, edge: Gap, between: Gap) {
    let mut inner = code(list);
    let _brackets = (inner.next(), inner.next_back());
    printer.bracketed(edge, |printer| {
        for part in inner {
            match part {
                NodeOrToken::Token(_comma) => printer.token(),
                NodeOrToken::Node(item) => {
                    printer.gap(between);
                    node(printer, item, Kind::List);
                }
            }
        }
    });
}

/// Whether the last argument alone has brackets of its own to break in.
fn hugs_last(arguments: &GreenNodeData) -> bool {
    let is_bracketed = |argument: &GreenNodeData| {
        let value = nodes(argument).next_back().map(|it| kind_of(it.kind()));
        matches!(value, Some(Kind::Closure | Kind::List | Kind::Dictionary))
    };
    let mut last_first = nodes(arguments).rev();
    last_first.next().is_some_and(is_bracketed) && !last_first.any(is_bracketed)
}

/// Prints a node's children in order, with the gaps that their kinds call for.
fn parts(printer: &mut Printer<'_>, parent: &GreenNodeData) {
    let (kind, mut before, mut is_touching) = (kind_of(parent.kind()), None, false);
    for part in parent.children() {
        if kind_of(part.kind()).role() != Role::Code {
            is_touching = false;
            continue;
        }
        match before.replace(kind_of(part.kind())) {
            Some(Kind::Colon) if is_touching && begins_with_word(part) => {}
            Some(before) => printer.gap(gap::between(kind, before, kind_of(part.kind()))),
            None => {}
        }
        match part {
            NodeOrToken::Node(child) => node(printer, child, kind),
            NodeOrToken::Token(_) => printer.token(),
        }
        is_touching = true;
    }
}

/// To the game's lexer, such a part and a colon that touches it are one token.
fn begins_with_word(part: Part<'_>) -> bool {
    let mut descent = std::iter::successors(Some(part), |it| it.into_node()?.children().next());
    let first = descent.find_map(NodeOrToken::into_token);
    first.is_some_and(|it| it.text().starts_with(|c: char| c.is_ascii_alphabetic() || c == '_'))
}
