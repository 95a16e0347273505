//! Programs that allocate much between making a value and using it.

use lockstep_kernel::{Profile, Sources};

use super::{Writer, lone_file};
use crate::generate::Choices;

/// Each makes `SIZE` pieces of garbage, and gives 0.
const LITTER: &[&str] = &[
    "1.range(SIZE).map(function(n) { [n, \"w\" + n] }).length() * 0",
    "1.range(SIZE).map(function(n) { {\"n\": function() { n }} }).length() * 0",
    "1.range(SIZE).reduce(function(text, n) { text + n }, \"\").length() * 0",
    "1.range(SIZE).encode().decode().join(\"é\").split(\"é\").length() * 0",
];

/// What is made as the program runs, and so is no constant.
const FRESH: &[&str] =
    &["[@S + 1, @X]", "(\"é\" + @x)", "{\"k\": [@X]}", "@a.append(1)", "@m.put(@k, \"v\" + 1)"];

/// Each gives the value of `HELD`, which only one kind of reference keeps during `litter()`.
#[rustfmt::skip]
const EDGES: &[&str] = &[
    "[HELD, litter()][0]",
    "[HELD][litter()]",
    "{\"a\": HELD, \"b\": litter()}{\"a\"}",
    "[HELD].append(litter())[0]",
    "function(mine) { waste = litter(); mine }(HELD)",
    "function() { mine = HELD; waste = litter(); mine }()",
    "function(mine, waste) { mine }(HELD, litter())",
    "function(waste, mine) { mine }(mine = HELD, waste = litter())",
    "function(mine = HELD, waste = litter()) { mine }()",
    "function(mine) { function(waste) { mine } }(HELD)(litter())",
    "function(mine) { function(waste) { function(more) { mine } } }(HELD)(litter())(litter())",
    "function(mine) { function(waste, given = mine) { given } }(HELD)(litter())",
    "[{\"get\": function(mine) { function() { mine } }(HELD)}, litter()][0]{\"get\"}()",
    "function() { get = function(n) { n => other(n - 1) | mine }; other = function(n) { get(n) }; mine = HELD; other }()(litter() + 2)",
    "function(mine) { down = function(n, own) { n => [own, down(n - 1, [own])][0] | litter() }; down(9, mine) }(HELD)",
    "[0, 1].map(function(n) { n => litter() | HELD })[0]",
    "[HELD].map(function(it) { waste = litter(); it })[0]",
    "{\"a\": HELD, \"b\": 0}.map(function(it) { waste = litter(); it }){\"a\"}",
    "[HELD, 0].filter(function(it, at) { at == litter() })[0]",
    "[1, 2].reduce(function(all, n) { waste = litter(); [all[0]] }, [HELD])[0]",
    "[HELD, 0].collect(function(it, at) { \"g\" + (at + litter()) }){\"g0\"}[0]",
    "[[1, 0], [0, HELD]].sort(function(l, r) { l[litter()] <=> r[0] })[0][1]",
    "[[HELD, 0], [1, 2]].pairwise(function(l, r) { waste = litter(); l })[0]",
    "[[0, HELD, 0].slice(1, 1), litter()][0].head()",
    "{}.put([\"a\" + 1, \"b\"], HELD).put(\"c\", litter()){[\"a1\", \"b\"]}",
];

/// These turn what they hold into text, so they come last.
const ENDINGS: &[&str] = &[
    "HELD",
    "HELD.encode() + litter()",
    "<<#{HELD.encode()} #{litter()}>>",
    "[{}.put(\"k\" + HELD.encode(), 1), litter()]",
    "(HELD.encode() + \"!?\").replace(re#[!?]#g, function(mark) { mark + litter() })",
];

pub(super) fn program(choices: &mut Choices, profile: Profile) -> Sources {
    let mut writer = Writer::new(choices, profile);
    let size = writer.choices.near(&[3, 30, 100, 300]).to_string();
    let litter = writer.choices.pick(LITTER).replace("SIZE", &size);
    let mut lines = vec![format!("litter = function() {{ {litter} }};")];
    for _ in 0..writer.choices.between(1, 3) {
        let mut held = writer.one_of(FRESH, 1);
        for _ in 0..writer.choices.between(1, 4) {
            held = writer.choices.pick(EDGES).replace("HELD", &held);
        }
        let shown = writer.choices.pick(ENDINGS).replace("HELD", &held);
        lines.push(format!("{} = {shown};", writer.fresh()));
    }
    lone_file(lines.join("\n"))
}
