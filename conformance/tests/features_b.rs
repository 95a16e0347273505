//! The features of Wren, KRL and Sassy programs, and what they leave to the implementation.

#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

use lockstep_conformance::internal::{
    Observed, Oracle, ReferenceRun, Registered, Skip, Supervision, read_cases,
};
use lockstep_kernel::{Options, Profile, Status};

/// A name, a program that has it, and a near miss. A program is the body of a case.
type Row = (&'static str, &'static str, &'static str);

/// The run under `shipped`, and what it leaves open.
fn judge(language: &str, program: &str) -> (Observed, Option<String>) {
    let text = format!("lockstep-cases 1 {language}\n=== case\n{program}\n");
    let case = read_cases(&text, "features").unwrap().remove(0);
    let options = Options { profile: Profile::Shipped, ..Options::default() };
    let run = ReferenceRun { language: case.language, files: &case.files, options };
    let observed = run.observe();
    assert_ne!(observed.outcome.status, Status::SyntaxError, "{program}");
    let oracle = Oracle { run, observed: &observed, supervision: &Supervision::default() };
    let open = match oracle.expectation() {
        Err(Skip::Open(subject)) => Some(subject.to_string()),
        _ => None,
    };
    (observed, open)
}

/// `prelude` goes before each program.
fn check_features(language: &str, prelude: &str, rows: &[Row]) {
    let has = |name, program| judge(language, &format!("{prelude}{program}")).0.features.has(name);
    let wrong: Vec<_> = rows.iter().filter(|it| !has(it.0, it.1) || has(it.0, it.2)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    let mut quirks = Registered::named(language).unwrap().description().quirks.iter();
    assert_eq!(quirks.find(|quirk| rows.iter().all(|row| row.0 != **quirk)), None);
}

/// Here a row's name is a part of the subject's, and its near miss leaves nothing open.
fn check_open(language: &str, prelude: &str, rows: &[Row]) {
    let open = |program| judge(language, &format!("{prelude}{program}")).1;
    let is_right =
        |row: &Row| open(row.1).is_some_and(|it| it.contains(row.0)) && open(row.2).is_none();
    let wrong: Vec<_> = rows.iter().filter(|row| !is_right(row)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

const WREN: &str =
    "var p = Fn.new { |it| System.print(it) }\nvar spent = Fiber.new {}\nspent.call()\n";

#[test]
#[rustfmt::skip]
fn wren_features() {
    check_features("wren", WREN, &[
        ("Num.+(_)", "1 + null", "\"a\" + \"b\""),
        ("Num.ceil", "1.ceil", "null.ceil"),
        ("List.sort(_)", "[].sort()", "[].count"),
        ("List.iterate(_)", "for (n in []) n", "for (n in 1..2) n"),
        ("Sequence.count", "(1..2).count", "[].count"),
        ("Sequence.join()", "\"%([])\"", "\"%(1)\""),
        ("System.print(_)", "p.call(1)", "class Own {\nstatic print(it) {}\n}\nOwn.print(1)"),
        ("MapEntry.new(_,_)", "var l = {1: 2}.toList", "var l = {1: 2}.keys.toList"),
        ("Class.name", "class A {\nstatic name { super.name }\n}\nA.name", "class A {\nstatic name {}\n}\nA.name"),
        ("Object.toString", "class A {\nconstruct new() {}\nt { super.toString }\n}\nA.new().t", "1.toString"),
        ("ceil", "if (false) 1.ceil", "\"ceil\""),
        ("&&", "1 && 2", "\"&&\""),
        ("spelling/escape-n", r#""%(1)\n""#, r#""""\n""""#),
        ("Field", "class A {\nf { _x }\n}", "class A {\nf { __x }\n}"),
        ("quirk/nul-ends-output", r#"p.call("a\0")"#, r#"p.call("a\0".count)"#),
        ("quirk/private-method", "\"a\".byteCount_", "\"a\".bytes.count"),
        ("quirk/two-zeros", "[0].indexOf(-0)", "[[0].indexOf(0), 0 == -0]"),
        ("quirk/two-zeros", "var m = {0: 1}[-0]", "var m = {0: 1}[0]"),
        ("quirk/extreme-of-nan", "1.min(Num.nan)", "Num.nan.min(Num.nan)"),
        ("quirk/fraction-of-infinity", "Num.infinity.fraction", "Num.largest.fraction"),
        ("quirk/strtod", "Num.fromString(\"0x1\")", "Num.fromString(\" 1e2 \")"),
        ("quirk/strtod", "Num.fromString(\"1e-999\")", "Num.fromString(\"1e999\")"),
        ("quirk/strtod", "Num.fromString(\"nan\")", "Num.fromString(\"none\")"),
        ("quirk/bare-hexadecimal-prefix", "if (false) 0x", "[0x0, \"0x\"]"),
        ("quirk/abort-gives-fiber", "p.call(Fiber.abort(null))", "Fiber.abort(null)"),
        ("quirk/transfer-without-error", "Fiber.new {}.transferError(null)", "Fiber.new {}.transferError(1)"),
        ("quirk/error-stays-behind", "spent.transferError(1)", "Fiber.new {}.transferError(1)"),
        ("quirk/finished-fiber-keeps-caller", "Fiber.new { spent.call() }.try()\nspent.call()", "spent.call()"),
    ]);
}

#[test]
#[rustfmt::skip]
fn wren_leaves_open() {
    check_open("wren", WREN, &[
        ("map order", "p.call({1: 2, 3: 4})", "p.call({1: 2, 3: 4}.keys.toList.sort())"),
        ("map order", "p.call({1: 2}.iterate(null))", "p.call({1: 2}.iterate(null) is Num)"),
        ("map order", "p.call({1: 2}.iteratorValue(0))", "p.call({1: 2}.iteratorValue(9999))"),
        ("map order", "var m = {1: 2}\nfor (e in m) p.call(m[3] = 4)", "var m = {1: 2}\nfor (e in m) p.call(m[1] = 4)"),
        (
            "map order",
            "var m = {}\nfor (n in 1..13) m[n] = n\nfor (n in m.keys) m.remove(n)\np.call(m.count)",
            "var m = {}\nfor (n in 1..12) m[n] = n\nfor (n in m.keys) m.remove(n)\np.call(m.count)",
        ),
        ("clock", "p.call(System.clock < 5)", "p.call(System.clock <= System.clock)"),
        ("clock", "p.call(System.clock < System.clock)", "p.call(System.clock >= 0)"),
        ("NaN", "Object.same(0 / 0, Num.nan)", "[Object.same(1, Num.nan), Num.nan == Num.nan]"),
        ("NaN", "Map.new()[Num.nan] = 1", "Map.new()[1] = Num.nan"),
        ("bitwise", "-1 & 1", "[0xffffffff & 1.5, -1 & null]"),
        ("bitwise", "1 << 32", "[1 << 31, 1 | 32]"),
        ("bitwise", "~0x100000000", "~0"),
        ("broken UTF-8", r#""a\xff"[0..1]"#, r#"["a\xff"[1], "añ"[2..2]]"#),
        ("broken UTF-8", r#""a\xff".split(",")"#, r#""a\xff".contains(",")"#),
        ("broken UTF-8", r#""a\xff".trim()"#, r#""añ".trim()"#),
        ("not UTF-8", r#"p.call("\xff")"#, r#"System.writeAll(["\xc3", "\xb1"])"#),
        ("not UTF-8", r#"System.write("\xc3")"#, r#"System.write("ñ")"#),
        ("private", "[].addCore_(1)", "class A {}\nA.addCore_(1)"),
        ("`List` or `Map`", "List = 1\n[]", "Map = 1\n[]"),
        ("`List` or `Map`", "Map = 1\nvar m = {}", "var m = {}\nMap = 1"),
        ("`is`", "class A {\nstatic is(c) { true }\n}\n[].take(A)", "class A {\nstatic is(c) { true }\n}\np.call(A is Num)"),
        ("`is`", "class A {\nstatic is(c) { true }\n}\n[] * A", "class A {}\n[] * A"),
        ("second import", "Fiber.new {\nimport \"./a\"\n}.try()\nimport \"./a\"\n--- file a.wren\nvar", "import \"./a\"\n--- file a.wren\nvar"),
        ("finished fiber", "var a\nvar b = Fiber.new {\na.transfer()\n}\na = Fiber.new { b.call() }\na.call()\nb.transfer()", "spent.transfer()"),
        ("`Class`", "class A is (Num.type) {\nconstruct new() {}\n}\nA.new().name", "class A is (Num.type) {}\nA.name"),
    ]);
}

#[test]
#[rustfmt::skip]
fn krl_features() {
    check_features("krl", "r = ", &[
        ("reverse", "1.reverse()", "\"reverse\""),
        ("like", "1 like 1", "1.match(1)"),
        ("cmp", "1 cmp 1", "1 <=> 1"),
        ("not", "not 1", "\"not\""),
        ("Regex", "re#a#", "<<re#a#>>"),
        ("quirk/two-nulls", "function(x = 1) { x }([][0])", "function(x = 1, y = 2) { x }(null, 0)"),
        ("quirk/two-nulls", "[null, 1].sort()", "[[][0], 1].sort()"),
        ("quirk/js-object", "\"1e308\" * 10 - 1", "\"1e308\" * 10"),
        ("quirk/js-object", "function(x = x) { x }()", "function(x = x) { x }(1)"),
        ("quirk/javascript-properties", "[].length", "[[].length(), {\"length\": 1}.length]"),
        ("quirk/javascript-properties", "{\"length\": 2}.length()", "{\"length\": 1}.length()"),
        ("quirk/javascript-properties", "[].set(\"length\", 1)", "{}.set(\"length\", 1)"),
        ("quirk/index-keys-first", "{\"a\": 0, \"1\": 0}", "{\"1\": 0, \"a\": 0, \"01\": 0}"),
        ("quirk/dotted-membership", "{\"a\": {\"b\": 0}} >< \"a.b\"", "[{\"a.b\": 0} >< \"a.b\", {} >< \"a.b\"]"),
        ("quirk/regex-position", "re#a#g\ns = [\"a\" like r, \"a\" like r]", "re#a#g\ns = [\"b\" like r, \"a\" like r]"),
        ("quirk/regex-position", "re#a#g\ns = [\"a\" like r, \"a\".replace(r, uc)]", "\"aa\".replace(re#a#g, uc)"),
        ("quirk/text-as-pattern", "\"a\".replace(\".\", uc)", "[\"a\".replace(\"a\", uc), \"a\".replace(re#.#, uc)]"),
        ("quirk/sprintf-by-replace", "1.sprintf(\"%d%d\")", "1.sprintf(\"%d %d%s%s\")"),
        ("quirk/sprintf-by-replace", "\"$&\".sprintf(\"%s\")", "\"$5\".sprintf(\"%s\")"),
        ("quirk/substr-bounds", "\"abc\".substr(1, 0)", "\"abc\".substr(1)"),
        ("quirk/substr-bounds", "\"abc\".substr(2, -2)", "[\"abc\".substr(1, -1), \"abc\".substr(9)]"),
        ("quirk/range-overshoots", "0.range(1.5)", "0.5.range(1.5)"),
        ("quirk/append-limit", "[].append(1, 2, 3, 4, 5, 6)", "[].append(1, 2, 3, 4, 5)"),
        ("quirk/splice-at-end", "[1].splice(1, 0, 2)", "[1].splice(0, 1, 2)"),
        ("quirk/splice-at-end", "[].splice(0, 0, 2)", "[].splice(0, 0)"),
        ("quirk/once-by-key", "[1, \"1\"].once()", "[[1], [1], 2].once()"),
        ("quirk/delete-leaves-gap", "[1].delete(0)", "[1].delete(1)"),
    ]);
}

#[test]
#[rustfmt::skip]
fn krl_leaves_open() {
    let long = format!("\"\".match(\"{}\")", "a".repeat(32_769)).leak();
    check_open("krl", "r = ", &[
        ("inherit", "[].map", "[{}.map, [].head, {\"toString\": 1}.toString]"),
        ("inherit", "{}{\"toString\"}", "intersection([].slice)"),
        ("objects need", "{}.put(\"__proto__\", 1)", "{}.put(\"proto\", 1)"),
        ("named property", "[1].put(\"name\", 2)", "[1].put(\"0\", 2)"),
        ("gap", "[1].delete(0).keys()", "[[null].keys(), [1].delete(0).values()]"),
        ("gap", "{\"a\": [].set(1, 1)} >< [\"a\", 0]", "{\"a\": [].set(1, 1)} >< [\"a\", 1]"),
        ("marks on a function", "uc.delete(\"a\")", "{\"a\": uc}.delete(\"a\")"),
        ("source of a function", "[[uc]].collect()", "[uc].collect(typeof)"),
        ("how long", long, "\"\".match(\"(\")"),
    ]);
}

const SASSY: &str = r#"@use "builtin:list"; @use "builtin:math"; @use "builtin:string";
@use "builtin:dictionary"; @use "builtin:type-conversion"; @use "builtin:config";
"#;

/// A patch, and the asset that it is for.
macro_rules! patch {
    ($patch:literal, $asset:literal) => {
        concat!($patch, "\n--- given techNodeData/a ", $asset)
    };
}

#[test]
#[rustfmt::skip]
fn sassy_features() {
    check_features("sassy", SASSY, &[
        ("list.length", "$r: [1]:length();", "$r: a:length();"),
        ("list.length", "$r: list.length();", "$r: 1 if true else list.length([]);"),
        ("to-integer", "$r: to-integer(null);", "$r: to-real(1);"),
        ("length", "$r: 1 if true else []:length();", "$length: 1;"),
        ("through", "@for $i from 1 through 2 { }", "@for $i from 1 to 2 { }"),
        ("+:", "$r: 1; $r +: 1;", "$r: 1 + 1;"),
        ("NamePattern", ":science #a { }", ":science .a { }"),
        ("quirk/capital-booleans", "$r: to-string([true]);", "$r: [true];"),
        ("quirk/subscript-gives-code", "$r: \"a\"[0];", "$r: \"a\"[1];"),
        ("quirk/surrogate-pairs", "$r: \"🚀\":reverse();", "$r: [\"é\":length(), \"🚀\":contains(a)];"),
        ("quirk/lowest-integer", "$r: to-integer(0.0 / 0.0);", "$r: to-integer(-9223372036854775808.0);"),
        ("quirk/group-separators", "$r: to-real(\"1,0\");", "$r: to-real(\",1\");"),
        ("quirk/nan-is-least", "$r: max(0.0 / 0.0, 1.0);", "$r: max(0.0 / 0.0);"),
        ("quirk/negative-cube-root", "$r: cube-root(-1.0);", "$r: cube-root(1.0);"),
        ("quirk/non-finite-as-string", patch!(":science { n: 1.0 / 0; }", "{}"), patch!(":science { n: -0.0; }", "{}")),
        ("quirk/close-real-not-written", patch!(":science { n: 0.1 + 0.2; }", r#"{"n": 0.3}"#), patch!(":science { n: 0.3; }", r#"{"n": 0.3}"#)),
        ("quirk/lost-write", patch!(":science > o { @set {}; n: 1; }", r#"{"o": {}}"#), patch!(":science > o { n: 1; @set {}; }", r#"{"o": {}}"#)),
        ("quirk/raw-config-key", "@update-config 0, c, \"#{a}\": @delete;", "@update-config 0, c, \"#{a}\": 1;"),
        ("quirk/raw-config-key", "@update-config 0, \"#{c}\": {};", "@update-config 0, c: {};"),
    ]);
}

#[test]
#[rustfmt::skip]
fn sassy_leaves_open() {
    check_open("sassy", SASSY, &[
        ("after a removal", "$r: {a: 1, b: 2}:remove(a):set(c, 3);", "$r: {a: 1, b: 2}:remove(a):set(c, 3)[c];"),
        ("after a removal", "$r: {a: 1, b: 2}:remove(a); $r[c]: 3;", "$r: {a: 1, b: 2}:remove(z); $r[c]: 3;"),
        ("after a removal", "$r: {a: 1, b: 2}:remove(a):merge({c: 3});", "$r: {a: 1, b: 2}:remove(a):merge({b: 3});"),
        ("long list", "$r: ([1] * 16 + [1.0]):sort();", "$r: [([1] * 15 + [1.0]):sort(), ([2, 1] * 9):sort()];"),
        ("date", patch!(":science { }", r#"{"d": ["2024-04-01T10:00:00"]}"#), patch!(":science { }", r#"{"d": "2024-04-01"}"#)),
        ("regular", patch!(r#":science #"[a&&b]" { }"#, r#"{"ID": "a"}"#), patch!(r#":science #"[a-c]+|b{2}" { }"#, r#"{"ID": "a"}"#)),
        ("regular", patch!(r#":science #"\\pL" { }"#, r#"{"ID": "a"}"#), patch!(r#":science #"\\w\\." { }"#, r#"{"ID": "a"}"#)),
        (
            "order of the files",
            patch!(":science { n: 1; }\n--- file mods/test/b.patch\n:science { n: 2; }", "{}"),
            patch!(":science { n: 1; }\n--- file mods/test/b.patch\n:science { n: 1; }", "{}"),
        ),
        ("new object", patch!("@new(b) :parts { }", "{}"), patch!("@new(b) :parts { @delete; }", "{}")),
        (
            "new object",
            ":discoverables { +Arch { } }\n--- given science_region_discoverables/a {\"BodyName\": \"a\", \"Discoverables\": []}",
            ":discoverables { +Arch { } $r: 1 / 0; }\n--- given science_region_discoverables/a {\"BodyName\": \"a\", \"Discoverables\": []}",
        ),
    ]);
}
