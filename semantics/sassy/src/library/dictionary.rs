//! `builtin:dictionary`

use super::builtin::Kind::{Any, Dictionary, String};
use super::builtin::{Arguments, Builtin, Parameter, pure, takes};
use crate::rule::{Fallible, Rule};
use crate::value::Value;

const DICT: Parameter = takes("dict", Dictionary);
const KEY: Parameter = takes("key", String);
const TO_MERGE: &[Parameter] = &[
    takes("original-dict", Dictionary).or("original"),
    takes("new-dict", Dictionary).or("toMerge"),
];

pub(super) const BUILTINS: &[Builtin] = &[
    pure("dictionary.set", &[DICT, KEY, takes("value", Any)], Rule::DictionarySet, set),
    pure("dictionary.remove", &[DICT, KEY], Rule::DictionaryRemove, remove),
    pure("dictionary.merge", TO_MERGE, Rule::DictionaryMerge, merge),
    pure("dictionary.keys", &[DICT], Rule::DictionaryContents, |given| {
        Ok(given.dictionary()?.keys().cloned().map(Value::String).collect::<Vec<_>>().into())
    }),
    pure("dictionary.values", &[DICT], Rule::DictionaryContents, |given| {
        Ok(given.dictionary()?.values().cloned().collect::<Vec<_>>().into())
    }),
    pure("dictionary.count", &[DICT], Rule::DictionaryContents, |given| {
        Ok((given.dictionary()?.len() as i64).into())
    }),
];

fn set(given: &mut Arguments) -> Fallible<Value> {
    let (mut dictionary, key) = (given.dictionary()?, given.string()?);
    match given.any() {
        Value::Deletion => dictionary.remove(&key),
        value => dictionary.set(key, value),
    }
    Ok(dictionary.into())
}

fn remove(given: &mut Arguments) -> Fallible<Value> {
    let mut dictionary = given.dictionary()?;
    dictionary.remove(&given.string()?);
    Ok(dictionary.into())
}

fn merge(given: &mut Arguments) -> Fallible<Value> {
    let (original, new) = (given.dictionary()?, given.dictionary()?);
    // Even if nothing is added, the result is a copy and no view of a config table.
    let mut merged = original.edited(|_| ());
    new.iter().for_each(|(key, value)| merged.set(key.clone(), value.clone()));
    Ok(merged.into())
}
