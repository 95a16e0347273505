//! Long runs of operations on one collection, or on one asset. Its states are kept in a list, so
//! an operation that changes an older one shows too.
//!
//! In a template, `NUM` is a number up to about 64.

use lockstep_kernel::{Profile, Sources};

use super::{Writer, braced, lone_script, one_mod};
use crate::generate::Choices;

struct Subject {
    /// What `$it` begins as. `$old` holds an earlier version.
    start: &'static str,
    changes: &'static [&'static str],
    /// An expression that shows all that is specified of `$it`.
    state: &'static str,
}

#[rustfmt::skip]
const LIST: Subject = Subject {
    start: "[<d>]",
    changes: &[
        "$it +: [NUM];", "$it: $it:append(NUM);", "$it: [NUM] + $it;", "$it[0]: NUM;", "$it[$it:length()]: NUM;",
        "$it[*] +: 1;", "$it: $it:slice(1, 999);", "$it: $it:slice(NUM, NUM + 40);", "$it: $it:remove(NUM);",
        "$it: $it:remove-all($old);", "$it: $it:append-all($old:slice(0, 40));", "$it: $it:slice(0, 30) * 2;",
        "$it: $it:sort();", "$it: $it:sort(<f>($l, $r) { @return $r - $l; });", "$old +: [NUM];", "$old[0]: NUM;",
        "$it: $it:filter(<f>($n) { @return $n / 3 * 3 != $n; });", "$it: $it:map(<f>($n) { @return NUM - $n; });",
        "@for $i from 0 to NUM { $it +: [$i]; }", "@for $i from 0 to NUM { $it[$i]: $i * 2; }",
        "@for $i from 0 to NUM { $it: $it:slice(1, 999):append($i); }",
        "@each $i, $n in $it { $it[$it:length() - ($i + 1)]: $n; }", "@each $n in $it:slice(0, NUM) { $it: $it:remove($n); }",
    ],
    state: "$it",
};

/// The order of keys after a removal is open, so the state leaves it out.
#[rustfmt::skip]
const DICTIONARY: Subject = Subject {
    start: "{}",
    changes: &[
        "$it[key(NUM)]: NUM;", "$it: $it:set(key(NUM), NUM);", "$it: dictionary.remove($it, key(NUM));",
        "$it: $it:set(key(NUM), @delete);", "$it: $it:merge($old);", "$it: $old:merge($it);", "$it[*] +: 1;",
        "$old[key(NUM)]: NUM;", "$it: list.to-dictionary(dictionary.to-list($it));",
        "@for $i from NUM to NUM { $it[key($i)]: $i; }", "@for $i from NUM to NUM { $it: dictionary.remove($it, key($i)); }",
        "@for $i from 0 to NUM { $it: dictionary.remove($it, key($i * 2)); }",
        "@for $i from 0 to NUM { $it: dictionary.remove($it:set(key($i + 3), $i), key($i)); }",
        "@each $k, $n in $it { $it[$k]: $n * 2; }", "@each $k, $n in $old { $it: dictionary.remove($it, $k); }",
    ],
    state: "$it:keys():sort():map(<f>($k) { @return [$k, $it[$k]]; })",
};

#[rustfmt::skip]
const TREE: Subject = Subject {
    start: "{a: [[0]], b: {c: [1]}}",
    changes: &[
        "$it[a][0][0] +: NUM;", "$it[a][0] +: [NUM];", "$it[a] +: [$it[b][c]];", "$it[b][c]: $it[a][0];",
        "$it[b][key(NUM)]: $it[b][c];", "$it[b][*][0] *: 2;", "$it[a][*][*] -: 1;", "$it[a]: $it[a]:slice(0, 3) * 2;",
        "$it[b]: $it[b]:merge($old[b]);", "$it[a]: $old[a];", "$old[b][c][0]: NUM;", "$it[key(NUM)][<d>][d]: NUM;",
        "@for $i from 0 to NUM { $it[b][c][0] +: $i; }",
    ],
    state: "$it",
};

#[rustfmt::skip]
const TEXT: Subject = Subject {
    start: "\"aé€\"",
    changes: &[
        "$it +: \"é\";", "$it: \"€\" + $it;", "$it +: key(NUM);", "$it: string.reverse($it);", "$it: \"(#{$it})\";",
        "$it: list.join(string.to-list($it):slice(NUM, 99));", "$it: list.join(string.to-list($it):slice(0, 30)) * 2;",
        "$it +: list.join(string.to-list($old):slice(0, 30));", "$it: list.join(string.to-list($it):remove(\"é\"));",
        "$it: list.join(string.to-list($it):sort());", "$old +: \"z\";", "@for $i from 0 to NUM { $it +: \"b\"; }",
    ],
    state: "[$it, string.length($it), string.contains($it, $old), string.starts-with($it, $old)]",
};

/// Each is a block's body, for an asset that begins as [`ASSET`].
#[rustfmt::skip]
const EDITS: &[&str] = &[
    "n +: NUM;", "all +: [NUM];", "all[0]: NUM;", "all[*] +: 1;", "all: $value:slice(1, NUM);", "all: $value:remove(NUM);",
    "table[key(NUM)]: NUM;", "table[*] *: 2;", "fNUM: NUM;", "gone: 1; gone: @delete;", "n: @delete; n: NUM;",
    "@for $i from 0 to NUM { all +: [$i]; }", "@for $i from NUM to NUM { table[key($i)]: $i; }",
    "* > table > * { @if $current < NUM { @delete; } }", "* > table { @merge {merged: NUM}; }",
    "* > rows { +row { n: NUM; } }", "rows: $value:slice(1, 9);", "%part { n: NUM; }",
    "@for $i from NUM to NUM { $name: key($i); * > parts { +\"#{$name}\" { n: $i; } } }",
    "* > parts > * { @if $$n > NUM { @delete; } @else { n +: 1; } }",
    "trail +: [[$$n, $$all, $$table:count(), $$parts:count()]];",
];

const ASSET: &str = r#"{"n": 0, "all": [1], "table": {}, "rows": [], "parts": {}, "trail": []}"#;

const KEYS: &[&str] = &["\"k#{$i * 1.0}\"", "\"k\" * ($i + 1)", "\"é#{$i / 4.0}€\""];

pub(super) fn program(choices: &mut Choices, profile: Profile) -> Sources {
    let mut writer = Writer::new(choices, profile);
    let key = format!("@function key($i) {{ @return {}; }}\n", writer.choices.pick(KEYS));
    match writer.choices.pick(&[Some(&LIST), Some(&DICTIONARY), Some(&TREE), Some(&TEXT), None]) {
        Some(subject) => lone_script(&(key + writer.changes(subject).as_str())),
        None => {
            let blocks = writer.lines(1, 30, |this| {
                let edit = this.choices.pick(EDITS);
                format!(":json {{ {} }}", this.operation(edit))
            });
            one_mod(&(key + blocks.as_str()), ASSET.to_owned())
        }
    }
}

impl Writer<'_> {
    fn changes(&mut self, subject: &Subject) -> String {
        let (start, state) = (self.fill(subject.start), self.fill(subject.state));
        let changes = self.lines(1, 40, |this| {
            let change = this.choices.pick(subject.changes);
            let after =
                this.choices.pick(&["", "", "\n$old: $it;", "\n$trail +: [state($it, $old)];"]);
            this.operation(change) + after
        });
        let body = format!(
            "$it: {start};\n$old: $it;\n$trail: [];\n{changes}\
             @return $trail + [state($it, $old), state($old, $it)];"
        );
        format!(
            "@function state($it, $old) {{ @return {state}; }}\n@function run() {}\n$trail: run();",
            braced(&body)
        )
    }

    fn operation(&mut self, template: &str) -> String {
        let mut text = self.fill(template);
        while text.contains("NUM") {
            let number = self.choices.near(&[1, 4, 8, 16, 32, 64]) - 1;
            text = text.replacen("NUM", &number.to_string(), 1);
        }
        text
    }
}
