//! Running again what failed.

use lockstep_kernel::{Scenario, Sources};

use crate::case::Case;
use crate::harness::{OwnProgram, Plan};
use crate::languages::Registered;
use crate::protocol::Request;
use crate::report::StoredReport;

/// Keeps what failed in the reports. Where the plan has no such case, the report has the program.
pub(super) fn keep_failures(plan: &mut Plan, reports: &[StoredReport]) {
    let findings: Vec<_> = reports.iter().flat_map(|it| &it.findings).collect();
    let has_failed = |id: String| findings.iter().any(|it| it.id == id);
    plan.cases.retain(|it| has_failed(it.id()));
    plan.programs.retain(|it| has_failed(it.id()));
    plan.profile = reports.first().and_then(|it| it.profile);
    let mut ids: Vec<_> =
        plan.cases.iter().map(Case::id).chain(plan.programs.iter().map(OwnProgram::id)).collect();
    for finding in findings {
        let mut parts = finding.id.splitn(3, '/');
        let (Some(Ok(language)), Some(chapter), Some(name), false) = (
            parts.next().map(Registered::named),
            parts.next(),
            parts.next(),
            ids.contains(&finding.id),
        ) else {
            continue;
        };
        let program = |name, files: &Sources, scenario: &Option<Scenario>| OwnProgram {
            language,
            chapter: chapter.to_owned(),
            name,
            request: Request {
                host: finding.host.clone(),
                stdin: finding.stdin.clone(),
                scenario: scenario.clone(),
                ..Request::new(language, Default::default(), files.clone())
            },
        };
        plan.programs.push(program(name.to_owned(), &finding.files, &finding.scenario));
        if let Some(victim) = &finding.victim {
            // It fails only in the process that the other has spoilt.
            plan.programs.push(program(format!("{name}/victim"), &victim.files, &victim.scenario));
            plan.jobs = 1;
        }
        ids.push(finding.id.clone());
    }
}
