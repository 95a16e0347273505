//! The names and parameters of the library.

use lockstep_kernel::note;

use crate::sort::Sort;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[derive(strum::EnumString, strum::IntoStaticStr, strum::VariantNames)]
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
}

impl Builtin {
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
            Noop => &[],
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
        }
    }
}
