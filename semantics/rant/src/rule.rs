//! The names of the machine's rules. The spec has a section for each.

use lockstep_kernel::Limit;

use crate::deviation::{
    DESCOPED_DEFINITION, FLOAT_REMAINDER, LAMBDA_DEFAULT, NESTED_CAPTURE, NUMERALS, ODD_WEIGHT,
    OMITTED_PARAMETER, RECURSION, RETURN_FROM_BLOCK, REVERSED_RANGE, TAKE_FROM_LIST, TRUTH,
    TRY_RECOVERY,
};

lockstep_kernel::rules! {
    // Sequences and their output.
    SequenceOpen = "sequence/open",
    PrintFragment = "print/fragment",
    PrintSpace = "print/space",
    PrintValue = "print/value",
    PrintOnly = "print/only",
    OutputNothing = "output/nothing",
    OutputSingle = "output/single",
    OutputText = "output/text",
    OutputSum = "output/sum",
    OutputCollection = "output/collection",
    ProgramEnd = "program/end",

    // Literals and operators.
    LiteralValue = "literal/value",
    LiteralList = "literal/list",
    LiteralTuple = "literal/tuple",
    LiteralMap = "literal/map",
    OperatorArithmetic = "operator/arithmetic",
    OperatorUndefined = "operator/undefined",
    OperatorCompare = "operator/compare",
    OperatorNegate = "operator/negate",
    LogicNot = "logic/not",
    LogicXor = "logic/xor",
    LogicDecided = "logic/decided",
    LogicContinue = "logic/continue",

    // Variables and paths.
    VariableDefine = "variable/define",
    VariableGet = "variable/get",
    VariableSet = "variable/set",
    VariableUnknown = "variable/unknown",
    VariableConstant = "variable/constant",
    PathGet = "path/get",
    PathSet = "path/set",
    PathMissing = "path/missing",
    PathFallback = "path/fallback",

    // Functions.
    FunctionCapture = "function/capture",
    FunctionUnbound = "function/unbound",
    CalleeNearest = "callee/nearest",
    CalleePercolate = "callee/percolate",
    CallEnter = "call/enter",
    CallArity = "call/arity",
    CallNotAFunction = "call/not-a-function",
    ParameterGiven = "parameter/given",
    ParameterDefault = "parameter/default",
    TemporalStart = "temporal/start",
    TemporalNext = "temporal/next",
    TemporalEnd = "temporal/end",

    // Blocks and control.
    BlockStart = "block/start",
    BlockElement = "block/element",
    BlockChoose = "block/choose",
    BlockSelect = "block/select",
    BlockMismatch = "block/mismatch",
    BlockSeparate = "block/separate",
    BlockEnd = "block/end",
    ConditionTrue = "condition/true",
    ConditionFalse = "condition/false",
    ControlJump = "control/jump",
    CharmReturn = "charm/return",
    CharmContinue = "charm/continue",
    CharmBreak = "charm/break",
    CharmStray = "charm/stray",

    // Modules.
    ModuleLoad = "module/load",
    ModuleCached = "module/cached",
    ModuleBind = "module/bind",
    ModuleUnusable = "module/unusable",

    // The standard library.
    LibraryGeneral = "library/general",
    LibraryMath = "library/math",
    LibraryTest = "library/test",
    LibraryText = "library/text",
    LibraryCollection = "library/collection",
    LibraryEdit = "library/edit",
    LibraryRandom = "library/random",
    LibraryAttribute = "library/attribute",
    LibraryFormat = "library/format",
    LibraryPrint = "library/print",
    LibraryBadArgument = "library/bad-argument",
    LibraryRaise = "library/raise",
    JobStart = "job/start",
    JobCall = "job/call",
    JobEnd = "job/end",

    // Deviations.
    OmittedHidden = "omitted/hidden" if OMITTED_PARAMETER is Manual,
    OmittedUnbound = "omitted/unbound" if OMITTED_PARAMETER is Shipped,
    RecursionDeclared = "recursion/declared" if RECURSION is Manual,
    RecursionUnbound = "recursion/unbound" if RECURSION is Shipped,
    NestedCarried = "nested/carried" if NESTED_CAPTURE is Manual,
    NestedDropped = "nested/dropped" if NESTED_CAPTURE is Shipped,
    DefaultCaptured = "default/captured" if LAMBDA_DEFAULT is Manual,
    DefaultDynamic = "default/dynamic" if LAMBDA_DEFAULT is Shipped,
    DescopedShadow = "descoped/shadow" if DESCOPED_DEFINITION is Manual,
    DescopedSwap = "descoped/swap" if DESCOPED_DEFINITION is Shipped,
    ReturnCloses = "return/closes" if RETURN_FROM_BLOCK is Manual,
    ReturnLeaks = "return/leaks" if RETURN_FROM_BLOCK is Shipped,
    TryRecover = "try/recover" if TRY_RECOVERY is Manual,
    TryUnderflow = "try/underflow" if TRY_RECOVERY is Shipped,
    TruthNonzero = "truth/nonzero" if TRUTH is Manual,
    TruthNormal = "truth/normal" if TRUTH is Shipped,
    WeightListed = "weight/listed" if ODD_WEIGHT is Manual,
    WeightCoerced = "weight/coerced" if ODD_WEIGHT is Shipped,
    RemainderReal = "remainder/real" if FLOAT_REMAINDER is Manual,
    RemainderNan = "remainder/nan" if FLOAT_REMAINDER is Shipped,
    ReverseElements = "reverse/elements" if REVERSED_RANGE is Manual,
    ReverseBounds = "reverse/bounds" if REVERSED_RANGE is Shipped,
    TakeElement = "take/element" if TAKE_FROM_LIST is Manual,
    TakeNothing = "take/nothing" if TAKE_FROM_LIST is Shipped,
    NumeralStandard = "numeral/standard" if NUMERALS is Manual,
    NumeralMisspelt = "numeral/misspelt" if NUMERALS is Shipped,
}

/// Why a rule could not finish.
#[derive(Debug)]
pub(crate) enum Stop {
    /// An error: its rule and its message.
    Raised(Box<(Rule, String)>),
    Exhausted(Limit),
}

pub(crate) type Fallible<T> = Result<T, Stop>;

impl Rule {
    /// The error that this rule raises.
    #[cold]
    pub(crate) fn raise(self, message: impl Into<String>) -> Stop {
        Stop::Raised(Box::new((self, message.into())))
    }
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Self::Exhausted(limit)
    }
}
