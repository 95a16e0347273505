//! Statements: what stands on a line of its own.

#[rustfmt::skip]
pub(super) const PRINTING: &[&str] = &[
    "#I\\n", "#A\\n", "#S\\n", "#L\\n", "#B\\n", "#F\\n", "#T\\n", "[list: #A; #A]", "[type: {#T}]",
    "[assert-eq: 2; 2.0; no]\\n", "[assert-neq: #L; #S][assert: 1][assert-not: 0]",
];

#[rustfmt::skip]
pub(super) const DEFINITIONS: &[&str] = &[
    "<$#0 = #I>#=i", "<$#0 = #S>#=s", "<@text $#0 = #S>#=s", "<$#0 = #L>#=l", "<%#0 = #L>#=l",
    "<$#0 = (:: a = #I; b = #I)>#=m", "[add: #I; #I > $#0]#=i", "<$#0; #0 = #I>#=i",
    "[$#0: #{#0n] { <#0n> + #I }#}#=g", "<%#0 = [?: n] { #I * <n> }>#=g",
];

#[rustfmt::skip]
pub(super) const CHANGES: &[&str] = &[
    "<#x = #I>", "<#x += #I; #x *= 2>", "<#s += #S>", "<#m/a = #I>", "<#m/(#w) = #I>", "<#m/a -= #p>",
    "[push: <#l>; #I]", "[pop: <#l>]\\n", "[insert: <#l>; #I; 0]", "<#l/..0 = (#I; #I)>",
    "[sort-self: <#l>]", "[clear: <#l>]", "[fill-self: <#l>; #I]", "[insert: <#m>; #I; #w]",
    "[remove: <#m>; #w]", "[augment-self: <#m>; (:: a = #I)]", "[add: #I; 1 > #x]",
    "<$#0 = (: 1; 2; 3)><#0/#n = #I; #0/#n..#n = #L; #0>#=l", "[set-proto: <#m>; (:: z = 1)]",
];

#[rustfmt::skip]
pub(super) const SCOPES: &[&str] = &[
    "{#Z}", "{<$#x = #I>#Z<#x>,<^#x>}", "{<$^#0 = #I>}<#0>#=i", "<$/#0 = #I></#0>", "</#x ? none>",
    "{<$#x = #I>{<$#x = #I><^^#x = #I; ^#x>,}<#x>}", "[$#0] { <^#x>,<#x> }{<$#x = #I>[#0]}",
    "[$#0] { <#x += 1; #x> }{<$#x = #I>[#0],[#0],<#x>}", "{<$upper = #I>[upper: #S]<upper>}",
    "[cat: <$#x = #I><#x>; \",\"; <^#x>]", "{<$#0n = #I>[$^#0] { <#0n += 1; #0n> }}[#0],[#0]",
];

#[rustfmt::skip]
pub(super) const BLOCKS: &[&str] = &[
    "[rep: #p]{#Z}", "[rep: #p][sep: #A]{#A}\\n", "[rep: #p][sep: [?] {#I}]{#w}",
    "@if #B: {#Z}", "@if #A: {#Z} @elseif #B: {#Z} @else: {#Z}", "[if: #B]{#Z}[elseif: #B]{#w}[else]{#Z}",
    "[rep: all][sel: forward]{#A|#A|#A}\\n", "[rep: 7][sel: ping]{a|b|c}", "[rep: 5][sel: pong]{a|b}",
    "[rep: 7][sel: reverse-mirror]{a|b|c}", "[rep: 4][sel: forward-clamp]{#w|#I}",
    "<%#0 = [mksel: reverse]>[sel: <#0>]{a|b|c}[sel-skip: <#0>; #p][sel: <#0>]{x|y|z}",
    "[rep: forever][sep: \",\"]{#w @if [step] @ge #p: {@break}!}", "[rep: 3]{#w{@break #A}}",
    "[rep: #p][sep: \",\"]{#w @if #B: {@continue}!}", "[rep: 2]{#w @if #B: {@continue #A}!}",
    "[rep: 2][mut: [?: e] { [e]![e] }]{#A}", "[rep: #p]@{#Z}{#w}", "[rep: 3][reset-attrs]{#w}",
    "{#w @weight 0|#A @weight #p}", "{#A{@edit e: (: <e>)}}", "{#w{@edit: #A}}", "[rep: 2][sep: #w]",
];

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[&str] = &[
    "[$#0] {#Z}[#0][#0]", "[$#0: a; b ? #A] { (: <a>; <b>) }[#0: #A][#0: #A; #A]",
    "[%#0: a?; rest*] { (: <a ? #A>; <rest>) }[#0][#0: *#L]", "[$#0: all+] { <all> }[#0: #A; #A]",
    "[$#0: n] {#w @if <n>: {@return} #w}[#0: #B]", "[$#0] {#w @return #A}[#0]",
    "[$/#0: n] { @if <n> @gt 0: { <n> [/#0: <n> - 1] } }[#0: #p]\\n", "[$#0: @text t] @text {<t> #T}a [#0: #S] b",
    "[$#0: a; b] {<a>,<b>\\s}[#0: **#L; **(#A; #A)][#0: ***((1; 2); (#A; #A))]",
    "[list: #A |> cat: []; #w |> list: 1; []]", "[add: **(1; 2); #I |> list: **(a; b); []]",
    "<$#0 = (::)>[$#0/f: n] { <n> #I }[#0/f: #I]\\n",
    "[$#0: n] { <$c = <n>> [?] { <c += 1; c> } }<$#0f = [#0: #I]>[#0f],[#0f]", "[alt: <>; <len> |> []: #S]",
];

#[rustfmt::skip]
pub(super) const FORMATS: &[&str] = &[
    "{[ws-fmt: verbatim]#T}", "{[ws-fmt: ignore-all]#T}", "{[ws-fmt: custom; #S]#T}",
    "{[num-fmt-system: hex][num-fmt-alt: #B][num-fmt-upper: #B][num-fmt-padding: #p]n`{#I}}",
    "{[num-fmt-system: binary]n`{#p}}", "{[num-fmt-system: octal]n`{#I}}", "{[num-fmt-system: alpha]n`{#I}}",
    "{[num-fmt-precision: #p][num-fmt-decimal-sep: \",\"]n`{#F}}", "{[num-fmt-padding: 6]n`{#I},`{#F}}",
    "{[num-fmt: (:: system = persian; padding = #p)]n`{#I}}", "{[num-fmt-system: babylonian]n`{#I}}",
    "{[num-fmt-sign: explicit]n`{#I}}", "{[num-fmt-group-sep: _]n`{#I},`{#F}}", "[num-fmt-system]",
];

#[rustfmt::skip]
pub(super) const CHANCE: &[&str] = &[
    "{#w|#w}", "{#w @weight #p|#p}", "[dig]", "[maybe]", "[pick: (a; b)]", "[rand: 1; #p]\\n",
    "[rep: all][sel: deck]{a|b|c}", "[rep: 3][sel: no-double]{a|b}", "[rep: 2][sel: one]{a|b}",
    "[shuffle: (: 1; 2; 3)]", "[sift: (: 1; 2; 3); #p]", "[squish: (: a; b; c); #p]", "[pickn: ab; 2]",
];

#[rustfmt::skip]
pub(super) const MODULES: &[&str] = &[
    "{@require \"lib/tools\"\n[tools/twice: #I],[tools/next]}",
    "@require #0: \"lib/tools\"\n@require #0b: \"lib/tools\"\n[#0/next],[#0b/next]",
    "{[require: \"lib/tools\"][tools/next]}",
];

/// Each meets a deviation, and runs on both sides.
#[rustfmt::skip]
pub(super) const DISPUTED: &[&str] = &[
    "[$#0: #x?] { <aa ? none>,<bb ? none> }[#0]", "[$#0] { [?] { <#x> } }[([#0])]",
    "<%#0 = [?: n ? <#x>] { <n> }>{<$#x = #I>[#0]}", "{{<$^#x = #I>}<#x>}",
    "[$#0] { {@return #A} }[rep: 2]{[#0]}", "[to-bool: <INFINITY>]", "{a @weight <>|b @weight 0}",
    "(2.25 % #p)\\n", "[to-list: [rev: [range: 0; 9; #p]]]", "[take: (: 1; 2); 0]\\n",
    "{[num-fmt-system: roman]n`{90 + #p * 150}}",
];

#[rustfmt::skip]
pub(super) const REFUSED_WHEN_SHIPPED: &[&str] = &[
    "[$#0: n] { @if <n> @gt 0: { <n> [#0: <n> - 1] } }[#0: #p]\\n",
];

/// The real implementation keeps a handler after its `[try]`, so nothing follows one.
pub(super) const LAST: &[&str] =
    &["[try: [?] {#A}; [?: e] {no}]", "[try: [?] { #w [error] }; [?: e] { #A }]"];
