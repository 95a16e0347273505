//! What `lockstep test` runs, apart from what it generates.

use std::path::{Path, PathBuf};

use lockstep_conformance::internal::{Case, Catalogue, OwnProgram, Plan, Registered, StoredReport};
use lockstep_kernel::Sources;

use crate::arguments::Reading;
use crate::commands::export::Selection;
use crate::discover::{self, Script};
use crate::failure::Failure;
use crate::workspace::{Company, Workspace};

/// The chapter of the user's own programs.
const PROGRAMS: &str = "programs";

#[derive(clap::Args)]
pub(super) struct Programs {
    #[command(flatten)]
    pub(super) selection: Selection,
    /// Your own scripts instead of the built-in cases, judged by the reference: a file or a folder; may be repeated
    #[arg(long = "programs", value_name = "PATH")]
    scripts: Vec<PathBuf>,
    /// Only what failed in this report of `--json`
    #[arg(long, value_name = "REPORT")]
    rerun: Option<PathBuf>,
}

impl Programs {
    /// A plan with the languages, cases and programs, and the catalogue of all that there are.
    pub(super) fn load(&self) -> Result<(Plan, Catalogue), Failure> {
        let selection = &self.selection;
        let has_cases = self.scripts.is_empty() || !selection.paths.is_empty();
        let cases = if has_cases { selection.load()? } else { Vec::new() };
        let mut plan = Plan { cases, programs: self.own_programs()?, ..Plan::default() };
        let others = if has_cases && selection.paths.is_empty() {
            Vec::new()
        } else {
            selection.built_in()?
        };
        let mut catalogue = Catalogue::of(plan.cases.iter().chain(&others));
        plan.programs.iter().for_each(|it| catalogue.add(it.id()));
        if let Some(path) = &self.rerun {
            keep_failures(&mut plan, &StoredReport::read(path)?);
        }
        let used: Vec<_> = plan
            .cases
            .iter()
            .map(|it| it.language)
            .chain(plan.programs.iter().map(|it| it.language))
            .collect();
        plan.languages = selection.languages();
        if selection.languages.is_empty() && !used.is_empty() {
            plan.languages.retain(|language| used.iter().any(|it| it.name() == language.name()));
        }
        plan.cases.retain(|it| selection.has(it));
        plan.programs
            .retain(|it| selection.has_language(it.language) && selection.has_id(&it.id()));
        Ok((plan, catalogue))
    }

    pub(super) fn is_rerun(&self) -> bool {
        self.rerun.is_some()
    }

    /// The flags that ask for the user's own cases and programs, with their values.
    pub(super) fn flags(&self) -> impl Iterator<Item = (&'static str, String)> {
        let flags = [
            ("--cases", &self.selection.paths[..]),
            ("--programs", &self.scripts),
            ("--rerun", self.rerun.as_slice()),
        ];
        flags
            .into_iter()
            .flat_map(|(flag, paths)| paths.iter().map(move |it| (flag, it.display().to_string())))
    }

    fn own_programs(&self) -> Result<Vec<OwnProgram>, Failure> {
        let (reading, mut programs) = (Reading::default(), Vec::new());
        let asked = match self.selection.languages[..] {
            [only] => Some(only),
            _ => None,
        };
        for root in &self.scripts {
            let count = programs.len();
            for script in discover::scripts(std::slice::from_ref(root), asked, &reading) {
                programs.push(own_program(script?, reading)?);
            }
            if programs.len() == count {
                return Err(Failure::Usage(format!(
                    "{}: there is no script in it",
                    root.display()
                )));
            }
        }
        Ok(programs)
    }
}

/// A script as the entry, with the files that it needs.
fn own_program(
    Script { path, language, file }: Script,
    reading: Reading,
) -> Result<OwnProgram, Failure> {
    let mut workspace = Workspace::around(language, &path, reading);
    let own = workspace.open(&path, file.normalised(), Company::Libraries)?;
    let (db, entry) = (workspace.session.db(), language.description().entry());
    let all = workspace.session.project().files(db).iter();
    let mut files: Sources =
        all.map(|it| (it.path(db).to_string(), it.text(db).to_owned())).collect();
    // A script of a mod runs as a part of that, and any other under the protocol's name for it.
    if files.len() == 1 || !own.contains('/') {
        let text = files.remove(&own).unwrap_or_default();
        files.insert(entry, text);
    }
    Ok(OwnProgram { language, chapter: PROGRAMS.to_owned(), name: name_of(&path), files })
}

/// Its path from the working folder, as it is on every platform.
fn name_of(path: &Path) -> String {
    discover::from_here(&discover::absolute(path)).to_string_lossy().replace('\\', "/")
}

/// Keeps what failed in the reports. Where the plan has no such case, the report has the program.
fn keep_failures(plan: &mut Plan, reports: &[StoredReport]) {
    let findings: Vec<_> = reports.iter().flat_map(|it| &it.findings).collect();
    let has_failed = |id: String| findings.iter().any(|it| it.id == id);
    plan.cases.retain(|it| has_failed(it.id()));
    plan.programs.retain(|it| has_failed(it.id()));
    plan.profile = reports.first().and_then(|it| it.profile);
    let mut ids: Vec<_> =
        plan.cases.iter().map(Case::id).chain(plan.programs.iter().map(OwnProgram::id)).collect();
    for finding in findings {
        let mut parts = finding.id.splitn(3, '/');
        let (Some(Ok(language)), Some(chapter), Some(name), false) = (
            parts.next().map(Registered::named),
            parts.next(),
            parts.next(),
            ids.contains(&finding.id),
        ) else {
            continue;
        };
        let program = |name, files: &Sources| OwnProgram {
            language,
            chapter: chapter.to_owned(),
            name,
            files: files.clone(),
        };
        plan.programs.push(program(name.to_owned(), &finding.files));
        if let Some(victim) = &finding.victim {
            // It fails only in the process that the other has spoilt.
            plan.programs.push(program(format!("{name}/victim"), &victim.files));
            plan.jobs = 1;
        }
        ids.push(finding.id.clone());
    }
}
