//! Running cases, the user's programs, and the programs of the baseline's causes.

use std::time::{Duration, Instant};

use lockstep_kernel::{Limits, Profile};

use super::round::{Round, add_rules};
use super::{OwnProgram, Triaged};
use crate::baseline::{Entry, Signature};
use crate::case::Case;
use crate::connection::Nature;
use crate::mismatch::Mismatch;
use crate::oracle::Skip;
use crate::protocol::Request;
use crate::report::{CaseResult, Finding, Report, Site, Skipped, Source, Standing};
use crate::stop::Stop;
use crate::test::{Failure, Test};
use crate::tester::{Finish, Steadiness, Tester};
use crate::triage::Origin;
use crate::workers::share_out;

#[derive(Clone, Copy)]
enum Item<'p> {
    Case(&'p Case),
    Program(&'p OwnProgram),
}

/// An item's test under each profile up to the first that it fails in, and what came of the last.
struct Tried {
    tests: Vec<Test>,
    finish: Finish,
    time: Duration,
}

impl<'p> Item<'p> {
    fn id(self) -> String {
        match self {
            Self::Case(it) => it.id(),
            Self::Program(it) => it.id(),
        }
    }

    fn chapter_and_name(self) -> (&'p str, &'p str) {
        match self {
            Self::Case(it) => (&it.chapter, &it.name),
            Self::Program(it) => (&it.chapter, &it.name),
        }
    }
}

impl Round<'_> {
    /// Gives the failures that are to be looked into.
    pub(super) fn run_cases(
        &mut self,
        testers: &mut [Tester],
        report: &mut Report,
    ) -> Vec<(Origin, Failure)> {
        let (plan, language) = (self.plan, self.examiner.language);
        let cases =
            plan.cases.iter().filter(|it| it.language.name() == language.name()).map(Item::Case);
        let programs = plan.programs.iter().filter(|it| it.language.name() == language.name());
        let items: Vec<_> = cases
            .chain(programs.map(Item::Program))
            .filter(|it| !self.profiles(*it).is_empty())
            .collect();
        let own = plan
            .shard
            .indexes()
            .map_while(|index| items.get(usize::try_from(index).ok()?).copied());
        let results = share_out(testers, own.take_while(|_| self.is_running()), |tester, item| {
            (item, self.try_item(tester, item))
        });
        let mut failures = Vec::new();
        for (item, tried) in results {
            match tried {
                Ok(tried) => failures.extend(self.record(item, tried, report)),
                Err(Skip::Stopped(Stop::Interrupted)) => {}
                Err(skip) => {
                    report.skipped.push(Skipped { id: item.id(), reason: skip.to_string() })
                }
            }
        }
        failures
    }

    fn profiles(&self, item: Item<'_>) -> Vec<Profile> {
        match item {
            Item::Case(case) => {
                let is_wanted = |it: &Profile| self.plan.profile.is_none_or(|only| only == *it);
                case.profiles.iter().copied().filter(is_wanted).collect()
            }
            Item::Program(_) => vec![self.plan.profile.unwrap_or_default()],
        }
    }

    fn try_item(&self, tester: &mut Tester, item: Item<'_>) -> Result<Tried, Skip> {
        let (id, mut tried) =
            (item.id(), Tried { tests: Vec::new(), finish: Finish::Passed, time: Duration::ZERO });
        for profile in self.profiles(item) {
            let test = match item {
                Item::Case(case) => self.examiner.case(case, profile),
                Item::Program(it) => self
                    .examiner
                    .program(Request { profile, ..it.request.clone() }, Limits::DEFAULT),
            };
            let (test, start) = (test.inspect_err(|_| (self.progress)())?, Instant::now());
            tried.finish = self.judge(tester, &test, Some(&id));
            tried.time += start.elapsed();
            let is_known = match &tried.finish {
                Finish::Passed | Finish::Interrupted => true,
                Finish::Failed(mismatch, _) => self.knows(&id, &test, mismatch),
                unsteady => self.knows_unsteady(unsteady),
            };
            if !is_known {
                self.fail();
            }
            tried.tests.push(test);
            if !matches!(tried.finish, Finish::Passed) {
                break;
            }
        }
        Ok(tried)
    }

    fn knows(&self, id: &str, test: &Test, mismatch: &Mismatch) -> bool {
        matches!(self.plan.baseline.entry(id, &mismatch.fingerprint(&test.expected)), Entry::Known)
    }

    fn record(
        &mut self,
        item: Item<'_>,
        tried: Tried,
        report: &mut Report,
    ) -> Option<(Origin, Failure)> {
        let (Tried { mut tests, finish, time }, id, (chapter, name)) =
            (tried, item.id(), item.chapter_and_name());
        tests.iter().for_each(|it| add_rules(&mut self.fired, &it.observed));
        let (test, language) = (tests.pop()?, self.examiner.language);
        let standing = match finish {
            Finish::Interrupted => return None,
            Finish::Passed | Finish::Leaked(..) => Standing::Passed,
            Finish::Failed(..) | Finish::Flaky(_) => Standing::Failed,
        };
        let has_quirk = test.features().has_quirk();
        let result = CaseResult {
            id: id.clone(),
            language: language.name(),
            chapter: chapter.to_owned(),
            standing,
            has_quirk,
            time,
        };
        report.cases.push(result);
        self.triage.evidence.add_case(id.clone());
        match finish {
            Finish::Failed(mismatch, steadiness) => {
                let failure = Failure { test, mismatch };
                let mut finding = Finding::new(language, chapter, name, &failure, Source::Case);
                finding.fingerprint.take_if(|_| steadiness == Steadiness::Varying);
                // Where the reference fails a test of a ruleset or a mod, the fault is the user's own.
                if let (Item::Case(case), Nature::Reference) = (item, self.examiner.nature) {
                    finding.site = case.origin.as_ref().map(|it| Site::new(it, &failure));
                }
                let has_cause = finding.site.is_none();
                report.findings.push(finding);
                let is_known = self.knows(&id, &failure.test, &failure.mismatch);
                self.known_cases.extend(is_known.then(|| id.clone()));
                let is_wanted = self.plan.triage == Triaged::All || !is_known;
                return (has_cause && is_wanted).then_some((Origin::Case(id), failure));
            }
            Finish::Passed => self.triage.evidence.add_pass(test.features()),
            unsteady => self.unsteady.add(Some((chapter, name)), test, unsteady),
        }
        None
    }

    /// Runs the program of each known cause. Gives those that now fail in another way.
    pub(super) fn run_known_causes(
        &mut self,
        testers: &mut [Tester],
        report: &mut Report,
    ) -> Vec<(Origin, Failure)> {
        let language = self.examiner.language.name();
        let known = self.plan.baseline.causes_in(language);
        let known = known.iter().filter(|(_, it)| !it.files.is_empty());
        let results =
            share_out(testers, known.take_while(|_| self.is_running()), |tester, (name, cause)| {
                Some((format!("{language}/{name}"), cause, self.try_known(tester, cause)?))
            });
        let mut changed = Vec::new();
        for (id, cause, (test, finish)) in results.into_iter().flatten() {
            match finish {
                Finish::Failed(mismatch, steadiness)
                    if steadiness == Steadiness::Varying
                        || cause.is_shown_by(&mismatch.fingerprint(&test.expected)) =>
                {
                    self.triage.add_known(Failure { test, mismatch })
                }
                Finish::Failed(mismatch, _) => {
                    self.outdated.push(id.clone());
                    changed.push((Origin::Baseline(id), Failure { test, mismatch }));
                }
                Finish::Passed => {
                    self.outdated.push(id.clone());
                    report.fixed_causes.push(id);
                }
                Finish::Leaked(..) | Finish::Flaky(_) | Finish::Interrupted => {}
            }
        }
        changed
    }

    fn try_known(&self, tester: &mut Tester, cause: &Signature) -> Option<(Test, Finish)> {
        let (profile, Signature { files, host, stdin, scenario, .. }) =
            (self.plan.profile.unwrap_or_default(), cause.clone());
        let request = Request {
            host,
            stdin,
            scenario,
            ..Request::new(self.examiner.language, profile, files)
        };
        let test = self.examiner.program(request, Limits::DEFAULT).ok()?;
        // Only a surprise is worth a fresh process, and the whole time-out.
        let finish = match tester.in_a_hurry(|tester| tester.run(&test)) {
            Some(it) if cause.is_shown_by(&it.fingerprint(&test.expected)) => {
                Finish::Failed(it, Steadiness::Steady)
            }
            _ => {
                tester.restart();
                tester.judge(&test, None)
            }
        };
        Some((test, finish))
    }
}
