//! Whether what a run prints depends on the order of its maps.

use crate::note::Reversing;
use crate::{Diagnostic, Outcome, Place, Progress, Run};

/// The name of the warning that it does.
pub const MAP_ORDER: &str = "open/map-order";

/// The second run's output is looked at this often.
const STEPS_PER_CHECK: u64 = 4096;

/// Runs a program again with every map backwards, and warns if it then ends otherwise than its
/// `first` run, which took so many `steps`. `start` begins a run that has no effects, and `is_own`
/// tells the program's files from its library's.
pub fn check_map_order<'r>(
    start: impl Fn() -> Option<Box<dyn Run + 'r>>,
    (first, steps): (&Outcome, u64),
    is_own: impl Fn(&str) -> bool,
) -> Option<Diagnostic> {
    let _reversing = Reversing::start();
    // Another order can make a loop endless, which is a difference too.
    let most = steps.saturating_mul(4).saturating_add(100_000);
    let mut second = Rerun { run: start()?, expected: &first.output, checked: 0 };
    let mut agreed = 0;
    while agreed < most && second.advance(STEPS_PER_CHECK) == Some(Progress::Paused) {
        agreed += STEPS_PER_CHECK;
    }
    let place = match second.advance(0) {
        Some(Progress::Paused) => None,
        Some(Progress::Ended) => {
            let last = second.run.finish();
            if (last.status, last.exit, &last.output) == (first.status, first.exit, &first.output) {
                return None;
            }
            last.error().and_then(|it| it.place.clone()).filter(|it| is_own(&it.file))
        }
        None => {
            drop(second);
            let mut third = Rerun { run: start()?, expected: &first.output, checked: 0 };
            third.advance(agreed);
            while third.advance(1) == Some(Progress::Paused) {}
            third.place(is_own)
        }
    };
    let message = "the output depends on the order of a map, which each implementation chooses";
    let help = "this run has the order of insertion; `--profile shipped` has the real one";
    Some(Diagnostic::warning(MAP_ORDER, message).at(place).with_help(Some(help.to_owned())))
}

struct Rerun<'r, 'o> {
    run: Box<dyn Run + 'r>,
    expected: &'o str,
    /// The bytes of output that are known to agree.
    checked: usize,
}

impl Rerun<'_, '_> {
    /// Nothing, once it has printed something else.
    fn advance(&mut self, steps: u64) -> Option<Progress> {
        let progress = self.run.advance(steps);
        let printed = self.run.output().as_bytes();
        let new = self.checked..printed.len();
        (self.expected.as_bytes().get(new.clone()) == printed.get(new)).then(|| {
            self.checked = printed.len();
            progress
        })
    }

    /// That of the last step, or of the program's call that led to it.
    fn place(&self, is_own: impl Fn(&str) -> bool) -> Option<Place> {
        let calls = self.run.call_stack().into_iter().filter_map(|it| it.place);
        self.run.place().into_iter().chain(calls).find(|it| is_own(&it.file))
    }
}
