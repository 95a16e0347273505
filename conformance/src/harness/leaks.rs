//! The findings and causes of what did not fail on a fresh process.

use super::round::Round;
use super::unsteady::{Leak, MAX_GENERATED};
use crate::connection::Kind;
use crate::program::LIMITS;
use crate::report::{Cause, Finding, GENERATED, Report, Source, Victim};
use crate::tester::{Finish, Tester};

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
        let observed = self.examiner.observe(&spoiler.request, LIMITS).unwrap_or_default();
        cause.suspects = Cause::names_of(&self.triage.suspects_in(&observed.features));
        cause.victim = Some(Victim {
            id: None,
            files: std::mem::replace(&mut cause.files, spoiler.request.files),
            scenario: std::mem::replace(&mut cause.scenario, spoiler.request.scenario),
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
                victim: Some(Victim {
                    id: victim_id,
                    files: victim.test.request.files,
                    scenario: victim.test.request.scenario,
                }),
                files: spoiler.request.files,
                scenario: spoiler.request.scenario,
                ..finding
            });
        }
        report.causes.push(cause);
    }
}
