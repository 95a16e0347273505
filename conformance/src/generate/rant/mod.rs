//! Rant programs, written from templates with typed holes.
//!
//! No program shows what is implementation-defined: a map of several entries is never printed or
//! walked in order, an error's words are never printed, and real random numbers are only bounded.

mod churn;
mod expression;
mod lexicon;
mod mistake;
mod pressure;
mod probes;
mod statement;
mod wide;
mod writer;

use lockstep_kernel::{Profile, Sources};

use super::{Choices, Generator, Generators};
use writer::Writer;

pub(crate) static GENERATORS: Generators = Generators {
    small: SMALL,
    wide: &[Generator::well_formed(1, wide::program)],
    churn: &[Generator::well_formed(1, churn::program)],
    pressure: &[Generator::well_formed(1, pressure::program)],
    scenarios: &[],
    probes: &probes::PROBES,
    lexicon: &lexicon::LEXICON,
};

const SMALL: &[Generator] =
    &[Generator::well_formed(3, well_formed), Generator::ill_formed(1, ill_formed)];

/// Names that templates shadow, descope and look up through the call stack.
const PRELUDE: &str = "<$aa = 1; $bb = 2>\n";

const MODULE: &str =
    "<$count = 0>\n(:: twice = [?: n] { <n> * 2 }; next = [?] { <count += 1; count> })\n";

fn well_formed(choices: &mut Choices, profile: Profile) -> Sources {
    let mut writer = Writer::new(choices, profile);
    let mut program = writer.statements(8, Writer::FUEL);
    if writer.choices.percent(4) {
        program += &(writer.one_of(statement::LAST, 2) + "\n");
    }
    files(&program)
}

/// A well-formed program with one mistake in it.
fn ill_formed(choices: &mut Choices, profile: Profile) -> Sources {
    let mut writer = Writer::new(choices, profile);
    let before = writer.statements(3, Writer::FUEL);
    let templates =
        if writer.choices.percent(35) { mistake::IN_SYNTAX } else { mistake::AT_RUN_TIME };
    let mistake = writer.one_of(templates, 2);
    files(&format!("{before}{mistake}\nafter\n"))
}

fn files(program: &str) -> Sources {
    let mut files = Sources::from([("main.rant".to_owned(), format!("{PRELUDE}{program}"))]);
    if program.contains("lib/tools") {
        files.insert("lib/tools.rant".to_owned(), MODULE.to_owned());
    }
    files
}
