//! What git would ignore. Git itself is asked, since only it knows which files are tracked all the
//! same. Outside a repository, or without git, the `.gitignore` files are read.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use crate::paths::real;
use crate::walk::{Entry, Kind};

/// The folder that has `.git`, at or above a real path.
pub(super) fn repository_around(path: &Path) -> Option<&Path> {
    path.ancestors().find(|folder| folder.join(".git").exists())
}

/// The rules that hold along one walk.
pub(super) struct Ignores {
    /// Where the walk began, as it was written and in truth.
    start: (PathBuf, PathBuf),
    /// The real folders that it is in, each with its rules.
    folders: Vec<(PathBuf, Rules)>,
}

enum Rules {
    /// All that git ignores in a repository.
    Listed(HashSet<PathBuf>),
    /// The top of a repository that git says nothing of. No rule from above reaches into it.
    Top,
    Patterns(Gitignore),
}

impl Ignores {
    pub(super) fn new(start: &Path) -> Self {
        let folder = real(start);
        let mut ignores = Self { start: (start.to_owned(), folder.clone()), folders: Vec::new() };
        match repository_around(&folder) {
            Some(top) => ignores.enter_repository(top, &folder),
            None => ignores.read_patterns(&folder, ".gitignore"),
        }
        ignores
    }

    /// Whether an entry is ignored. It must be asked about a folder before anything in it.
    pub(super) fn has(&mut self, entry: &Entry) -> bool {
        let path = self.start.1.join(entry.path.strip_prefix(&self.start.0).unwrap_or(&entry.path));
        self.folders.retain(|(folder, _)| path.starts_with(folder));
        let verdict = |(_, rules): &(PathBuf, Rules)| match rules {
            Rules::Listed(ignored) => Some(ignored.contains(&path)),
            Rules::Top => Some(false),
            Rules::Patterns(patterns) => {
                let found = patterns.matched(&path, entry.kind == Kind::Folder);
                (!found.is_none()).then(|| found.is_ignore())
            }
        };
        let is_ignored = self.folders.iter().rev().find_map(verdict).unwrap_or(false);
        if !is_ignored && entry.kind == Kind::Folder {
            if path.join(".git").exists() {
                self.enter_repository(&path, &path);
            } else if !matches!(self.folders.last(), Some((_, Rules::Listed(_)))) {
                self.read_patterns(&path, ".gitignore");
            }
        }
        is_ignored
    }

    fn enter_repository(&mut self, top: &Path, folder: &Path) {
        if let Some(ignored) = ask_git(folder) {
            return self.folders.push((folder.to_owned(), Rules::Listed(ignored)));
        }
        self.folders.push((top.to_owned(), Rules::Top));
        self.read_patterns(top, ".git/info/exclude");
        let between = Vec::from_iter(folder.ancestors().take_while(|it| it.starts_with(top)));
        between.into_iter().rev().for_each(|it| self.read_patterns(it, ".gitignore"));
    }

    /// As in git, a line that is no pattern matches nothing.
    fn read_patterns(&mut self, folder: &Path, name: &str) {
        let (mut builder, file) = (GitignoreBuilder::new(folder), folder.join(name));
        if file.is_file() {
            builder.add(file);
            self.folders.extend(builder.build().map(|it| (folder.to_owned(), Rules::Patterns(it))));
        }
    }
}

/// What git ignores below a folder, unless that is the folder itself: whoever names it wants it.
fn ask_git(folder: &Path) -> Option<HashSet<PathBuf>> {
    let mut git = Command::new("git");
    // A repository's own settings could name a monitor, which git would run.
    git.arg("-C").arg(folder).args(["-c", "core.fsmonitor=false", "ls-files", "-z"]);
    git.args(["--others", "--ignored", "--exclude-standard", "--directory"]);
    // A hook has these set for the top of its own repository.
    git.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
    let listing = git.stdin(Stdio::null()).output().ok().filter(|it| it.status.success())?.stdout;
    let names = listing.split(|byte| *byte == 0).filter(|name| !name.is_empty());
    let ignored: HashSet<_> = names.map(|name| folder.join(path_of(name))).collect();
    (!ignored.contains(folder)).then_some(ignored)
}

#[cfg(unix)]
fn path_of(bytes: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path_of(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}
