//! Many short modules that may or may not compile. A failed import can be caught, so one program
//! tries them all, where a mistake in its own text would end it at once.
//!
//! Each is a subject within some contexts. The contexts are always right, so that no mistake of
//! theirs hides the subject's. `@` stands for the sign of an attribute.

use lockstep_kernel::{Profile, Sources};

use crate::generate::{Choices, template};

/// Each runs `#h`, and `^` tells it from those around it. No superclass has a field, since the C VM
/// misplaces the fields of a class that is defined twice, or within a method.
const CONTEXTS: &[&str] = &[
    "{\n#h\n}",
    "{\nvar a = \"block ^\"\nvar A = \"Block ^\"\n#h\nSystem.print([a, A])\n}",
    "var a = \"before ^\"\n#h",
    "#h\nvar #c = \"after ^\"",
    "if (true) #h",
    "if (false) {} else #h",
    "for (#c in 1..2) {\n#h\nSystem.print(\"turn ^\")\n}",
    "for (turn in 1..2) {\nvar b = turn\n#h\nif (turn == 1) break\n}",
    "System.print(Fn.new { |#c|\n#h\n}.call(\"parameter ^\"))",
    "System.print(Fiber.new {\n#h\n}.call())",
    "class K^ {\nconstruct new() { _a = __a = \"field ^\" }\na { \"getter ^\" }\na=(x) { \"setter ^\" }\na(x) { \"method ^\" }\nb {\n#h\n}\n}\nSystem.print(K^.new().b)",
    "class K^ {\nstatic a { \"static ^\" }\nstatic A { \"Static ^\" }\nstatic run(b) {\n#h\n}\n}\nSystem.print(K^.run(^))",
    "class K^ {\na { \"getter ^\" }\nconstruct new() {\n#h\n}\n}\nSystem.print(K^.new())",
    "class P^ {\nconstruct new() {}\na { \"parent ^\" }\n}\nclass K^ is P^ {\nconstruct new() {\n#h\n}\n}\nSystem.print(K^.new())",
    "class P^ {\na { \"parent ^\" }\nb() { \"Parent ^\" }\n}\nclass K^ is P^ {\nconstruct new() {}\nb() {\n#h\n}\n}\nSystem.print(K^.new().b())",
];

/// What depends on where it stands.
#[rustfmt::skip]
const SCOPED: &[&str] = &[
    "System.print(#v)", "System.print(#v)", "System.print(#v = 1)", "System.print(#v(1))", "System.print(Fn.new { #v }.call())",
    "System.print(Fn.new { Fn.new { [#v, #v = 2, #v] }.call() }.call())", "var #v = #v", "var #c\nSystem.print(#c)",
    "System.print(#c)\nvar #c = 3", "class #v {}", "class #c is #v {}", "import \"./tree\" for Tree as #v\nSystem.print(#c)",
    "System.print(Fn.new { |#v, #v| #c }.call(4, 5))", "for (#v in [#v]) System.print(#c)", "break", "continue",
    "return", "return 6", "if (false) return else System.print(7)", "System.print(super.#c)", "System.print(super())",
    "System.print(#v#g\n.#gtype)",
];

/// What depends only on how it is written. `x` and `y` print how operators group them.
#[rustfmt::skip]
const WRITTEN: &[&str] = &[
    "var x = Tree.new(\"x\")\nvar y = Tree.new(\"y\")\nSystem.print([#p#t #o #p#t #o #t, x, y])",
    "var x = Tree.new(\"x\")\nvar y = Tree.new(\"y\")\nSystem.print([#q#t = y, x, y])",
    "class S {\n#m\n#m\n#m\n#m\n}\nSystem.print(S)",
    "class S {\n#M#s {}\n}\nSystem.print(S)",
    "#a#aclass S {\n#a#am {}\n#astatic m {}\n#aconstruct m() {}\n#a[i]=(x) {}\n}\nTree.show(S.attributes)",
    "#aclass R {\n#am {}\n}\nvar between\n#aclass S is R {\nm {}\n}\nTree.show(S.attributes)",
    "#aSystem.print(1)",
    "System.print([#d#n#n#n])",
    // A parser may read its first tokens before it is ready for an error.
    "#d#n#n",
    "\"#e#e\"",
    "System.print(\"#e#e#e\".bytes.toList)",
    "System.print(\"\"\"#r#r#r#r#r\"\"\".bytes.toList)",
    "System.print(\"\"\"#r#r\"\"\".bytes.toList)",
    "System.print([1, /*#k#k#k#k#k*/ 2])",
    "System.print(#g[#g1#g,#g{#g2#g:#g3#g}#g]#g[#g0#g]#g.#gabs#g)",
];

#[rustfmt::skip]
fn words(hole: char) -> &'static [&'static str] {
    match hole {
        'c' => &["a", "A", "b"],
        'v' => &["a", "a", "a", "A", "A", "b", "_a", "__a", "this", "super", "List"],
        'p' => &["", "", "", "-", "!", "~", "- -"],
        'o' => &[
            "+", "-", "*", "/", "%", "..", "...", "<<", ">>", "&", "^", "|", "<", "<=", ">", ">=", "is", "==", "!=", "&&", "||",
            "? y :", "=",
        ],
        'q' => &["", "-", "!", "y + ", "y && ", "y || ", "y == ", "y..", "true ? y : ", "true ? ", "y = ", "y.m = "],
        't' => &["x", "x", "y", "x.m", "x[y]", "x[y, x]", "x.m()", "x.m[y]", "x[y].m", "(x)", "x.m {}"],
        'm' => &[
            "m {}", "m() {}", "m(a) {}", "m=(a) {}", "static m {}", "static m() {}", "construct m() {}", "toString {}",
            "count {}", "[a] {}", "[a]=(b) {}", "- {}", "-(a) {}", "static -(a) {}",
        ],
        'M' => &["", "", "static ", "construct "],
        's' => &[
            "m", "m()", "m(a,)", "m(a, a)", "m(\na\n)", "m(a,\nb)", "m=(a, b)", "m=()", "m(a)=(b)", "[]", "[a, b]=(c)", "[a]=(a)",
            "[\na\n]", "+", "+(a, b)", "!(a)", "~", "is(a)", "&&(a)", "..(a)", "_m", "this",
        ],
        'a' => &[
            "", "", "", "@!k\n", "@!k = 1\n", "@!j = \"two\"\n", "@!k = name\n", "@!j = true\n", "@k = 3\n", "@g(k)\n",
            "@!g(k = 4)\n", "@!g(j, k = 5)\n", "@!g(\nk = 6,\nk = 7\n)\n", "@!k(j = 8)\n", "@!g(j = 9, k)\n",
        ],
        'd' => &["0", "1", "9", "0x", "0x1", "1.5"],
        'n' => &["", "", "", "0", "7", ".", "..", "e", "E", "-", "+", "f", "x", "_", "400", ".abs"],
        'e' => &[
            "", "a", "1", "é", "\\\\", "\\\"", "\\0", "\\a", "\\e", "\\v", "\\%", "\\x4", "\\xfF", "\\u00e", "\\u07ff", "\\uFFFF",
            "\\U0001f60", "\\U0010ffff", "\\'", "%", "%(1)", "%((1))", "%(\")\")", "%()", "(", ")", "\n", "\r\n", "//", "/*",
        ],
        'r' => &["", "", "", "a", " ", "\t", "\n", "\n", "\r\n", "\r\n", "\"a", "\"\" ", "\\n", "%(1)"],
        'k' => &["", " ", "/", "*", "/*", "*/", "/**/", "//", "\n", "\""],
        _ => &["", "", "", "", "", "", "", "", " ", "\n"],
    }
}

/// Its instances spell out what is sent to them, and it shows attributes in a fixed order.
const TREE: &str = "class Tree {\nconstruct new(text) { _text = text }\ntoString { _text }\n\
    #h\
    - { Tree.new(\"(-%(this))\") }\n! { Tree.new(\"(!%(this))\") }\n~ { Tree.new(\"(~%(this))\") }\n\
    m { Tree.new(\"%(this).m\") }\nm() { m }\nm(block) { m }\nm=(it) { [this, it] }\n\
    [at] { Tree.new(\"%(this)[%(at)]\") }\n[at, it] { this[[at, it]] }\n[at]=(it) { [this, at, it] }\n\
    static show(all) {\nif (all == null) return System.print(all)\n\
    var methods = all.methods || {}\n\
    for (groups in [all.self] + [\"m\", \"static m\", \"init m()\", \"[_]=(_)\"].map { |it| methods[it] }) {\n\
    System.print(groups && [null, \"g\", \"k\"].map { |it| groups[it] && [groups[it][\"j\"], groups[it][\"k\"]] }.toList)\n}\n}\n}\n";

pub(super) fn program(choices: &mut Choices, _: Profile) -> Sources {
    let names = Vec::from_iter((0..choices.between(1, 120)).map(|it| format!("m{it}")));
    let mut files =
        Sources::from_iter(names.iter().map(|it| (format!("{it}.wren"), snippet(choices))));
    files
        .insert("main.wren".to_owned(), names.iter().map(|it| super::imports::tried(it)).collect());
    files.insert("tree.wren".to_owned(), tree());
    files
}

fn tree() -> String {
    let operator = |it: &str| {
        format!("{it}(it) {{ Tree.new(\"(%(this) {} %(it))\") }}\n", it.replace('%', "\\%"))
    };
    let all = "+ - * / % .. ... << >> & ^ | < <= > >= is == !=";
    TREE.replace("#h", &String::from_iter(all.split(' ').map(operator)))
}

fn snippet(choices: &mut Choices) -> String {
    let (subjects, depth) = match choices.percent(50) {
        true => (WRITTEN, 0),
        false => (SCOPED, choices.between(0, 4)),
    };
    let mut text = choices.pick(subjects).to_owned();
    for level in 0..depth {
        text = choices.pick(CONTEXTS).replace('^', &level.to_string()).replace("#h", &text);
    }
    let text = template::fill(choices, &text, words).replace('@', "#") + "\n";
    template::declare(text, &[("Tree.", "import \"./tree\" for Tree\n")])
}
