//! `lockstep check`

use std::io::{self, Write};
use std::path::PathBuf;

use lockstep_conformance::internal::{Registered, write_atomically};
use lockstep_kernel::{Diagnostic, Position, Profile, Severity};
use serde_json::{Value as Json, json};

use crate::arguments::{Reading, language_name, profile_name};
use crate::discover::{self, Script};
use crate::failure::{Ending, Failure, Verdict, complain};
use crate::terminal::{self, counted};
use crate::workspace::{Company, Workspace, Workspaces};

#[derive(clap::Args)]
pub(crate) struct Check {
    /// Files or folders; `-` reads standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Apply the safe mends
    #[arg(long)]
    fix: bool,
    /// Print the findings as JSON
    #[arg(long)]
    json: bool,
    /// Fail on warnings too
    #[arg(long)]
    deny_warnings: bool,
    /// The language of the files that are named, and the only one to look for in folders
    #[arg(long, value_parser = language_name())]
    language: Option<&'static Registered>,
    /// The profile whose syntax is accepted
    #[arg(long, default_value_t, value_parser = profile_name())]
    profile: Profile,
    #[command(flatten)]
    reading: Reading,
}

impl Check {
    pub(super) fn run(self) -> Ending {
        if self.fix && self.paths.iter().any(|path| discover::is_standard_input(path)) {
            return Err(Failure::Usage("`--fix` needs a file to write to".to_owned()));
        }
        let (mut workspaces, mut opened, mut verdict) =
            (Workspaces::new(self.reading), Vec::new(), Verdict::Fine);
        for script in discover::scripts(&self.paths, self.language, &self.reading) {
            let open = |script: Script| {
                let index = workspaces.index_for(script.language, &script.path);
                Ok((
                    index,
                    workspaces.all[index].open(
                        &script.path,
                        script.file.text.clone(),
                        Company::WholeMod,
                    )?,
                    script,
                ))
            };
            match script.and_then(open) {
                Ok(file) => opened.push(file),
                Err(failure) => verdict = complain(&failure),
            }
        }
        let mut mended = 0;
        for (index, key, script) in opened.iter_mut().filter(|_| self.fix) {
            match self.mend(&mut workspaces.all[*index], key, script) {
                Ok(count) => mended += count,
                Err(failure) => verdict = complain(&failure),
            }
        }
        let findings = opened.iter().flat_map(|(index, key, _)| {
            let workspace @ Workspace { language, session, .. } = &workspaces.all[*index];
            let found = session
                .file(key)
                .map(|file| lockstep_kernel::check(language.language, session, file, self.profile));
            found.into_iter().flatten().map(move |diagnostic| (workspace, diagnostic))
        });
        let findings: Vec<_> = findings.collect();
        terminal::unless_closed(self.write(&findings))?;
        let count = |severity| findings.iter().filter(|(_, it)| it.severity == severity).count();
        let (errors, warnings) = (count(Severity::Error), count(Severity::Warning));
        let mends = match findings.iter().filter(|(_, it)| !it.fix.is_empty()).count() {
            _ if self.fix => format!("; {mended} mended"),
            0 => String::new(),
            mendable => format!("; `--fix` mends {mendable}"),
        };
        terminal::say(format_args!(
            "{}: {}, {}{mends}",
            counted(opened.len(), "file"),
            counted(errors, "error"),
            counted(warnings, "warning")
        ));
        Ok(verdict.max(Verdict::fine_if(errors == 0 && (warnings == 0 || !self.deny_warnings))))
    }

    fn mend(
        &self,
        workspace: &mut Workspace,
        key: &str,
        script: &mut Script,
    ) -> Result<usize, Failure> {
        let count = lockstep_kernel::mend(
            workspace.language.language,
            &mut workspace.session,
            key,
            self.profile,
        );
        if let Some(text) = workspace.session.text(key).filter(|_| count > 0) {
            text.clone_into(&mut script.file.text);
            write_atomically(&script.path, &script.file.bytes())?;
        }
        Ok(count)
    }

    fn write(&self, findings: &[(&Workspace, Diagnostic)]) -> io::Result<()> {
        if self.json {
            let all: Vec<_> =
                findings.iter().map(|(workspace, found)| as_json(workspace, found)).collect();
            let mut out = terminal::raw();
            return terminal::write_json(&mut out, &all).and_then(|()| out.flush());
        }
        let mut out = terminal::styled();
        findings
            .iter()
            .try_for_each(|(workspace, found)| writeln!(out, "{}\n", workspace.render(found)))?;
        out.flush()
    }
}

fn as_json(workspace: &Workspace, found: &Diagnostic) -> Json {
    let mut json = json!({
        "name": found.name,
        "severity": found.severity.to_string(),
        "message": found.message,
        "help": found.help,
        "fixable": !found.fix.is_empty(),
    });
    if let Some((place, (file, text))) =
        found.place.as_ref().and_then(|it| Some((it, workspace.source(&it.file)?)))
    {
        let [start, end] =
            [place.range.start(), place.range.end()].map(|offset| Position::of(text, offset));
        json["file"] = file.into();
        for (key, number) in [
            ("line", start.line),
            ("column", start.column),
            ("end_line", end.line),
            ("end_column", end.column),
        ] {
            json[key] = number.into();
        }
    }
    json
}
