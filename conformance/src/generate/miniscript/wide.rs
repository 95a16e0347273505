//! Programs with very many of one thing: about as many as fit a byte, or as the language allows.

use lockstep_kernel::{Profile, Sources};

use super::Writer;
use crate::generate::{Choices, template};

/// Counts to come near, and the templates that can take them.
const SCENARIOS: &[(&[usize], &[&str])] = &[
    (&[4, 16, 64, 128, 255, 256, 256, 512], NAMES),
    (&[4, 16, 64, 128, 255, 256, 256, 512], LITERALS),
    (&[4, 16, 32, 64, 128, 256, 1000], JUMPS),
    (&[4, 8, 16, 32, 128, 253], ARGUMENTS),
    (&[4, 8, 16, 26], NESTS),
    (&[4, 16, 64, 128], CALLS),
    (&[4, 128, 256, 257], PARENTS),
    (&[4, 16, 128, 256, 1024, 4096, 32768, 65536], LENGTHS),
];

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "«v#_ = #_¦\n»\nv#? = #N\nprint [v0, v#?, v#<, globals.v#<]",
    "run = function\n«v#_ = #_¦\n»\nv#? += #N\nreturn [«v#_¦, »]\nend function\nprint run",
    "make = function\n«v#_ = #_¦\n»\nread = function\nouter.v#? += 1000\nreturn [«v#_¦, »]\nend function\nreturn @read\nend function\nread = make\nprint read\nprint read",
    "run = function\n«v#_ = #_¦\n»\nlocals.v#? = #S\nscope = locals\nv#< = #L\nreturn [v#?, scope.v#<, scope.len]\nend function\nprint run",
    "«v#_ = #_¦\n»\nrun = function\nglobals.v#? = #N\nreturn [«v#_¦, »]\nend function\nprint run",
    "host = {}\n«host.m#_ = function\nreturn [#_, self.tag]\nend function\n»heir = new host\nheir.tag = #S\nprint [heir.m0, heir.m#?, heir.m#<]",
    "run = function(«p#_=#_¦, »)\nreturn [p0, p#?, p#<]\nend function\nprint [run, run(#S)]",
    "«n»a = #N\n«n»b = #S\nprint [«n»a, «n»b, {\"«n»a\": 1}.«n»a]",
];

#[rustfmt::skip]
const LITERALS: &[&str] = &[
    "print [«#_.5¦, »]", "print [«\"s#_\"¦,\n»]", "n = #i\nprint [«n + #_¦, »]", "print [«[#_]¦, »][#?:]",
    "m = {«#_: \"s#_\"¦, »}\nprint [m.len, m[0], m[#?], m[#<], m.hasIndex(#!)]",
    "n = #i\nm = {«\"k\" + #_: n * #_¦,\n»}\nprint [m.len, m.k#?, m.k#<, m.sum]",
    "s = \"«#_é»\"\nprint [s.len, s[#?:#!], s[-1]]", "s = \"«\"\"»\"\nprint [s.len, s]",
    "run = function(m)\nunused = [«\"s#_\"¦, »]\nm.late = #S\nreturn [m.late, m.early, #N]\nend function\nprint run({\"early\": 0.25})",
    "print «#_¦ < » #c #?", "n = 1\nprint «n¦ and » and #N", "n = 0\nprint «n¦ or » or #N",
];

#[rustfmt::skip]
const JUMPS: &[&str] = &[
    "n = 0\nfor i in [0, 1]\nif i then\n«n += #_\n»else\n«n -= 1\n»end if\nprint n\nend for",
    "n = 0\ni = 0\nwhile i < 3\ni += 1\nif i == 2 then continue\n«n += i\n»end while\nprint n",
    "n = 0\nfor i in range(0, 3)\nif i == 2 then break\n«n += i\n»if i == 0 then continue\nn = -n\nend for\nprint [i, n]",
    "for n in [0, #?, #<, #!]\n«if n == #_ then\nprint -#_ - 1\n¦else »else\nprint \"none\"\nend if\nend for",
    "for n in [-1, #!, #?, 0]\n«if n == #_ then break\n»print n\nend for\nprint n",
    "for n in [0, 1]\nprint [n and [«n + #_¦, »].sum, n or [«n + #_¦, »].len]\nend for",
    "run = function(n)\n«if n == #_ then return \"r#_\"\n»end function\nprint [run(0), run(#?), run(#<), run(#!)]",
];

#[rustfmt::skip]
const ARGUMENTS: &[&str] = &[
    "run = function(«p#_¦, »)\nreturn [«p#_¦, »]\nend function\nprint run(«#_¦, »)",
    "run = function(«p#_¦, », rest=7)\nprint [p0, p#?, p#<, rest]\nend function\nrun «abs(-#_)¦, »",
    "host = {\"tag\": #S}\nhost.run = function(self, «p#_¦, »)\nreturn [self.tag, p0, p#?, p#<]\nend function\nprint host.run(«\"a#_\"¦, »)",
    "make = function(«p#_¦, »)\nread = function\nreturn [p0, p#?, p#<]\nend function\nreturn @read\nend function\nread = make(«[#_]¦, »)\nprint read",
];

#[rustfmt::skip]
const NESTS: &[&str] = &[
    "n = #i\nprint «n * #_ + (»n«)»", "print «#_¦ - »", "print «(»#N«)»", "print «abs(»#N«)»",
    "print «[#_, »#S«]»«[1]»", "print «{\"k\": »#S«}»«.k»",
    "«if #_ < #! then\n»print #A\n«end if\n»print \"out\"",
    "n = 0\n«for i#_ in [#_]\n»n += i0 + i#? + i#<\n«end for\n»print n",
    "«inner = function\n»return #S\n«end function\n¦return inner\n»print inner",
];

#[rustfmt::skip]
const CALLS: &[&str] = &[
    "down = function(n)\nif n == 0 then return #L\nmine = [n]\nreturn mine + down(n - 1) + mine\nend function\nprint down(#!)",
    "down = function(n, action)\nif n then down n - 1, @action else action\nend function\nrun = function\nmark = 0\nchange = function\nouter.mark = #S\nend function\ndown #!, @change\nreturn mark\nend function\nprint run",
    "class = {\"trail\": []}\nfor i in range(1, #!)\nclass = new class\nclass.trail = function\nreturn super.trail + [self.tag]\nend function\nend for\nclass.tag = #i\nprint class.trail",
];

/// The longest of these chains are errors.
#[rustfmt::skip]
const PARENTS: &[&str] = &[
    "m = {\"trait\": #S}\n«m = new m\n»print m.trait", "m = {7: #S}\n«m = new m\n»print m[7]",
    "root = {}\nm = root\n«m = new m\n»print m isa root", "m = {}\n«m = new m\n»print m isa {}",
    "m = {}\n«m = new m\n»print m.len",
];

#[rustfmt::skip]
const LENGTHS: &[&str] = &[
    "xs = range(0, #<)\nprint [xs.len, xs[#?], xs[-#!], xs[#<:], xs.indexOf(#?), xs.hasIndex(#!)]",
    "xs = [0] * #!\nxs[#?] = 1\nxs.push 2\nxs.insert #<, 4\nprint [xs.len, xs.sum, xs[-4:]]",
    "s = #w * #! + \"z\"\nprint [s.len, s[#?], s[#<:][:4], s.indexOf(\"z\"), (s - \"z\").len]",
    "s = \"a\" * #!\nprint [s + \"b\" < s + \"c\", s == s[1:] + \"a\", {s: 1}.hasIndex(s[1:] + \"a\")]",
    "print [#<, #!, -#!, #! * #!, #! * #! * #!, #! / 2, bitAnd(#!, #?), bitXor(#! * 65536, #?)]",
];

pub(super) fn program(choices: &mut Choices, _: Profile) -> Sources {
    let (edges, templates) = choices.pick(SCENARIOS);
    let (count, template) = (choices.near(edges), choices.pick(templates));
    let template = template::widen(choices, template, count);
    let mut writer = Writer::new(choices);
    writer.line(&template);
    // Ordinary code, whose constants and names come after all those.
    if writer.choices.percent(40) {
        writer.statements(3);
    }
    writer.finish()
}
