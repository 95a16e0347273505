//! Templates of expressions, simplest first.

type Templates = &'static [&'static str];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Type {
    Num,
    /// A position among three or more elements.
    Index,
    Count,
    Text,
    Bool,
    /// Of numbers, as are the next three.
    List,
    Map,
    Range,
    Sequence,
    /// It answers `call(_)`, from a number to a number.
    Function,
    /// An instance of a class from `classes.rs`.
    Object,
    Key,
    /// Anything that prints alike everywhere.
    Any,
}

impl Type {
    /// The type that a hole's letter asks for.
    pub(super) fn of(letter: char) -> Option<Self> {
        Some(match letter {
            'n' => Self::Num,
            'i' => Self::Index,
            'c' => Self::Count,
            's' => Self::Text,
            'b' => Self::Bool,
            'l' => Self::List,
            'm' => Self::Map,
            'r' => Self::Range,
            'q' => Self::Sequence,
            'f' => Self::Function,
            'o' => Self::Object,
            'k' => Self::Key,
            'a' => Self::Any,
            _ => return None,
        })
    }

    /// Its leaves, and its templates that nest.
    pub(super) fn templates(self) -> (Templates, Templates) {
        match self {
            Self::Num => {
                (&["1", "0", "2", "3", "7", "-4", "0.5", "2.75", "0x1f", "1e3", "1.5e-3"], NUM)
            }
            Self::Index => (&["0", "1", "2", "-1", "-2", "-3"], &[]),
            Self::Count => (&["1", "0", "2", "3"], &[]),
            Self::Text => (TEXT_LEAVES, TEXT),
            Self::Bool => (&["true", "false"], BOOL),
            Self::List => (&["[]", "[1]", "[3, 1, 2]", "[0, -1, 5, 5]"], LIST),
            Self::Map => {
                (&["{}", "{1: 2}", "Map.new()"], &["{($k): $n}", "{\n($k):\n$n,\n($k): $n,\n}"])
            }
            Self::Range => (&["(1..3)", "(0...2)"], &["($i..$i)", "($i...$i)", "(0.5..$c)"]),
            Self::Sequence => (&["$l", "$r"], SEQUENCE),
            Self::Function => (&["Fn.new { |$P| $0 }"], FUNCTION),
            Self::Object => (&["$C.new(1)"], &["$C.new($n)", "$C.make", "($o + $n)", "(-$o)"]),
            Self::Key => {
                (&["1", "\"a\"", "null", "true", "Num", "(1..2)"], &["$s", "$c", "$b", "$r"])
            }
            Self::Any => (&["$n", "$s", "$b", "$l", "null"], ANY),
        }
    }
}

/// What stands in for an expression of the right type.
pub(super) const ODD: Templates = &[
    "null",
    "true",
    "1.5",
    "(-1)",
    "99",
    "\"s\"",
    "\"\"",
    "[]",
    "(1..2)",
    "(7...9)",
    "Num",
    "Fn.new { 1 }",
    "Fn.new { |a, b| a }",
    "Map.new()",
];

const NUM: Templates = &[
    "$n + $n",
    "$n - $n",
    "$n * $n",
    "$n / $n",
    "$n % $n",
    "$n +\n$n",
    "-($n)",
    "($b ? $n : $n)",
    "($N = $n)",
    "(null || $n)",
    "($n && $n)",
    "($c | $c ^ $c & 6)",
    "(($n).abs.min(1e9) << $c)",
    "(($n).abs.min(1e9) >> $c)",
    "~$c",
    "($n).abs",
    "($n).ceil",
    "($n).floor",
    "($n).round",
    "($n).truncate",
    "($n).fraction",
    "($n).sign",
    "($n).sqrt",
    "($n).min($n)",
    "($n).max($n)",
    "($n).clamp($n, $n)",
    "($n).pow($c)",
    "(($n).sin * 100).round",
    "(($n).atan($n) * 100).round",
    "(($c).exp + ($n).log2).floor",
    "Num.pi",
    "1.5e-7",
    "Num.maxSafeInteger",
    "Num.infinity",
    "(Num.fromString($s) || 0)",
    "($s).count",
    "($s).indexOf($s)",
    "($s + \"abc\").indexOf($s, $i)",
    "($s + \"abc\").bytes[$i]",
    "($s + \"abc\").codePoints[$i]",
    "($l).count",
    "($l + [4, 5, 6])[$i]",
    "($l).indexOf($c)",
    "(($l).remove($c) || 0)",
    "($m).count",
    "(($m)[$k] || $n)",
    "(($m).remove($k) || 0)",
    "$r.from",
    "$r.max",
    "($q).count",
    "($q).count { |$P| $b }",
    "($q).reduce($n) { |$P, $P| $n }",
    "($l + [1]).reduce { |$P, $P| $n }",
    "$f.call($n)",
    "$f.call($n)",
    "$f.\ncall($n)",
    "($n).abs\n.sign",
    "Fn.new { $n }.call()",
    "Fn.new { |$P, $P| $n }.arity",
    "Fn.new { |$P, $P, $P| $n }.call($n, $n, $n)",
    "Fiber.new { |$P| $n }.call($n)",
    "$o.size",
    "$o.scale($n)",
    "$o.scale($n, $n)",
    "$o[$n]",
    "($o.size = $n)",
    "($o[$n] = $n)",
    "$o.apply { |$P| $n }",
    "$C.total",
];

const TEXT_LEAVES: Templates = &[
    "\"a\"",
    "\"\"",
    "\"ab, c\"",
    "\" pad\\t\"",
    "\"12.5\"",
    "\"né😀\"",
    "\"\\u00e9\\x41\\%\\\"\"",
    "\"\"\"raw \\n %(x)\"\"\"",
];

const TEXT: Templates = &[
    "$s + $s",
    "\"<%($a)>\"",
    "\"%($n) and %($s)\"",
    "($a).toString",
    "($n).toString",
    "($s) * $c",
    // The subscript may be a part of a character, which no program may print or take apart.
    "($s + \"abc\")[$i].bytes.join()",
    "(\"abc\" + $s + \"abc\")[$i]",
    "($s + \"abc\")[$i..$i]",
    "($s + \"abc\")[$i...$i]",
    "($s).trim()",
    "($s).trimStart($s)",
    "($s).trimEnd($s)",
    "($s).replace($s + \"a\", $s)",
    "($s).split(\"a\").join($s)",
    "($q).join()",
    "($q).join($s)",
    "($a).type.name",
    "String.fromCodePoint(0x3b1 + $c)",
    "String.fromByte(65 + $c)",
    "($b ? $s : $s)",
    "($T = $s)",
];

const BOOL: Templates = &[
    "$n < $n",
    "$n >= $n",
    "$n == $n",
    "$s != $s",
    "($a) == ($a)",
    "!($a)",
    "$b && $b",
    "$b || $b",
    "($a) is Num",
    "($a) is Sequence",
    "Object.same($k, $k)",
    "($n).isInteger",
    "($n).isNan",
    "($s).contains($s)",
    "($s).startsWith($s)",
    "($s).endsWith($s)",
    "($q).contains($n)",
    "($q).isEmpty",
    "($q).all { |$P| $b }",
    "($q).any { |$P| $b }",
    "($m).containsKey($k)",
    "$r.isInclusive",
    "$o is $C",
    "$o == $o",
    "$o < $n",
];

const LIST: Templates = &[
    "[$n, $n]",
    "[\n$n,\n$n,\n]",
    "($q).toList",
    "($l + $q)",
    "($l * $c)",
    "List.filled($c, $n)",
    "List.new()",
    "($l + [7, 8, 9])[$i..$i]",
    "($l + [7, 8, 9])[$i...$i]",
    "($q).toList.sort()",
    "($q).toList.sort { |$P, $P| $b }",
];

const SEQUENCE: Templates = &[
    "$l",
    "($q).map { |$P| $n }",
    "($q).map($f)",
    "($q).where { |$P| $b }",
    "($q).skip($c)",
    "($q).take($c)",
    "($s).bytes",
    "($s).codePoints",
    "$o",
];

const FUNCTION: Templates = &[
    "Fn.new { |$P| $n }",
    "Fn.new { |$P|\n$F\nreturn $n\n}",
    "Fn.new { |$P| Fn.new { |$P| $n } }.call($n)",
    "$o",
    "$o.counter",
];

const ANY: Templates = &[
    "$n",
    "$s",
    "$b",
    "$l",
    "$r",
    "$q",
    "$f",
    "$o",
    "[$a, $a]",
    "{($k): $a}",
    "($s).split(\", \")",
    "($s).toList",
    "($b && $a)",
    "($a).type",
    "($a).type.supertype",
    "$C.type",
    "Fiber.current.isDone",
    "{($k): $a}.toList",
    "{($k): $a}.values.toList",
    "($m).keys.count",
    "System.write($a)",
];
