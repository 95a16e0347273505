//! Expressions.
//!
//! In a template, `#` and a letter is a hole. A capital takes any expression of its type, and the
//! small letter one that binds like an operand: `n` number, `s` string, `l` list, `t` table,
//! `a` anything, `o` object. The rest take literals: `i` a small integer, `p` a positive number,
//! `w` a word, `c` a comparison sign.

use super::Writer;
use super::scope::{Type, Variable};

#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "#n + #n", "#n - #n", "#n * #p", "#n / #p", "#n % #p", "-#n", "#p ^ (#i)", "-#p ^ 2",
    "#n + #n * #p - #n", "#n - #n - #n % #p", "#n + null", "#n * null", "#n +\n#n",
    "#n #c #n", "#n #c #n #c #n", "#s #c #s", "#n + #n #c #n", "#l == #l", "#t != #t", "#n == #a",
    "#a and #a", "#a or #a", "not #a", "#n or #n and not #n", "not #n #c #n",
    "#a isa number", "#a isa string", "#a isa list", "#a isa map", "#a isa funcRef", "#a isa null",
    "#s.len", "#l.len", "#t.len", "len(#S)", "#l.sum", "#t.sum", "#t.values.sum",
    "(#l + [#N])[0]", "([#N] + #l)[-1]", "(#t + {#w: 1, \"z\": 2}).z", "{1: #N}[1]",
    "#l.hasIndex(#i)", "#s.hasIndex(#i)", "#t.hasIndex(#w)", "(#s + \"a\").code", "str(#i).val",
    "abs(#N)", "floor(#N)", "ceil(#N)", "round(#N)", "round(#N, #i)", "sign(#N)", "sqrt(#p)",
    "round(sin(#i) + cos(#p) + tan(#i), 4)", "round(atan(#i, #p) + asin(0.5) * acos(0), 4)",
    "round(log(#p) + log(#p, 2) + pi, 4)", "bitAnd(#i, 6)", "bitOr(#i, #i)", "bitXor(#p, #i)",
    "refEquals(#L, #L)", "hash([#w]) isa number", "0 <= rnd < 1", "time >= 0",
    "intrinsics.hasIndex(\"abs\")", "#o.size", "#o.grow(#N)", "#o[\"size\"]", "#o isa #o",
];

#[rustfmt::skip]
const STRINGS: &[&str] = &[
    "#s + #s", "#s + #a", "#n + #s", "#s - #s", "(#s + \"ab\") - \"b\"", "#s * #i", "#s * 1.5",
    "#s / 2", "#s[#i:]", "#s[:#i]", "#s[#i:#i]", "(#s + \"q\")[0]", "(\"q\" + #s)[-1]",
    "#s.upper", "#s.lower", "str(#A)", "char(70 + #i)", "#l.join", "#l.join(#S)",
    "#s.split.join(\"|\")", "#s.split(#w, #i).join(\"|\")", "#s.values.join(\".\")",
    "#s.replace(#w, #S)", "#s.replace(\"a\", \"aa\", #i)", "#s.remove(#w)", "#s.insert(0, #A)",
    "#s.insert(-1, #S)", "#t.indexes.sort.join",
];

#[rustfmt::skip]
const LISTS: &[&str] = &[
    "[#N]", "[#N, #N, #N]", "[\n#N,\n#N,\n]", "#l + #l", "#l * #i", "#l * 1.5", "#l / 2", "#l[#i:]",
    "#l[:#i]", "#l[#i:#i]", "slice(#L, #i)", "range(#i)", "range(#i, #i)", "range(0, 3, #p)",
    "#l.indexes", "#s.indexes", "#l.sort", "#l.sort(null, false)", "#l.push(#N)",
    "#l.insert(0, #N)", "#l.replace(#i, #N)", "#t.values.sort",
];

const TABLES: &[&str] =
    &["{#w: #i}", "{\"x\": #i, \"y\": floor(#N) % 99}", "#t + #t", "#t.push(#w)"];

/// These mix types in the ways that are no error.
#[rustfmt::skip]
const ANYTHING: &[&str] = &[
    "#N", "#S", "#L", "null", "[#A, #A]", "{#w: #A}", "{#i: #A}", "{[#i]: #A}", "[[[[#i]]]]",
    "[@abs]", "#a - #a", "#a #c #a", "#a #c #a #c #a", "-#a", "null + #a", "#n + #a", "#s % #a",
    "#l.indexOf(#N)", "#l.indexOf(#i, #i)", "#s.indexOf(#w)", "#s.indexOf(#w, #i)", "len(#A)",
    "#l[:].pop", "#l[:].pull", "#s.split(#w)", "#a[#i:#i]", "null[#w]", "(#N)[#i]", "val(#A)", "upper(#A)",
    "[#S, #S, #S].sort", "[[2, #i], [1, #i + 0.5]].sort(1)", "[{\"k\": #i}, {\"k\": #i}].sort(\"k\")",
    "hasIndex(#A, #A)", "{#w: 1}.indexOf(1)", "{#w: 1}.pop",
];

const WORDS: &[&str] = &["\"a\"", "\"b\"", "\"an\"", "\"é\"", "\" \""];

impl Writer<'_> {
    /// Fills a template's holes with expressions at most `depth` templates deep.
    pub(super) fn fill(&mut self, template: &str, depth: usize) -> String {
        let mut pieces = template.split('#');
        let mut filled = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (hole, rest) = piece.split_at(1);
            filled += &self.hole(hole, depth);
            filled += rest;
        }
        filled
    }

    fn hole(&mut self, hole: &str, depth: usize) -> String {
        let of = match hole.to_lowercase().as_str() {
            "n" => Type::Number,
            "s" => Type::String,
            "l" => Type::List,
            "t" => Type::Table,
            "a" => Type::Any,
            "o" => Type::Object,
            "i" => return self.choices.pick(&["0", "1", "2", "3", "-1", "-2", "5"]).to_owned(),
            "p" => return self.choices.pick(&["1", "2", "3", "0.5", "2.5", "7"]).to_owned(),
            "c" => return self.choices.pick(&["==", "!=", "<", "<=", ">", ">="]).to_owned(),
            _ => return self.choices.pick(WORDS).to_owned(),
        };
        let expression = self.expression(of, depth);
        let is_operand = hole.chars().all(char::is_lowercase);
        let is_digit = expression.starts_with(|first: char| first.is_ascii_digit() || first == '.');
        if is_operand && (is_operation(&expression) || (is_digit && of == Type::Any)) {
            format!("({expression})")
        } else {
            expression
        }
    }

    fn expression(&mut self, of: Type, depth: usize) -> String {
        let templates = match of {
            Type::Number => NUMBERS,
            Type::String => STRINGS,
            Type::List => LISTS,
            Type::Table => TABLES,
            _ => ANYTHING,
        };
        let is_compound = u32::from(depth > 0 && of != Type::Object);
        let is_call = is_compound * u32::from(of == Type::Number);
        let found = match self.choices.weighted(&[2, 4, 5 * is_compound, 2 * is_call]) {
            0 if of != Type::Object => None,
            0 | 1 => self.variable(|it| it == of).map(|variable| variable.name),
            2 => Some(self.choices.pick(templates))
                .filter(|it| self.can_fill(it))
                .map(|it| self.fill(it, depth - 1)),
            _ => self.call(depth - 1),
        };
        found.unwrap_or_else(|| self.literal(of).to_owned())
    }

    /// There is no literal for an object.
    pub(super) fn can_fill(&self, template: &str) -> bool {
        !template.contains("#o") || self.scopes.visible().any(|it| it.of == Type::Object)
    }

    pub(super) fn variable(&mut self, wanted: impl Fn(Type) -> bool) -> Option<Variable> {
        self.choices.any(self.scopes.visible().filter(|it| wanted(it.of)).cloned())
    }

    /// A visible function, and a template of arguments for it.
    pub(super) fn callee(&mut self) -> Option<(String, String)> {
        let function = self.variable(|of| matches!(of, Type::Function(_)))?;
        let Type::Function(most) = function.of else { return None };
        Some((function.name, vec!["#N"; self.choices.between(0, most)].join(", ")))
    }

    fn call(&mut self, depth: usize) -> Option<String> {
        let (name, arguments) = self.callee()?;
        let is_bare = arguments.is_empty() && !self.choices.percent(30);
        Some(if is_bare { name } else { format!("{name}({})", self.fill(&arguments, depth)) })
    }

    fn literal(&mut self, of: Type) -> &'static str {
        self.choices.pick(match of {
            Type::Number => {
                &["0", "1", "2", "3", "10", "-4", "0.5", ".25", "1e3", "2.5e-7", "true", "false"]
            }
            Type::String => &[
                "\"\"",
                "\"a\"",
                "\"banana\"",
                "\"a b  c\"",
                "\"Zoé\"",
                "\"say \"\"b\"\"\"",
                "\"12\"",
            ],
            Type::List => &["[]", "[1]", "[3, 1, 2]", "[0, 0.5]"],
            Type::Table => &["{}", "{\"a\": 1}", "{\"a\": 2, \"b\": 3}"],
            _ => &["null", "0", "0.5", "2", "\"\"", "\"a\"", "[]", "{}"],
        })
    }
}

/// Whether an expression has an operator outside all brackets and strings.
fn is_operation(expression: &str) -> bool {
    let mut open = 0;
    expression.split('"').step_by(2).flat_map(str::chars).any(|character| {
        open += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
        open == 0 && " -".contains(character)
    })
}
