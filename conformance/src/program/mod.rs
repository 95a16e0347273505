//! Generated programs, each with the tape of choices that made it.

mod draft;
mod mutate;
mod pruning;
mod respell;
mod seeds;
mod strategy;

use lockstep_kernel::{Limits, Profile, Random, Sources};

pub(crate) use strategy::{Programs, Shrinking};

use crate::generate::{Choices, Form, Shape};
use crate::languages::Registered;
use crate::protocol::Request;

/// A generated program that passes these is skipped, since real implementations have limits too.
pub const LIMITS: Limits =
    Limits { steps: 300_000, depth: 150, memory: 4 << 20, output: 1 << 18, nesting: 100 };

/// Each kind of program, and its share of a mix.
const SHARES: [(Shape, Form, u32); 8] = [
    (Shape::Small, Form::WellFormed, 3),
    (Shape::Small, Form::IllFormed, 2),
    (Shape::Swarm, Form::WellFormed, 3),
    (Shape::Wide, Form::WellFormed, 2),
    (Shape::Churn, Form::WellFormed, 2),
    (Shape::Pressure, Form::WellFormed, 2),
    (Shape::Respelt, Form::WellFormed, 3),
    (Shape::Mutated, Form::WellFormed, 3),
];

/// The kinds of program to generate.
#[derive(Clone, Debug)]
pub struct Mix {
    pub(crate) language: &'static Registered,
    pub(crate) profile: Profile,
    shares: Vec<(Shape, Form, u32)>,
}

impl Mix {
    /// Programs of these shapes, or without any, of all.
    pub fn new(language: &'static Registered, profile: Profile, shapes: &[Shape]) -> Self {
        let shares = SHARES.into_iter().filter(|it| shapes.is_empty() || shapes.contains(&it.0));
        Self { language, profile, shares: shares.collect() }
    }

    /// Those of one form. The ill-formed ones are small, whatever the shapes were.
    pub fn only(mut self, form: Form) -> Self {
        match form {
            Form::WellFormed => self.shares.retain(|it| it.1 == form),
            Form::IllFormed => self.shares = vec![(Shape::Small, form, 1)],
        }
        self
    }

    /// The program with this index among those of `seed`.
    pub fn nth(&self, seed: u64, index: u64) -> Program {
        let mut random = stream(seed, index);
        let weights: Vec<_> = self.shares.iter().map(|it| it.2).collect();
        let (shape, form, _) = self.shares[Choices::random(random.bits()).weighted(&weights)];
        let request = Request::new(self.language, self.profile, Sources::new());
        let blank = Program { request, form, shape, language: self.language, tape: Vec::new() };
        blank.written(Choices::random(random.bits()))
    }
}

/// The random numbers for the program with this index.
pub(crate) fn stream(seed: u64, index: u64) -> Random {
    Random::new(Random::new(seed).bits() ^ Random::new(!index).bits())
}

/// A generated program, and the choices that made it.
#[derive(Clone)]
pub struct Program {
    /// The program.
    pub request: Request,
    /// What its generator aims at.
    pub form: Form,
    /// Its kind.
    pub shape: Shape,
    language: &'static Registered,
    tape: Vec<u32>,
}

impl Program {
    /// A program that is like this one up to a random point, and there takes another turn.
    pub(crate) fn varied(&self, random: &mut Random) -> Self {
        let shared = random.below(self.tape.len() as u64) as usize;
        self.written(Choices::continuing(self.tape[..shared].to_vec(), random.bits()))
    }

    /// What the same generator writes from other choices.
    fn written(&self, mut choices: Choices) -> Self {
        let request = Request::new(self.language, self.request.profile, self.write(&mut choices));
        Self { request, tape: choices.into_tape(), ..*self }
    }

    fn write(&self, choices: &mut Choices) -> Sources {
        let (language, profile) = (self.language, self.request.profile);
        let small = |choices: &mut Choices| {
            let own = language.generators.small.iter().filter(|it| it.form == self.form);
            let (writers, weights): (Vec<_>, Vec<_>) = own.map(|it| (it.write, it.weight)).unzip();
            writers[choices.weighted(&weights)](choices, profile)
        };
        // A run of one or two kinds of operation reaches states that an even mix never does.
        let is_large = matches!(self.shape, Shape::Wide | Shape::Churn | Shape::Pressure);
        if self.shape == Shape::Swarm || (is_large && choices.percent(50)) {
            choices.swarm();
        }
        match self.shape {
            Shape::Small | Shape::Swarm => small(choices),
            Shape::Wide => (language.generators.wide)(choices, profile),
            Shape::Churn => (language.generators.churn)(choices, profile),
            Shape::Pressure => (language.generators.pressure)(choices, profile),
            Shape::Respelt => {
                let case = choices.percent(40).then(|| seeds::of(language).case(choices, profile));
                let files = case.flatten().unwrap_or_else(|| small(choices));
                respell::respelt(draft::Draft::new(language, profile, files), choices)
            }
            Shape::Mutated => {
                let case = seeds::of(language).case(choices, profile);
                let files = case.unwrap_or_else(|| small(choices));
                mutate::mutated(draft::Draft::new(language, profile, files), choices)
            }
        }
    }
}
