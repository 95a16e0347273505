//! Event expressions.

use super::{Author, EVENTS, Tier};

/// Each with the number of its groups.
#[rustfmt::skip]
const PATTERNS: &[(&str, usize)] = &[
    ("n re#(.*)#", 1), (r"n re#(\d+)#", 1), ("s re#^(a+)(b)?#", 2), ("s re#.#", 0), ("s re#(A|B)#i", 1),
    ("m re#(.*)#", 1), (r"n re#^(\d)$# s re#(.*)#", 2), ("s re#(.)#g", 1), ("s re#^$#", 0),
];

/// The gaps between steps lie around these.
#[rustfmt::skip]
const LIMITS: &[&str] = &[
    "1 second", "2 seconds", "1 minute", "0.5 seconds", "(1 + 1) seconds", "0 seconds", "1 hour", "\"2\" seconds",
];

const SEQUENCES: &[&str] = &["or", "and", "before", "then", "after"];

impl Author<'_> {
    pub(super) fn select(&mut self) -> String {
        if self.choices().percent(5) {
            self.rule.tier = Tier::Error;
            return self.one_of(&["select where ~C", "select where event:domain == \"t\""]);
        }
        let depth = self.choices().weighted(&[12, 7, 3]);
        let mut text = format!("select when {}", self.event(depth));
        if self.choices().percent(if depth == 0 { 2 } else { 25 }) {
            self.has_within = true;
            text += &format!(" within {}", self.choices().pick(LIMITS));
        }
        text
    }

    fn event(&mut self, depth: usize) -> String {
        if depth == 0 {
            return self.primitive(25).0;
        }
        let operand = |it: &mut Self| {
            let depth = it.choices().below(depth);
            let text = it.event(depth);
            // Without parentheses, precedence decides.
            if depth == 0 || it.choices().percent(30) { text } else { format!("({text})") }
        };
        match self.choices().weighted(&[8, 3, 2, 2, 4]) {
            0 => {
                let operator = self.choices().pick(SEQUENCES);
                self.several(2, operand).join(&format!(" {operator} "))
            }
            1 => {
                let (operator, count) = (self.choices().pick(SEQUENCES), self.choices().below(3));
                format!("{operator}({})", self.several([2, 3, 1][count], operand).join(", "))
            }
            2 => {
                let (inner, operator) = (operand(self), self.one_of(&["between", "not between"]));
                format!("{inner} {operator}({})", self.several(2, operand).join(", "))
            }
            3 => {
                let count = self.choices().between(2, 3);
                let wanted = self.choices().between(1, count - 1);
                format!("any {wanted} ({})", self.several(count, operand).join(", "))
            }
            _ => self.group(),
        }
    }

    fn group(&mut self) -> String {
        let operator = self.choices().pick(&["count", "repeat"]);
        let (count, (event, groups)) = (self.choices().pick(&[2, 3, 1, 2]), self.primitive(80));
        let mut text = format!("{operator} {count} ({event})");
        if self.choices().percent(if groups > 0 { 80 } else { 3 }) {
            let aggregate = self.choices().pick(&["push", "max", "min", "sum", "avg"]);
            let count = self.choices().between(1, groups + 1);
            text += &format!(" {aggregate}{}", self.binders(count));
        }
        text
    }

    /// It has a pattern `percent` times in a hundred. The number is that of the groups.
    fn primitive(&mut self, percent: usize) -> (String, usize) {
        let event = EVENTS[self.choices().weighted(&[14, 9, 4, 4, 2, 2])];
        self.rule.tier = self.rule.tier.max(event.tier);
        self.heard.push(event);
        let mut text = [event.domain, event.name].join(self.choices().pick(&[" ", ":"]));
        let (pattern, groups) = match self.choices().percent(percent) {
            true => self.choices().pick(PATTERNS),
            false => ("", 0),
        };
        // Only the `where` of this event sees its names, and that of another fails on them.
        let earlier = match self.choices().percent(3) {
            true => Vec::new(),
            false => self.writer.visible.split_off(self.rule.outer),
        };
        let mut clauses = Vec::new();
        if !pattern.is_empty() && self.choices().percent(70) || self.choices().percent(1) {
            // Two events may set one name.
            let bound = std::mem::take(&mut self.rule.bound);
            let count = self.choices().between(1, groups + 1);
            clauses.push(format!("setting{}", self.binders(count)));
            self.rule.bound.extend(bound);
        }
        if self.choices().percent(15) {
            let position = self.choices().below(clauses.len() + 1);
            clauses.insert(position, self.fill("where ~C"));
        }
        self.writer.visible.extend(earlier);
        for clause in [pattern].into_iter().chain(clauses.iter().map(String::as_str)) {
            text.extend((!clause.is_empty()).then(|| format!(" {clause}")));
        }
        (text, groups)
    }
}
