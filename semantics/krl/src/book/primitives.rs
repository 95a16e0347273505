//! The primitives of KRL's part. A text is a sequence of UTF-16 code units.

use std::ops::Range;

use lockstep_kernel::with_stack;
use lockstep_rules::Term::{Bool, Int, Real, Text};
use lockstep_rules::{Computed, Context, Primitive, Term, UNDEFINED, primitives};

use crate::library::bytes::Encoding;
use crate::library::calendar::{Date, Timestamp};
use crate::library::digest::{self, Algorithm};
use crate::library::strftime::strftime;
use crate::library::{iso, json_string, parse_json, recased};
use crate::matcher::compile;
use crate::value::text::{trim_end, trim_start};
use crate::value::{Value, count_symbols, number, regex};

pub(super) static ALL: &[Primitive] = primitives! { context;
    "decimal" { [Real(it)] => number::decimal(*it).as_str().into() }
    "hexadecimal" { [Real(it)] if it.is_finite() => number::hexadecimal(*it).as_str().into() }
    "read-number" { [Text(it)] => Real(number::read(&it.utf16())) }
    "leading-integer" { [Text(it)] => Real(number::leading_integer(&it.utf16()).ok_or(UNDEFINED)?) }

    "lower-case" { [Text(it)] => text(&recased(&it.utf16(), str::to_lowercase)) }
    "upper-case" { [Text(it)] => text(&recased(&it.utf16(), str::to_uppercase)) }
    "trim-start" { [Text(it)] => text(trim_start(&it.utf16())) }
    "trim-end" { [Text(it)] => text(trim_end(&it.utf16())) }
    "symbols" { [Text(it)] => count_symbols(&it.utf16()).into() }

    "is-pattern" { [Text(it)] => Bool(compile(&it.utf16(), false).is_ok()) }
    "source" { [Text(it)] => text(&regex::source(&it.utf16())) }
    "search" { [pattern, Text(within), Int(from)] => search(pattern, &within.utf16(), *from, context)? }

    "quote" { [Text(it)] => text(&json_string(&it.utf16())) }
    "read-json" {
        [Text(it)] => json(&parse_json(&it.utf16(), context.host())?.ok_or(UNDEFINED)?, context)?
    }

    "to-bytes" { [Text(name), Text(it)] => from_bytes(&encoding(&name.utf16())?.read(&it.utf16())) }
    "from-bytes" { [Text(name), Text(it)] => text(&encoding(&name.utf16())?.write(&bytes(&it.utf16()))) }
    "hash-algorithms" { [] => digest::offered().map(Term::from).collect() }
    "hash" { [Text(name), Text(it)] => hash(&name.utf16(), None, &it.utf16())? }
    "hmac" {
        [Text(name), Text(key), Text(it)] => hash(&name.utf16(), Some(&bytes(&key.utf16())), &it.utf16())?
    }

    "read-date" { [Text(it)] => Int(iso::read(&it.utf16()).ok_or(UNDEFINED)?.milliseconds()) }
    "write-date" { [Int(it)] => iso::write(timestamp(*it)?).as_str().into() }
    "strftime" { [Text(format), Int(it)] => text(&strftime(&format.utf16(), timestamp(*it)?, context.host())?) }
    "calendar" {
        [Int(it)] => {
            let Date { year, month, day } = timestamp(*it)?.date();
            Term::tuple([year, month, day].map(Int))
        }
    }
    "day-number" {
        [Int(year), Int(month), Int(day)] if [year, month, day].iter().all(|it| i32::try_from(**it).is_ok()) => {
            Int(Date { year: *year, month: *month, day: *day }.days())
        }
    }
};

pub(super) fn spelt(string: &str) -> Term {
    Term::text(string.encode_utf16())
}

fn text(units: &[u16]) -> Term {
    Term::text(units.iter().copied())
}

fn encoding(name: &[u16]) -> Computed<Encoding> {
    Encoding::named(name).ok_or(UNDEFINED)
}

/// The rules hold bytes as a text with a unit for each.
fn bytes(units: &[u16]) -> Vec<u8> {
    Encoding::Latin1.read(units)
}

fn from_bytes(bytes: &[u8]) -> Term {
    text(&Encoding::Latin1.write(bytes))
}

fn hash(name: &[u16], key: Option<&[u8]>, message: &[u16]) -> Computed {
    Ok(from_bytes(&Algorithm::named(name).ok_or(UNDEFINED)?.digest(key, &bytes(message))))
}

fn timestamp(milliseconds: i64) -> Computed<Timestamp> {
    Timestamp::new(milliseconds as f64).ok_or(UNDEFINED)
}

fn search(pattern: &Term, within: &[u16], from: i64, context: &Context<'_>) -> Computed {
    let [Text(pattern), _, Bool(ignores_case)] = pattern.arguments() else { return Err(UNDEFINED) };
    let compiled = compile(&pattern.utf16(), *ignores_case).or(Err(UNDEFINED))?;
    let from = usize::try_from(from).or(Err(UNDEFINED))?;
    let found = compiled.find(within, from, context.host())?.ok_or(UNDEFINED)?;
    let piece = |part: &Option<Range<usize>>| match part {
        Some(part) => Ok(text(&within[part.clone()])),
        None => context.node("absent", []),
    };
    let groups = found.groups.iter().map(piece).collect::<Computed>()?;
    let named = found.names().map(|(group, name)| (spelt(name), Term::from(group)));
    let (start, end) = (found.range.start.into(), found.range.end.into());
    context.node("found", [start, end, groups, Term::Map(named.collect())])
}

fn json(value: &Value, context: &Context<'_>) -> Computed {
    let part = |it| with_stack(|| json(it, context));
    match value {
        Value::Boolean(truth) => Ok(Bool(*truth)),
        Value::Number(number) => Ok(Real(*number)),
        Value::String(string) => Ok(text(string)),
        Value::Array(array) => {
            context.node("array", [array.iter().map(part).collect::<Computed>()?])
        }
        Value::Map(map) => {
            let entries = map.unordered().map(|(key, it)| Ok((text(key), part(it)?)));
            context.node("dictionary", [Term::Map(entries.collect::<Computed<_>>()?)])
        }
        _ => context.node("null", []),
    }
}
