//! Sassy programs: single files rich in functions, and sets of mods with the assets they select.
//!
//! Most constructs are templates in which `<I>` and its like stand for an expression of that type.
//! They avoid what is implementation-defined, and what the game builds from its own classes.

mod assets;
mod churn;
mod expression;
mod lexicon;
mod mistakes;
mod mods;
mod pressure;
mod probes;
mod statement;
mod wide;

use lockstep_kernel::ModFile::{Asset, Script};
use lockstep_kernel::{Mods, Profile, Sources};
use lockstep_workspace::languages::Sassy;

use super::{Choices, Generator, Generators};

pub(crate) static GENERATORS: Generators = Generators {
    small: SMALL,
    wide: &[Generator::well_formed(1, wide::program)],
    churn: &[Generator::well_formed(1, churn::program)],
    pressure: &[Generator::well_formed(1, pressure::program)],
    scenarios: &[],
    probes: &probes::PROBES,
    lexicon: &lexicon::LEXICON,
};

const SMALL: &[Generator] = &[
    Generator::well_formed(9, |choices, profile| Writer::new(choices, profile).lone_file()),
    Generator::well_formed(5, |choices, profile| Writer::new(choices, profile).mods()),
    Generator::ill_formed(3, |choices, profile| {
        Writer::new(choices, profile).spoil(Writer::lone_file)
    }),
    Generator::ill_formed(3, |choices, profile| Writer::new(choices, profile).spoil(Writer::mods)),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Integer,
    Real,
    Boolean,
    String,
    /// Of integers, and never empty where it is subscripted.
    List,
    /// Of integers.
    Dictionary,
    /// From an integer to an integer.
    Closure,
}

/// The profiles in which a template does what it is meant to.
#[derive(Clone, Copy)]
enum Holds {
    Always,
    Except(Profile),
    Only(Profile),
}

type Template = (Holds, &'static str);

#[derive(Clone)]
struct Variable {
    name: String,
    of_type: Type,
    /// A loop's counter, which nothing else may assign.
    is_counter: bool,
}

#[derive(Clone)]
struct Function {
    name: String,
    parameters: Vec<Variable>,
    /// How many of the parameters have no default.
    required: usize,
    result: Type,
}

struct Writer<'c> {
    choices: &'c mut Choices,
    profile: Profile,
    variables: Vec<Variable>,
    /// A function calls only those declared before it, so that every call ends.
    functions: Vec<Function>,
    names: usize,
    /// How deep in expressions and blocks the writer is.
    depth: usize,
    /// How many deliberate mistakes may still be made.
    mistakes: usize,
}

/// Each builtin library, and the pieces of text that call for it.
const LIBRARIES: [(&str, &[&str]); 12] = [
    ("debug", &["debug-log(", "serialize("]),
    (
        "list",
        &[
            "list.", ":length(", ":append", ":map(", ":filter(", ":reduce(", ":sort(", ":slice(",
            ":join(", ":remove",
        ],
    ),
    ("dictionary", &["dictionary.", ":set(", ":merge(", ":count(", ":values(", ":keys("]),
    ("string", &["string.", "codepoint", ":reverse("]),
    ("functional", &["invoke(", "bind(", "get-function("]),
    (
        "math",
        &[
            "$PI",
            "abs(",
            "floor(",
            "round(",
            "pow(",
            "ln(",
            "sin(",
            "max(",
            "sign(",
            "interpolate(",
            "normalize(",
            "-root(",
        ],
    ),
    ("type-conversion", &["to-"]),
    ("reflection", &["typeof("]),
    ("meta", &["exists-"]),
    ("config", &["get-config"]),
    ("parts", &["data-object(", "-module"]),
    ("missions", &["get-message("]),
];

impl<'c> Writer<'c> {
    fn new(choices: &'c mut Choices, profile: Profile) -> Self {
        Self {
            choices,
            profile,
            variables: Vec::new(),
            functions: Vec::new(),
            names: 0,
            depth: 0,
            mistakes: 0,
        }
    }

    fn lone_file(&mut self) -> Sources {
        let (mut files, mut main) = (Sources::new(), String::new());
        if self.choices.percent(10) {
            files.insert("_shared.patch".to_owned(), with_imports(&self.top_level(1, 3)));
            main += "@use \"shared\";\n";
        }
        main += &self.top_level(2, 9);
        files.insert("main.patch".to_owned(), with_imports(&main));
        files
    }

    fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// One of the templates that hold in this profile, with its holes filled.
    fn one_of(&mut self, templates: &[Template]) -> String {
        let holds = |(holds, _): &&Template| match *holds {
            Holds::Always => true,
            Holds::Except(profile) => profile != self.profile,
            Holds::Only(profile) => profile == self.profile,
        };
        let template =
            self.choices.any(templates.iter().filter(holds)).map_or("null", |(_, text)| text);
        self.fill(template)
    }

    /// A template in its form for this profile. Every `<N>` in it is the same fresh name.
    fn fill(&mut self, template: &str) -> String {
        let (name, mut text, mut rest) = (self.fresh("n"), String::new(), template);
        while let Some((before, after)) = rest.split_once('<') {
            text += before;
            let filling = after
                .get(1..2)
                .filter(|end| *end == ">")
                .and_then(|_| self.hole(after.as_bytes()[0], &name));
            rest = if filling.is_some() { &after[2..] } else { after };
            text += filling.as_deref().unwrap_or("<");
        }
        text + rest
    }

    fn hole(&mut self, letter: u8, name: &str) -> Option<String> {
        let spelling = |writer: &mut Self, shipped: &str, manual: &str| match writer.profile {
            Profile::Documented => manual.to_owned(),
            Profile::Reference if writer.choices.percent(20) => manual.to_owned(),
            _ => shipped.to_owned(),
        };
        Some(match letter {
            b'N' => name.to_owned(),
            b'I' => self.expression(Type::Integer),
            b'R' => self.expression(Type::Real),
            b'B' => self.expression(Type::Boolean),
            b'S' => self.expression(Type::String),
            b'L' => self.expression(Type::List),
            b'D' => self.expression(Type::Dictionary),
            b'F' => self.expression(Type::Closure),
            b'A' => {
                let any = self.any_type();
                self.expression(any)
            }
            b'd' => self.choices.between(1, 9).to_string(),
            b'f' => spelling(self, "@function", "@func"),
            b'?' if self.profile == Profile::Documented => "@if".to_owned(),
            b'?' => "if".to_owned(),
            b':' if self.profile == Profile::Documented => "@else".to_owned(),
            b':' => "else".to_owned(),
            _ => return None,
        })
    }

    fn any_type(&mut self) -> Type {
        use Type::*;
        self.choices.pick(&[
            Integer, Integer, Integer, Real, Boolean, String, String, List, List, Dictionary,
            Closure,
        ])
    }

    /// Writes something whose variables are not certain to exist after it.
    fn scoped<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let count = self.variables.len();
        self.depth += 1;
        let written = write(self);
        self.depth -= 1;
        self.variables.truncate(count);
        written
    }
}

fn lone_script(text: &str) -> Sources {
    Sources::from([("main.patch".to_owned(), with_imports(text.trim_end()) + "\n")])
}

/// A mod of one file, and the one asset that `:json` selects.
fn one_mod(text: &str, asset: String) -> Sources {
    let patch = with_imports(&format!("@patch gear;\n{}\n", text.trim_end()));
    Sources::from([
        (Sassy.key_of(Script("ash", "main.patch")), patch),
        (Sassy.key_of(Asset("gear/probe")), asset),
    ])
}

fn with_imports(text: &str) -> String {
    let needed = LIBRARIES.iter().filter(|(_, signs)| signs.iter().any(|sign| text.contains(sign)));
    needed.map(|(name, _)| format!("@use \"builtin:{name}\";\n")).collect::<String>() + text
}

/// Statements between braces, indented.
fn braced(body: &str) -> String {
    format!("{{\n{}}}", body.lines().map(|line| format!("    {line}\n")).collect::<String>())
}
