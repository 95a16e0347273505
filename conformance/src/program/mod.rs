//! Generated programs, each with the tape of choices that made it.

mod pruning;
mod strategy;

use lockstep_kernel::{Limits, Profile, Random, Sources};

pub(crate) use strategy::{Programs, Shrinking};

use crate::generate::{Choices, Form, Generator};
use crate::languages::Registered;
use crate::protocol::Request;

/// A generated program that passes these is skipped, since real implementations have limits too.
pub const LIMITS: Limits =
    Limits { steps: 300_000, depth: 150, memory: 4 << 20, output: 1 << 18, nesting: 100 };

/// A generated program, and the choices that made it.
#[derive(Clone)]
pub struct Program {
    /// The program.
    pub request: Request,
    /// What its generator aims at.
    pub form: Form,
    write: fn(&mut Choices, Profile) -> Sources,
    tape: Vec<u32>,
}

impl Program {
    /// The program with this index among those of `seed`; of the one form, or else of either.
    pub fn nth(
        language: &Registered,
        profile: Profile,
        form: Option<Form>,
        seed: u64,
        index: u64,
    ) -> Self {
        let mut random = Random::new(Random::new(seed).bits() ^ Random::new(!index).bits());
        let weight =
            |it: &Generator| if form.is_none_or(|form| form == it.form) { it.weight } else { 0 };
        let weights: Vec<_> = language.generators.iter().map(weight).collect();
        let generator = &language.generators[Choices::random(random.bits()).weighted(&weights)];
        let mut choices = Choices::random(random.bits());
        let request = Request::new(language, profile, (generator.write)(&mut choices, profile));
        Self { request, form: generator.form, write: generator.write, tape: choices.into_tape() }
    }

    /// A program that is like this one up to a random point, and there takes another turn.
    pub(crate) fn varied(&self, random: &mut Random) -> Self {
        let shared = random.below(self.tape.len() as u64) as usize;
        self.written(Choices::continuing(self.tape[..shared].to_vec(), random.bits()))
    }

    /// What the same generator writes from other choices.
    fn written(&self, mut choices: Choices) -> Self {
        let Request { language, profile, .. } = &self.request;
        let files = (self.write)(&mut choices, *profile);
        Self {
            request: Request { language: language.clone(), profile: *profile, files },
            tape: choices.into_tape(),
            ..*self
        }
    }
}
