//! Comments at the ends of lines. Those that stood in a column stay in one.

use std::collections::HashMap;
use std::ops::Range;

use super::Indentation;
use super::indent::{Indent, Unit, advance, columns, next_stop};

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

impl Remark<'_> {
    /// What is on its line before the white space.
    fn code<'a>(&self, text: &'a str) -> &'a str {
        let before = &text[..self.gap.start];
        &before[before.rfind('\n').map_or(0, |it| it + 1)..]
    }
}

/// The text with its remarks aligned. Each has one space before it, or is on a line of its own.
pub(super) fn aligned(text: String, remarks: &[Remark<'_>], unit: Unit) -> String {
    let is_column =
        |group: &Vec<&Remark<'_>>| group.len() > 1 && group.iter().any(|it| it.old_gap != " ");
    let groups = groups(remarks).into_iter().filter(is_column);
    let mut paddings = Vec::from_iter(groups.flat_map(|group| paddings(&text, &group, unit)));
    paddings.sort_by_key(|(gap, _)| gap.start);
    let (mut result, mut done) = (String::with_capacity(text.len()), 0);
    for (gap, padding) in paddings {
        result.extend([&text[done..gap.start], &padding]);
        done = gap.end;
    }
    result + &text[done..]
}

/// What replaces the white space before each remark of a column. Tabs stay tabs.
fn paddings(text: &str, group: &[&Remark<'_>], unit: Unit) -> Vec<(Range<usize>, String)> {
    let end = |remark: &Remark<'_>| columns(remark.code(text), unit.tab);
    let is_tabbed = |remark: &Remark<'_>| {
        unit.indentation == Indentation::Tabs && remark.old_gap.ends_with('\t')
    };
    let least = group.iter().filter(|it| !it.is_exempt).map(|it| end(it) + 1).max().unwrap_or(0);
    let column = match group.iter().find(|it| it.is_exempt) {
        Some(fixed) => advance(end(fixed), &text[fixed.gap.clone()], unit.tab),
        None if group.iter().all(|it| is_tabbed(it)) => {
            group[0].moved_column.max(least).next_multiple_of(unit.tab)
        }
        None => group[0].moved_column.max(least),
    };
    if column < least {
        return Vec::new();
    }
    let padding = |remark: &Remark<'_>| {
        let last_tab = match end(remark) {
            _ if is_tabbed(remark) && column % unit.tab == 0 => column,
            0 => Indent::of(group[0].code(text), unit.tab).nesting,
            start => start,
        };
        let (mut padding, mut reached) = (String::new(), end(remark));
        while next_stop(reached, unit.tab) <= last_tab {
            padding.push('\t');
            reached = next_stop(reached, unit.tab);
        }
        padding + &" ".repeat(column - reached)
    };
    group.iter().filter(|it| !it.is_exempt).map(|it| (it.gap.clone(), padding(it))).collect()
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
