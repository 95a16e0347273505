//! Values that must outlive a collection, or a stack that moves.
//!
//! A fresh value is wrapped in a chain of holders, so that it is reached by just those edges. A root
//! keeps the chain while much else is allocated, and then the value is taken out and printed.

use lockstep_kernel::{Profile, Sources};

use crate::generate::{Choices, template};

#[rustfmt::skip]
const DECLARATIONS: &[(&str, &str)] = &[
    ("litter", "litter = function(n)\nfor i in range(1, n)\njunk = [\"junk \" + i, {i: [i]}]\njunk.push junk\nend for\nreturn 0\nend function\n"),
    ("flood", "flood = function\nfor i in range(1, 6)\njunk = [[i] * 9000, \"junk\" * 20000]\nend for\nreturn 0\nend function\n"),
    ("dive", "dive = function(n)\nif n then return [str(n), dive(n - 1)][1]\nreturn 0\nend function\n"),
    ("closure", "closure = function(item)\nget = function\nreturn item\nend function\nreturn @get\nend function\n"),
    ("relay", "relay = function(item)\nmiddle = function\nup = outer\nget = function\nreturn up.item\nend function\nreturn {\"get\": @get}\nend function\nreturn middle\nend function\n"),
    ("scopeOf", "scopeOf = function(item)\nreturn locals\nend function\n"),
    ("heirOf", "heirOf = function(item)\nheir = new {\"item\": item}\nheir.item = function\nreturn super.item\nend function\nreturn heir\nend function\n"),
    ("ringOf", "ringOf = function(item)\nring = [null, item]\nring[0] = [ring]\nreturn ring[0]\nend function\n"),
    ("worn", "worn = function(item)\nm = {}\nfor i in range(1, 20)\nm[i] = i\nm.remove i - 2\nend for\nm[30] = item\nreturn m\nend function\n"),
    ("firstOf", "firstOf = function(a, b)\nreturn a\nend function\n"),
];

#[rustfmt::skip]
const VALUES: &[&str] = &[
    "\"text \" + #n", "[#n, \"é\" * 3]", "{\"key \" + #n: #n}", "\"long \" * 70 + #n", "range(#n, 0, -9)",
    "(\"a piece,\" * 2 + #n).split(\",\")", "(\"cut from this \" + #n)[4:]", "#n + 0.5",
];

/// A holder of `#h`, and how to take that out again.
#[rustfmt::skip]
const HOLDERS: &[[&str; 2]] = &[
    ["[#h]", "#h[0]"], ["([0] * 16 + [#h])", "#h[-1]"], ["([#h] * 3)", "#h[2]"], ["[0, #h, 0][1:2]", "#h[0]"],
    ["[0].push(#h)", "#h.pop"], ["[0].insert(0, #h)", "#h.pull"], ["[0].replace(0, #h)", "#h[0]"],
    ["{1: #h}", "#h[1]"], ["{\"k\" + 1: #h}", "#h.k1"], ["{[#h]: 1}", "#h.indexes[0][0]"],
    ["({1: #h} + {2: 0})", "#h[1]"], ["{1: #h}.values", "#h[0]"], ["worn(#h)", "#h[30]"],
    ["(new {\"item\": #h})", "#h.item"], ["(new (new {1: #h}))", "#h[1]"], ["heirOf(#h)", "#h.item"],
    ["{\"get\": closure(#h)}", "#h.get"], ["relay(#h)", "#h.get"], ["scopeOf(#h)", "#h.item"],
    ["ringOf(#h)", "#h[0][1]"],
];

/// `make` makes the chain, `#p` allocates and gives 0, and `#s` prints what `held` holds.
#[rustfmt::skip]
const ROOTS: &[&str] = &[
    "held = make\nn = #p\n#s",
    "run = function\nheld = make\nn = #p\n#s\nend function\nrun",
    "run = function(held, n)\nn = #p\n#s\nend function\nrun make, #p",
    "held = firstOf(make, #p)\n#s",
    "held = [make, #p, #p][0]\n#s",
    "held = ([make] + [#p])[#p]\n#s",
    "held = {0: make, 1: #p}[0]\n#s",
    "for held in [0, make]\nn = #p\nend for\n#s",
    "for entry in {0: make}\nn = #p\nheld = entry.value\nend for\n#s",
    "old = [0]\nn = #p\nold[#p] = make\nn = #p\nheld = old[0]\n#s",
    "old = {}\nn = #p\nold.young = make\nn = #p\nheld = old.young\n#s",
    "run = function\nheld = 0\nset = function\nouter.held = make\nend function\nn = #p\nset\nn = #p\n#s\nend function\nrun",
    "host = {}\nhost.run = function\nn = #p\nheld = self.item\n#s\nend function\n(host + {\"item\": make}).run",
    "number.kept = make\nn = #p\nheld = n.kept\n#s",
    "run = function(held)\nglobals.once = function\nglobals.once = 0\nn = #p\n#s\nend function\nend function\nrun make\nonce",
];

fn words(hole: char) -> &'static [&'static str] {
    match hole {
        'n' => &["1", "22", "333"],
        _ => &["litter(3)", "litter(40)", "litter(600)", "dive(20)", "dive(120)", "flood"],
    }
}

pub(super) fn program(choices: &mut Choices, _: Profile) -> Sources {
    let text = (0..choices.between(1, 3)).map(|_| survivor(choices)).collect();
    Sources::from([("main.ms".to_owned(), template::declare(text, DECLARATIONS))])
}

fn survivor(choices: &mut Choices) -> String {
    let value = choices.pick(VALUES).to_owned();
    let [whole, path] = template::wrap(choices, value, HOLDERS);
    let root = choices.pick(ROOTS).replace("#s", &format!("print {}", path.replace("#h", "held")));
    // The call leaves nothing of the chain among the caller's temporaries.
    let text = format!("make = function\nreturn {whole}\nend function\n{root}\n");
    template::fill(choices, &text, words)
}
