//! The names of the machine's rules. The spec has a section for each.

use lockstep_kernel::Limit;

use crate::deviation::{LEADING_BRACKETS, SELF_RECEIVER};

lockstep_kernel::rules! {
    // Literals.
    LiteralValue = "literal/value",
    LiteralList = "literal/list",
    LiteralMap = "literal/map",
    FunctionCapture = "function/capture",
    FunctionBare = "function/bare",

    // Names.
    NameLocal = "name/local",
    NameOuter = "name/outer",
    NameGlobal = "name/global",
    NameIntrinsic = "name/intrinsic",
    NameUnknown = "name/unknown",
    NameNotLocal = "name/not-local",
    NameDeprecated = "name/deprecated",
    ScopeLocals = "scope/locals",
    ScopeOuter = "scope/outer",
    ScopeGlobals = "scope/globals",

    // Assignment.
    AssignVariable = "assign/variable",
    AssignEntry = "assign/entry",
    AssignItem = "assign/item",
    AssignRecall = "assign/recall",
    AssignImmutable = "assign/immutable",
    AssignConstant = "assign/constant",

    // Calls.
    CallEnter = "call/enter",
    CallMethod = "call/method",
    CallValue = "call/value",
    CallTooManyArguments = "call/too-many-arguments",
    CallEnd = "call/end",
    ReturnValue = "return/value",
    ReturnTopLevel = "return/top-level",
    BracketsCall = "brackets/call" if LEADING_BRACKETS is Shipped,
    BracketsFetch = "brackets/fetch" if LEADING_BRACKETS is Manual,
    ReceiverCall = "receiver/call" if SELF_RECEIVER is Manual,
    ReceiverKeep = "receiver/keep" if SELF_RECEIVER is Shipped,

    // Members, elements and prototypes.
    LookupOwn = "lookup/own",
    LookupInherited = "lookup/inherited",
    LookupType = "lookup/type",
    LookupNull = "lookup/null",
    LookupMissing = "lookup/missing",
    LookupTooDeep = "lookup/too-deep",
    IndexItem = "index/item",
    IndexCharacter = "index/character",
    IndexOutOfRange = "index/out-of-range",
    IndexWrongType = "index/wrong-type",
    SliceTake = "slice/take",
    NewInstance = "new/instance",
    NewWrongType = "new/wrong-type",
    IsaTest = "isa/test",

    // Operators.
    NumberArithmetic = "number/arithmetic",
    NumberOrder = "number/order",
    StringJoin = "string/join",
    StringChop = "string/chop",
    StringOrder = "string/order",
    SequenceRepeat = "sequence/repeat",
    ListJoin = "list/join",
    MapMerge = "map/merge",
    EqualityTest = "equality/test",
    OperatorNull = "operator/null",
    OperatorWrongType = "operator/wrong-type",
    ChainFirst = "chain/first",
    ChainNext = "chain/next",
    LogicNot = "logic/not",
    LogicShortCircuit = "logic/short-circuit",
    LogicUndecided = "logic/undecided",
    LogicCombine = "logic/combine",

    // Control.
    StackDiscard = "stack/discard",
    IfThen = "if/then",
    IfElse = "if/else",
    IfLeave = "if/leave",
    WhileEnter = "while/enter",
    WhileExit = "while/exit",
    ForStart = "for/start",
    ForItem = "for/item",
    ForEntry = "for/entry",
    ForExit = "for/exit",
    LoopRepeat = "loop/repeat",
    LoopBreak = "loop/break",
    LoopContinue = "loop/continue",
    ProgramEnd = "program/end",

    // Intrinsics.
    LibraryMath = "library/math",
    LibraryBits = "library/bits",
    LibraryText = "library/text",
    LibraryQuery = "library/query",
    LibraryEdit = "library/edit",
    LibraryRange = "library/range",
    LibrarySort = "library/sort",
    LibraryPrint = "library/print",
    LibraryType = "library/type",
    LibraryIdentity = "library/identity",
    LibraryRandom = "library/random",
    LibraryClock = "library/clock",
    LibraryReflect = "library/reflect",
    LibraryBadArgument = "library/bad-argument",
}

/// What ends a run early.
#[derive(Debug)]
pub(crate) enum Stop {
    /// A rule raised an error, and is its kind.
    Raised(Box<(Rule, String)>),
    Exhausted(Limit),
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Self::Exhausted(limit)
    }
}

impl Rule {
    /// Raises this rule's error.
    #[cold]
    pub(crate) fn raise<T>(self, message: impl Into<String>) -> Result<T, Stop> {
        Err(Stop::Raised(Box::new((self, message.into()))))
    }
}
