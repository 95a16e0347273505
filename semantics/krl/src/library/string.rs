//! Functions of strings. Each takes the `text` of its first argument.

use super::Call;
use crate::builtin::Builtin;
use crate::quirk::Quirk;
use crate::value::Value;
use crate::value::text::{trim_end, trim_start};

/// `library/string`
pub(super) fn apply(call: &Call<'_>) -> Value {
    let text = call.text(0);
    match call.builtin {
        Builtin::Lc => recased(&text, str::to_lowercase)[..].into(),
        Builtin::Uc => recased(&text, str::to_uppercase)[..].into(),
        Builtin::Capitalize => {
            let (first, rest) = text.split_at(text.len().min(1));
            [&recased(first, str::to_uppercase), rest].concat()[..].into()
        }
        Builtin::Ord => text.first().map_or(Value::Null, |unit| Value::Number((*unit).into())),
        Builtin::Trim => trim_start(trim_end(&text)).into(),
        Builtin::TrimLeading => trim_start(&text).into(),
        Builtin::TrimTrailing => trim_end(&text).into(),
        Builtin::StartsWith => text.starts_with(&call.text(1)).into(),
        Builtin::EndsWith => text.ends_with(&call.text(1)).into(),
        Builtin::Contains => find(&text, &call.text(1)).is_some().into(),
        _ => {
            let length = Some(call.get(2)).filter(|it| !it.is_null()).and_then(Value::number);
            substring(&text, call.get(1).number(), length).into()
        }
    }
}

/// Changes the case of all whole characters, and keeps the halves between them.
pub(crate) fn recased(units: &[u16], change: fn(&str) -> String) -> Vec<u16> {
    let (mut result, mut run) = (Vec::with_capacity(units.len()), String::new());
    for decoded in char::decode_utf16(units.iter().copied()) {
        match decoded {
            Ok(character) => run.push(character),
            Err(half) => {
                let changed = change(&std::mem::take(&mut run));
                result.extend(changed.encode_utf16().chain([half.unpaired_surrogate()]));
            }
        }
    }
    result.extend(change(&run).encode_utf16());
    result
}

fn substring(units: &[u16], start: Option<f64>, length: Option<f64>) -> &[u16] {
    let Some(start) = start else { return units };
    let whole = units.len() as f64;
    let end = length.map_or(whole, |length| length + if length > 0.0 { start } else { whole });
    let [from, to] = [start, end].map(|it| (it as usize).min(units.len()));
    Quirk::SubstrBounds
        .note_if(|| start < 0.0 || length == Some(0.0) || (start <= whole && to < from));
    if start > whole { &[] } else { &units[from.min(to)..from.max(to)] }
}

/// Where `part` first stands in `units`. Comparing sums first spares most comparisons of slices.
pub(super) fn find(units: &[u16], part: &[u16]) -> Option<usize> {
    let sum = |units: &[u16]| units.iter().copied().map(u64::from).sum::<u64>();
    let (wanted, mut window) = (sum(part), sum(units.get(..part.len())?));
    (0..=units.len() - part.len()).find(|&start| {
        let is_found = window == wanted && units[start..].starts_with(part);
        if let Some(&entering) = units.get(start + part.len()) {
            window = window + u64::from(entering) - u64::from(units[start]);
        }
        is_found
    })
}
