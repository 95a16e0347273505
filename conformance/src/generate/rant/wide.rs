//! Programs with very many of one thing: about as many as fit a byte, or two.

use lockstep_kernel::{Profile, Sources};

use super::writer::Writer;
use crate::generate::{Choices, template};

/// Counts to come near, and the templates that can take them.
const SCENARIOS: &[(&[usize], &[&str])] = &[
    (&[4, 16, 64, 128, 255, 256, 256, 512], NAMES),
    (&[4, 16, 64, 128, 255, 256, 256, 512], LITERALS),
    (&[4, 16, 64, 128, 255, 256, 256, 512], ARGUMENTS),
    (&[4, 16, 64, 128, 255, 256, 256, 512], BLOCKS),
    (&[4, 8, 16], NESTS),
    (&[4, 16, 128, 256, 1024, 4096, 32768, 65536], LENGTHS),
];

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "«<$vv#_ = #_>\n»<vv#? = #I>(: <vv0>; <vv#?>; <vv#<>)",
    "<«$/vv#_ = #_¦; »></vv#? += #I>(: «</vv#_>¦; »)",
    "[$make] {<«$vv#_ = #_¦; »>[?] {<vv#? += 1000>(: «<vv#_>¦; »)}}<$read = [make]>[read][read]",
    "<«$vv#_ = #_¦; »>{<«$vv#_ = s#_¦; »>(: <vv#?>; <^vv#?>; <^vv#<>)}<vv#<>",
    "«[$ff#_] {#_}\n»(: [ff0]; [ff#?]; [ff#<])",
    "<$host = (::)>«[$host/ff#_: n] {(#_; <n>)}\n»[host/ff#?: #I][host/ff#<: #S]",
    "<$«n»a = #I; $«n»b = #S>(: <«n»a>; <«n»b>)",
    "<$ring = (:: end = #S); ring/on = <ring>><ring«/on»/end>",
];

#[rustfmt::skip]
const LITERALS: &[&str] = &[
    "(: «#_.5¦; »)", "(«\"s#_\"¦;\n»;)", "(: «<aa> + #_¦; »)", "«#_¦ »", "«w#_¦ »", "«(: #_)¦\n»", "«<aa>\\s»",
    "<$m = (:: «kk#_ = #_¦; »)>(: [len: <m>]; <m/kk#?>; <m/kk#<>; <m/kk#! ? none>; [sum: [values: <m>]])",
    "<$m = {«(:: kk#_ = #_)»}>(: [len: <m>]; <m/kk#?>)", "<$s = \"«#_é»\">(: [len: <s>]; <s/#?..#!>; <s/-1>)",
];

#[rustfmt::skip]
const ARGUMENTS: &[&str] = &[
    "[list: «#_¦; »]", "[$run: «pp#_¦; »] {(: <pp0>; <pp#?>; <pp#<>)}[run: «s#_¦; »][run: *[range: #!]]",
    "[$run: «pp#_ ? #_¦; »] {(: <pp0>; <pp#?>; <pp#<>)}[run][run: #S][run: *[range: #?; 0]]",
    "[$run: «pp#_¦; »; rest*] {(: <pp#?>; <rest>)}[run: *[range: #!]; *#L]",
    "[$make: «pp#_¦; »] {[?] {(: «<pp#_>¦; »)}}[([make: *[range: #!]])]",
    "[list: «*(#_;)¦; »]", "[cat: «*same*(a; #_)¦; »; \\n]", "[add: #I; 0« |> add: #_»]",
];

#[rustfmt::skip]
const BLOCKS: &[&str] = &[
    "[rep: #! + 2][sep: \\s][sel: forward]{«#_¦|»}", "[rep: #! + 2][sep: \\s][sel: reverse-mirror]{«#_¦|»}",
    "[rep: #! + 2][sep: \\s][sel: ping]{«#_¦|»}", "{«#_ @weight 0|»#A}",
    "<%turn = [mksel: forward]>[sel: <turn>]{«#_¦|»},[sel-skip: <turn>; #?][sel: <turn>]{«#_¦|»}",
    "[$name: n] {@if <n> @lt 0: {low}« @elseif <n> @eq #_: {r#_}» @else: {none}}(: [name: #?]; [name: #<]; [name: #!])",
    "[rep: 3][sep: \",\"]{<$turn = [step]>@if <turn> @eq 2: {@continue}«<aa += 1>»<aa>}",
    "[rep: forever]{<$turn = [step]>«@if <turn> @eq #! - #_ + 1: {@break end}\n»a}",
];

#[rustfmt::skip]
const NESTS: &[&str] = &[
    "«{»#A«}»", "«(»#I«)»", "«#_¦ - »", "«[add: #_; »#I«]»", "<(«(: #_; »#S«)»)«/1»>",
    "«{<$aa = s#_>»(: <aa>; <«^»aa>)«}»", "[rep: 2]{a«{»b @break«}»c}d", "«@if 1: {»#A«}»",
    "«[([?] {»#p«})]»", "[$/down: n] {<$mine = (: <n>)>@if <n>: {[/down: <n> - 1]}<mine>}[down: #!]",
];

#[rustfmt::skip]
const LENGTHS: &[&str] = &[
    "<$l = [to-list: [range: #!]]>(: [len: <l>]; <l/#?>; <l/-#!>; <l/#<..>; [index-of: <l>; #?]; <l/#! ? none>)",
    "<$s = \"#w\" * #! + \"z\">(: [len: <s>]; <s/#?>; <s/#<..#!>; <s/-1>)",
    "<$r = [range: 0; #! * 65536; #p]>(: [len: <r>]; <r/#?>; <r/-1>)",
    "(: #<; -#!; #! * #!; #! ** 3; #! * 65536 % #p; #! * 65536.0; [char: #! |> ord])",
];

pub(super) fn program(choices: &mut Choices, profile: Profile) -> Sources {
    let (edges, templates) = choices.pick(SCENARIOS);
    let (count, template) = (choices.near(edges), choices.pick(templates));
    let template = template::widen(choices, template, count);
    let mut writer = Writer::new(choices, profile);
    let mut program = format!("{{{}}}\\n\n", writer.one_of(&[&template], 2));
    // Ordinary code, whose constants and names come after all those.
    if writer.choices.percent(40) {
        program += &writer.statements(3, Writer::FUEL);
    }
    super::files(&program)
}
