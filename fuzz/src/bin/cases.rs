//! Whatever reads as a case file can be written, and then reads the same.

#![no_main]

use lockstep_conformance::{Case, read_cases, write_cases};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Some(cases) = read_cases(text, "fuzz").ok().filter(|cases| !cases.is_empty()) {
        let again = read_cases(&write_cases(&cases), "fuzz").unwrap();
        let parts = |cases: &[Case]| {
            Vec::from_iter(cases.iter().map(|it| (it.profiles().to_vec(), it.to_json())))
        };
        assert_eq!(parts(&again), parts(&cases));
    }
});
