//! Shrinking a program as text, guided by its syntax tree: drop a file, drop a node, or put one of
//! a node's parts in its place. It knows no language's grammar; what no longer parses is refused
//! by the reference without troubling the implementation.

use std::ops::Range;

use lockstep_kernel::syntax::Role;
use lockstep_kernel::{Limits, Session, Sources};
use rowan::{GreenNodeData, NodeOrToken};
use serde_json::Value as Json;

use crate::languages::Registered;

/// Whether a candidate still fails; nothing once it is time to stop.
type Test<'a> = dyn FnMut(&Sources) -> Option<bool> + 'a;

/// Offers `test` ever smaller programs, until none of them fails.
pub(crate) fn reduce(language: &Registered, mut files: Sources, test: &mut Test<'_>) -> Option<()> {
    loop {
        let before = files.clone();
        for path in before.keys() {
            let mut without = files.clone();
            without.remove(path);
            if *path != language.description().entry() && test(&without)? {
                files = without;
            } else {
                reduce_file(language, &mut files, path, test)?;
            }
        }
        if files == before {
            return Some(());
        }
    }
}

fn reduce_file(
    language: &Registered,
    files: &mut Sources,
    path: &str,
    test: &mut Test<'_>,
) -> Option<()> {
    // After a success the search goes on from the same rank, among the new text's candidates.
    let mut rank = 0;
    'text: loop {
        let text = files.get(path)?.clone();
        let candidates: Box<dyn Iterator<Item = String>> = if path.ends_with(".json") {
            Box::new(
                serde_json::from_str(&text)
                    .iter()
                    .flat_map(smaller_json)
                    .map(|it| it.to_string())
                    .collect::<Vec<_>>()
                    .into_iter(),
            )
        } else {
            Box::new(edits(language, &text).into_iter().map(|(whole, kept)| {
                [&text[..whole.start], &text[kept], &text[whole.end..]].concat()
            }))
        };
        for candidate in candidates.skip(rank) {
            files.insert(path.to_owned(), candidate);
            if test(files)? {
                continue 'text;
            }
            rank += 1;
        }
        files.insert(path.to_owned(), text);
        return Some(());
    }
}

/// A stretch of text, and the part of it to keep. The greatest savings come first.
fn edits(language: &Registered, text: &str) -> Vec<(Range<usize>, Range<usize>)> {
    let mut session = Session::new(&Sources::new(), &Limits::default());
    let file = session.write(&language.description().entry(), text.to_owned());
    let parse = language.language.parse(session.db(), file);
    let mut edits = Vec::new();
    node_edits(parse.tree.green(), 0, &mut edits);
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        edits.push((start..start + line.len(), start..start));
        start += line.len();
    }
    let is_dispensable = |kind| {
        language.language.role(kind).is_comment()
            || (!parse.errors.is_empty() && language.language.role(kind) == Role::Code)
    };
    edits.extend(
        parse
            .tree
            .tokens()
            .filter(|token| is_dispensable(token.kind))
            .map(|token| (token.range.into(), 0..0)),
    );
    edits.retain(|(whole, kept)| kept.len() < whole.len());
    edits.sort_by_key(|(whole, kept)| {
        (std::cmp::Reverse(whole.len() - kept.len()), whole.start, kept.start)
    });
    edits.dedup();
    edits
}

/// Adds the edits within a node, and gives the ranges of its descendants with their depths.
fn node_edits(
    node: &GreenNodeData,
    start: usize,
    edits: &mut Vec<(Range<usize>, Range<usize>)>,
) -> Vec<(Range<usize>, usize)> {
    const REACH: usize = 4;
    let (mut offset, mut children, mut descendants) =
        (start, Vec::<Range<usize>>::new(), Vec::new());
    for child in node.children() {
        let range = offset..offset + usize::from(child.text_len());
        if let NodeOrToken::Node(child) = child {
            let below = lockstep_kernel::with_stack(|| node_edits(child, offset, edits));
            descendants.extend(
                below
                    .into_iter()
                    .filter(|(_, depth)| *depth < REACH)
                    .map(|(range, depth)| (range, depth + 1)),
            );
            descendants.push((range.clone(), 1));
            children.push(range.clone());
        }
        offset = range.end;
    }
    edits.extend(children.iter().map(|child| (child.clone(), 0..0)));
    // With the separator after it, or the one before.
    edits.extend(
        children.windows(2).flat_map(|pair| {
            [(pair[0].start..pair[1].start, 0..0), (pair[0].end..pair[1].end, 0..0)]
        }),
    );
    edits.extend(descendants.iter().map(|(part, _)| (start..offset, part.clone())));
    descendants
}

/// The value with one key or item fewer, at any depth.
fn smaller_json(json: &Json) -> Vec<Json> {
    let mut smaller = Vec::new();
    match json {
        Json::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                let with = |new: Option<Json>| {
                    items[..index]
                        .iter()
                        .cloned()
                        .chain(new)
                        .chain(items[index + 1..].iter().cloned())
                        .collect()
                };
                smaller.push(with(None));
                smaller.extend(smaller_json(item).into_iter().map(Some).map(with));
            }
        }
        Json::Object(fields) => {
            for (key, value) in fields {
                let with = |new: Option<Json>| {
                    fields
                        .iter()
                        .filter_map(|(k, v)| {
                            Some((k.clone(), if k == key { new.clone()? } else { v.clone() }))
                        })
                        .collect()
                };
                smaller.push(with(None));
                smaller.extend(smaller_json(value).into_iter().map(Some).map(with));
            }
        }
        _ => {}
    }
    smaller
}
