//! A merge sort that can stop at each comparison.

use std::cmp::Ordering;
use std::ops::Range;

use lockstep_kernel::note::{self, Open};

use super::{compare_text, order};
use crate::quirk::Quirk;
use crate::value::{Array, Value};

/// A comparison need not be consistent, so the cuts are part of the language: a pass over `n`
/// elements has a power of two of `parts`, and part `i` begins at ⌈i·n / parts⌉.
pub(crate) struct Merge {
    pub(super) source: Array,
    merged: Array,
    parts: usize,
    next_part: usize,
    left: Range<usize>,
    right: Range<usize>,
}

impl Merge {
    pub(super) fn new(source: Array) -> Self {
        let parts = source.len().next_power_of_two();
        Self { source, merged: Array::default(), parts, next_part: 0, left: 0..0, right: 0..0 }
    }

    /// The next two elements to compare, until `source` is sorted.
    pub(super) fn pair(&mut self) -> Option<[&Value; 2]> {
        while self.left.is_empty() || self.right.is_empty() {
            let rest = (&mut self.left).chain(&mut self.right).map(|it| self.source[it].clone());
            self.merged.edit(|merged| merged.extend(rest));
            if self.next_part == self.parts {
                self.source = std::mem::take(&mut self.merged);
                (self.parts, self.next_part) = (self.parts / 2, 0);
            }
            if self.parts == 1 {
                return None;
            }
            let cut =
                |ahead: usize| ((self.next_part + ahead) * self.source.len()).div_ceil(self.parts);
            (self.left, self.right) = (cut(0)..cut(1), cut(1)..cut(2));
            self.next_part += 2;
        }
        Some([&self.source[self.left.start], &self.source[self.right.start]])
    }

    pub(super) fn decide(&mut self, is_in_order: bool) {
        let side = if is_in_order { &mut self.left } else { &mut self.right };
        self.merged.edit(|merged| merged.extend(side.next().map(|it| self.source[it].clone())));
    }
}

/// Sorts without a function. Absent elements go last, uncompared.
pub(super) fn by_mode(elements: &[Value], mode: &Value) -> Vec<Value> {
    let mode = match mode {
        Value::Array(path) if path.len() == 1 => &path[0],
        other => other,
    };
    let compare: fn(&Value, &Value) -> Ordering = match mode.text().to_string().as_str() {
        "reverse" => |a, b| compare_text(b, a),
        "numeric" => order,
        "ciremun" => |a, b| order(b, a),
        _ => compare_text,
    };
    let present = elements.iter().filter(|it| !matches!(it, Value::Absent)).cloned();
    Quirk::TwoNulls.note_if(|| (1..elements.len()).contains(&present.clone().count()));
    let mut merge = Merge::new(Vec::from_iter(present).into());
    while let Some(ordering) = merge.pair().map(|[a, b]| compare(a, b)) {
        merge.decide(ordering.is_le());
    }
    let mut sorted = merge.source.to_vec();
    note::depends_on(Open::Other("how an inconsistent order is sorted"), || {
        // Only a mix of numbers and other values can be, since those are compared as text.
        let numbers = sorted.iter().filter(|it| it.number().is_some()).count();
        (1..sorted.len()).contains(&numbers) && !is_consistent(&sorted, compare)
    });
    sorted.resize(elements.len(), Value::Absent);
    sorted
}

/// Whether every pair compares as the neighbours between them say it should.
fn is_consistent(sorted: &[Value], compare: fn(&Value, &Value) -> Ordering) -> bool {
    sorted.iter().enumerate().all(|(start, first)| {
        let mut implied = Ordering::Equal;
        sorted[start..].iter().zip(&sorted[start + 1..]).all(|(before, it)| {
            implied = implied.then(compare(before, it));
            implied.is_le() && compare(first, it) == implied
        })
    })
}
