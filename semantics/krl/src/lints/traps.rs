//! Code that compiles, but does not do what it seems to.

use lockstep_kernel::{Db, Diagnostic, Place, SourceFile};

use crate::resolve::parse;
use crate::syntax::{self, Kind, Node, literal};

#[derive(Clone, Copy, strum::IntoStaticStr, strum::VariantNames)]
#[strum(prefix = "lint/", serialize_all = "kebab-case")]
pub(crate) enum Lint {
    DroppedArgument,
    NotAnEscape,
    ComputedKey,
    DotProperty,
    IgnoredFlag,
    IgnoredFor,
    EntityAtInstall,
    UncalledMember,
    FailingSelection,
    UnsetInForeach,
    LostFinal,
}

impl Lint {
    pub(super) fn warn(self, message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(self.into(), message).with_help(help.into())
    }
}

pub(super) fn in_tree(db: &dyn Db, file: SourceFile) -> Vec<Diagnostic> {
    let found = parse(db, file).root::<Kind>().descendants().filter_map(|node| {
        Some(in_node(&node)?.at(Place { file: file.path(db).clone(), range: node.text_range() }))
    });
    found.collect()
}

fn in_node(node: &Node) -> Option<Diagnostic> {
    let token = || node.first_token().filter(|_| node.kind() == Kind::Literal);
    if let Some(token) = token() {
        return match token.kind() {
            Kind::String => false_escape(token.text()),
            Kind::Regex if literal::regex(token.text()).1.contains('m') => Some(
                Lint::IgnoredFlag
                    .warn("the flag `m` has no effect", "split the text into lines first"),
            ),
            _ => None,
        };
    }
    match node.kind() {
        Kind::Entry if node.first_child()?.kind() != Kind::Literal => Some(
            Lint::ComputedKey
                .warn("a key is not computed: this one is \"undefined\"", "use `put(key, value)`"),
        ),
        Kind::Recipient => Some(Lint::IgnoredFor.warn(
            "pico-engine ignores `for`, and raises the event for every ruleset",
            "give the event a domain or a name that only that ruleset selects",
        )),
        Kind::Property if !is_callee(node) => Some(Lint::DotProperty.warn(
            "a dot without a call is a deprecated lookup",
            "call a function with `()`, or look a key up with `{\"key\"}`",
        )),
        _ => None,
    }
}

fn false_escape(string: &str) -> Option<Diagnostic> {
    let mut escaped = string.split(r"\\").flat_map(|part| part.split('\\').skip(1));
    let (letter, code) = escaped.find_map(|rest| {
        [('n', 10), ('t', 9), ('r', 13)].into_iter().find(|(letter, _)| rest.starts_with(*letter))
    })?;
    Some(Lint::NotAnEscape.warn(
        format!("`\\{letter}` is a backslash and a letter"),
        format!("write `{code}.chr()` for the character, or `\\\\{letter}` if the two are meant"),
    ))
}

fn is_callee(node: &Node) -> bool {
    let call = node.ancestors().skip(1).find(|it| it.kind() != Kind::Group);
    let callee = call.filter(|it| it.kind() == Kind::Call).and_then(|call| call.first_child());
    callee.is_some_and(|callee| syntax::ungrouped(callee) == *node)
}
