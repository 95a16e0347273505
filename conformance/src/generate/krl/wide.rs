//! Programs with very many of one thing. KRL has no limits, so the counts are those that fit a byte.

use lockstep_kernel::{Profile, Sources};

use super::{Type, Writer, lone_file};
use crate::generate::Choices;
use crate::generate::repeated::{index_below, repeated};

/// Each has the numbers `w0`, `w1` and so on in scope at all its holes.
#[rustfmt::skip]
const SCOPES: &[&str] = &[
    "`w^ = ^;~\n`\nseen = [w^, w^, @X, function() { [w^, @N] }()];",
    "seen = function() {\n`w^ = ^;~\n`\n[w^, w^, @X]\n}();",
    "seen = function() {\n`w^ = ^;~\n`\nfunction() { function() { [`w^~, `, @N] } }\n}()()();",
    "seen = function(`w^~, `) { [w^, w^, @X] }(`^~, `);",
    "seen = function(`w^~, `) { own = 7; [own, w^, @N] }(`^~, `, -1, -2);",
    "seen = function(`w^ = ^~, `) { [`w^~, `, @N] }(-1, w^ = -2);",
    "seen = function(`w^~, `) { [`w^~, `, @N] }(`w^ = ^ * 2~, `);",
    "ruleset wide {\nmeta { shares `w^~, ` }\nglobal {\n`w^ = ^;~\n`\nseen = [w^, @X];\n}\n}",
];

#[rustfmt::skip]
const WIDE: &[&str] = &[
    "all = [`^.5~, `];\nseen = [all[^], all.length(), all.slice(^, ^).length(), @X];",
    "all = [`\"é^\"~, `];\nseen = [all[^], all.index(\"é^\"), all.sort().head(), @X];",
    "all = {`\"k^\": ^~, `};\nseen = [all{\"k^\"}, all >< \"k^\", all.delete(\"k^\").length(), @X];",
    "all = [`function() { ^ }~, `];\nseen = [all[^](), all[^](), @X];",
    "all = [`re#x^y#~, `];\nseen = all.filter(function(it) { \"x^y\" like it });",
    "`f^ = function(n) { n < 1 => ^ | f0(n - 1) + ^ };~\n`\nseen = [f^(0), f^(2), @X];",
    "seen = <<`#{^}~é`#{@X}>>;",
    "text = \"`é^`\";\nseen = [text.length(), text.substr(^, 3), text.endsWith(\"é^\"), text.split(\"é\")[^]];",
    "pick = function(on) { on => [`on + ^~, `].length() | @n };\nseen = [pick(1), pick(0)];",
    "pick = function(on) { on && [`on + ^~, `][^] || @n };\nseen = [pick(1), pick(0)];",
    "seen = [`[^, 1]~, `].pairwise(function(`p^~, `) { [p0, p^] });",
    "pattern = re#`(.)`#;\nseen = [\"`^`\".extract(pattern)[^], \"`^`\".replace(pattern, \"$^ $1\").length()];",
    "seen = [\"`a`\" like re#a{^}b?$#, \"x^\" like re#x(`^~|`)$#];",
    "`n`a = 1;\n`n`b = 2;\nseen = [`n`a, `n`b];",
    "path = [`\"k^\"~, `];\nseen = {}.put(path, @X){path};",
    "ruleset wide {\nglobal { seen = @X; }\n`rule r^ { select when a b^ }~\n`\n}",
];

/// Each link is a level of the tree or of the calls, whose depth is limited for generated programs.
#[rustfmt::skip]
const CHAINS: &[&str] = &[
    "seen = `^~ + ` - @n;",
    "seen = [`^ > -1~ && ` && @x, `^ < 0~ || ` || @x];",
    "name = function(n) { `n == ^ => \"b^\"~ | ` | @s };\nseen = [name(^), name(0), name(-1)];",
    "step = function(n, by) { n * 2 % 1001 + by };\nseen = @n`.step(^)`;",
    "down = function(n) { own = [n]; n < 1 => @n | down(n - 1) + own[0] };\nseen = down(^);",
];

/// These take several levels each.
#[rustfmt::skip]
const DEEP: &[&str] = &[
    "seen = `[^, `@X`]`;",
    "seen = `{\"k^\": `@X`}`;",
    "seen = `^ - (`@N`)`;",
    "seen = `<<^#{`@X`}é>>`;",
    "seen = `function(a^) { `[`a^~, `, @X]` }``(^)`;",
    "seen = `function() { own = ^; outer^ = own; `[own, outer0, outer^]` }()`;",
    "seen = `[^].map(function(a^) { `[a0, a^, @X]` })`;",
];

pub(super) fn program(choices: &mut Choices, profile: Profile) -> Sources {
    const COUNTS: &[usize] = &[3, 16, 128, 256, 256, 256, 520];
    let mut writer = Writer::new(choices, profile);
    let (templates, count) = match writer.choices.weighted(&[5, 3, 2, 2]) {
        0 => (WIDE, writer.choices.near(COUNTS)),
        1 => {
            let count = writer.choices.near(COUNTS);
            for _ in 0..4 {
                let name = format!("w{}", index_below(count, writer.choices));
                writer.visible.push((name, Type::Number));
            }
            (SCOPES, count)
        }
        2 => (CHAINS, writer.choices.near(&[3, 16, 32])),
        _ => (DEEP, writer.choices.near(&[3, 8, 16])),
    };
    let template = writer.choices.pick(templates);
    let template = repeated(template, count, writer.choices);
    lone_file(writer.fill(&template, 2))
}
