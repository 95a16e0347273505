//! Each line, whatever it holds, gets one line of JSON. Requests have several files, so this is also
//! the target for modules and for Sassy's mods.

#![no_main]

use lockstep_conformance::{Answer, Reference, serve_on};
use lockstep_fuzz::LIMITS;
use lockstep_kernel::STUCK;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let reference = Reference::default()
        .with_max_steps(LIMITS.steps)
        .with_max_depth(LIMITS.depth)
        .with_max_memory(LIMITS.memory)
        .with_max_output(LIMITS.output)
        .with_max_nesting(LIMITS.nesting);
    let mut output = Vec::new();
    serve_on(reference, input, &mut output).unwrap();
    let lines = |bytes: &[u8]| bytes.split_inclusive(|byte| *byte == b'\n').count();
    assert_eq!(lines(&output), lines(input));
    for line in String::from_utf8(output).unwrap().lines() {
        assert_ne!(
            serde_json::from_str::<serde_json::Value>(line).unwrap()["error"]["kind"],
            STUCK
        );
    }
    // The harness reads an adapter's lines as this.
    let _ = serde_json::from_slice::<Answer>(input);
});
