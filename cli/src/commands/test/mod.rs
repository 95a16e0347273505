//! `lockstep test`

mod implementations;
mod reports;

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use lockstep_conformance::internal::{Amount, Baseline, Harness, Plan, Report, Shard};
use lockstep_kernel::Profile;

use implementations::{Implementations, Target};
use reports::Reports;

use super::export::Selection;
use crate::arguments::profile_name;
use crate::failure::{Ending, Failure, Verdict};

#[derive(clap::Args)]
pub(crate) struct Test {
    #[command(flatten)]
    selection: Selection,
    /// The profile to judge by [default: reference; for the reference itself, all three]
    #[arg(long, value_parser = profile_name())]
    profile: Option<Profile>,
    /// Also compare with the reference on this many generated programs for each language
    #[arg(long, value_name = "N", default_value_t = 0)]
    generate: u64,
    /// Or on as many as there is time for, such as `30s` or `5m`
    #[arg(long = "for", value_name = "DURATION", conflicts_with = "generate", value_parser = duration)]
    time: Option<Duration>,
    /// Which programs are generated
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Copies of the implementation to run at once [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZero<u8>>,
    /// Take the I-th of N equal parts of the cases and programs, counting from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    /// Known failures. A new failure fails the run, and so does a listed case that passes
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
        let interrupted = Arc::new(AtomicBool::new(false));
        let (targets, flag) = (self.implementations.targets(&interrupted)?, interrupted.clone());
        ctrlc::set_handler(move || flag.store(true, Ordering::Relaxed))
            .map_err(std::io::Error::other)?;
        let (plan, mut baseline) = (self.plan(&targets)?, self.read_baseline(&targets)?);
        let mut reports = Vec::new();
        for target in targets.iter().take_while(|_| !interrupted.load(Ordering::Relaxed)) {
            let mut report = test(&plan, target, &interrupted)?;
            if let Some(path) =
                self.baseline.as_ref().filter(|_| self.update_baseline && !report.is_interrupted)
            {
                baseline.update_from(&report);
                baseline.write(path)?;
            }
            baseline.apply_to(&mut report);
            self.reports.make_reproducible(&mut report, target, &self.selection.paths)?;
            reports.push(report);
        }
        self.reports.write(&reports)?;
        if interrupted.load(Ordering::Relaxed) {
            return Ok(Verdict::Interrupted);
        }
        Ok(Verdict::fine_if(reports.iter().all(Report::is_success)))
    }

    fn plan(&self, targets: &[Target]) -> Result<Plan, Failure> {
        let (languages, cases) = self.selection.load()?;
        if self.selection.languages.len() != 1
            && languages.len() != 1
            && targets.iter().any(Target::is_plain_command)
        {
            return Err(Failure::Usage("`--command` needs one `--language`".to_owned()));
        }
        let processors = std::thread::available_parallelism().map_or(1, NonZero::get);
        Ok(Plan {
            languages,
            cases,
            profile: self
                .profile
                .or(targets.iter().any(Target::is_external).then_some(Profile::default())),
            amount: self.time.map_or(Amount::Count(self.generate), Amount::Time),
            seed: self.seed,
            shard: self.shard.unwrap_or(Shard::WHOLE),
            jobs: self.jobs.map_or(processors, |jobs| jobs.get().into()),
        })
    }

    fn read_baseline(&self, targets: &[Target]) -> Result<Baseline, Failure> {
        match &self.baseline {
            Some(_) if targets.len() > 1 => {
                Err(Failure::Usage("a baseline is for one implementation".to_owned()))
            }
            Some(path) if path.exists() || !self.update_baseline => Ok(Baseline::read(path)?),
            _ => Ok(Baseline::default()),
        }
    }
}

fn test(plan: &Plan, target: &Target, interrupted: &AtomicBool) -> Result<Report, Failure> {
    let bar = match plan.amount {
        Amount::Count(count) => {
            let total = count
                .saturating_mul(plan.languages.len() as u64)
                .saturating_add(plan.cases.len() as u64);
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
    let report =
        Harness { plan, connect: &|| target.connect(), progress: &|| bar.inc(1), interrupted }
            .run();
    bar.finish_and_clear();
    report.map_err(|error| Failure::Usage(format!("cannot test `{}`: {error}", target.line())))
}
