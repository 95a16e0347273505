//! Long runs of operations on one collection, `it`, whose state is printed along the way.
//!
//! An error would lose all the output, so each operation is guarded. A map holds only ints, and is
//! shown in ways that do not depend on its order.

use lockstep_kernel::{Profile, Sources};

use crate::generate::{Choices, template};

struct Subject {
    start: &'static str,
    state: &'static str,
    operations: &'static [&'static str],
}

#[rustfmt::skip]
const SUBJECTS: &[Subject] = &[
    Subject {
        start: "<$it = [to-list: [range: #n]]; $alias = <it>>",
        state: "(: [len: <it>]; [sum: <it>]; <it/..9 ? <it>>; <it/-9.. ? <it>>; [len: <alias>])",
        operations: &[
            "[push: <it>; #n]", "[pop: <it>]", "[insert: <it>; #n; #e]", "<it/(#i) ? none>",
            "@if <it>: {[remove: <it>; #i]}", "@if <it>: {<it/(#i) += #n>}", "@if <it>: {[push: <it>; <it/0>]}",
            "[rep: #n]{[push: <it>; [step]]}", "[rep: #n]{[insert: <it>; [step]; #e]}", "[rep: #n]{[pop: <it>]}",
            "[rep: #n]{@if <it>: {[remove: <it>; #i]}}", "[rep: #n]{@if <it>: {[insert: <it>; [pop: <it>]; 0]}}",
            "<it/(#e)..(#e) = (#n; #n)>", "<it/(#e)..(#e) = [to-list: [range: #n]]>", "<it = <it/(#e)..(#e)>>",
            "<it += (: #n)>", "<it = {(: #n)<it>}>", "<it += <it/..#n ? (:)>>", "[clear: <it>]", "<it = [rev: <it>]>",
            "[sort-self: <it>]", "[fill-self: <it>; #n]", "<it = [filter: <it>; <is-odd>]>",
            "<it = [map: <it>; [?: n] {<n> % 7}]>", "<alias = <it>>", "<alias = <it/..>>[push: <alias>; #n]",
            "(: [index-of: <it>; #n]; [last-index-of: <it>; #n]; [has: <it>; #n]; <it> @eq <alias>)",
            "[map: [chunks: <it>; #c]; <len>]",
        ],
    },
    Subject {
        start: "[$key: i] {#k}<$it = (::); $alias = <it>>",
        state: "(: [len: <it>]; [sum: [values: <it>]]; [len: [keys: <it>]]; [len: <alias>])",
        operations: &[
            "<it/([key: #n]) = #n>", "[remove: <it>; [key: #n]]", "<it/([key: #n]) ? none>", "[has: <it>; [key: #n]]",
            "[rep: #n]{<it/([key: [step]]) = [step]>}", "[rep: #n]{[insert: <it>; [step]; [key: [step] * #c]]}",
            "[rep: #n]{[remove: <it>; [key: [step] * #c]]}",
            "[rep: #n]{<it/([key: [step] + #c]) = [step]>[remove: <it>; [key: [step]]]}",
            "[rep: #n]{<it/([key: [step]]) ? 0>}",
            "[rep: #n]{<$k = [key: [step]]>@if [has: <it>; <k>]: {[take: <it>; <k>]}}",
            "[rep: #n]{[augment-self: <it>; (:: ([key: [step] % 9]) = 1)]}", "[clear: <it>]",
            "<it += (:: ([key: #n]) = #n)>", "<it = {(:: ([key: #n]) = #n)<it>}>", "<alias = <it> + (::)>",
            "<it = [assoc: [keys: <it>]; [values: <it>]]>", "[sum: [translate: [keys: <it>]; <it>]]",
        ],
    },
    Subject {
        start: "<$it = #s * #n; $alias = <it>>",
        state: "(: [len: <it>]; <it/..20 ? <it>>; <it/-20.. ? <it>>; [len: <alias>])",
        operations: &[
            "<it += #s>", "<it = #s + <it>>", "[rep: #n]{<it += #s>}", "<it = <it/..#n ? <it>>>", "<it = <it/-#n.. ? <it>>>",
            "<it/(#i) ? none>", "[rep: #c]{@if [len: <it>] @gt 1: {<it = <it/1..> + <it/0>>}}", "<it = [rev: <it>]>",
            "<it = [string-replace: <it>; #s; #s]; it = <it/..300 ? <it>>>", "<it = [trim: <it>]>",
            "<it = [upper: <it>]>", "<it = [lower: <it>]>", "[len: [split: <it>; #s]]", "[sum: [ord-all: <it>]]",
            "[len: [seg: <it>; #c]]", "[len: [lines: <it>]]", "<alias = <it>>", "(: <it> @lt <alias>; <it> @eq <alias>)",
        ],
    },
    Subject {
        start: "<$it = [mksel: #m]>[$next] {[sel: <it>]{a|b|c|d|e}}[next]",
        state: "[next]",
        operations: &[
            "[next]", "[rep: #n]{[next]}", "[rep: #n][sel: <it>]{1|2|3|4|5}", "[sel-skip: <it>]", "[sel-skip: <it>; #n]",
            "[sel-freeze: <it>]", "[sel-freeze: <it>; @false]", "<it = [mksel: #m]>[next]",
        ],
    },
];

#[rustfmt::skip]
fn words(hole: char) -> &'static [&'static str] {
    match hole {
        'n' => &["1", "2", "3", "4", "5", "7", "8", "9", "15", "16", "17", "28", "29", "33", "57", "65", "130"],
        'c' => &["1", "2", "3", "7"],
        'i' => &["0", "[len: <it>] - 1", "[len: <it>] / 2"],
        'e' => &["0", "[len: <it>]", "[len: <it>] / 2"],
        'k' => &["k<i>", "[to-string: <i>]", "[to-string: <i> * 65536]", "\"a\" * 40 + <i>", "[char: 2000 + <i>]"],
        's' => &[
            "\"a\"", "\"ab\"", "\"aab\"", "\" \"", "\"é\"", "\"ß\"", "\"€\"", "\"😀\"", "\"\u{301}\"", "\"🇫\"", "(\\r)",
            "(\\n)",
        ],
        _ => &[
            "forward", "reverse", "forward-clamp", "reverse-clamp", "forward-mirror", "reverse-mirror", "ping", "pong",
        ],
    }
}

pub(super) fn program(choices: &mut Choices, _: Profile) -> Sources {
    let subject = &SUBJECTS[choices.below(SUBJECTS.len())];
    let show = format!("{}\\n\n", subject.state);
    // Text comes first, so that results are written one after another and not added up.
    let mut text = format!("\\n{}\n", template::fill(choices, subject.start, words));
    for _ in 0..choices.between(1, 40) {
        let operation = choices.pick(subject.operations);
        text += &(template::fill(choices, operation, words) + ",\n");
        text.extend(choices.percent(25).then_some(show.as_str()));
    }
    Sources::from([("main.rant".to_owned(), text + show.as_str())])
}
