//! Text to cases.

use std::collections::HashSet;

use indexmap::IndexMap;
use lockstep_kernel::{HostChoice, Hosting, Limits, ModFile, Profile, Sources, Status};

use super::install::{Rulesets, Shelf};
use super::read_steps::{StepReader, paths_in};
use super::section::{CaseError, Section, sections};
use super::{Case, Expected, ExpectedField, MAGIC, VERSION, notation};
use crate::languages::{Registered, Shorthand};

/// Reads a case file. Its cases go into `chapter`.
pub(crate) fn read_cases(text: &str, chapter: &str) -> Result<Vec<Case>, CaseError> {
    read_cases_beside(text, chapter, None)
}

/// The same for a file whose cases may name the rulesets of a shelf.
pub(crate) fn read_cases_beside(
    text: &str,
    chapter: &str,
    shelf: Option<&dyn Shelf>,
) -> Result<Vec<Case>, CaseError> {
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
    let (_, marked) = sections(preamble.lines.iter().copied(), 0, "--- ");
    let usual = marked.iter().find(|it| it.kind().0 == "install");
    let (mut names, surroundings) = (HashSet::new(), Surroundings { usual, shelf });
    let read = |section: Section<'_>| {
        let case = surroundings.read_case(language, chapter, &section)?;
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
    let whole = Section { line, heading, lines: body.collect() };
    Surroundings { usual: None, shelf: None }.read_case(language, chapter, &whole)
}

/// What a case has from its file.
struct Surroundings<'a> {
    /// The `--- install` before the first case. It is a comment to a case that has no steps.
    usual: Option<&'a Section<'a>>,
    shelf: Option<&'a dyn Shelf>,
}

impl Surroundings<'_> {
    fn read_case(
        &self,
        language: &'static Registered,
        chapter: &str,
        whole: &Section<'_>,
    ) -> Result<Case, CaseError> {
        let mut case = Case {
            language,
            chapter: chapter.to_owned(),
            name: String::new(),
            profiles: Vec::new(),
            cites: None,
            origin: None,
            files: Sources::new(),
            hosting: Hosting::default(),
            expected: Expected { output: Some(String::new()), ..Expected::default() },
        };
        let (program, marked) = sections(whole.lines.iter().copied(), whole.line, "--- ");
        case.read_heading(whole.heading).map_err(|message| program.error(message))?;
        case.read_shorthand(&program)?;
        let mut steps = StepReader::default();
        for section in &marked {
            if section.kind().0 == "fields" && language.language.mods().is_some() {
                case.expected.fields.extend(ExpectedField::read_all(section)?);
            } else if !steps.read(language, section)? {
                case.read_section(section).map_err(|message| section.error(message))?;
            }
        }
        if case.expected.output.is_some() && !case.expected.outputs.is_empty() {
            return Err(
                program.error("a case has `--- output` or `--- outputs`, not both".to_owned())
            );
        }
        if steps.has_read() {
            return self.complete(case, &program, steps);
        }
        if let (Some(shelf), Some(mods)) = (self.shelf, language.language.mods())
            && let Some(set) = shelf.mods()
        {
            let has_output = marked.iter().any(|it| it.kind().0 == "output");
            let entry = case.join((set, mods), &program, has_output)?;
            let mut origin = steps.origin(shelf.name(), program.line);
            origin.paths = set.paths_for(mods);
            origin.paths.insert(entry, shelf.name());
            return Ok(Case { origin: Some(origin), ..case });
        }
        case.default_to(Profile::ALL);
        let is_set_of_mods = case.is_set_of_mods();
        if !program.text().is_empty() || case.files.is_empty() {
            let entry = case.entry_in_mod().filter(|_| is_set_of_mods);
            case.files
                .insert(entry.unwrap_or_else(|| language.description().entry()), program.text());
        }
        if is_set_of_mods {
            case.expect_other_assets_unchanged();
        }
        if !case.expected.fields.is_empty() {
            case.compare_only_named_assets(program.line);
            case.origin = self.shelf.map(|it| steps.origin(it.name(), program.line));
        }
        Ok(case)
    }

    /// Gives a case its rulesets and its steps.
    fn complete(
        &self,
        mut case: Case,
        program: &Section<'_>,
        steps: StepReader,
    ) -> Result<Case, CaseError> {
        let entry = case.language.description().entry();
        if !program.without_comments().trim().is_empty() {
            case.files.insert(entry.clone(), program.text());
        }
        let (line, named) = match (steps.install(), self.usual) {
            (Some((line, named)), _) => (line, named.to_vec()),
            (None, Some(usual)) if !case.files.contains_key(&entry) => {
                (usual.line, paths_in(usual)?)
            }
            (None, _) => (program.line, Vec::new()),
        };
        let rulesets = Rulesets::gather(case.language, &mut case.files, named, self.shelf);
        let rulesets = rulesets.map_err(|message| CaseError { line, message })?;
        case.default_to(rulesets.profiles);
        case.origin = self.shelf.map(|it| steps.origin(it.name(), program.line));
        steps.finish(&mut case, rulesets)?;
        Ok(case)
    }
}

impl Case {
    pub(super) fn default_to(&mut self, profiles: &[Profile]) {
        if self.profiles.is_empty() {
            self.profiles = profiles.to_vec();
        }
    }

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
        let (kind, mut rest) = section.kind();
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

    pub(super) fn expect_other_assets_unchanged(&mut self) {
        let given = self.files.iter().filter_map(|(path, text)| {
            let (name, mods) = (self.language.asset_at(path)?, self.language.language.mods()?);
            Some((name.to_owned(), mods.read_asset(text, &Limits::DEFAULT)?))
        });
        let mut assets: IndexMap<_, _> = given.collect();
        for field in &self.expected.fields {
            assets.shift_remove(&field.asset);
        }
        assets.extend(self.expected.assets.take().unwrap_or_default());
        self.expected.assets = Some(assets);
    }
}
