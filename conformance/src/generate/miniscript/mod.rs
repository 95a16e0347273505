//! MiniScript programs, written from templates with typed holes.
//!
//! No program shows what is implementation-defined: a map of several entries is never printed or
//! walked in order, nothing makes a NaN, and random numbers and the clock are only bounded.

mod churn;
mod expression;
mod lexicon;
mod mistake;
mod pressure;
mod scope;
mod statement;
mod wide;

use lockstep_kernel::Sources;

use super::{Choices, Form, Generator, Generators};
use scope::Scopes;

pub(crate) static GENERATORS: Generators = Generators {
    small: SMALL,
    wide: wide::program,
    churn: churn::program,
    pressure: pressure::program,
    lexicon: &lexicon::LEXICON,
};

const SMALL: &[Generator] = &[
    Generator { form: Form::WellFormed, weight: 3, write: |choices, _| well_formed(choices) },
    Generator { form: Form::IllFormed, weight: 1, write: |choices, _| ill_formed(choices) },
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
    /// How many blocks are open.
    depth: usize,
    is_in_loop: bool,
    owes_mistake: bool,
}

impl<'c> Writer<'c> {
    fn new(choices: &'c mut Choices) -> Self {
        let (scopes, text) = (Scopes::default(), String::new());
        Self { choices, scopes, text, depth: 0, is_in_loop: false, owes_mistake: false }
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

    fn finish(self) -> Sources {
        Sources::from([("main.ms".to_owned(), self.text)])
    }
}
