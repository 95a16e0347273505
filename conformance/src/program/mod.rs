//! Generated programs, each with the tape of choices that made it.

mod draft;
mod mutate;
mod pruning;
mod respell;
mod seeds;
mod shortcuts;
mod strategy;

use lockstep_kernel::{Limits, Profile, Random, Sources};

pub(crate) use strategy::{Programs, Shrinking};

use crate::generate::{Choices, Form, Generator, HostedProgram, Shape, Write};
use crate::languages::Registered;
use crate::protocol::Request;
use crate::specimen::Specimen;

/// A generated program that passes these is skipped, since real implementations have limits too.
pub(crate) const LIMITS: Limits =
    Limits { steps: 300_000, depth: 150, memory: 4 << 20, output: 1 << 18, nesting: 100 };

/// The kinds of program to generate.
#[derive(Clone, Debug)]
pub(crate) struct Mix {
    pub(crate) language: &'static Registered,
    pub(crate) profile: Profile,
    /// There is at least one.
    shapes: Vec<Shape>,
    form: Option<Form>,
}

impl Mix {
    /// Programs of these shapes, or without any, of all that need no host.
    pub(crate) fn new(language: &'static Registered, profile: Profile, shapes: &[Shape]) -> Self {
        let is_wanted = |it: &Shape| match shapes {
            [] => *it != Shape::Hosted && has(language, *it),
            _ => shapes.contains(it),
        };
        let shapes = Shape::ALL.iter().copied().filter(is_wanted).collect();
        Self { language, profile, shapes, form: None }
    }

    /// The same, where all includes those for a host, if the language has such.
    pub(crate) fn with_host(
        language: &'static Registered,
        profile: Profile,
        shapes: &[Shape],
    ) -> Self {
        let all = Vec::from_iter(Shape::ALL.iter().copied().filter(|it| has(language, *it)));
        Self::new(language, profile, if shapes.is_empty() { &all } else { shapes })
    }

    /// Those of one form. The ill-formed ones are small, whatever the shapes were.
    pub(crate) fn only(self, form: Form) -> Self {
        let shapes = if form == Form::IllFormed { vec![Shape::Small] } else { self.shapes };
        Self { shapes, form: Some(form), ..self }
    }

    /// The program with this index among those of `seed`.
    pub(crate) fn nth(&self, seed: u64, index: u64) -> Program {
        let mut random = stream(seed, index);
        let [mut generator, choices, mut shape] = [(); 3].map(|()| Choices::random(random.bits()));
        let shape = self.shapes[shape.weighted(&Vec::from_iter(self.shapes.iter().map(share)))];
        let generators = self.language.generators;
        let (all, form) = match shape {
            Shape::Small => (generators.small, self.form),
            Shape::Wide => (generators.wide, self.form),
            Shape::Churn => (generators.churn, self.form),
            Shape::Pressure => (generators.pressure, self.form),
            Shape::Scenario if has(self.language, shape) => (generators.scenarios, self.form),
            Shape::Swarm
            | Shape::Respelt
            | Shape::Mutated
            | Shape::Shortcuts
            | Shape::Hosted
            | Shape::Scenario => (generators.small, Some(Form::WellFormed)),
        };
        let weight =
            |it: &Generator| if form.is_none_or(|form| form == it.form) { it.weight } else { 0 };
        let Generator { form, write, .. } =
            all[generator.weighted(&Vec::from_iter(all.iter().map(weight)))];
        let request = Request::new(self.language, self.profile, Sources::new());
        Program {
            request,
            form,
            shape,
            language: self.language,
            generator: write,
            tape: Vec::new(),
        }
        .written(choices)
    }
}

/// Whether a language has programs of its own for a shape.
fn has(language: &Registered, shape: Shape) -> bool {
    match shape {
        Shape::Hosted => language.hosted.is_some(),
        Shape::Scenario => !language.generators.scenarios.is_empty(),
        _ => true,
    }
}

/// Of every 25 programs, 27 with a host or 35 with events, when all shapes are wanted.
fn share(shape: &Shape) -> u32 {
    match shape {
        Shape::Scenario => 10,
        Shape::Small | Shape::Wide | Shape::Churn => 4,
        Shape::Pressure | Shape::Respelt | Shape::Shortcuts => 3,
        Shape::Swarm | Shape::Mutated | Shape::Hosted => 2,
    }
}

/// The random numbers for the program with this index.
pub(crate) fn stream(seed: u64, index: u64) -> Random {
    Random::new(Random::new(seed).bits() ^ Random::new(!index).bits())
}

/// A generated program, and the choices that made it.
#[derive(Clone)]
pub(crate) struct Program {
    /// The program.
    pub(crate) request: Request,
    /// What its generator aims at.
    pub(crate) form: Form,
    /// Its kind.
    pub(crate) shape: Shape,
    language: &'static Registered,
    /// What writes it, or the small program that it may start from.
    generator: Write,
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
        let request = match self.language.hosted.filter(|_| self.shape == Shape::Hosted) {
            Some(hosted) => {
                let HostedProgram { host, files, stdin } = (hosted.write)(&mut choices);
                let (host, stdin) = (Some(host.to_owned()), Some(stdin));
                Request { host, stdin, ..self.request.with_files(files) }
            }
            None => self.request.with_specimen(self.write(&mut choices)),
        };
        Self { request, tape: choices.into_tape(), ..*self }
    }

    fn write(&self, choices: &mut Choices) -> Specimen {
        let (language, profile) = (self.language, self.request.profile);
        let generated = |choices: &mut Choices| self.generator.write(choices, profile);
        // A run of one or two kinds of operation reaches states that an even mix never does.
        let is_large = matches!(self.shape, Shape::Wide | Shape::Churn | Shape::Pressure);
        let is_scenario = self.shape == Shape::Scenario;
        if self.shape == Shape::Swarm
            || (is_large && choices.percent(50))
            || (is_scenario && choices.percent(25))
        {
            choices.swarm();
        }
        match self.shape {
            Shape::Small
            | Shape::Swarm
            | Shape::Wide
            | Shape::Churn
            | Shape::Pressure
            | Shape::Hosted
            | Shape::Scenario => generated(choices),
            Shape::Respelt => {
                let case = choices.percent(40).then(|| seeds::of(language).case(choices, profile));
                let first = case.flatten().unwrap_or_else(|| generated(choices));
                respell::respelt(draft::Draft::new(language, profile, first), choices)
            }
            Shape::Mutated => {
                let case = seeds::of(language).case(choices, profile);
                let first = case.unwrap_or_else(|| generated(choices));
                mutate::mutated(draft::Draft::new(language, profile, first), choices)
            }
            Shape::Shortcuts => shortcuts::probed(language, profile, choices).into(),
        }
    }
}
