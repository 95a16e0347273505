//! Values that must outlive a collection, or a stack that moves.
//!
//! A fresh value is wrapped in a chain of holders, so that it is reached by just those edges. A root
//! keeps the chain while much else is allocated, and then the value is taken out and printed.

use lockstep_kernel::{Profile, Sources};

use crate::generate::{Choices, template};

#[rustfmt::skip]
const DECLARATIONS: &[(&str, &str)] = &[
    ("litter", "[$/litter: n] {[rep: <n>]{<$junk = (: junk[step]; (:: k = (: [step])); [?] {0})>}0}\n"),
    ("flood", "[$/flood] {[rep: 6]{<$junk = (: [to-list: [range: 5000]]; \"junk\" * 20000)>}0}\n"),
    ("dive", "[$/dive: n] {<$mine = (: <n>)>@if <n>: {[/dive: <n> - 1]} @else: {0}}\n"),
    ("closure", "[$/closure: item] {[?] {<item>}}\n"),
    ("relay", "[$/relay: item] {[?] {<$own = <item>>[?] {<own>}}}\n"),
    ("fallback", "[$/fallback: item] {[$get: given ? <item>] {<given>}<get>}\n"),
    ("heir-of", "[$/heir-of: item] {<$heir = (::)>[set-proto: <heir>; (:: item = <item>)]<heir>}\n"),
    ("ring-of", "[$/ring-of: item] {<$ring = (: 0; <item>); ring/0 = (: <ring>); ring/0>}\n"),
    ("rest-of", "[$/rest-of: first; rest*] {<rest>}\n"),
    ("worn", "[$/worn: item] {<$m = (::)>[rep: 20]{<m/(k[step]) = 0>[remove: <m>; k[sub: [step]; 2]]}<m/last = <item>; m>}\n"),
];

#[rustfmt::skip]
const VALUES: &[&str] = &[
    "[cat: text; #n]", "(: #n; \"é\" * 3)", "(:: (key #n) = #n)", "(\"long \" * 70 + #n)", "[range: #n]",
    "[split: \"a piece,\" * 2; \",\"]", "<(cut from this #n)/4..>", "(#n; (: #n))",
];

/// A holder of `#h`, and how to take that out again.
#[rustfmt::skip]
const HOLDERS: &[[&str; 2]] = &[
    ["(: #h)", "<(#h)/0>"], ["(0; #h)", "<(#h)/-1>"], ["((: 0) + (: #h))", "[pop: #h]"], ["{(0;)(#h;)}", "<(#h)/1>"],
    ["<((: 0; #h; 0))/1..2>", "<(#h)/0>"], ["[rev: (: #h; 0)]", "<(#h)/1>"], ["[fill-thru: (: 0; 0); #h]", "<(#h)/1>"],
    ["[to-tuple: (: #h)]", "<(#h)/0>"], ["[nlist: #h]", "<(#h)/0/0>"], ["[rest-of: 0; #h]", "<(#h)/0>"],
    ["(:: k = #h)", "<(#h)/k>"], ["{(:: k = #h)(:: j = 0)}", "[take: #h; k]"], ["[values: (:: k = #h)]", "<(#h)/0>"],
    ["[assoc: (: k); (: #h)]", "<(#h)/k>"], ["[worn: #h]", "<(#h)/last>"], ["[heir-of: #h]", "<([proto: #h])/item>"],
    ["[closure: #h]", "[(#h)]"], ["[relay: #h]", "[([(#h)])]"], ["[fallback: #h]", "[(#h)]"],
    ["[list: #h |> alt: [?] {[]}; []]", "<([(#h)])/0>"], ["[ring-of: #h]", "<(#h)/0/1>"],
];

/// `make` makes the chain, `show` takes the value out of it, and `#p` allocates and gives 0.
#[rustfmt::skip]
const ROOTS: &[&str] = &[
    "<$held = [make]>[tap: #p][show: <held>]",
    "{<$/held = [make]>}[tap: #p][show: </held>]",
    "<$held = [make]>{<$held = #p>[show: <^^held>]}",
    "[$run: a; held; z] {[tap: #p][show: <held>]}[run: #p; [make]; #p]",
    "[$run: held ? [make]; z ? #p] {[show: <held>]}[run]",
    "[show: <((: #p; [make]; #p))/1>]",
    "[show: <((:: (k#p) = [make]; z = #p))/(\"k0\")>]",
    "[show: <((: [make]) + (: #p))/0>]",
    "[show: <({(: [make])(: #p)})/0>]",
    "[make |> alt: []; #p |> show]",
    "[$run: held] {[tap: #p][show: <held>]}[run: **([make]; [make])]",
    "[show: <([sep: (: [make])][rep: 2]{(: #p)})/1>]",
    "{(: [make]){@edit held: [tap: #p][show: <held/0>]}}",
    "[map: [map: (: 1; 2); [?: n] {[tap: #p][make]}]; <show>]",
    "[show: <([filter: (: [make]; [make]); [?: n] {#p @eq 0}])/0>]",
    "<$old = (: 0)>[tap: #p]<old/(#p) = [make]>[tap: #p][show: <old/0>]",
    "<$held = 0>[$set] {<held = [make]>}[tap: #p][set][tap: #p][show: <held>]",
    "<$once>{<$held = [make]; once = [?] {<once = #p>[show: <held>]}>}[once]",
    "{@require \"store\"\n[store/put: [make]]}[tap: #p]{@require \"store\"\n[show: [store/get]]}",
];

const STORE: &str = "<$stored>(:: put = [?: item] {<stored = <item>>}; get = [?] {<stored>})\n";

fn words(hole: char) -> &'static [&'static str] {
    match hole {
        'n' => &["1", "22", "333"],
        _ => {
            &["[litter: 3]", "[litter: 40]", "[litter: 400]", "[dive: 8]", "[dive: 30]", "[flood]"]
        }
    }
}

pub(super) fn program(choices: &mut Choices, _: Profile) -> Sources {
    let text = (0..choices.between(1, 3)).map(|_| survivor(choices)).collect();
    let text = template::declare(text, DECLARATIONS);
    let store = text.contains("@require").then(|| ("store.rant".to_owned(), STORE.to_owned()));
    [("main.rant".to_owned(), text)].into_iter().chain(store).collect()
}

fn survivor(choices: &mut Choices) -> String {
    let value = choices.pick(VALUES).to_owned();
    let [whole, path] = template::wrap(choices, value, HOLDERS);
    let (path, root) = (path.replace("#h", "<whole>"), choices.pick(ROOTS));
    let text = format!("{{[$make] {{{whole}}}\n[$show: whole] {{{path}}}\n{root}}}\\n\n");
    template::fill(choices, &text, words)
}
