//! Statements.

use super::Writer;
use super::scope::Type;

const MAX_DEPTH: usize = 3;

#[rustfmt::skip]
const PRINTS: &[&str] = &[
    "print #N", "print #S", "print #L", "print #A", "print(#A)", "print [#A, #A]", "print #A, #w",
    "if #A then print #A", "if #N then print #N else print #S",
    "if #N then print 1 else if #A then print 2 else print 3", "print #A; print #A // both",
];

/// Whole idioms, which leave no variable for later statements.
#[rustfmt::skip]
const IDIOMS: &[&str] = &[
    "sum$ = 0\nfor kv$ in #T\n    sum$ += kv$.value * kv$.key.len\nend for\nprint sum$",
    "for kv$ in {#w: #A}\n    print [kv$.key, kv$.value]\nend for",
    "down$ = function(n)\n    if n < 1 then return #N\n    return n + down$(n - 1)\nend function\nprint down$(#i)",
    "make$ = function(n)\n    step = function(by=1)\n        outer.n += by\n        return n\n    end function\n    return @step\nend function\nnext$ = make$(#N)\nprint [next$, next$(#N), next$]",
    "make$ = function(n)\n    return function(x)\n        return [x, outer.hasIndex(\"n\")]\n    end function\nend function\nmade$ = make$(1)\nprint made$(#A)",
    "twice$ = function(f, x)\n    return f(f(x))\nend function\nprint twice$(@floor, #N)",
    "fs$ = []\nfs$.push function(x=#w)\n    print x\nend function\nfs$[0] #A\nfs$[0]\nprint fs$[0]",
    "quiet$ = function(a, b=#i, c=#w)\n    print [a, b, c, locals.len]\nend function\nprint quiet$(#A)\nprint @quiet$",
    "(@print) #A",
    "globals.seen$ = #N\nbump$ = function\n    seen$ = seen$ + 1\n    return seen$\nend function\nprint [bump$, seen$]",
    "locals[\"made$\"] = #A\nprint made$",
    "list.second$ = function\n    return self[1]\nend function\nprint [1, #A].second$",
    "string.both$ = function(self, mark=\"!\")\n    return mark + self + mark\nend function\nprint #s.both$",
    "number.half$ = function\n    return self / 2\nend function\nprint (#N).half$",
    "map.count$ = function\n    return self.len\nend function\nprint #t.count$",
    "row$ = [#N, [#N, #N]]\nrow$[#i % 2] = #A\nprint row$",
    "row$ = [[#N, #N]]\nrow$[0][-1] += #N\nrow$[0].remove 0\nprint row$",
    "base$ = {1: #A}\nprint (new base$)[1]",
    "one$ = [#N]\none$.shuffle\nwait 0\nprint one$",
    "if 0 then return #A",
    "kept$ = 0\nif #N then kept$ = #i not print #A\nif #N then kept$ += 1 end if\nprint kept$",
];

type Write<'c> = fn(&mut Writer<'c>);

impl<'c> Writer<'c> {
    /// At least one statement and at most `most`.
    pub(super) fn statements(&mut self, most: usize) {
        self.statement();
        for _ in 1..most {
            if !self.choices.percent(85) {
                break;
            }
            self.statement();
        }
    }

    fn statement(&mut self) {
        if self.owes_mistake && self.choices.percent(15) {
            return self.mistake();
        }
        let nests = u32::from(self.depth < MAX_DEPTH);
        let options: [(u32, Write<'c>); _] = [
            (16, |writer| writer.one_of(PRINTS)),
            (10, Self::declaration),
            (8, Self::update),
            (4, Self::command),
            (4, |writer| writer.one_of(IDIOMS)),
            (4 * u32::from(self.is_in_loop), |writer| {
                writer.one_of(&["if #N then break", "if #N then continue"])
            }),
            (u32::from(self.scopes.level > 0), |writer| writer.line("if #N then return #N")),
            // In a loop, the real implementation's top-level `return` can overwrite the sequence.
            (u32::from(self.depth == 0), |writer| writer.line("return")),
            (3 * nests, Self::conditional),
            (3 * nests, Self::for_loop),
            (2 * nests, Self::while_loop),
            (7 * nests, Self::function),
            (3 * nests, Self::class),
            (u32::from(self.depth < 2), Self::import),
        ];
        options[self.choices.weighted(&options.map(|(weight, _)| weight))].1(self);
    }

    pub(super) fn one_of(&mut self, templates: &[&str]) {
        let template = self.choices.pick(templates);
        self.line(if self.can_fill(template) { template } else { "print" });
    }

    fn declaration(&mut self) {
        let (of, stem, value) = self.choices.pick(&[
            (Type::Number, "n", "#N"),
            (Type::String, "s", "#S"),
            (Type::List, "xs", "#L"),
            (Type::Table, "t", "#T"),
            (Type::Any, "v", "#A"),
        ]);
        let name = self.scopes.name(stem);
        self.line(&format!("{name} = {value}"));
        self.scopes.declare(name, of);
    }

    fn update(&mut self) {
        let Some(variable) = self.variable(|of| !matches!(of, Type::Function(_))) else {
            return self.declaration();
        };
        let change = self.choices.pick(match variable.of {
            Type::Number => &[" = #N", " += #N", " -= #N", " *= #p", " /= #p", " %= #p"],
            Type::String => &[" = #S", " += #w", " -= #w"],
            Type::List => &[" = #L", ".push #N", ".pop", ".pull", ".sort", " += [#N]"],
            Type::Table => &["[#w] = #i", ".k = #i", ".remove #w"],
            Type::Object => &[".size = #N", ".size += #N", "[\"size\"] *= #p", ".grow #N"],
            _ => &[" = #A"],
        });
        self.line(&format!(
            "{}{change}\nprint {}",
            self.scopes.target(&variable),
            match variable.of {
                Type::Table => format!("{}.sum", variable.name),
                Type::Object => format!("{}.size", variable.name),
                _ => variable.name,
            }
        ));
    }

    fn command(&mut self) {
        match self.callee() {
            Some((name, arguments)) => self.line(format!("{name} {arguments}").trim_end()),
            None => self.one_of(PRINTS),
        }
    }

    /// An indented block that can see `variables`, and ends with the template `last`.
    fn block(&mut self, variables: &[(String, Type)], last: &str) {
        let known = self.scopes.variables.len();
        variables.iter().for_each(|(name, of)| self.scopes.declare(name.clone(), *of));
        self.depth += 1;
        self.statements(3);
        self.line(last);
        self.depth -= 1;
        self.scopes.variables.truncate(known);
    }

    fn conditional(&mut self) {
        self.line("if #A then");
        self.block(&[], "");
        for header in ["else if #N then", "else"] {
            if self.choices.percent(40) {
                self.line(header);
                self.block(&[], "");
            }
        }
        self.line("end if");
    }

    fn for_loop(&mut self) {
        let name = self.scopes.name("each");
        let (of, sequence) =
            self.choices.pick(&[(Type::Number, "#l[:4]"), (Type::String, "#s[:3]")]);
        self.line(&format!("for {name} in {sequence}"));
        self.loop_body(&[(name, of)], "end for");
    }

    fn while_loop(&mut self) {
        let name = self.scopes.name("left");
        self.line(&format!("{name} = #i\nwhile {name} > 0\n    {name} -= 1"));
        self.loop_body(&[], "end while");
    }

    fn loop_body(&mut self, variables: &[(String, Type)], end: &str) {
        let was_in_loop = std::mem::replace(&mut self.is_in_loop, true);
        self.block(variables, "");
        self.is_in_loop = was_in_loop;
        self.line(end);
    }

    fn function(&mut self) {
        let (name, count) = (self.scopes.name("f"), self.choices.below(3));
        let parameters: Vec<_> =
            (0..count).map(|_| (self.scopes.name("p"), Type::Number)).collect();
        let list: Vec<_> = parameters.iter().map(|(name, _)| format!("{name}=#i")).collect();
        let list = if count == 0 { String::new() } else { format!("({})", list.join(", ")) };
        self.line(&format!("{name} = function{list}"));
        self.function_body(&parameters, "return #N");
        if self.choices.percent(70) {
            self.line(&format!("print {name}"));
        }
        self.scopes.declare(name, Type::Function(count));
    }

    fn function_body(&mut self, parameters: &[(String, Type)], last: &str) {
        let was_in_loop = std::mem::take(&mut self.is_in_loop);
        self.scopes.level += 1;
        self.block(parameters, last);
        self.scopes.level -= 1;
        self.is_in_loop = was_in_loop;
        self.line("end function");
    }

    /// A new object, or one that inherits from another and may override its method.
    fn class(&mut self) {
        let (name, parent) = (self.scopes.name("o"), self.variable(|of| of == Type::Object));
        let (value, result) = match parent.filter(|_| self.choices.percent(75)) {
            Some(parent) => (format!("new {}", parent.name), "return super.grow(#N) + self.size"),
            None => ("{\"size\": #N}".to_owned(), "self.size += #N\nreturn self.size"),
        };
        self.line(&format!("{name} = {value}"));
        if value.starts_with('{') || self.choices.percent(60) {
            let (parameter, receiver) =
                (self.scopes.name("by"), self.choices.pick(&["", "self, "]));
            self.line(&format!("{name}.grow = function({receiver}{parameter}=1)"));
            self.function_body(&[(parameter, Type::Number)], result);
        }
        self.line(&format!("print {name}.grow"));
        self.scopes.declare(name, Type::Object);
    }
}
