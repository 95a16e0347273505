//! The table of quirks.

lockstep_kernel::quirks! {
    CapitalBooleans = "quirk/capital-booleans",
    SubscriptGivesCode = "quirk/subscript-gives-code",
    SurrogatePairs = "quirk/surrogate-pairs",
    LowestInteger = "quirk/lowest-integer",
    GroupSeparators = "quirk/group-separators",
    NanIsLeast = "quirk/nan-is-least",
    NegativeCubeRoot = "quirk/negative-cube-root",
    NonFiniteAsString = "quirk/non-finite-as-string",
    CloseRealNotWritten = "quirk/close-real-not-written",
    LostWrite = "quirk/lost-write",
    RawConfigKey = "quirk/raw-config-key",
}
