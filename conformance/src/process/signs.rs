//! How a plain interpreter shows that a program failed.

use lockstep_kernel::Status;
use regex::Regex;

/// The exit codes that an interpreter is known to use. Without one, `ok` is 0, and an error is any
/// code that no other status has.
#[derive(Clone, Debug, Default)]
pub(crate) struct ExitCodes(pub Vec<(Status, i32)>);

impl ExitCodes {
    /// What `code` means. Where it could mean several things, `expected` is preferred.
    pub(super) fn status(&self, code: i32, expected: Status) -> Status {
        let is_listed = |status| self.0.iter().any(|(it, _)| *it == status);
        let known =
            || self.0.iter().copied().chain((!is_listed(Status::Ok)).then_some((Status::Ok, 0)));
        let meanings: Vec<_> =
            known().filter(|(_, it)| *it == code).map(|(status, _)| status).collect();
        match meanings.first() {
            _ if meanings.contains(&expected) => expected,
            Some(meaning) => *meaning,
            None if expected != Status::Ok && !is_listed(expected) => expected,
            None if expected == Status::RuntimeError => Status::SyntaxError,
            None => Status::RuntimeError,
        }
    }

    /// Whether `code` says that the program died: it is an exception on Windows, or what a shell
    /// gives for a fault's signal, and the user has not given it a meaning.
    pub(super) fn is_crash(&self, code: i32) -> bool {
        let is_exception = (0x8000_0000..0xf000_0000).contains(&code.cast_unsigned());
        (is_exception || matches!(code, 132..=136 | 139)) && self.0.iter().all(|it| it.1 != code)
    }
}

/// What an interpreter prints when a program ends in each status.
#[derive(Clone, Debug, Default)]
pub(crate) struct ErrorPatterns(pub Vec<(Status, Regex)>);

/// An error in what was printed.
pub(super) struct Printed<'t> {
    pub(super) status: Status,
    /// The text before it.
    pub(super) before: &'t str,
    /// The rest of its line.
    pub(super) message: &'t str,
}

impl ErrorPatterns {
    /// The first error in `text`. Of two at one place, `expected` is preferred.
    pub(super) fn find<'t>(&self, text: &'t str, expected: Status) -> Option<Printed<'t>> {
        let mut offset = 0;
        text.split_inclusive('\n').find_map(|whole| {
            let line = whole.trim_end_matches(['\r', '\n']);
            let line_start = offset;
            offset += whole.len();
            let found = self.0.iter().filter_map(|(it, pattern)| Some((pattern.find(line)?, *it)));
            let (found, status) = found.min_by_key(|(at, it)| (at.start(), *it != expected))?;
            let before = &text[..line_start + found.start()];
            Some(Printed { status, before, message: &line[found.start()..] })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Status::{Ok, RuntimeError, SyntaxError};

    #[test]
    fn exit_codes_never_turn_a_difference_into_a_pass() {
        let (plain, exact) =
            (ExitCodes::default(), ExitCodes(vec![(SyntaxError, 65), (RuntimeError, 70)]));
        assert_eq!(
            [plain.status(0, SyntaxError), plain.status(3, SyntaxError), plain.status(3, Ok)],
            [Ok, SyntaxError, RuntimeError]
        );
        assert_eq!(
            [exact.status(70, SyntaxError), exact.status(65, SyntaxError)],
            [RuntimeError, SyntaxError]
        );
        assert_ne!(exact.status(1, RuntimeError), RuntimeError);
        assert_eq!(ExitCodes(vec![(RuntimeError, 0)]).status(0, RuntimeError), RuntimeError);
    }

    #[test]
    fn an_exception_on_windows_is_no_rejection() {
        let access_violation = 0xc000_0005_u32.cast_signed();
        assert_eq!(
            [access_violation, 139, 1, -1, 70].map(|code| ExitCodes::default().is_crash(code)),
            [true, true, false, false, false]
        );
        assert!(!ExitCodes(vec![(RuntimeError, 139)]).is_crash(139));
    }
}
