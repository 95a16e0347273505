//! What to test.

use std::time::Duration;

use lockstep_kernel::Profile;

use crate::baseline::Baseline;
use crate::case::Case;
use crate::generate::Shape;
use crate::languages::Registered;
use crate::protocol::Request;
use crate::skipping::Skipping;
use crate::stop::Supervision;

/// What to test.
#[derive(Clone)]
pub(crate) struct Plan {
    /// The languages, of those that the implementation has.
    pub(crate) languages: Vec<&'static Registered>,
    /// The profile to judge by. Without one, each case runs under every profile that it names.
    pub(crate) profile: Option<Profile>,
    /// The cases.
    pub(crate) cases: Vec<Case>,
    /// Programs that say nothing of their result, so that the reference's is expected.
    pub(crate) programs: Vec<OwnProgram>,
    /// How many programs to generate for each language.
    pub(crate) amount: Amount,
    /// Which programs those are.
    pub(crate) seed: u64,
    /// Their shapes, unless they are to have all.
    pub(crate) shapes: Vec<Shape>,
    /// The part of the cases and programs to take.
    pub(crate) shard: Shard,
    /// How many copies of the implementation run at once.
    pub(crate) jobs: usize,
    /// The features to leave out.
    pub(crate) skipping: Skipping,
    /// The hosts that the implementation has, besides those of its greeting.
    pub(crate) hosts: Vec<String>,
    /// What is known to fail.
    pub(crate) baseline: Baseline,
    /// What a failure that is not known does.
    pub(crate) on_failure: OnFailure,
    /// The failing cases whose causes are looked for.
    pub(crate) triage: Triaged,
    /// The time for shrinking, in each language.
    pub(crate) shrink_time: Duration,
    /// When to give up on one program.
    pub(crate) supervision: Supervision,
}

impl Plan {
    /// The time for one program, unless the user says otherwise.
    pub(crate) const TIMEOUT: Duration = Duration::from_secs(10);
    /// The same for shrinking.
    pub(crate) const SHRINK_TIME: Duration = Duration::from_secs(300);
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
            hosts: Vec::new(),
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
pub(crate) struct OwnProgram {
    /// Its language.
    pub(crate) language: &'static Registered,
    /// As a case's.
    pub(crate) chapter: String,
    /// As a case's.
    pub(crate) name: String,
    /// Its files, host and input. The plan has the profile.
    pub(crate) request: Request,
}

impl OwnProgram {
    /// Its name among all cases.
    pub(crate) fn id(&self) -> String {
        format!("{}/{}/{}", self.language.name(), self.chapter, self.name)
    }
}

/// An amount of generated programs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Amount {
    /// This many.
    Count(u64),
    /// As many as there is time for, shrinking included.
    Time(Duration),
}

/// What a failure does to a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OnFailure {
    /// Nothing.
    GoOn,
    /// It ends it.
    Stop,
}

/// The failing cases whose causes are looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Triaged {
    /// Every one.
    All,
    /// Those that the baseline does not know.
    New,
}

/// One of several equal parts of a run.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    /// Which, from 0.
    pub(crate) index: u64,
    /// Of how many.
    pub(crate) count: u64,
}

impl Shard {
    /// The whole run.
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// The part with this number, from 1, of so many.
    pub fn new(number: u64, count: u64) -> Option<Self> {
        (1..=count).contains(&number).then(|| Self { index: number - 1, count })
    }

    /// The indexes in the whole run of this part's items.
    pub(super) fn indexes(self) -> impl Iterator<Item = u64> + Send {
        std::iter::successors(Some(self.index), move |it| it.checked_add(self.count))
    }
}
