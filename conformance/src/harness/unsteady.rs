//! Failures that do not come again on a fresh process. Each sort is one cause.

use indexmap::IndexMap;

use crate::protocol::Request;
use crate::test::{Failure, Test};
use crate::tester::{Finish, Ran};

/// Of generated programs, only this many of each sort get a finding.
pub(super) const MAX_GENERATED: usize = 5;

#[derive(Default)]
pub(super) struct Unsteady {
    /// By the program that spoils the process.
    pub(super) leaks: IndexMap<Request, Leak>,
    /// With their chapters and names.
    pub(super) flaky_cases: Vec<(String, String, Failure)>,
    pub(super) flaky_programs: Vec<Failure>,
    pub(super) flaky_program_count: u64,
}

pub(super) struct Leak {
    pub(super) spoiler: Ran,
    pub(super) victim: Failure,
    pub(super) victim_id: Option<String>,
}

impl Unsteady {
    /// Adds what came of a case with this chapter and name, or else of a generated program.
    pub(super) fn add(&mut self, case: Option<(&str, &str)>, test: Test, finish: Finish) {
        match (finish, case) {
            (Finish::Leaked(mismatch, spoiler), _) => {
                let spoiler = *spoiler;
                let victim_id = case
                    .map(|(chapter, name)| format!("{}/{chapter}/{name}", test.request.language));
                let leak = Leak { spoiler, victim: Failure { test, mismatch }, victim_id };
                self.leaks.entry(leak.spoiler.request.clone()).or_insert(leak);
            }
            (Finish::Flaky(mismatch), Some((chapter, name))) => self.flaky_cases.push((
                chapter.to_owned(),
                name.to_owned(),
                Failure { test, mismatch },
            )),
            (Finish::Flaky(mismatch), None) => {
                self.flaky_program_count += 1;
                self.flaky_programs.push(Failure { test, mismatch });
                self.flaky_programs.truncate(MAX_GENERATED);
            }
            _ => {}
        }
    }
}
