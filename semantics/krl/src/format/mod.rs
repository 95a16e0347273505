//! The formatter: one declaration a line, two spaces a level, and brackets, chains of calls and
//! conditionals broken when they do not fit.

use lockstep_kernel::format::{Gap, Printer, Style};
use lockstep_kernel::syntax::{Parse, Role, SyntaxKind};
use lockstep_kernel::with_stack;

use crate::syntax::Parts;
use crate::syntax::{self, Kind, Node};

const INDENT: u8 = 2;

pub(crate) fn layout(parse: &Parse, style: &Style) -> String {
    Printer::print::<Kind>(parse, style, INDENT, |printer| lines(printer, &parse.root()))
}

fn lines(printer: &mut Printer<'_>, parent: &Node) {
    for child in parent.children() {
        printer.gap(Gap::Paragraph);
        node(printer, &child);
    }
}

fn node(printer: &mut Printer<'_>, node: &Node) {
    use Kind::*;
    with_stack(|| match node.kind() {
        Block => block(printer, node),
        Array | Map | Arguments | Parameters => list(printer, node),
        Call if calls_in_chain(node) > 2 => hanging(printer, node, chain),
        Conditional | Infix | EventOperation if !continues_parent(node) => {
            hanging(printer, node, parts)
        }
        MetaProperty if !syntax::has_keyword(node, "description") => hanging(printer, node, parts),
        Event | Command if node.children().count() > 1 => hanging(printer, node, parts),
        _ => parts(printer, node),
    });
}

/// On one line if it fits, else with its later lines indented.
fn hanging(printer: &mut Printer<'_>, node: &Node, contents: fn(&mut Printer<'_>, &Node)) {
    printer.group(|printer| printer.indented(|printer| contents(printer, node)));
}

/// A function that is only a result stays on one line, if the author began it so.
fn block(printer: &mut Printer<'_>, block: &Node) {
    let Some(first) = block.first_child() else { return printer.empty_brackets() };
    let opening = block.first_token().and_then(|bracket| bracket.next_token());
    let is_inline =
        first.kind() == Kind::Result && opening.is_some_and(|it| !it.text().contains('\n'));
    let edge = if is_inline { Gap::Break } else { Gap::Line };
    printer.bracketed(edge, |printer| lines(printer, block));
}

/// An author who begins the items on a new line wants one a line. Otherwise a last argument that
/// has brackets of its own breaks inside them.
fn list(printer: &mut Printer<'_>, list: &Node) {
    let Some(last) = list.last_child() else { return printer.empty_brackets() };
    let commas = list.code().filter(|it| it.kind() == Kind::Comma).count();
    let items = |printer: &mut Printer<'_>, between| {
        for (index, item) in list.children().enumerate() {
            printer.gap(if index == 0 { Gap::Tight } else { between });
            node(printer, &item);
            if index < commas {
                printer.token();
            }
        }
    };
    let opening = list.first_token().and_then(|bracket| bracket.next_token());
    let is_broken = opening.is_some_and(|it| it.kind() == Kind::Space && it.text().contains('\n'));
    let hugs = matches!(last.kind(), Kind::Function | Kind::Map | Kind::Array | Kind::Chevron);
    let has_comments = || list.children_with_tokens().any(|it| it.kind().role().is_comment());
    if is_broken {
        printer.bracketed(Gap::Line, |printer| items(printer, Gap::Paragraph));
    } else if list.kind() == Kind::Arguments && hugs && !has_comments() {
        printer.token();
        items(printer, Gap::Space);
        printer.token();
    } else {
        printer.bracketed(Gap::SoftBreak, |printer| items(printer, Gap::Break));
    }
}

/// How many `.f(…)` follow each other, up to and including `call`.
fn calls_in_chain(call: &Node) -> usize {
    std::iter::successors(receiver(call), receiver).take(3).count()
}

fn receiver(call: &Node) -> Option<Node> {
    let callee = call.first_child().filter(|_| call.kind() == Kind::Call)?;
    callee.first_child().filter(|_| callee.kind() == Kind::Property)
}

fn chain(printer: &mut Printer<'_>, call: &Node) {
    let Some(receiver) = receiver(call) else { return node(printer, call) };
    with_stack(|| chain(printer, &receiver));
    printer.gap(Gap::SoftBreak);
    printer.token();
    for part in receiver.next_sibling().into_iter().chain(call.last_child()) {
        node(printer, &part);
    }
}

/// Whether an operation shares its line breaks with the one around it.
fn continues_parent(operation: &Node) -> bool {
    let sign = |node: &Node| node.code().next().map(|it| it.text().to_owned());
    let parent = operation.parent().filter(|parent| parent.kind() == operation.kind());
    parent.is_some_and(|parent| match operation.kind() {
        Kind::Conditional => operation.next_sibling().is_none(),
        _ => operation.prev_sibling().is_none() && sign(&parent) == sign(operation),
    })
}

/// Prints a node's children in order, with the gaps that their kinds call for.
fn parts(printer: &mut Printer<'_>, parent: &Node) {
    let mut before = None;
    let is_not = parent.kind() != Kind::RulesetId
        && parent.code().next().is_some_and(|it| it.text() == "not");
    for part in parent.children_with_tokens().filter(|part| part.kind().role() == Role::Code) {
        if let Some(before) = before.replace(part.kind()) {
            printer.gap(if is_not { Gap::Space } else { gap(parent.kind(), before, part.kind()) });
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
        (
            Chevron | DomainName | RulesetId | Prefix | Group | Property | Index | Path | Call,
            ..,
        )
        | (_, _, Comma | Semicolon | Colon | Parameters | Arguments)
        | (_, _, LeftRound | RightRound | LeftCurly | RightCurly)
        | (_, LeftRound | LeftCurly, _)
        | (Event, Colon, _)
        | (EventOperation, Keyword, Events) => Gap::Tight,
        (MetaProperty, _, Declaration) if before == Declaration => Gap::Line,
        (Conditional, _, Bar)
        | (Infix | EventOperation, _, Operator)
        | (Event, _, Attribute | Where | Setting)
        | (MetaProperty, _, Declaration | NamedArgument)
        | (MetaProperty, Comma, _) => Gap::Break,
        (Command, _, Keyword) if !matches!(before, Keyword | Word) => Gap::Break,
        _ => Gap::Space,
    }
}
