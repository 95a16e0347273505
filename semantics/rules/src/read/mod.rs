//! Pages to syntax trees.

mod expression;
mod item;
mod lexer;
mod parser;
pub(crate) mod tree;

use crate::page::{Mistake, Page, Span};
use parser::Parser;
use tree::Item;

/// The items of every block, in order. One that has a mistake is left out.
pub(crate) fn items(pages: &[Page]) -> (Vec<Item<'_>>, Vec<Mistake>) {
    let (mut items, mut mistakes) = (Vec::new(), Vec::new());
    for (page, Page { text, .. }) in pages.iter().enumerate() {
        for block in pages[page].blocks() {
            let block = Span { page, start: block.start, end: block.end };
            let mut parser = Parser::new(lexer::tokens(text, block), block);
            while !parser.is_done() {
                let start = parser.position();
                match parser.item() {
                    Ok(item) => items.push(item),
                    Err(mistake) => {
                        mistakes.push(mistake);
                        parser.skip_item(start);
                    }
                }
            }
        }
    }
    (items, mistakes)
}
