//! Text to cases.

use std::collections::HashSet;

use indexmap::IndexMap;
use lockstep_kernel::{HostChoice, Hosting, ModFile, Profile, Sources, Status};

use super::{Case, Expected, MAGIC, VERSION, notation};
use crate::languages::{Registered, Shorthand};

/// What is wrong with a case file.
#[derive(Debug, thiserror::Error)]
#[error("{line}: {message}")]
pub(crate) struct CaseError {
    /// The line, from 1.
    pub(crate) line: usize,
    /// The cause.
    pub(crate) message: String,
}

/// A line that begins with a marker, and the lines up to the next.
struct Section<'t> {
    line: usize,
    heading: &'t str,
    lines: Vec<&'t str>,
}

/// The lines before the first marker, which follow line `line`, and then each marked section.
fn sections<'t>(
    lines: impl Iterator<Item = &'t str>,
    line: usize,
    marker: &str,
) -> (Section<'t>, Vec<Section<'t>>) {
    let (mut first, mut marked) = (Section { line, heading: "", lines: Vec::new() }, Vec::new());
    for (text, line) in lines.zip(line + 1..) {
        match text.strip_prefix(marker) {
            Some(heading) => {
                marked.push(Section { line, heading: heading.trim(), lines: Vec::new() })
            }
            None => marked.last_mut().unwrap_or(&mut first).lines.push(text),
        }
    }
    (first, marked)
}

/// Reads a case file. Its cases go into `chapter`.
pub(crate) fn read_cases(text: &str, chapter: &str) -> Result<Vec<Case>, CaseError> {
    let error = |message| CaseError { line: 1, message };
    let (preamble, cases) = sections(text.lines(), 0, "=== ");
    let mut header = preamble.lines.first().copied().unwrap_or_default().split_whitespace();
    let (Some(MAGIC), Some(version), Some(language)) =
        (header.next(), header.next(), header.next())
    else {
        return Err(error(format!("a case file begins with `{MAGIC} {VERSION} <language>`")));
    };
    if version != VERSION {
        return Err(error(format!(
            "this is version {version} of the format, which needs a newer Lockstep"
        )));
    }
    let language = Registered::named(language).map_err(|unknown| error(unknown.to_string()))?;
    let mut names = HashSet::new();
    let read = |section: Section<'_>| {
        let case = read_case(
            language,
            chapter,
            section.line,
            section.heading,
            section.lines.iter().copied(),
        )?;
        if names.insert(case.name.clone()) {
            Ok(case)
        } else {
            Err(section.error(format!("two cases are named `{}`", case.name)))
        }
    };
    cases.into_iter().map(read).collect()
}

/// Reads one case, from the heading on line `line` and the lines after it.
pub(crate) fn read_case<'t>(
    language: &'static Registered,
    chapter: &str,
    line: usize,
    heading: &str,
    body: impl Iterator<Item = &'t str>,
) -> Result<Case, CaseError> {
    let mut case = Case {
        language,
        chapter: chapter.to_owned(),
        name: String::new(),
        profiles: Profile::ALL.to_vec(),
        cites: None,
        files: Sources::new(),
        hosting: Hosting::default(),
        expected: Expected { output: Some(String::new()), ..Expected::default() },
    };
    let (program, marked) = sections(body, line, "--- ");
    case.read_heading(heading).map_err(|message| program.error(message))?;
    case.read_shorthand(&program)?;
    for section in &marked {
        case.read_section(section).map_err(|message| section.error(message))?;
    }
    if case.expected.output.is_some() && !case.expected.outputs.is_empty() {
        return Err(program.error("a case has `--- output` or `--- outputs`, not both".to_owned()));
    }
    let is_set_of_mods =
        case.expected.assets.is_some() || case.files.keys().any(|path| language.is_in_mod(path));
    if !program.text().is_empty() || case.files.is_empty() {
        let entry = case.entry_in_mod().filter(|_| is_set_of_mods);
        case.files.insert(entry.unwrap_or_else(|| language.description().entry()), program.text());
    }
    if is_set_of_mods {
        case.expect_other_assets_unchanged();
    }
    Ok(case)
}

impl Case {
    fn read_heading(&mut self, mut heading: &str) -> Result<(), String> {
        self.name = notation::word(&mut heading, &[]).ok_or("a case needs a name")?;
        while let Some(key) = notation::word(&mut heading, &['=']) {
            let value = notation::eat(&mut heading, '=')
                .then(|| notation::word(&mut heading, &[]))
                .flatten();
            let value = value.ok_or_else(|| format!("`{key}` needs `=` and a value"))?;
            match (key.as_str(), value.as_str()) {
                ("profile", names) => {
                    let profile = |name: &str| {
                        name.parse().map_err(|_| format!("there is no profile `{name}`"))
                    };
                    self.profiles = names.split(',').map(profile).collect::<Result<_, _>>()?;
                }
                ("status", name) => {
                    self.expected.status = name
                        .parse::<Status>()
                        .map_err(|_| format!("there is no status `{name}`"))?
                }
                ("host", name) => {
                    let choice = HostChoice::named(name, self.language.language.hosts());
                    self.hosting.choice = choice.map_err(|unknown| unknown.to_string())?;
                }
                ("cites", _) => self.cites = Some(value),
                ("output", "any") => self.expected.output = None,
                _ => return Err(format!("a case has no attribute `{key}={value}`")),
            }
        }
        if heading.trim().is_empty() {
            Ok(())
        } else {
            Err(format!("`{heading}` is not an attribute"))
        }
    }

    fn read_shorthand(&mut self, program: &Section<'_>) -> Result<(), CaseError> {
        for (text, line) in program.lines.iter().zip(program.line + 1..) {
            let Some((code, value)) = text.split_once("//=>") else { continue };
            let value = value.strip_prefix(' ').unwrap_or(value);
            match self.language.shorthand {
                Shorthand::Output => {
                    self.expected.output.get_or_insert_default().extend([value, "\n"])
                }
                Shorthand::Binding => {
                    let name = code
                        .trim_start()
                        .trim_start_matches('$')
                        .split([' ', ':', '=', '['])
                        .next();
                    self.read_binding(name.unwrap_or_default().to_owned(), value)
                        .map_err(|message| CaseError { line, message })?;
                }
            }
        }
        Ok(())
    }

    fn read_binding(&mut self, name: String, value: &str) -> Result<(), String> {
        let value =
            notation::datum(value).ok_or_else(|| format!("`{}` is not a value", value.trim()))?;
        self.expected.bindings.insert(name, value);
        Ok(())
    }

    fn read_section(&mut self, section: &Section<'_>) -> Result<(), String> {
        let (kind, mut rest) = section.heading.split_once(' ').unwrap_or((section.heading, ""));
        let mut name =
            || notation::word(&mut rest, &[]).ok_or_else(|| format!("`--- {kind}` needs a name"));
        match kind {
            "file" => drop(self.files.insert(name()?, section.text_as(rest)?)),
            "stdin" if self.language.language.hosts().is_empty() => {
                return Err(format!("{} reads no input", self.language.description().title));
            }
            "stdin" => self.hosting.stdin = Some(section.text_as(rest)?),
            "output" => self.expected.output = Some(section.text_as(rest)?),
            "outputs" => {
                self.expected.output = None;
                for mut line in section.lines.iter().copied() {
                    self.expected
                        .outputs
                        .extend(std::iter::from_fn(|| notation::word(&mut line, &[])));
                    if !line.trim().is_empty() {
                        return Err(format!("`{line}` is neither a word nor a JSON string"));
                    }
                }
                if self.expected.outputs.is_empty() {
                    return Err("`--- outputs` needs at least one output".to_owned());
                }
            }
            "given" => {
                let (name, text) = (name()?, section.text());
                let text = match rest.trim() {
                    "escaped" => section.text_as(rest)?,
                    _ => format!("{rest}\n{text}").trim().to_owned(),
                };
                let key = self.language.key_of(ModFile::Asset(&name));
                let lacking = || format!("{} has no assets", self.language.description().title);
                self.files.insert(key.ok_or_else(lacking)?, text);
                self.expected.assets.get_or_insert_default();
            }
            "asset" => {
                let (name, json) =
                    (name()?, serde_json::from_str(&format!("{rest}\n{}", section.text())));
                self.expected
                    .assets
                    .get_or_insert_default()
                    .insert(name, json.map_err(|error| format!("the asset is not JSON: {error}"))?);
            }
            "bindings" => {
                for mut line in section.lines.iter().copied().filter(|line| !line.trim().is_empty())
                {
                    let name =
                        notation::word(&mut line, &['=']).filter(|_| notation::eat(&mut line, '='));
                    self.read_binding(name.ok_or("a binding is written `name = value`")?, line)?;
                }
            }
            _ => return Err(format!("a case has no section `{kind}`")),
        }
        Ok(())
    }

    fn expect_other_assets_unchanged(&mut self) {
        let given = self.files.iter().filter_map(|(path, text)| {
            Some((self.language.asset_at(path)?.to_owned(), serde_json::from_str(text).ok()?))
        });
        let mut assets: IndexMap<_, _> = given.collect();
        assets.extend(self.expected.assets.take().unwrap_or_default());
        self.expected.assets = Some(assets);
    }
}

impl Section<'_> {
    fn error(&self, message: String) -> CaseError {
        CaseError { line: self.line, message }
    }

    /// Its lines, each ended, without the empty ones at the end.
    fn text(&self) -> String {
        let count = self.lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1);
        self.lines[..count].iter().flat_map(|line| [line, "\n"]).collect()
    }

    fn text_as(&self, form: &str) -> Result<String, String> {
        match (form.trim(), self.text()) {
            ("", text) => Ok(text),
            ("bare", text) => Ok(text.trim_end_matches('\n').to_owned()),
            ("escaped", text) => serde_json::from_str(&text)
                .map_err(|error| format!("this is not a JSON string: {error}")),
            (other, _) => Err(format!("a text is `bare` or `escaped`, not `{other}`")),
        }
    }
}
