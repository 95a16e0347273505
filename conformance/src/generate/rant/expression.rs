//! Expressions. Each is one item of a sequence, so it fits any hole of its type.

#[rustfmt::skip]
pub(super) const INTEGER_LEAVES: &[&str] =
    &["#p", "0", "17", "1994", "(-#p)", "<#i>", "<#i>", "<#m/a>", "[len: <#l>]", "[step]"];

#[rustfmt::skip]
pub(super) const INTEGERS: &[&str] = &[
    "(#I + #I)", "[sub: #I; #I]", "(#p - #I)", "(#I * #I)", "(#I / #p)", "(#I % #p)", "(#p ** #p)",
    "(#I + #I * #I)", "(@neg #I)", "(#I & #I)", "(#I | #I)", "[add: #I; #I]", "[mul: #I; #I]",
    "[div: #I; #p]", "[mod: #I; #p]", "[mul-add: #I; #I; #I]", "[neg: #I]", "[clamp: #I; #I; #I]",
    "[min: #I; #I; #I]", "[max: #I; (#I; #I)]", "[len: #A]", "[to-int: #B]", "[#g: #I]", "[#g: #I]",
    "<(#L)/#n ? #I>", "<#l/(#I) ? #I>", "<#m/#w ? #I>", "[either: #B; #I; #I]", "[alt: <>; #I]",
    "{#I #I}", "[sum: [irange: #p]]", "[add: #I; #I |> mul: #I]", "[add: #I; 1 |> sub: #I; []]",
    "(@if #B: {#I} @else: {#I})", "[([?: #{#0#=i] {#I}#}): 3]", "[call: <add>; (: #I; #I)]",
    "[mul: **(: #I; #I); #I]", "[add: *(#I; #I)]", "[alt: [index-of: #L; #I]; 9]",
    "[alt: [last-index-of: #L; #I]; 9]", "[alt: [ord: #S]; 0]", "([rep: #p]{[step] * #I})",
    "{#I {@edit #{#0#=i: #I + 1#}}}", "[step-index]", "[step-count]", "[abs: #p]", "[pow: #p; #p]",
];

pub(super) const FLOAT_LEAVES: &[&str] = &["0.5", "2.25", "(-1.5)", "1e3", "0.0", "1234567.125"];

#[rustfmt::skip]
pub(super) const FLOATS: &[&str] = &[
    "(#F + #I)", "[sub: #F; #F]", "(#F * #F)", "(#I / 4.0)", "[floor: #F]", "[ceil: #F]",
    "[frac: #F]", "[abs: #F]", "[sqrt: #p]", "[recip: #p]", "[to-float: #I]", "(#p ** -1)",
];

#[rustfmt::skip]
pub(super) const STRING_LEAVES: &[&str] =
    &["#w", "\"#w\"", "\"\"", "\" a, b \"", "e\\u0301\\n", "\"12\"", "<#s>", "<#s>"];

#[rustfmt::skip]
pub(super) const STRINGS: &[&str] = &[
    "[upper: #S]", "[lower: #S]", "[trim: #S]", "[rev: #S]", "[to-string: #A]", "[type: #A]",
    "[add: #S; #A]", "[mul: #S; #p]", "[join: #L; \", \"]\"\"", "[string-replace: #S; e; #S]",
    "[cat: #S; #A; #A]", "<(#S)/#n ? #w>", "<(#S abc)/#n..>", "<(#S abc)/#n..#n>", "{#w #T}",
    "[indent: a\\nb; #S]", "[char: 96 + #p]", "[cat: #w; [oxford-join: \", \"; \" & \"; \", & \"; #L]]",
];

pub(super) const BOOLEAN_LEAVES: &[&str] = &["@true", "@false"];

#[rustfmt::skip]
pub(super) const BOOLEANS: &[&str] = &[
    "(#I @lt #I)", "(#I @ge #F)", "(#A @eq #A)", "(#A @neq #A)", "(#S @le #S)", "(#A @gt #A)",
    "(@not #A)", "(#A ^ #A)", "(#B & #B)", "(#B | #B)", "[and: #A; #A; #A]", "[or: #A; #A]",
    "[xor: #B; #B]", "[not: #A]", "[eq: #A; #A]", "[neq: #I; #I]", "[lt: #A; #A]", "[le: #A; #A]",
    "[gt: #I; #I]", "[ge: #A; #A]", "[to-bool: #A]", "[has: #L; #I]", "[has: <#m>; b]",
    "[is: #A; int]", "[is-string: #A]", "[is-int: #A]", "[is-float: #A]", "[is-number: #A]",
    "[is-bool: #A]", "[is-nothing: #A]", "[is-some: #A]", "[is-nan: #A]", "[is-odd: #I]",
    "[is-even: #I]", "[is-factor: #I; #I]", "[is-between: #I; #I; #I]",
];

pub(super) const LIST_LEAVES: &[&str] = &["(: #p; 7; #p)", "(:)", "(: #p)", "<#l>", "<#l>"];

#[rustfmt::skip]
pub(super) const LISTS: &[&str] = &[
    "(: #I; #I; #I)", "[list: #I; *#L]", "(#L + #L)", "{#L (#I;)}", "[rev: #L]", "[sort: #L]",
    "[to-list: [range: #p; #p]]", "[to-list: [irange: #n; 9; #p]]", "<(#L)/#n.. ? #L>",
    "<(#L)/..#n ? #L>", "<(#L)/(#I)..(#I) ? #L>", "[map: #L; [?: #{#0#=i] {#I}#}]", "[map: #L; <#g>]",
    "[filter: #L; <is-odd>]", "[filter: #L; [?: #{#0#=i] {[to-bool: #B]}#}]", "[zip: #L; #L; <add>]",
    "([rep: #p]{(: #I)})", "[ord-all: #S]", "[values: <#m> |> sort]", "[fill-thru: [rev: #L]; #I]",
    "[list: **(#I; #I); **(#I; #I)]", "[list: *k*(#I; #I); *k*(: #I; #I; #I)]",
];

#[rustfmt::skip]
pub(super) const ANY_LEAVES: &[&str] =
    &["#I", "#I", "#S", "#S", "#B", "#F", "#L", "<>", "()", "(::)"];

#[rustfmt::skip]
pub(super) const ANY: &[&str] = &[
    "#I", "#S", "#L", "#B", "#F", "(#A; #A)", "(#A;)", "(: #A; #A)", "(:: k = #A)", "(:: (k) = #A)",
    "{#A #A}", "{#A #A #A}", "(#A + #A)", "[sub: #A; #A]", "[mul: #A; #p]", "(#A & #A)", "(#A | #A)",
    "[neg: #A]", "[range: #n; #n; #p]", "[irange: #p]", "[to-tuple: #L]", "[to-list: #S]",
    "[to-int: #A]", "[to-float: #A]", "[split: #S]", "[split: #S; e]", "[lines: #S]", "[seg: #L; #p]",
    "[chunks: #L; #p]", "[nlist: #A]", "[tuple: #A; #A]", "[cat: #A; #A]", "{[print: #A; #A]}",
    "[sum: (#A; #A)]", "[min: #L]", "[translate: #L; (:: \"1\" = one)]", "[keys: <#m> |> sort]",
    "[assoc: (: k); (: #A)]", "[augment: (:: k = #A); (:: k = #A)]", "[tap: #A]", "[join: #L; #A]",
];

#[rustfmt::skip]
pub(super) const TEXT_ITEMS: &[&str] = &[
    "#w", "#w", "#w,", "\"#w\"", "~\"#w\"", "#p", "1.50", "\\s", "<#x>", "`<#x>", "~<#x>", "{#w}",
    "{#p}", "`{#p}", "~{#w}", "[upper: #w]", "`[len: #w]", "~[lower: #w]", "(#I)", "(: #p)", "<>",
    "@true", "<#x = #p>", "`<#s>", "{ #T}", "@if #B: {#w}", "@if #B: {#p} @else: {#w}", "#w!", "?",
];
