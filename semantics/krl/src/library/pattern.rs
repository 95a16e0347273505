//! Functions that search a string.

use std::ops::Range;
use std::rc::Rc;

use lockstep_kernel::{Host, Limit};

use super::Call;
use super::string::find;
use crate::builtin::Builtin;
use crate::matcher::Match;
use crate::quirk::Quirk;
use crate::resolve::body::Flags;
use crate::rule::Fallible;
use crate::syntax::character;
use crate::value::regex::Patterns;
use crate::value::{Array, Regex, Text, Value};

/// `library/pattern`
pub(super) fn apply(call: &mut Call<'_>) -> Fallible<Value> {
    let (text, pattern, host) = (call.text(0), call.take(1), &*call.host);
    Ok(match call.builtin {
        Builtin::Match if !matches!(pattern, Value::String(_) | Value::Regex(_)) => false.into(),
        Builtin::Like | Builtin::Match => like(&text, &pattern, call.patterns, host)?.into(),
        Builtin::Extract if call.count() < 2 => Vec::new().into(),
        Builtin::Extract => Value::Array(extract(&text, &*regex(&pattern, call.patterns)?, host)?),
        Builtin::Split => Value::Array(split(&text, &pattern, host)?),
        Builtin::Replace if call.count() < 2 => call.take(0),
        Builtin::Replace => {
            let template = if call.get(2).is_null() { Text::default() } else { call.text(2) };
            Value::String(replace(&text, &pattern, &template, host)?)
        }
        _ if pattern.is_null() => "".into(),
        _ => Value::String(sprintf(call, &pattern.text())?),
    })
}

/// A regular expression as it is, and the text of anything else as a pattern.
pub(super) fn regex(pattern: &Value, patterns: &mut Patterns) -> Fallible<Rc<Regex>> {
    match pattern {
        Value::Regex(regex) => Ok(regex.clone()),
        other => patterns.regex(other.text(), Flags::default()),
    }
}

pub(crate) fn like(
    text: &Text,
    pattern: &Value,
    patterns: &mut Patterns,
    host: &Host,
) -> Fallible<bool> {
    let regex = regex(pattern, patterns)?;
    regex.note_position();
    Ok(regex.resume(text, host)?.is_some())
}

/// Adds these parts of `text` to `pieces`. A group that did not take part is absent.
pub(super) fn add_pieces(
    pieces: &mut Array,
    text: &[u16],
    parts: impl IntoIterator<Item = Option<Range<usize>>>,
    host: &Host,
) -> Result<(), Limit> {
    let piece = |part: Option<Range<usize>>| part.map_or(Value::Absent, |part| text[part].into());
    parts.into_iter().try_for_each(|part| pieces.extend(&[piece(part)], host))
}

fn extract(text: &[u16], regex: &Regex, host: &Host) -> Result<Array, Limit> {
    let mut pieces = Array::default();
    for found in regex.matches(text, host) {
        let found = found?;
        let parts = if regex.flags.is_global { vec![Some(found.range)] } else { found.groups };
        add_pieces(&mut pieces, text, parts, host)?;
    }
    Ok(pieces)
}

fn split(text: &[u16], separator: &Value, host: &Host) -> Result<Array, Limit> {
    let literal = separator.text();
    let search =
        |from: usize| match separator {
            Value::Regex(regex) => Ok::<_, Limit>(
                regex.find(text, from, host)?.map(|found| (found.range, found.groups)),
            ),
            _ => Ok(find(&text[from..], &literal)
                .map(|at| (from + at..from + at + literal.len(), vec![]))),
        };
    let (mut pieces, mut start, mut from) = (Array::default(), 0, 0);
    if text.is_empty() && search(0)?.is_some() {
        return Ok(pieces);
    }
    while let Some((found, groups)) = search(from)?.filter(|(found, _)| found.start < text.len()) {
        if found.end == start {
            from += 1;
        } else {
            add_pieces(
                &mut pieces,
                text,
                [Some(start..found.start)].into_iter().chain(groups),
                host,
            )?;
            (start, from) = (found.end, found.end);
        }
    }
    add_pieces(&mut pieces, text, [Some(start..text.len())], host)?;
    Ok(pieces)
}

fn replace(text: &[u16], pattern: &Value, template: &[u16], host: &Host) -> Result<Text, Limit> {
    let (mut result, mut done) = (Text::default(), 0);
    let mut substitute = |range: Range<usize>, found: Option<&Match>| {
        result.push(&text[std::mem::replace(&mut done, range.end)..range.start], host)?;
        let mut rest = template;
        while !rest.is_empty() {
            let plain = (&rest[..1], 1);
            let (piece, length) = reference(rest, text.len(), &range, found)
                .map(|(part, length)| (&text[part], length))
                .unwrap_or(if starts_with_dollars(rest) { (plain.0, 2) } else { plain });
            result.push(piece, host)?;
            rest = &rest[length..];
        }
        Ok::<_, Limit>(())
    };
    if let Value::Regex(regex) = pattern {
        for found in regex.matches(text, host) {
            let found = found?;
            substitute(found.range.clone(), Some(&found))?;
        }
    } else if let Some(start) = find(text, &pattern.text()) {
        substitute(start..start + pattern.text().len(), None)?;
    }
    result.push(&text[done..], host)?;
    Ok(result)
}

fn starts_with_dollars(template: &[u16]) -> bool {
    template.starts_with(&[b'$'.into(); 2])
}

/// If a template begins with a `$` reference: the part of the text that it means, and its length.
fn reference(
    template: &[u16],
    text_length: usize,
    matched: &Range<usize>,
    found: Option<&Match>,
) -> Option<(Range<usize>, usize)> {
    let at = |index: usize| template.get(index).copied().map(character);
    let group = |number: u32, length| {
        let part = found?.groups.get((number as usize).checked_sub(1)?)?;
        Some((part.clone().unwrap_or_default(), length))
    };
    match (at(0)?, at(1)?) {
        ('$', '&') => Some((matched.clone(), 2)),
        ('$', '`') => Some((0..matched.start, 2)),
        ('$', '\'') => Some((matched.end..text_length, 2)),
        ('$', '<') => {
            let found = found.filter(|found| found.has_names())?;
            let end = template.iter().position(|it| character(*it) == '>')?;
            let part = found.named(&String::from_utf16_lossy(&template[2..end]));
            Some((part.unwrap_or_default(), end + 1))
        }
        ('$', digit) => {
            let (first, second) = (digit.to_digit(10)?, at(2).and_then(|it| it.to_digit(10)));
            second.and_then(|second| group(first * 10 + second, 3)).or_else(|| group(first, 2))
        }
        _ => None,
    }
}

/// Made of `replace`, so the value's text acts as a template, and two marks in a row overlap.
fn sprintf(call: &mut Call<'_>, template: &Text) -> Fallible<Text> {
    let mark = match call.get(0) {
        Value::Number(number) if number.is_finite() => "%d",
        Value::String(_) => "%s",
        _ => return Ok(template.clone()),
    };
    Quirk::SprintfByReplace.note_if(|| {
        let (template, value) = (template.to_string(), call.text(0).to_string());
        let has_reference =
            ["$$", "$&", "$`", "$'", "$1", "$01"].iter().any(|it| value.contains(it));
        template.contains(&mark.repeat(2)) || (has_reference && template.contains(mark))
    });
    let (host, mut filling, mut result) = (&*call.host, Text::from("$1"), Text::default());
    filling.push(&call.text(0), host)?;
    let mut everywhere = |pattern: String| {
        let flags = Flags { is_global: true, ignores_case: false };
        call.patterns.regex(pattern.as_str().into(), flags).map(Value::Regex)
    };
    let (live, escaped) =
        (everywhere(format!(r"(^|[^\\]){mark}"))?, everywhere(format!(r"\\{mark}"))?);
    for (index, part) in split(template, &r"\\".into(), host)?.iter().enumerate() {
        if index > 0 {
            result.push(&[b'\\'.into()], host)?;
        }
        result.push(&replace(&part.text(), &live, &filling, host)?, host)?;
    }
    Ok(replace(&result, &escaped, &Text::from(mark), host)?)
}
