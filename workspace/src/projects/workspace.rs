//! All that one command or editor works on.

use std::cell::Ref;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lockstep_kernel::format::Style;
use lockstep_kernel::{Fixer, Language, Mods, Profile, Session};

use super::config::{Config, Configs, Game};
use super::disk::{Disk, FileId, Reading};
use super::editorconfig::EditorConfig;
use super::find::{self, Filter};
use super::installation::Installation;
use super::mods::{BrokenManifest, Manifests};
use super::patterns::Pattern;
use super::problem::{Error, Problem};
use super::project::{Company, Project};
use super::rulesets::Rulesets;
use super::sandbox::{Permissions, Sandbox};
use super::script::Script;
use super::search::Searches;
use crate::error::FileError;
use crate::inputs::Inputs;
use crate::paths::real;
use crate::text_file::Storage;

/// All that one command or editor works on. It reads each setting once, so after the disk
/// [has changed](Self::has_changed) it takes a new one.
pub struct Workspace {
    disk: Rc<Disk>,
    configs: Configs,
    manifests: Manifests,
    searches: Searches,
    projects: Vec<Project>,
    /// The projects that files on disk share, by their roots.
    shared: HashMap<PathBuf, Vec<usize>>,
    /// What [`Self::open_path`] has opened.
    by_path: HashMap<PathBuf, Option<Opened>>,
}

/// A script that is open in a workspace.
#[derive(Clone, Debug)]
pub struct Opened {
    project: usize,
    /// Its key in its project.
    pub key: String,
}

impl Workspace {
    /// One that has read nothing.
    pub fn new(reading: Reading) -> Self {
        let disk = Rc::new(Disk::new(reading));
        let (configs, manifests) = (Configs::new(disk.clone()), Manifests::new(disk.clone()));
        Self {
            disk,
            configs,
            manifests,
            searches: Searches::default(),
            projects: Vec::new(),
            shared: HashMap::new(),
            by_path: HashMap::new(),
        }
    }

    /// Takes each of an editor's folders for a project, where nothing else marks one.
    pub fn with_folders(mut self, folders: &[PathBuf]) -> Self {
        self.searches.folders = folders.iter().map(|it| real(it)).collect();
        self
    }

    /// The settings for a file or a folder.
    pub fn config(&self, path: &Path) -> Result<Rc<Config>, Error> {
        Ok(self.configs.around(path)?)
    }

    /// Reads a script, in the language that was asked for or else that of its extension. `-` is
    /// standard input.
    pub fn script(
        &self,
        path: &Path,
        asked: Option<&'static dyn Language>,
    ) -> Result<Script, Error> {
        Script::read(&self.disk, &self.configs, path, path, asked)
    }

    /// The scripts that `paths` name, and those under the folders among them, each once.
    pub fn find(&self, paths: &[PathBuf], filter: &Filter) -> Vec<Script> {
        find::find(&self.disk, &self.configs, paths, filter)
    }

    /// How a script is to be formatted and then stored: as `lockstep.toml` says, or else
    /// `.editorconfig`, or else `base`.
    pub fn style(&self, script: &Script, base: Style) -> (Style, Storage) {
        let editor = EditorConfig::of(&self.disk, &script.path);
        (script.config.restyle(editor.restyle(base)), editor.storage())
    }

    /// A script with what it needs to run, and its key there.
    pub fn program(&self, script: &Script) -> (Project, String) {
        let search_path = script.search_path(&self.disk);
        let mut project =
            Project::new(self.disk.clone(), script.language, script.folder(), search_path);
        project.session.set_hosting(script.hosting());
        let key =
            project.open(script, script.file.normalised(), &self.manifests, Company::Libraries);
        (project, key)
    }

    /// Adds to the [program](Self::program) of `script` all that is installed with it: the `others`,
    /// which come first, and the modules of each from the user's project.
    pub fn add_rulesets(
        &mut self,
        project: &mut Project,
        script: &Script,
        others: &[Script],
    ) -> Rulesets {
        let mut named = Vec::new();
        for it in others.iter().filter(|it| it.id != script.id).chain([script]) {
            let key = project.add(&it.id, &it.path, &it.file.normalised());
            named.extend((!named.contains(&key)).then_some(key));
        }
        Rulesets::gather(project, &named, || self.searches.around(&self.disk, script))
    }

    /// The files that a script may reach as it runs. The working folder is not among them unless it
    /// is the project's, since it may be all of someone's home.
    pub fn sandbox(
        &self,
        script: &Script,
        permissions: &Permissions,
    ) -> Result<Sandbox, FileError> {
        let folders = [
            script.project_folder().map_or_else(|| script.folder(), |it| real(&it)),
            script.folder(),
        ];
        Sandbox::new(self.disk.clone(), folders, script.search_path(&self.disk), permissions)
    }

    /// The files that mods may reach as they run.
    pub fn sandbox_of_mods(&self, folder: &Path) -> Result<Sandbox, FileError> {
        let folders = [real(folder), real(folder)];
        Sandbox::new(self.disk.clone(), folders, Vec::new(), &Permissions::default())
    }

    /// A project with no file yet, for mods.
    pub fn empty_project(&self, language: &'static dyn Language) -> Project {
        Project::new(self.disk.clone(), language, real(Path::new(".")), Vec::new())
    }

    /// Adds the mods that the game would load from these folders and files.
    pub fn add_mods(
        &self,
        project: &mut Project,
        mods: &dyn Mods,
        paths: &[PathBuf],
        exclude: &[Pattern],
    ) -> Result<(), Error> {
        let Self { disk, configs, manifests, .. } = self;
        Installation { disk, configs, manifests, mods, exclude, project }.read(paths)
    }

    /// Adds to a project what its mods work on.
    pub fn add_game(
        &self,
        project: &mut Project,
        mods: &dyn Mods,
        game: &Game,
    ) -> Result<(), FileError> {
        game.read_into(project, &self.disk, mods)
    }

    /// Makes a text stand in for a file, wherever that is or comes to be imported.
    pub fn set_text(&mut self, id: &FileId, text: &str) {
        self.disk.set_overlay(id.clone(), text.to_owned());
        self.projects.iter_mut().for_each(|project| project.set_text(id, text));
    }

    /// Puts a script in a project with all that it takes to check it. That is as if it were run, so
    /// its modules are found from its own folder. A mod's libraries can be anywhere, though.
    pub fn open(&mut self, script: &Script) -> Opened {
        let opened = self.open_alone(script, script.file.text.clone());
        self.widen(script, &opened);
        opened
    }

    fn open_alone(&mut self, script: &Script, text: String) -> Opened {
        let project = self.project_for(script);
        let key = self.projects[project].open(script, text, &self.manifests, Company::WholeMod);
        Opened { project, key }
    }

    /// Opens every script of the user's project that is in the language of this one, and tells
    /// whether all could be read. Each that has `word` gets all that it takes to check it.
    pub fn open_all_around(&mut self, script: &Script, word: &str) -> bool {
        let search = self.searches.around(&self.disk, script);
        // All come first, since widening indexes a script and each new file would outdate that.
        let all = search.scripts.iter().filter_map(|(_, path, _)| self.open_path(path));
        for opened in Vec::from_iter(all) {
            let project = &mut self.projects[opened.project];
            if project.session.text(&opened.key).is_some_and(|it| it.contains(word)) {
                project.widen_for(script, &opened.key, &mut self.searches);
            }
        }
        search.is_whole
    }

    /// Opens the script at a path, unless it has been. What stands in for the file counts.
    pub fn open_path(&mut self, path: &Path) -> Option<Opened> {
        if let Some(known) = self.by_path.get(path) {
            return known.clone();
        }
        let script = self.script(path, None).ok().filter(|it| it.language.is_script(&it.file.text));
        let opened = script.map(|it| {
            let text = self.disk.overlay(&it.id).unwrap_or_else(|| it.file.text.clone());
            self.open_alone(&it, text)
        });
        self.by_path.insert(path.to_owned(), opened.clone());
        opened
    }

    /// Every project that has been made.
    pub fn projects(&self) -> &[Project] {
        &self.projects
    }

    /// The project of a script, for a question that needs to try a text.
    pub fn session(&mut self, opened: &Opened) -> &mut Session {
        &mut self.projects[opened.project].session
    }

    /// Brings a script that is open together with those that may import it, where that matters.
    /// Its text decides that, so this follows each edit.
    pub fn widen(&mut self, script: &Script, opened: &Opened) {
        self.projects[opened.project].widen_for(script, &opened.key, &mut self.searches);
        let Script { id, path, file, language, .. } = script;
        if matches!(id, FileId::Path(_)) {
            let alike = self.projects.iter_mut().filter(|it| it.language == *language);
            alike.for_each(|project| project.offer(id, path, &file.text));
        }
    }

    fn project_for(&mut self, script: &Script) -> usize {
        let (language, mut root) = (script.language, script.root(&self.disk));
        let declarations = script.config.declarations(language);
        let owner = language.mods().and_then(|mods| self.manifests.around(mods, &script.path));
        let search_path = if owner.is_some() { Vec::new() } else { script.search_path(&self.disk) };
        if language.mods().is_some() {
            root = root.ancestors().last().unwrap_or(&root).to_owned();
        }
        let fits = |index: &&usize| {
            let it = &self.projects[**index];
            let has_namesake = owner.as_ref().is_some_and(|(own, _)| {
                it.mods.get(&own.id).is_some_and(|it| !Rc::ptr_eq(it, own))
            });
            let hosting = it.session.project().hosting(it.session.db());
            it.language == language
                && it.search_path == search_path
                && it.declarations == declarations
                && hosting.choice == script.host
                && !has_namesake
        };
        // Another version of a file takes the place of the one on disk, so it is seen by no other.
        if matches!(script.id, FileId::Path(_)) {
            let shared = self.shared.entry(root.clone()).or_default();
            if let Some(index) = shared.iter().find(fits) {
                return *index;
            }
            shared.push(self.projects.len());
        }
        let mut project = Project::new(self.disk.clone(), language, root, search_path);
        project.session.set_hosting(script.hosting());
        project.prepare_to_check(declarations);
        self.projects.push(project);
        self.projects.len() - 1
    }

    /// The project of a script.
    pub fn project(&self, opened: &Opened) -> &Project {
        &self.projects[opened.project]
    }

    /// What checks and fixes a script, under the profile that was asked for or else its own. After
    /// a fix, [`Self::set_text`] tells the other projects.
    pub fn fixer<'a>(
        &'a mut self,
        script: &Script,
        opened: &'a Opened,
        asked: Option<Profile>,
    ) -> Fixer<'a> {
        let profile = asked.or(script.config.profile).unwrap_or_default();
        let session = &mut self.projects[opened.project].session;
        Fixer::new(script.language, session, &opened.key, profile)
            .with_levels(&script.config.levels)
    }

    /// The problems since the last call. None is given twice.
    pub fn take_problems(&self) -> Vec<Problem> {
        self.disk.take_problems()
    }

    /// The manifests that have been met and that the game cannot read.
    pub fn broken_manifests(&self) -> Ref<'_, [BrokenManifest]> {
        self.manifests.broken()
    }

    /// The files that have been read.
    pub fn inputs(&self) -> Ref<'_, Inputs> {
        self.disk.inputs()
    }

    /// Whether anything that was read or looked for is otherwise now.
    pub fn has_changed(&self) -> bool {
        self.disk.has_changed()
    }
}
