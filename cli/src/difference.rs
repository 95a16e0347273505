//! Showing how texts and assets changed.

use std::io::{self, Write};
use std::time::Duration;

use indexmap::IndexMap;
use lockstep_workspace::Project;
use serde_json::Value as Json;
use similar::{ChangeTag, TextDiff};

use crate::terminal::{BOLD, CYAN, GREEN, RED, counted};

/// The hunks of a unified difference.
pub(crate) fn write_hunks(out: &mut impl Write, before: &str, after: &str) -> io::Result<()> {
    // Past the deadline the difference is still right, only not the shortest.
    let diff = TextDiff::configure().timeout(Duration::from_secs(2)).diff_lines(before, after);
    for hunk in diff.unified_diff().iter_hunks() {
        writeln!(out, "{CYAN}{}{CYAN:#}", hunk.header())?;
        for change in hunk.iter_changes() {
            let style = match change.tag() {
                ChangeTag::Delete => RED,
                ChangeTag::Insert => GREEN,
                ChangeTag::Equal => anstyle::Style::new(),
            };
            writeln!(
                out,
                "{style}{}{}{style:#}",
                change.tag(),
                change.value().trim_end_matches('\n')
            )?;
            if change.missing_newline() {
                writeln!(out, "\\ No newline at end of file")?;
            }
        }
    }
    Ok(())
}

/// An asset as it was given; `null` if it was not.
pub(crate) fn given(project: &Project, asset: &str) -> Json {
    project.asset(asset).unwrap_or_default()
}

/// An asset as the text of a file.
pub(crate) fn pretty(asset: &Json) -> String {
    if asset.is_null() { String::new() } else { format!("{asset:#}\n") }
}

/// Shows each asset that changed, and gives a line that sums them up.
pub(crate) fn write_assets(
    out: &mut impl Write,
    project: &Project,
    assets: &IndexMap<String, Json>,
) -> io::Result<String> {
    let mut counts = IndexMap::from([("changed", 0), ("created", 0), ("deleted", 0)]);
    for (name, after) in assets {
        let (before, after) = (pretty(&given(project, name)), pretty(after));
        if before != after {
            let fate = if before.is_empty() {
                "created"
            } else if after.is_empty() {
                "deleted"
            } else {
                "changed"
            };
            counts[fate] += 1;
            writeln!(out, "{BOLD}{fate} {}{BOLD:#}", name.escape_debug())?;
            if !after.is_empty() {
                write_hunks(out, &before, &after)?;
            }
            writeln!(out)?;
        }
    }
    let fates: Vec<_> = counts.iter().map(|(fate, count)| format!("{count} {fate}")).collect();
    Ok(format!("{}: {}", counted(assets.len(), "asset"), fates.join(", ")))
}

/// The bytes of the lines that two texts begin with alike, and of those that they then end with.
pub(crate) fn common_lines(before: &str, after: &str) -> (usize, usize) {
    fn alike<'t>(pairs: impl Iterator<Item = (&'t str, &'t str)>) -> usize {
        pairs.take_while(|(one, other)| one == other).map(|(line, _)| line.len()).sum()
    }
    let head = alike(before.split_inclusive('\n').zip(after.split_inclusive('\n')));
    let [before, after] = [before, after].map(|it| it[head..].split_inclusive('\n').rev());
    (head, alike(before.zip(after)))
}
