//! Programs with very many of one thing: about as many as fit a byte, or as the language allows.

use lockstep_kernel::{Profile, Sources};

use super::expressions::Type;
use super::writer::Writer;
use crate::generate::Choices;

const MAX_LOCALS: usize = 255;
const MAX_FIELDS: usize = 255;
const MAX_PARAMETERS: usize = 16;
const MAX_NAME: usize = 64;
const MAX_INTERPOLATIONS: usize = 8;

type Scenario = fn(&mut Wide<'_>);

/// Those that meet a limit of the language.
const LIMITED: &[Scenario] = &[locals, captures, fields, parameters, names, interpolations];
const UNLIMITED: &[Scenario] = &[
    jumps,
    jumps,
    constants,
    long_method,
    members,
    attributes,
    literals,
    operands,
    exits,
    nesting,
    ancestors,
    calls,
    modules,
];

struct Wide<'c> {
    writer: Writer<'c>,
    files: Sources,
    /// The module that is being written.
    name: String,
    /// By how much a count is to pass its limit.
    excess: Option<usize>,
}

pub(super) fn program(choices: &mut Choices, profile: Profile) -> Sources {
    let (scenarios, mut wide) = ([LIMITED, UNLIMITED].concat(), Wide::new(choices, profile));
    let count = wide.writer.choices.below(5);
    let imports = wide.parts(count, |wide| wide.one_of(&scenarios));
    wide.module("main", |wide| {
        wide.line(&imports);
        wide.one_of(&scenarios);
    });
    wide.files
}

/// A program whose modules each have one or two too many of something.
pub(super) fn too_wide(choices: &mut Choices, profile: Profile) -> Sources {
    let scenario = |wide: &mut Wide<'_>| {
        wide.excess = Some(wide.writer.choices.between(1, 2));
        wide.one_of(LIMITED);
    };
    let mut wide = Wide::new(choices, profile);
    let count = wide.writer.choices.below(12);
    let imports = wide.parts(count, scenario);
    wide.module("main", |wide| if count == 0 { scenario(wide) } else { wide.line(&imports) });
    wide.files
}

impl<'c> Wide<'c> {
    fn new(choices: &'c mut Choices, profile: Profile) -> Self {
        let writer = Writer::new(choices, profile, 0);
        Self { writer, files: Sources::new(), name: String::new(), excess: None }
    }

    /// Writes modules, so that the counts of several scenarios do not add up. Gives their imports.
    fn parts(&mut self, count: usize, write: impl Fn(&mut Self)) -> String {
        let part = |number| {
            self.module(&format!("part{number}"), &write);
            super::imports::tried(&self.name)
        };
        (1..=count).map(part).collect()
    }

    fn module(&mut self, name: &str, write: impl Fn(&mut Self)) {
        self.name = name.to_owned();
        write(self);
        self.files.insert(format!("{name}.wren"), self.writer.finish_module());
    }

    fn one_of(&mut self, scenarios: &[Scenario]) {
        self.writer.choices.pick(scenarios)(self);
    }

    fn near(&mut self, edges: &[usize]) -> usize {
        self.writer.choices.near(edges)
    }

    /// A count that is often the limit, or just under.
    fn up_to(&mut self, limit: usize) -> usize {
        match self.excess {
            Some(excess) => limit + excess,
            None => self.near(&[3, limit / 2, limit, limit]).min(limit),
        }
    }

    fn line(&mut self, template: &str) {
        self.writer.fill(template);
        self.writer.fill("\n");
    }

    /// A line for each number below `count`, which `#` stands for.
    fn lines(&mut self, count: usize, template: &str) {
        self.line(&each(count, template, "\n"));
    }

    /// Brings the first, the last and a few other of `count` variables into scope.
    fn expose(&mut self, stem: &str, count: usize) {
        let some = [0, count - 1, count.saturating_sub(2), self.writer.choices.below(count)];
        self.writer.variables.extend(some.map(|index| (format!("{stem}{index}"), Type::Num)));
    }
}

/// The template for each number below `count`, which `#` stands for.
fn each(count: usize, template: &str, separator: &str) -> String {
    Vec::from_iter((0..count).map(|it| template.replace('#', &it.to_string()))).join(separator)
}

/// `middle` within `count` of `before` and `after`.
fn nested(count: usize, before: &str, middle: &str, after: &str) -> String {
    [&each(count, before, ""), middle, &after.repeat(count)].concat()
}

fn locals(wide: &mut Wide<'_>) {
    // A loop has a variable, and two hidden ones.
    let (open, own, close) = wide.writer.choices.pick(&[
        ("Fn.new {", 0, "}.call()"),
        ("Fiber.new { |first|", 1, "}.call(1)"),
        ("class Host {\nstatic run() {", 0, "}\n}\nHost.run()"),
        (
            "Fn.new {\nfor (turn in 1..3) {",
            3,
            "if (turn == 1) continue\nbreak\n}\nvar after = 5\nSystem.print(after)\n}.call()",
        ),
    ]);
    // Each thing that declares a variable has to check for room. The C VM writes past its table
    // if a loop lacks room for just one, so there it lacks more.
    let (last, more) = wide.writer.choices.pick(&[
        ("", 0),
        ("for (last in 1..2) System.print(last)", if wide.excess.is_some() { 2 } else { 3 }),
        ("class Last {}\nSystem.print(Last)", 1),
        ("import \"./main\" for List as last\nSystem.print(last)", 1),
    ]);
    let count = wide.up_to(MAX_LOCALS - own - more);
    wide.line(open);
    wide.lines(count, "var a# = #");
    wide.line(last);
    wide.expose("a", count);
    wide.line("$N = $n\nFn.new { $N = $N + 1000 }.call()\nSystem.print($n)");
    wide.line(&format!("System.print([{}])\n{close}", each(count, "a#", ", ")));
}

fn captures(wide: &mut Wide<'_>) {
    let count = wide.up_to(MAX_LOCALS);
    let (all, depth) = (each(count, "a#", ", "), wide.writer.choices.between(1, 3));
    wide.line("var Made = Fn.new {");
    wide.lines(count, "var a# = #");
    wide.expose("a", count);
    let (writes, reads) = (format!("[{all}, $N = $N + 1000, $N = $n]"), format!("[$N, {all}]"));
    let [writes, reads] = [writes, reads].map(|it| nested(depth, "Fn.new { ", &it, " }"));
    wide.line(&format!("return [{writes}, {reads}]\n}}.call()"));
    wide.line(&format!("for (i in [1, 0, 0, 1]) System.print(Made[i]{})", ".call()".repeat(depth)));
}

fn fields(wide: &mut Wide<'_>) {
    let total = wide.up_to(MAX_FIELDS);
    // Too many of a class's own are found before the run, and too many in all during it.
    let inherited = wide.writer.choices.pick(&[0, 1, total / 2, total - 1]).min(total - 1);
    let sigil = if wide.excess.is_none() && wide.writer.choices.percent(20) { "__" } else { "_" };
    for (class, parent, count) in
        [("Base", "Object", inherited), ("Heir", "Base", total - inherited)]
    {
        let (all, last) = (each(count, &format!("{sigil}a#"), ", "), count.saturating_sub(1));
        wide.line(&format!("class {class} is {parent} {{\nconstruct new() {{"));
        wide.line(if class == "Heir" { "super()" } else { "" });
        wide.lines(count, &format!("{sigil}a# = \"{class} #\""));
        wide.line(&format!(
            "}}\nof{class} {{ [{all}] }}\nlater{class} {{ Fn.new {{ Fn.new {{ [{all}] }} }} }}"
        ));
        let change =
            if count > 0 { format!("Fn.new {{ {sigil}a{last} = $n }}.call()") } else { "0".into() };
        wide.line(&format!("change{class} {{ {change} }}\n}}"));
    }
    wide.line("for (it in [Heir.new(), Heir.new()]) {\nSystem.print([it.ofBase, it.changeHeir, it.ofHeir, it.changeBase])");
    wide.line("System.print([it.laterBase.call().call(), it.laterHeir.call().call()])\n}");
}

fn parameters(wide: &mut Wide<'_>) {
    let count = if wide.excess.is_some() {
        wide.up_to(MAX_PARAMETERS)
    } else {
        wide.writer.choices.between(2, MAX_PARAMETERS)
    };
    let template = wide.writer.choices.pick(&[
        "System.print(Fn.new { |<all>| [<all>] }.call(<values>))\nSystem.print(Fn.new { |<all>| 0 }.arity)",
        "class Base {\nconstruct new(<all>) { _a = [<all>] }\nm(<all>) { [_a, <all>] }\n}\nclass Heir is Base {\nconstruct new(<all>) {\n_b = 1\nsuper(<all>)\n}\nm(<all>) { [super(<all>), Fn.new { super.m(<values>) }.call(), _b] }\n}\nSystem.print(Heir.new(<values>).m(<values>))",
        "class Grid {\nstatic [<all>] { [<all>] }\n}\nSystem.print(Grid[<values>])",
        "System.print(Fiber.new { null[<fewer>] = 0 }.try())",
        "System.print(Fiber.new { Num.missing(<values>) }.try())\nSystem.print(Fiber.new { null[<values>] }.try())",
        "System.print(Fiber.new { Fn.new { |<all>| 0 }.call(<fewer>) }.try())",
        "class Host {\nstatic m(<all>) { [<all>].take(99).count }\n}\nSystem.print(Host.m(<fewer>) { 0 })",
    ]);
    let [all, values, fewer] =
        [(count, "a#"), (count, "#"), (count - 1, "#")].map(|it| each(it.0, it.1, ", "));
    wide.line(
        &template.replace("<all>", &all).replace("<values>", &values).replace("<fewer>", &fewer),
    );
}

fn names(wide: &mut Wide<'_>) {
    // Two names that differ only at their ends.
    let stem = "n".repeat(wide.up_to(MAX_NAME).max(2) - 1);
    let template = wide.writer.choices.pick(&[
        "var @a = 1\nvar @b = 2\nSystem.print([@a, @b])",
        "Fn.new { |@a|\nvar @b = 2\nSystem.print(Fn.new { [@a, @b] }.call())\n}.call(1)",
        "class Host {\nstatic @a { 1 }\nstatic @b { 2 }\nstatic @a(x, y) { 3 }\nstatic @a=(x) { 4 }\n}\nSystem.print([Host.@a, Host.@b, Host.@a(0, 0), Host.@a = 0])",
        "System.print(Fiber.new { 1.@a(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16) }.try())",
        "class @a {\nconstruct new() {}\n}\nSystem.print([@a.new(), @a.type])",
    ]);
    wide.line(&template.replace('@', &stem));
}

fn interpolations(wide: &mut Wide<'_>) {
    let depth = wide.up_to(MAX_INTERPOLATIONS);
    let (before, after) =
        wide.writer.choices.pick(&[("\"#%(", ")é\""), ("\"%(1)(%(((", ")))) %(2)\"")]);
    wide.line(&format!("System.print({})", nested(depth, before, "7", after)));
}

fn jumps(wide: &mut Wide<'_>) {
    // Each is some ten bytes of code, so the longest passes what a signed jump of 16 bits can span.
    let count = match wide.writer.choices.weighted(&[10, 4, 2]) {
        0 => wide.writer.choices.between(1, 60),
        1 => wide.near(&[300]),
        _ => wide.near(&[3000]),
    };
    let template = wide.writer.choices.pick(&[
        "for (i in 0..1) if (i == 0) {\n<long>\n} else Sum = -Sum",
        "for (i in 0..1) if (i == 1) Sum = -Sum else {\n<long>\n}",
        "var i = 0\nwhile (i < 3) {\ni = i + 1\nif (i == 2) continue\n<long>\n}",
        "for (i in 0..3) {\nvar own = i\nif (i == 2) break\n<long>\nif (i == 0) continue\nSum = -Sum\n}",
        "for (i in [false, true]) System.print([i && <sum>, Sum])",
        "for (i in [false, true]) System.print([i || <sum>, Sum])",
        "for (i in [false, true]) System.print(i ? <sum> : -1)",
        "for (i in [false, true]) System.print(i ? -1 : <sum>)",
        "for (i in 0..2) {\nFn.new { i }\nfor (j in 0..2) {\nif (j > i) break\nSum = Sum + j\n}\nif (i == 1) break\n<long>\n}",
    ]);
    let (long, sum) =
        (each(count, "Sum = Sum + 1", "\n"), format!("[{}].count", each(count, "Sum + 1", ", ")));
    wide.line(&format!(
        "var Sum = 0\n{}\nSystem.print(Sum)",
        template.replace("<long>", &long).replace("<sum>", &sum)
    ));
}

/// Ordinary code, whose constants, variables or signatures come after many others.
fn constants(wide: &mut Wide<'_>) {
    let count = wide.near(&[3, 120, 230, 250, 256, 520]);
    let template = wide.writer.choices.pick(&[
        "#.5",
        "\"é#\"",
        "var Many# = #",
        "Fn.new { # }",
        "if (false) null.m#",
    ]);
    wide.lines(count, template);
    if template.starts_with("var") {
        wide.expose("Many", count);
    }
    for _ in 0..wide.writer.choices.below(3) {
        super::classes::class(&mut wide.writer);
    }
    wide.line("$S\nfor (i in 1..2) {\n$L\n}\nSystem.print([$a, 1.5, \"é1\"])");
}

/// A method of a subclass, whose code an implementation may have to walk to find its fields.
fn long_method(wide: &mut Wide<'_>) {
    // An operand that is taken for an instruction does harm only if it has the right value.
    let count = wide.near(&[3, 3, 256, 520]) + wide.writer.choices.below(64);
    wide.line("class Base {\nconstruct new() { _a = _b = \"base\" }\nall(f, x) { [_a, _b, f.call(), x] }\n}");
    wide.line("class Heir is Base {\nconstruct new() { super() }\nrun(a, b, c) {\n_own = 0\nwhile (true) {");
    wide.lines(count, "#.5");
    let import = format!(
        "{{\nimport \"./{}\" for Base as Again\n_last = Again\nSystem.print([_own, _last])\n}}\n",
        wide.name
    );
    for _ in 0..wide.writer.choices.between(1, 30) {
        wide.writer.fill_one_of(&[
            "System.print(all(Fn.new { a }, _own))\n",
            "System.print(super.all(Fn.new { [c, b, a, _own] }, _last))\n",
            "System.print(Fn.new { Fn.new { _own = _own + b }.call() }.call())\n",
            "_last = __shared = $n\n",
            "if (!a) break\n",
            "{\nclass Inner {\nconstruct new() { __shared = 9 }\n}\nInner.new()\n}\n",
            &import,
        ]);
    }
    wide.line(
        "break\n}\nreturn all(Fn.new { _last }, _own)\n}\n}\nSystem.print(Heir.new().run(1, 2, 3))",
    );
}

fn members(wide: &mut Wide<'_>) {
    let count = wide.near(&[3, 100, 256, 520]);
    wide.line("class Base {\nconstruct new() { _own = 1 }");
    wide.lines(count, "m# { # }");
    wide.line("}\nclass Heir is Base {\nconstruct new() { _own = 2 }");
    let overridden = wide.writer.choices.below(count + 1);
    wide.lines(overridden, "m# { [super, _own] }");
    wide.line(&format!(
        "}}\nfor (it in [Base.new(), Heir.new()]) System.print([{}])",
        each(count, "it.m#", ", ")
    ));
    wide.line(&format!("System.print(Fiber.new {{ [].m{} }}.try())", count - 1));
}

fn attributes(wide: &mut Wide<'_>) {
    let count = wide.near(&[3, 12, 40]);
    // The sign of an attribute is a `#` too.
    let (attribute, value) = wide.writer.choices.pick(&[
        ("!k# = #", "all[null][\"k#\"]"),
        ("!g#(k = \"#\")", "all[\"g#\"]"),
        ("!k = #", "all[null][\"k\"][#]"),
    ]);
    let lines = format!("#{}", each(count, attribute, "\n#"));
    wide.line(&format!("{lines}\nclass Tagged {{\n{lines}\nm {{}}\n}}"));
    wide.line("for (all in [Tagged.attributes.self, Tagged.attributes.methods[\"m\"]]) {");
    wide.line(&format!("System.print([{}])\n}}", each(count, value, ", ")));
}

fn literals(wide: &mut Wide<'_>) {
    let count = wide.near(&[3, 16, 128, 256, 1024]);
    let (before, item, separator, after) = wide.writer.choices.pick(&[
        ("[", "#", ", ", "]"),
        (
            "{",
            "#: \"#\"",
            ",\n",
            "}.values.map { |it| Num.fromString(it) }.reduce { |a, b| a + b }",
        ),
        ("\"", "é#", "", "\""),
        ("\"", "%(#)", " ", "\""),
        ("\"\"\"", "\\#", "\n", "\"\"\""),
        ("(\"", "x", "", "\" + \"y\").indexOf(\"xy\")"),
        ("\"", "ab", "", "c\".indexOf(\"ab\" * 130 + \"c\")"),
    ]);
    wide.line(&format!("System.print({before}{}{after})", each(count, item, separator)));
}

/// Many values wait on a new fiber's stack at once.
fn operands(wide: &mut Wide<'_>) {
    let (before, after) = wide.writer.choices.pick(&[
        ("# + (", ")"),
        ("[#, ", "]"),
        ("Pick.last(#, 2, 3, 4, 5, 6, 7, 8, 9, 10, ", ")"),
        ("{#: ", "}"),
        ("(true && (null || [false ? 0 : #, ", "]))"),
    ]);
    let depth = wide.writer.choices.between(1, if before.len() > 20 { 10 } else { 30 });
    wide.line("class Pick {\nstatic last(a, b, c, d, e, f, g, h, i, j, k) { [a, j, k] }\n}");
    wide.line(&format!(
        "System.print(Fiber.new {{ ({}) }}.call())",
        nested(depth, before, "1", after)
    ));
}

/// Many ways out of a scope with many variables, and then code that needs much of a new fiber's stack.
fn exits(wide: &mut Wide<'_>) {
    let [variables, exits, later] = [(); 3].map(|()| wide.near(&[3, 8, 20]));
    let exit = wide.writer.choices.pick(&["break", "continue", "return"]);
    wide.line("Fiber.new {\nfor (turn in 1..2) {");
    wide.lines(variables, "var a# = #");
    wide.lines(exits, &format!("if (turn == # + 2 && a0 != 0) {exit}"));
    wide.line("}");
    wide.lines(later * 3, "var b# = [#]");
    wide.line(&format!("System.gc()\nSystem.print([{}])\n}}.call()", each(later * 3, "b#", ", ")));
}

fn nesting(wide: &mut Wide<'_>) {
    let depth = wide.writer.choices.between(1, 20);
    let (before, after) = wide.writer.choices.pick(&[
        ("{\nvar a# = #\n", "}\n"),
        ("Fn.new { |a#|\n", "}.call(4)\n"),
        ("for (a# in [#]) {\n", "if (true) break\n}\n"),
        ("Fiber.new { |a#|\n", "}.try(6)\n"),
    ]);
    let all = each(depth, "a#", ", ");
    let middle = format!("a0 = a{} + 1\nSystem.print([{all}])\n", depth - 1);
    wide.line(&format!("{}System.print(\"out\")", nested(depth, before, &middle, after)));
}

fn ancestors(wide: &mut Wide<'_>) {
    let count = wide.near(&[3, 10, 60]);
    wide.line(
        "class C0 {\nconstruct new(n) { _own = n }\nall { [_own] }\nmade { Fn.new { _own } }\n}",
    );
    for index in 1..=count {
        let members = wide.writer.choices.pick(&[
            "",
            "all { super + [_own] }",
            "all { Fn.new { super.all + [_own = [_own]] }.call() }",
            "made { Fn.new { Fn.new { [super.made.call(), _own] }.call() } }",
        ]);
        // The constructors do not chain, lest the calls nest too deep.
        let parent = if index < 12 { "super(n + 1)" } else { "" };
        let members = if index < 12 || index + 12 > count { members } else { "" };
        wide.line(&format!(
            "class C{index} is C{} {{\nconstruct new(n) {{\n{parent}\n_own = n\n}}\n{members}\n}}",
            index - 1
        ));
    }
    let other = wide.writer.choices.below(count);
    wide.line(&format!("for (it in [C{count}.new(1), C{other}.new(2)]) {{\nSystem.print([it.all, it.made.call(), it.all, it is C0, it is C{count}])\n}}"));
}

/// Stacks grow while variables on them are captured.
fn calls(wide: &mut Wide<'_>) {
    let template = wide.writer.choices.pick(&[
        "var Down = Fn.new { |n, bump|\nvar own = n\nif (n > 0) Down.call(n - 1, Fn.new { own = own + 100 })\nbump.call()\nSystem.write(own)\n}\nFiber.new { Down.call(#, Fn.new { 0 }) }.call()",
        "var Down = Fn.new { |n| n == 0 ? Fiber.yield(n) : [n, Down.call(n - 1)][1] + n }\nvar fiber = Fiber.new { Down.call(#) }\nSystem.print([fiber.call(), fiber.call(5)])",
        "var Down = Fn.new { |n| n == 0 ? Fiber.abort(\"deep\") : Fiber.new { Down.call(n - 2) }.call() }\nSystem.print(Fiber.new { Down.call((# / 2).floor * 2) }.try())",
        "class Node {\nconstruct new(n) {\n_next = n > 0 ? Node.new(n - 2) : null\n_n = n\n}\nsum { _n + (_next ? _next.sum : 0) }\n}\nSystem.print(Fiber.new { Node.new(#).sum }.call())",
        "var Down = Fn.new { |n, all|\nall.add(Fn.new { n = n + 1 })\nif (n > 0) Down.call(n - 1, all) else all.each { |f| f.call() }\nreturn all\n}\nSystem.print(Down.call(#, []).map { |f| f.call() }.toList)",
    ]);
    let depth = wide.near(&[3, 8, 16, 32, 64, 128]);
    wide.line(&template.replace('#', &depth.to_string()));
}

fn modules(wide: &mut Wide<'_>) {
    let (count, variables) = (wide.near(&[2, 12, 30]), wide.near(&[2, 2, 256]));
    let (last, stem) = (variables - 1, format!("{}_", wide.name));
    for index in 0..count {
        let own = each(if index == 0 { variables } else { 0 }, "var Many# = #", "\n");
        let other = wide.writer.choices.below(count);
        let text = format!(
            "var Name = \"m{index}\"\n{own}\nimport \"./{stem}{other}\" for Name as Other\nvar Get = Fn.new {{ [Name, Other] }}\nSystem.print(Name)\n"
        );
        wide.files.insert(format!("{stem}{index}.wren"), text);
    }
    wide.lines(count, &format!("import \"./{stem}#\" for Get as Get#"));
    wide.line(&format!("for (i in 1..2) {{\nimport \"./{stem}0\" for Many{last} as many\nif (i == 2) break\nSystem.print(many)\n}}"));
    wide.line(&format!("System.print([{}])", each(count, "Get#.call()", ", ")));
    // The module's own call may be the one for which a fiber's stack grows.
    wide.files.insert(format!("{stem}late.wren"), "var Late = System.print(\"late\")\n".to_owned());
    let depth = wide.writer.choices.pick(&[0, 2, 3, 3, 4, 7]);
    let import = &format!(
        "\nSystem.print([1] + [2])\nimport \"./{stem}late\" for Late\nSystem.print(Late)\n"
    );
    wide.line(&format!("Fiber.new {{{}}}.call()", nested(depth, "Fn.new {", import, "}.call()")));
}
