//! The faults that triage has found, as a report gives them.

use std::collections::{BTreeSet, HashMap, HashSet};

use lockstep_kernel::{Feature, FeatureKind};

use super::round::Round;
use crate::baseline::Signature;
use crate::report::{Cause, Finding, GENERATED, Other, Report, Source};
use crate::survey::Survey;
use crate::test::Failure;
use crate::triage::{Fault, Origin, State};

/// A cause shows this many further programs.
const MAX_OTHERS: usize = 3;
/// A known cause is told by this many of its suspects.
const KEPT_SUSPECTS: usize = 3;
/// How many of a witness's rarest rules a baseline's entry for generated programs may name.
const RAREST_RULES: usize = 3;

impl Round<'_> {
    pub(super) fn report_faults(&self, report: &mut Report) {
        let findings =
            report.findings.iter().enumerate().filter(|(_, it)| it.source == Source::Case);
        let findings: HashMap<_, _> = findings.map(|(index, it)| (it.id.clone(), index)).collect();
        for (cause, generated) in
            self.triage.faults(&self.known_cases).iter().filter_map(|it| self.cause(it))
        {
            for index in cause.cases.iter().filter_map(|id| findings.get(id)) {
                report.findings[*index].causes.push(cause.id.clone());
            }
            report.findings.extend(generated);
            report.causes.push(cause);
        }
    }

    /// Whether generated programs have met a fault that the baseline does not know.
    pub(super) fn has_new_generated_fault(&self) -> bool {
        let faults = self.triage.faults(&self.known_cases);
        let mut causes = faults.iter().filter_map(|it| self.cause(it));
        causes.any(|(cause, generated)| {
            generated.is_some() && cause.reason_in(&self.plan.baseline).is_none()
        })
    }

    /// The cause, and one finding for all its generated programs.
    fn cause(&self, fault: &Fault<'_>) -> Option<(Cause, Option<Finding>)> {
        let (language, witness) = (self.examiner.language, *fault.witnesses.first()?);
        let mut cause = Cause::new(language, &fault.name, witness, &fault.suspects);
        // That a program has a statement, say, tells a reader nothing.
        let says_much = |it: &&&Feature| {
            it.kind == FeatureKind::Builtin || !Survey::of(language).is_everywhere(it)
        };
        let (first, others) =
            (fault.suspects.iter().take(1), fault.suspects.iter().skip(1).filter(says_much));
        cause.suspects = Cause::names_of(&Vec::from_iter(first.chain(others).copied()));
        // One feature can have several faults, which show as witnesses with other features.
        let mut seen = HashSet::from([witness.test.features()]);
        let unlike = fault.witnesses.iter().filter(|it| seen.insert(it.test.features()));
        cause.others = unlike.take(MAX_OTHERS).map(|it| Other::new(it)).collect();
        if fault.state != State::Alone {
            cause.signature = Signature {
                suspects: Cause::names_of(&fault.suspects)
                    .into_iter()
                    .take(KEPT_SUSPECTS)
                    .collect(),
                files: cause.files.clone(),
                host: cause.host.clone(),
                stdin: cause.stdin.clone(),
                scenario: cause.scenario.clone(),
                answer: (fault.state == State::Shrunk)
                    .then(|| witness.mismatch.fingerprint(&witness.test.expected)),
            };
        }
        let mut is_from_baseline = false;
        for origin in &fault.origins {
            match origin {
                Origin::Case(id) => cause.cases.push(id.clone()),
                Origin::Generated(_) => cause.programs += 1,
                Origin::Baseline(_) => is_from_baseline = true,
            }
        }
        cause.cases.sort_by_key(|id| self.known_cases.contains(id));
        cause.is_outdated = is_from_baseline || self.outdated.contains(&cause.id);
        cause.entry_ids = fault.witnesses.iter().flat_map(|it| self.entry_ids(it)).collect();
        let finding = (cause.programs > 0 || is_from_baseline).then(|| {
            let name = format!("{}/{}", witness.mismatch.symptom(), fault.name);
            let finding = Finding::new(language, GENERATED, &name, witness, Source::Generated);
            cause.entry_ids.insert(finding.id.clone());
            Finding { programs: cause.programs, causes: vec![cause.id.clone()], ..finding }
        });
        Some((cause, finding))
    }

    /// The ids under which a baseline's `failures` can list a witness: its symptom, and then a
    /// deviation, its error or one of its rarest rules.
    fn entry_ids(&self, Failure { test, mismatch }: &Failure) -> BTreeSet<String> {
        let (language, survey) = (self.examiner.language, Survey::of(self.examiner.language));
        let mut rules: Vec<_> =
            test.features().iter().filter(|it| it.kind == FeatureKind::Rule).collect();
        rules.sort_by_key(|it| survey.count(it));
        let rarest = rules.iter().take(RAREST_RULES).map(|it| it.name.as_str());
        let error = test.observed.outcome.error().map(|it| it.name);
        let names = rarest
            .chain(test.observed.deviations())
            .chain(error)
            .chain(rules.is_empty().then_some("no-rule"));
        names
            .map(|name| format!("{}/{GENERATED}/{}/{name}", language.name(), mismatch.symptom()))
            .collect()
    }

    /// Reports an implementation that answers nothing, where no program is to blame.
    pub(super) fn report_no_answer(&self, failures: Vec<(Origin, Failure)>, report: &mut Report) {
        let Some((_, first)) = failures.first() else { return };
        let mut cause = Cause::new(self.examiner.language, "no-answer", first, &[]);
        for finding in report
            .findings
            .iter_mut()
            .filter(|it| it.source == Source::Case && it.causes.is_empty())
        {
            cause.cases.push(finding.id.clone());
            finding.causes.push(cause.id.clone());
        }
        report.causes.push(cause);
    }
}
