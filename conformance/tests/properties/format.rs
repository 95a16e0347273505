//! Formatting keeps the tree, the comments and the outcome, and is idempotent.

use lockstep_conformance::internal::{GENERATED_LIMITS, built_in};
use lockstep_kernel::format::{FormatError, Style, format};
use lockstep_kernel::syntax::Role;
use lockstep_kernel::{Limits, Outcome, Profile, Sources};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::{Language, for_all, run, scripts, session, well_formed};

/// Of these, a language takes those that it reads as comments or white space.
const FILLERS: &[&str] = &[
    "/* a */",
    " /* b\n c */ ",
    "\n/* d */\n",
    " // e\n",
    "\n\n// f\n",
    " # g\n",
    "## h ##",
    "\n",
    "\n\n\n",
    "  ",
];

/// `format` itself refuses a result whose tree or comments differ.
fn check(language: Language, files: &Sources, profile: Profile, width: usize) {
    let (style, mut formatted) = (Style { width, ..Style::default() }, files.clone());
    for path in scripts(language, files) {
        let once = |text: &str| format(language.language, &path, text, &style, &Limits::DEFAULT);
        match once(&files[&path]) {
            Ok(text) => {
                assert_eq!(once(&text).unwrap(), text, "not idempotent on\n{}", files[&path]);
                formatted.insert(path, text);
            }
            Err(FormatError::Syntax(_)) => {}
            Err(error) => panic!("{error}:\n{}", files[&path]),
        }
    }
    let outcome = |files| {
        let outcome = run(language, &session(files), profile);
        // A MiniScript warning prints its line, which formatting may move.
        let lines = outcome.output.lines().filter_map(|line| line.split(" [line ").next());
        Outcome { output: lines.collect::<Vec<_>>().join("\n"), diagnostics: vec![], ..outcome }
    };
    assert_eq!(outcome(&formatted), outcome(files), "{files:?}");
}

pub(crate) fn holds_on_the_corpus(language: Language) {
    for (case, width) in built_in(language).unwrap().iter().zip([100, 40, 10].iter().cycle()) {
        check(language, &case.files, *case.profiles.last().unwrap(), *width);
    }
}

pub(crate) fn holds_with_comments_in_any_gap(language: Language) {
    let insertions = vec((any::<Index>(), any::<Index>(), select(FILLERS)), 0..25);
    for_all(
        60,
        (well_formed(language), insertions, 1..120usize),
        |(program, insertions, width)| {
            let (mut files, paths) = (program.files.clone(), scripts(language, &program.files));
            for (file, gap, filler) in insertions {
                let text = files.get_mut(file.get(&paths)).unwrap();
                let Some(before) = code(language, text).filter(|it| !it.is_empty()) else {
                    continue;
                };
                let mut filled = text.clone();
                filled.insert_str(gap.get(&before).0, filler);
                let words = |code: Vec<(usize, String)>| code.into_iter().map(|it| it.1);
                if code(language, &filled).is_some_and(|after| words(after).eq(words(before))) {
                    *text = filled;
                }
            }
            check(language, &files, program.profile, width);
        },
    );
}

/// The end and the text of each token that is code, unless there is a syntax error.
fn code(language: Language, text: &str) -> Option<Vec<(usize, String)>> {
    let mut session = lockstep_kernel::Session::new(&Sources::new(), &GENERATED_LIMITS);
    let file = session.write("script", text.to_owned());
    let parse = language.language.parse(session.db(), file);
    let code = parse.tree.tokens().filter(|it| language.language.role(it.kind) == Role::Code);
    let code = code.map(|it| (it.range.end().into(), text[it.range].to_owned()));
    parse.errors.is_empty().then(|| code.collect())
}
