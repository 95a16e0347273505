//! Classes that inherit from one another, whose members reach their fields and their ancestors'
//! members in every way, from within any number of functions.

use lockstep_kernel::{Profile, Sources};

use crate::generate::{Choices, template};

/// How a member is declared, and how it is sent to `^`. Names are shared, so that only signatures
/// tell them apart. A member sends only what stands above it, so nothing recurs for ever.
#[rustfmt::skip]
const MEMBERS: &[Member] = &[
    Member { head: "a", send: "^.a", bare_super: "super" },
    Member { head: "a()", send: "^.a()", bare_super: "super()" },
    Member { head: "a(x)", send: "^.a(1)", bare_super: "super(x)" },
    Member { head: "a=(x)", send: "(^.a = 2)", bare_super: "super(x)" },
    Member { head: "new(x)", send: "^.new(3)", bare_super: "super([x])" },
    Member { head: "[x]", send: "this[4]", bare_super: "super.a(x)" },
    Member { head: "[x, y]=(z)", send: "(this[5, 6] = 7)", bare_super: "super.a(z)" },
    Member { head: "-", send: "(-this)", bare_super: "super" },
    Member { head: "-(x)", send: "(this - 8)", bare_super: "super(x)" },
    Member { head: "toString", send: "^.toString", bare_super: "super" },
];

#[derive(Clone, Copy)]
struct Member {
    head: &'static str,
    send: &'static str,
    /// A call of the parent's member, where the language has a way to write one.
    bare_super: &'static str,
}

#[rustfmt::skip]
const STATE: &[&str] = &[
    "_a", "_b", "_c", "(_a = #n)", "(_c = #n)", "(_b = _a = #n)", "__a", "__b", "(__a = #n)", "type", "type.a",
    "(this is Base)",
];

/// A metaclass inherits from `Class`, whatever its class does.
const NAMES: &[&str] = &["name", "super.name", "Fn.new { super.toString }.call()", "supertype"];

/// What `#h` may run within.
#[rustfmt::skip]
const ENCLOSURES: &[&str] = &[
    "Fn.new { #h }.call()", "Fn.new { |own| #h }.call(0)", "Fiber.new { #h }.call()", "[0].map { |own| #h }.toList[0]",
];

pub(super) fn program(choices: &mut Choices, _: Profile) -> Sources {
    let mut names = vec!["Base".to_owned()];
    let mut text = class(choices, "Base", None);
    for index in 1..=choices.between(1, 4) {
        let (name, parent) =
            (format!("C{index}"), names[choices.near(&[index]).min(index) - 1].clone());
        text += &class(choices, &name, Some(&parent));
        names.push(name);
    }
    let sends = MEMBERS.iter().map(|it| it.send.replace('^', "it").replace("this", "it"));
    let shown =
        String::from_iter(sends.map(|it| format!("System.print(Fiber.new {{ {it} }}.try())\n")));
    let made = names.iter().rev().map(|it| format!("{it}.{}", choices.pick(&["new(0)", "b()"])));
    text += &format!("for (it in [{}]) {{\n{shown}}}\n", Vec::from_iter(made).join(", "));
    Sources::from([("main.wren".to_owned(), text)])
}

fn class(choices: &mut Choices, name: &str, parent: Option<&str>) -> String {
    let mut text = format!("class {name} is {} {{\n", parent.unwrap_or("Object"));
    let (inherits, all) = (parent.is_some(), MEMBERS.len());
    text += &format!("static a {{ [this, __a, __b = {}] }}\n", choices.pick(NAMES));
    for (head, call) in [("new(x)", "super(x)"), ("b()", "super()")] {
        let mut statements = Vec::from_iter(
            [(); 2].map(|()| format!("System.print({})", term(choices, all, inherits))),
        );
        if inherits && choices.percent(80) {
            statements.insert(choices.below(3), call.to_owned());
        }
        text += &format!("construct {head} {{\n{}\n}}\n", statements.join("\n"));
    }
    for (index, member) in MEMBERS.iter().enumerate() {
        if !inherits || choices.percent(50) {
            let mut terms = vec![term(choices, index, inherits)];
            terms.extend(
                (inherits && choices.percent(50)).then(|| enclosed(choices, member.bare_super)),
            );
            text += &format!("{} {{ [{name}, {}].join(\" \") }}\n", member.head, terms.join(", "));
        }
    }
    text + "}\n"
}

/// A use of the instance's state, or of one of the first `sendable` members.
fn term(choices: &mut Choices, sendable: usize, inherits: bool) -> String {
    let member = choices.percent(45).then(|| choices.any(&MEMBERS[..sendable])).flatten();
    let term = match member {
        Some(member) => {
            let receivers = ["this.", "", "super.", "super."];
            member.send.replace("^.", choices.pick(&receivers[..if inherits { 4 } else { 2 }]))
        }
        None => template::expand(choices.pick(STATE), |_| choices.below(100).to_string()),
    };
    enclosed(choices, &term)
}

fn enclosed(choices: &mut Choices, term: &str) -> String {
    let depth = choices.weighted(&[4, 2, 2, 1]);
    (0..depth).fold(term.to_owned(), |inner, _| choices.pick(ENCLOSURES).replace("#h", &inner))
}
