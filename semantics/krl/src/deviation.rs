//! Where the manual and pico-engine 1.3 disagree: name, ruling, and what the real one does.

lockstep_kernel::deviations! {
    OPTIONAL_SEMICOLON = "deviation/optional-semicolon", Both,
        "pico-engine needs no `;` after a declaration in a function";
    OPERATOR_WORD = "deviation/operator-word", Manual,
        "pico-engine takes this name for an operator, and can read it only after a dot";
    CALLEE_CHECK = "deviation/callee-check", Manual,
        "pico-engine fails without evaluating the arguments, since this is not a function";
}
