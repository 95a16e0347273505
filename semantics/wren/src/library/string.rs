//! `String`. Offsets count bytes.

use lockstep_kernel::note::{self, Open};
use memchr::memmem;
use rustc_hash::FxHashSet;

use super::call::{Selection, require};
use super::{Builtins, Call, compute};
use crate::heap::Object;
use crate::rule::Rule::{
    StringBuild, StringEncoding, StringIterate, StringSearch, StringSplit, StringSubscript,
    StringTrim,
};
use crate::rule::{Fallible, Stop};
use crate::text::utf8;
use crate::value::Value;

pub(super) static STRING: Builtins = Builtins {
    class: "String",
    methods: &[
        compute("+(_)", StringBuild, concatenate),
        compute("*(_)", StringBuild, repeat),
        compute("[_]", StringSubscript, subscript),
        compute("contains(_)", StringSearch, |it| {
            search(it, |text, part| memmem::find(text, part).is_some())
        }),
        compute("startsWith(_)", StringSearch, |it| search(it, <[u8]>::starts_with)),
        compute("endsWith(_)", StringSearch, |it| search(it, <[u8]>::ends_with)),
        compute("indexOf(_)", StringSearch, index_of),
        compute("indexOf(_,_)", StringSearch, index_of),
        compute("split(_)", StringSplit, split),
        compute("replace(_,_)", StringSplit, replace),
        compute("trim()", StringTrim, |it| trim(it, Ends::Both)),
        compute("trim(_)", StringTrim, |it| trim(it, Ends::Both)),
        compute("trimStart()", StringTrim, |it| trim(it, Ends::Start)),
        compute("trimStart(_)", StringTrim, |it| trim(it, Ends::Start)),
        compute("trimEnd()", StringTrim, |it| trim(it, Ends::End)),
        compute("trimEnd(_)", StringTrim, |it| trim(it, Ends::End)),
        compute("count", StringIterate, |it| Ok(starts(text(it)?, 0).count().into())),
        compute("iterate(_)", StringIterate, |it| {
            text(it).and_then(|text| it.iterate(|from| starts(text, from).next()))
        }),
        compute("iteratorValue(_)", StringIterate, |it| {
            character(it, it.index(1, text(it)?.len(), "Iterator")?)
        }),
        compute("byteCount_", StringEncoding, |it| Ok(text(it)?.len().into())),
        compute("byteAt_(_)", StringEncoding, |it| Ok(f64::from(from_index(it)?[0]).into())),
        compute("codePointAt_(_)", StringEncoding, |it| {
            Ok(utf8::decode(from_index(it)?).map_or(-1.0, f64::from).into())
        }),
        compute("iterateByte_(_)", StringEncoding, |it| {
            text(it).and_then(|text| it.iterate(|from| (from < text.len()).then_some(from)))
        }),
    ],
    statics: &[
        compute("fromByte(_)", StringEncoding, |it| {
            unsigned(it, "Byte", u8::MAX.into()).map(|byte| it.heap.string([byte as u8]))
        }),
        compute("fromCodePoint(_)", StringEncoding, |it| {
            let mut bytes = Vec::new();
            utf8::encode(unsigned(it, "Code point", utf8::MAX_CODE_POINT)?, &mut bytes);
            Ok(it.heap.string(bytes))
        }),
    ],
};

fn text<'c>(call: &'c Call<'_>) -> Fallible<&'c [u8]> {
    call.heap.bytes(call.values[0]).ok_or(Stop::Stuck)
}

/// The receiver, for a method that takes it apart into code points.
fn whole_text<'c>(call: &'c Call<'_>) -> Fallible<&'c [u8]> {
    let text = text(call)?;
    let is_broken = || utf8::select(text, 0..text.len()) != text;
    note::depends_on(Open::Other("what becomes of a broken UTF-8 sequence"), is_broken);
    Ok(text)
}

/// The receiver from the offset that the first argument gives.
fn from_index<'c>(call: &'c Call<'_>) -> Fallible<&'c [u8]> {
    let text = text(call)?;
    Ok(&text[call.index(1, text.len(), "Index")?..])
}

/// The offsets from `from` on at which iteration stops.
fn starts(text: &[u8], from: usize) -> impl DoubleEndedIterator<Item = usize> {
    (from..text.len()).filter(|at| *at == 0 || !utf8::is_continuation(text[*at]))
}

fn unsigned(call: &Call<'_>, what: &str, most: u32) -> Fallible<u32> {
    let number = call.integer(1, what)?;
    require(number >= 0.0, &format!("{what} cannot be negative."))?;
    require(number <= most.into(), &format!("{what} cannot be greater than {most:#x}."))?;
    Ok(number as u32)
}

fn concatenate(call: &mut Call<'_>) -> Fallible<Value> {
    let right = call.string(1, "Right operand")?;
    call.host.reserve::<u8>(text(call)?.len() + right.len())?;
    let right = right.to_vec();
    Ok(call.heap.append(call.values[0], &right))
}

fn repeat(call: &mut Call<'_>) -> Fallible<Value> {
    let text = text(call)?;
    let count = call.copies(text.len())?;
    call.host.reserve::<u8>(text.len().saturating_mul(count))?;
    let repeated = text.repeat(count);
    Ok(call.heap.string(repeated))
}

/// The code point at `offset`, or the one byte there if none begins.
fn character(call: &mut Call<'_>, offset: usize) -> Fallible<Value> {
    let text = text(call)?;
    let mut bytes = utf8::select(text, [offset].into_iter());
    if bytes.is_empty() {
        bytes.push(text[offset]);
    }
    Ok(call.heap.string(bytes))
}

fn subscript(call: &mut Call<'_>) -> Fallible<Value> {
    match call.subscript(text(call)?.len())? {
        Selection::One(offset) => character(call, offset),
        Selection::Many(slice) => {
            let bytes = utf8::select(whole_text(call)?, slice.positions());
            Ok(call.heap.string(bytes))
        }
    }
}

fn search(call: &Call<'_>, test: impl FnOnce(&[u8], &[u8]) -> bool) -> Fallible<Value> {
    Ok(test(text(call)?, call.string(1, "Argument")?).into())
}

fn index_of(call: &mut Call<'_>) -> Fallible<Value> {
    let (text, part) = (text(call)?, call.string(1, "Argument")?);
    let start = if call.values.len() > 2 { call.index(2, text.len(), "Start")? } else { 0 };
    Ok(memmem::find(&text[start..], part).map_or(Value::Num(-1.0), |at| (start + at).into()))
}

/// The parts of the receiver between occurrences of the first argument.
fn pieces(call: &Call<'_>, what: &str) -> Fallible<Vec<Vec<u8>>> {
    let separator = call.heap.bytes(call.values[1]).unwrap_or_default();
    require(!separator.is_empty(), &format!("{what} must be a non-empty string."))?;
    let text = whole_text(call)?;
    let ends = || memmem::find_iter(text, separator).chain([text.len()]);
    call.host.reserve::<(Object, Object)>(ends().count())?;
    let mut start = 0;
    let piece = |end| utf8::select(text, std::mem::replace(&mut start, end + separator.len())..end);
    Ok(ends().map(piece).collect())
}

fn split(call: &mut Call<'_>) -> Fallible<Value> {
    let pieces = pieces(call, "Delimiter")?;
    let strings = pieces.into_iter().map(|piece| call.heap.string(piece)).collect();
    Ok(call.heap.add(Object::List(strings)))
}

fn replace(call: &mut Call<'_>) -> Fallible<Value> {
    let (pieces, replacement) = (pieces(call, "From")?, call.string(2, "To")?);
    call.host.reserve::<u8>(replacement.len().saturating_mul(pieces.len() - 1))?;
    let replaced = pieces.join(replacement);
    Ok(call.heap.string(replaced))
}

#[derive(Clone, Copy, PartialEq)]
enum Ends {
    Start,
    End,
    Both,
}

fn trim(call: &mut Call<'_>, ends: Ends) -> Fallible<Value> {
    let listed = if call.values.len() > 1 { call.string(1, "Characters")? } else { b" \t\r\n" };
    let text = whole_text(call)?;
    let unwanted: FxHashSet<_> = starts(listed, 0).map(|at| utf8::decode(&listed[at..])).collect();
    let mut kept = starts(text, 0).filter(|at| !unwanted.contains(&utf8::decode(&text[*at..])));
    let edges = (kept.next(), kept.next_back());
    drop(kept);
    let trimmed = match edges {
        (None, _) => Vec::new(),
        (Some(first), last) => {
            let start = if ends == Ends::End { 0 } else { first };
            let end = if ends == Ends::Start { text.len() } else { last.unwrap_or(first) + 1 };
            utf8::select(text, start..end)
        }
    };
    Ok(call.heap.string(trimmed))
}
