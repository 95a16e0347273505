//! What to test.

use std::time::Duration;

use lockstep_kernel::{Profile, Sources};

use crate::baseline::Baseline;
use crate::case::Case;
use crate::generate::Shape;
use crate::languages::Registered;
use crate::skipping::Skipping;
use crate::stop::Supervision;

/// What to test.
#[derive(Clone)]
pub struct Plan {
    /// The languages, of those that the implementation has.
    pub languages: Vec<&'static Registered>,
    /// The profile to judge by. Without one, each case runs under every profile that it names.
    pub profile: Option<Profile>,
    /// The cases.
    pub cases: Vec<Case>,
    /// Programs that say nothing of their result, so that the reference's is expected.
    pub programs: Vec<OwnProgram>,
    /// How many programs to generate for each language.
    pub amount: Amount,
    /// Which programs those are.
    pub seed: u64,
    /// Their shapes, unless they are to have all.
    pub shapes: Vec<Shape>,
    /// The part of the cases and programs to take.
    pub shard: Shard,
    /// How many copies of the implementation run at once.
    pub jobs: usize,
    /// The features to leave out.
    pub skipping: Skipping,
    /// What is known to fail.
    pub baseline: Baseline,
    /// What a failure that is not known does.
    pub on_failure: OnFailure,
    /// The failing cases whose causes are looked for.
    pub triage: Triaged,
    /// The time for shrinking, in each language.
    pub shrink_time: Duration,
    /// When to give up on one program.
    pub supervision: Supervision,
}

impl Plan {
    /// The time for one program, unless the user says otherwise.
    pub const TIMEOUT: Duration = Duration::from_secs(10);
    /// The same for shrinking.
    pub const SHRINK_TIME: Duration = Duration::from_secs(300);
}

impl Default for Plan {
    fn default() -> Self {
        let (languages, profile, cases, programs, skipping, baseline) = Default::default();
        Self {
            languages,
            profile,
            cases,
            programs,
            amount: Amount::Count(0),
            seed: 0,
            shapes: Vec::new(),
            shard: Shard::WHOLE,
            jobs: std::thread::available_parallelism().map_or(1, Into::into),
            skipping,
            baseline,
            on_failure: OnFailure::GoOn,
            triage: Triaged::All,
            shrink_time: Self::SHRINK_TIME,
            supervision: Supervision { timeout: Self::TIMEOUT, ..Supervision::default() },
        }
    }
}

/// A program of the user's.
#[derive(Clone, Debug)]
pub struct OwnProgram {
    /// Its language.
    pub language: &'static Registered,
    /// As a case's.
    pub chapter: String,
    /// As a case's.
    pub name: String,
    /// Its files.
    pub files: Sources,
}

impl OwnProgram {
    /// Its name among all cases.
    pub fn id(&self) -> String {
        format!("{}/{}/{}", self.language.name(), self.chapter, self.name)
    }
}

/// An amount of generated programs.
#[derive(Clone, Copy, Debug)]
pub enum Amount {
    /// This many.
    Count(u64),
    /// As many as there is time for, shrinking included.
    Time(Duration),
}

/// What a failure does to a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnFailure {
    /// Nothing.
    GoOn,
    /// It ends it.
    Stop,
}

/// The failing cases whose causes are looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Triaged {
    /// Every one.
    All,
    /// Those that the baseline does not know.
    New,
}

/// One of several equal parts of a run.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    /// Which, from 0.
    pub index: u64,
    /// Of how many.
    pub count: u64,
}

impl Shard {
    /// The whole run.
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// The indexes in the whole run of this part's items.
    pub(super) fn indexes(self) -> impl Iterator<Item = u64> + Send {
        std::iter::successors(Some(self.index), move |it| it.checked_add(self.count))
    }
}
