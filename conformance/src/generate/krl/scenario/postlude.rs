//! Postludes.

use super::{Author, EVENTS, Tier};

#[rustfmt::skip]
const UPDATES: &[&str] = &[
    "~E := ~J", "ent:a := ent:a.defaultsTo(0) + 1", "ent:b := ent:b.defaultsTo([]).append(~V)",
    "ent:b := ent:b.defaultsTo([]).append([[meta:ruleName, ~S]])", "ent:m{~P} := ~J", "ent:m{~P} := ~S",
    "~E{~P} := ~V", "~E := ~S", "clear ~E", "clear ent:m{~P}", "clear ~E{~P}",
    "ent:m := ent:m.defaultsTo({}).put(~P, ~J)", "ent:m := ent:m.set(~P, ~V)", "ent:m := ent:m.put(~J)",
    "ent:m{\"a\"} := ent:m{\"a\"}.defaultsTo([]).append(~J)", "ent:b{~P} := ~J",
];

#[rustfmt::skip]
const ATTRIBUTES: &[&str] = &[
    "", " attributes {\"n\": ~v, \"s\": ~v}", " attributes {\"n\": 2, \"m\": ~J}", " attributes event:attrs",
    " attributes ~S", " for \"main\"", " for meta:rid attributes {\"s\": \"ab\"}", " attributes {\"n\": ~J}",
];

#[rustfmt::skip]
const SCHEDULES: &[&str] = &[
    "schedule t event ~K at time:add(time:now(), {\"minutes\": 5})", "schedule event \"t:a\" at ~v attributes ~J",
    "schedule u event \"a\" repeat \"*/5 * * * *\" attributes {\"n\": ~v}",
];

const HOPS: &str = "event:attrs{\"hops\"}.defaultsTo(0)";

impl Author<'_> {
    pub(super) fn postlude(&mut self) -> String {
        let blocks: &[&str] = match self.choices().weighted(&[3, 6, 3, 1, 3, 2, 1]) {
            0 => &[],
            1 => &["always"],
            2 => &["fired"],
            3 => &["notfired"],
            4 => &["fired", "else"],
            5 => &["fired", "else", "finally"],
            _ => &["notfired", "finally"],
        };
        blocks.iter().map(|keyword| self.block(keyword)).collect()
    }

    fn block(&mut self, keyword: &str) -> String {
        let (visible, bound) = (self.writer.visible.len(), self.rule.bound.clone());
        // A branch is a block of its own, and may hide the rule's names.
        let is_branch = !matches!(keyword, "always" | "finally");
        if is_branch && self.choices().percent(30) {
            self.rule.bound.clear();
        }
        let effects = self.lines(&[0, 4, 4, 3, 1], Self::effect);
        // A later block fails on the names of this one.
        if !self.choices().percent(4) {
            self.writer.visible.truncate(visible);
        }
        self.rule.bound.extend(bound);
        format!("{keyword} {{\n{effects}}}\n")
    }

    fn effect(&mut self) -> String {
        let may_report = u32::from(self.rule.tier < Tier::Error);
        let outside = u32::from(self.has_outside);
        let text = match self.choices().weighted(&[20, 4, 7, 3, 1, 1, 2 * may_report, 4 * outside])
        {
            0 if let Some(result) = self.rule.results.pop() => format!("ent:b := {result}"),
            1 => return self.declaration(),
            2 if let Some(raise) = self.raise(|from, to| from < to) => {
                raise + self.one_of(ATTRIBUTES).as_str()
            }
            3 if let Some(raise) = self.raise(|from, to| from <= to) => {
                let attributes = format!("{{\"hops\": {HOPS} + 1, \"n\": ~v}}");
                return self.fill(&format!("{raise} attributes {attributes} if {HOPS} < 2;"));
            }
            4 => "last".to_owned(),
            5 => self.one_of(&["log info ~V", "log error ~V", "log debug ~S", "raise event ~L"]),
            6 => {
                self.one_of(&["error warn ~J", "error error ~J", "error info ~v", "error debug ~v"])
            }
            7 if self.choices().percent(40) => {
                let (schedule, name) = (self.one_of(SCHEDULES), self.writer.fresh());
                self.show(&name);
                return format!("{schedule} setting({name});");
            }
            7 => self.one_of(SCHEDULES),
            _ => self.one_of(UPDATES),
        };
        let guard = ["", " if ~C", " on final"][self.choices().weighted(&[12, 4, 3])];
        format!("{text}{};", self.fill(guard))
    }

    /// The start of a `raise`, of an event whose tier the rule's own allows.
    fn raise(&mut self, allows: fn(Tier, Tier) -> bool) -> Option<String> {
        let allowed = EVENTS.iter().chain(&self.heard).filter(|it| allows(self.rule.tier, it.tier));
        let event = *self.writer.choices.any(allowed)?;
        let (domain, name) = (event.domain, event.name);
        Some(match self.choices().weighted(&[8, 3, 1, 1]) {
            0 => format!("raise {domain} event \"{name}\""),
            1 => format!("raise event \"{domain}:{name}\""),
            2 => format!("raise event <<{domain} : #{{\"{name}\"}}>>"),
            _ => format!("raise {domain} event \" \" + \"{name}\""),
        })
    }
}
