//! MiniScript programs, written from templates with typed holes.
//!
//! No program shows what is implementation-defined: a map of several entries is never printed or
//! walked in order, nothing makes a NaN, and random numbers and the clock are only bounded.

mod churn;
mod expression;
mod hosted;
mod lexicon;
mod mistake;
mod module;
mod pressure;
mod probes;
mod scope;
mod statement;
mod wide;

use lockstep_kernel::Sources;

pub(crate) use hosted::HOSTED;

use super::{Choices, Generator, Generators};
use scope::Scopes;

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
    Generator::well_formed(3, |choices, _| well_formed(choices)),
    Generator::ill_formed(1, |choices, _| ill_formed(choices)),
];

fn well_formed(choices: &mut Choices) -> Sources {
    let mut writer = Writer::new(choices);
    writer.statements(8);
    writer.finish()
}

/// A well-formed program with one mistake somewhere in it.
fn ill_formed(choices: &mut Choices) -> Sources {
    let mut writer = Writer::new(choices);
    writer.owes_mistake = true;
    writer.statements(4);
    if writer.owes_mistake {
        writer.mistake();
    }
    writer.line("print \"after\"");
    writer.finish()
}

struct Writer<'c> {
    choices: &'c mut Choices,
    scopes: Scopes,
    text: String,
    /// The files that it imports.
    modules: Sources,
    /// How many blocks are open.
    depth: usize,
    is_in_loop: bool,
    owes_mistake: bool,
}

impl<'c> Writer<'c> {
    fn new(choices: &'c mut Choices) -> Self {
        let (scopes, text, modules) = Default::default();
        Self { choices, scopes, text, modules, depth: 0, is_in_loop: false, owes_mistake: false }
    }

    /// Writes the lines of a template. All its `$` stand for one fresh number, to make names with.
    fn line(&mut self, template: &str) {
        let template = if template.contains('$') {
            template.replace('$', &self.scopes.fresh().to_string())
        } else {
            template.to_owned()
        };
        for line in self.fill(&template, 2).lines() {
            self.text += &format!("{}{line}\n", "    ".repeat(self.depth));
        }
    }

    fn finish(mut self) -> Sources {
        self.modules.insert("main.ms".to_owned(), self.text);
        self.modules
    }
}
