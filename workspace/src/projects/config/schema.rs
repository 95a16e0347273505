//! The JSON Schema of `lockstep.toml`.

use lockstep_kernel::{HostChoice, Language, Level, Profile};
use serde_json::{Map, Value as Json, json};
use strum::VariantNames;

use super::settings::{
    FORMAT_KEYS, GAME_KEYS, INDENT_STYLES, LANGUAGE_KEYS, MAX_INDENT, TOP_KEYS, lint_names,
};
use crate::languages;

/// The schema, for the languages of this build.
pub fn schema() -> Json {
    let format = [
        number("The longest line wanted.", u16::MAX.into()),
        number("The columns of one level of indentation.", MAX_INDENT.into()),
        json!({ "description": "What indents.", "enum": INDENT_STYLES.map(|it| it.0) }),
    ];
    let levels =
        lint_names().into_iter().map(|name| (name, json!({ "$ref": "#/definitions/level" })));
    let top = [
        json!({
            "description": "Whose word counts where a manual and the real implementation disagree.",
            "enum": Profile::ALL,
        }),
        strings("Files and folders to leave out, written as in .gitignore."),
        table("The layout that `lockstep fmt` gives.", FORMAT_KEYS.into_iter().zip(format)),
        table("The level of each finding, by its name.", levels),
    ];
    let languages = languages::ALL.iter().map(|it| (it.name(), language(*it)));
    let mut schema = table("Lockstep's settings.", TOP_KEYS.into_iter().zip(top).chain(languages));
    schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    schema["title"] = "lockstep.toml".into();
    schema["definitions"] = json!({ "level": { "enum": Level::VARIANTS } });
    schema
}

fn language(language: &dyn Language) -> Json {
    let hosts = Vec::from_iter(HostChoice::names(language.hosts()));
    let keys = [
        strings("Further extensions of its files, such as \"src\"."),
        strings("Further folders in which imports are looked for, from this file's folder."),
        json!({ "description": "The program that its scripts are written for.", "enum": hosts }),
        strings("The files that declare what your own host defines, such as \"host/*.ms\"."),
    ];
    let game = [
        strings("The folders of your mod and of those that it needs, from this file's folder."),
        string("The folder of the game's assets, laid out LABEL/NAME.json."),
        string("The file with the default fields of the game's classes."),
        json!({
            "description": "The label of each ruleset that another mod adds, by its name.",
            "type": "object",
            "additionalProperties": { "type": "string" },
        }),
        strings("The ids of further mods that count as installed."),
    ];
    let game = GAME_KEYS.into_iter().zip(game).filter(|_| language.mods().is_some());
    table("The settings of one language.", LANGUAGE_KEYS.into_iter().zip(keys).chain(game))
}

fn table<'k>(description: &str, keys: impl Iterator<Item = (&'k str, Json)>) -> Json {
    let properties = Map::from_iter(keys.map(|(key, schema)| (key.to_owned(), schema)));
    json!({ "description": description, "type": "object", "additionalProperties": false, "properties": properties })
}

fn string(description: &str) -> Json {
    json!({ "description": description, "type": "string" })
}

fn strings(description: &str) -> Json {
    json!({ "description": description, "type": "array", "items": { "type": "string" } })
}

fn number(description: &str, highest: u32) -> Json {
    json!({ "description": description, "type": "integer", "minimum": 1, "maximum": highest })
}
