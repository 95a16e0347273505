//! Cases to text.

use lockstep_kernel::{ModFile, Profile, Status};
use serde_json::Value as Json;

use super::fields::fields_text;
use super::notation::quoted;
use super::write_steps::scenario_text;
use super::{Case, MAGIC, VERSION};
use crate::json::same_json;

/// The text of a file that holds these cases, which are all of one language.
pub(crate) fn write_cases(cases: &[Case]) -> String {
    let language = cases.first().map_or("", |case| case.language.name());
    cases.iter().fold(format!("{MAGIC} {VERSION} {language}\n"), |text, case| {
        text + "\n" + case.text().as_str()
    })
}

impl Case {
    /// As a case file has it.
    pub(crate) fn text(&self) -> String {
        let expected = &self.expected;
        let in_mod = self.entry_in_mod().filter(|_| expected.has_assets());
        let entry = in_mod.clone().unwrap_or_else(|| self.language.description().entry());
        // Without an asset, only the program's path says that it is a mod.
        let has_asset = self.files.keys().any(|path| self.language.asset_at(path).is_some());
        let program = self.files.get(&entry).filter(|text| {
            (has_asset || in_mod.is_none())
                && is_plain(text)
                && !text.is_empty()
                && !text.contains("//=>")
                // Before steps, mere comments are no program.
                && (self.hosting.scenario.is_none() || !text.lines().map(str::trim).all(|it| it.is_empty() || it.starts_with("//")))
        });
        let mut out = format!("{}\n{}", self.heading(), program.map_or("", String::as_str));
        for (path, text) in
            self.files.iter().filter(|(path, _)| program.is_none() || **path != entry)
        {
            out += &match self.language.asset_at(path).filter(|_| expected.has_assets()) {
                Some(name) => given(name, text),
                None => section(&format!("file {}", quoted(path)), text),
            };
        }
        out.extend(self.hosting.stdin.iter().map(|text| section("stdin", text)));
        out.extend(
            expected
                .output
                .iter()
                .filter(|text| !text.is_empty())
                .map(|text| section("output", text)),
        );
        out.extend((!expected.outputs.is_empty()).then_some("--- outputs\n"));
        out.extend(expected.outputs.iter().map(|text| format!("{}\n", Json::from(&**text))));
        out.extend((!expected.bindings.is_empty()).then_some("--- bindings\n"));
        out.extend(
            expected.bindings.iter().map(|(name, value)| format!("{} = {value}\n", quoted(name))),
        );
        for (name, json) in expected.assets.iter().flatten() {
            let given = (self.language.key_of(ModFile::Asset(name)))
                .and_then(|key| self.files.get(&key))
                .and_then(|text| serde_json::from_str(text).ok());
            if !given.is_some_and(|given| same_json(&given, json)) {
                out += &format!("--- asset {} {json}\n", quoted(name));
            }
        }
        out += &fields_text(&expected.fields);
        let steps = expected.steps.as_deref().unwrap_or_default();
        out.extend(self.hosting.scenario.iter().map(|it| scenario_text(it, steps)));
        out
    }

    fn heading(&self) -> String {
        let mut heading = format!("=== {}", quoted(&self.name));
        let profiles: Vec<_> = self.profiles.iter().map(Profile::to_string).collect();
        heading.extend(
            (self.profiles != Profile::ALL).then(|| format!(" profile={}", profiles.join(","))),
        );
        heading.extend(
            (self.expected.status != Status::Ok)
                .then(|| format!(" status={}", self.expected.status)),
        );
        heading.extend(self.hosting.choice.name().map(|name| format!(" host={name}")));
        let is_free = self.expected.output.is_none() && self.expected.outputs.is_empty();
        heading.extend(is_free.then_some(" output=any"));
        heading.extend(self.cites.iter().map(|section| format!(" cites={}", quoted(section))));
        heading
    }
}

/// Whether reading a text's lines back gives the text.
fn is_plain(text: &str) -> bool {
    let is_safe = |line: &str| !line.starts_with("=== ") && !line.starts_with("--- ");
    let is_ended =
        text.is_empty() || (text.ends_with('\n') && !text.ends_with("\n\n") && text != "\n");
    is_ended
        && !text.contains(|c: char| c.is_control() && !matches!(c, '\n' | '\t'))
        && text.lines().all(is_safe)
}

fn section(heading: &str, text: &str) -> String {
    if is_plain(text) {
        format!("--- {heading}\n{text}")
    } else if is_plain(&format!("{text}\n")) {
        format!("--- {heading} bare\n{text}\n")
    } else {
        format!("--- {heading} escaped\n{}\n", Json::from(text))
    }
}

fn given(name: &str, text: &str) -> String {
    let is_json = text.trim() == text && serde_json::from_str::<Json>(text).is_ok();
    if is_json && is_plain(&format!("{text}\n")) {
        format!("--- given {} {text}\n", quoted(name))
    } else {
        format!("--- given {} escaped\n{}\n", quoted(name), Json::from(text))
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::write_cases;
    use crate::case::{Case, read_cases};

    const HEAD: &str = "lockstep-cases 1 sassy\n=== a\n";

    #[test]
    fn a_set_of_mods_stays_one() {
        for body in [
            ":json {}\n--- given a/b {\n  \"n\": 1\n}",
            ":json {}\n--- given a/b not\nJSON",
            "--- file assets/a/b.json\n1\n--- asset a/b 1",
            "--- file mods/test/main.patch\n:json {}",
            ":json {}\n--- given a/b {}\n--- fields a/b\n\"x.y\"[k=\"v w\"][0].$z = absent\n. = {}",
        ] {
            let cases = read_cases(&format!("{HEAD}{body}"), "c").unwrap();
            let again = read_cases(&write_cases(&cases), "c").unwrap();
            let gist = |all: &[Case]| (all[0].files.clone(), json!(all[0].expected));
            assert_eq!(gist(&again), gist(&cases));
        }
    }

    #[test]
    fn a_case_has_one_output_or_a_list_of_them() {
        assert!(read_cases(&format!("{HEAD}--- outputs\na b\n--- output\nc"), "c").is_err());
    }
}
