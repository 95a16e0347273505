//! What the machine runs. A sequence is a stretch of instructions; one instruction evaluates
//! another sequence, and the rest take their operands from a stack.

use lockstep_kernel::TextRange;
use smol_str::SmolStr;

pub(crate) type Address = u32;

/// The name of the variable that holds a piped value.
pub(crate) const PIPE_VALUE: &str = "[]";

/// A file's top level or one function, without positions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Body {
    pub(crate) code: Vec<Instruction>,
    pub(crate) entry: Sequence,
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) names: Vec<SmolStr>,
    pub(crate) literals: Vec<Literal>,
    pub(crate) paths: Vec<Path>,
    pub(crate) calls: Vec<Call>,
    pub(crate) blocks: Vec<Block>,
    pub(crate) arity: Arity,
    /// Each name that it uses and does not declare, once, with the strongest reason.
    pub(crate) captures: Vec<(Name, Borrower)>,
}

/// For each instruction of a body, the text that it came from.
pub(crate) type SourceMap = Vec<TextRange>;

/// An index into a body's names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name(pub(crate) u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sequence {
    pub(crate) start: Address,
    pub(crate) end: Address,
}

/// A bare `u32` is an index into the body's table of such things, or a count of operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Instruction {
    Fragment(u32),
    Space(u32),
    Print,
    Literal(u32),
    Evaluate(Sequence, Opening),
    /// Evaluates a sequence in which `[]` is the operand that lies under so many others.
    EvaluatePiped(Sequence, u32),
    List(u32),
    Tuple(u32),
    Map(u32),
    Operate(Operator),
    Negate,
    Not,
    /// Skips the right operand if the left one's truth is this.
    Decide(bool),
    Get(u32),
    /// Skips the fallback, which follows, if the path leads somewhere.
    GetOr(u32),
    Callee(u32),
    Set(u32),
    Define(Variable, Mutability),
    /// Precedes a function that names the variable which it is about to be stored in.
    Declare(Variable, Mutability),
    /// Makes a closure of the body's own function with this number.
    Function(u32),
    /// Adds to that closure the variables that this part of its function names.
    Carry(Borrower),
    /// Skips the two instructions of this parameter's default if it has an argument.
    Default(u32),
    /// Stands for an optional parameter that has no default.
    Optional(u32),
    Call(u32),
    TemporalStart(u32),
    /// Makes the next call, or else skips so many instructions.
    TemporalNext(u32),
    /// Makes floats of the weights of the block that follows.
    Weigh(u32),
    Block(u32),
    /// Takes the innermost block one step further, and stays until it ends.
    Turn,
    /// Skips so many instructions if its operand is false.
    Test(u32),
    Jump(i32),
    Charm(Charm, Carrying),
    Require(u32),
    /// Caches the operand as the module of this name.
    Import(Name),
}

/// Why a sequence is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Opening {
    /// As an operand, a condition or a group, which has no scope of its own.
    Operand,
    /// For a value, in a scope.
    Value,
    /// As an argument or a key: in a scope that no charm can leave.
    Argument,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Charm {
    Return,
    Continue,
    Break,
}

/// What a charm gives the sequence that it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Carrying {
    Operand,
    Output,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Literal {
    Nothing,
    Boolean(bool),
    Integer(i64),
    /// Its bits.
    Float(u64),
    String(SmolStr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
pub(crate) enum Operator {
    #[strum(serialize = "+")]
    Add,
    #[strum(serialize = "-")]
    Subtract,
    #[strum(serialize = "*")]
    Multiply,
    #[strum(serialize = "/")]
    Divide,
    #[strum(serialize = "%")]
    Remainder,
    #[strum(serialize = "**")]
    Power,
    #[strum(serialize = "@eq")]
    Equal,
    #[strum(serialize = "@neq")]
    Unequal,
    #[strum(serialize = "@lt")]
    Less,
    #[strum(serialize = "@le")]
    AtMost,
    #[strum(serialize = "@gt")]
    Greater,
    #[strum(serialize = "@ge")]
    AtLeast,
    #[strum(serialize = "^")]
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mutability {
    Variable,
    Constant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Variable {
    pub(crate) name: Name,
    pub(crate) reach: Reach,
}

/// Where the search for a variable begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    /// So many scopes out.
    Out(u32),
    Global,
}

impl Reach {
    pub(crate) const HERE: Self = Self::Out(0);

    /// The same place, seen from one scope further in.
    pub(crate) fn further(self) -> Self {
        match self {
            Self::Out(scopes) => Self::Out(scopes + 1),
            Self::Global => Self::Global,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Path {
    /// Absent if the path begins with an operand.
    pub(crate) root: Option<Variable>,
    pub(crate) segments: Vec<Segment>,
    /// How many operands it takes. The leftmost is on top.
    pub(crate) operands: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Segment {
    Key(SmolStr),
    Element(Bound),
    Slice(Option<Bound>, Option<Bound>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    Fixed(i64),
    Operand,
}

/// The operands of a call: the callee, and above it the arguments, of which the first is on top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Call {
    pub(crate) arguments: Vec<Passing>,
    /// Whether a piped value lies under the callee.
    pub(crate) is_piped: bool,
    /// Whether a pipe leads into it or out of it.
    pub(crate) is_in_chain: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Passing {
    /// The counter that steps through it, if it is temporal.
    pub(crate) counter: Option<u32>,
    pub(crate) is_spread: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub(crate) elements: Vec<BlockElement>,
    /// Whether it takes a weight for each element from the operands.
    pub(crate) is_weighted: bool,
    pub(crate) is_protected: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BlockElement {
    pub(crate) sequence: Sequence,
    pub(crate) edit: Option<Edit>,
}

/// What `@edit` does with the output so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    Discard,
    Bind(Name),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Parameter {
    pub(crate) name: Name,
    pub(crate) need: Need,
}

/// How many arguments a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    One,
    Optional,
    Any,
    AtLeastOne,
}

/// The part of a function that uses a name from outside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Borrower {
    Itself,
    /// The default of a lambda's parameter.
    Default,
    /// A function inside it.
    Nested,
}

/// How many arguments a function takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Arity {
    pub(crate) least: usize,
    pub(crate) most: usize,
}

impl Arity {
    pub(crate) const NONE: Self = Self { least: 0, most: 0 };

    /// With one more parameter.
    pub(crate) const fn and(self, need: Need) -> Self {
        let least = self.least + matches!(need, Need::One | Need::AtLeastOne) as usize;
        let more = if matches!(need, Need::One | Need::Optional) { 1 } else { usize::MAX };
        Self { least, most: self.most.saturating_add(more) }
    }

    /// What is wrong with a call that has `count` arguments, if anything is.
    #[inline]
    pub(crate) fn complaint(self, count: usize) -> Option<String> {
        let (limit, bound) = match self {
            _ if (self.least..=self.most).contains(&count) => return None,
            Self { least, most } if least == most => ("", least),
            Self { least, .. } if count < least => ("at least ", least),
            Self { most, .. } => ("at most ", most),
        };
        Some(format!(
            "takes {limit}{bound} argument{}, not {count}",
            if bound == 1 { "" } else { "s" }
        ))
    }
}
