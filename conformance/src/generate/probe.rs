//! Probes: a few operations on the variables `a` and `b`, which run again and again with other values.
//!
//! An operand is a literal, a variable, the same variable again, or has an effect or a branch. The
//! result is shown, stored, branched on or dropped. So a probe meets what folds constants, fuses
//! instructions, skips a dispatch or remembers one.
//!
//! | Hole | What fills it |
//! |---|---|
//! | `#s` | statements |
//! | `#e` | an operation |
//! | `#x` | an operand, which may be an operation in parentheses |
//! | `#v` | the name of `a` or of `b`; `#a` and `#b` name just that one |
//! | `#l` | a literal, mostly of the probe's family |
//! | `#i` | a small whole number |
//! | `#d` | up to 19 digits |
//! | `#n` | the number of the statement, and `#p` that of the probe, to make names with |

use super::{Choices, template};

type Templates = &'static [&'static str];

/// What a language's probes are made of.
pub(crate) struct Probes {
    /// What a program declares if it names it.
    pub(super) declarations: &'static [(&'static str, &'static str)],
    pub(super) families: &'static [Family],
    /// Those that any values take.
    pub(super) operations: Templates,
    pub(super) operands: Templates,
    pub(super) statements: Templates,
    pub(super) frames: &'static [Frame],
}

/// Values of one type, and the operations that take them.
pub(super) struct Family {
    pub(super) literals: Templates,
    pub(super) operations: Templates,
}

/// A function, and the kind of variable that it keeps `a` and `b` in.
pub(super) struct Frame {
    pub(super) definition: &'static str,
    /// What stands before the names of the two.
    pub(super) prefix: &'static str,
    pub(super) calls: Templates,
}

impl Probes {
    /// The definition of a function, and some calls of it.
    pub(crate) fn probe(&'static self, choices: &mut Choices, number: usize) -> String {
        let family = &self.families[choices.below(self.families.len())];
        let frame = &self.frames[choices.below(self.frames.len())];
        let mut writer = Writer { choices, probes: self, family, frame, number, statement: 0 };
        let mut text = writer.fill(frame.definition, 0) + "\n";
        for call in 0..writer.choices.between(1, 4) {
            writer.statement = call;
            text += &(writer.one_of(frame.calls, 0) + "\n");
        }
        text
    }

    /// Probes, after the declarations that they need.
    pub(crate) fn declared(&self, text: String) -> String {
        template::declare(text, self.declarations)
    }
}

struct Writer<'c> {
    choices: &'c mut Choices,
    probes: &'static Probes,
    family: &'static Family,
    frame: &'static Frame,
    number: usize,
    statement: usize,
}

impl Writer<'_> {
    /// How many operations may lie within one another.
    const MAX_DEPTH: usize = 3;

    fn one_of(&mut self, templates: Templates, depth: usize) -> String {
        let template = self.choices.pick(templates);
        self.fill(template, depth)
    }

    fn fill(&mut self, template: &str, depth: usize) -> String {
        template::expand(template, |hole| match hole {
            's' => self.statements(),
            'e' => self.operation(depth),
            'x' if depth < Self::MAX_DEPTH && self.choices.percent(15) => {
                format!("({})", self.operation(depth))
            }
            'x' => self.one_of(self.probes.operands, Self::MAX_DEPTH),
            'v' => [self.frame.prefix, self.choices.pick(&["a", "b"])].concat(),
            'l' => self.literal(),
            'i' => self.choices.pick(&["0", "1", "2", "(-1)"]).to_owned(),
            'd' => self.digits(),
            'n' => self.statement.to_string(),
            'p' => self.number.to_string(),
            name => format!("{}{name}", self.frame.prefix),
        })
    }

    fn statements(&mut self) -> String {
        let statements = (0..self.choices.between(1, 4)).map(|number| {
            self.statement = number;
            self.one_of(self.probes.statements, 0)
        });
        Vec::from_iter(statements).join("\n")
    }

    fn operation(&mut self, depth: usize) -> String {
        let is_general = self.choices.percent(30);
        let operations = if is_general { self.probes.operations } else { self.family.operations };
        self.one_of(operations, depth + 1)
    }

    fn literal(&mut self) -> String {
        let stranger = self.choices.percent(8).then(|| self.choices.any(self.probes.families));
        self.one_of(stranger.flatten().unwrap_or(self.family).literals, Self::MAX_DEPTH)
    }

    fn digits(&mut self) -> String {
        let count = self.choices.pick(&[1, 3, 9, 10, 15, 16, 17, 18, 19]);
        (0..count)
            .map(|place| self.choices.between(usize::from(place == 0), 9).to_string())
            .collect()
    }
}
