//! Coercions: KRL's own, and those of JavaScript that show through the library.

use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Host, StateView, with_stack};

use super::{Text, Type, Value, number};
use crate::quirk::Quirk;
use crate::rule::{Fallible, Rule};
use crate::syntax::character;

impl Value {
    /// The spec's `text`.
    pub(crate) fn text(&self) -> Text {
        match self {
            Self::String(text) => text.clone(),
            Self::Boolean(truth) => truth.to_string().as_str().into(),
            Self::Number(number) if number.is_finite() => number::decimal(*number).as_str().into(),
            Self::Regex(regex) => regex.spelled("re#", "#"),
            _ if self.is_null() => "null".into(),
            _ => format!("[{}]", self.type_of()).as_str().into(),
        }
    }

    /// [`Self::text`], leaving the string with one owner if it had one.
    pub(crate) fn into_text(self) -> Text {
        match self {
            Self::String(text) => text,
            other => other.text(),
        }
    }

    /// The spec's `number`.
    #[inline]
    pub(crate) fn number(&self) -> Option<f64> {
        match self {
            Self::Number(number) if number.is_finite() => Some(*number),
            other => other.coerced_number(),
        }
    }

    fn coerced_number(&self) -> Option<f64> {
        match self {
            Self::Boolean(truth) => Some(f64::from(*truth)),
            Self::String(text) => {
                Some(number::read(text)).filter(|it| it.is_finite() || self.type_of() == Type::Hex)
            }
            Self::Array(_) | Self::Map(_) => Some(self.size()),
            other => {
                Quirk::JsObject.note_if(|| matches!(other, Self::Number(it) if it.is_infinite()));
                other.is_null().then_some(0.0)
            }
        }
    }

    /// The spec's `size`. A map that has a plausible `length` is believed.
    pub(crate) fn size(&self) -> f64 {
        const MAX_LENGTH: f64 = 9_007_199_254_740_991.0;
        match self {
            Self::String(text) => count_symbols(text) as f64,
            Self::Array(array) => array.len() as f64,
            Self::Map(map) => match map.get(&"length".into()) {
                Some(&Self::Number(length @ 0.0..=MAX_LENGTH)) if length.fract() == 0.0 => {
                    Quirk::JavascriptProperties.note_if(|| length != map.len() as f64);
                    length
                }
                _ => map.len() as f64,
            },
            _ => 0.0,
        }
    }

    /// The spec's `key`: JavaScript's conversion to a string.
    pub(crate) fn key(&self, host: &Host) -> Fallible<Text> {
        let mut key = Text::default();
        self.write_key(&mut key, host.limits.nesting, host)?;
        Ok(key)
    }

    /// [`Self::key`], for a program to see.
    pub(crate) fn visible_key(&self, host: &Host) -> Fallible<Text> {
        let key = self.key(host)?;
        // Having a key, the value is small enough to walk.
        note::depends_on(Open::Other("the source of a function"), || self.lists_function());
        Ok(key)
    }

    fn lists_function(&self) -> bool {
        match self {
            Self::Array(array) => with_stack(|| array.iter().any(Self::lists_function)),
            other => matches!(other, Self::Closure(_) | Self::Builtin(_)),
        }
    }

    fn write_key(&self, key: &mut Text, nesting: usize, host: &Host) -> Fallible<()> {
        let piece = match self {
            Self::Absent => "undefined".into(),
            Self::Number(number) => number::decimal(*number).as_str().into(),
            Self::Regex(regex) => regex.spelled("/", "/"),
            Self::Map(_) => "[object Object]".into(),
            Self::Pending => return Rule::LibraryBadArgument.fail("a parameter has no value yet"),
            Self::Array(array) => {
                let nesting = nesting.checked_sub(1).ok_or(lockstep_kernel::Limit::Nesting)?;
                for (index, element) in array.iter().enumerate() {
                    if index > 0 {
                        key.push(&[b','.into()], host)?;
                    }
                    if !matches!(element, Self::Absent | Self::Null) {
                        with_stack(|| element.write_key(key, nesting, host))?;
                    }
                }
                return Ok(());
            }
            other => other.text(),
        };
        Ok(key.push(&piece, host)?)
    }

    /// JavaScript's conversion to a number, which may be NaN.
    pub(crate) fn loose_number(&self, host: &Host) -> Fallible<f64> {
        Ok(match self {
            Self::Number(number) => *number,
            Self::Null | Self::Boolean(_) => f64::from(self.is_truthy()),
            other => number::read(&other.key(host)?),
        })
    }

    /// The value in an error message or a trace, cut short.
    pub(crate) fn brief(&self) -> String {
        let mut shown = String::new();
        self.show(&mut shown);
        StateView::excerpt(&shown)
    }

    /// The value in a line of the log, where a string stands whole.
    pub(crate) fn in_log(&self) -> String {
        if let Self::String(text) = self { text.to_string() } else { self.brief() }
    }

    fn show(&self, shown: &mut String) {
        let quoted = |text: &Text| {
            format!("{:?}", String::from_utf16_lossy(&text[..text.len().min(StateView::MAX_VALUE)]))
        };
        let (open, close, parts): (_, _, Box<dyn Iterator<Item = (String, &Self)>>) = match self {
            Self::String(text) => return shown.push_str(&quoted(text)),
            Self::Array(array) => ('[', ']', Box::new(array.iter().map(|it| (String::new(), it)))),
            Self::Map(map) => {
                ('{', '}', Box::new(map.unordered().map(|(key, it)| (quoted(key) + ": ", it))))
            }
            other => return shown.push_str(&other.text().to_string()),
        };
        shown.push(open);
        for (index, (label, part)) in parts.enumerate() {
            if shown.len() > StateView::MAX_VALUE {
                return;
            }
            shown.extend([if index == 0 { "" } else { ", " }, &label]);
            part.show(shown);
        }
        shown.push(close);
    }
}

/// Counts characters, taking a flag, a character with one accent or skin tone, and characters
/// that a zero-width joiner connects as one each.
pub(crate) fn count_symbols(units: &[u16]) -> usize {
    let is_accent = |it: &char| matches!(it, '\u{300}'..='\u{36f}' | '\u{fe20}'..='\u{fe2f}' | '\u{20d0}'..='\u{20ff}');
    let is_tone = |it: &char| matches!(it, '\u{1f3fb}'..='\u{1f3ff}');
    let is_regional = |it: &char| matches!(it, '\u{1f1e6}'..='\u{1f1ff}');
    let decoded = char::decode_utf16(units.iter().copied());
    let mut rest =
        decoded.map(|it| it.unwrap_or_else(|it| character(it.unpaired_surrogate()))).peekable();
    let mut count = 0;
    while let Some(mut base) = rest.next() {
        count += 1;
        if is_tone(&base) && rest.peek().is_some_and(is_tone) {
            continue;
        }
        rest.next_if(|next| base <= '\u{ffff}' && is_accent(next));
        loop {
            rest.next_if(|next| is_regional(&base) && is_regional(next));
            rest.next_if(|next| matches!(next, '\u{fe0e}' | '\u{fe0f}'));
            rest.next_if(|next| is_accent(next) || is_tone(next));
            let mut ahead = rest.clone();
            let (Some('\u{200d}'), Some(joined)) = (ahead.next(), ahead.next()) else { break };
            (base, rest) = (joined, ahead);
        }
    }
    count
}
