//! The names and parameters of the library's functions, by family.

use std::sync::LazyLock;

use crate::resolve::code::{Arity, Need};

macro_rules! catalogue {
    ($($family:ident { $($function:ident $signature:literal)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Builtin {
            $($family($family),)*
        }

        $(#[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $family {
            $($function,)*
        })*

        impl Builtin {
            pub(crate) const ALL: &[Self] = &[$($(Self::$family($family::$function),)*)*];

            /// What would stand between `[%` and `]` in its definition.
            pub(crate) fn signature(self) -> &'static str {
                match self {
                    $($(Self::$family($family::$function) => $signature,)*)*
                }
            }

            #[inline]
            pub(crate) fn arity(self) -> Arity {
                match self {
                    $($(Self::$family($family::$function) => const { arity($signature) },)*)*
                }
            }
        }
    };
}

catalogue! {
    General {
        Alt "alt: first; others+"
        Either "either: condition; then; otherwise"
        Tap "tap: values*"
        Len "len: value"
        Type "type: value"
        Range "range: a; b?; step?"
        InclusiveRange "irange: a; b?; step?"
        ToInt "to-int: value"
        ToFloat "to-float: value"
        ToString "to-string: value"
        ToBool "to-bool: value"
        ToList "to-list: value"
        ToTuple "to-tuple: value"
        Error "error: message?"
        Assert "assert: condition; message?"
        AssertNot "assert-not: condition; message?"
        AssertEq "assert-eq: actual; expected; message?"
        AssertNeq "assert-neq: actual; unexpected; message?"
        DataRequest "ds-request: source; arguments*"
        DataSources "ds-query-sources"
    }
    Math {
        Add "add: a; b"
        Sub "sub: a; b"
        Mul "mul: a; b"
        Div "div: a; b"
        Mod "mod: a; b"
        Pow "pow: a; b"
        MulAdd "mul-add: a; b; c"
        Neg "neg: x"
        Abs "abs: x"
        Recip "recip: x"
        Floor "floor: x"
        Ceil "ceil: x"
        Frac "frac: x"
        Sqrt "sqrt: x"
        Sin "sin: x"
        Cos "cos: x"
        Tan "tan: x"
        Asin "asin: x"
        Acos "acos: x"
        Atan "atan: x"
        Atan2 "atan2: y; x"
        Clamp "clamp: x; a; b"
        Min "min: values+"
        Max "max: values+"
    }
    Test {
        And "and: a; b; others*"
        Or "or: a; b; others*"
        Xor "xor: a; b"
        Not "not: a"
        Eq "eq: a; b"
        Neq "neq: a; b"
        Lt "lt: a; b"
        Le "le: a; b"
        Gt "gt: a; b"
        Ge "ge: a; b"
        Is "is: value; type"
        IsString "is-string: value"
        IsInt "is-int: value"
        IsFloat "is-float: value"
        IsNumber "is-number: value"
        IsBool "is-bool: value"
        IsNothing "is-nothing: value"
        IsSome "is-some: value"
        IsNan "is-nan: value"
        IsOdd "is-odd: n"
        IsEven "is-even: n"
        IsFactor "is-factor: n; factor"
        IsBetween "is-between: x; a; b"
    }
    Strings {
        Upper "upper: text"
        Lower "lower: text"
        Trim "trim: text"
        Split "split: text; separator?"
        Lines "lines: text"
        Indent "indent: text; prefix"
        Replace "string-replace: text; old; new"
        Char "char: code"
        Ord "ord: text"
        OrdAll "ord-all: text"
    }
    Collection {
        List "list: values*"
        Tuple "tuple: values*"
        NestedList "nlist: values*"
        Rev "rev: collection"
        Sum "sum: collection"
        Seg "seg: collection; size"
        Chunks "chunks: collection; count"
        Has "has: collection; key"
        IndexOf "index-of: list; value"
        LastIndexOf "last-index-of: list; value"
        Keys "keys: map"
        Values "values: map"
        Assoc "assoc: keys; values"
        Translate "translate: list; map"
        Proto "proto: map"
    }
    Edit {
        Push "push: list; value"
        Pop "pop: list"
        Insert "insert: collection; value; position"
        Remove "remove: collection; position"
        Take "take: collection; position"
        Clear "clear: collection"
        SetProto "set-proto: map; prototype?"
        FillSelf "fill-self: list; value"
        FillThru "fill-thru: list; value"
        Sort "sort: list"
        SortSelf "sort-self: list"
        SortThru "sort-thru: list"
        Shuffle "shuffle: list"
        ShuffleSelf "shuffle-self: list"
        ShuffleThru "shuffle-thru: list"
        Sift "sift: list; size"
        SiftSelf "sift-self: list; size"
        SiftThru "sift-thru: list; size"
        Squish "squish: list; size"
        SquishSelf "squish-self: list; size"
        SquishThru "squish-thru: list; size"
        Augment "augment: map; additions"
        AugmentSelf "augment-self: map; additions"
        AugmentThru "augment-thru: map; additions"
    }
    Chance {
        Alpha "alpha: count?"
        Dig "dig: count?"
        HexDig "digh: count?"
        NonzeroDig "dignz: count?"
        Maybe "maybe: probability?"
        Pick "pick: collection"
        PickN "pickn: collection; count"
        PickSparse "pick-sparse: values+"
        Rand "rand: a; b"
        RandF "randf: a; b"
        RandList "rand-list: a; b; count"
        RandFList "randf-list: a; b; count"
        RandListSum "rand-list-sum: total; count; variance?"
        Seed "seed"
        Fork "fork: key?"
        Unfork "unfork"
    }
    Printing {
        Cat "cat: values*"
        Print "print: values*"
        Join "join: list; separator?"
        OxfordJoin "oxford-join: comma; conjunction; both; list"
    }
    Attribute {
        Rep "rep: count"
        Sep "sep: separator"
        Sel "sel: selector?"
        Mut "mut: mutator?"
        If "if: condition"
        ElseIf "elseif: condition"
        Else "else"
        Reset "reset-attrs"
        Step "step"
        StepIndex "step-index"
        StepCount "step-count"
        MakeSelector "mksel: mode"
        Skip "sel-skip: selector; count?"
        Freeze "sel-freeze: selector; frozen?"
        IsFrozen "sel-frozen: selector; ignored"
    }
    Formatting {
        Spacing "ws-fmt: mode?; custom?"
        All "num-fmt: options?; depth?"
        System "num-fmt-system: system?; depth?"
        Alt "num-fmt-alt: flag?; depth?"
        Precision "num-fmt-precision: digits?; depth?"
        Padding "num-fmt-padding: digits?; depth?"
        Upper "num-fmt-upper: flag?; depth?"
        Endian "num-fmt-endian: order?; depth?"
        Sign "num-fmt-sign: style?; depth?"
        Infinity "num-fmt-infinity: style?; depth?"
        GroupSep "num-fmt-group-sep: separator?; depth?"
        DecimalSep "num-fmt-decimal-sep: separator?; depth?"
    }
    Higher {
        Call "call: function; arguments?"
        Map "map: list; function"
        Filter "filter: list; predicate"
        Zip "zip: a; b; function"
        Try "try: body; handler?"
        Require "require: path"
    }
}

const fn arity(signature: &str) -> Arity {
    let (mut arity, mut rest, mut need) = (Arity::NONE, signature.as_bytes(), Need::One);
    while let [before @ .., last] = rest {
        match last {
            b'?' => need = Need::Optional,
            b'*' => need = Need::Any,
            b'+' => need = Need::AtLeastOne,
            b':' | b';' => (arity, need) = (arity.and(need), Need::One),
            _ => {}
        }
        rest = before;
    }
    arity
}

impl Builtin {
    pub(crate) fn name(self) -> &'static str {
        self.signature().split(':').next().unwrap_or_default()
    }

    /// The names, in the order of [`Self::ALL`].
    pub(crate) fn names() -> &'static [&'static str] {
        static NAMES: LazyLock<Vec<&str>> =
            LazyLock::new(|| Builtin::ALL.iter().map(|it| it.name()).collect());
        &NAMES
    }
}
