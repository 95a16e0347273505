//! What probes are made of. Each function gathers what it has seen in a list, which is printed.

use crate::generate::probe::{Family, Frame, Probes};

#[rustfmt::skip]
pub(super) static PROBES: Probes = Probes {
    declarations: &[
        ("say", "[$/say: it] {[push: </seen>; read]<it>}\n"),
        ("show", "[$/show: it] {[push: </seen>; [to-string: (: <it>; [type: <it>])]]}\n"),
        ("flip", "<$/side = @false>[$/flip] {</side = @not </side>; /side>}\n"),
        ("tell", "<$/seen = (:)>[$/tell] {[join: </seen>; \\s][clear: </seen>]\\n}\n"),
    ],
    families: &[INTEGERS, FLOATS, STRINGS, LISTS, TRUTHS],
    operations: &[
        "#x @eq #x", "#x @neq #x", "#x & #x", "#x | #x", "#x ^ #x", "@not #x", "@not (@not #x)", "@not (#x @eq #x)", "#x",
        "@if #x: {#x} @else: {#x}", "<((: #x; #x))/1>", "[alt: #x; #x]", "[either: @true; #x; #x]", "@false & #x",
        "{#x#x}", "[cat: #x; #x]", "[has: (: #x); #x]", "(: #x) @eq (: #x)",
    ],
    operands: &[
        "<#v>", "<#v>", "<#v>", "<#v>", "#l", "#l", "#l", "[say: <#v>]", "(@if [flip]: {<#v>} @else: {#l})", "<#a = #l; #a>",
        "<#v ? #l>",
    ],
    statements: &[
        "[show: #e]", "[show: #e]", "[show: (: #x; #e; #x)]", "<#v = #e>", "<$own = #e; #v = #l>[show: <own>]", "<#v += #x>",
        "<#v *= #i>", "@if (#e): {[show: 1]} @else: {[show: 2]}", "[rep: 2]{[show: #e]<#v = #l>}", "[tap: #e]",
        "@if [flip]: {@return (#e)}", "{<$a = 7>[show: #e]}", "<$own = <#a>; #a = <#b>; #b = <own>>",
    ],
    frames: &[
        Frame { definition: "[$run#p: x; y] {<$a = <x>; $b = <y>>\n#s\n(: <a>; <b>)}", prefix: "", calls: CALLS },
        Frame { definition: "[$run#p: x; y] {<$a = <x>; $b = <y>>[$inner] {\n#s\n}(: [inner]; <a>; <b>)}", prefix: "", calls: CALLS },
        Frame { definition: "[$run#p: x; y] {<$/a = <x>; $/b = <y>>\n#s\n(: <#a>; <#b>)}", prefix: "/", calls: CALLS },
    ],
};

const CALLS: &[&str] = &[
    "[show: [run#p: #l; #l]][tell]",
    "{<$it = #l>[show: [run#p: <it>; <it>]][show: <it>]}[tell]",
    "[show: [map: (: #l; #l; #l); [?: it] {[run#p: <it>; #l]}]][tell]",
];

#[rustfmt::skip]
const ARITHMETIC: &[&str] = &[
    "#x + #x", "#x - #x", "#x * #x", "#x / #x", "#x % #x", "#x ** #i", "@neg #x", "@neg (@neg #x)", "#x + #i", "#i - #x",
    "#x * #i", "#x / 2", "#x / 10", "#x % 2", "#x * 1.0", "#x + #x + #x", "#x - #x - #x", "#x * #x + #x", "#x @lt #x",
    "#x @le #x", "#x @gt #x", "#x @ge #x", "@not (#x @lt #x)", "[add: #x; #x]", "[sub: #x; #x]",
];

#[rustfmt::skip]
const INTEGERS: Family = Family {
    literals: &["1", "0", "2", "3", "4", "8", "10", "(-1)", "(-2)", "(-7)", "255", "256", "65536", "2147483647", "#d"],
    operations: ARITHMETIC,
};

const FLOATS: Family = Family {
    literals: &["1.0", "0.0", "2.0", "0.5", "(-2.5)", "0.1", "1", "2", "#d.0", "0.#d", "3.#d"],
    operations: ARITHMETIC,
};

#[rustfmt::skip]
const STRINGS: Family = Family {
    literals: &["\"a\"", "\"\"", "\"b\"", "\"ab\"", "\"aba\"", "\"1\"", "\"é\"", "\"aé€\"", "(\"a\" + \"b\")"],
    operations: &[
        "#x + #x", "#x + #x + #x", "#x + \"\"", "#x + 1 + 2", "1 + 2 + #x", "#x * #i", "#x @lt #x", "#x @ge #x", "[len: #x]",
        "<(#x + \"z\")/0.. ? none>", "<(#x)/-1 ? none>", "[rev: #x]", "[upper: #x]",
    ],
};

#[rustfmt::skip]
const LISTS: Family = Family {
    literals: &["(: 1)", "(:)", "(: 3; 1; 2)", "(: 1; 1)", "(: (: 1); (: 2))", "(1; 2)", "[to-list: [range: 2]]"],
    operations: &[
        "#x + #x", "#x + (:)", "(:) + #x", "[len: #x]", "[push: #x; #i]", "[pop: #x]", "[pop: #x + (:)]", "[pop: {#x}]",
        "[pop: <(#x)/..>]", "[pop: [to-list: #x]]", "[rev: #x]", "[sort: #x]", "[fill-thru: #x; #i]",
    ],
};

const TRUTHS: Family = Family {
    literals: &["@true", "@false", "<>", "0", "2", "0.0", "\"\"", "\"a\"", "(:)"],
    operations: &["#x & #x | #x", "#x | #x & #x", "@not (#x & #x)", "(@not #x) | (@not #x)"],
};
