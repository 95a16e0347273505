//! What a case expects of single fields of patched assets.

use std::fmt;

use serde::{Serialize, Serializer};
use serde_json::Value as Json;

use super::body::Body;
use super::notation::{self, quoted};
use super::section::{CaseError, Section};

const ABSENT: &str = "absent";

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct ExpectedField {
    /// The `label/name`.
    pub(crate) asset: String,
    pub(crate) path: FieldPath,
    /// Nothing if there must be no such field.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) value: Option<Json>,
    /// In the case file.
    #[serde(skip)]
    pub(crate) line: usize,
}

/// The way from an asset to one of its parts. The empty one leads to the whole.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct FieldPath(pub(crate) Vec<PathStep>);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum PathStep {
    Key(String),
    Index(usize),
    /// The first item of a list whose field with this key has this text.
    Where(String, String),
}

impl ExpectedField {
    /// Those of a section `--- fields LABEL/NAME`.
    pub(super) fn read_all(section: &Section<'_>) -> Result<Vec<Self>, CaseError> {
        let mut heading = Body::new(section.line, section.kind().1);
        let asset = heading.word("the asset's `LABEL/NAME`")?;
        heading.end()?;
        let text = section.without_comments();
        let lines = (section.line + 1..).zip(text.lines()).filter(|(_, it)| !it.trim().is_empty());
        let read = |(line, mut rest): (usize, &str)| {
            let path = FieldPath::read(&mut rest).filter(|_| notation::eat(&mut rest, '='));
            let mut body = Body::new(line, rest);
            let path = path.ok_or_else(|| body.error("a field is written `a.b[0] = value`"))?;
            let value = (!body.eat(ABSENT)).then(|| body.json("the value")).transpose()?;
            body.end().map(|()| Self { asset: asset.clone(), path, value, line })
        };
        let fields = lines.map(read).collect::<Result<Vec<_>, _>>()?;
        if fields.is_empty() {
            return Err(section.error("`--- fields` needs at least one field".to_owned()));
        }
        Ok(fields)
    }

    /// Its value as a case file has it.
    pub(crate) fn value_text(&self) -> String {
        self.value.as_ref().map_or(ABSENT.to_owned(), Json::to_string)
    }
}

/// The sections that hold these.
pub(super) fn fields_text(fields: &[ExpectedField]) -> String {
    let mut text = String::new();
    for of_asset in fields.chunk_by(|a, b| a.asset == b.asset) {
        text.extend(of_asset.first().map(|it| format!("--- fields {}\n", quoted(&it.asset))));
        text.extend(of_asset.iter().map(|it| format!("{} = {}\n", it.path, it.value_text())));
    }
    text
}

impl FieldPath {
    fn read(rest: &mut &str) -> Option<Self> {
        let key = |rest: &mut &str| notation::word(rest, &['.', '[', ']', '=']);
        let mut steps = Vec::new();
        if !rest.trim_start().starts_with('[') {
            if notation::eat(rest, '.') {
                return Some(Self(steps));
            }
            steps.push(PathStep::Key(key(rest)?));
        }
        loop {
            if notation::eat(rest, '.') {
                steps.push(PathStep::Key(key(rest)?));
            } else if notation::eat(rest, '[') {
                let first = key(rest)?;
                steps.push(match notation::eat(rest, '=') {
                    true => PathStep::Where(first, notation::word(rest, &[']'])?),
                    false => PathStep::Index(first.parse().ok()?),
                });
                notation::eat(rest, ']').then_some(())?;
            } else {
                return Some(Self(steps));
            }
        }
    }
}

impl PathStep {
    pub(crate) fn follow<'j>(&self, json: &'j Json) -> Option<&'j Json> {
        match self {
            Self::Key(key) => json.get(key),
            Self::Index(index) => json.get(index),
            Self::Where(key, text) => json.as_array()?.iter().find(|item| match item.get(key) {
                Some(Json::String(own)) => own == text,
                Some(other) => text.parse().is_ok_and(|it: Json| it == *other),
                None => false,
            }),
        }
    }
}

impl fmt::Display for FieldPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = |key: &str| {
            let is_plain = |it: char| it.is_alphanumeric() || "_$-".contains(it);
            let is_word = key.chars().all(is_plain) && !key.is_empty() && !key.starts_with('-');
            if is_word { key.to_owned() } else { Json::from(key).to_string() }
        };
        if self.0.is_empty() {
            return f.write_str(".");
        }
        self.0.iter().enumerate().try_for_each(|(at, step)| match step {
            PathStep::Key(key) => write!(f, "{}{}", if at == 0 { "" } else { "." }, word(key)),
            PathStep::Index(index) => write!(f, "[{index}]"),
            PathStep::Where(key, text) => write!(f, "[{}={}]", word(key), word(text)),
        })
    }
}

impl Serialize for FieldPath {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
