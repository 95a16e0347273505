//! Comments at the ends of lines. Those that stood in a column stay in one.

use std::collections::HashMap;
use std::ops::Range;

use super::Indentation;
use super::indent::{Unit, columns, next_stop};

/// Comments that are more lines apart than this share a column by chance.
const REACH: usize = 10;

/// A comment that ends a line of code, or goes on with one that does.
pub(super) struct Remark<'t> {
    /// The number of its line in the result.
    pub(super) line: usize,
    /// The white space before it in the result.
    pub(super) gap: Range<usize>,
    /// That in the source.
    pub(super) old_gap: &'t str,
    pub(super) old_column: usize,
    /// Its column, had it only moved with its line's indentation.
    pub(super) moved_column: usize,
    /// Whether it must stay where it is.
    pub(super) is_exempt: bool,
}

/// The text with its remarks aligned. Each has one space before it, or is on a line of its own.
pub(super) fn aligned(text: String, remarks: &[Remark<'_>], unit: Unit) -> String {
    let before = |remark: &Remark<'_>| {
        let before = &text[..remark.gap.start];
        &before[before.rfind('\n').map_or(0, |it| it + 1)..]
    };
    let mut paddings = Vec::new();
    for group in groups(remarks) {
        if group.len() < 2 || group.iter().all(|it| it.old_gap == " ") {
            continue;
        }
        let widest = group.iter().map(|it| columns(before(it), unit.tab)).max().unwrap_or(0);
        let leader = group.iter().find(|it| it.is_exempt).unwrap_or(&group[0]);
        let mut column = leader.moved_column.max(widest + 1);
        let has_tabs =
            |it: &Remark<'_>| it.old_gap.contains('\t') && unit.indentation == Indentation::Tabs;
        if group.iter().all(|it| has_tabs(it) && it.old_gap.ends_with('\t')) {
            column = column.next_multiple_of(unit.tab);
        }
        for remark in group.into_iter().filter(|it| !it.is_exempt) {
            let start = columns(before(remark), unit.tab);
            let fits =
                columns(&format!("{}{}", before(remark), remark.old_gap), unit.tab) == column;
            let padding = match has_tabs(remark) {
                true if fits => remark.old_gap.to_owned(),
                true => tabs(start, column, unit.tab),
                false => " ".repeat(column - start),
            };
            paddings.push((remark.gap.clone(), padding));
        }
    }
    paddings.sort_by_key(|(gap, _)| gap.start);
    let (mut result, mut done) = (String::with_capacity(text.len()), 0);
    for (gap, padding) in paddings {
        result.extend([&text[done..gap.start], &padding]);
        done = gap.end;
    }
    result + &text[done..]
}

/// The remarks that stood in one column, near each other.
fn groups<'r, 't>(remarks: &'r [Remark<'t>]) -> Vec<Vec<&'r Remark<'t>>> {
    let (mut groups, mut latest) = (Vec::<Vec<&Remark<'_>>>::new(), HashMap::new());
    for remark in remarks {
        let is_near =
            |group: &usize| groups[*group].last().is_some_and(|it| remark.line - it.line <= REACH);
        match latest.get(&remark.old_column).copied().filter(is_near) {
            Some(group) => groups[group].push(remark),
            None => {
                latest.insert(remark.old_column, groups.len());
                groups.push(vec![remark]);
            }
        }
    }
    groups
}

/// Tabs from one column as far as they reach toward another, and then spaces.
fn tabs(mut start: usize, end: usize, tab: usize) -> String {
    let mut padding = String::new();
    while next_stop(start, tab) <= end {
        padding.push('\t');
        start = next_stop(start, tab);
    }
    padding + &" ".repeat(end - start)
}
