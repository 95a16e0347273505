//! Whatever reads as a case file can be written, and then reads the same.

#![no_main]

use lockstep_conformance::internal::{read_cases, write_cases};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Some(cases) = read_cases(text, "fuzz").ok().filter(|cases| !cases.is_empty()) {
        let again = read_cases(&write_cases(&cases), "fuzz").unwrap();
        let parts = |cases: &[lockstep_conformance::internal::Case]| {
            let parts = cases.iter().map(|it| (&it.name, &it.profiles, &it.files, &it.expected));
            serde_json::to_value(parts.collect::<Vec<_>>()).unwrap()
        };
        assert_eq!(parts(&again), parts(&cases));
    }
});
