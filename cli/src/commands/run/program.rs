//! What `run` and `trace` run.

use std::cell::RefCell;
use std::io;
use std::path::PathBuf;
use std::rc::Rc;

use lockstep_kernel::effect::{Journal, Recorder};
use lockstep_kernel::{
    Diagnostic, HostChoice, Language, Levels, MAP_ORDER, Options, Outcome, Profile, Run, Status,
    check_map_order, note,
};
use lockstep_workspace::paths::shown;
use lockstep_workspace::{Book, Config, Permissions, Project, Sandbox, Workspace};

use super::console::{Console, Echo};
use super::pico::{Pico, has_failed, responses};
use super::sending::Sending;
use crate::arguments::{BookFlag, Running, host_name, language_name, profile_name};
use crate::failure::{Failure, Verdict};
use crate::game::{GameFlags, language_of_mods, read_game};
use crate::problems::{tell, tell_likely_causes, tell_problems, weigh};
use crate::terminal;

#[derive(clap::Args)]
pub(in crate::commands) struct Program {
    /// The program, or the folder of a Sassy mod; `-` reads standard input
    pub(in crate::commands) file: PathBuf,
    /// Its language, if its extension does not say
    #[arg(long, value_parser = language_name())]
    language: Option<&'static dyn Language>,
    /// Whose word counts where the manual and the real implementation disagree [default: that of lockstep.toml, or reference; for a folder, shipped]
    #[arg(long, value_parser = profile_name())]
    profile: Option<Profile>,
    /// The program that it is written for [default: that of lockstep.toml; for MiniScript, command-line]
    #[arg(long, value_parser = host_name())]
    host: Option<String>,
    /// Let it read under this folder, besides its project's; may be repeated
    #[arg(long, value_name = "DIR")]
    allow_read: Vec<PathBuf>,
    /// Let it read and write under this folder; may be repeated
    #[arg(long, value_name = "DIR")]
    allow_write: Vec<PathBuf>,
    /// Its arguments
    #[arg(last = true, value_name = "ARGUMENT")]
    arguments: Vec<String>,
    #[command(flatten)]
    book: BookFlag,
    #[command(flatten)]
    game: GameFlags,
    #[command(flatten)]
    sending: Sending,
    #[command(flatten)]
    running: Running,
}

/// A program with everything that it needs from disk.
pub(in crate::commands) struct Loaded {
    pub(in crate::commands) workspace: Workspace,
    pub(in crate::commands) project: Project,
    /// What runs it instead of the machine. It has a sound part for the language.
    pub(in crate::commands) book: Option<Book>,
    pub(super) entry: String,
    pub(super) options: Options,
    pub(super) levels: Levels,
    pub(super) verdict: Verdict,
    pub(super) console: Console,
    pico: Pico,
    /// The effects of its run, which any further run has again without causing them.
    journal: Rc<RefCell<Journal>>,
}

/// What differs between running a file and a set of mods.
struct Subject {
    project: Project,
    /// For a set of mods, a key that no file has.
    entry: String,
    config: Rc<Config>,
    /// The profile, unless the user chooses one.
    profile: Profile,
    verdict: Verdict,
    sandbox: Sandbox,
    pico: Pico,
}

impl Program {
    pub(in crate::commands) fn load(&self) -> Result<Loaded, Failure> {
        let mut workspace = self.running.reading.workspace();
        let Subject { project, entry, config, profile, verdict, sandbox, pico } =
            if self.file.is_dir() { self.mods(&workspace) } else { self.script(&mut workspace) }?;
        let book = self.book.open(Book::built_in, Book::read)?;
        if let Some(book) = &book {
            let part = book.part(project.language).map_err(Failure::usage)?;
            book.warnings(part).iter().for_each(terminal::say);
        }
        let options =
            self.running.options_with_advice(self.profile.or(config.profile).unwrap_or(profile));
        let console = Console {
            sandbox,
            arguments: [&[shown(&self.file)], &self.arguments[..]].concat(),
            longest_line: options.limits.memory as u64,
            echo: None,
        };
        let (levels, journal) = (config.levels.clone(), Rc::default());
        Ok(Loaded {
            workspace,
            project,
            book,
            entry,
            options,
            levels,
            verdict,
            console,
            pico,
            journal,
        })
    }

    fn script(&self, workspace: &mut Workspace) -> Result<Subject, Failure> {
        let mut script = workspace.script(&self.file, self.language)?;
        let language = script.language;
        self.refuse_flags_not_for(language)?;
        if let Some(host) = &self.host {
            script.host = HostChoice::named(host, language.hosts()).map_err(Failure::usage)?;
        }
        let (mut project, entry) = workspace.program(&script);
        let pico = Pico::prepare(&self.sending, workspace, &script, (&mut project, &entry))?;
        if tell_problems(workspace).verdict != Verdict::Fine {
            let name = shown(&self.file);
            return Err(Failure::Usage(format!("{name} is not run without all that it needs")));
        }
        let mut verdict = Verdict::Fine;
        if language.mods().is_some() {
            let game = self.game.game().or(&script.config.game);
            verdict = read_game(workspace, &mut project, &game, &[])?.verdict;
        }
        let permissions =
            Permissions { read: self.allow_read.clone(), write: self.allow_write.clone() };
        let (sandbox, config) = (workspace.sandbox(&script, &permissions)?, script.config);
        Ok(Subject { project, entry, config, profile: Profile::default(), verdict, sandbox, pico })
    }

    fn mods(&self, workspace: &Workspace) -> Result<Subject, Failure> {
        let (language, _) = language_of_mods()?;
        let (config, mut project) =
            (workspace.config(&self.file)?, workspace.empty_project(language));
        let mut game = self.game.game().or(&config.game);
        game.mods.insert(0, self.file.clone());
        let told = read_game(workspace, &mut project, &game, &[])?;
        if self.language.is_some_and(|it| it != language) || !project.has_scripts_of_mods() {
            let (name, title) = (shown(&self.file), language.description().title);
            return Err(Failure::Usage(format!(
                "{name} is a folder, and no {title} mod; name the file to run"
            )));
        }
        self.refuse_flags_not_for(language)?;
        Ok(Subject {
            project,
            entry: String::new(),
            config,
            profile: Profile::Shipped,
            verdict: told.verdict,
            sandbox: workspace.sandbox_of_mods(&self.file)?,
            pico: Pico::default(),
        })
    }

    fn refuse_flags_not_for(&self, language: &dyn Language) -> Result<(), Failure> {
        let for_mods = self.game.given().first().map(|(flag, _)| *flag);
        let sent = self.sending.flag().filter(|_| !language.has_events());
        let misfits = [
            for_mods.filter(|_| language.mods().is_none()).map(|flag| (flag, "mods")),
            self.host_flag().filter(|_| language.hosts().is_empty()).map(|flag| (flag, "hosts")),
            sent.as_deref().map(|flag| (flag, "events")),
        ];
        let Some((flag, subject)) = misfits.into_iter().flatten().next() else { return Ok(()) };
        let (name, title) = (shown(&self.file), language.description().title);
        Err(Failure::Usage(format!(
            "`{flag}` is for {subject}, and {name} is in {title}, which has none"
        )))
    }

    /// One of the flags for a host that was given.
    fn host_flag(&self) -> Option<&'static str> {
        let flags = [
            ("--host", self.host.is_some()),
            ("--allow-read", !self.allow_read.is_empty()),
            ("--allow-write", !self.allow_write.is_empty()),
            ("--", !self.arguments.is_empty()),
        ];
        flags.into_iter().find_map(|(flag, is_given)| is_given.then_some(flag))
    }
}

impl Loaded {
    /// Runs the program in the real world; `drive` may take its steps, and watch them.
    pub(in crate::commands) fn run(
        &self,
        echo: Option<&Echo>,
        drive: impl FnOnce(&mut dyn Run) -> io::Result<()>,
    ) -> io::Result<Outcome> {
        let mut run = match self.start()? {
            Ok(run) => run,
            Err(diagnostics) => return Ok(Outcome::rejected(diagnostics)),
        };
        let outside = Console { echo: echo.cloned(), ..self.console.clone() };
        run.connect(Box::new(Recorder { outside, journal: self.journal.clone() }));
        drive(&mut *run)?;
        let (mut outcome, steps) = (run.finish(), run.steps());
        drop(run);
        echo.map_or(Ok(()), |it| it.catch_up(&outcome.output))?;
        if note::has_walked_a_map() {
            let warning = self.check_map_order(&outcome, steps);
            outcome.diagnostics.splice(0..0, warning);
        }
        Ok(outcome)
    }

    /// The same run once more, which causes no effect. It may be too long to have been kept whole.
    pub(in crate::commands) fn rerun(&self) -> Option<Box<dyn Run + '_>> {
        let mut run = self.start().ok()?.ok()?;
        run.connect(Box::new(self.journal.borrow().clone()));
        Some(run)
    }

    /// Whether [`Self::rerun`] gets to the end.
    pub(in crate::commands) fn can_rerun(&self) -> bool {
        self.journal.borrow().is_whole()
    }

    fn start(&self) -> io::Result<Result<Box<dyn Run + '_>, Vec<Diagnostic>>> {
        let Project { language, session, .. } = &self.project;
        let (entry, options) = (&self.entry, &self.options);
        Ok(match &self.book {
            None => language.start(session.db(), session.project(), session.file(entry), options),
            Some(book) => {
                book.part(*language).map_err(io::Error::other)?.start(session, entry, options)
            }
        })
    }

    fn check_map_order(&self, outcome: &Outcome, steps: u64) -> Option<Diagnostic> {
        let doubt = Diagnostic::warning(
            MAP_ORDER,
            "the run read and wrote too much to tell whether it depends on the order of a map",
        );
        if self.options.profile == Profile::Shipped
            || outcome.status == Status::Limit
            || self.levels.apply_to_run(doubt.clone()).is_none()
        {
            return None;
        }
        let is_own = |key: &str| self.project.path_of(key).is_some();
        match self.can_rerun() {
            true => check_map_order(|| self.rerun(), (outcome, steps), is_own),
            false => Some(doubt),
        }
    }

    /// The name to show for a key, and its text.
    pub(in crate::commands) fn source<'a>(
        &'a self,
        outcome: &'a Outcome,
        key: &str,
    ) -> Option<(String, &'a str)> {
        let loaded = || Some((self.project.name_of(key), outcome.sources.get(key)?.as_str()));
        self.project.source(key).or_else(loaded)
    }

    /// Shows each event and query with what came of it, errors included.
    pub(in crate::commands) fn show_steps(&self, outcome: &Outcome) -> io::Result<()> {
        self.pico.write(outcome, |error| tell(error, &|key| self.source(outcome, key)))
    }

    /// Tells only those errors.
    pub(in crate::commands) fn tell_failed_steps(&self, outcome: &Outcome) {
        let errors = responses(outcome).filter_map(|it| it.error.as_ref());
        errors.for_each(|error| tell(error, &|key| self.source(outcome, key)));
    }

    /// Tells the user of errors and warnings, but for those of single steps.
    pub(in crate::commands) fn conclude(&self, outcome: &Outcome) -> Verdict {
        tell_problems(&self.workspace);
        let (diagnostics, verdict) = weigh(outcome, &self.levels);
        diagnostics.iter().for_each(|it| tell(it, &|key| self.source(outcome, key)));
        tell_likely_causes(&self.project, &diagnostics, self.options.profile, &self.levels);
        let verdict = verdict.max(Verdict::fine_if(!responses(outcome).any(has_failed)));
        verdict.max(self.verdict).max(outcome.exit.map_or(Verdict::Fine, Verdict::of_script))
    }
}
