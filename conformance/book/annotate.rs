//! What the book shows beyond a chapter's own text.

use std::ops::Range;

use lockstep_spec::Chapter;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use crate::corpus::Corpus;
use crate::rules::Rules;

/// The chapter with an anchor at each entry, a link at each mention of one, a caption over each
/// example, each rule's cases, and the links in each `rules` block.
pub(crate) fn annotated(chapter: Chapter, corpus: &Corpus, rules: &Rules) -> String {
    let mut edits = mentions_and_captions(chapter);
    edits.extend(rules.blocks(chapter));
    for entry in chapter.entries() {
        let Some(start) = chapter.text.find(&format!("### `{}`\n", entry.name)) else { continue };
        let heading_end = start + entry.name.len() + "### ``".len();
        edits.push((heading_end..heading_end, format!(" {{#{}}}", entry.name)));
        let (end, links) =
            (heading_end + 1 + entry.text.len(), corpus.links(chapter.part, entry.name));
        edits.extend(links.map(|links| (end..end, format!("\n\n{links}"))));
    }
    edits.sort_by_key(|(range, _)| std::cmp::Reverse(range.start));
    edits.into_iter().fold(chapter.text.to_owned(), |mut text, (range, replacement)| {
        text.replace_range(range, &replacement);
        text
    })
}

fn mentions_and_captions(chapter: Chapter) -> Vec<(Range<usize>, String)> {
    let in_reach =
        lockstep_spec::chapters().into_iter().filter(|it| ["", chapter.part].contains(&it.part));
    let entries: Vec<_> = in_reach.flat_map(Chapter::entries).collect();
    let root = if chapter.part.is_empty() { "" } else { "../" };
    let (mut edits, mut is_linkable) = (Vec::new(), true);
    for (event, range) in Parser::new(chapter.text).into_offset_iter() {
        match event {
            Event::Start(Tag::Heading { .. } | Tag::Link { .. }) => is_linkable = false,
            Event::End(TagEnd::Heading(_) | TagEnd::Link) => is_linkable = true,
            Event::Code(name) if is_linkable => {
                let entry = entries.iter().find(|entry| entry.name == &*name);
                let link =
                    entry.map(|it| format!("[`{name}`]({root}{}#{name})", it.chapter.path()));
                edits.extend(link.map(|link| (range, link)));
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                let Some((language, heading)) = info.split_once(" example=") else { continue };
                let opening = chapter.text[range.clone()].lines().next().unwrap_or_default();
                let fence = opening.strip_suffix(&*info).unwrap_or("```");
                let caption =
                    format!("\n<small>{}</small>\n\n{fence}text", caption(language, heading));
                edits.push((range.start..range.start + opening.len(), caption));
            }
            _ => {}
        }
    }
    edits
}

/// An example's language, and those of its attributes that change how it is read.
fn caption(language: &str, heading: &str) -> String {
    let language = lockstep_workspace::languages::named(language);
    let title = language.map_or("", |it| it.description().title);
    let remarks = heading.split(' ').filter_map(|attribute| match attribute.split_once('=')? {
        ("profile", names) => Some(format!(", under `{}`", names.replace(',', "` and `"))),
        ("status", status) => Some(format!(", ending as `{status}`")),
        _ => None,
    });
    format!("Example in {title}{}", remarks.collect::<String>())
}
