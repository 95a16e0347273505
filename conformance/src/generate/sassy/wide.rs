//! Programs with very many of one thing. Sassy has no limits, so the counts are those that fit a byte.

use lockstep_kernel::{Profile, Sources};

use super::{Type, Variable, Writer, lone_script, one_mod};
use crate::generate::Choices;
use crate::generate::repeated::{index_below, repeated};

const COUNTS: &[usize] = &[3, 16, 128, 256, 256, 256];
const DEPTHS: &[usize] = &[3, 8, 16];

/// Each has the integers `$w0`, `$w1` and so on in scope at all its holes.
#[rustfmt::skip]
const SCOPES: &[&str] = &[
    "`$w^: ^;~\n`\n$seen: [$w^, $w^, <A>];",
    "`$w^: ^;~\n`\n@function get() { @return [$w^, $w^, <I>]; }\n$w^: -1;\n$seen: get();",
    "@function run() {\n`$w^: ^;~\n`\n$w^ +: <I>;\n@return [`$w^~, `, <A>];\n}\n$seen: run();",
    "@function make() {\n`$w^: ^;~\n`\n@return <f>() { @return [$w^, $w^, <I>]; };\n}\n$seen: make():invoke();",
    "@function pick(`$w^~, `) { @return [$w^, $w^, <A>]; }\n$seen: pick(`^~, `);",
    "@function pick(`$w^: ^~, `) { @return [`$w^~, `, <I>]; }\n$seen: pick($w^: -1);",
    "@function pick(`$w^~, `) { @return [`$w^~, `, <I>]; }\n$seen: pick(`$w^: ^ * 2~, `);",
    "@function pick(`$w^~, `) { @return [$w0, $w^, <I>]; }\n$seen: get-function(pick):bind(`^~, `):invoke();",
];

#[rustfmt::skip]
const WIDE: &[&str] = &[
    "$all: [`^.5~, `];\n$seen: [$all[^], $all:length(), $all:slice(^, ^), <A>];",
    "$all: list.create(`\"é^\"~, `);\n$seen: [$all[^], $all:remove(\"é^\"):length(), <A>];",
    "$all: {`k^: ^~, `};\n$all[k^] +: <I>;\n$seen: [$all[k^], $all:count(), $all:keys()[^]];",
    "$all: [`^~, `];\n$all[*] *: <I>;\n$all[^ + 2]: <A>;",
    "$all: [`<f>() { @return ^; }~, `];\n$seen: [$all[^]:invoke(), $all[^]:invoke(), <A>];",
    "`@function g^($n) { @return $n + ^; }~\n`\n$seen: [g^(1), 2:g^(), <A>];",
    "`@function again() { @return ^; }~\n`\n$seen: [again(), <A>];",
    "$a: \"€\";\n$seen: \"`^#{$a}`\" + <S>;",
    "$text: \"`\\u00e9^`\";\n$seen: [string.length($text), string.ends-with($text, \"é^\"), string.reverse($text)];",
    "@function name($n) {\n@if $n < 0 { @return <S>; }\n`@else-if $n == ^ { @return b^; }~\n`\n}\n$seen: [name(^), name(0), name(-1), name(999)];",
    "$sum: 0;\n@for $round from 0 to 3 {\n@if $round != 1 {\n`$sum +: ^;~\n`\n} @else { $sum *: <I>; }\n}",
    "$sum: 0;\n$left: 2;\n@while $left > 0 {\n$left -: 1;\n`$sum +: ^;~\n`\n}",
    "$`n`a: 1;\n$`n`b: 2;\n$seen: [$`n`a, $`n`b, `n`c];",
];

/// Each link is a level of the tree or of the calls, whose depth is limited for generated programs.
#[rustfmt::skip]
const CHAINS: &[&str] = &[
    "$seen: `^~ + ` + <I>;",
    "$seen: [`true~ and ` and <A>, `false~ or ` or <A>];",
    "@function step($n, $by) { @return $n * 3 + $by; }\n$seen: <I>`:step(^)`;",
    "@function down($n) {\n$own: [$n];\n@if $n < 1 { @return <I>; }\n@return down($n - 1) + $own[0];\n}\n$seen: down(^);",
];

/// These take several levels each.
#[rustfmt::skip]
const DEEP: &[&str] = &[
    "$seen: `[^, `<A>`]`;",
    "$seen: `{k^: `<A>`}`;",
    "$seen: `^ - (`<I>`)`;",
    "$seen: null;\n$seen`[k^][1]`: <I>;\n$seen`[*][1]` +: 1;",
    "$seen: `<f>($a^) { @return `[`$a^~, `]`; }``:invoke(^)`;",
    "$seen: [];\n`@each $a^ in [^] { `$seen +: [$a0, $a^, <A>];` }`",
    "@function find() { `@if ^ >= 0 { @for $a^ from ^ to 99 { `@return [$a^, <A>];` } }` }\n$seen: find();",
];

/// Patches, each with its asset and the counts that suit it.
#[rustfmt::skip]
const PATCHES: &[(&str, &str, &[usize])] = &[
    (":json { `f^: ^;~\n` f^ +: <I>; }", "{}", COUNTS),
    (":json { f^ *: <I>; f^: @delete; copy: $$f^; }", "{`\"f^\": ^~, `}", COUNTS),
    (":json > * { n +: $$n; }\n:json > #f^* { hit: <A>; }", "{`\"f^\": {\"n\": ^}~, `}", COUNTS),
    (":json > `f^~, ` { n: <I>; }", "{\"f^\": {}, \"other\": {}}", COUNTS),
    (":json { all[*] +: <I>; all[^]: <A>; }", "{\"all\": [`^~, `]}", COUNTS),
    (":json > all { `+item { n: ^; }~\n` }", "{\"all\": []}", COUNTS),
    ("`:json { n: $value * 3 + ^; }~\n`", "{\"n\": 0}", COUNTS),
    ("`@mixin m^() { seen +: [^]; }~\n`\n:json { @include m^() @include m^() }", "{\"seen\": []}", COUNTS),
    ("@mixin m(`$p^: ^~, `) { seen: [$p^, $p^]; }\n:json { @include m($p^: <I>) }", "{}", COUNTS),
    ("`@define-stage s^;~\n`\n@stage s^ :json { seen +: [1]; }\n@stage s^ :json { seen +: [2]; }", "{\"seen\": []}", COUNTS),
    ("`@create-config all, c^: ^;~\n`\n@update-config 0, all, c^: <I>;\n:json { seen: get-configs(all); }", "{}", COUNTS),
    (":json` > k^` { n +: <I>; }", "`{\"k^\": `{\"n\": 1}`}`", DEPTHS),
    (":json { `+k^ { $a^: ^; `seen: [$a0, $a^];` }` }", "{}", DEPTHS),
];

pub(super) fn program(choices: &mut Choices, profile: Profile) -> Sources {
    let mut writer = Writer::new(choices, profile);
    // So that the expressions in holes stay small.
    writer.depth = 2;
    let (templates, count) = match writer.choices.weighted(&[5, 3, 2, 1, 4]) {
        0 => (WIDE, writer.choices.near(COUNTS)),
        1 => {
            let count = writer.choices.near(COUNTS);
            for _ in 0..4 {
                let name = format!("w{}", index_below(count, writer.choices));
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
        let template = repeated(template, count, self.choices);
        self.fill(&template)
    }
}
