//! `--why`: which statement changed which field of an asset.

use std::fmt;
use std::io::{self, Write};

use lockstep_kernel::{CallSite, Change, Place, Position, StateView};
use lockstep_workspace::Project;
use serde::Serialize;
use serde_json::Value as Json;

use crate::difference;
use crate::terminal::{BOLD, DIM};

#[derive(Serialize)]
pub(super) struct History<'a> {
    asset: &'a str,
    changes: Vec<Entry<'a>>,
}

/// The change of one field.
#[derive(Serialize)]
struct Entry<'a> {
    #[serde(flatten)]
    field: Field,
    #[serde(flatten)]
    place: Option<Location>,
    /// Nothing while `@new` makes the asset.
    stage: Option<&'a str>,
    /// Innermost first.
    includes: Vec<Include<'a>>,
}

#[derive(Serialize)]
struct Field {
    /// Empty for the whole asset.
    #[serde(rename = "field")]
    path: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    before: Option<Json>,
    #[serde(skip_serializing_if = "Option::is_none")]
    after: Option<Json>,
}

#[derive(Serialize)]
struct Include<'a> {
    callee: &'a str,
    #[serde(flatten)]
    place: Option<Location>,
}

#[derive(Serialize)]
struct Location {
    file: String,
    line: usize,
    column: usize,
}

impl<'a> History<'a> {
    pub(super) fn of(project: &Project, asset: &'a str, changes: &'a [Change]) -> Self {
        let locate = |place: &Option<Place>| {
            let place = place.as_ref()?;
            let (file, text) = project.source(&place.file)?;
            let Position { line, column } = Position::of(text, place.range.start());
            Some(Location { file, line, column })
        };
        let include = |it: &'a CallSite| Include { callee: &it.callee, place: locate(&it.place) };
        let given = difference::given(project, asset);
        let states = std::iter::once(&given).chain(changes.iter().map(|change| &change.after));
        let mut entries = Vec::new();
        for (before, change) in states.zip(changes) {
            let [before, after] =
                [before, &change.after].map(|state| Some(state).filter(|it| !it.is_null()));
            entries.extend(changed_fields("", before, after).into_iter().map(|field| Entry {
                field,
                place: locate(&change.place),
                stage: change.stage.as_deref(),
                includes: change.stack.iter().map(include).collect(),
            }));
        }
        Self { asset, changes: entries }
    }

    pub(super) fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let remark = if self.changes.is_empty() { ": no patch changed it" } else { "" };
        writeln!(out, "{BOLD}{}{BOLD:#}{remark}", self.asset)?;
        let shown = |place: &Option<Location>| place.as_ref().map(Location::to_string);
        for of_stage in self.changes.chunk_by(|a, b| a.stage == b.stage) {
            match of_stage.first().and_then(|it| it.stage) {
                Some(stage) => writeln!(out, "stage {stage}")?,
                None => writeln!(out, "made by @new")?,
            }
            for Entry { field, place, includes, .. } in of_stage {
                writeln!(out, "  {DIM}{}{DIM:#}  {field}", shown(place).unwrap_or_default())?;
                for Include { callee, place } in includes {
                    let from = shown(place).map(|it| format!(", from {it}")).unwrap_or_default();
                    writeln!(out, "    {DIM}in {callee}{from}{DIM:#}")?;
                }
            }
        }
        out.flush()
    }
}

/// Each place in which two JSON values differ. `path` leads to them, with a dot before each key.
fn changed_fields(path: &str, before: Option<&Json>, after: Option<&Json>) -> Vec<Field> {
    match (before, after) {
        _ if before == after => Vec::new(),
        (Some(Json::Object(old)), Some(Json::Object(new))) => {
            let keys = old.keys().chain(new.keys().filter(|key| !old.contains_key(*key)));
            keys.flat_map(|key| {
                changed_fields(&format!("{path}.{key}"), old.get(key), new.get(key))
            })
            .collect()
        }
        (Some(Json::Array(old)), Some(Json::Array(new))) => {
            let same_end =
                old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
            let (old, new) = (&old[..old.len() - same_end], &new[..new.len() - same_end]);
            (0..old.len().max(new.len()))
                .flat_map(|at| changed_fields(&format!("{path}[{at}]"), old.get(at), new.get(at)))
                .collect()
        }
        _ => {
            let path = path.strip_prefix('.').unwrap_or(path).to_owned();
            vec![Field { path, before: before.cloned(), after: after.cloned() }]
        }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [before, after] = [&self.before, &self.after].map(|json| {
            json.as_ref().map_or("(absent)".to_owned(), |it| StateView::excerpt(&it.to_string()))
        });
        let path = if self.path.is_empty() { "(the asset)" } else { &self.path };
        write!(f, "{path}: {before} → {after}")
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}
