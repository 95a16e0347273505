//! The features of Rant programs.

use lockstep_kernel::FeatureKind;

use super::{ACCIDENT, SORT_ORDER, check_all, check_open, check_quirks};

#[test]
#[rustfmt::skip]
fn notes_its_builtins() {
    check_all("rant", FeatureKind::Builtin, &[
        ("[upper: a]", "upper"),
        ("[map: (: 1); <neg>]", "map neg"),
        ("[is-odd: **(1; 2)]", "is-odd"),
        ("[abs: *(1;) |> neg]", "abs neg"),
        ("[len]", "len"),
        ("[sqrt: a]", "sqrt"),
        ("[$len] {x}[len] <type>", ""),
    ]);
}

#[test]
fn tells_names_from_text() {
    check_all("rant", FeatureKind::Word, &[("[len: upper]", "len upper"), ("[lent]", "")]);
    check_all("rant", FeatureKind::Token, &[("{a \"b\" \\n 1 2.5}", "{ }")]);
}

#[test]
#[rustfmt::skip]
fn notes_its_quirks() {
    check_quirks("rant", &[
        ("bare-comment", "#\na", "# a\nb\n#\n# c"),
        ("letter-and-digit", "<$a1>", "<$ab1>a1"),
        ("star-in-word", "[len: *ab]", "[list: * ab]"),
        ("lost-minus", "a - b", "(: 3 - 1; - 1; a-b; a -1)"),
        ("lost-minus", "a - 1", "a \\- 1"),
        ("argument-order", "<$n = 0>[list: <n = 1>; <n>]", "<$n = 0>[list: <n = 1>; a]"),
        ("argument-order", "<$l = (: 1)>[$f] {[pop: <l>]}[list: [f]; [f]]", "<$l = (: 1)>[list: [sort: <l>]; <l>]"),
        ("argument-order", "<$n = 0>[$f] {<n += 1>}[list: [f]; [f]]", "[$f] {<$n = 0; n += 1>}[list: [f]; [f]]"),
        ("argument-order", "<$s = [mksel: forward]>[list: [sel: <s>]{a|b}; [sel: <s>]{a|b}]", "[list: {a}; {b}]"),
        ("empty-temporal-chain", "[len: **() |> neg]", "[len: **()][len: **(a;) |> neg]"),
        ("function-equality", "<len> @eq <len>", "<len> @eq <type>"),
        ("function-equality", "[$f] {x}[eq: <f>; <f>]", "[$f] {x}[$g] {x}[eq: <f>; <g>]"),
        ("boolean-operand", "@true % 2", "3 % @true"),
        ("boolean-operand", "[pow: 2; @true]", "[mul: 2; @true]"),
        ("prototype-ignored", "<$m = (::)>[set-proto: <m>; (:: k = 1)]<m/k>", "<$m = (::)>[set-proto: <m>; (:: k = 1)]<m/j>"),
        ("map-index", "<$m = (::); m/0 = 1>", "<$m = (::); m/(\"0\") = 1>"),
        ("hidden-stride", "[range: 9; 0; 2]", "(: [range: 9; 0]; [range: 0; 9; 2])"),
        ("selector-text", "[mksel: one]", "[assert-not: [mksel: one]]"),
        ("join-adds", "[join: (: 1; 2)]", "(: [join: (: 1; 2); \",\"]; [join: (: 1)]; [cat: 1; 2])"),
        ("sel-frozen-arity", "[sel-frozen: [mksel: one]; 0]", "[sel-frozen]"),
        ("unset-precision", "[num-fmt-precision]", "[num-fmt-precision: 2][num-fmt-precision]"),
    ]);
}

#[test]
#[rustfmt::skip]
fn notes_what_is_open() {
    let sources = "the host's data sources";
    check_open("rant", "", &[
        ("map order", "(:: a = 1; b = 2)", "(:: a = 1)"),
        ("map order", "[keys: (:: a = 1; b = 2)]", "[keys: (:: a = 1; b = 2) |> sort]"),
        ("map order", "[values: (:: a = 1; b = 2)]", "[values: (:: a = 1; b = 2) |> sum]"),
        ("random", "[seed]", "[seed] @eq [seed]"),
        ("the words of an error", "profile=reference ⇒ [try: <error>; <len>]", "profile=reference ⇒ [try: <error>; <type>]"),
        (SORT_ORDER, "[sort: (: a) + [to-list: [range: 20]]]", "[sort: (: a) + [to-list: [range: 19]]]"),
        (SORT_ORDER, "[type: <([sort: (: 0.0) + [to-list: [range: 20]]])/0>]", "[sort: (: 0) + [to-list: [range: 20]]]"),
        ("address", "<len>", "[to-string: <len> |> type]"),
        ("NaN", "[num-fmt-system: hex]is <NAN>", "is <NAN>"),
        (sources, "[ds-query-sources]", "[ds-query-sources |> type]"),
        (sources, "[ds-request: any]", "[ds-request]"),
        ("a limit on depth", "[$/f: n] { <n> & {{[/f: <n> - 1]}} }[f: 4000]", "[$/f: n] { <n> & {{[/f: <n> - 1]}} }[f: 400]"),
        (ACCIDENT, "[pickn: (); 1]", "[pick: ()]"),
        (ACCIDENT, "[randf: <INFINITY>; <INFINITY>]", "[randf: 1; 1]"),
        (ACCIDENT, "[maybe: <NAN>]", "[maybe: <INFINITY>]"),
        (ACCIDENT, "<MIN_INT> - @true", "<MIN_INT> - 1"),
        (ACCIDENT, "[irange: 0; <MIN_INT>]", "[irange: 0; -9000000000000000000]"),
        (ACCIDENT, "[len: [range: -5e18; 5e18]]", "[len: [range: -4e18; 4e18]]"),
        (ACCIDENT, "<$m = (::)>[set-proto: <m>; <m>][augment: <m>; (:: k = 1)]", "<$m = (:: k = 1)>[set-proto: <m>; <m>][augment: <m>; <m>]"),
    ]);
}
