//! The features of Wren programs.

use super::{check_features, check_open};

const WREN: &str =
    "var p = Fn.new { |it| System.print(it) }\nvar spent = Fiber.new {}\nspent.call()\n";

#[test]
#[rustfmt::skip]
fn notes_its_features() {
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
        ("ceil", "if (false) 1.ceil", "1 // ceil"),
        ("ceil", "\"to ceil it\"", "\"ceiling\""),
        ("unary-", "[-1]", "2 - 1"),
        ("-", "2 -1", "[-1]"),
        ("spelling/break-before-.", "p\n.call(1)", "p.\ncall(1)"),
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
        ("quirk/glibc-seed", "import \"random\" for Random\nRandom.new(1)", "import \"random\" for Random\nRandom.new([1])"),
        ("random/load", "import \"random\"", "import \"random\"\n--- file random.wren\n1"),
        ("meta/load", "import \"meta\"", "import \"random\""),
    ]);
}

#[test]
#[rustfmt::skip]
fn notes_what_is_open() {
    check_open("wren", WREN, &[
        ("repeating nothing", "p.call(\"\" * 1e9)", "p.call(\"\" * 1e3)"),
        ("repeating nothing", "p.call([] * 1e9)", "p.call([] * 1e3)"),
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
        ("NaN", "Map.new()[0..Num.nan] = 1", "Map.new()[0..1] = 0..Num.nan"),
        ("bitwise", "-1 & 1", "[0xffffffff & 1.5, -1 & null]"),
        ("bitwise", "1 << 32", "[1 << 31, 1 | 32]"),
        ("bitwise", "~0x100000000", "~0"),
        ("cube root", "p.call(27.cbrt == 3)", "p.call(27.cbrt)"),
        ("31 bits", "String.fromByte(1e15)", "String.fromByte(0x7fffffff)"),
        ("31 bits", r#""a".iterate(1e15)"#, "[1].iterate(1e15)"),
        ("zero byte", r#"import "./a\0""#, r#"import "./a""#),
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
        ("aborted fiber", "var a\nvar b = Fiber.new {\na.transfer()\n}\na = Fiber.new {\nb.call()\nFiber.abort(1)\n}\na.try()\nb.transfer()", "var a = Fiber.new { Fiber.abort(1) }\na.try()\na.transfer()"),
        ("`Class`", "class A is (Num.type) {\nconstruct new() {}\n}\nA.new().name", "class A is (Num.type) {}\nA.name"),
    ]);
}

#[test]
#[rustfmt::skip]
fn notes_what_is_open_in_the_built_in_modules() {
    let start = format!("{WREN}import \"meta\" for Meta\nimport \"random\" for Random\n");
    check_open("wren", &start, &[
        ("random", "p.call(Random.new().float())", "p.call([Random.new().int(3), Random.new([1]).float()])"),
        ("bitwise", "Random.new(-1)", "Random.new(0xffffffff)"),
        ("order of a module's", r#"p.call(Meta.getModuleVariables("meta"))"#, r#"p.call(Meta.getModuleVariables("meta").count)"#),
        ("failed to compile", "Meta.compile(\"A\")\nMeta.compile(\"A\")", "Meta.compile(\"A\")\nMeta.compile(\"B\")"),
        ("failed to compile", "Meta.compile(\"A\")\nMeta.getModuleVariables(\"./main\")", "Meta.compile(\"p p\")\nMeta.getModuleVariables(\"./main\")"),
        ("holds a number", "var A = 1\nMeta.compile(\"var A\")", "var A\nMeta.compile(\"var A\")"),
        ("not UTF-8", r#"Meta.compile("//\xff")"#, r#"Meta.compile("//ñ")"#),
    ]);
}
