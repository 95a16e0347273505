//! A cause or a finding as labelled rows of text.

use std::fmt::{self, Display, Formatter};

use lockstep_kernel::{Scenario, Sources};

use super::{Cause, Finding, Site, Victim};

/// A longer program, which could not be shrunk, is cut.
const MAX_LINES: usize = 30;
/// A cause names this many of its cases.
const MAX_CASES: usize = 3;
/// The characters of a line that are shown on each side of a difference.
const CONTEXT: usize = 60;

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

/// A count with its noun.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn row(f: &mut Formatter<'_>, label: &str, text: &str) -> fmt::Result {
    writeln!(f, "  {label:<10} {}", printable(text.trim_end()).replace('\n', "\n             "))
}

fn first_lines(text: &str) -> String {
    let mut lines: Vec<_> = text.trim_start_matches('\n').lines().take(MAX_LINES + 1).collect();
    lines.iter_mut().skip(MAX_LINES).for_each(|it| *it = "…");
    lines.join("\n")
}

fn program(
    f: &mut Formatter<'_>,
    label: &str,
    files: &Sources,
    scenario: &Option<Scenario>,
) -> fmt::Result {
    for (path, text) in files {
        let heading = if files.len() > 1 { format!("--- {path}\n") } else { String::new() };
        row(f, label, &(heading + first_lines(text).as_str()))?;
    }
    scenario.iter().try_for_each(|it| row(f, "steps", &first_lines(&it.to_string())))
}

fn victim(f: &mut Formatter<'_>, victim: &Option<Victim>) -> fmt::Result {
    victim.iter().try_for_each(|it| program(f, "and then", &it.files, &it.scenario))
}

fn hosting(f: &mut Formatter<'_>, host: &Option<String>, stdin: &Option<String>) -> fmt::Result {
    host.iter().try_for_each(|it| row(f, "host", it))?;
    stdin.iter().filter(|it| !it.is_empty()).try_for_each(|it| row(f, "stdin", it))
}

impl Cause {
    /// What meets it, such as `3 cases, 1 generated program`.
    pub(super) fn reach(&self) -> String {
        let counts = [(self.cases.len(), "case"), (self.programs as usize, "generated program")];
        let counts = counts.iter().filter(|it| it.0 > 0).map(|(count, noun)| counted(*count, noun));
        let reach = counts.collect::<Vec<_>>().join(", ");
        if reach.is_empty() { "the baseline's program".to_owned() } else { reach }
    }

    /// The line of each side that has the first difference, and a mark under that.
    fn write_sides(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(at) = self.first_difference() else {
            row(f, "expected", &self.expected)?;
            return row(f, "got", &self.got);
        };
        let (same, line) = (&self.expected[..at], self.expected[..at].matches('\n').count() + 1);
        let start = same.rsplit('\n').next().unwrap_or_default();
        let before = match start.char_indices().rev().nth(CONTEXT) {
            Some((cut, _)) => format!("…{}", &start[cut..]),
            None => start.to_owned(),
        };
        let before = printable(&before).replace('\t', "\\t");
        let place = if line > 1 { format!(", line {line}") } else { String::new() };
        row(f, "differs in", &format!("{}{place}", self.subject))?;
        for (label, text) in [("expected", &self.expected), ("got", &self.got)] {
            let rest = text[at..].trim_end_matches('\n');
            let mut after: String = rest.chars().take(CONTEXT).collect();
            after.extend((after.len() < rest.len()).then_some('…'));
            let after = match &text[at..] {
                "" => "(the end)",
                _ if after.is_empty() => "⏎",
                _ => &after.replace('\n', "⏎"),
            };
            row(f, label, &format!("{before}{after}"))?;
        }
        row(f, "", &format!("{}^", " ".repeat(before.chars().count())))
    }
}

impl Display for Cause {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        program(f, "program", &self.files, &self.scenario)?;
        hosting(f, &self.host, &self.stdin)?;
        victim(f, &self.victim)?;
        self.write_sides(f)?;
        self.others.iter().try_for_each(|it| row(f, "also", &it.headline()))?;
        if !self.suspects.is_empty() {
            row(f, "suspects", &self.suspects.join("  "))?;
        }
        self.spec.iter().try_for_each(|it| {
            row(f, "spec", &format!("{}: {}", it.entry, it.text.trim_start()))
        })?;
        if !self.cases.is_empty() {
            let mut cases = Vec::from_iter(self.cases.iter().take(MAX_CASES).cloned());
            cases.extend(
                (self.cases.len() > MAX_CASES)
                    .then(|| format!("and {} more", self.cases.len() - MAX_CASES)),
            );
            row(f, "cases", &cases.join("\n"))?;
        }
        self.reproduce.iter().try_for_each(|command| row(f, "reproduce", command))
    }
}

impl Display for Finding {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(Site { place, step, .. }) = &self.site {
            row(f, "at", &format!("{place}, under the profile {}", self.profile))?;
            step.iter().try_for_each(|it| row(f, "step", it))?;
        } else {
            program(f, "program", &self.files, &self.scenario)?;
        }
        hosting(f, &self.host, &self.stdin)?;
        victim(f, &self.victim)?;
        row(f, "differs in", &self.subject)?;
        row(f, "expected", &self.expected)?;
        row(f, "got", &self.got)?;
        if let Some(Site { log, error, .. }) = &self.site {
            (!log.is_empty()).then(|| row(f, "log", &first_lines(&log.join("\n")))).transpose()?;
            error.iter().try_for_each(|it| row(f, "because", it))?;
        }
        self.was.iter().try_for_each(|answer| row(f, "was", answer))?;
        if !self.causes.is_empty() {
            row(f, "causes", &self.causes.join("  "))?;
        }
        self.reproduce.iter().try_for_each(|command| row(f, "reproduce", command))
    }
}
