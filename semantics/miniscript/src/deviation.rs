//! Where the manual and MiniScript 1.6.2 disagree: name, ruling, and what the real one does.

lockstep_kernel::deviations! {
    LEADING_BRACKETS = "deviation/leading-brackets", Shipped,
        "MiniScript calls a function that square brackets fetch at the start of a statement";
    SELF_RECEIVER = "deviation/self-receiver", Manual,
        "MiniScript does not call a function in `self` or `super` before a dot or a bracket";
}
