//! The builtins, quirks and open subjects that MiniScript and Rant programs meet, and near misses.

use lockstep_conformance::internal::{Oracle, ReferenceRun, Registered, Skip, Supervision};
use lockstep_kernel::note::Open;
use lockstep_kernel::{FeatureKind, Options, Sources};

/// What the reference makes of a program: its features of one kind, and what it depends on.
fn judge(language: &str, kind: FeatureKind, program: &str) -> (Vec<String>, Option<Open>) {
    let language = Registered::named(language).unwrap();
    let files = &Sources::from([(language.description().entry(), program.to_owned())]);
    let run = ReferenceRun { language, files, options: Options::default() };
    let observed = &run.observe();
    let names = observed.features.iter().filter(|it| it.kind == kind).map(|it| it.name.to_string());
    let open = match (Oracle { run, observed, supervision: &Supervision::default() }).expectation()
    {
        Ok(_) => None,
        Err(Skip::Open(subject)) => Some(subject),
        Err(other) => panic!("{program}: {other}"),
    };
    (names.collect(), open)
}

/// Each row is a program, and the names of all its features of this kind.
fn check_features(language: &str, kind: FeatureKind, table: &[(&str, &str)]) {
    let found = |program| judge(language, kind, program).0.join(" ");
    let wrong = table.iter().map(|(program, names)| (program, names, found(program)));
    assert_eq!(wrong.filter(|(_, names, found)| *names != found).collect::<Vec<_>>(), []);
}

/// Each row is a quirk, a program that meets only that, and one that meets none.
fn check_quirks(language: &str, table: &[(&str, &str, &str)]) {
    let names: Vec<_> = table.iter().map(|row| format!("quirk/{}", row.0)).collect();
    let rows = table.iter().zip(&names).flat_map(|(row, name)| [(row.1, &**name), (row.2, "")]);
    check_features(language, FeatureKind::Quirk, &rows.collect::<Vec<_>>());
    let all = Registered::named(language).unwrap().description().quirks;
    let untested: Vec<_> = all.iter().filter(|it| !names.iter().any(|name| name == *it)).collect();
    assert!(untested.is_empty(), "no row has {untested:?}");
}

/// Each row is a subject, a program that depends on it, and one that depends on nothing.
fn check_open(language: &str, table: &[(Open, &str, &str)]) {
    let rows = table.iter().flat_map(|row| [(row.1, Some(row.0)), (row.2, None)]);
    let found = |program| judge(language, FeatureKind::Quirk, program).1;
    let wrong = rows.map(|(program, subject)| (program, subject, found(program)));
    assert_eq!(wrong.filter(|(_, subject, found)| subject != found).collect::<Vec<_>>(), []);
}

const ACCIDENT: Open = Open::Other("an accident of the real implementation");
const SORT_ORDER: Open = Open::Other("the order that `sort` gives");

#[test]
#[rustfmt::skip]
fn miniscript_notes_its_builtins() {
    check_features("miniscript", FeatureKind::Builtin, &[
        ("x = bitXor(1, 2)", "bitXor"),
        ("x = \"a\".upper", "upper"),
        ("f = @yield\nf", "yield"),
        ("x = abs(1, 2)", "abs"),
        ("x = range(1, 2, 0)", "range"),
        ("x = @abs", ""),
        ("abs = 1\nx = abs", ""),
    ]);
}

#[test]
#[rustfmt::skip]
fn miniscript_notes_its_quirks() {
    check_quirks("miniscript", &[
        ("number-prefix", "x = 1.2.3", "x = [5., .5, 1e+2]"),
        ("nested-one-line-if", "if 1 then if 1 then x = 1\nx = 2", "if 1 then if 1 then x = 1\n\nx = ("),
        ("outer-is-reserved", "outer = 1", "outer.x = 1"),
        ("outer-is-reserved", "for outer in [1]\nend for", "globals = 1"),
        ("repeated-parameter", "f = function(a, b, a)\nend function", "f = function(a, b)\nend function"),
        ("loop-counter", "x = locals.hasIndex(\"__i_idx\")", "__i = 1; i_idx = 2"),
        ("loop-counter", "for i in [1]\nx = locals.len\nend for", "for i in [1]\nx = locals.i\nend for"),
        ("loop-counter", "for i in []\nend for\nx = locals.values", "x = locals.values"),
        ("loop-counter", "for i in []\nfor i in []\nend for\nend for",
            "for i in []\nf = function\nfor i in []\nend for\nend function\nend for"),
        ("loop-over-no-sequence", "for i in 3\nend for", "for i in \"\"\nend for"),
        ("top-level-return", "return\nx = 1", "x = 1\nreturn"),
        ("empty-outer", "g = function\nglobals.f = function\nouter\nend function\nend function\ng\nf",
            "g = function(a)\nglobals.f = function\nouter\nend function\nend function\ng\nf"),
        ("closures-differ", "g = function\nf = function\nend function\nreturn @f\nend function\nx = g == g",
            "f = function\nend function\ng = function\nend function\nx = [@f == @f, @f == @g]"),
        ("lookup-gives-null", "x = 7[0]", "x = {\"k\": null}.k"),
        ("lookup-gives-null", "x = {\"__isa\": null}.k", "n = null\nx = n.k"),
        ("function-has-no-members", "funcRef.k = 1\nx = (@abs).k", "x = (@abs).k"),
        ("key-means-first-item", "x = [1]\nx.k = 2", "x = [1]\nx[0.5] = 2"),
        ("key-means-first-item", "[1].remove \"a\"", "[1].remove null"),
        ("mismatch-gives-null", "x = \"a1\" - 1", "x = [null * 3, 1 < \"2\"]"),
        ("mismatch-gives-null", "x = @abs == 1", "x = [1 == @abs, @abs == null]"),
        ("null-as-empty-string", "x = \"\" < null", "x = [\"a\" < null, \"\" == null]"),
        ("or-goes-on", "x = [1] or abs(1)", "y = 1\nx = [[1] or y, [] or abs(1)]"),
        ("or-goes-on", "x = [1] or missing", "x = 1 or missing"),
        ("degree-is-dropped", "x = 0.5 and \"a\"", "x = [0.5 and \"\", 0.5 or \"a\", 2 and \"a\"]"),
        ("negative-zero", "x = str([-0])", "x = -0\nx = [][x]"),
        ("infinity-text", "x = \"\" + 1 / 0", "x = 1 / 0 > 1"),
        ("long-number", "print 2 ^ 70", "print [2 ^ 50, 1e21]"),
        ("exponent-width", "print 1e-10", "print [1e-9, 1e-100]"),
        ("other-value-as-zero", "x = atan(1, null)", "x = [abs, round(1), range(1, 2, null)]"),
        ("other-value-as-zero", "x = {1: \"a\"}.sum", "x = {\"a\": 1}.sum"),
        ("rounding-halves", "x = round(0.25, 1)", "x = [round(1.5), round(0.25)]"),
        ("range-leads-away", "x = range(3, 1, 1)", "x = range(2, 1, 1)"),
        ("ascii-case", "x = \"é\".upper", "x = [\"a€\".upper, \"É\".upper, \"é\".lower]"),
        ("wide-character", "x = \"😀\".len", "x = [\"€\".len, \"😀\" + \"a\", \"😀\".code]"),
        ("wide-character", "x = \"😀a\"[1:]", "x = \"€a\"[1:]"),
        ("str-of-nothing", "x = str", "x = str(0)"),
        ("code-of-nothing", "x = \"\".code", "x = \"a\".code"),
        ("val-reads-prefix", "x = \"1a\".val", "x = [\" 1e3 \".val, \"a\".val]"),
        ("index-of-edges", "x = \"\".indexOf(\"\")", "x = [\"a\".indexOf(\"\"), \"\".indexOf(\"a\")]"),
        ("index-of-edges", "x = \"ab\".indexOf(\"a\", -4)", "x = \"ab\".indexOf(\"a\", -3)"),
        ("sort-key-fallback", "x = [1, 2].sort(0)", "x = [1, 2].sort"),
        ("sort-key-fallback", "x = [[1], [2]].sort(-1)", "x = [[0, 1], [0, 2]].sort(-1)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn miniscript_notes_what_is_open() {
    let (host, line) = (Open::Other("the host"), Open::Other("a line number"));
    let key = Open::Other("a key that has changed");
    check_open("miniscript", &[
        (Open::MapOrder, "print {1: 2, 3: 4}", "print {1: 2}"),
        (Open::MapOrder, "print {1: 2, 3: 4}.indexes", "print {1: 2, 3: 4}.indexes.sort"),
        (Open::MapOrder, "print {1: 2, 3: 4}.values", "print {1: 2, 3: 2}.values"),
        (Open::MapOrder, "print {1: 2, 3: 4}.pop", "print {1: 2, 3: 4}.pop > 0"),
        (Open::MapOrder, "print {1: 2, 3: 2}.indexOf(2)", "print {1: 2, 3: 4}.indexOf(2)"),
        (Open::MapOrder, "print {1: 2, 3: 2}.replace(2, 0, 1)[1]", "print {1: 2, 3: 2}.replace(2, 0)[1]"),
        (Open::MapOrder, "print {1: 1e20, 2: -1e20, 3: 1}.sum", "print {1: 2, 3: 4}.sum"),
        (Open::MapOrder, "for e in {1: 2, 3: 4}\nprint e.key\nend for", "for e in {1: 2, 3: 4}\nprint e.len\nend for"),
        (Open::Clock, "print time < 5", "print time >= 0"),
        (Open::Clock, "yield\nprint time > 0.01", "wait 0.01\nprint time >= 0.01"),
        (Open::Hash, "print hash(1) % 2", "print hash([1]) == hash([1])"),
        (Open::Address, "print refEquals(\"a\", \"a\")", "print [refEquals(\"a\", \"b\"), refEquals(1, 1)]"),
        (Open::Nan, "print 0 / 0", "print 0 / 0 == 1\nprint [][0 / 0]"),
        (Open::Nan, "print bitOr(0 / 0, 1)", "print bitOr(0, 1)"),
        (SORT_ORDER, "print [10, 9, \"50\"].sort", "print [10, 2, \"9\", null].sort"),
        (SORT_ORDER, "print [[1, 0], [2, 0]].sort(1)", "print [[1, 3], [2, 0]].sort(1)"),
        (Open::Other("`char` of what is no character"), "x = char(0)", "x = char(1)"),
        (key, "k = [1]\nm = {k: 0}\nk.push 2\nprint m.hasIndex(k)", "k = [1]\nm = {k: 0}\nk.push 2\nprint m.hasIndex([1])"),
        (host, "print version.hostName", "print version.miniscript"),
        (host, "print intrinsics.len", "print intrinsics.abs(-1)"),
        (line, "print stackTrace", "print stackTrace.len"),
        (line, "x = 1\nf = function\nx = x\nend function\nf", "x = 1\nf = function\nx = x + 1\nend function\nf"),
        (Open::Other("a limit on size"), "x = \"a\" * 2 ^ 24", "x = \"a\" * (2 ^ 24 - 1)"),
        (ACCIDENT, "x = \"é\".split(\"\")", "x = [\"e\".split(\"\"), \"é\".split(\",\")]"),
        (ACCIDENT, "for i in [1]\nreturn\nend for", "for i in [1]\nend for\nreturn"),
        (ACCIDENT, "while function\nend while", "x = )\nwhile function\nend while"),
        (ACCIDENT, "if 1 then if 1 then\nend if", "if 1 then if 1 then x = 1"),
        (ACCIDENT, "f = function(a=@b)\nend function", "f = function(a=b)\nend function"),
        (ACCIDENT, "x = (@a.b).c", "x = (a.b).c"),
        (ACCIDENT, "(@x) = 1", "(x) = 1"),
        (ACCIDENT, "(null) = 1", "(1) = 1"),
        (ACCIDENT, "end function", "end if"),
        (ACCIDENT, "return \"else\"", "return [\"else\"]"),
    ]);
}

#[test]
#[rustfmt::skip]
fn rant_notes_its_builtins() {
    check_features("rant", FeatureKind::Builtin, &[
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
fn rant_tells_names_from_text() {
    check_features("rant", FeatureKind::Word, &[("[len: upper]", "len"), ("len", "")]);
    check_features("rant", FeatureKind::Token, &[("{a \"b\" \\n 1 2.5}", "{ }")]);
}

#[test]
#[rustfmt::skip]
fn rant_notes_its_quirks() {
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
fn rant_notes_what_is_open() {
    let sources = Open::Other("the host's data sources");
    check_open("rant", &[
        (Open::MapOrder, "(:: a = 1; b = 2)", "(:: a = 1)"),
        (Open::MapOrder, "[keys: (:: a = 1; b = 2)]", "[keys: (:: a = 1; b = 2) |> sort]"),
        (Open::MapOrder, "[values: (:: a = 1; b = 2)]", "[values: (:: a = 1; b = 2) |> sum]"),
        (Open::Random, "[seed]", "[seed] @eq [seed]"),
        (Open::Other("the words of an error"), "[try: <error>; <len>]", "[try: <error>; <type>]"),
        (SORT_ORDER, "[sort: (: a) + [to-list: [range: 20]]]", "[sort: (: a) + [to-list: [range: 19]]]"),
        (SORT_ORDER, "[type: <([sort: (: 0.0) + [to-list: [range: 20]]])/0>]", "[sort: (: 0) + [to-list: [range: 20]]]"),
        (Open::Address, "<len>", "[to-string: <len> |> type]"),
        (Open::Nan, "[num-fmt-system: hex]is <NAN>", "is <NAN>"),
        (sources, "[ds-query-sources]", "[ds-query-sources |> type]"),
        (sources, "[ds-request: any]", "[ds-request]"),
        (Open::Other("a limit on depth"), "[$/f: n] { <n> & {{[/f: <n> - 1]}} }[f: 4000]", "[$/f: n] { <n> & {{[/f: <n> - 1]}} }[f: 400]"),
        (ACCIDENT, "[pickn: (); 1]", "[pick: ()]"),
        (ACCIDENT, "[randf: <INFINITY>; <INFINITY>]", "[randf: 1; 1]"),
        (ACCIDENT, "<MIN_INT> - @true", "<MIN_INT> - 1"),
        (ACCIDENT, "[irange: 0; <MIN_INT>]", "[irange: <MIN_INT>; 0]"),
    ]);
}
