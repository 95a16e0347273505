//! Long runs of operations on one collection. Every version keeps a name, so all of them are shown
//! at the end, and an operation that changes an older one shows too.
//!
//! In a template, `IT` is the last version, `OLD` any of them, and `NUM` a number up to about 64.

use lockstep_kernel::{Profile, Sources};

use super::{Writer, lone_file};
use crate::generate::Choices;

struct Subject {
    /// Declares `s0`.
    start: &'static str,
    /// Each gives the next version.
    changes: &'static [&'static str],
    questions: &'static [&'static str],
}

#[rustfmt::skip]
const ARRAY: Subject = Subject {
    start: "s0 = 0.range(NUM);",
    changes: &[
        "IT.append(NUM)", "IT.tail()", "IT.append(0.range(NUM))", "[NUM].append(IT)", "IT.reverse()",
        "IT.set(0, NUM)", "IT.put([IT.length()], NUM)", "IT.splice(NUM, 1)", "IT.splice(NUM, @i, [NUM, NUM])",
        "IT.slice(NUM)", "IT.slice(1, IT.length() - 1)", "IT.sort(\"numeric\")", "IT.sort(@w)",
        "IT.sort(function(l, r) { l % 5 <=> r % 5 })", "IT.unique()", "IT.union(OLD)", "IT.difference(OLD)",
        "IT.intersection(OLD)", "IT.filter(function(n, at) { at % 3 != 1 })", "IT.map(function(n, at) { (n + at) % 70 })",
        "IT.put([NUM, NUM])", "IT.encode().decode()", "OLD.append(NUM)",
        "0.range(NUM).reduce(function(all, n) { all.append(n) }, IT)",
        "0.range(NUM).reduce(function(all, n) { all.tail().append(n) }, IT)",
        "0.range(NUM).reduce(function(all, n) { all.splice(all.length() / 2, 1) }, IT)",
    ],
    questions: &["IT.index(NUM)", "IT >< NUM", "IT[NUM]", "IT == OLD", "IT.has(OLD)", "IT.join(\"\")"],
};

#[rustfmt::skip]
const MAP: Subject = Subject {
    start: "key = function(n) { KEY };\ns0 = {};",
    changes: &[
        "IT.put(key(NUM), NUM)", "IT.delete(key(NUM))", "IT.set(key(NUM), @z)", "IT.put(OLD)", "OLD.put(IT)",
        "IT.delete(key(1)).put(key(1), NUM)", "IT.filter(function(n) { n % 3 != 1 })", "IT.map(function(n) { n * 2 % 70 })",
        "IT.encode().decode()", "OLD.put(key(NUM), NUM)",
        "NUM.range(NUM).reduce(function(all, n) { all.put(key(n), n) }, IT)",
        "NUM.range(NUM).reduce(function(all, n) { all.set(key(n), all{key(n)} * 1 + 1) }, IT)",
        "NUM.range(NUM).reduce(function(all, n) { all.delete(key(n)) }, IT)",
        "0.range(NUM).reduce(function(all, n) { all.delete(key(n * 2)) }, IT)",
        "0.range(NUM).reduce(function(all, n) { all.put(key(n + 3), n).delete(key(n)) }, IT)",
        "IT.keys().reduce(function(all, own) { all.delete(own) }, IT)",
    ],
    questions: &["IT{key(NUM)}", "IT >< key(NUM)", "IT.length()", "IT == OLD", "IT.values().head()"],
};

/// No part is stored twice, since the real implementation would then change both.
#[rustfmt::skip]
const TREE: Subject = Subject {
    start: "s0 = {\"a\": {\"b\": 1}, \"c\": {}};",
    changes: &[
        "IT.put([@k, @k], NUM)", "IT.put([@k, @k, @k], NUM)", "IT.put([@k], {\"b\": {\"c\": NUM}})",
        "IT.set([@k, \"b\", \"c\"], NUM)", "IT.delete([@k, @k])", "IT.delete([@k, @k, @k])", "IT.delete(@k)",
        "IT.put([@k, @k], OLD{@k}.encode().decode())", "OLD.put([@k, @k], NUM)",
        "0.range(NUM).reduce(function(all, n) { all.put([\"c\", \"k\" + n % 9], n) }, IT)",
    ],
    questions: &["IT{[@k, @k]}", "IT.keys(@k)", "IT >< [@k, @k]", "IT == OLD"],
};

#[rustfmt::skip]
const TEXT: Subject = Subject {
    start: "s0 = \"aé€😀\";",
    changes: &[
        "IT + NUM", "IT + \"é\"", "\"€\" + IT", "IT + \"😀 \"", "IT.substr(0, 40) + OLD.substr(0, 40)", "IT.substr(NUM)",
        "IT.substr(@i, NUM)", "IT.uc()", "IT.lc()", "IT.capitalize()", "IT.trim()", "<< #{IT}#{NUM}>>",
        "IT.replace(\"é\", \"ab\")", "IT.replace(re#\\d#g, \"ß\")", "IT.replace(re#[a€]#g, function(it, at) { at % 10 })",
        "IT.split(\"\").reverse().join(\"\")", "IT.split(\"a\").join(\"€\")", "[IT].encode().decode()[0]", "OLD + \"z\"",
        "0.range(NUM).reduce(function(all, n) { all + (n * 37 + 32).chr() }, IT)",
    ],
    questions: &["IT.length()", "IT.ord()", "IT cmp OLD", "IT.contains(OLD)", "IT.startsWith(OLD)", "IT.endsWith(OLD)"],
};

const KEYS: &[&str] = &[
    "\"k\" + n",
    "n + \"\"",
    "n % 2 => n + \"\" | \"k\" + n",
    "(n * 997 + 200).chr()",
    "\"a long stem that all the keys have in common \" + n",
];

pub(super) fn program(choices: &mut Choices, profile: Profile) -> Sources {
    let mut writer = Writer::new(choices, profile);
    let subject = writer.choices.pick(&[&ARRAY, &MAP, &MAP, &TREE, &TEXT]);
    let start = subject.start.replace("KEY", writer.choices.pick(KEYS));
    let mut lines = vec![writer.operation(&start, 0)];
    for last in 0..writer.choices.between(1, 40) {
        let change = writer.choices.pick(subject.changes);
        lines.push(format!("s{} = {};", last + 1, writer.operation(change, last)));
        if writer.choices.percent(30) {
            let question = writer.choices.pick(subject.questions);
            lines.push(format!("q{} = {};", last + 1, writer.operation(question, last + 1)));
        }
    }
    lone_file(lines.join("\n"))
}

impl Writer<'_> {
    fn operation(&mut self, template: &str, last: usize) -> String {
        let mut text = template.replace("IT", &format!("s{last}"));
        while text.contains("OLD") {
            text = text.replacen("OLD", &format!("s{}", self.choices.below(last + 1)), 1);
        }
        while text.contains("NUM") {
            let number = self.choices.near(&[1, 4, 8, 16, 32, 64]) - 1;
            text = text.replacen("NUM", &number.to_string(), 1);
        }
        self.fill(&text, 0)
    }
}
