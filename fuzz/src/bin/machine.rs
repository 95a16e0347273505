//! Every run ends, in some way other than being stuck, and any state can be shown.

#![no_main]

use lockstep_fuzz::{LIMITS, Script};
use lockstep_kernel::{Options, Profile, STUCK};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(Script { language, session, file, .. }) = Script::read(input) else { return };
    let profile = Profile::ALL[input.len() % Profile::ALL.len()];
    let options = Options { profile, limits: LIMITS, ..Options::default() };
    if let Ok(mut run) = language.start(session.db(), session.project(), Some(file), &options) {
        run.advance(input.len() as u64);
        std::hint::black_box((run.view(), run.place()));
        assert!(run.finish().diagnostics.iter().all(|it| it.name != STUCK));
    }
});
