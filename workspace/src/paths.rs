//! Where paths lead, and how they are shown.

use std::fmt::Write;
use std::path::{Component, Path, PathBuf};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// A path as text. A byte that is not UTF-8 is written like `\xE9`, so no two names look alike.
pub fn shown(path: impl AsRef<Path>) -> String {
    let mut text = String::new();
    for chunk in path.as_ref().as_os_str().as_encoded_bytes().utf8_chunks() {
        text += chunk.valid();
        chunk.invalid().iter().for_each(|byte| _ = write!(text, "\\x{byte:02X}"));
    }
    text
}

/// The same with `/` between its parts, as on every platform.
pub fn portable(path: &Path) -> String {
    shown(path).replace(std::path::MAIN_SEPARATOR, "/")
}

/// Where a path leads after every link, whether or not all of it exists yet.
pub fn real(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        if let Ok(real) = path.canonicalize() {
            return real;
        }
        path = absolute(&path);
        let Ok(target) = path.read_link() else { break };
        path.set_file_name(target);
    }
    path
}

/// The same, except that a link at its end stays: what that imports lies beside the link.
pub fn absolute(path: &Path) -> PathBuf {
    let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let (folder, name) = match (whole.parent(), whole.file_name()) {
        (Some(folder), Some(name)) => (folder, Some(name)),
        _ => (whole.as_path(), None),
    };
    let step = |so_far: PathBuf, part| match part {
        Component::ParentDir => so_far.parent().unwrap_or(&so_far).to_owned(),
        _ => so_far.join(part).canonicalize().unwrap_or_else(|_| so_far.join(part)),
    };
    let mut real =
        folder.canonicalize().unwrap_or_else(|_| folder.components().fold(PathBuf::new(), step));
    real.extend(name);
    real
}

/// An absolute path from the working folder, if it lies below that.
pub fn from_here(path: &Path) -> PathBuf {
    match path.strip_prefix(real(Path::new("."))) {
        Ok(below) if below.as_os_str().is_empty() => ".".into(),
        below => below.unwrap_or(path).to_owned(),
    }
}

/// The way from an absolute folder to an absolute path.
pub fn relative(folder: &Path, path: &Path) -> PathBuf {
    let common = folder.components().zip(path.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(common).map(|_| Component::ParentDir);
    up.chain(path.components().skip(common)).collect()
}
