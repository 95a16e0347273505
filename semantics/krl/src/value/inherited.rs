//! The properties that a value has in JavaScript, and that the spec leaves open.

use lockstep_kernel::note::{self, Open, Variation};

use super::{Text, Value};
use crate::builtin::Builtin;

const INHERITED: Open = Open::Other("what JavaScript's objects inherit");

const OBJECT: &str = "constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString \
    toString valueOf __proto__ __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__";
const ARRAY: &str = "at concat copyWithin entries every fill filter find findIndex findLast \
    findLastIndex flat flatMap forEach includes indexOf join keys lastIndexOf map pop push reduce \
    reduceRight reverse shift slice some sort splice toReversed toSorted toSpliced unshift values \
    with";
const STRING: &str = "anchor at big blink bold charAt charCodeAt codePointAt concat endsWith fixed \
    fontcolor fontsize includes indexOf isWellFormed italics lastIndexOf link localeCompare match \
    matchAll normalize padEnd padStart repeat replace replaceAll search slice small split \
    startsWith strike sub substr substring sup toLocaleLowerCase toLocaleUpperCase toLowerCase \
    toUpperCase toWellFormed trim trimEnd trimLeft trimRight trimStart";
const NUMBER: &str = "toExponential toFixed toPrecision";
const REGEX: &str = "compile dotAll exec flags global hasIndices ignoreCase lastIndex multiline \
    source sticky test unicode unicodeSets";
const FUNCTION: &str = "apply arguments bind call caller length name prototype";

impl Value {
    /// What is found under a key that is not the value's own: usually nothing.
    pub(super) fn inherited(&self, key: &Text) -> Self {
        let mut variation = Variation::Usual;
        // Only an observed run searches the names, and only another variation shows a dependence.
        note::depends_on(INHERITED, || {
            if self.inherits(key) {
                variation = note::vary(INHERITED);
            }
            false
        });
        match variation {
            Variation::Usual => Self::Absent,
            Variation::Low => Self::Builtin(Builtin::Typeof),
            Variation::High => Self::String(key.clone()),
            Variation::Middle => true.into(),
        }
    }

    fn inherits(&self, key: &Text) -> bool {
        let own = match self {
            Self::Absent | Self::Null | Self::Vacant => return false,
            Self::Map(_) | Self::Boolean(_) | Self::Pending => "",
            Self::Array(_) => ARRAY,
            Self::String(_) => STRING,
            Self::Number(_) => NUMBER,
            Self::Regex(_) => REGEX,
            Self::Builtin(_) | Self::Closure(_) | Self::Outside(_) => FUNCTION,
        };
        [OBJECT, own].into_iter().flat_map(str::split_whitespace).any(|name| key.is(name))
    }
}
