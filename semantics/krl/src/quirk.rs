//! The table of quirks.

lockstep_kernel::quirks! {
    TwoNulls = "quirk/two-nulls",
    JsObject = "quirk/js-object",
    JavascriptProperties = "quirk/javascript-properties",
    IndexKeysFirst = "quirk/index-keys-first",
    DottedMembership = "quirk/dotted-membership",
    RegexPosition = "quirk/regex-position",
    TextAsPattern = "quirk/text-as-pattern",
    SprintfByReplace = "quirk/sprintf-by-replace",
    SubstrBounds = "quirk/substr-bounds",
    RangeOvershoots = "quirk/range-overshoots",
    AppendLimit = "quirk/append-limit",
    SpliceAtEnd = "quirk/splice-at-end",
    OnceByKey = "quirk/once-by-key",
    DeleteLeavesGap = "quirk/delete-leaves-gap",
}
