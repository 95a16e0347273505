//! The expressions of a scenario. Each can stand before a dot.

use super::{Author, Stage, Type};

#[rustfmt::skip]
const LITERALS: &[&str] = &[
    "1", "2", "0", "\"a\"", "\"b\"", "\"\"", "true", "false", "null", "[1, 2]", "{\"a\": 1}", "2.5",
];

#[rustfmt::skip]
const ATTRIBUTES: &[&str] = &[
    "event:attr(\"n\")", "event:attrs{\"n\"}", "event:attrs{\"s\"}", "event:attr(\"s\")", "event:attrs",
    "event:attrs.get(\"m\")", "event:attrs{[\"m\", \"a\"]}", "event:attr(name = \"m\")", "event:attr(~K)",
    "event:attrs{\"data\"}",
];

#[rustfmt::skip]
const ENTITIES: &[&str] = &["~E", "~E", "~E{~P}", "~E.defaultsTo(~L)", "~E.length()", "~E.keys()"];

#[rustfmt::skip]
const MEMBERS: &[&str] = &[
    "event:name", "event:domain", "event:time", "meta:rid", "meta:ruleName", "meta:inEvent",
    "meta:inQuery", "ctx:rid", "event:eid.typeof()", "(event:eci == meta:eci)", "meta:txnId.isnull()",
    "__testing", "time:now()", "time:new(event:time || 5)", "time:add(time:now(), {~U: @i, ~U: @i})",
    "time:add(\"2024-01-31T10:00+02:00\", {~U: ~v})", "time:strftime(time:now(), \"%F %T.%L, %a %j\")",
    "time:new(\"08:30\")", "math:abs(~v)", "math:round(~v / 3, @i)", "math:floor(~v, ~v)",
    "math:ceiling(@N, precision = @i)", "math:int(~v)", "math:base64encode(~v)",
    "math:base64decode(math:base64encode(@S))", "math:hash(\"sha256\", ~v).substr(0, 8)",
    "math:hmac(\"md5\", \"key\", ~v, \"base64\")", "random:integer(2, 2)", "random:word().typeof()",
];

#[rustfmt::skip]
const COMPOUNDS: &[&str] = &[
    "[~v, ~v]", "{\"a\": ~v, \"b\": ~v}", "(~v + 1)", "(~v + ~v)", "(~v || ~v)", "(~C => ~v | ~v)",
    "<<#{~v}:#{~v}>>", "~v.typeof()", "~v.defaultsTo(~v)", "~v.klog()", "[1, 2].map(function(e) { [e, ~v] })",
    "function(d = \"default\") { d }(~v)",
];

/// Each has an answer.
#[rustfmt::skip]
const OUTSIDE: &[&str] = &[
    "http:get(\"u\"){\"content\"}", "http:get(\"u\", qs = ~v)", "ctx:channels", "wrangler:name()",
    "wrangler:name", "schedule:list()", "ctx:query(\"e\", \"r\", \"f\")",
];

#[rustfmt::skip]
const FAILING: &[&str] = &["(-\"text\")", "~v.reverse()", "event:missing", "nowhere:f()", "time:new(~v)"];

/// What JSON drops or writes as something else.
#[rustfmt::skip]
const UNLIKE_JSON: &[&str] = &[
    "[null, ~v]", "{\"a\": null, \"b\": {}{\"c\"}}", "re#a#", "[re#a#g, uc]", "{\"f\": function() { 1 }, \"a\": 1}",
    "(\"1e308\" * 10)", "[math:abs(\"x\"), (-0)]", "math:abs(\"x\")", "{\"b\": 1, \"2\": 2, \"1\": 3}",
    "[1, 2].delete(0)", "function() { 1 }", "{\"a\": {\"a\": null}}",
];

#[rustfmt::skip]
const CONDITIONS: &[&str] = &[
    "true", "~v", "(event:attrs{\"n\"} > 1)", "(event:attr(\"s\") == \"a\")", "(~v @c ~v)", "(not ~v)",
    "~v.isnull()", "(event:name != \"b\")", "(~v.length() < 2)", "(~v && ~v)", "(event:attrs >< \"n\")", "false",
];

#[rustfmt::skip]
const COLLECTIONS: &[&str] = &[
    "[1, 2]", "[~v, ~v, ~v]", "{\"a\": 1, \"b\": ~v}", "~V", "[]", "{}", "event:attrs", "event:attrs{\"m\"}",
    "~E", "\"ab\"", "[[1, 2], [], [3]]", "[[1], []]", "{\"b\": [1], \"10\": {\"c\": 2}, \"2\": \"é😀\"}",
    "{\"length\": 2, \"a\": 1}", "~L", "~J",
];

#[rustfmt::skip]
const ARGUMENTS: &[&str] = &[
    "()", "(~v)", "(~v, ~v)", "(q = ~v)", "(~v, p = ~v)", "(null, ~v)", "(~v, ~v, ~v)", "(~v, other = ~v)",
];

#[rustfmt::skip]
const PATHS: &[&str] = &["~K", "~K", "[~K]", "[~K, ~K]", "0", "[~K, 0]", "event:name", "[event:attrs{\"n\"}]", "[]"];

#[rustfmt::skip]
const UNITS: &[&str] = &["\"days\"", "\"months\"", "\"hours\"", "\"y\"", "\"weeks\"", "\"ms\"", "\"minute\""];

impl Author<'_> {
    pub(super) fn one_of(&mut self, templates: &[&str]) -> String {
        let template = self.choices().pick(templates);
        self.fill(template)
    }

    /// Fills the holes that are `~` and a letter.
    pub(super) fn fill(&mut self, template: &str) -> String {
        let mut pieces = template.split('~');
        let mut text = self.writer.fill(pieces.next().unwrap_or_default(), 1);
        for piece in pieces {
            let mut rest = piece.chars();
            text.extend(rest.next().map(|hole| self.hole(hole)));
            text += &self.writer.fill(rest.as_str(), 1);
        }
        text
    }

    fn hole(&mut self, hole: char) -> String {
        match hole {
            'v' => self.atom(),
            'V' => self.value(),
            // A value that is about to become JSON.
            'J' if self.choices().percent(15) => self.one_of(UNLIKE_JSON),
            'J' => self.value(),
            'A' => self.one_of(ARGUMENTS),
            'C' => self.one_of(CONDITIONS),
            'E' => self.one_of(&["ent:a", "ent:b", "ent:m"]),
            'F' => self.one_of(COLLECTIONS),
            'K' => self.one_of(&["\"a\"", "\"b\"", "\"n\""]),
            'P' => self.one_of(PATHS),
            'S' => self.all_visible(),
            'U' => self.one_of(UNITS),
            _ => self.one_of(LITERALS),
        }
    }

    /// One that cannot fail.
    fn atom(&mut self) -> String {
        let running = u32::from(self.stage == Stage::Running);
        match self.choices().weighted(&[2, 5, 3 * running, 2 * running]) {
            1 if let Some((name, _)) = self.writer.variable(|it| it == Type::Any) => name,
            2 => self.one_of(ATTRIBUTES),
            3 => self.one_of(ENTITIES),
            _ => self.one_of(LITERALS),
        }
    }

    fn value(&mut self) -> String {
        let running = u32::from(self.stage == Stage::Running);
        let outside = u32::from(self.has_outside);
        match self.choices().weighted(&[40, 16, 12, 6, 2 + 14 * running, 10 * outside, running]) {
            1 => self.one_of(COMPOUNDS),
            2 => self.one_of(MEMBERS),
            3 => self.fill("@x"),
            4 if let Some(function) = self.writer.choices.any(&self.reach.functions) => {
                self.fill(&format!("{function}~A"))
            }
            5 => self.one_of(OUTSIDE),
            6 => self.one_of(FAILING),
            _ => self.atom(),
        }
    }

    /// A map that shows the innermost variables.
    fn all_visible(&mut self) -> String {
        let names = self.writer.visible.iter().rev().filter(|(_, of)| *of == Type::Any).take(5);
        let mut entries = Vec::from_iter(names.map(|(name, _)| format!("\"{name}\": {name}")));
        entries.sort();
        entries.dedup();
        format!("{{{}}}", entries.join(", "))
    }
}
