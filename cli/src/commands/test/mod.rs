//! `lockstep test`

mod implementations;
mod programs;
mod reports;
mod words;

use std::io::Write;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use lockstep_conformance::{
    Amount, BaselineUse, OnFailure, Report, Shard, Target, TestOptions, TestRun,
};
use lockstep_kernel::Profile;
use lockstep_workspace::{Reading, Workspace};

use implementations::Implementations;
use programs::Programs;
use reports::Reports;

use super::export::Shapes;
use super::serve::book_of;
use crate::arguments::{BookFlag, duration, host_name, profile_name};
use crate::failure::{Ending, Failure, Verdict};
use crate::terminal;

const BOOK_HELP: &str = "Run the book's rules and the reference in lockstep: the built-in book, \
                         or with `=DIR` an edited copy of `spec/book`";
/// The flags that are about other implementations, and their reports.
const NOT_WITH_BOOK: [&str; 13] = [
    "adapters",
    "commands",
    "timeout",
    "skip",
    "fail_fast",
    "shard",
    "baseline",
    "json",
    "junit",
    "html",
    "badge",
    "against",
    "save",
];

#[derive(clap::Args)]
#[command(mut_arg("book", |it| it.help(BOOK_HELP).conflicts_with_all(NOT_WITH_BOOK)))]
pub(crate) struct Test {
    #[command(flatten)]
    programs: Programs,
    /// Leave out whatever uses a rule, a builtin, a kind of syntax, or a `quirk`; may be repeated
    #[arg(long, value_name = "FEATURE", allow_hyphen_values = true)]
    skip: Vec<String>,
    /// A host that the implementation has, if its greeting does not say; `--programs` that name none run under it; may be repeated
    #[arg(long = "host", value_name = "HOST", value_parser = host_name())]
    hosts: Vec<String>,
    /// The profile to judge by [default: that of lockstep.toml, or reference; for the reference itself, all three]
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
    book: BookFlag,
    /// Make every small change to the book's rules, and list those that no case notices
    #[arg(long, requires = "book")]
    mutate: bool,
    #[command(flatten)]
    implementations: Implementations,
    #[command(flatten)]
    reports: Reports,
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let shard = text
        .split_once('/')
        .and_then(|(number, count)| Shard::new(number.parse().ok()?, count.parse().ok()?));
    shard.ok_or("it is written like 2/4, with the first number from 1 to the second")
}

impl Test {
    pub(super) fn run(self) -> Ending {
        let (workspace, asked) =
            (Workspace::new(Reading::default()), self.implementations.targets()?);
        let options =
            self.options(&workspace, asked.iter().map(|(target, _)| target.clone()).collect())?;
        let mut run = TestRun::new(options).map_err(Failure::usage)?;
        self.reports.prepare(&mut run, &workspace.inputs())?;
        if self.programs.rerun.is_some() && run.given() == 0 {
            terminal::say("the report has no failure to run again");
        }
        let (flag, interrupted) = (run.interrupted(), run.interrupted());
        let interrupt = move || {
            // The second time, something is not listening.
            if flag.swap(true, Ordering::Relaxed) {
                std::process::exit(Verdict::Interrupted.status().into());
            }
        };
        ctrlc::set_handler(interrupt).map_err(std::io::Error::other)?;
        let verdict = |is_success| match interrupted.load(Ordering::Relaxed) {
            true => Verdict::Interrupted,
            false => Verdict::fine_if(is_success),
        };
        if let Some(book) = book_of(&self.book)? {
            let bar = progress_bar(None);
            let check = if self.mutate { TestRun::mutate } else { TestRun::in_lockstep };
            let report = check(&run, &book, &|| bar.inc(1));
            bar.finish_and_clear();
            let (report, mut out) = (report.map_err(Failure::usage)?, terminal::raw());
            write!(out, "{report}").and_then(|()| out.flush())?;
            return Ok(verdict(report.is_success()));
        }
        let (bar, mut reports) = (progress_bar(run.size()), Vec::new());
        for (report, (_, flags)) in run.reports(&|| bar.inc(1)).zip(asked) {
            bar.finish_and_clear();
            let mut report = report.map_err(Failure::usage)?;
            let timeout = Some(self.implementations.timeout)
                .filter(|it| *it != TestOptions::default().timeout);
            let timeout = timeout.map(|it| ("--timeout", it.as_secs_f64().to_string()));
            let hosts = self.hosts.iter().map(|it| ("--host", it.clone()));
            let flags = Vec::from_iter(flags.into_iter().chain(timeout).chain(hosts));
            report.make_reproducible(|failure| {
                self.reports.command_for(failure, &flags, &self.programs)
            });
            reports.push(report);
            bar.reset();
        }
        bar.finish_and_clear();
        self.reports.write(&reports)?;
        Ok(verdict(reports.iter().all(Report::is_success)))
    }

    fn options(&self, workspace: &Workspace, targets: Vec<Target>) -> Result<TestOptions, Failure> {
        // What failed is run again under the profile that it failed by.
        let usual =
            workspace.config(Path::new("."))?.profile.filter(|_| self.programs.rerun.is_none());
        let baseline_use =
            if self.update_baseline { BaselineUse::Update } else { BaselineUse::Read };
        let mut options = TestOptions::default();
        options.targets = targets;
        options.selection = self.programs.selection.selection(workspace, self.profile.or(usual))?;
        options.programs = self.programs.read(workspace, &self.hosts)?;
        options.hosts = self.hosts.clone();
        options.rerun = self.programs.rerun.clone();
        options.skip = self.skip.clone();
        options.profile = self.profile.or(usual);
        options.amount = self.time.map_or(Amount::Count(self.generate), Amount::Time);
        options.seed = self.seed;
        options.shapes = self.shapes.shapes.clone();
        options.timeout = self.implementations.timeout;
        options.shrink_time = self.shrink_for;
        options.on_failure = if self.fail_fast { OnFailure::Stop } else { OnFailure::GoOn };
        options.jobs = self.jobs.map(NonZero::from);
        options.shard = self.shard.unwrap_or(Shard::WHOLE);
        options.baseline = self.baseline.clone().map(|path| (path, baseline_use));
        options.against = self.reports.against.clone();
        Ok(options)
    }
}

fn progress_bar(size: Option<u64>) -> ProgressBar {
    let bar = size.map_or_else(ProgressBar::no_length, ProgressBar::new);
    bar.set_style(
        ProgressStyle::with_template("{wide_bar} {pos} done, {elapsed}")
            .unwrap_or_else(|_| ProgressStyle::default_bar()),
    );
    if std::env::var_os("NO_COLOR").is_some_and(|it| !it.is_empty()) {
        bar.set_draw_target(indicatif::ProgressDrawTarget::hidden());
    }
    bar
}
