//! Templates of statements, simplest first.

pub(super) const PRINTING: &[&str] = &[
    "System.print($a)",
    "System.print($n)",
    "System.print($s)",
    "System.print($b)",
    "System.printAll($q)",
    "System.print(\n$a\n)",
];

pub(super) const DECLARATIONS: &[&str] = &[
    "var $X = $n$+n",
    "var $X =\n$n$+n",
    "var $X = $s$+s",
    "var $X = $b$+b",
    "var $X = $l$+l",
    "var $X = $m$+m",
    "var $X = $f$+f",
    "var $X = $q$+q",
    "var $X = $o$+o",
    "var $X$+a",
    "var $X\n$0 = Fn.new { |n| n < 1 ? $n : $0.call(n - 1) + n }\nSystem.print($0.call($c))",
];

pub(super) const EFFECTS: &[&str] = &[
    "($l).add($n)",
    "$N = $n",
    "$N = $N + 1",
    "$T = $s",
    "($l).insert(-1, $n)",
    "($l).clear()",
    "($l).addAll($r)",
    "($m)[$k] = $n",
    "($m).clear()",
    "$o.size = $n",
    "var $X = $l + [1, 2, 3]\n$0[$i] = $n\n$0.swap($i, $i)\nSystem.print([$0.removeAt($i), $0])$+l",
    "var $X = $m\n$0[$k] = $n\nSystem.print([$0[$k], $0.remove($k), $0.count])$+m",
];

pub(super) const CONTROL: &[&str] = &[
    "if ($b) {\n$S\n}",
    "if ($a) {\n$S\n} else {\n$S\n}",
    "{\n$S\n}",
    "if ($b) System.print($a) else if ($b) System.print($a)",
    "for ($X in ($q).take(4)) {$+n\n$L\n}",
    "for ($X in $r) {$+n\n$L\n}",
    "for ($X in $s) {$+s\n$L\n}",
    "var $X = 0\nwhile (($0 = $0 + 1) < 3) {\n$L\n}",
    "($q).take(3).each { |$P|\n$F\n}",
    "{\nvar made = []\nfor ($X in $r) {$+n\nmade.add(Fn.new { $0 = $n })\n$L\n}\nSystem.print(made.map { |f| f.call() + f.call() }.toList)\n}",
    "{\nvar $X = $n$+n\n{\nvar $0 = $n\n$S\n}\nSystem.print($0)\n}",
    "{\nclass Local {\nstatic twice(a) { __seen = a * 2 }\n}\nSystem.print(Local.twice($n))\n}",
];

pub(super) const FIBERS: &[&str] = &[
    "System.print(Fiber.new {\n$G\n}.try())",
    "System.print(Fiber.new {\n$G\n}.try())",
    "var $X = Fiber.new {\nFiber.new {\n$G\n}.call()\n}\nSystem.print([$0.try(), $0.error, $0.isDone])",
    "var $X = Fiber.new { |first|\nSystem.print([first, Fiber.yield($a)])\n$F\n}\nSystem.print($0.call($a))\nSystem.print([$0.isDone, $0.call($a), $0.isDone])",
    "var $X = Fiber.new { ($q).take(3).each { |it| Fiber.yield(it) } }\nwhile (!$0.isDone) System.print($0.call())",
    "var $X = Fiber.current\nSystem.print(Fiber.new { |it| $0.transfer([it, $a]) }.transfer($a))",
];

pub(super) const JUMPS: &[&str] = &["if ($b) break", "if ($b) continue"];

pub(super) const RETURNS: &[&str] = &["if ($b) return $n"];

pub(super) const FAILURES: &[&str] = &[
    "Fiber.abort($a)",
    "($a).missing",
    "($a).missing($a) {}",
    "($l)[$n]",
    "($s)[$c..9]",
    "($l).insert($n, 1)",
    "($q).take($n)",
    "($q).reduce { |$P, $P| $n }",
    "($m)[$l]",
    "System.print({($a): 1}.count)",
    "$f.call()",
    "Fn.new { 1 }.call",
    "Fiber.new { |a, b| a }",
    "String.fromCodePoint($i)",
    "Num.fromString(\"1e999\")",
    "Fiber.current.call()",
    "var $X = Fiber.new {}\n$0.call()\nSystem.print(Fiber.new { $0.try() }.try())\n$0.call()",
    "var $X = Fiber.current\nFiber.new { $0.transferError($s) }.transfer()",
    "class $X is List {}",
    "class $X is ($n) {}",
    "import \"./absent\"",
    "import \"./main\" for Absent",
];

pub(super) const OLD_SPELLINGS: &[&str] = &[
    "IO.print($a)",
    "IO.print((new Fn { $a }).call)",
    "IO.print(new $C($n))",
    "{\nclass Plain {}\nIO.print(new Plain)\n}",
];

pub(super) const EXTRA_ARGUMENTS: &[&str] = &["System.print(Fn.new { |$P| $0 }.call($n, $a))"];
