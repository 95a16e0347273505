//! The names and parameters of the library, and of the engine's domains within the pico.

use lockstep_kernel::note;

use crate::sort::Sort;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[derive(strum::EnumString, strum::IntoStaticStr, strum::VariantNames, strum::VariantArray)]
#[strum(serialize_all = "camelCase")]
#[rustfmt::skip]
pub(crate) enum Builtin {
    As, Isnull, Typeof, DefaultsTo, Klog, Length, IsEmpty, Cmp, Noop,
    #[strum(serialize = "send_directive")]
    SendDirective,
    Band, Bor, Bxor, Bnot, ShiftLeft, ShiftRight, Chr, Range,
    Capitalize, Lc, Uc, Ord, Substr, Trim, TrimLeading, TrimTrailing, StartsWith, EndsWith, Contains,
    Like, Match, Extract, Split, Replace, Sprintf,
    Encode, Decode,
    Append, Head, Tail, Index, Join, Reverse, Slice, Splice, Sort,
    Union, Intersection, Difference, Has, Unique, Once, Duplicates,
    Get, Set, Put, Delete, Keys, Values,
    Map, Filter, Collect, All, Notall, Any, None, Reduce, Pairwise,

    #[strum(serialize = "event:attr")] EventAttr,
    #[strum(serialize = "event:attrs")] EventAttrs,
    #[strum(serialize = "event:domain")] EventDomain,
    #[strum(serialize = "event:name")] EventName,
    #[strum(serialize = "event:time")] EventTime,
    #[strum(serialize = "event:eci")] EventEci,
    #[strum(serialize = "event:eid")] EventEid,
    #[strum(serialize = "meta:rid")] MetaRid,
    #[strum(serialize = "meta:ruleName")] MetaRuleName,
    #[strum(serialize = "meta:inEvent")] MetaInEvent,
    #[strum(serialize = "meta:inQuery")] MetaInQuery,
    #[strum(serialize = "meta:eci")] MetaEci,
    #[strum(serialize = "meta:txnId")] MetaTxnId,
    #[strum(serialize = "meta:host")] MetaHost,
    #[strum(serialize = "meta:picoId")] MetaPicoId,
    #[strum(serialize = "meta:rid_url")] MetaRidUrl,
    #[strum(serialize = "meta:rulesetURI")] MetaRulesetUri,
    #[strum(serialize = "meta:rulesetConfig")] MetaRulesetConfig,
    #[strum(serialize = "ctx:rid")] CtxRid,

    #[strum(serialize = "math:abs")] MathAbs,
    #[strum(serialize = "math:int")] MathInt,
    #[strum(serialize = "math:floor")] MathFloor,
    #[strum(serialize = "math:ceiling")] MathCeiling,
    #[strum(serialize = "math:round")] MathRound,
    #[strum(serialize = "math:base64encode")] MathBase64Encode,
    #[strum(serialize = "math:base64decode")] MathBase64Decode,
    #[strum(serialize = "math:hash")] MathHash,
    #[strum(serialize = "math:hmac")] MathHmac,
    #[strum(serialize = "math:hashAlgorithms")] MathHashAlgorithms,
    #[strum(serialize = "math:hashFunctions")] MathHashFunctions,
    #[strum(serialize = "time:now")] TimeNow,
    #[strum(serialize = "time:new")] TimeNew,
    #[strum(serialize = "time:add")] TimeAdd,
    #[strum(serialize = "time:strftime")] TimeStrftime,
    #[strum(serialize = "random:integer")] RandomInteger,
    #[strum(serialize = "random:number")] RandomNumber,
    #[strum(serialize = "random:uuid")] RandomUuid,
    #[strum(serialize = "random:word")] RandomWord,
}

impl Builtin {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        <Self as strum::VariantArray>::VARIANTS.iter().copied()
    }

    /// Those that have no domain.
    pub(crate) fn library() -> impl Iterator<Item = Self> {
        Self::all().filter(|it| !it.name().contains(':'))
    }

    /// Whether it is read without a call.
    pub(crate) fn is_property(self) -> bool {
        use Builtin::*;
        matches!(
            self,
            EventAttrs
                | EventDomain
                | EventName
                | EventTime
                | EventEci
                | EventEid
                | MetaRid
                | MetaRuleName
                | MetaInEvent
                | MetaInQuery
                | MetaEci
                | MetaTxnId
                | MetaHost
                | MetaPicoId
                | MetaRidUrl
                | MetaRulesetUri
                | MetaRulesetConfig
                | CtxRid
                | MathHashAlgorithms
        )
    }

    pub(crate) fn name(self) -> &'static str {
        self.into()
    }

    /// Tells an observer that it is called.
    #[inline]
    pub(crate) fn note(self) {
        note::builtin(|| Some(self as usize));
    }

    pub(crate) fn sort(self) -> Sort {
        match self {
            Self::Noop => Sort::ActionFunction,
            Self::SendDirective => Sort::Action,
            _ => Sort::Function,
        }
    }

    pub(crate) fn parameters(self) -> &'static [&'static str] {
        use Builtin::*;
        match self {
            Noop | EventAttrs | EventDomain | EventName | EventTime | EventEci | EventEid
            | MetaRid | MetaRuleName | MetaInEvent | MetaInQuery | MetaEci | MetaTxnId
            | MetaHost | MetaPicoId | MetaRidUrl | MetaRulesetUri | MetaRulesetConfig | CtxRid => {
                &[]
            }
            EventAttr => &["name"],
            Isnull | Typeof | Length | IsEmpty | Chr | Capitalize | Lc | Uc | Ord | Trim
            | TrimLeading | TrimTrailing | Decode | Head | Tail | Reverse | Unique | Once
            | Duplicates => &["val"],
            As => &["val", "type"],
            DefaultsTo => &["val", "defaultVal", "message"],
            Klog => &["val", "message"],
            SendDirective => &["name", "options"],
            Bnot => &["left"],
            Cmp | Band | Bor | Bxor | ShiftLeft | ShiftRight => &["left", "right"],
            Range => &["val", "end"],
            Substr => &["val", "start", "len"],
            StartsWith | EndsWith | Contains => &["val", "target"],
            Like | Match | Extract => &["val", "regex"],
            Split => &["val", "splitOn"],
            Replace => &["val", "regex", "replacement"],
            Sprintf => &["val", "template"],
            Encode => &["val", "indent"],
            Append => &["val", "a", "b", "c", "d", "e"],
            Index => &["val", "elm"],
            Join => &["val", "str"],
            Slice => &["val", "start", "end"],
            Splice => &["val", "start", "nElements", "value"],
            Sort => &["val", "sortBy"],
            Union | Intersection | Difference => &["a", "b"],
            Has => &["val", "other"],
            Get => &["obj", "path"],
            Set => &["obj", "path", "val"],
            Put => &["val", "path", "toSet"],
            Delete | Keys | Values => &["val", "path"],
            Map | Filter | Collect | All | Notall | Any | None | Pairwise => &["val", "iter"],
            Reduce => &["val", "iter", "dflt"],

            MathHashAlgorithms | MathHashFunctions | RandomUuid | RandomWord => &[],
            MathAbs | MathInt => &["number"],
            MathFloor | MathCeiling | MathRound => &["number", "precision"],
            MathBase64Encode | MathBase64Decode => &["str", "str"],
            MathHash => &["algorithm", "str", "encoding"],
            MathHmac => &["algorithm", "key", "message", "encoding"],
            TimeNow => &["opts"],
            TimeNew => &["date"],
            TimeAdd => &["date", "spec"],
            TimeStrftime => &["date", "fmt"],
            RandomInteger | RandomNumber => &["upper", "lower"],
        }
    }
}
