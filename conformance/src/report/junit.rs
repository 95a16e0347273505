//! Reports as JUnit XML: a suite for each implementation, a class for each chapter.

use std::collections::HashMap;
use std::time::Duration;

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::{Finding, GENERATED, Report, Skipped, Standing};

/// The XML document.
pub(crate) fn junit(reports: &[&Report]) -> std::io::Result<String> {
    let mut document = quick_junit::Report::new("lockstep");
    document.add_test_suites(reports.iter().copied().map(suite));
    document.set_time(document.test_suites.iter().filter_map(|it| it.time).sum());
    let xml = document.to_string().map_err(std::io::Error::other)?;
    // These two are no characters of XML, however they are written.
    Ok(xml.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}"))
}

fn suite(report: &Report) -> TestSuite {
    let mut findings: HashMap<_, _> =
        report.findings.iter().map(|finding| (finding.id.as_str(), finding)).collect();
    let mut suite = TestSuite::new(report.implementation.as_str());
    let mut add = |id: &str, status, time| {
        let mut test = TestCase::new(id, status);
        test.set_classname(id.split('/').take(2).collect::<Vec<_>>().join("."));
        test.set_time(time);
        suite.add_test_case(test);
    };
    for case in &report.cases {
        add(
            &case.id,
            match (findings.remove(case.id.as_str()), case.standing) {
                (Some(finding), _) => status(finding),
                (None, Standing::Fixed) => failure("it passes now, but the baseline lists it"),
                (None, _) => TestCaseStatus::success(),
            },
            case.time,
        );
    }
    for Skipped { id, reason } in &report.skipped {
        let mut status = TestCaseStatus::skipped();
        status.set_message(reason.as_str());
        add(id, status, Duration::ZERO);
    }
    for id in &report.fixed_causes {
        add(id, failure("its program passes now, but the baseline lists it"), Duration::ZERO);
    }
    for generated in report.generated.iter().filter(|it| it.agreed > 0) {
        add(
            &format!("{}/{GENERATED}/agreeing", generated.language),
            TestCaseStatus::success(),
            generated.time,
        );
    }
    report
        .findings
        .iter()
        .filter(|it| findings.contains_key(it.id.as_str()))
        .for_each(|it| add(&it.id, status(it), Duration::ZERO));
    if report.is_interrupted || report.stopped.is_some() || report.is_empty() {
        add("run/complete", failure("the run ended early, or tested nothing"), Duration::ZERO);
    }
    suite.set_time(suite.test_cases.iter().filter_map(|it| it.time).sum());
    suite
}

fn failure(message: &str) -> TestCaseStatus {
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
    status.set_message(message);
    status
}

fn status(finding: &Finding) -> TestCaseStatus {
    let mut status =
        if finding.known_reason.is_some() { TestCaseStatus::skipped() } else { failure("") };
    status.set_message(finding.known_reason.clone().unwrap_or_else(|| finding.headline()));
    status.set_type(finding.kind.to_string()).set_description(finding.to_string());
    status
}
