//! The formatter: one statement a line, blocks indented, and long lists broken after their commas.
//!
//! A line may end only where the grammar continues it, so never before a closing bracket unless a
//! comma precedes it.

use lockstep_kernel::format::{Gap, Printer, Style};
use lockstep_kernel::syntax::{Parse, Role, SyntaxKind};
use lockstep_kernel::with_stack;

use crate::syntax::Parts;
use crate::syntax::{Kind, Node};

const INDENT: u8 = 4;

pub(crate) fn layout(parse: &Parse, style: &Style) -> String {
    Printer::print::<Kind>(parse, style, INDENT, |printer| statements(printer, &parse.root()))
}

fn statements(printer: &mut Printer<'_>, block: &Node) {
    for (position, statement) in block.children().enumerate() {
        let is_first_of_block = position == 0 && block.kind() == Kind::Block;
        printer.gap(if is_first_of_block { Gap::Line } else { Gap::Paragraph });
        node(printer, &statement);
    }
}

fn node(printer: &mut Printer<'_>, node: &Node) {
    with_stack(|| match node.kind() {
        Kind::Block => block(printer, node),
        Kind::List | Kind::Map => collection(printer, node),
        Kind::Arguments => printer.group(|printer| printer.indented(|it| parts(it, node))),
        Kind::Binary | Kind::Comparison if !continues_operation(node) => {
            printer.group(|printer| printer.indented(|it| parts(it, node)));
        }
        _ => parts(printer, node),
    });
}

fn block(printer: &mut Printer<'_>, block: &Node) {
    printer.indented(|printer| {
        statements(printer, block);
        printer.comments(if block.first_child().is_some() { Gap::Paragraph } else { Gap::Line });
    });
    let needs_blank_line = block.last_child().is_some_and(|last| line_ends_taken(&last) > 1);
    printer.gap(if needs_blank_line { Gap::Paragraph } else { Gap::Line });
}

fn collection(printer: &mut Printer<'_>, collection: &Node) {
    let Some(last) = collection.last_child() else { return printer.empty_brackets() };
    let commas = collection.code().filter(|word| word.kind() == Kind::Comma).count();
    let has_final_comma = commas == collection.children().count();
    printer.token();
    // An author who begins the items on a new line wants one a line.
    let (edge, between) = if printer.is_broken_ahead() {
        (Gap::Line, Gap::Line)
    } else {
        (Gap::SoftBreak, Gap::Break)
    };
    printer.group(|printer| {
        printer.indented(|printer| {
            printer.gap(edge);
            for item in collection.children() {
                printer.gap(between);
                node(printer, &item);
                if item != last || has_final_comma {
                    printer.token();
                }
            }
            printer.comments(Gap::Paragraph);
        });
        printer.gap(if has_final_comma { edge } else { Gap::Tight });
        printer.token();
    });
}

/// Prints a node's children in order, with the gaps that their kinds call for.
fn parts(printer: &mut Printer<'_>, parent: &Node) {
    let mut previous = None;
    for part in parent.children_with_tokens().filter(|part| part.kind().role() == Role::Code) {
        if let Some(before) = previous.replace(part.clone()) {
            let is_else_apart = part.kind() == Kind::Else
                && before.as_node().is_some_and(|it| line_ends_taken(it) > 0);
            match part.kind() {
                Kind::Block => {}
                _ if is_else_apart => printer.gap(Gap::Line),
                after => printer.gap(gap(parent.kind(), before.kind(), after)),
            }
        }
        match part.into_node() {
            Some(child) => node(printer, &child),
            None => printer.token(),
        }
    }
}

fn gap(parent: Kind, before: Kind, after: Kind) -> Gap {
    use Kind::*;
    match (parent, before, after) {
        (_, _, Comma | Colon | RightRound) | (Parameter, ..) => Gap::Tight,
        (Arguments, Comma, _) | (Binary, And | Or | Plus, _) => Gap::Break,
        (Arguments, LeftRound, _) => Gap::SoftBreak,
        (Prefix, Minus, _) | (Parameters, LeftRound, _) => Gap::Tight,
        (
            Member | Element | Index | Slice | Call | Reference | Parenthesised | FunctionHead,
            ..,
        ) => Gap::Tight,
        _ => Gap::Space,
    }
}

/// Whether an operation is the left operand of another, and so shares its line breaks.
fn continues_operation(operation: &Node) -> bool {
    let sign = |node: &Node| node.code().next().map(|word| word.kind());
    let parent = operation.parent().filter(|parent| parent.kind() == Kind::Binary);
    operation.prev_sibling().is_none()
        && parent.is_some_and(|parent| sign(&parent) == sign(operation))
}

/// How many line ends a statement needs after it: one for each one-line `if` without an `else`.
fn line_ends_taken(statement: &Node) -> usize {
    let nested = std::iter::successors(Some(statement.clone()), Node::last_child);
    let conditionals = nested.take_while(|node| node.kind() == Kind::IfLine);
    conditionals.filter(|node| node.children().count() == 2).count()
}
