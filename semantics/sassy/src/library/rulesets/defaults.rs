//! The default fields of the game's classes, from a file that the user gives.

use lockstep_kernel::{Db, Diagnostic, Place, SourceFile, TextRange, TextSize};

use super::Source;
use crate::json;
use crate::value::{Entries, Text, Value};

pub(crate) const BROKEN_DEFAULTS: &str = "apply/broken-defaults";

/// The keys under which a module's data, a part and an experiment have their fields.
const HOLDERS: [&str; 2] = ["DataObject", "data"];
/// The fields that say which object it is. The patch chooses those.
const NAMING: [&str; 9] = [
    "Name",
    "partName",
    "engineID",
    "ID",
    "StageID",
    "ConditionType",
    "ExperimentID",
    "BodyName",
    "ScienceRegionId",
];

/// An object of fields for each class.
#[derive(Default)]
pub(crate) struct Defaults(Entries);

impl Defaults {
    pub(crate) fn read(db: &dyn Db, file: Option<SourceFile>) -> Result<Self, Vec<Diagnostic>> {
        let Some(file) = file else { return Ok(Self::default()) };
        let text = file.text(db);
        let error = |offset: usize, message: String| {
            let range = TextRange::empty(TextSize::new(offset as u32));
            let help = r#"it is written like {"Data_Light": {"isEnabled": true}}"#.to_owned();
            let place = Place { file: file.path(db).clone(), range };
            vec![Diagnostic::error(BROKEN_DEFAULTS, message).at(place).with_help(help)]
        };
        let (all, oddities) = json::read::<Value>(text, file.max_nesting(db))
            .map_err(|it| error(it.at, format!("the defaults are not JSON: {}", it.cause)))?;
        if oddities.has_non_finite {
            return Err(error(0, "the defaults have an infinity or NaN without quotes".into()));
        }
        let classes =
            all.as_dictionary().ok_or_else(|| error(0, "the defaults are no object".into()))?;
        match classes.iter().find(|(_, fields)| fields.as_dictionary().is_none()) {
            Some((class, _)) => Err(error(
                text.find(&format!("\"{class}\"")).unwrap_or_default(),
                format!("the defaults of `{class}` are no object"),
            )),
            None => Ok(Self(classes.iter().map(|(k, v)| (k.clone(), v.clone())).collect())),
        }
    }

    pub(crate) fn has(&self, class: &Text) -> bool {
        self.0.contains_key(class)
    }

    pub(super) fn classes(&self) -> impl Iterator<Item = &Text> {
        self.0.keys()
    }

    /// A new object of a class, with the fields that are given for that.
    pub(super) fn fill(&self, class: &Text, mut object: Value) -> Value {
        let (Some(given), Value::Dictionary(fields)) =
            (self.0.get(class).and_then(Value::as_dictionary), &mut object)
        else {
            return object;
        };
        let is_holder = |(key, _): &(&Text, _)| HOLDERS.iter().any(|it| key.is(it));
        if let Some((key, inner)) = fields.iter().find(is_holder) {
            fields.set(key.clone(), self.fill(class, inner.clone()));
            return object;
        }
        for (key, value) in given.iter() {
            if !(fields.contains_key(key) && NAMING.iter().any(|it| key.is(it))) {
                fields.set(key.clone(), value.clone());
            }
        }
        object
    }

    pub(crate) fn fill_from(&self, source: &Source, object: Value) -> Value {
        match source {
            Source::PatchManager => object,
            Source::GameClass(class) => self.fill(class, object),
        }
    }
}
