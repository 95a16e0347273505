//! Programs with very many of one thing. Sassy has no limits, so the counts are those that fit a byte.

use lockstep_kernel::{Profile, Sources};

use super::{Type, Variable, Writer, lone_script, one_mod};
use crate::generate::Choices;
use crate::generate::template::widen;

const COUNTS: &[usize] = &[3, 16, 128, 256, 256, 256];
const DEPTHS: &[usize] = &[3, 8, 16];

/// Each has the integers `$w0`, `$w1` and so on in scope at all its holes.
#[rustfmt::skip]
const SCOPES: &[&str] = &[
    "«$w#_: #_;¦\n»\n$seen: [$w#?, $w#<, <A>];",
    "«$w#_: #_;¦\n»\n@function get() { @return [$w#?, $w#<, <I>]; }\n$w#?: -1;\n$seen: get();",
    "@function run() {\n«$w#_: #_;¦\n»\n$w#? +: <I>;\n@return [«$w#_¦, », <A>];\n}\n$seen: run();",
    "@function make() {\n«$w#_: #_;¦\n»\n@return <f>() { @return [$w#?, $w#<, <I>]; };\n}\n$seen: make():invoke();",
    "@function pick(«$w#_¦, ») { @return [$w#?, $w#<, <A>]; }\n$seen: pick(«#_¦, »);",
    "@function pick(«$w#_: #_¦, ») { @return [«$w#_¦, », <I>]; }\n$seen: pick($w#?: -1);",
    "@function pick(«$w#_¦, ») { @return [«$w#_¦, », <I>]; }\n$seen: pick(«$w#_: #_ * 2¦, »);",
    "@function pick(«$w#_¦, ») { @return [$w0, $w#?, <I>]; }\n$seen: get-function(pick):bind(«#_¦, »):invoke();",
];

#[rustfmt::skip]
const WIDE: &[&str] = &[
    "$all: [«#_.5¦, »];\n$seen: [$all[#?], $all:length(), $all:slice(#<, #?), <A>];",
    "$all: list.create(«\"é#_\"¦, »);\n$seen: [$all[#?], $all:remove(\"é#<\"):length(), <A>];",
    "$all: {«k#_: #_¦, »};\n$all[k#?] +: <I>;\n$seen: [$all[k#<], $all:count(), $all:keys()[#?]];",
    "$all: [«#_¦, »];\n$all[*] *: <I>;\n$all[#? + 2]: <A>;",
    "$all: [«<f>() { @return #_; }¦, »];\n$seen: [$all[#?]:invoke(), $all[#<]:invoke(), <A>];",
    "«@function g#_($n) { @return $n + #_; }¦\n»\n$seen: [g#?(1), 2:g#<(), <A>];",
    "«@function again() { @return #_; }¦\n»\n$seen: [again(), <A>];",
    "$a: \"€\";\n$seen: \"«#_#{$a}»\" + <S>;",
    "$text: \"«\\u00e9#_»\";\n$seen: [string.length($text), string.ends-with($text, \"é#?\"), string.reverse($text)];",
    "@function name($n) {\n@if $n < 0 { @return <S>; }\n«@else-if $n == #_ { @return b#_; }¦\n»\n}\n$seen: [name(#?), name(0), name(-1), name(999)];",
    "$sum: 0;\n@for $round from 0 to 3 {\n@if $round != 1 {\n«$sum +: #_;¦\n»\n} @else { $sum *: <I>; }\n}",
    "$sum: 0;\n$left: 2;\n@while $left > 0 {\n$left -: 1;\n«$sum +: #_;¦\n»\n}",
    "$«n»a: 1;\n$«n»b: 2;\n$seen: [$«n»a, $«n»b, «n»c];",
];

/// Each link is a level of the tree or of the calls, whose depth is limited for generated programs.
#[rustfmt::skip]
const CHAINS: &[&str] = &[
    "$seen: «#_¦ + » + <I>;",
    "$seen: [«true¦ and » and <A>, «false¦ or » or <A>];",
    "@function step($n, $by) { @return $n * 3 + $by; }\n$seen: <I>«:step(#_)»;",
    "@function down($n) {\n$own: [$n];\n@if $n < 1 { @return <I>; }\n@return down($n - 1) + $own[0];\n}\n$seen: down(#?);",
];

/// These take several levels each.
#[rustfmt::skip]
const DEEP: &[&str] = &[
    "$seen: «[#_, »<A>«]»;",
    "$seen: «{k#_: »<A>«}»;",
    "$seen: «#_ - (»<I>«)»;",
    "$seen: null;\n$seen«[k#_][1]»: <I>;\n$seen«[*][1]» +: 1;",
    "$seen: «<f>($a#_) { @return »[«$a#_¦, »]«; }»«:invoke(#_)»;",
    "$seen: [];\n«@each $a#_ in [#_] { »$seen +: [$a0, $a#?, <A>];« }»",
    "@function find() { «@if #_ >= 0 { @for $a#_ from #_ to 99 { »@return [$a#?, <A>];« } }» }\n$seen: find();",
];

/// Patches, each with its asset and the counts that suit it.
#[rustfmt::skip]
const PATCHES: &[(&str, &str, &[usize])] = &[
    (":json { «f#_: #_;¦\n» f#? +: <I>; }", "{}", COUNTS),
    (":json { f#? *: <I>; f#<: @delete; copy: $$f#?; }", "{«\"f#_\": #_¦, »}", COUNTS),
    (":json > * { n +: $$n; }\n:json > #f#?* { hit: <A>; }", "{«\"f#_\": {\"n\": #_}¦, »}", COUNTS),
    (":json > «f#_¦, » { n: <I>; }", "{\"f#?\": {}, \"other\": {}}", DEPTHS),
    (":json { all[*] +: <I>; all[#?]: <A>; }", "{\"all\": [«#_¦, »]}", COUNTS),
    (":json > all { «+item { n: #_; }¦\n» }", "{\"all\": []}", COUNTS),
    ("«:json { n: $value * 3 + #_; }¦\n»", "{\"n\": 0}", COUNTS),
    ("«@mixin m#_() { seen +: [#_]; }¦\n»\n:json { @include m#?() @include m#<() }", "{\"seen\": []}", COUNTS),
    ("@mixin m(«$p#_: #_¦, ») { seen: [$p#?, $p#<]; }\n:json { @include m($p#?: <I>) }", "{}", COUNTS),
    ("«@define-stage s#_;¦\n»\n@stage s#? :json { seen +: [1]; }\n@stage s#< :json { seen +: [2]; }", "{\"seen\": []}", COUNTS),
    ("«@create-config all, c#_: #_;¦\n»\n@update-config 0, all, c#?: <I>;\n:json { seen: get-configs(all); }", "{}", COUNTS),
    (":json« > k#_» { n +: <I>; }", "«{\"k#_\": »{\"n\": 1}«}»", DEPTHS),
    (":json { «+k#_ { $a#_: #_; »seen: [$a0, $a#?];« }» }", "{}", DEPTHS),
];

pub(super) fn program(choices: &mut Choices, profile: Profile) -> Sources {
    let mut writer = Writer::new(choices, profile);
    // So that the expressions in holes stay small.
    writer.depth = 2;
    let (templates, count) = match writer.choices.weighted(&[5, 3, 2, 1, 4]) {
        0 => (WIDE, writer.choices.near(COUNTS)),
        1 => {
            let count = writer.choices.near(COUNTS);
            for index in [0, count - 1, count.saturating_sub(2), writer.choices.below(count)] {
                let name = format!("w{index}");
                writer.variables.push(Variable { name, of_type: Type::Integer, is_counter: false });
            }
            (SCOPES, count)
        }
        2 => (DEEP, writer.choices.near(DEPTHS)),
        3 => (CHAINS, writer.choices.near(&[3, 16, 64])),
        _ => {
            let (patch, asset, counts) = writer.choices.pick(PATCHES);
            let count = writer.choices.near(counts);
            return one_mod(&writer.widened(patch, count), writer.widened(asset, count));
        }
    };
    let template = writer.choices.pick(templates);
    lone_script(&writer.widened(template, count))
}

impl Writer<'_> {
    fn widened(&mut self, template: &str, count: usize) -> String {
        let template = widen(self.choices, template, count);
        self.fill(&template)
    }
}
