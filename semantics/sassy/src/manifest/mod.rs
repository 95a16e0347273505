//! `swinfo.json`, which makes a folder a mod.

mod json;

use lockstep_kernel::{Diagnostic, Place, TextRange, TextSize};

use crate::json::Mistake;
use json::Json;

pub(crate) const FILE_NAME: &str = "swinfo.json";
pub(crate) const BROKEN: &str = "apply/broken-manifest";

/// What patching needs of a manifest.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Manifest {
    pub(crate) id: Option<String>,
    pub(crate) dependencies: Vec<String>,
}

impl Manifest {
    /// Reads what the game reads.
    pub(crate) fn read(text: &str) -> Result<Self, Box<Diagnostic>> {
        json::read(text).and_then(|json| Self::of(&json)).map_err(|Mistake { at, cause }| {
            let place =
                Place { file: "".into(), range: TextRange::empty(TextSize::new(at as u32)) };
            let error = Diagnostic::error(BROKEN, format!("the game cannot read this: {cause}"));
            Box::new(error.at(place).with_help("it will not load this mod".to_owned()))
        })
    }

    fn of(json: &Json) -> Result<Self, Mistake> {
        let mut dependencies = Vec::new();
        for dependency in
            json.field("dependencies")?.map(Json::items).transpose()?.unwrap_or_default()
        {
            dependencies.extend(dependency.field("id")?.map(Json::text).transpose()?);
        }
        Ok(Self { id: json.field("mod_id")?.map(Json::text).transpose()?, dependencies })
    }
}

/// The text of a manifest that has only these dependencies.
pub(crate) fn after(ids: &[String]) -> String {
    let dependencies = Vec::from_iter(ids.iter().map(|id| serde_json::json!({ "id": id })));
    serde_json::json!({ "dependencies": dependencies }).to_string()
}

#[cfg(test)]
mod tests {
    use super::Manifest;

    /// Newtonsoft.Json reads each of these into a class with a `mod_id` and `dependencies`.
    #[test]
    fn what_the_game_reads_is_read() {
        for text in [
            r#"{"mod_id": "m", "dependencies": [{"id": "1"}]}"#,
            "// c\n{/* c */ \"mod_id\": /* c */ \"m\", \"dependencies\": [{\"id\": \"1\",},],} // c",
            r#"{mod_id: 'm', $other_1: 'it\'s "so"', dependencies: [{id: 1}]}"#,
            r#"{"mod_id": "old", "MOD_ID": "\u006d", "Dependencies": [{"Id": "1"}]}"#,
            "{\"mod_id\": \"m\", \"dependencies\": [{\"id\": \"1\"}], \"text\": \"two\nlines\t\"}",
            r#"{"mod_id": "m", "dependencies": [{"id": "1"}], "x": [NaN, -Infinity, undefined, 0x1F, 017, .5, 1., 1e3,, new Date(1)]}"#,
            "\u{a0}{\"mod_id\":\u{a0}\"m\", \"dependencies\": [{\"id\": \"1\"}], \"x\": \"\\ud83d\"}",
        ] {
            let expected = Manifest { id: Some("m".into()), dependencies: vec!["1".into()] };
            assert_eq!(Manifest::read(text), Ok(expected), "{text}");
        }
        assert_eq!(
            Manifest::read(r#"{"mod_id": null, "dependencies": null}"#),
            Ok(Manifest::default())
        );
    }

    /// It refuses each of these. The error is at the `^`.
    #[test]
    fn what_the_game_refuses_is_an_error_with_its_place() {
        let deep = format!("{{\"x\": {}^[{}}}", "[".repeat(63), "]".repeat(64));
        for marked in [
            "^",
            "^[]",
            r#"{"mod_id": "m"^"#,
            r#"{"mod_id": "m" ^"name": "n"}"#,
            r#"{"mod_id": ^m}"#,
            r#"{"mod_id" ^/* c */ : "m"}"#,
            r#"{"mod_id": ^["m"]}"#,
            r#"{"mod_id": "a^\qb"}"#,
            r#"{"mod_id": ^"m}"#,
            r#"{"mod_id": "m", "dependencies": [^"d"]}"#,
            r#"{"mod_id": "m", "version": ^1.2.3}"#,
            r#"{"mod_id": "m"} ^}"#,
            r#"{^“mod_id”: "m"}"#,
            r#"{"mod_id": "m" ^/* }"#,
            &deep,
        ] {
            let error = Manifest::read(&marked.replace('^', "")).unwrap_err();
            assert_eq!(
                Some(error.place.unwrap().range.start().into()),
                marked.find('^'),
                "{marked}"
            );
        }
    }
}
