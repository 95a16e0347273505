//! The features of MiniScript programs.

use lockstep_kernel::FeatureKind;

use super::{ACCIDENT, SORT_ORDER, check_all, check_open, check_quirks};

#[test]
#[rustfmt::skip]
fn notes_its_builtins() {
    check_all("miniscript", FeatureKind::Builtin, &[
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
fn notes_its_quirks() {
    check_quirks("miniscript", &[
        ("number-prefix", "x = 1.2.3", "x = [5., .5, 1e+2]"),
        ("nested-one-line-if", "if 1 then if 1 then x = 1\nx = 2", "if 1 then if 1 then x = 1\n\nx = ("),
        ("swallowed-keyword", "if 1 then x = 1 not 2", "if 1 then x = 1 and not 2"),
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
        ("unended-input", "x = input\n--- stdin bare\na", "x = [input, input]\n--- stdin\na"),
        ("parted-line-end", "file.writeLines \"a\", \"x\" * 2047 + char(13)\nfile.readLines \"a\"",
            "file.writeLines \"a\", \"x\" * 1024 + char(13)\nfile.readLines \"a\""),
        ("long-line", "file.writeLines \"a\", \"x\" * 1023\nfile.open(\"a\").readLine",
            "file.writeLines \"a\", \"x\" * 1022\nfile.open(\"a\").readLine"),
        ("sort-key-fallback", "x = [1, 2].sort(0)", "x = [1, 2].sort"),
        ("sort-key-fallback", "x = [[1], [2]].sort(-1)", "x = [[0, 1], [0, 2]].sort(-1)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn notes_what_is_open() {
    let (host, line) = ("the host", "a line number");
    let key = "a key that has changed";
    check_open("miniscript", "", &[
        ("map order", "print {1: 2, 3: 4}", "print {1: 2}"),
        ("map order", "print {1: 2, 3: 4}.indexes", "print {1: 2, 3: 4}.indexes.sort"),
        ("map order", "print {1: 2, 3: 4}.values", "print {1: 2, 3: 2}.values"),
        ("map order", "print {1: 2, 3: 4}.pop", "print {1: 2, 3: 4}.pop > 0"),
        ("map order", "print {1: 2, 3: 2}.indexOf(2)", "print {1: 2, 3: 4}.indexOf(2)"),
        ("map order", "print {1: 2, 3: 2}.replace(2, 0, 1)[1]", "print {1: 2, 3: 2}.replace(2, 0)[1]"),
        ("map order", "print {1: 1e20, 2: -1e20, 3: 1}.sum", "print {1: 2, 3: 4}.sum"),
        ("map order", "for e in {1: 2, 3: 4}\nprint e.key\nend for", "for e in {1: 2, 3: 4}\nprint e.len\nend for"),
        ("map order", "k = 1\nprint {k: 0, 1: 1}", "print {1: 0, 1: 1}"),
        ("a limit on size", "print \"\" * 1e9", "print \"\" * 1e3"),
        ("clock", "a = time + time\nprint time >= a", "a = time\nprint time >= a"),
        ("clock", "print time < 5", "print time >= 0"),
        ("clock", "yield\nprint time > 0.01", "wait 0.01\nprint time >= 0.01"),
        ("hash", "print hash(1) % 2", "print hash([1]) == hash([1])"),
        ("address", "print refEquals(\"a\", \"a\")", "print [refEquals(\"a\", \"b\"), refEquals(1, 1)]"),
        ("NaN", "print 0 / 0", "print 0 / 0 == 1\nprint [][0 / 0]"),
        ("NaN", "print bitOr(0 / 0, 1)", "print bitOr(0, 1)"),
        (SORT_ORDER, "print [10, 9, \"50\"].sort", "print [10, 2, \"9\", null].sort"),
        (SORT_ORDER, "print [[1, 0], [2, 0]].sort(1)", "print [[1, 3], [2, 0]].sort(1)"),
        ("`char` of what is no character", "x = char(0)", "x = char(1)"),
        (key, "k = [1]\nm = {k: 0}\nk.push 2\nprint m.hasIndex(k)", "k = [1]\nm = {k: 0}\nk.push 2\nprint m.hasIndex([1])"),
        (host, "print version.hostName", "print version.miniscript"),
        (host, "print intrinsics.len", "print intrinsics.abs(-1)"),
        (host, "print version.sum", "print version isa map"),
        (host, "print intrinsics.hasIndex(\"file\")", "print intrinsics.hasIndex(\"abs\")"),
        (host, "print file.open(\"a\").len", "print file.open(\"a\").isOpen"),
        (host, "print file.open(\"a\")._handle", "print file.open(\"a\").position"),
        (host, "file.open(\"a\").write 1\nprint file.readLines(\"a\")",
            "f = file.open(\"a\")\nf.write 1\nf.close\nprint file.readLines(\"a\")"),
        (host, "f = file.open(\"a\")\ng = file.open(\"a\")", "f = file.open(\"a\")\ng = file.open(\"b\")"),
        (host, "f = file.open(\"a\")\nfile.delete \"a\"", "file.open(\"a\").close\nfile.delete \"a\""),
        (host, "file.writeLines \"a\", \"é\"\nx = file.open(\"a\").read(1)",
            "file.writeLines \"a\", \"é\"\nx = file.open(\"a\").read(2)"),
        (host, "f = file.open(\"a\", \"wx\")", "f = file.open(\"a\", \"wb\")"),
        (host, "r = new RawData\nr.resize\nprint r.byte", "r = new RawData\nr.resize\nr.setByte\nprint r.byte"),
        ("clock", "print _dateVal", "print _dateVal(\"2001-1-1\")"),
        (ACCIDENT, "x = _dateVal(\"2001-1-9 2002-1\")", "x = _dateVal(\"2001-1-9 20:02\")"),
        (ACCIDENT, "r = new RawData\nr.resize 0\nx = r.utf8", "r = new RawData\nx = r.utf8"),
        (ACCIDENT, "x = _dateStr(-1e9, \"sf\")", "x = _dateStr(-1e8, \"sf\")"),
        (ACCIDENT, "x = file.open(\"a\", \"w\").read", "x = file.open(\"a\", \"w+\").read"),
        ("the bits of a number", "print bitOr(2 ^ 64, 1)", "print bitOr(2 ^ 63, 1)"),
        ("how long a run may wait", "wait 2\nwait", "wait"),
        ("how long a run may wait", "wait 0 / 0", "wait 0"),
        (line, "print stackTrace", "print stackTrace.len"),
        (line, "x = 1\nf = function\nx = x\nend function\nf", "x = 1\nf = function\nx = x + 1\nend function\nf"),
        (line, "x = 1\nf = function\nx = @x + 1\nend function\nf", "x = 1\nf = function\nx = x + 1\nend function\nf"),
        ("a limit on size", "x = \"a\" * 2 ^ 24", "x = \"a\" * (2 ^ 24 - 1)"),
        (ACCIDENT, "x = \"é\".split(\"\")", "x = [\"e\".split(\"\"), \"é\".split(\",\")]"),
        (ACCIDENT, "x = \"b\".indexOf(\"\", 4)", "x = [\"b\".indexOf(\"\", 0), \"b\".indexOf(\"b\", 4)]"),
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
