//! The features of a text.

use rowan::{TextRange, TextSize};
use smol_str::format_smolstr;

use super::{Feature, FeatureKind};
use crate::Description;
use crate::syntax::{Event, Role, TokenClass, Tree};

/// Tells `found` each feature of a tree, each time that it occurs, and where. `is_builtin` says
/// whether a name is that of a builtin.
pub fn syntax_features(
    description: &Description,
    tree: &Tree,
    is_builtin: impl Fn(&str) -> bool,
    mut found: impl FnMut(Feature, TextRange),
) {
    let (kinds, mut starts, mut offset) = (&description.kinds, Vec::new(), TextSize::default());
    let mut named = Vec::<Option<Feature>>::new();
    let mut by_kind = |kind: rowan::SyntaxKind| {
        named.resize(named.len().max(usize::from(kind.0) + 1), None);
        let name = || Feature::new(FeatureKind::Syntax, (kinds.name)(kind));
        named[usize::from(kind.0)].get_or_insert_with(name).clone()
    };
    let firsts = first_tokens(description, tree);
    for (index, event) in tree.events().iter().enumerate() {
        starts.push(offset);
        match *event {
            Event::Node { kind, first } => {
                found(by_kind(kind), TextRange::new(starts[first as usize], offset))
            }
            Event::Token { kind, end } => {
                let range = TextRange::new(std::mem::replace(&mut offset, end), end);
                let text = &tree.text()[range];
                let (role, class) = ((kinds.role)(kind), (kinds.class)(kind));
                if role == Role::Code && class != TokenClass::Fixed {
                    // A program can reach a builtin by its name in a string, too.
                    let is_part = |it: char| {
                        it.is_alphanumeric()
                            || it == '_'
                            || (it == '-' && class == TokenClass::Name)
                    };
                    let words = text.split(|it| !is_part(it)).chain([text]);
                    let words =
                        words.filter(|it| it.contains(char::is_alphabetic) && is_builtin(it));
                    words.for_each(|it| found(Feature::new(FeatureKind::Word, it), range));
                }
                match (role, class) {
                    (Role::Space, _) => {}
                    (Role::Newline, _) if text.trim().is_empty() => {}
                    (Role::LineComment | Role::BlockComment, _) | (_, TokenClass::Other) => {
                        found(by_kind(kind), range)
                    }
                    (_, TokenClass::Fixed) if text.trim().is_empty() => {}
                    // A sign has little to do with the operator that is spelled as it is.
                    (_, TokenClass::Fixed) if firsts[index] && ["-", "+"].contains(&text) => found(
                        Feature::new(FeatureKind::Token, format_smolstr!("unary{text}")),
                        range,
                    ),
                    (_, TokenClass::Fixed) => {
                        found(Feature::new(FeatureKind::Token, text.trim()), range);
                        breaks_around(tree.text(), range).for_each(|it| found(it, range));
                    }
                    (_, TokenClass::Name) if text.is_ascii() => {}
                    (_, TokenClass::Name) => found(literal("non-ascii-name"), range),
                    (_, TokenClass::Number) => {
                        found(by_kind(kind), range);
                        number_spellings(text).for_each(|it| found(it, range));
                    }
                    (_, TokenClass::Text) => {
                        found(by_kind(kind), range);
                        text_spellings(text).for_each(|it| found(it, range));
                    }
                }
            }
        }
    }
}

/// For each event, whether it is the first token of code in some node.
fn first_tokens(description: &Description, tree: &Tree) -> Vec<bool> {
    let (events, role) = (tree.events(), description.kinds.role);
    let is_code = |index: &usize| matches!(events[*index], Event::Token { kind, .. } if role(kind) == Role::Code);
    let mut firsts = vec![false; events.len()];
    for (end, event) in events.iter().enumerate() {
        if let Event::Node { first, .. } = event
            && let Some(index) = (*first as usize..end).find(is_code)
        {
            firsts[index] = true;
        }
    }
    firsts
}

fn literal(name: &str) -> Feature {
    Feature::new(FeatureKind::Literal, format_smolstr!("spelling/{name}"))
}

fn those<const N: usize>(spellings: [(&str, bool); N]) -> impl Iterator<Item = Feature> {
    spellings.into_iter().filter(|(_, is_used)| *is_used).map(|(name, _)| literal(name))
}

/// Whether a punctuation mark begins or ends a line, which parsers often get wrong.
fn breaks_around(text: &str, token: TextRange) -> impl Iterator<Item = Feature> {
    let (mark, blank) = (&text[token], [' ', '\t', '\r']);
    let before = text[..token.start().into()].trim_end_matches(blank).ends_with('\n');
    let after = text[token.end().into()..].trim_start_matches(blank).starts_with('\n');
    // Many a statement begins with a sigil or an opening bracket, or ends with a closing one.
    let sides = [
        ("before", before && !mark.contains(['(', '[', '{', '<', '$', '@', '#'])),
        ("after", after && !mark.contains([')', ']', '}', '>', ';'])),
    ];
    let sides = sides.into_iter().filter(|it| it.1 && !mark.contains(char::is_alphabetic));
    sides.map(move |(side, _)| literal(&format!("break-{side}-{mark}")))
}

fn number_spellings(text: &str) -> impl Iterator<Item = Feature> {
    let is_hexadecimal = text.contains(['x', 'X']);
    those([
        ("hexadecimal", is_hexadecimal),
        ("exponent", !is_hexadecimal && text.contains(['e', 'E'])),
        ("fraction", text.contains('.')),
        ("bare-point", text.starts_with('.') || text.ends_with('.')),
        ("many-digits", text.bytes().filter(u8::is_ascii_digit).count() > 9),
    ])
}

fn text_spellings(text: &str) -> impl Iterator<Item = Feature> {
    let mut rest = text.chars();
    let escapes = std::iter::from_fn(move || rest.find(|it| *it == '\\').and_then(|_| rest.next()));
    let inside = text.strip_prefix('"').and_then(|it| it.strip_suffix('"')).unwrap_or_default();
    let spellings = those([
        ("empty-string", ["\"\"", "''"].contains(&text)),
        ("single-quotes", text.len() > 1 && text.starts_with('\'')),
        ("doubled-quote", inside.contains("\"\"")),
        ("several-lines", text.contains('\n')),
        ("non-ascii", !text.is_ascii()),
        ("beyond-16-bits", text.chars().any(|it| it.len_utf16() > 1)),
    ]);
    spellings.chain(escapes.map(|it| literal(&format!("escape-{}", it.escape_debug()))))
}
