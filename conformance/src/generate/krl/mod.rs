//! KRL programs, written from templates with typed holes.
//!
//! No program shows what is implementation-defined: no key is one that every JavaScript object has,
//! no function is turned into a key, and no array gets a gap or a named property.

mod churn;
mod declaration;
mod expression;
mod lexicon;
mod mistake;
mod pressure;
mod probes;
mod ruleset;
mod scenario;
mod templates;
mod wide;

use lockstep_kernel::{Profile, Sources};

use super::{Choices, Form, Generator, Generators};

pub(crate) static GENERATORS: Generators = Generators {
    small: SMALL,
    wide: &[Generator::well_formed(1, wide::program)],
    churn: &[Generator::well_formed(1, churn::program)],
    pressure: &[Generator::well_formed(1, pressure::program)],
    scenarios: SCENARIOS,
    probes: &probes::PROBES,
    lexicon: &lexicon::LEXICON,
};

const SMALL: &[Generator] = &[
    Generator::well_formed(3, |choices, profile| program(choices, profile, Form::WellFormed)),
    Generator::ill_formed(1, |choices, profile| program(choices, profile, Form::IllFormed)),
];

const SCENARIOS: &[Generator] = &[
    Generator::with_steps(Form::WellFormed, 15, scenario::well_formed),
    Generator::with_steps(Form::IllFormed, 1, scenario::ill_formed),
];

/// An ill-formed program is a well-formed one with one mistake in it.
fn program(choices: &mut Choices, profile: Profile, form: Form) -> Sources {
    let mut writer = Writer::new(choices, profile);
    let is_ruleset = writer.choices.percent(30);
    let mut declarations = Vec::new();
    for _ in 0..writer.choices.between(1, 8) {
        declarations.push(writer.declaration(3) + ";");
    }
    if form == Form::IllFormed {
        declarations.push(writer.mistake());
    }
    let mut text = declarations.join("\n");
    if is_ruleset {
        text = writer.ruleset(&text, form);
    }
    lone_file(text)
}

fn lone_file(text: String) -> Sources {
    Sources::from([("main.krl".to_owned(), text + "\n")])
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Number,
    String,
    Boolean,
    /// An array of numbers.
    Array,
    /// A map of numbers.
    Map,
    Regex,
    /// Any data: no function, and no regular expression.
    Any,
    /// A function from this many numbers, named `a`, `b` and `c`, to a number.
    Function(usize),
}

struct Writer<'c> {
    choices: &'c mut Choices,
    profile: Profile,
    /// The variables in scope, outermost first.
    visible: Vec<(String, Type)>,
    names: usize,
}

impl<'c> Writer<'c> {
    fn new(choices: &'c mut Choices, profile: Profile) -> Self {
        Self { choices, profile, visible: Vec::new(), names: 0 }
    }

    fn fresh(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    /// A visible variable of a wanted type that no other hides.
    fn variable(&mut self, wanted: impl Fn(Type) -> bool) -> Option<(String, Type)> {
        let visible = &self.visible;
        let unhidden = visible.iter().enumerate().filter(|(index, (name, of))| {
            wanted(*of) && visible[index + 1..].iter().all(|(inner, _)| inner != name)
        });
        self.choices.any(unhidden.map(|(_, variable)| variable.clone()))
    }
}
