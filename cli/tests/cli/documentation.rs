//! The commands in the README and the docs do what those show.

use std::path::PathBuf;

use serde_json::Value as Json;

use crate::{Ending, Folder, command, page, root};

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let docs = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.extension().is_some_and(|it| it == "md"));
    paths.chain([root().join("README.md")]).map(|path| {
        let text = std::fs::read_to_string(&path).unwrap();
        (path, text)
    })
}

/// The fenced blocks with this info string.
fn blocks<'t>(text: &'t str, info: &str) -> Vec<&'t str> {
    let opening = format!("```{info}\n");
    text.split(&opening).skip(1).filter_map(|it| it.split("```").next()).collect()
}

/// A `console` block shows commands with their standard error and output. `…` stands for any lines.
#[test]
fn console_blocks_are_true() {
    let mut count = 0;
    for (page, text) in pages() {
        for shown in
            blocks(&text, "console").iter().flat_map(|block| block.split("$ lockstep ").skip(1))
        {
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
fn the_sample_case_file_passes() {
    let folder = Folder::with(&[("a.cases", blocks(&page("docs/cases.md"), "cases")[0])]);
    folder.run("test --cases a.cases").exits(0).prints("3 cases passed");
}

#[test]
fn the_readmes_case_file_passes() {
    let (readme, ruleset) = (page("README.md"), page("examples/krl/tank.krl"));
    let folder = Folder::with(&[("a.cases", blocks(&readme, "cases")[0]), ("tank.krl", &ruleset)]);
    folder.run("test --cases a.cases").exits(0).prints("1 cases passed");
}

#[test]
fn the_sample_conversation_is_true() {
    let text = page("docs/protocol.md");
    let lines =
        |arrow| blocks(&text, "jsonl")[0].lines().filter_map(move |it| it.strip_prefix(arrow));
    let input = lines("→ ").collect::<Vec<_>>().join("\n");
    let out = Folder::with(&[]).run_with_input("serve", &input).exits(0).out;
    let json = |line| serde_json::from_str::<Json>(line).unwrap();
    assert_eq!(
        out.lines().map(json).collect::<Vec<_>>(),
        lines("← ").map(json).collect::<Vec<_>>()
    );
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
