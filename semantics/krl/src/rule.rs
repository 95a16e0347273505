//! The names of the machine's rules, in the order of the spec.

use lockstep_kernel::Limit;

use crate::deviation::CALLEE_CHECK;

lockstep_kernel::rules! {
    ProgramNext = "program/next",
    ProgramBind = "program/bind",
    ProgramEnd = "program/end",
    EngineUnsupported = "engine/unsupported",

    OperandFirst = "operand/first",
    OperandNext = "operand/next",
    LiteralValue = "literal/value",
    LiteralRegex = "literal/regex",
    LiteralArray = "literal/array",
    LiteralMap = "literal/map",
    LiteralChevron = "literal/chevron",
    LiteralFunction = "literal/function",
    LiteralAction = "literal/action",

    NameLocal = "name/local",
    NameGlobal = "name/global",
    NameLibrary = "name/library",
    NameTooEarly = "name/too-early",

    CallEnter = "call/enter",
    CallNamed = "call/named",
    CallDefault = "call/default",
    CallDeclaration = "call/declaration",
    CallBind = "call/bind",
    CallResult = "call/result",
    CallReturn = "call/return",
    CallNotAFunction = "call/not-a-function",
    CalleeRejected = "callee/rejected" if CALLEE_CHECK is Shipped,
    CalleeKept = "callee/kept" if CALLEE_CHECK is Manual,

    ConditionTest = "condition/test",
    ConditionTrue = "condition/true",
    ConditionFalse = "condition/false",
    LogicLeft = "logic/left",
    LogicDecided = "logic/decided",
    LogicRight = "logic/right",
    OperatorNot = "operator/not",
    OperatorSign = "operator/sign",
    OperatorAdd = "operator/add",
    OperatorConcatenate = "operator/concatenate",
    OperatorArithmetic = "operator/arithmetic",
    OperatorByZero = "operator/by-zero",
    OperatorNotANumber = "operator/not-a-number",
    OperatorEqual = "operator/equal",
    OperatorOrder = "operator/order",
    OperatorCmp = "operator/cmp",
    OperatorMember = "operator/member",
    OperatorLike = "operator/like",

    LookupPath = "lookup/path",
    LookupIndex = "lookup/index",
    LookupProperty = "lookup/property",
    LookupPropertyOfNull = "lookup/property-of-null",

    LibraryValue = "library/value",
    LibraryLog = "library/log",
    LibraryNumber = "library/number",
    LibraryString = "library/string",
    LibraryPattern = "library/pattern",
    LibraryJson = "library/json",
    LibraryArray = "library/array",
    LibrarySet = "library/set",
    LibraryPath = "library/path",
    LibraryBadArgument = "library/bad-argument",
    LibraryBadPattern = "library/bad-pattern",

    TaskBegin = "task/begin",
    TaskEnd = "task/end",
    WalkCall = "walk/call",
    WalkStop = "walk/stop",
    ReduceCall = "reduce/call",
    PairwiseCall = "pairwise/call",
    SortCall = "sort/call",
    ReplaceCall = "replace/call",
}

/// Why a step gave no next state.
#[derive(Debug)]
pub(crate) enum Stop {
    /// This rule failed the run, with a message.
    Failed(Box<(Rule, String)>),
    Exceeded(Limit),
}

pub(crate) type Fallible<T> = Result<T, Stop>;

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Self::Exceeded(limit)
    }
}

impl Rule {
    #[cold]
    pub(crate) fn fail<T>(self, message: impl Into<String>) -> Fallible<T> {
        Err(Stop::Failed(Box::new((self, message.into()))))
    }
}
