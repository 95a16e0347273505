//! What is specified only because MiniScript 1.6.2 happens to do it. The spec has a section for each.

lockstep_kernel::quirks! {
    // Spelling.
    NumberPrefix = "quirk/number-prefix",
    NestedOneLineIf = "quirk/nested-one-line-if",
    SwallowedKeyword = "quirk/swallowed-keyword",
    OuterIsReserved = "quirk/outer-is-reserved",
    RepeatedParameter = "quirk/repeated-parameter",

    // Control and functions.
    LoopCounter = "quirk/loop-counter",
    LoopOverNoSequence = "quirk/loop-over-no-sequence",
    TopLevelReturn = "quirk/top-level-return",
    EmptyOuter = "quirk/empty-outer",
    ClosuresDiffer = "quirk/closures-differ",

    // Lookups and operators.
    LookupGivesNull = "quirk/lookup-gives-null",
    FunctionHasNoMembers = "quirk/function-has-no-members",
    KeyMeansFirstItem = "quirk/key-means-first-item",
    MismatchGivesNull = "quirk/mismatch-gives-null",
    NullAsEmptyString = "quirk/null-as-empty-string",
    OrGoesOn = "quirk/or-goes-on",
    DegreeIsDropped = "quirk/degree-is-dropped",

    // Numbers as text.
    NegativeZero = "quirk/negative-zero",
    InfinityText = "quirk/infinity-text",
    LongNumber = "quirk/long-number",
    ExponentWidth = "quirk/exponent-width",

    // Intrinsics.
    OtherValueAsZero = "quirk/other-value-as-zero",
    RoundingHalves = "quirk/rounding-halves",
    RangeLeadsAway = "quirk/range-leads-away",
    AsciiCase = "quirk/ascii-case",
    WideCharacter = "quirk/wide-character",
    StrOfNothing = "quirk/str-of-nothing",
    CodeOfNothing = "quirk/code-of-nothing",
    ValReadsPrefix = "quirk/val-reads-prefix",
    IndexOfEdges = "quirk/index-of-edges",
    SortKeyFallback = "quirk/sort-key-fallback",

    // The command line.
    UnendedInput = "quirk/unended-input",
    PartedLineEnd = "quirk/parted-line-end",
    LongLine = "quirk/long-line",
}

/// Whether `name` is that of the variable in which some `for` loop counts.
pub(crate) fn is_loop_counter(name: &str) -> bool {
    name.strip_prefix("__").is_some_and(|rest| rest.ends_with("_idx"))
}
