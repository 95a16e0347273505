//! The commands in the README and the docs do what those show.

use std::path::{Path, PathBuf};

use crate::{Ending, command};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let docs = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.extension().is_some_and(|it| it == "md"));
    paths.chain([root().join("README.md")]).map(|path| {
        let text = std::fs::read_to_string(&path).unwrap();
        (path, text)
    })
}

/// A `console` block shows commands with their standard error and output. `…` stands for any lines.
#[test]
fn console_blocks_are_true() {
    let mut count = 0;
    for (page, text) in pages() {
        let blocks = text.split("```console\n").skip(1).filter_map(|it| it.split("```").next());
        for shown in blocks.flat_map(|block| block.split("$ lockstep ").skip(1)) {
            let (line, expected) = shown.split_once('\n').unwrap();
            let Ending { out, err, .. } = command(&root(), line).output().unwrap().into();
            let (all, mut pieces) = (err + &out, expected.split("…\n"));
            let rest = all.strip_prefix(pieces.next().unwrap());
            let rest = pieces.fold(rest, |rest, piece| match piece {
                "" => rest.and(Some("")),
                _ => Some(rest?.split_once(piece)?.1),
            });
            assert_eq!(rest.map(str::trim), Some(""), "{}: {line}\n{all}", page.display());
            count += 1;
        }
    }
    assert!(count > 3);
}

#[test]
fn links_lead_somewhere() {
    for (page, text) in pages() {
        let targets = text.split("](").skip(1).filter_map(|it| it.split([')', '#']).next());
        for target in targets.filter(|it| !it.contains("://") && it.contains(['.', '/'])) {
            assert!(page.with_file_name(target).exists(), "{}: {target}", page.display());
        }
    }
}

#[test]
fn the_examples_are_formatted_and_free_of_errors() {
    for line in ["fmt --check examples", "check examples"] {
        Ending::from(command(&root(), line).output().unwrap()).exits(0);
    }
}
