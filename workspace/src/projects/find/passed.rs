//! What a walk has passed over, for when it has found nothing else.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::paths::shown;
use crate::projects::config::Config;
use crate::projects::disk::Disk;
use crate::walk::Kind;

/// Of the extensions that stand for no language, so many are named.
const MAX_EXTENSIONS: usize = 5;

/// Why a file or a folder was passed over.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::projects) enum Reason {
    Ignored,
    Excluded,
    OtherLanguage,
    OtherFormat,
    NoLanguage,
}

#[derive(Default)]
pub(in crate::projects) struct Passed(BTreeMap<Reason, Vec<PathBuf>>);

impl Passed {
    pub(in crate::projects) fn add(&mut self, reason: Reason, path: &Path) {
        self.0.entry(reason).or_default().push(path.to_owned());
    }

    /// A line for each reason: what it has left out, and how to include that.
    pub(in crate::projects) fn lines(&self, disk: &Disk, config: &Config) -> Vec<String> {
        let line = |(reason, paths): (&Reason, &Vec<PathBuf>)| {
            let (which, remedy) = match reason {
                Reason::Ignored => ("which git ignores", "name a file to include it"),
                Reason::Excluded => (
                    "which lockstep.toml or `--exclude` excludes",
                    "change the pattern to include it",
                ),
                Reason::OtherLanguage => {
                    ("in another language", "leave out `--language` to include it")
                }
                Reason::OtherFormat => {
                    return Some(format!(
                        "{}, which is no script but has the extension of one",
                        some_of(paths)?
                    ));
                }
                Reason::NoLanguage => return Some(extensions(paths)),
            };
            let mut scripts = Vec::from_iter(paths.iter().flat_map(|path| files_at(disk, path)));
            scripts.retain(|path| config.language_of(path).is_some());
            Some(format!("{}, {}; {remedy}", some_of(&scripts)?, which))
        };
        self.0.iter().filter_map(line).collect()
    }
}

fn files_at(disk: &Disk, path: &Path) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path.to_owned()];
    }
    disk.files_under(path, |entry| entry.kind != Kind::LinkedFolder).into_iter().flatten().collect()
}

fn some_of(paths: &[PathBuf]) -> Option<String> {
    let (first, others) = paths.split_first()?;
    let more =
        if others.is_empty() { String::new() } else { format!(" and {} more", others.len()) };
    Some(shown(first) + &more)
}

fn extensions(paths: &[PathBuf]) -> String {
    let mut counts = BTreeMap::<_, usize>::new();
    for path in paths {
        let label =
            path.extension().map_or("with no extension".to_owned(), |it| format!(".{}", shown(it)));
        *counts.entry(label).or_default() += 1;
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    let mut listed = Vec::from_iter(
        counts.iter().take(MAX_EXTENSIONS).map(|(label, count)| format!("{count} {label}")),
    );
    listed.extend((counts.len() > MAX_EXTENSIONS).then(|| "…".to_owned()));
    format!(
        "files of no known language ({}); give a language `extensions` in lockstep.toml, or name a file with `--language`",
        listed.join(", ")
    )
}
