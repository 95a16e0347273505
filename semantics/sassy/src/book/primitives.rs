//! The primitives of Sassy's part.

use lockstep_kernel::{Limit, Stop, with_stack};
use lockstep_rules::Term::{Bool, Int, List, Map, Real, Text};
use lockstep_rules::{Computed, Context, Primitive, Term, UNDEFINED, primitives};

use super::{spelt, text};
use crate::json::Asset;
use crate::library::rulesets::{self, Catalogue, RULESETS};
use crate::library::{parse_integer, parse_real, pattern};
use crate::value::{self, Entries, Integers, Reporter, Shown, Value, real_text};

pub(super) static ALL: &[Primitive] = primitives! { context;
    "decimal" { [Real(it)] => spelt(&real_text(*it)) }
    "read-integer" { [Text(it)] => Int(parse_integer(&it.to_string()).ok_or(UNDEFINED)?) }
    "read-real" { [Text(it)] => Real(parse_real(&it.to_string()).ok_or(UNDEFINED)?) }
    "round-even" { [Real(it)] => Real(it.round_ties_even()) }
    "log10" { [Real(it)] => Real(it.log10()) }
    "sinh" { [Real(it)] => Real(it.sinh()) }
    "cosh" { [Real(it)] => Real(it.cosh()) }
    "tanh" { [Real(it)] => Real(it.tanh()) }

    "code-points" { [Text(it)] => it.to_string().chars().map(|it| Int(u32::from(it).into())).collect() }
    "character" { [Int(it)] => spelt(&character(*it).ok_or(UNDEFINED)?.to_string()) }
    "regex-finds" {
        [Text(pattern), Text(it)] =>
            Bool(pattern::regex(&pattern.to_string()).ok_or(UNDEFINED)?.is_match(&it.to_string()))
    }

    "quote" { [Text(it)] => quote(it, context)? }
    "read-json" { [Text(it)] => term(&read_json(it, context)?.value, context)? }
    "oversized-json" { [Text(it)] => spelt(&read_json(it, context)?.oversized.ok_or(UNDEFINED)?.to_string()) }
    "write-json" { [it] => write_json(it, context)? }

    "template" { [Text(ruleset), List(arguments)] => template(ruleset, arguments, context)? }
    "new-module" {
        [Text(name), List(assets)] => term(&rulesets::new_module(&string(name), &catalogue(assets, context)), context)?
    }
    "new-module-data" {
        [Text(name), List(assets)] => term(&rulesets::new_module_data(&string(name), &catalogue(assets, context)), context)?
    }
    "full-type-name" {
        [Text(name), List(assets)] => term(&catalogue(assets, context).full_name(&string(name)), context)?
    }
};

fn character(code_point: i64) -> Option<char> {
    char::from_u32(code_point.try_into().ok()?)
}

fn string(text: &lockstep_rules::Text) -> value::Text {
    text.utf16().into()
}

fn quote(plain: &lockstep_rules::Text, context: &Context<'_>) -> Computed {
    let mut shown = Shown::new(Integers::Digits, context.host().limits.memory);
    shown.quoted(&string(plain).into())?;
    Ok(text(&shown.units))
}

fn read_json(json: &lockstep_rules::Text, context: &Context<'_>) -> Computed<Asset> {
    let asset = Asset::read(&json.to_string(), context.host().limits.nesting);
    asset.map_err(|it| if it.is_too_deep() { Limit::Nesting.into() } else { UNDEFINED })
}

fn write_json(data: &Term, context: &Context<'_>) -> Computed {
    let limits = context.host().limits;
    let json = Reporter::new(limits.memory, limits.nesting).json(&value(data)?)?;
    Ok(spelt(&json.to_string()))
}

fn catalogue(assets: &lockstep_rules::List, context: &Context<'_>) -> Catalogue {
    let read =
        |asset: &Term| if let Text(json) = asset { read_json(json, context).ok() } else { None };
    Catalogue::of(assets.iter().filter_map(read).map(|it| it.value).collect())
}

fn template(
    name: &lockstep_rules::Text,
    arguments: &lockstep_rules::List,
    context: &Context<'_>,
) -> Computed {
    let name = name.to_string();
    let ruleset = RULESETS.iter().find(|it| it.name == name && it.label.is_some());
    let arguments = arguments.iter().map(value).collect::<Computed<Vec<_>>>()?;
    let new = (ruleset.ok_or(UNDEFINED)?.create)(&arguments).or(Err(UNDEFINED))?;
    Ok(Term::tuple([text(new.name.units()), term(&new.value, context)?]))
}

/// The term for a value that JSON can hold.
fn term(value: &Value, context: &Context<'_>) -> Computed {
    let part = |it| with_stack(|| term(it, context));
    match value {
        Value::None => context.node("null", []),
        Value::Boolean(truth) => Ok(Bool(*truth)),
        Value::Integer(integer) => Ok(Int(*integer)),
        Value::Real(real) => Ok(Real(*real)),
        Value::String(string) => Ok(text(string.units())),
        Value::List(items) => context.node("list", [items.iter().map(part).collect::<Computed>()?]),
        Value::Dictionary(entries) => {
            let entries = entries.iter().map(|(key, it)| Ok((text(key.units()), part(it)?)));
            let entries = Map(entries.collect::<Computed<_>>()?);
            context.node("dictionary", [entries, context.node("own", [])?])
        }
        Value::Deletion | Value::Closure(_) => Err(Stop::Stuck),
    }
}

/// The value of a term. A function is `true`: all that a template asks of one is its truth.
fn value(term: &Term) -> Computed<Value> {
    let part = |it| with_stack(|| value(it));
    Ok(match (term, term.arguments()) {
        (Bool(truth), _) => (*truth).into(),
        (Int(integer), _) => (*integer).into(),
        (Real(real), _) => (*real).into(),
        (Text(text), _) => string(text).into(),
        (_, []) => Value::None,
        (_, [List(items)]) => items.iter().map(part).collect::<Computed<Vec<_>>>()?.into(),
        (_, [Map(entries), _]) => {
            let entry = |(key, it): (&Term, _)| match key {
                Text(key) => Ok((string(key), part(it)?)),
                _ => Err(Stop::Stuck),
            };
            entries.entries().into_iter().map(entry).collect::<Computed<Entries>>()?.into()
        }
        _ => true.into(),
    })
}
