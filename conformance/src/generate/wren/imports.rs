//! Modules that import one another: twice, in circles, from within functions and fibers, and before
//! or after a variable has its value.

use lockstep_kernel::{Profile, Sources};

use crate::generate::{Choices, template};

/// Each but the first may be imported. They have the same variables, and `^` is the module's name.
const MODULES: &[&str] = &["main", "a", "ab", "lib/a", "lib/b"];

#[rustfmt::skip]
const DECLARATIONS: &[&[&str]] = &[
    &["var Item = #l", "var Item", "class Item {\nstatic toString { \"item of ^, %(Last)\" }\n}"],
    &["var Change = Fn.new { Item = [#l, \"^\"] }", "var Change = Fiber.new {\nwhile (true) Fiber.yield(Item = #l)\n}"],
    &["var lower = #l", "var lower"],
    &["var Last = #l", "var Last = \"last of ^\""],
];

#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    // What a run leaves in the C library's state must not reach the compiler.
    "System.print([1000.exp, Fiber.new { Num.fromString(\"1e999\") }.try()])",
    "System.print(\"in ^\")", "System.print(Item)", "Item = #l", "System.gc()", "import \"#m\"",
    "{\nimport \"#m\" for #v as One, #v as two\nSystem.print([One, two, Item])\n}",
    "{\nvar before = 1\nimport \"#m\" for Item\nvar after = 2\nItem = [before, Item, after]\nSystem.print(Item)\n}",
    "System.print(Fn.new {\nimport \"#m\" for #v as it\nreturn Fn.new { [it, Item] }\n}.call().call())",
    "System.print(Fiber.new {\nimport \"#m\" for Item as Old, Change\nChange.call()\nimport \"#m\" for Item as New\nreturn [Old, New, Item]\n}.try())",
    "System.print(Fiber.new {\nimport \"#m\" for #w as it\nreturn it\n}.try())",
    "System.print((1..20).count { |turn| Fiber.new {\nimport \"./absent\"\n}.try() })",
    "for (turn in 1..2) {\nimport \"#m\" for Last\nSystem.print([turn, Last])\n}",
];

/// What ends a module's first run early. After a `return`, the C VM imports from another module.
const EXITS: &[&str] = &["Fiber.abort(\"failed in ^\")", "Fiber.yield(#l)"];

pub(super) fn program(choices: &mut Choices, _: Profile) -> Sources {
    let modules = &MODULES[..choices.between(2, MODULES.len())];
    let module = |&name: &&str| {
        let mut lines = Vec::from_iter(DECLARATIONS.iter().map(|it| choices.pick(it)));
        let is_main = name == MODULES[0];
        for _ in 0..choices.between(1, if is_main { 12 } else { 3 }) {
            let is_exit = !is_main && choices.percent(8);
            let statement = choices.pick(if is_exit { EXITS } else { STATEMENTS });
            lines.insert(choices.below(lines.len() + 1), statement);
        }
        // So an error in a module ends only the statement that imported it.
        let guarded = |line: &&str| match is_main && line.contains("import") {
            true => format!("System.print(Fiber.new {{\n{line}\n}}.try())\n"),
            false => format!("{line}\n"),
        };
        let text = String::from_iter(lines.iter().map(guarded)).replace('^', name);
        let text = template::expand(&text, |hole| match hole {
            'm' => path(name, choices.pick(&modules[1..])),
            _ => choices.pick(words(hole)).to_owned(),
        });
        (format!("{name}.wren"), text)
    };
    modules.iter().map(module).collect()
}

/// A statement that imports a module, and prints whether that went well. The words of an error
/// found before running are the implementation's own.
pub(super) fn tried(module: &str) -> String {
    format!("System.print(Fiber.new {{\nimport \"./{module}\"\n}}.try() == null)\n")
}

fn path(importer: &str, module: &str) -> String {
    format!("{}/{module}", if importer.contains('/') { ".." } else { "." })
}

fn words(hole: char) -> &'static [&'static str] {
    match hole {
        'v' => &["Item", "Last", "lower"],
        'w' => &["Item", "item", "Ite", "Items", "List"],
        _ => &["1", "null", "false", "0", "\"\"", "[2]", "1..2"],
    }
}
