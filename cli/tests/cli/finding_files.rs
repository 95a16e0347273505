//! Which files `fmt` and `check` work on.

use std::process::Command;

use crate::{Ending, Folder, command};

const BROKEN: &str = "var x = )\n";

fn broken(names: &[&str]) -> Folder {
    Folder::with(&Vec::from_iter(names.iter().map(|name| (*name, BROKEN))))
}

fn checked(folder: &Folder, arguments: &str) -> Vec<String> {
    let mut files = folder.findings(arguments);
    files.iter_mut().for_each(|it| *it = it.replace(" syntax/error", ""));
    files.dedup();
    files
}

#[test]
fn what_git_would_ignore_is_ignored_and_no_more() {
    let folder = broken(&[
        "p/.hidden/a.wren",
        "p/built/a.wren",
        "p/inner/b.wren",
        "p/s/a.wren",
        "p/s/b.wren",
    ]);
    // A `.git` that git does not take for a repository makes Lockstep read the patterns itself.
    for (name, text) in [
        (".gitignore", "*\n"),
        ("p/.git/info/exclude", "built/\n"),
        ("p/.gitignore", "b.wren\n"),
        ("p/.ignore", "s\n"),
        ("p/inner/.git/description", ""),
    ] {
        folder.write(name, text);
    }
    assert_eq!(checked(&folder, "p"), ["p/.hidden/a.wren", "p/inner/b.wren", "p/s/a.wren"]);
    assert_eq!(checked(&folder, "p/s"), ["p/s/a.wren"]);
    assert_eq!(checked(&folder, "p/s/b.wren p/built"), ["p/s/b.wren", "p/built/a.wren"]);
}

#[test]
fn a_file_that_git_tracks_is_not_ignored() {
    let folder = broken(&["p/built/a.wren", "p/built/tracked.wren", "p/only/a.wren", "p/z.wren"]);
    folder.write(".gitignore", "*\n");
    folder.write("p/.gitignore", "built/\nonly/\n");
    for line in ["init -q", "add -f built/tracked.wren"] {
        let mut git = Command::new("git");
        git.args(line.split(' '))
            .current_dir(folder.path("p"))
            .env_remove("GIT_DIR")
            .env_remove("GIT_INDEX_FILE");
        // Where there is no git, nothing is tracked.
        let Ok(status) = git.status() else { return };
        assert!(status.success());
    }
    assert_eq!(checked(&folder, "p"), ["p/built/tracked.wren", "p/z.wren"]);
    assert_eq!(checked(&folder, "p/only"), ["p/only/a.wren"]);
}

#[test]
fn a_folder_with_no_script_says_what_it_has() {
    let folder = broken(&["p/built/a.wren", "p/vendor/a.wren", "p/a.src", "p/b.src", "p/a.krl"]);
    folder.write("p/.gitignore", "built\n");
    for command in ["check", "fmt"] {
        let ending = folder.run(&format!("{command} p --exclude vendor --language wren")).exits(0);
        let ending = Ending { err: ending.err.replace('\\', "/"), ..ending };
        ending
            .says("warning: p holds no script")
            .says("p/built/a.wren, which git ignores; name a file")
            .says("p/vendor/a.wren, which lockstep.toml or `--exclude` excludes")
            .says("p/a.krl, in another language")
            .says("(2 .src, 1 with no extension); give a language `extensions`");
    }
    folder.run("check p --language rant --deny-warnings").exits(1);
}

#[test]
fn the_flag_excludes_from_here_and_from_the_folder() {
    let folder = broken(&["p/a.wren", "p/gen/a.wren", "p/vendor/a.wren"]);
    assert_eq!(checked(&folder, "p --exclude ./p/gen --exclude 'vendor/**'"), ["p/a.wren"]);
    folder.run("check p/a.wren --exclude '*.wren'").exits(0).says("`--exclude` matches it");
    folder.run("check p --exclude 'a['").exits(2).says("--exclude");
}

#[cfg(unix)]
#[test]
fn a_file_is_checked_once_and_what_cannot_be_is_named() {
    let folder = broken(&["p/a.wren", "elsewhere/a.wren"]);
    for (name, target) in [
        ("p/b.wren", "a.wren"),
        ("p/gone.wren", "x"),
        ("p/linked", "../elsewhere"),
        ("p/here", "."),
    ] {
        folder.link(name, target);
    }
    assert!(Command::new("mkfifo").arg(folder.path("p/pipe.wren")).status().unwrap().success());
    assert_eq!(checked(&folder, "p p/../p/a.wren"), ["p/a.wren"]);
    let ending =
        folder.run("check p").says("p/gone.wren is").says("p/linked is").says("p/pipe.wren is");
    assert_eq!(ending.err.matches("passed over").count(), 3);
}

#[cfg(target_os = "linux")]
#[test]
fn names_that_are_not_utf8_stay_apart() {
    use std::os::unix::ffi::OsStrExt;
    let folder = Folder::with(&[]);
    let write = |name: &[u8], text| {
        let path = folder.0.path().join(std::ffi::OsStr::from_bytes(name));
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    };
    write(b"a\xe8.wren", BROKEN);
    write(b"a\xe9.wren", "var a = 1\n");
    write(b"\xe8/a.patch", "@use l; $a: $l;");
    write(b"\xe8/_l.patch", "$l: 1;");
    write(b"\xe9/a.patch", "$a: $b;");
    assert_eq!(checked(&folder, "."), [r"./a\xE8.wren", r"./\xE9/a.patch variable/unknown"]);
    let mut alone = command(folder.0.path(), "check");
    Ending::from(alone.arg(std::ffi::OsStr::from_bytes(b"\xe8/a.patch")).output().unwrap())
        .exits(0);
}
