//! Programs with very many of one thing. KRL has no limits, so the counts are those that fit a byte.

use lockstep_kernel::{Profile, Sources};

use super::{Type, Writer, lone_file};
use crate::generate::Choices;
use crate::generate::template::widen;

/// Each has the numbers `w0`, `w1` and so on in scope at all its holes.
#[rustfmt::skip]
const SCOPES: &[&str] = &[
    "«w#_ = #_;¦\n»\nseen = [w#?, w#<, @X, function() { [w#?, @N] }()];",
    "seen = function() {\n«w#_ = #_;¦\n»\n[w#?, w#<, @X]\n}();",
    "seen = function() {\n«w#_ = #_;¦\n»\nfunction() { function() { [«w#_¦, », @N] } }\n}()()();",
    "seen = function(«w#_¦, ») { [w#?, w#<, @X] }(«#_¦, »);",
    "seen = function(«w#_¦, ») { own = 7; [own, w#?, @N] }(«#_¦, », -1, -2);",
    "seen = function(«w#_ = #_¦, ») { [«w#_¦, », @N] }(-1, w#? = -2);",
    "seen = function(«w#_¦, ») { [«w#_¦, », @N] }(«w#_ = #_ * 2¦, »);",
    "ruleset wide {\nmeta { shares «w#_¦, » }\nglobal {\n«w#_ = #_;¦\n»\nseen = [w#?, @X];\n}\n}",
];

#[rustfmt::skip]
const WIDE: &[&str] = &[
    "all = [«#_.5¦, »];\nseen = [all[#?], all.length(), all.slice(#<, #?).length(), @X];",
    "all = [«\"é#_\"¦, »];\nseen = [all[#?], all.index(\"é#<\"), all.sort().head(), @X];",
    "all = {«\"k#_\": #_¦, »};\nseen = [all{\"k#?\"}, all >< \"k#<\", all.delete(\"k#?\").length(), @X];",
    "all = [«function() { #_ }¦, »];\nseen = [all[#?](), all[#<](), @X];",
    "all = [«re#x#_y#¦, »];\nseen = all.filter(function(it) { \"x#?y\" like it });",
    "«f#_ = function(n) { n < 1 => #_ | f0(n - 1) + #_ };¦\n»\nseen = [f#?(0), f#<(2), @X];",
    "seen = <<«#{#_}¦é»#{@X}>>;",
    "text = \"«é#_»\";\nseen = [text.length(), text.substr(#?, 3), text.endsWith(\"é#<\"), text.split(\"é\")[#?]];",
    "pick = function(on) { on => [«on + #_¦, »].length() | @n };\nseen = [pick(1), pick(0)];",
    "pick = function(on) { on && [«on + #_¦, »][#?] || @n };\nseen = [pick(1), pick(0)];",
    "seen = [«[#_, 1]¦, »].pairwise(function(«p#_¦, ») { [p0, p#?] });",
    "pattern = re#«(.)»#;\nseen = [\"«#_»\".extract(pattern)[#?], \"«#_»\".replace(pattern, \"$#< $1\").length()];",
    "seen = [\"«a»\" like re#a{#?}b?$#, \"x#<\" like re#x(«#_¦|»)$#];",
    "«n»a = 1;\n«n»b = 2;\nseen = [«n»a, «n»b];",
    "path = [«\"k#_\"¦, »];\nseen = {}.put(path, @X){path};",
    "ruleset wide {\nglobal { seen = @X; }\n«rule r#_ { select when a b#_ }¦\n»\n}",
];

/// Each link is a level of the tree or of the calls, whose depth is limited for generated programs.
#[rustfmt::skip]
const CHAINS: &[&str] = &[
    "seen = «#_¦ + » - @n;",
    "seen = [«#_ > -1¦ && » && @x, «#_ < 0¦ || » || @x];",
    "name = function(n) { «n == #_ => \"b#_\"¦ | » | @s };\nseen = [name(#?), name(0), name(-1)];",
    "step = function(n, by) { n * 2 % 1001 + by };\nseen = @n«.step(#_)»;",
    "down = function(n) { own = [n]; n < 1 => @n | down(n - 1) + own[0] };\nseen = down(#?);",
];

/// These take several levels each.
#[rustfmt::skip]
const DEEP: &[&str] = &[
    "seen = «[#_, »@X«]»;",
    "seen = «{\"k#_\": »@X«}»;",
    "seen = «#_ - (»@N«)»;",
    "seen = «<<#_#{»@X«}é>>»;",
    "seen = «function(a#_) { »[«a#_¦, », @X]« }»«(#_)»;",
    "seen = «function() { own = #_; outer#_ = own; »[own, outer0, outer#?]« }()»;",
    "seen = «[#_].map(function(a#_) { »[a0, a#?, @X]« })»;",
];

pub(super) fn program(choices: &mut Choices, profile: Profile) -> Sources {
    const COUNTS: &[usize] = &[3, 16, 128, 256, 256, 256, 520];
    let mut writer = Writer::new(choices, profile);
    let (templates, count) = match writer.choices.weighted(&[5, 3, 2, 2]) {
        0 => (WIDE, writer.choices.near(COUNTS)),
        1 => {
            let count = writer.choices.near(COUNTS);
            for index in [0, count - 1, count.saturating_sub(2), writer.choices.below(count)] {
                let name = format!("w{index}");
                writer.visible.push((name, Type::Number));
            }
            (SCOPES, count)
        }
        2 => (CHAINS, writer.choices.near(&[3, 16, 32])),
        _ => (DEEP, writer.choices.near(&[3, 8, 16])),
    };
    let template = writer.choices.pick(templates);
    let template = widen(writer.choices, template, count);
    lone_file(writer.fill(&template, 2))
}
