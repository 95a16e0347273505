//! A report as text for a terminal. It carries ANSI colours, for the caller's stream to strip.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use anstyle::{AnsiColor, Style};

use super::{Coverage, Finding, Generated, Report, Score, Standing};

const BOLD: Style = Style::new().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();
const GOOD: Style = AnsiColor::Green.on_default().bold();

/// Of the failed cases, only this many are shown whole. Every shrunk program is.
const MAX_SHOWN: usize = 20;

/// The failures, a line for each chapter, the coverage and the verdict.
pub fn summary(report: &Report) -> impl Display {
    fmt::from_fn(move |f| {
        let (shrunk, cases): (Vec<_>, Vec<_>) = report
            .findings
            .iter()
            .filter(|it| it.known_reason.is_none())
            .partition(|it| it.programs > 0);
        for finding in cases.iter().take(MAX_SHOWN).chain(&shrunk) {
            writeln!(
                f,
                "{BAD}{}{BAD:#} {BOLD}{}{BOLD:#}\n{finding}",
                finding.kind,
                printable(&finding.id)
            )?;
        }
        for finding in cases.iter().skip(MAX_SHOWN) {
            writeln!(
                f,
                "{BAD}{}{BAD:#} {}",
                finding.kind,
                printable(&format!("{}: {}", finding.id, finding.headline()))
            )?;
        }
        for case in report.cases.iter().filter(|case| case.standing == Standing::Fixed) {
            writeln!(
                f,
                "{BAD}now passes{BAD:#} {}: take it out of the baseline",
                printable(&case.id)
            )?;
        }
        let profile =
            report.profile.map_or("every profile".to_owned(), |it| format!("profile {it}"));
        writeln!(f, "{BOLD}{}{BOLD:#}, {profile}", printable(&report.implementation))?;
        chapters(report, f)?;
        report.generated.iter().try_for_each(|generated| writeln!(f, "{generated}"))?;
        report
            .coverage
            .iter()
            .try_for_each(|it| writeln!(f, "{}: rule coverage {it}", it.language))?;
        deviations(cases.iter().chain(&shrunk).copied(), f)?;
        verdict(report, f)
    })
}

fn chapters(report: &Report, f: &mut Formatter<'_>) -> fmt::Result {
    let scores = report.scores();
    let width = scores.keys().map(|name| name.chars().count()).max().unwrap_or(0);
    for (chapter, Score { passed, known, failed }) in scores {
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
    let count = |standing| report.cases.iter().filter(|case| case.standing == standing).count();
    let (style, word) = match () {
        () if report.is_interrupted => (BAD, "interrupted"),
        () if report.is_empty() => (BAD, "nothing was tested"),
        () if report.is_success() => (GOOD, "ok"),
        () => (BAD, "failed"),
    };
    let [passed, failed, known, fixed] =
        [Standing::Passed, Standing::Failed, Standing::Known, Standing::Fixed].map(count);
    writeln!(
        f,
        "{style}{word}{style:#}: {} cases passed, {failed} failed, {known} known to fail",
        passed + fixed
    )
}

/// Text from a program or an implementation must not be able to steer the terminal.
pub(super) fn printable(text: &str) -> String {
    let escaped = |c: char| {
        if c.is_control() && !matches!(c, '\n' | '\t') {
            c.escape_default().to_string()
        } else {
            c.to_string()
        }
    };
    text.chars().map(escaped).collect()
}

impl Display for Finding {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut row = |label: &str, text: &str| {
            writeln!(
                f,
                "  {label:<10} {}",
                printable(text.trim_end()).replace('\n', "\n             ")
            )
        };
        for (path, text) in &self.files {
            row(
                "program",
                &if self.files.len() > 1 { format!("--- {path}\n{text}") } else { text.clone() },
            )?;
        }
        row("differs in", &self.subject)?;
        row("expected", &self.expected)?;
        row("got", &self.got)?;
        for (label, names) in [("deviations", &self.deviations), ("rules", &self.rules)] {
            if !names.is_empty() {
                row(
                    label,
                    &names.chunks(6).map(|line| line.join(" ")).collect::<Vec<_>>().join("\n"),
                )?;
            }
        }
        if self.programs > 0 {
            row("met in", &format!("{} generated programs", self.programs))?;
        }
        self.reproduce.iter().try_for_each(|command| row("reproduce", command))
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
        let Self { language, seed, agreed, disagreed, skipped, well_formed, finished, coverage } =
            self;
        writeln!(
            f,
            "{language}: programs of seed {seed}: {agreed} agreed, {disagreed} disagreed, {skipped} skipped"
        )?;
        writeln!(
            f,
            "  {}% of the well-formed ones end without an error",
            finished * 100 / well_formed.max(&1)
        )?;
        write!(f, "  of the profile's rules they reach {coverage}")
    }
}
