//! Values that must outlive a collection, or a stack that moves.
//!
//! A fresh value is wrapped in a chain of holders, so that it is reached by just those edges. A root
//! keeps the chain while much else is allocated, and then the value is taken out and printed.

use lockstep_kernel::{Profile, Sources};

use crate::generate::{Choices, template};

/// What a program declares if it names it.
const PRELUDE: &[(&str, &str)] = &[
    (
        "Crate",
        "class Crate is Box {\nconstruct new(first, last) {\nsuper(first)\n_gap = 0\n_last = last\n}\nlast { _last }\nlater { Fn.new { _last } }\n}\n",
    ),
    (
        "Box",
        "class Box {\nconstruct empty() {}\nconstruct new(item) { _item = item }\nitem { _item }\nitem=(item) { _item = item }\ngetter { Fn.new { _item } }\ntoString { \"box of %(_item)\" }\n}\n",
    ),
    ("Dive", "var Dive = Fn.new { |n| n < 1 ? 0 : 1 + Dive.call(n - 1) }\n"),
    (
        "Litter",
        "var Litter = Fn.new { |n| (1..n).map { |i| [\"litter %(i)\", i..0, {i: i}, Fiber.new { i }] }.toList }\n",
    ),
];

/// A value, and an expression that shows `#h` if that is the value. `^` is a number that no other has.
#[rustfmt::skip]
const VALUES: &[[&str; 2]] = &[
    ["\"text %(^)\"", "#h"], ["[^, \"é\" * 3]", "#h"], ["{\"key %(^)\": ^}", "#h"], ["{(^..9): [^]}", "#h"],
    ["(^...0)", "#h"], ["Box.new(^.toString)", "#h"], ["(\"long \" * 70 + ^.toString)", "#h"], ["^", "#h"],
    ["(1..20).map { |i| \"%(i + ^)\" }.toList", "#h"], ["(1..40).map { |i| {i: \"%(i + ^)\"} }.toList", "#h"],
    ["Fn.new { |map| [(1..30).each { |i| map[i] = [i + ^] }, (1..12).each { |i| map.remove(i) }, map][2] }.call({})", "(13..30).map { |i| #h[i] }.toList"],
    ["Fn.new { Fn.new { \"constant ^\" } }", "#h.call().call()"],
    ["Fn.new { Fiber.new { null.never^(1) }.try() }", "#h.call()"],
    ["Fn.new { |fiber| fiber.try() && fiber }.call(Fiber.new { [].missing^ })", "#h.error"],
    ["Fn.new { |fiber| fiber.try() && fiber }.call(Fiber.new { Fiber.new { [][^] }.call() })", "#h.error"],
    ["Fn.new {\nclass Named^ {\nconstruct new() {}\n}\nreturn Named^.new()\n}.call()", "[#h].map { |it| [it, it.type, it.type.type] }.toList"],
    ["Fn.new {\nclass Base^ {}\nclass Heir is Base^ {}\nreturn Heir\n}.call()", "#h.supertype"],
    ["Fn.new {\n#!tag = \"kept\"\nclass Tagged {\n#!group(key = 2)\nm {}\n}\nreturn Tagged\n}.call()", "#h.attributes"],
];

/// A holder of `#h`, and how to take that out again.
#[rustfmt::skip]
const HOLDERS: &[[&str; 2]] = &[
    ["[#h]", "#h[0]"], ["[0, 0, #h]", "#h[-1]"], ["([0] * 16 + [#h])", "#h[16]"], ["List.filled(3, #h)", "#h[2]"],
    ["Fn.new { |list| [list.insert(1, #h), list][1] }.call([0, 0])", "#h[1]"],
    ["Fn.new { |list| [list[1] = #h, list][1] }.call([0, 0])", "#h[1]"],
    ["Fn.new { |list| [list.add(#h), list.swap(0, 2), list][2] }.call([0, 0])", "#h[0]"],
    ["[0, #h, 0][1..0]", "#h[0]"], ["{1: #h}", "#h[1]"], ["{\"k%(1)\": #h, 2: 0}", "#h.remove(\"k1\")"],
    ["{1: #h}.toList[0]", "#h.value"], ["{1: #h}.values", "#h.toList[0]"], ["[#h].map { |it| it }", "#h.toList[0]"],
    ["Box.new(#h)", "#h.item"], ["Crate.new(#h, 0)", "#h.item"], ["Crate.new(0, #h)", "#h.last"],
    ["Box.new(#h).getter", "#h.call()"], ["Crate.new(0, #h).later", "#h.call()"],
    ["Fn.new { |it| Fn.new { it } }.call(#h)", "#h.call()"],
    ["Fn.new { |a, it| Fn.new { Fn.new { [a, it][1] } } }.call(0, #h)", "#h.call().call()"],
    ["Fn.new { |it| Fiber.new { it } }.call(#h)", "#h.call()"],
    ["Fn.new { |it|\nvar map = {}\nfor (i in 1..20) map[i] = i\nfor (i in 1..9) map.remove(i)\nmap[30] = it\nreturn map\n}.call(#h)", "#h[30]"],
    ["Fn.new { |it|\nvar fiber = Fiber.new { |own| Fiber.yield() || own }\nfiber.call(it)\nreturn fiber\n}.call(#h)", "#h.call()"],
    ["Fn.new { |it|\nvar fiber = Fiber.new { |own| [own, own = Fiber.yield()][0] }\nfiber.call(it)\nreturn fiber\n}.call(#h)", "#h.call()"],
    ["Fn.new { |it|\nvar fiber = Fiber.new { |own| Fn.new { [1].each { Fiber.yield() } || own }.call() }\nfiber.call(it)\nreturn fiber\n}.call(#h)", "#h.call()"],
    ["Fn.new { |it|\nvar fiber = Fiber.new { |own| Fiber.abort(own) }\nfiber.try(it)\nreturn fiber\n}.call(#h)", "#h.error"],
    ["Fn.new { |it|\nvar fiber = Fiber.new { |own| Fiber.yield(Fn.new { own }) }\nreturn [fiber, fiber.call(it)]\n}.call(#h)", "#h[1].call()"],
    ["Fn.new { |it|\nvar fiber = Fiber.new { |own|\nFn.new { own }\nFiber.yield()\nreturn Fn.new { own }\n}\nfiber.call(it)\nreturn fiber\n}.call(#h)", "#h.call().call()"],
    ["Fiber.new { |own| Fn.new { own } }.call(#h)", "#h.call()"],
    ["Fn.new { |it|\nclass Shelf {\nstatic put(item) { __item = item }\nstatic item { __item }\n}\nShelf.put(it)\nreturn Shelf\n}.call(#h)", "#h.item"],
    ["Fn.new { |it|\nclass Shelf {\nconstruct new(item) { __item = item }\nitem { __item }\n}\nreturn Shelf.new(it)\n}.call(#h)", "#h.item"],
    ["Fn.new { |it|\nclass Shelf {\nstatic put(item) { __item = item }\nstatic item { __item }\n}\nShelf.put(it)\nclass Drawer is Shelf {}\nreturn Drawer\n}.call(#h)", "#h.supertype.item"],
];

/// The same, where all that is left of a fiber is a variable that a function has captured.
const ORPHANS: &[[&str; 2]] = &[
    ["Fiber.new { |own| Fiber.yield(Fn.new { own }) }.call(#h)", "#h.call()"],
    ["Fiber.new { |own| Fiber.abort(Fn.new { own }) }.try(#h)", "#h.call()"],
];

/// `<make>` makes the chain, `<press>` is an expression that allocates, and `<show>` prints what `held` holds.
const ROOTS: &[&str] = &[
    "{\nvar held = <make>\n<press>\n<show>\n}",
    "var Kept^ = <make>\n<press>\n<press>\n{\nvar held = Kept^\n<show>\n}",
    "Fn.new { |held, pressed| <show> }.call(<make>, <press>)",
    "for (held in [<make>].where { |it| <press> || true }) <show>",
    "{\nvar old = Box.new(0)\n<press>\nold.item = <make>\n<press>\nvar held = old.item\n<show>\n}",
    "{\nvar held = <make>\n<press>\nheld = [held]\n<press>\nheld = held[0]\n<show>\n}",
    "{\nvar old = [{}]\n<press>\nold[0][0] = <make>\n<press>\nvar held = old[0][0]\n<show>\n}",
    "Fiber.new {\nvar held\nvar set = Fn.new { |it| held = it }\n<press>\nset.call(<make>)\n<press>\n<show>\n}.call()",
    "Fiber.new {\nvar a = 1\nvar own\nvar z = 2\nvar get = Fn.new { [z, own, a] }\n<press>\nown = <make>\na = z = 3\n<press>\nvar held = get.call()[1]\n<show>\nSystem.print(get.call()[0] + get.call()[2])\n}.call()",
    "Fiber.new { |held|\nFiber.new { Fiber.new { <press> }.call() }.call()\n<show>\n}.call(<make>)",
    "var Home^ = Fiber.current\nFiber.new { |held|\nFiber.new { <press> }.call()\n<show>\nHome^.transfer()\n}.transfer(<make>)",
    "{\nvar held = Fiber.new {\nFiber.new { Fiber.abort(<make>) }.call()\n}.try()\n<press>\n<show>\n}",
    "{\nimport \"./store\" for Put\nPut.call(<make>)\n<press>\nimport \"./store\" for Get\nvar held = Get.call()\n<show>\n}",
];

const STORE: &str =
    "var stored\nvar Put = Fn.new { |it| stored = it }\nvar Get = Fn.new { stored }\n";

#[rustfmt::skip]
const PRESSES: &[&str] = &[
    "System.gc()", "[System.gc(), Litter.call(6)]", "[System.gc(), Litter.call(2), System.gc(), Litter.call(9)]",
    "[System.gc(), Dive.call(40), System.gc()]", "[Litter.call(3), Dive.call(100)]",
    // Its parts are garbage enough for a collector that is never called.
    "[(\"x\" * 200 * 350).isEmpty, Litter.call(6)]",
];

/// Each allocates in several steps, between which a collection may come. `i` is a number.
#[rustfmt::skip]
const ALLOCATIONS: &[&str] = &[
    "List.filled(200, \"%(i)\")[199]", "([\"%(i)\"] * 9)[8..0]", "{\"a%(i)\": [i]}", "(\"é%(i)\" * 8)[2..-1]",
    "Fn.new { |a, b| Fn.new { [a, b] } }.call(\"%(i)\", [i]).call()", "Box.new([i])",
    "Fiber.new { |it| [it, Dive.call(9)] }.call(\"%(i)\")", "Fiber.new { [i].missing }.try()",
    "(i..i + 2).toString", "\"a,%(i),b\".split(\",\")", "Box.new(i).type.name + Box.new(i).type.type.toString",
    "Fn.new {\nclass Fresh {\nconstruct new() {}\n}\nreturn [Fresh.new(), Fresh.type]\n}.call()",
    "Fn.new { |list| [list.insert(0, \"%(i)\"), list.removeAt(1), list] }.call([\"a%(i)\"] * 8)",
    "Fn.new { |map| [map.remove(1), map[2] = [i], map] }.call({1: \"%(i)\"})",
];

/// Two values of one size, and a use that tells them apart. One may get the address of the other.
#[rustfmt::skip]
const SUCCESSORS: &[[&str; 3]] = &[
    ["Fn.new {\nclass One {\nconstruct new() {}\n}\nreturn One.new()\n}.call()", "Fn.new {\nclass Two {\nconstruct new() {}\n! { 2 }\n}\nreturn Two.new()\n}.call()", "[!it, it.type]"],
    ["Fn.new {\nclass One {\nstatic m { 1 }\n}\nreturn One\n}.call()", "Fn.new {\nclass Two {\nstatic n { 2 }\n}\nreturn Two\n}.call()", "Fiber.new { it.m }.try()"],
    ["Fn.new {\nclass One is Sequence {\nconstruct new() {}\n}\nreturn One.new()\n}.call()", "Fn.new {\nclass Two {\nconstruct new() {}\n}\nreturn Two.new()\n}.call()", "it is Sequence"],
    ["\"é\" * 4", "\"ab\" * 4", "[it.count, it[2], it.indexOf(\"b\"), {\"abababab\": 1}[it]]"],
    ["Box.new([1])", "Box.empty()", "it.item"],
    ["{1: 1}", "{2: 2}", "[it[1], it[2]]"], ["1..2", "3...5", "[it, it.toList]"],
    ["Fn.new { 1 }", "Fn.new { |a| 2 }", "[it.arity, it.call(0)]"],
];

pub(super) fn program(choices: &mut Choices, _: Profile) -> Sources {
    let (mut files, mut main) = (Sources::new(), String::new());
    for number in 1..=choices.between(1, 4) {
        main += &match choices.weighted(&[12, 3, 3, 2]) {
            0 => survivor(choices, number),
            1 => crowded(choices),
            2 => successors(choices),
            _ => {
                files.insert(format!("late{number}.wren"), module(choices));
                format!("{}\nimport \"./late{number}\"", ballast(choices))
            }
        };
        main.push('\n');
    }
    if main.contains("./store") {
        files.insert("store.wren".to_owned(), STORE.to_owned());
    }
    files.insert("main.wren".to_owned(), template::declare(main, PRELUDE));
    files
}

fn survivor(choices: &mut Choices, number: usize) -> String {
    let number = number.to_string();
    let [value, shown] = choices.pick(VALUES).map(|it| it.replace('^', &number));
    let holders = if choices.percent(2) { ORPHANS } else { HOLDERS };
    let [chain, path] = template::wrap(choices, value, holders);
    let mut root = choices.pick(ROOTS).replace('^', &number);
    while root.contains("<press>") {
        root = root.replacen("<press>", choices.pick(PRESSES), 1);
    }
    // The call leaves nothing of the chain on the stack.
    root.replace("<make>", &format!("Fn.new {{ ({chain}) }}.call()")).replace(
        "<show>",
        &format!("System.print({})", shown.replace("#h", &path.replace("#h", "held"))),
    )
}

/// Uses each of two values just after the other has been collected.
fn successors(choices: &mut Choices) -> String {
    let [first, second, shown] = choices.pick(SUCCESSORS);
    let turn = |value| format!("System.print(show.call({value}))\nSystem.gc()");
    format!(
        "for (round in 1..12) {{\nvar show = Fn.new {{ |it| {shown} }}\n{}\n{}\n}}",
        turn(first),
        turn(second)
    )
}

/// Leaves the heap a little short of a mebibyte, where collectors tend to start. A string is
/// repeated by adding to it, so the garbage grows with the square of the count.
fn ballast(choices: &mut Choices) -> String {
    format!(
        "System.gc()\n\"xxxxxxxxxxxxxxxx\" * 16 * 82\nList.filled({}, 0)",
        choices.between(800, 3200)
    )
}

/// Makes values while a collection is about to come by itself.
fn crowded(choices: &mut Choices) -> String {
    let (ballast, allocation) = (ballast(choices), choices.pick(ALLOCATIONS));
    format!(
        "for (round in 1..8) {{\n{ballast}\nList.filled(round * 7, 0)\nvar made = (1..150).map {{ |i| ({allocation}) }}.toList\nSystem.printAll(made)\n}}"
    )
}

/// A module that takes much memory to compile.
fn module(choices: &mut Choices) -> String {
    let part = choices.pick(&[
        "class C^ {\nstatic get { Fn.new { [\"é^\", ^.5, \"%(^)\"] } }\n}\nSystem.print(C^.get.call())\n",
        "System.print([\"first ^ ~\", \"second ^ ~\", \"third %(\"^\") ~\"])\n",
        "class C^ {\nconstruct new() { _a^ = _b^ = _c^ = ^ }\nm^ { [_c^, _b^, _a^] }\n}\nSystem.print(C^.new().m^)\n",
    ]);
    let part = part.replace('~', &"long ".repeat(20));
    (0..choices.between(20, 50)).map(|index| part.replace('^', &index.to_string())).collect()
}
