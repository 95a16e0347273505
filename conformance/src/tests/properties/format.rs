//! Formatting keeps the tree, the comments, the line breaks and the outcome. It is idempotent, and
//! decides spaces and indentation by itself.

use lockstep_kernel::format::{FormatError, Indentation, Style, format, format_lines};
use lockstep_kernel::{Limits, Outcome, Profile, Random, Sources};
use proptest::prelude::*;

use super::gaps::{filled, fillings};
use super::scramble::scrambled;
use super::{Language, for_all, observable, run, scripts, session, well_formed};
use crate::corpus::built_in;

/// `format` itself refuses a result whose tree or comments differ.
fn check(language: Language, files: &Sources, profile: Profile, style: Style) {
    let mut formatted = files.clone();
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
        Outcome { output: lines.collect::<Vec<_>>().join("\n"), ..observable(outcome) }
    };
    assert_eq!(outcome(&formatted), outcome(files), "{files:?}");
}

pub(crate) fn holds_on_the_corpus(language: Language) {
    for (case, width) in built_in(language).unwrap().iter().zip([100, 40, 10].iter().cycle()) {
        check(
            language,
            &case.files,
            *case.profiles.last().unwrap(),
            Style { width: *width, ..Style::default() },
        );
    }
}

pub(crate) fn holds_with_comments_in_any_gap(language: Language) {
    for_all(60, (well_formed(language), fillings(), styles()), |(program, fillings, style)| {
        check(language, &filled(language, program.files, &fillings), program.profile, style);
    });
}

pub(crate) fn undoes_scrambling(language: Language) {
    for_all(60, (well_formed(language), styles(), any::<u64>()), |(program, style, seed)| {
        let indentation = style.indentation.or(Some(Indentation::Spaces));
        let style =
            Style { indent: style.indent.or(Some(2)), indentation, trims_lines: true, ..style };
        for text in parsing(language, &program.files) {
            let messy = scrambled(language, text, &mut Random::new(seed));
            assert_eq!(
                formatted(language, &messy, &style),
                formatted(language, text, &style),
                "{messy}"
            );
        }
    });
}

pub(crate) fn keeps_every_line_break(language: Language) {
    let words = |text: &str| {
        let lines = text.lines().map(|line| line.split_whitespace().collect::<String>());
        Vec::from_iter(lines.filter(|it| !it.is_empty()))
    };
    for_all(30, (well_formed(language), fillings()), |(program, fillings)| {
        let style = Style { width: Style::ANY_WIDTH, ..Style::default() };
        for text in parsing(language, &filled(language, program.files, &fillings)) {
            assert_eq!(words(&formatted(language, text, &style)), words(text));
        }
    });
}

pub(crate) fn breaks_only_into_lines_that_fit(language: Language) {
    for_all(30, (well_formed(language), 30..100usize), |(program, width)| {
        let at =
            |text: &str, width| formatted(language, text, &Style { width, ..Style::default() });
        for text in parsing(language, &program.files).filter(|it| it.is_ascii()) {
            let (whole, broken) = (at(text, Style::ANY_WIDTH), at(text, width));
            let is_new = |line: &&str| !whole.lines().any(|it| it.trim() == line.trim());
            let too_long =
                |line: &&str| line.len() > width && !line.contains("//") && !line.contains("/*");
            assert_eq!(broken.lines().filter(too_long).find(is_new), None, "{broken}");
        }
    });
}

pub(crate) fn leaves_other_lines_alone(language: Language) {
    let cases = (well_formed(language), fillings(), styles(), 1..20usize, 0..8usize);
    for_all(30, cases, |(program, fillings, style, first, more)| {
        for text in parsing(language, &filled(language, program.files, &fillings)) {
            let lines = first..=first + more;
            let result =
                format_lines(language.language, "", text, lines, &style, &Limits::DEFAULT).unwrap();
            let before = String::from_iter(text.split_inclusive('\n').take(first - 1));
            let after = String::from_iter(text.split_inclusive('\n').skip(first + more));
            assert!(result.starts_with(&before) && result.ends_with(&after), "{text}\n{result}");
        }
    });
}

fn styles() -> impl Strategy<Value = Style> {
    let indentations =
        prop::sample::select(&[None, Some(Indentation::Spaces), Some(Indentation::Tabs)][..]);
    let flag = || prop::bool::weighted(0.8);
    let choices = (1..120usize, prop::option::of(1..9u8), indentations, flag(), flag());
    choices.prop_map(|(width, indent, indentation, trims_lines, ends_last_line)| Style {
        width,
        indent,
        indentation,
        trims_lines,
        ends_last_line,
        ..Style::default()
    })
}

/// The texts of a program's scripts that have no syntax error.
fn parsing(language: Language, files: &Sources) -> impl Iterator<Item = &String> {
    let parses = move |text: &&String| {
        (language.description().parse)("", text, Limits::DEFAULT.nesting).errors.is_empty()
    };
    scripts(language, files).into_iter().map(|path| &files[&path]).filter(parses)
}

fn formatted(language: Language, text: &str, style: &Style) -> String {
    format(language.language, "", text, style, &Limits::DEFAULT).unwrap()
}
