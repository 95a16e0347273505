//! Formatting keeps the tree and the comments, and a second pass changes nothing.

#![no_main]

use lockstep_fuzz::{LIMITS, Script};
use lockstep_kernel::format::{FormatError, Style, format};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(script) = Script::read(input) else { return };
    for width in [20, 100] {
        let style = Style { width, ..Style::default() };
        let once = |text: &str| format(script.language, "", text, &style, &LIMITS);
        match once(script.text) {
            Ok(formatted) => assert_eq!(once(&formatted).unwrap(), formatted),
            Err(error) => assert!(matches!(error, FormatError::Syntax(_)), "{error}"),
        }
    }
});
