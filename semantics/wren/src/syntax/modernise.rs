//! Finds each `new C` of 2015, and the edits that turn it into `C.new()`.

use lockstep_kernel::syntax::Spelling;
use lockstep_kernel::{Edit, Place, Side, TextRange};
use rustc_hash::FxHashMap;

use super::{Kind, Node, Parts};
use crate::deviation::NEW_KEYWORD;

pub(super) fn new_expressions(file: &str, root: &Node) -> Vec<Spelling> {
    let of_kind = |kind| root.descendants().filter(move |node| node.kind() == kind);
    let mut lacking: FxHashMap<String, Node> = of_kind(Kind::ClassDefinition)
        .filter(|class| !class.children().any(|member| is_plain_constructor(&member)))
        .filter_map(|class| Some((class.token(Kind::Name)?.text().to_owned(), class)))
        .collect();
    let spelling = |node: Node| {
        let (keyword, class) = (node.token(Kind::Name)?, node.child(Kind::Variable)?);
        let name = class.to_string();
        let call = if class.next_sibling().is_some() { "new" } else { "new()" };
        let head = keyword.text_range().cover(class.text_range());
        let mut fix = vec![Edit::new(head, format!("{name}.{call}"))];
        if node.children().all(|part| part == class || is_empty_list(&part)) {
            fix.extend(lacking.remove(&name).and_then(|class| add_constructor(&class)));
        }
        let place = Place { file: file.into(), range: head };
        Some(Spelling { deviation: &NEW_KEYWORD, side: Side::Manual, place, fix })
    };
    of_kind(Kind::New).filter_map(spelling).collect()
}

fn is_empty_list(node: &Node) -> bool {
    node.kind() == Kind::Arguments && node.first_child().is_none()
}

/// Whether this member answers `new()` on its class.
fn is_plain_constructor(member: &Node) -> bool {
    (member.has(Kind::Construct) || member.has(Kind::Static))
        && member.token(Kind::Name).is_some_and(|name| name.text() == "new")
        && member.child(Kind::Parameters).is_some_and(|list| !list.has(Kind::Name))
}

fn add_constructor(class: &Node) -> Option<Edit> {
    let brace = class.token(Kind::OpenBrace)?;
    let ends_line = brace.next_token().is_some_and(|next| next.text().starts_with(['\r', '\n']));
    let text = format!("\n  construct new() {{}}{}", if ends_line { "" } else { "\n" });
    Some(Edit::new(TextRange::empty(brace.text_range().end()), text))
}
