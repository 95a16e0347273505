//! Wren programs, from the templates in `expressions.rs`, `statements.rs` and `classes.rs`.
//!
//! They stay clear of what is implementation-defined: no map with two entries is iterated in an
//! order that shows, no extra argument meets a local variable, a class with a superclass is defined
//! once, and bitwise operators get operands that fit.

mod built_in;
mod churn;
mod classes;
mod expressions;
mod hierarchy;
mod hosted;
mod imports;
mod lexicon;
mod mistakes;
mod pressure;
mod probes;
mod snippets;
mod statements;
mod tables;
mod wide;
mod writer;

use lockstep_kernel::{Profile, Sources};

use super::{Choices, Generator, Generators};
pub(crate) use hosted::HOSTED;
use writer::Writer;

pub(crate) static GENERATORS: Generators = Generators {
    small: SMALL,
    wide: &[
        Generator::well_formed(10, wide::program),
        Generator::well_formed(2, hierarchy::program),
        Generator::well_formed(2, imports::program),
        Generator::ill_formed(2, wide::too_wide),
        Generator::ill_formed(4, snippets::program),
    ],
    churn: &[Generator::well_formed(1, churn::program), Generator::well_formed(1, tables::program)],
    pressure: &[Generator::well_formed(1, pressure::program)],
    scenarios: &[],
    probes: &probes::PROBES,
    lexicon: &lexicon::LEXICON,
};

const SMALL: &[Generator] = &[
    Generator::well_formed(18, |c, profile| program(c, profile, 0)),
    Generator::ill_formed(6, mistakes::program),
    Generator::well_formed(1, built_in::random),
    Generator::well_formed(1, built_in::meta),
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
