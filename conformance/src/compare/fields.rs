//! How the fields of patched assets differ from what is expected.

use lockstep_kernel::closest;
use serde_json::Value as Json;

use super::{Aspect, Difference};
use crate::case::{ExpectedField, FieldPath, PathStep};
use crate::json::same_json;
use crate::protocol::Answer;

pub(super) fn difference(expected: &[ExpectedField], answer: &Answer) -> Option<Difference> {
    expected.iter().enumerate().find_map(|(index, field)| {
        let got = match (find(field, answer), &field.value) {
            (Ok(found), Some(wanted)) if same_json(found, wanted) => return None,
            (Ok(found), _) => found.to_string(),
            // What would hold it must be there, or a misspelt path would pass.
            (Err(Lack { steps_left: 0, .. }), None) => return None,
            (Err(lack), _) => lack.words,
        };
        let name = match field.path.0[..] {
            [] => field.asset.clone(),
            _ => format!("{} at {}", field.asset, field.path),
        };
        let (aspect, expected) = (Aspect::Field(index), field.value_text());
        Some(Difference { aspect, name: Some(name), expected, got })
    })
}

/// What an answer has for each field, for its fingerprint.
pub(crate) fn shown_fields(expected: &[ExpectedField], answer: &Answer) -> String {
    let shown = |it| format!(" {}", find(it, answer).map_or("absent".to_owned(), Json::to_string));
    expected.iter().map(shown).collect()
}

/// Where a path breaks off.
struct Lack {
    steps_left: usize,
    words: String,
}

fn find<'a>(field: &ExpectedField, answer: &'a Answer) -> Result<&'a Json, Lack> {
    let (assets, steps) = (answer.assets.as_ref(), &field.path.0);
    let lack = |steps_left, what: String, near: Option<&str>| {
        let hint = near.map(|it| format!("; did you mean `{it}`?")).unwrap_or_default();
        Lack { steps_left, words: format!("there is no {what}{hint}") }
    };
    let mut json = assets.and_then(|it| it.get(&field.asset)).ok_or_else(|| {
        let names = assets.into_iter().flat_map(|it| it.keys()).map(String::as_str);
        lack(steps.len(), "such asset".to_owned(), closest(&field.asset, names))
    })?;
    for (taken, step) in (1..).zip(steps) {
        json = step.follow(json).ok_or_else(|| {
            let keys = json.as_object().into_iter().flat_map(|it| it.keys()).map(String::as_str);
            let near = if let PathStep::Key(key) = step { closest(key, keys) } else { None };
            lack(steps.len() - taken, format!("`{}`", FieldPath(steps[..taken].to_vec())), near)
        })?;
    }
    Ok(json)
}
