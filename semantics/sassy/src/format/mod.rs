//! The formatter, in the style of real mods. It changes only white space, and none that decides
//! how the game's lexer cuts the text into tokens.

mod gap;

use lockstep_kernel::format::{Gap, Printer, Style};
use lockstep_kernel::syntax::{Outline, Parse, Role, SyntaxKind};
use lockstep_kernel::with_stack;

use crate::syntax::Kind;

const INDENT: u8 = 4;

type Part<'t> = Outline<'t, Kind>;

pub(crate) fn layout(parse: &Parse, style: &Style) -> String {
    Printer::print::<Kind>(parse, style, INDENT, |printer| {
        Outline::read(&parse.tree, |root| statements(printer, root));
    })
}

fn nodes<'t>(parent: &Part<'t>) -> impl DoubleEndedIterator<Item = &'t Part<'t>> {
    parent.children().filter(|part| part.is_node())
}

fn code<'t>(parent: &Part<'t>) -> impl DoubleEndedIterator<Item = &'t Part<'t>> {
    parent.children().filter(|part| part.kind.role() == Role::Code)
}

/// Whether the author ended a line between a node's own parts.
fn is_broken(node: &Part<'_>) -> bool {
    let spaces = node.children().filter(|part| part.kind == Kind::Space);
    spaces.filter_map(Part::token_text).any(|text| text.contains('\n'))
}

fn statements(printer: &mut Printer<'_>, block: &Part<'_>) {
    for statement in nodes(block) {
        printer.gap(Gap::Paragraph);
        node(printer, statement, Kind::Block);
    }
}

fn node(printer: &mut Printer<'_>, node: &Part<'_>, parent: Kind) {
    use Kind::*;
    with_stack(|| match node.kind {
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

fn block(printer: &mut Printer<'_>, block: &Part<'_>, parent: Kind) {
    let count = nodes(block).count();
    if count == 0 {
        return printer.empty_brackets();
    }
    let may_be_flat =
        matches!(parent, Kind::Closure | Kind::CaptureSelector) && count == 1 && !is_broken(block);
    let edge = if may_be_flat { Gap::Break } else { Gap::Line };
    printer.bracketed(edge, |printer| statements(printer, block));
}

fn items(printer: &mut Printer<'_>, list: &Part<'_>, edge: Gap, between: Gap) {
    let mut inner = code(list);
    let _brackets = (inner.next(), inner.next_back());
    printer.bracketed(edge, |printer| {
        for part in inner {
            if part.is_node() {
                printer.gap(between);
                node(printer, part, Kind::List);
            } else {
                printer.token();
            }
        }
    });
}

/// Whether the last argument alone has brackets of its own to break in.
fn hugs_last(arguments: &Part<'_>) -> bool {
    let is_bracketed = |argument: &Part<'_>| {
        let value = nodes(argument).next_back().map(|it| it.kind);
        matches!(value, Some(Kind::Closure | Kind::List | Kind::Dictionary))
    };
    let mut last_first = nodes(arguments).rev();
    last_first.next().is_some_and(is_bracketed) && !last_first.any(is_bracketed)
}

/// Prints a node's children in order, with the gaps that their kinds call for.
fn parts(printer: &mut Printer<'_>, parent: &Part<'_>) {
    let (kind, mut before, mut is_touching) = (parent.kind, None, false);
    for part in parent.children() {
        if part.kind.role() != Role::Code {
            is_touching = false;
            continue;
        }
        match before.replace(part.kind) {
            Some(Kind::Colon) if is_touching && begins_with_word(part) => {}
            Some(before) => printer.gap(gap::between(kind, before, part.kind)),
            None => {}
        }
        if part.is_node() {
            node(printer, part, kind);
        } else {
            printer.token();
        }
        is_touching = true;
    }
}

/// To the game's lexer, such a part and a colon that touches it are one token.
fn begins_with_word(part: &Part<'_>) -> bool {
    let mut descent = std::iter::successors(Some(part), |it| it.children().next());
    let first = descent.find_map(Part::token_text);
    first.is_some_and(|it| it.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_'))
}
