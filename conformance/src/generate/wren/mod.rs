//! Wren programs, from the templates in `expressions.rs`, `statements.rs` and `classes.rs`.
//!
//! They stay clear of what is implementation-defined: no map with two entries is iterated in an
//! order that shows, no extra argument meets a local variable, a class with a superclass is defined
//! once, and bitwise operators get operands that fit.

mod churn;
mod classes;
mod expressions;
mod lexicon;
mod mistakes;
mod pressure;
mod statements;
mod wide;
mod writer;

use lockstep_kernel::{Profile, Sources};

use super::{Choices, Form, Generator, Generators};
use writer::Writer;

pub(crate) static GENERATORS: Generators = Generators {
    small: SMALL,
    wide: wide::program,
    churn: churn::program,
    pressure: pressure::program,
    lexicon: &lexicon::LEXICON,
};

const SMALL: &[Generator] = &[
    Generator { form: Form::WellFormed, weight: 3, write: |c, profile| program(c, profile, 0) },
    Generator { form: Form::IllFormed, weight: 1, write: mistakes::program },
];

/// A program in which `odd_percent` of the expressions have the wrong type.
fn program(choices: &mut Choices, profile: Profile, odd_percent: usize) -> Sources {
    let mut writer = Writer::new(choices, profile, odd_percent);
    let mut files = Sources::new();
    if writer.choices.percent(15) {
        writer.fill("$S\nvar Shared = $n\nvar Change = $f\nSystem.print(\"loaded\")\n");
        files.insert("lib/tools.wren".to_owned(), writer.finish_module());
        writer.fill("import \"./lib/tools\" for Shared as $X$+n\n");
        writer.fill("import \"./lib/../lib/tools\" for Change as $X$+f\n");
    }
    for _ in 0..writer.choices.between(1, 8) {
        if writer.choices.percent(15) {
            classes::class(&mut writer);
        }
        writer.statement();
        writer.fill("\n");
    }
    files.insert("main.wren".to_owned(), writer.finish_module());
    files
}
