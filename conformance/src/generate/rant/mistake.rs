//! Deliberate mistakes. Some are only probable: a value of any type may happen to fit.

#[rustfmt::skip]
pub(super) const AT_RUN_TIME: &[&str] = &[
    "<#0>", "[#0: #A]", "<#0 = #A>", "[$#0] { <#0later> }", "<len = #A>", "<$/len = #A>", "[#x]",
    "[(#A)]", "[len]", "[len: #A; #A]", "[$#0: a] { <a> }[#0]", "[$#0] { x }[#0: #A]",
    "[$#0: a+] { x }[#0: *#L]", "(#I / 0)", "(#I % 0)", "(9 ** 99)", "<(#L)/99>", "<(#A)/key>",
    "<(#A)/#n>", "<(#A)/#n..#n>", "<(#L)/(#A)..>", "<$#0 = #A; #0/0 = 1>", "<$#0 = #L; #0/..0 = #A>",
    "<#m/missing>", "@break", "{@continue #A}", "[rep: 2]{[len: @break]}", "[error: #S]",
    "[assert: #A]", "[assert-eq: #A; #A]", "[push: #A; 1]", "[rep: #w]{x}", "[sel: #w]{x}",
    "[keys: #A]", "[sqrt: #A]", "[filter: (: 1); [?: n] { #A }]", "[map: #L; #A]", "[unfork]",
    "<%#0 = [mksel: forward]>[sel: <#0>]{a|b}[sel: <#0>]{a|b|c}", "@require \"absent\"",
    "[assoc: #L; #L |> len]", "[remove: #L; #I]", "[range: #A |> len]", "[num-fmt-system: #w]",
];

#[rustfmt::skip]
pub(super) const IN_SYNTAX: &[&str] = &[
    "[len: #A", "{#A", "#A}", "#A]", "(: #A", "<#x = #A", "\"open", "\\q", "@#w", "(#I +)", "(* #I)",
    "[$#0: a?; b] { x }", "[$#0: a; a] { x }", "[$#0: a*; b*] { x }", "[$#0: a?; b+] { x }",
    "[$#0: a?] { <a> }", "[$#0: a] { <a = #A> }", "<%#0 = 1; #0 = #A>", "[%#0] {x}[%#0] {y}", "[len: []]",
    "` #w", "~#p", "[$#0]", "<$>", "<#x/>", "@if #B {x}", "@else: {x}", "(:: #w)", "(:: #p = 1)",
    "99999999999999999999", "#w @weight 2", "@require #w", "[add: **(1; 2); 1 > %#0]", "@(a = #A)",
    "<#x ^= #B>", "[step > $#0]",
];
