//! Generated programs by their number, rather than through proptest.

use std::path::{Path, PathBuf};

use lockstep_workspace::paths::shown;
use lockstep_workspace::{Inputs, TextFile, check_writable};

use crate::case::write_cases;
use crate::corpus::stored_at;
use crate::generate::{Form, Shape};
use crate::program::Mix;
use crate::protocol::Request;
use crate::runner::RunnerError;
use crate::steering::generated_cases;
use crate::suite::{Case, Suite};
use crate::witness::{self, Search, WITNESSES};

/// What [`Suite::write_witnesses`] has written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witnesses {
    /// The case file.
    pub path: PathBuf,
    /// How many cases it has.
    pub cases: usize,
    /// How many pairs of a rule and a construct those have in all.
    pub pairs: usize,
    /// How many of the cases have a result that is the same whatever their construct computes.
    pub indifferent: usize,
    /// The names of the earlier cases that could not be refined, and are as they were.
    pub unrefined: Vec<String>,
}

impl Suite {
    /// The well-formed programs that `seed` picks, without end: of these shapes, or else of all.
    pub fn well_formed_programs(
        &self,
        shapes: &[Shape],
        seed: u64,
    ) -> impl Iterator<Item = Request> + use<> {
        programs(Mix::new(self.language, self.profile, shapes).only(Form::WellFormed), seed)
    }

    /// The programs with deliberate mistakes that `seed` picks, without end.
    pub fn ill_formed_programs(&self, seed: u64) -> impl Iterator<Item = Request> + use<> {
        programs(Mix::new(self.language, self.profile, &[]).only(Form::IllFormed), seed)
    }

    /// The cases that an implementation with no fault is judged on, when `count` programs are
    /// generated. A program that no implementation can be held to gives none.
    pub fn generated_cases(&self, shapes: &[Shape], seed: u64, count: u64) -> Vec<Case> {
        let mix = Mix::new(self.language, self.profile, shapes);
        generated_cases(mix, seed, count).into_iter().map(Case::of).collect()
    }

    /// Tries `count` programs, and writes a short case for each pair of a rule and a construct to
    /// `witnesses.cases` in `folder`. The names of the cases that are there stay.
    pub fn write_witnesses(
        &self,
        folder: &Path,
        seed: u64,
        count: u64,
    ) -> Result<Witnesses, RunnerError> {
        let path = folder.join(WITNESSES).with_extension("cases");
        check_writable(&path).map_err(RunnerError::of)?;
        let earlier =
            path.exists().then(|| stored_at(&path, None, &mut Inputs::default())).transpose();
        let earlier = earlier.map_err(RunnerError::of)?.unwrap_or_default();
        if let Some(other) = earlier.iter().find(|it| it.language.name() != self.language.name()) {
            let other = other.language.name();
            return Err(RunnerError::of(format_args!("{} has cases in {other}", shown(&path))));
        }
        let witness::Witnesses { cases, pairs, indifferent, unrefined } =
            Search::new(self.language, self.profile, seed, count).witnesses(earlier);
        if cases.is_empty() {
            return Err(RunnerError::of("no program ran; give a higher `--count`"));
        }
        TextFile::update(&path, &write_cases(&cases)).map_err(RunnerError::of)?;
        Ok(Witnesses { path, cases: cases.len(), pairs, indifferent, unrefined })
    }
}

fn programs(mix: Mix, seed: u64) -> impl Iterator<Item = Request> {
    (0..u64::MAX).map(move |index| mix.nth(seed, index).request)
}
