//! `builtin:string`

use lockstep_kernel::note::{self, Open};

use super::builtin::{Arguments, Builtin, Intrinsic, Kind, Parameter, intrinsic, pure, takes};
use crate::quirk::Quirk;
use crate::rule::{Fallible, Rule};
use crate::value::{Text, Value};

const STRING: Parameter = takes("string", Kind::String).or("str");
const PAIR: &[Parameter] = &[STRING, takes("other-string", Kind::String).or("otherString")];

pub(super) const BUILTINS: &[Builtin] = &[
    pure("string.length", &[STRING], Rule::StringLength, |given| {
        Ok((in_units(given)?.len() as i64).into())
    }),
    pure("string.reverse", &[STRING], Rule::StringReverse, |given| {
        Ok(Text::from(in_units(given)?.units().iter().rev().copied().collect::<Vec<_>>()).into())
    }),
    pure("string.starts-with", PAIR, Rule::StringSearch, |given| {
        affix(given, <[u16]>::starts_with)
    }),
    pure("string.ends-with", PAIR, Rule::StringSearch, |given| affix(given, <[u16]>::ends_with)),
    pure("string.contains", PAIR, Rule::StringSearch, |given| {
        Ok(contains(given.string()?.units(), given.string()?.units()).into())
    }),
    intrinsic("string.to-codepoint", &[STRING], Intrinsic::ToCodepoint),
    intrinsic(
        "codepoint-to-string",
        &[takes("codepoint", Kind::Integer).or("codePoint")],
        Intrinsic::FromCodepoint,
    ),
];

/// The next argument, for a builtin that takes each code unit for a character.
pub(super) fn in_units(given: &mut Arguments) -> Fallible<Text> {
    let text = given.string()?;
    Quirk::SurrogatePairs.note_if(|| {
        char::decode_utf16(text.units().iter().copied()).flatten().any(|it| it.len_utf16() > 1)
    });
    Ok(text)
}

/// The game compares by the player's culture, which may ignore, join or expand characters.
fn affix(given: &mut Arguments, test: fn(&[u16], &[u16]) -> bool) -> Fallible<Value> {
    let (text, part) = (given.string()?, given.string()?);
    let is_found = test(text.units(), part.units());
    note::depends_on(Open::Other("the culture that strings are compared by"), || {
        text.units().iter().chain(part.units()).any(|&unit| match char::from_u32(unit.into()) {
            Some('\u{300}'..='\u{36f}' | 'ß' | 'æ' | 'Æ' | 'œ' | 'Œ') => true,
            Some(character) => character.is_control() && !character.is_whitespace(),
            None => !is_found,
        })
    });
    Ok(is_found.into())
}

fn contains(text: &[u16], part: &[u16]) -> bool {
    part.is_empty() || text.windows(part.len()).any(|window| window == part)
}
