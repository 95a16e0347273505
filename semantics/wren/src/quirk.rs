//! The table of quirks.

lockstep_kernel::quirks! {
    NulEndsOutput = "quirk/nul-ends-output",
    PrivateMethod = "quirk/private-method",
    TwoZeros = "quirk/two-zeros",
    ExtremeOfNan = "quirk/extreme-of-nan",
    FractionOfInfinity = "quirk/fraction-of-infinity",
    Strtod = "quirk/strtod",
    BareHexadecimalPrefix = "quirk/bare-hexadecimal-prefix",
    AbortGivesFiber = "quirk/abort-gives-fiber",
    TransferWithoutError = "quirk/transfer-without-error",
    ErrorStaysBehind = "quirk/error-stays-behind",
    FinishedFiberKeepsCaller = "quirk/finished-fiber-keeps-caller",
    GlibcSeed = "quirk/glibc-seed",
}
