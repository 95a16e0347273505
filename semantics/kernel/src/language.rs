//! What a language crate provides.

use crate::syntax::{Kinds, Parse, Role, SYNTAX_ERROR};
use crate::{
    Db, Deviation, Diagnostic, HostInfo, Mods, Options, Outcome, Project, RuleId, RuleInfo, Run,
    Session, SourceFile, TextRange, Tooling,
};

/// The facts about a language that need no code.
#[derive(Debug)]
pub struct Description {
    /// Its name in the protocol and on the command line.
    pub name: &'static str,
    /// Its name in prose.
    pub title: &'static str,
    /// The extension of its files, without the dot.
    pub extension: &'static str,
    /// The kinds in its syntax trees.
    pub kinds: Kinds,
    /// Its parser, of a path, a text and the deepest tree allowed. [`Language::parse`] remembers.
    pub parse: fn(&str, &str, usize) -> Parse,
    /// Its machine's rules, indexed by [`RuleId`].
    pub rules: &'static [RuleInfo],
    /// Its table of deviations.
    pub deviations: &'static [&'static Deviation],
    /// The names of its quirks.
    pub quirks: &'static [&'static str],
    /// The names of its builtins, indexed as in [`crate::note::builtin`].
    pub builtins: fn() -> &'static [&'static str],
    /// The names of its errata, static errors and lints.
    pub diagnostics: &'static [&'static str],
}

impl Description {
    /// The name of a rule.
    pub fn rule_name(&self, rule: RuleId) -> &'static str {
        self.rules[usize::from(rule.0)].name
    }

    /// The file that the protocol runs.
    pub fn entry(&self) -> String {
        format!("main.{}", self.extension)
    }

    /// The errors of a run that has no such file.
    pub fn no_entry(&self) -> Vec<Diagnostic> {
        vec![Diagnostic::error(SYNTAX_ERROR, format!("there is no `{}` to run", self.entry()))]
    }
}

/// Joins lists of names, `N` in all, for [`Description::diagnostics`].
pub const fn concatenated<const N: usize>(mut lists: &[&[&'static str]]) -> [&'static str; N] {
    let (mut all, mut count) = ([""; N], 0);
    while let [first, rest @ ..] = lists {
        all.split_at_mut(count).1.split_at_mut(first.len()).0.copy_from_slice(first);
        (count, lists) = (count + first.len(), rest);
    }
    assert!(count == N);
    all
}

/// A language: its parser, its machine and its tools.
pub trait Language: Tooling + Sync {
    /// Its names and tables.
    fn description(&self) -> &'static Description;

    /// A file's syntax tree and syntax errors.
    fn parse<'db>(&self, db: &'db dyn Db, file: SourceFile) -> &'db Parse;

    /// What a kind of token in that tree is for.
    fn role(&self, kind: rowan::SyntaxKind) -> Role {
        (self.description().kinds.role)(kind)
    }

    /// Whether a text with the language's extension is a script, and not another format that has
    /// the same extension.
    fn is_script(&self, _text: &str) -> bool {
        true
    }

    /// For each import of `file`, the keys that it may mean, in the order in which they are tried.
    /// A caller reads the first that is on disk.
    fn imports(&self, _db: &dyn Db, _project: Project, _file: SourceFile) -> Vec<Vec<String>> {
        Vec::new()
    }

    /// The same for checking, which may look further than a run is allowed to.
    fn imports_to_check(
        &self,
        db: &dyn Db,
        project: Project,
        file: SourceFile,
    ) -> Vec<Vec<String>> {
        self.imports(db, project, file)
    }

    /// Whether its programs can be sent the events and queries of a [`crate::Scenario`].
    fn has_events(&self) -> bool {
        false
    }

    /// Whether a file has rules, which only an event runs.
    fn awaits_events(&self, _db: &dyn Db, _file: SourceFile) -> bool {
        false
    }

    /// The files to install for these, in order: each after the project's modules that it uses.
    fn installation(
        &self,
        _db: &dyn Db,
        _project: Project,
        files: &[SourceFile],
    ) -> Vec<SourceFile> {
        files.to_vec()
    }

    /// The id by which queries, directives and entity variables name a file.
    fn ruleset_id<'db>(&self, _db: &'db dyn Db, _file: SourceFile) -> Option<&'db str> {
        None
    }

    /// The programs that embed it.
    fn hosts(&self) -> &'static [HostInfo] {
        &[]
    }

    /// What else belongs with a file, if the language's scripts come in mods.
    fn mods(&self) -> Option<&'static dyn Mods> {
        None
    }

    /// The quirks that a file meets by how it is written, and where. It may have syntax errors.
    fn written_quirks(&self, _db: &dyn Db, _file: SourceFile) -> Vec<(&'static str, TextRange)> {
        Vec::new()
    }

    /// The initial state of a run of `entry`, or the errors that keep it from running.
    fn start<'db>(
        &self,
        db: &'db dyn Db,
        project: Project,
        entry: Option<SourceFile>,
        options: &Options,
    ) -> Result<Box<dyn Run + 'db>, Vec<Diagnostic>>;
}

impl dyn Language + '_ {
    /// Its name in the protocol and on the command line.
    pub fn name(&self) -> &'static str {
        self.description().name
    }
}

impl PartialEq for dyn Language + '_ {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl std::fmt::Debug for dyn Language + '_ {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}

/// Runs the file `entry` of a session to its end, telling `observer`, if any, each rule that fires.
pub fn run(
    language: &dyn Language,
    session: &Session,
    entry: &str,
    options: &Options,
    observer: Option<&mut dyn FnMut(RuleId)>,
) -> Outcome {
    match language.start(session.db(), session.project(), session.file(entry), options) {
        Ok(mut run) => {
            if let Some(observer) = observer {
                run.observe(u64::MAX, observer);
            }
            run.finish()
        }
        Err(diagnostics) => Outcome::rejected(diagnostics),
    }
}
