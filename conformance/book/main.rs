//! The mdBook preprocessor that `spec/book.toml` names. It links names to their entries or
//! declarations and rules to their cases, and adds a page for each chapter of the corpus.

mod annotate;
mod corpus;
mod rules;

use std::error::Error;
use std::io;

use serde_json::{Value as Json, json};

use corpus::Corpus;
use rules::Rules;

fn main() -> Result<(), Box<dyn Error>> {
    // mdBook first asks whether a renderer is supported, and all are.
    if std::env::args().nth(1).is_some() {
        return Ok(());
    }
    let (_context, mut book): (Json, Json) = serde_json::from_reader(io::stdin().lock())?;
    let items = book["items"].as_array_mut().ok_or("this needs mdBook 0.5")?;
    let (corpus, rules) = (Corpus::run()?, Rules::read()?);
    for chapter in lockstep_spec::chapters() {
        let mut pages = items.iter_mut().filter_map(|item| item.get_mut("Chapter"));
        let page =
            pages.find(|page| page["path"] == chapter.path()).ok_or("a chapter is missing")?;
        page["content"] = annotate::annotated(chapter, &corpus, &rules).into();
    }
    items.push(json!({ "PartTitle": "Cases" }));
    items.extend(corpus.pages());
    Ok(serde_json::to_writer(io::stdout().lock(), &book)?)
}

#[test]
fn a_rule_links_to_cases_that_are_in_the_book() {
    let corpus = Corpus::run().unwrap();
    let chapter =
        lockstep_spec::chapters().into_iter().find(|it| it.path() == "sassy/functions.md");
    let text = annotate::annotated(chapter.unwrap(), &corpus, &Rules::default());
    let entry = text.split("### ").find(|it| it.starts_with("`call/default` {#call/default}"));
    let link = entry.unwrap().split("](../cases/").nth(1).unwrap().split(')').next().unwrap();
    let ((path, anchor), pages) =
        (link.split_once('#').unwrap(), json!(corpus.pages()).to_string());
    let page = pages.split("\"Chapter\"").find(|it| it.contains(&format!("\"cases/{path}\"")));
    assert!(page.unwrap().contains(&format!("{{#{anchor}}}")));
}
