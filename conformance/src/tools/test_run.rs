//! `lockstep test`, without its arguments and its printing.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use lockstep_kernel::Profile;
use lockstep_workspace::{FileError, Inputs, check_writable};

use super::options::{BaselineUse, TestOptions};
use super::rerun::keep_failures;
use super::target::Target;
use crate::baseline::Baseline;
use crate::case::stays_inside;
use crate::harness::{Amount, Harness, OwnProgram, Plan};
use crate::languages::Registered;
use crate::protocol::Request;
use crate::report::{Catalogue, StoredReport};
use crate::runner::{Report, RunnerError};

/// The chapter of the user's own programs.
const PROGRAMS: &str = "programs";

/// What `lockstep test` does: any languages, any cases, and implementations that are other programs.
pub struct TestRun {
    options: TestOptions,
    plan: Plan,
    catalogue: Catalogue,
    /// The reports to compare with.
    earlier: Vec<StoredReport>,
    inputs: Inputs,
}

impl TestRun {
    /// Reads all that the options name, and checks that they fit together.
    pub fn new(options: TestOptions) -> Result<Self, RunnerError> {
        let mut inputs = Inputs::default();
        let words =
            options.targets.iter().flat_map(Target::words).map(Path::new).filter(|it| it.is_file());
        let baseline = options.baseline.iter().map(|(path, _)| path);
        let files = options.rerun.iter().chain(&options.against).chain(baseline);
        words.chain(files.map(AsRef::as_ref)).for_each(|path| inputs.add(path));
        let earlier = options.against.as_deref().map(StoredReport::read).transpose();
        let earlier = earlier.map_err(RunnerError::of)?.unwrap_or_default();
        let (chosen, catalogue) = choose(&options, &mut inputs)?;
        Ok(Self { plan: complete(chosen, &options)?, options, catalogue, earlier, inputs })
    }

    /// Checks that a report could be written here, and would replace nothing that the run reads and
    /// no other report.
    pub fn reserve_output(&mut self, path: &Path) -> Result<(), RunnerError> {
        check_writable(path).and_then(|()| self.inputs.reserve(path)).map_err(RunnerError::of)
    }

    /// How many cases and programs there are, apart from generated ones.
    pub fn given(&self) -> usize {
        self.plan.cases.len() + self.plan.programs.len()
    }

    /// About how often each implementation makes progress, unless that depends on the time.
    pub fn size(&self) -> Option<u64> {
        let Amount::Count(count) = self.plan.amount else { return None };
        let generated = count.saturating_mul(self.plan.languages.len() as u64);
        Some(generated.saturating_add(self.given() as u64) / self.plan.shard.count)
    }

    /// The flag that stops the run when it is set. What has been done so far is reported.
    pub fn interrupted(&self) -> Arc<AtomicBool> {
        self.plan.supervision.interrupted.clone()
    }

    /// Tests the implementations, each when its report is asked for. `progress` is told of each
    /// program that is done, or is being shrunk.
    pub fn reports(
        &self,
        progress: &(dyn Fn() + Sync),
    ) -> impl Iterator<Item = Result<Report, RunnerError>> {
        let targets = self.options.targets.iter().enumerate();
        let targets = targets.take_while(|_| !self.plan.supervision.is_interrupted());
        targets.map(move |(nth, target)| self.test(nth, target, progress))
    }

    pub(super) fn plan(&self) -> &Plan {
        &self.plan
    }

    fn test(
        &self,
        nth: usize,
        target: &Target,
        progress: &(dyn Fn() + Sync),
    ) -> Result<Report, RunnerError> {
        let (plan, connect) = (&self.plan, &target.connector(self.plan.supervision.clone())?);
        let mut report = Harness { plan, connect, progress }.run().map_err(|error| {
            RunnerError::of(format_args!("cannot test `{}`: {error}", target.words().join(" ")))
        })?;
        let updated = self.options.baseline.as_ref().filter(|(_, it)| *it == BaselineUse::Update);
        let updated =
            updated.map(|(path, _)| report.update_file(path, &self.catalogue)).transpose();
        let updated = updated.map_err(RunnerError::of)?;
        let baseline = updated.as_ref().unwrap_or(&plan.baseline);
        report.apply(baseline);
        let languages = Vec::from_iter(report.coverage.iter().map(|it| it.language));
        report.gone = self.catalogue.gone_from(baseline, &languages);
        report.compare_with(&self.earlier, nth);
        Ok(Report(report))
    }
}

/// A plan with the languages, cases and programs, and the catalogue of all that there are.
fn choose(options: &TestOptions, inputs: &mut Inputs) -> Result<(Plan, Catalogue), RunnerError> {
    let selection = &options.selection;
    let has_cases = options.programs.is_empty() || !selection.paths.is_empty();
    let cases = if has_cases { selection.load(inputs)? } else { Vec::new() };
    let programs = options.programs.iter().map(own_program).collect::<Result<_, _>>()?;
    let mut plan = Plan { cases, programs, languages: selection.languages()?, ..Plan::default() };
    let others =
        if has_cases && selection.paths.is_empty() { Vec::new() } else { selection.built_in()? };
    let mut catalogue = Catalogue::of(plan.cases.iter().chain(&others));
    plan.programs.iter().for_each(|it| catalogue.add(it.id()));
    if let Some(path) = &options.rerun {
        keep_failures(&mut plan, &StoredReport::read(path).map_err(RunnerError::of)?);
    }
    let used =
        plan.cases.iter().map(|it| it.language).chain(plan.programs.iter().map(|it| it.language));
    let used = Vec::from_iter(used.map(Registered::name));
    if selection.languages.is_empty() && !used.is_empty() {
        plan.languages.retain(|language| used.contains(&language.name()));
    }
    plan.cases.retain(|it| selection.has(it.language, &it.id()));
    plan.programs.retain(|it| selection.has(it.language, &it.id()));
    Ok((plan, catalogue))
}

fn own_program((name, request): &(String, Request)) -> Result<OwnProgram, RunnerError> {
    let language = Registered::named(&request.language).map_err(RunnerError::of)?;
    request.hosting(language).map_err(RunnerError::of)?;
    Ok(OwnProgram {
        language,
        chapter: PROGRAMS.to_owned(),
        name: name.clone(),
        request: request.clone(),
    })
}

/// Completes a plan that has its languages, cases and programs.
fn complete(mut plan: Plan, options: &TestOptions) -> Result<Plan, RunnerError> {
    if options.targets.iter().any(|it| matches!(it, Target::Interpreter(_))) {
        check_for_interpreters(&plan)?;
    }
    for feature in &options.skip {
        plan.skipping.add(feature, &plan.languages).map_err(RunnerError::of)?;
    }
    if options.baseline.is_some() && options.targets.len() > 1 {
        return Err(RunnerError::of("a baseline is for one implementation"));
    }
    plan.supervision.timeout = options.timeout;
    let is_external = options.targets.iter().any(|it| !matches!(it, Target::Reference));
    Ok(Plan {
        profile: options.profile.or(plan.profile).or(is_external.then_some(Profile::default())),
        amount: options.amount,
        seed: options.seed,
        hosts: options.hosts.clone(),
        shapes: options.shapes.clone(),
        shard: options.shard,
        jobs: options.jobs.map_or(plan.jobs, Into::into),
        baseline: read_baseline(options).map_err(RunnerError::of)?,
        on_failure: options.on_failure,
        shrink_time: options.shrink_time,
        ..plan
    })
}

fn check_for_interpreters(plan: &Plan) -> Result<(), RunnerError> {
    if plan.languages.len() != 1 {
        return Err(RunnerError::of("`--command` needs one `--language`"));
    }
    // One that has a scenario is skipped.
    for case in plan.cases.iter().filter(|it| it.hosting.scenario.is_none()) {
        if let Some(path) = case.files.keys().find(|path| !stays_inside(path)) {
            let cause = "lies outside the case's folder, so `--command` cannot be given it";
            return Err(RunnerError::of(format_args!("{}: the file `{path}` {cause}", case.id())));
        }
    }
    Ok(())
}

fn read_baseline(options: &TestOptions) -> Result<Baseline, FileError> {
    match &options.baseline {
        None => Ok(Baseline::default()),
        Some((path, BaselineUse::Read)) => Baseline::read(path),
        Some((path, BaselineUse::Update)) => {
            check_writable(path).and_then(|()| Baseline::read_if_there(path))
        }
    }
}
