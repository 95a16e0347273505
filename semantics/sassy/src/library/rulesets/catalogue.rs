//! What the user's files tell of the game's classes.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::Defaults;
use crate::value::{Text, Value};

/// What the `Name` of every part module begins with.
pub(super) const PREFIX: &str = "PartComponent";

#[derive(Default)]
pub(crate) struct Catalogue {
    pub(crate) defaults: Defaults,
    assets: Vec<Value>,
    index: OnceCell<Index>,
}

#[derive(Default)]
struct Index {
    /// From `Data_Light` to `KSP.Modules.Data_Light, Assembly-CSharp, …`, shortest and longest.
    types: FxHashMap<String, [Text; 2]>,
    /// Part modules and module data, by their `Name`.
    examples: FxHashMap<Text, Value>,
    /// Every key of every object, with the numbers that it holds.
    fields: FxHashMap<Text, Numbers>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Numbers {
    #[default]
    None,
    OnlyIntegers,
    SomeReals,
}

impl Catalogue {
    pub(crate) fn of(assets: Vec<Value>) -> Self {
        Self { assets, ..Self::default() }
    }

    /// The fullest name of a type. If no asset has one, the name stays as the patch wrote it.
    pub(crate) fn full_name(&self, short: &Text) -> Value {
        self.index()
            .types
            .get(&short.to_string())
            .map_or(short, |[_, longest]| longest)
            .clone()
            .into()
    }

    /// The name of a type as `$type` gives it.
    pub(super) fn type_tag(&self, short: &Text) -> Value {
        self.index()
            .types
            .get(&short.to_string())
            .map_or(short, |[shortest, _]| shortest)
            .clone()
            .into()
    }

    pub(super) fn example(&self, name: &Text) -> Option<&Value> {
        self.index().examples.get(name)
    }

    /// Whether an object of some asset has this field.
    pub(crate) fn has_field(&self, name: &Text) -> bool {
        self.index().fields.contains_key(name)
    }

    /// Whether fields of this name hold integers, and never a real.
    pub(crate) fn is_integer_field(&self, name: &Text) -> bool {
        self.index().fields.get(name) == Some(&Numbers::OnlyIntegers)
    }

    /// The classes that an asset or the defaults show the game to have.
    pub(crate) fn classes(&self) -> Vec<String> {
        let Index { types, examples, .. } = self.index();
        let named = examples.keys().map(without_prefix);
        let all = named.chain(self.defaults.classes().cloned()).map(|it| it.to_string());
        all.chain(types.keys().cloned()).collect()
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let (mut index, mut pending) =
                (Index::default(), self.assets.iter().rev().collect::<Vec<_>>());
            while let Some(value) = pending.pop() {
                match value {
                    Value::String(text) => index.note_type(text),
                    Value::List(items) => pending.extend(items.iter().rev()),
                    Value::Dictionary(entries) => {
                        index.note_example(value);
                        entries.iter().for_each(|(key, it)| index.note_field(key, it));
                        pending.extend(entries.values().rev());
                    }
                    _ => {}
                }
            }
            index
        })
    }
}

impl Index {
    fn note_type(&mut self, text: &Text) {
        let full = text.to_string();
        if full.split_once(", ").is_some_and(|(path, _)| path.contains('.') && !path.contains(' '))
        {
            let [shortest, longest] = self
                .types
                .entry(short_type_name(&full).to_owned())
                .or_insert([text.clone(), text.clone()]);
            if text.len() < shortest.len() {
                *shortest = text.clone();
            } else if text.len() > longest.len() {
                *longest = text.clone();
            }
        }
    }

    fn note_field(&mut self, name: &Text, value: &Value) {
        let numbers = self.fields.entry(name.clone()).or_default();
        *numbers = (*numbers).max(match value {
            Value::Integer(_) => Numbers::OnlyIntegers,
            Value::Real(_) => Numbers::SomeReals,
            _ => Numbers::None,
        });
    }

    fn note_example(&mut self, object: &Value) {
        if let Some(Value::String(name)) = object.get("Name")
            && object.get("ComponentType").or(object.get("DataType")).is_some()
        {
            self.examples.entry(name.clone()).or_insert_with(|| object.clone());
        }
    }
}

/// A type's name without its namespace and assembly.
pub(super) fn short_type_name(full: &str) -> &str {
    let path = full.split(',').next().unwrap_or(full);
    path.rsplit('.').next().unwrap_or(path)
}

pub(super) fn without_prefix(name: &Text) -> Text {
    name.to_string().replace(PREFIX, "").as_str().into()
}
