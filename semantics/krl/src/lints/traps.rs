//! Code that compiles, but does not do what it seems to.

use lockstep_kernel::{Db, Diagnostic, Place, SourceFile, closest};

use crate::resolve::body::{Expr, Form};
use crate::resolve::calls::resolve_calls;
use crate::resolve::{items, lowered, parse};
use crate::syntax::{self, Kind, Node, literal};

#[derive(Clone, Copy, strum::IntoStaticStr, strum::VariantNames)]
#[strum(prefix = "lint/", serialize_all = "kebab-case")]
pub(crate) enum Lint {
    DroppedArgument,
    NotAnEscape,
    ComputedKey,
    DotProperty,
    IgnoredFlag,
}

impl Lint {
    fn warn(self, message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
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

pub(super) fn in_calls(db: &dyn Db, file: SourceFile) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for &item in items(db, file) {
        for (call, parameters) in resolve_calls(db, item) {
            let Expr::Strict(Form::Call(names), operands) = &lowered(db, item)[*call] else {
                continue;
            };
            let (positional, named) = operands[1..].split_at(operands.len() - 1 - names.len());
            let listed = || format!("its parameters are ({})", parameters.join(", "));
            if let Some(extra) = positional.get(parameters.len()) {
                let warning =
                    Lint::DroppedArgument.warn("the function drops this argument", listed());
                found.push(warning.at(item.place(db, *extra)));
            }
            for (name, value) in names.iter().zip(named).filter(|it| !parameters.contains(it.0)) {
                let near = closest(name, parameters.iter().map(|it| it.as_str()));
                let help = near.map_or_else(listed, |it| format!("did you mean `{it}`?"));
                let message = format!("the function has no parameter `{name}`");
                found.push(Lint::DroppedArgument.warn(message, help).at(item.place(db, *value)));
            }
        }
    }
    found
}
