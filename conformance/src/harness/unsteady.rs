//! Failures that do not come again on a fresh process. Each sort is one cause.

use indexmap::IndexMap;

use super::round::Round;
use crate::connection::Kind;
use crate::program::LIMITS;
use crate::protocol::Request;
use crate::report::{Cause, Finding, GENERATED, Report, Source, Victim};
use crate::test::{Failure, Test};
use crate::tester::{Finish, Ran, Tester};

/// Of generated programs, only this many of each sort get a finding.
const MAX_GENERATED: usize = 5;

#[derive(Default)]
pub(super) struct Unsteady {
    /// By the program that spoils the process.
    leaks: IndexMap<Request, Leak>,
    /// With their chapters and names.
    flaky_cases: Vec<(String, String, Failure)>,
    flaky_programs: Vec<Failure>,
    flaky_program_count: u64,
}

struct Leak {
    spoiler: Ran,
    victim: Failure,
    victim_id: Option<String>,
}

impl Unsteady {
    /// Adds what came of a case with this chapter and name, or else of a generated program.
    pub(super) fn add(&mut self, case: Option<(&str, &str)>, test: Test, finish: Finish) {
        match (finish, case) {
            (Finish::Leaked(mismatch, spoiler), _) => {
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

impl Round<'_> {
    pub(super) fn knows_unsteady(&self, finish: &Finish) -> bool {
        let kind =
            if matches!(finish, Finish::Leaked(..)) { Kind::LeakedState } else { Kind::Flaky };
        self.plan.baseline.causes.contains_key(&format!("{}/{kind}", self.examiner.language.name()))
    }

    pub(super) fn report_unsteady(&mut self, testers: &mut [Tester], report: &mut Report) {
        let (language, unsteady) = (self.examiner.language, std::mem::take(&mut self.unsteady));
        self.report_leaks(unsteady.leaks.into_values().collect(), testers, report);
        let cases = unsteady
            .flaky_cases
            .iter()
            .map(|(chapter, name, it)| (chapter.as_str(), name.clone(), it));
        let programs = (1..)
            .zip(&unsteady.flaky_programs)
            .map(|(n, it)| (GENERATED, format!("flaky-{n}"), it));
        let all = cases.chain(programs);
        let Some((.., shortest)) = all.clone().min_by_key(|(.., it)| it.test.request.size()) else {
            return;
        };
        let mut cause = Cause::of_kind(language, Kind::Flaky, shortest);
        cause.programs = unsteady.flaky_program_count;
        for (chapter, name, failure) in all {
            let finding = Finding::new(language, chapter, &name, failure, Source::Unsteady);
            cause.cases.extend((chapter != GENERATED).then(|| finding.id.clone()));
            report.findings.push(Finding {
                kind: Kind::Flaky,
                causes: vec![cause.id.clone()],
                ..finding
            });
        }
        report.causes.push(cause);
    }

    fn report_leaks(&self, mut leaks: Vec<Leak>, testers: &mut [Tester], report: &mut Report) {
        let language = self.examiner.language;
        leaks.sort_by_key(|it| it.spoiler.request.size());
        let (Some(shortest), Some(tester)) = (leaks.first(), testers.first_mut()) else { return };
        let (mut spoiler, mut victim) = (shortest.spoiler.clone(), shortest.victim.clone());
        self.triage.shrink_leak(tester, self.deadline(self.end), &mut spoiler, &mut victim);
        let mut cause = Cause::of_kind(language, Kind::LeakedState, &victim);
        let run = self.examiner.run(&spoiler.request.files, spoiler.request.profile, LIMITS);
        cause.suspects = Cause::names_of(&self.triage.suspects_in(&run.observe().features));
        cause.victim = Some(Victim {
            id: None,
            files: std::mem::replace(&mut cause.files, spoiler.request.files),
        });
        for Leak { spoiler, victim, victim_id } in leaks {
            cause.programs += u64::from(spoiler.id.is_none());
            let name = match spoiler.id.as_ref().and_then(|id| id.split_once('/')) {
                Some((_, name)) => name.to_owned(),
                None if cause.programs > MAX_GENERATED as u64 => continue,
                None => format!("{GENERATED}/{}", cause.programs),
            };
            cause.cases.extend(spoiler.id);
            let finding = Finding::new(
                language,
                &Kind::LeakedState.to_string(),
                &name,
                &victim,
                Source::Unsteady,
            );
            report.findings.push(Finding {
                kind: Kind::LeakedState,
                causes: vec![cause.id.clone()],
                victim: Some(Victim { id: victim_id, files: victim.test.request.files }),
                files: spoiler.request.files,
                ..finding
            });
        }
        report.causes.push(cause);
    }
}
