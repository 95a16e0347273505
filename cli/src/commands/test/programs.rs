//! What `lockstep test` runs, apart from what it generates.

use std::path::PathBuf;

use lockstep_conformance::Request;
use lockstep_kernel::HostChoice;
use lockstep_workspace::paths::{absolute, from_here, portable, shown};
use lockstep_workspace::{Filter, Workspace};

use crate::commands::export::suite;
use crate::commands::selection::Selection;
use crate::failure::{Failure, Verdict};
use crate::problems::{tell_broken_manifests, tell_problems};

#[derive(clap::Args)]
pub(super) struct Programs {
    #[command(flatten)]
    pub(super) selection: Selection,
    /// Your own scripts instead of the built-in cases, judged by the reference: a file or a folder; may be repeated
    #[arg(long = "programs", value_name = "PATH")]
    scripts: Vec<PathBuf>,
    /// Only what failed in this report of `--json`
    #[arg(long, value_name = "REPORT")]
    pub(super) rerun: Option<PathBuf>,
}

impl Programs {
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
            .chain(self.selection.game.given())
    }

    /// Each script with the files that it needs, after its path from the working folder. One
    /// that names no host has the first of `hosts` that is its language's.
    pub(super) fn read(
        &self,
        workspace: &Workspace,
        hosts: &[String],
    ) -> Result<Vec<(String, Request)>, Failure> {
        let language = match self.selection.languages[..] {
            [only] => Some(only),
            _ => None,
        };
        let (filter, mut programs) = (Filter { language, ..Filter::default() }, Vec::new());
        for root in &self.scripts {
            let mut scripts = workspace.find(std::slice::from_ref(root), &filter);
            for script in &mut scripts {
                if script.host == HostChoice::Unnamed {
                    let own = |name: &String| HostChoice::named(name, script.language.hosts()).ok();
                    script.host = hosts.iter().find_map(own).unwrap_or_default();
                }
                let ((project, entry), mut request) =
                    (workspace.program(script), suite(script.language, None)?.request(""));
                request.files = project.request_files(&entry);
                request.host = script.host.name().map(str::to_owned);
                programs.push((portable(&from_here(&absolute(&script.path))), request));
            }
            let cause = match tell_problems(workspace).verdict {
                Verdict::Fine if scripts.is_empty() => "there is no script in it",
                Verdict::Fine => continue,
                _ => "not all of it can be read",
            };
            return Err(Failure::Usage(format!("{}: {cause}", shown(root))));
        }
        tell_broken_manifests(workspace);
        Ok(programs)
    }
}
