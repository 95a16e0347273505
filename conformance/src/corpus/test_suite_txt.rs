//! MiniScript's own `TestSuite.txt`. Lines that begin with `====` part the tests and describe them.
//! A line that begins with `----` parts a program from its output, whose last line may be an error.

use std::path::Path;

use lockstep_kernel::{Profile, Sources, Status};
use lockstep_workspace::{MAX_FILE_SIZE, TextFile};

use super::error::CorpusError;
use crate::case::{Case, Expected};
use crate::languages::Registered;

const TEST_MARK: &str = "====";
const OUTPUT_MARK: &str = "----";

/// The cases of a `.txt` file that begins as that suite does. Any other file has none.
pub(crate) fn read(path: &Path, chapter: &str) -> Result<Vec<Case>, CorpusError> {
    let is_text = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("txt"));
    let (true, Ok(language)) = (is_text, Registered::named("miniscript")) else {
        return Ok(Vec::new());
    };
    let text = TextFile::read(path, MAX_FILE_SIZE)?.text;
    let case = |Test { line, program, expected }| Case {
        language,
        chapter: chapter.to_owned(),
        name: format!("line-{line}"),
        profiles: vec![Profile::Reference, Profile::Shipped],
        cites: None,
        origin: None,
        hosting: Default::default(),
        files: Sources::from([(language.description().entry(), program)]),
        expected,
    };
    Ok(tests(&text).into_iter().map(case).collect())
}

struct Test {
    /// Where its program begins, from 1.
    line: usize,
    program: String,
    expected: Expected,
}

fn tests(text: &str) -> Vec<Test> {
    if !text.starts_with(TEST_MARK) || !text.lines().any(|line| line.starts_with(OUTPUT_MARK)) {
        return Vec::new();
    }
    let lines: Vec<_> = (1..).zip(text.lines()).collect();
    let test = |lines: &[(usize, &str)]| {
        let mut halves = lines.splitn(2, |(_, line)| line.starts_with(OUTPUT_MARK));
        let (program, output) = (halves.next()?, halves.next().unwrap_or_default());
        let (line, _) = *program.first()?;
        Some(Test { line, program: joined(program), expected: expectation(output) })
    };
    lines.split(|(_, line)| line.starts_with(TEST_MARK)).filter_map(test).collect()
}

/// An error is compared by its phase and by the output before it.
fn expectation(lines: &[(usize, &str)]) -> Expected {
    let (status, printed) = match lines.split_last() {
        Some(((_, last), before)) => match last.split_once(" Error: ") {
            Some(("Lexer" | "Compiler", _)) => (Status::SyntaxError, before),
            Some(("Runtime", _)) => (Status::RuntimeError, before),
            _ => (Status::Ok, lines),
        },
        None => (Status::Ok, lines),
    };
    Expected { status, output: Some(joined(printed)), ..Expected::default() }
}

fn joined(lines: &[(usize, &str)]) -> String {
    lines.iter().flat_map(|(_, line)| [line, "\n"]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_test_has_a_program_and_output_that_may_end_in_an_error() {
        let text = "=====\n==== Two.\nprint 2\n-----\n2\n=====\nprint 1\nx\n----\n1\nRuntime Error: no x\n\
                    ====\r\nif\r\n----\r\nCompiler Error: no\r\n====\n";
        let read =
            |it: Test| (it.line, it.program, it.expected.status, it.expected.output.unwrap());
        let expected = [
            (3, "print 2\n".into(), Status::Ok, "2\n".into()),
            (7, "print 1\nx\n".into(), Status::RuntimeError, "1\n".into()),
            (13, "if\n".into(), Status::SyntaxError, String::new()),
        ];
        assert_eq!(tests(text).into_iter().map(read).collect::<Vec<_>>(), expected);
    }

    #[test]
    fn other_text_has_no_tests() {
        assert!(tests("Notes\n=====\n-----\n").is_empty());
        assert!(tests("=====\nNotes\n=====\n").is_empty());
    }
}
