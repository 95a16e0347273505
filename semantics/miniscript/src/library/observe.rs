//! What an observed run notes of an intrinsic's arguments.

use lockstep_kernel::note::{self, Open};

use super::{Arguments, World};
use crate::intrinsic::Intrinsic;
use crate::open;
use crate::quirk::Quirk;
use crate::value::{Value, number};

impl World {
    /// Notes the quirks and the open subjects that a call meets.
    pub(crate) fn note_call(&self, intrinsic: Intrinsic, arguments: &Arguments) {
        use Intrinsic::*;
        let ([a, b, c, _], given) = (arguments, &arguments[..intrinsic.parameters().len()]);
        let is_other = |value: &Value| !matches!(value, Value::Number(_));
        let text_is_empty = |value| self.text(value).is_ok_and(|text| text.bytes() == 0);
        Quirk::OtherValueAsZero.note_if(|| match (intrinsic, a) {
            (Abs | Acos | Asin | Atan | Ceil | Cos | Floor | Log | Round | Sign | Sin, _)
            | (Sqrt | Tan | BitAnd | BitOr | BitXor | Char | Wait, _) => given.iter().any(is_other),
            (Range, _) => is_other(a) || is_other(b),
            (Sum, Value::List(list)) => self.heap.list(*list).iter().any(is_other),
            (Sum, Value::Map(map)) => self.heap.map(*map).values().any(is_other),
            _ => false,
        });
        Quirk::WideCharacter.note_if(|| match intrinsic {
            Len | HasIndex | IndexOf | Indexes | Insert | Slice | Values => a.has_wide_character(),
            Split => a.has_wide_character() && text_is_empty(b),
            _ => false,
        });
        match (intrinsic, a) {
            (BitAnd | BitOr | BitXor, _) => {
                note::depends_on(Open::Nan, || given.iter().any(|it| it.number().is_nan()));
                let is_wide = |it: &Value| it.number().abs() >= u64::MAX as f64;
                note::depends_on(open::WIDE_BITS, || given.iter().any(is_wide));
            }
            (Round, _) => Quirk::RoundingHalves.note_if(|| {
                let scaled = a.number() * 10f64.powf(b.integer() as f64);
                scaled.is_finite() && scaled.round() != scaled.round_ties_even()
            }),
            (Char, _) => note::depends_on(open::NO_CHARACTER, || {
                u32::try_from(a.integer()).ok().and_then(char::from_u32).is_none_or(|it| it == '\0')
            }),
            (Code, _) => Quirk::CodeOfNothing.note_if(|| text_is_empty(a)),
            (Val, Value::String(text)) => Quirk::ValReadsPrefix.note_if(|| {
                let text = text.read();
                let whole = text.trim().parse::<f64>().ok().filter(|it| it.is_finite());
                number::read(&text) != whole.unwrap_or(0.0)
            }),
            (Lower | Upper, Value::String(text)) => Quirk::AsciiCase.note_if(|| {
                let text = text.read();
                match intrinsic {
                    Lower => text.to_lowercase() != text.to_ascii_lowercase(),
                    _ => text.to_uppercase() != text.to_ascii_uppercase(),
                }
            }),
            (Split, _) => note::depends_on(open::ACCIDENT, || {
                let is_ascii = self.text(a).is_ok_and(|text| text.read().is_ascii());
                text_is_empty(b) && c.integer() != 1 && !is_ascii
            }),
            (IndexOf, Value::String(text)) => {
                let (length, start) = (text.characters() as i64, c.integer() + 1);
                note::depends_on(open::ACCIDENT, || {
                    !c.is_null() && start > length && text_is_empty(b)
                });
                Quirk::IndexOfEdges.note_if(|| {
                    let is_at_end = if c.is_null() { length == 0 } else { start == length };
                    b.is_null() || start + length < 0 || (is_at_end && text_is_empty(b))
                });
            }
            (Len, Value::Map(map)) => self.heap.note_counters(*map),
            (Remove, Value::List(_)) => {
                Quirk::KeyMeansFirstItem.note_if(|| is_other(b) && !b.is_null());
            }
            _ => {}
        }
    }
}
