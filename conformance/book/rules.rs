//! `rules` blocks as HTML, in which each name links to its declaration.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use lockstep_rules::{Audience, Link, Page, Part};
use lockstep_spec::Chapter;
use lockstep_workspace::{Book, BookError, languages};

/// By the path of its chapter and its offset there: where a name ends, and its opening tag.
#[derive(Default)]
pub(crate) struct Rules(HashMap<String, BTreeMap<usize, (usize, String)>>);

impl Rules {
    pub(crate) fn read() -> Result<Self, BookError> {
        let (book, mut rules) = (Book::built_in(), Self::default());
        for language in languages::ALL {
            let part = book.part(*language)?;
            for link in part.links() {
                let names =
                    rules.0.entry(part.pages()[link.mention.page].path.clone()).or_default();
                names.insert(link.mention.start, (link.mention.end, opening_tag(part, link)));
            }
        }
        Ok(rules)
    }

    /// What replaces each block of a chapter, with its fences.
    pub(crate) fn blocks(&self, chapter: Chapter) -> Vec<(Range<usize>, String)> {
        let page =
            Page { path: chapter.path(), text: chapter.text.into(), audience: Audience::Own };
        let (text, names) = (chapter.text, self.0.get(&page.path));
        let replaced = |block: Range<usize>| {
            let (mut html, mut done) = (String::new(), block.start);
            for (start, (end, tag)) in names.into_iter().flat_map(|it| it.range(block.clone())) {
                html +=
                    &format!("{}{tag}{}</a>", escaped(&text[done..*start]), &text[*start..*end]);
                done = *end;
            }
            html += escaped(&text[done..block.end]).trim_end();
            let fenced = block.start - "```rules\n".len()..block.end + "```".len();
            (fenced, format!("<pre class=\"rules\">{html}</pre>"))
        };
        page.blocks().into_iter().map(replaced).collect()
    }
}

fn opening_tag(part: &Part, Link { mention, declaration, kind }: &Link) -> String {
    let (here, there) = (&part.pages()[mention.page], &part.pages()[declaration.page]);
    let anchor = format!("{kind}-{}", &there.text[declaration.range()]);
    let root = if here.audience == Audience::Own { "../" } else { "" };
    let target = format!("{root}{}#{anchor}", there.path.replace(".md", ".html"));
    let id = if mention == declaration { format!(" id=\"{anchor}\"") } else { String::new() };
    format!("<a class=\"{kind}\"{id} href=\"{target}\">")
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

#[test]
fn each_link_leads_to_one_declaration() {
    let rules = Rules::read().unwrap();
    let html =
        |chapter: Chapter| String::from_iter(rules.blocks(chapter).into_iter().map(|it| it.1));
    let pages = lockstep_spec::chapters().into_iter().map(|it| (it.path(), html(it)));
    let (pages, mut links) = (HashMap::<_, _>::from_iter(pages), 0);
    for target in pages.values().flat_map(|it| it.split("href=\"").skip(1)) {
        let target = target.split('"').next().unwrap().trim_start_matches("../");
        let (page, anchor) = target.split_once(".html#").unwrap();
        let anchors = pages[&format!("{page}.md")].matches(&format!("id=\"{anchor}\"")).count();
        assert_eq!(anchors, 1, "{target}");
        links += 1;
    }
    assert!(links > 1000);
    assert!(pages["krl/operators.md"].contains("krl/values.html#function-truthy\">truthy</a>("));
}
