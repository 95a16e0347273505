//! Any block, alone or added to a sound part, gives mistakes that can be shown, or a part that runs.

#![no_main]

use std::sync::LazyLock;

use lockstep_kernel::{Colour, Limits, Options, Session, Sources, render};
use lockstep_rules::{Audience, Page, Part};
use lockstep_workspace::{Book, languages::Krl};

static BOOK: LazyLock<Book> = LazyLock::new(Book::built_in);

libfuzzer_sys::fuzz_target!(|text: &str| {
    let block =
        Page { path: "a.md".into(), text: format!("```rules\n{text}"), audience: Audience::Own };
    let mut pages = Vec::new();
    // What cannot be read is the same beside any part, and reading a whole one is slow.
    if text.starts_with(['d', 'r', 's']) {
        pages.extend_from_slice(BOOK.part(&Krl).unwrap().pages());
    }
    pages.push(block);
    let source = |path: &str| Some((path.into(), &*pages.iter().find(|it| it.path == path)?.text));
    match Part::read(&Krl, pages.clone()) {
        Err(mistakes) => {
            assert!(!mistakes.is_empty());
            mistakes.iter().for_each(|it| drop(render(it, &source, Colour::Never)));
        }
        Ok(part) => {
            let limits = Limits { steps: 1000, memory: 1 << 24, ..Limits::default() };
            let program = "f = function(a = 1) { a => [a].map(uc) | null }; x = f()";
            let session = Session::new(&Sources::from([("a.krl".into(), program.into())]), &limits);
            if let Ok(mut run) =
                part.start(&session, "a.krl", &Options { limits, ..Options::default() })
            {
                run.finish();
            }
        }
    }
});
