//! What a test run is asked to do.

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use lockstep_kernel::Profile;

use super::cases::Selection;
use super::target::Target;
use crate::generate::Shape;
use crate::harness::{Amount, OnFailure, Plan, Shard};
use crate::protocol::Request;

/// What a [`TestRun`](crate::TestRun) does: a field for each flag of `lockstep test`. By default it
/// holds the reference to the built-in cases.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestOptions {
    /// The implementations.
    pub targets: Vec<Target>,
    /// The cases.
    pub selection: Selection,
    /// Programs that are judged by the reference, each after its name. With any, the built-in cases
    /// are left out.
    pub programs: Vec<(String, Request)>,
    /// A JSON report, if only what failed there is to run.
    pub rerun: Option<PathBuf>,
    /// The features to leave out.
    pub skip: Vec<String>,
    /// The hosts that the implementations have, besides those of their greetings.
    pub hosts: Vec<String>,
    /// The profile to judge by. Otherwise it is that of `rerun`, or else `reference`; but the
    /// reference itself is held to all three.
    pub profile: Option<Profile>,
    /// How many programs to generate for each language.
    pub amount: Amount,
    /// Which programs those are.
    pub seed: u64,
    /// Their shapes, unless they are to have all.
    pub shapes: Vec<Shape>,
    /// The time for one program.
    pub timeout: Duration,
    /// The time for shrinking, in each language.
    pub shrink_time: Duration,
    /// What a failure that is not known does.
    pub on_failure: OnFailure,
    /// How many copies of an implementation run at once, if not one for each processor.
    pub jobs: Option<NonZero<usize>>,
    /// The part of the cases and programs to take.
    pub shard: Shard,
    /// The known failures.
    pub baseline: Option<(PathBuf, BaselineUse)>,
    /// A JSON report to compare with.
    pub against: Option<PathBuf>,
}

/// What is done with a baseline file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BaselineUse {
    /// Its failures are taken as known.
    Read,
    /// It is made to match the run, and keeps its reasons.
    Update,
}

impl Default for TestOptions {
    fn default() -> Self {
        Self {
            targets: vec![Target::Reference],
            selection: Selection::default(),
            programs: Vec::new(),
            rerun: None,
            skip: Vec::new(),
            hosts: Vec::new(),
            profile: None,
            amount: Amount::Count(0),
            seed: 0,
            shapes: Vec::new(),
            timeout: Plan::TIMEOUT,
            shrink_time: Plan::SHRINK_TIME,
            on_failure: OnFailure::GoOn,
            jobs: None,
            shard: Shard::WHOLE,
            baseline: None,
            against: None,
        }
    }
}
