//! A report as text for a terminal. It carries ANSI colours, for the caller's stream to strip.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use anstyle::{AnsiColor, Style};

use super::rows::{counted, printable};
use super::{Coverage, Finding, GENERATED, Generated, Report, Score, Standing, Tally};

const BOLD: Style = Style::new().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const NOTE: Style = AnsiColor::Yellow.on_default().bold();

/// Only this many causes are shown whole.
const MAX_SHOWN: usize = 20;
/// Of the cases that are skipped for one reason, only this many are named.
const MAX_NAMED: usize = 3;

/// The score, the causes, what has changed, a line for each chapter, the coverage and the verdict.
pub(crate) fn summary(report: &Report) -> impl Display {
    fmt::from_fn(move |f| {
        score(report, f)?;
        causes(report, f)?;
        baseline(report, f)?;
        changes(report, f)?;
        chapters(report, f)?;
        skipped(report, f)?;
        report.generated.iter().try_for_each(|generated| writeln!(f, "{generated}"))?;
        report
            .coverage
            .iter()
            .try_for_each(|it| writeln!(f, "{}: rule coverage {it}", it.language))?;
        deviations(report.findings.iter().filter(|it| it.known_reason.is_none()), f)?;
        verdict(report, f)
    })
}

fn score(report: &Report, f: &mut Formatter<'_>) -> fmt::Result {
    let profile = report.profile.map_or("every profile".to_owned(), |it| format!("profile {it}"));
    write!(f, "{BOLD}{}{BOLD:#}, {profile}", printable(&report.implementation))?;
    if report.score.total > 0 {
        write!(f, ": {BOLD}{}{BOLD:#} cases pass", report.score)?;
    }
    if report.score != report.score_without_quirks {
        write!(f, "; without quirks, {}", report.score_without_quirks)?;
    }
    writeln!(f)
}

fn causes(report: &Report, f: &mut Formatter<'_>) -> fmt::Result {
    let new: Vec<_> = report.causes.iter().filter(|it| it.known_reason.is_none()).collect();
    match (new.len(), report.causes.len() - new.len()) {
        (0, 0) => Ok(()),
        (new, 0) => writeln!(f, "{}", counted(new, "cause")),
        (new, known) => writeln!(f, "{}, and {known} known", counted(new, "new cause")),
    }?;
    for (rank, cause) in (1..).zip(&new) {
        let (id, quirk) = (printable(&cause.id), if cause.is_quirk { "; a quirk" } else { "" });
        let heading = format!(
            "{rank}. {BAD}{}{BAD:#} {BOLD}{id}{BOLD:#} ({}{quirk})",
            cause.kind,
            cause.reach()
        );
        match rank {
            ..=MAX_SHOWN => write!(f, "\n{heading}\n{cause}"),
            _ if rank == MAX_SHOWN + 1 => {
                writeln!(f, "\n{heading}: {}", printable(&cause.headline()))
            }
            _ => writeln!(f, "{heading}: {}", printable(&cause.headline())),
        }?;
    }
    for finding in
        report.findings.iter().filter(|it| it.causes.is_empty() && it.known_reason.is_none())
    {
        write!(
            f,
            "\n{BAD}{}{BAD:#} {BOLD}{}{BOLD:#}\n{finding}",
            finding.kind,
            printable(&finding.id)
        )?;
    }
    if report.unshrunk > 0 {
        let count = counted(report.unshrunk as usize, "failure");
        writeln!(
            f,
            "\n{NOTE}time ran out{NOTE:#} for shrinking {count}, so their causes are guesses"
        )?;
    }
    writeln!(f)
}

/// Where the baseline is out of date.
fn baseline(report: &Report, f: &mut Formatter<'_>) -> fmt::Result {
    for finding in &report.findings {
        if let (Some(was), Some(now)) = (&finding.was, &finding.fingerprint) {
            let line = printable(&format!("{}: it gave {was}, and now gives {now}", finding.id));
            writeln!(f, "{BAD}fails otherwise{BAD:#} {line}")?;
        }
    }
    let fixed = report.cases.iter().filter(|it| it.standing == Standing::Fixed).map(|it| &it.id);
    for id in fixed.chain(&report.fixed_causes) {
        writeln!(f, "{BAD}now passes{BAD:#} {}: take it out of the baseline", printable(id))?;
    }
    for id in &report.gone {
        writeln!(
            f,
            "{NOTE}gone{NOTE:#} {}: the baseline lists it, but there is no such case",
            printable(id)
        )?;
    }
    Ok(())
}

fn changes(report: &Report, f: &mut Formatter<'_>) -> fmt::Result {
    let Some(it) = &report.changes else { return Ok(()) };
    writeln!(f, "since the earlier report: {} fixed, {} broken", it.fixed.len(), it.broken.len())?;
    for (style, label, ids) in [
        (BAD, "broken", &it.broken),
        (BAD, "new cause", &it.new_causes),
        (GOOD, "fixed", &it.fixed),
        (GOOD, "cause gone", &it.gone_causes),
    ] {
        ids.iter().try_for_each(|id| writeln!(f, "  {style}{label}{style:#} {}", printable(id)))?;
    }
    Ok(())
}

fn skipped(report: &Report, f: &mut Formatter<'_>) -> fmt::Result {
    let mut by_reason = BTreeMap::<_, Vec<_>>::new();
    report
        .skipped
        .iter()
        .for_each(|it| by_reason.entry(&it.reason).or_default().push(it.id.as_str()));
    for (reason, ids) in by_reason {
        let which = if ids.len() > MAX_NAMED { counted(ids.len(), "case") } else { ids.join(", ") };
        writeln!(f, "{}", printable(&format!("skipped {which}: {reason}")))?;
    }
    Ok(())
}

fn chapters(report: &Report, f: &mut Formatter<'_>) -> fmt::Result {
    let tallies = report.tallies();
    let width = tallies.keys().map(|name| name.chars().count()).max().unwrap_or(0);
    for (chapter, Tally { passed, known, failed }) in tallies {
        write!(f, "  {:width$}  {passed:>6} passed", printable(&chapter))?;
        if known > 0 {
            write!(f, ", {known} known")?;
        }
        if failed > 0 {
            write!(f, ", {BAD}{failed} failed{BAD:#}")?;
        }
        writeln!(f)?;
    }
    Ok(())
}

fn deviations<'a>(
    findings: impl Iterator<Item = &'a Finding>,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    let mut counts = BTreeMap::<_, usize>::new();
    findings
        .flat_map(|finding| &finding.deviations)
        .for_each(|name| *counts.entry(name).or_default() += 1);
    if !counts.is_empty() {
        writeln!(
            f,
            "deviations behind the failures (`--profile shipped` takes the real implementation's side):"
        )?;
    }
    counts.iter().try_for_each(|(name, count)| writeln!(f, "  {name} ({count})"))
}

fn verdict(report: &Report, f: &mut Formatter<'_>) -> fmt::Result {
    report.stopped.iter().try_for_each(|why| writeln!(f, "{why}"))?;
    let (style, word) = match () {
        () if report.is_interrupted => (BAD, "interrupted"),
        () if report.is_empty() => (BAD, "nothing was tested"),
        () if report.is_success() => (GOOD, "ok"),
        () => (BAD, "failed"),
    };
    let count = |standing| report.cases.iter().filter(|case| case.standing == standing).count();
    let (passed, [failed, known]) =
        (report.score.passed, [Standing::Failed, Standing::Known].map(count));
    write!(
        f,
        "{style}{word}{style:#}: {passed} cases passed, {failed} failed, {known} known to fail"
    )?;
    if !report.generated.is_empty() {
        let is_generated = |it: &&Finding| it.id.split('/').nth(1) == Some(GENERATED);
        let (known, new): (Vec<_>, Vec<_>) =
            report.findings.iter().filter(is_generated).partition(|it| it.known_reason.is_some());
        write!(
            f,
            "; {} in generated programs, {} known",
            counted(new.len(), "new finding"),
            known.len()
        )?;
    }
    writeln!(f)
}

impl Display for Score {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {} ({}%)", self.passed, self.total, self.percent())
    }
}

impl Display for Coverage {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let fired = self.rules - self.missed.len();
        write!(f, "{}% ({fired} of {})", fired * 100 / self.rules.max(1), self.rules)?;
        if (1..=8).contains(&self.missed.len()) {
            write!(f, ", without {}", self.missed.join(", "))
        } else {
            Ok(())
        }
    }
}

impl Display for Generated {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self {
            language,
            seed,
            agreed,
            disagreed,
            skipped,
            well_formed,
            finished,
            avoided,
            is_pinned,
            coverage,
            ..
        } = self;
        writeln!(
            f,
            "{language}: programs of seed {seed}: {agreed} agreed, {disagreed} disagreed, {skipped} skipped"
        )?;
        writeln!(
            f,
            "  {}% of the well-formed ones end without an error",
            finished * 100 / well_formed.max(&1)
        )?;
        if *is_pinned {
            writeln!(
                f,
                "  all are small, since the baseline's `failures` name generated programs; for every shape, take those out and update it"
            )?;
        }
        if !avoided.is_empty() {
            writeln!(
                f,
                "  most were steered away from known causes, by {} of their suspects",
                avoided.len()
            )?;
        }
        write!(f, "  of the profile's rules they reach {coverage}")
    }
}
