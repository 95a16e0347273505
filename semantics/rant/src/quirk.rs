//! What is specified only because Rant 4.0.0-alpha.33 happens to do it. The spec has a section for
//! each.

lockstep_kernel::quirks! {
    // Spelling.
    BareComment = "quirk/bare-comment",
    LetterAndDigit = "quirk/letter-and-digit",
    StarInWord = "quirk/star-in-word",
    LostMinus = "quirk/lost-minus",

    // Calls.
    ArgumentOrder = "quirk/argument-order",
    EmptyTemporalChain = "quirk/empty-temporal-chain",

    // Values.
    FunctionEquality = "quirk/function-equality",
    BooleanOperand = "quirk/boolean-operand",
    PrototypeIgnored = "quirk/prototype-ignored",
    MapIndex = "quirk/map-index",
    HiddenStride = "quirk/hidden-stride",
    SelectorText = "quirk/selector-text",

    // The library.
    JoinAdds = "quirk/join-adds",
    SelFrozenArity = "quirk/sel-frozen-arity",
    UnsetPrecision = "quirk/unset-precision",
}
