//! `lockstep test`

mod implementations;
mod programs;
mod reports;
mod words;

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use lockstep_conformance::internal::{
    Amount, Baseline, Harness, OnFailure, Plan, Report, Shard, Supervision, check_writable,
    stays_inside,
};
use lockstep_kernel::Profile;

use implementations::{Implementations, Target};
use programs::Programs;
use reports::Reports;

use crate::arguments::{Shapes, profile_name};
use crate::failure::{Ending, Failure, Verdict};
use crate::terminal;

#[derive(clap::Args)]
pub(crate) struct Test {
    #[command(flatten)]
    programs: Programs,
    /// Leave out whatever uses a rule, a builtin, a kind of syntax, or a `quirk`; may be repeated
    #[arg(long, value_name = "FEATURE", allow_hyphen_values = true)]
    skip: Vec<String>,
    /// The profile to judge by [default: reference; for the reference itself, all three]
    #[arg(long, value_parser = profile_name())]
    profile: Option<Profile>,
    /// Also compare with the reference on this many generated programs for each language
    #[arg(long, value_name = "N", default_value_t = 0)]
    generate: u64,
    /// Or on as many as there is time for, shrinking included, such as `30s` or `5m`
    #[arg(long = "for", value_name = "DURATION", conflicts_with = "generate", value_parser = duration)]
    time: Option<Duration>,
    /// Which programs are generated
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    shapes: Shapes,
    /// The most time for shrinking, in each language
    #[arg(long, value_name = "DURATION", default_value = "5m", value_parser = duration)]
    shrink_for: Duration,
    /// Stop at the first failure that is not known
    #[arg(long, conflicts_with = "update_baseline")]
    fail_fast: bool,
    /// Copies of the implementation to run at once [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZero<u8>>,
    /// Take the I-th of N equal parts of the cases and programs, counting from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    /// Known failures. A new or changed failure fails the run, and so does a listed case that passes
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Make the baseline match this run, keeping its reasons
    #[arg(long, requires = "baseline")]
    update_baseline: bool,
    #[command(flatten)]
    implementations: Implementations,
    #[command(flatten)]
    reports: Reports,
}

/// A number of seconds, or a duration with units.
fn duration(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let duration = seconds
        .map_or_else(|| humantime::parse_duration(text).map_err(|error| error.to_string()), Ok)?;
    if duration.is_zero() { Err("it must be more than zero".to_owned()) } else { Ok(duration) }
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    match text.split_once('/').map(|(index, count)| (index.parse::<u64>(), count.parse())) {
        Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => {
            Ok(Shard { index: index - 1, count })
        }
        _ => Err("it is written like 2/4, with the first number from 1 to the second"),
    }
}

impl Test {
    pub(super) fn run(self) -> Ending {
        let supervision =
            Supervision { timeout: self.implementations.timeout, ..Supervision::default() };
        let (targets, interrupted) =
            (self.implementations.targets(&supervision)?, supervision.interrupted.clone());
        let (earlier, (chosen, catalogue)) = (self.reports.prepare()?, self.programs.load()?);
        let plan = self.plan(Plan { supervision, ..chosen }, &targets)?;
        if self.programs.is_rerun() && plan.cases.is_empty() && plan.programs.is_empty() {
            terminal::say("the report has no failure to run again");
        }
        let flag = interrupted.clone();
        let interrupt = move || {
            // The second time, something is not listening.
            if flag.swap(true, Ordering::Relaxed) {
                std::process::exit(Verdict::Interrupted as i32);
            }
        };
        ctrlc::set_handler(interrupt).map_err(std::io::Error::other)?;
        let mut reports = Vec::new();
        for target in targets.iter().take_while(|_| !interrupted.load(Ordering::Relaxed)) {
            let mut report = test(&plan, target)?;
            let updated = self.baseline.as_ref().filter(|_| self.update_baseline);
            let updated = updated.map(|path| report.update_file(path, &catalogue)).transpose()?;
            let baseline = updated.as_ref().unwrap_or(&plan.baseline);
            report.apply(baseline);
            report.gone = catalogue
                .gone_from(baseline, &Vec::from_iter(report.coverage.iter().map(|it| it.language)));
            report.compare_with(&earlier, reports.len());
            self.reports.make_reproducible(&mut report, &plan, target, &self.programs);
            reports.push(report);
        }
        self.reports.write(&reports)?;
        if interrupted.load(Ordering::Relaxed) {
            return Ok(Verdict::Interrupted);
        }
        Ok(Verdict::fine_if(reports.iter().all(Report::is_success)))
    }

    /// Completes a plan that has its languages, cases and programs.
    fn plan(&self, mut plan: Plan, targets: &[Target]) -> Result<Plan, Failure> {
        if targets.iter().any(Target::is_plain_command) {
            Self::check_for_commands(&plan)?;
        }
        for feature in &self.skip {
            plan.skipping
                .add(feature, &plan.languages)
                .map_err(|it| Failure::Usage(it.to_string()))?;
        }
        let external = targets.iter().any(Target::is_external).then_some(Profile::default());
        Ok(Plan {
            profile: self.profile.or(plan.profile).or(external),
            amount: self.time.map_or(Amount::Count(self.generate), Amount::Time),
            seed: self.seed,
            shapes: self.shapes.shapes.clone(),
            shard: self.shard.unwrap_or(Shard::WHOLE),
            jobs: self.jobs.map_or(plan.jobs, |jobs| jobs.get().into()),
            baseline: self.read_baseline(targets)?,
            on_failure: if self.fail_fast { OnFailure::Stop } else { OnFailure::GoOn },
            shrink_time: self.shrink_for,
            ..plan
        })
    }

    fn check_for_commands(plan: &Plan) -> Result<(), Failure> {
        if plan.languages.len() != 1 {
            return Err(Failure::Usage("`--command` needs one `--language`".to_owned()));
        }
        for case in &plan.cases {
            if let Some(path) = case.files.keys().find(|path| !stays_inside(path)) {
                let cause = "lies outside the case's folder, so `--command` cannot be given it";
                return Err(Failure::Usage(format!("{}: the file `{path}` {cause}", case.id())));
            }
        }
        Ok(())
    }

    fn read_baseline(&self, targets: &[Target]) -> Result<Baseline, Failure> {
        match &self.baseline {
            None => Ok(Baseline::default()),
            Some(_) if targets.len() > 1 => {
                Err(Failure::Usage("a baseline is for one implementation".to_owned()))
            }
            Some(path) if self.update_baseline => {
                Ok(check_writable(path).and_then(|()| Baseline::read_if_there(path))?)
            }
            Some(path) => Ok(Baseline::read(path)?),
        }
    }
}

fn test(plan: &Plan, target: &Target) -> Result<Report, Failure> {
    let bar = match plan.amount {
        Amount::Count(count) => {
            let total = count
                .saturating_mul(plan.languages.len() as u64)
                .saturating_add((plan.cases.len() + plan.programs.len()) as u64);
            ProgressBar::new(total / plan.shard.count)
        }
        Amount::Time(_) => ProgressBar::no_length(),
    };
    bar.set_style(
        ProgressStyle::with_template("{wide_bar} {pos} done, {elapsed}")
            .unwrap_or_else(|_| ProgressStyle::default_bar()),
    );
    if std::env::var_os("NO_COLOR").is_some_and(|it| !it.is_empty()) {
        bar.set_draw_target(indicatif::ProgressDrawTarget::hidden());
    }
    let connect = || target.connect(&plan.supervision);
    let report = Harness { plan, connect: &connect, progress: &|| bar.inc(1) }.run();
    bar.finish_and_clear();
    report.map_err(|error| Failure::Usage(format!("cannot test `{}`: {error}", target.line())))
}
