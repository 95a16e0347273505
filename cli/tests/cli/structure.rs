//! The invariants of `docs/architecture.md` that are about the source itself.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::imports::{Crate, Name, circles};
use crate::{Folder, root};

fn semantics() -> impl Iterator<Item = PathBuf> {
    root().join("semantics").read_dir().unwrap().map(|entry| entry.unwrap().path())
}

/// Each source file of a crate, by its path below `src`.
fn sources(package: &Path) -> Vec<(PathBuf, String)> {
    let folder = package.join("src");
    let paths = lockstep_workspace::walk::files_under(&folder, &mut |_| true)
        .into_iter()
        .map(Result::unwrap);
    let read = |path: PathBuf| {
        (path.strip_prefix(&folder).unwrap().to_owned(), std::fs::read_to_string(&path).unwrap())
    };
    paths.filter(|path| path.extension().is_some_and(|it| it == "rs")).map(read).collect()
}

/// An import between the two neighbours that hold its ends, unless one end holds the other.
fn between_neighbours((from, to): &(Name, Name)) -> Option<(Name, Name)> {
    let depth = from.iter().zip(to).position(|(a, b)| a != b)?;
    Some((from[..=depth].to_vec(), to[..=depth].to_vec()))
}

/// The circles among the modules of a crate, each as its members' names.
fn circles_in(root: &Path) -> Vec<String> {
    let imports = Crate::read(root).imports().iter().filter_map(between_neighbours).collect();
    let names =
        |circle: BTreeSet<&Name>| Vec::from_iter(circle.iter().map(|it| it.join("::"))).join(" ");
    circles(&imports).into_iter().map(names).collect()
}

#[test]
fn no_modules_import_each_other() {
    for package in
        semantics().chain(["workspace", "conformance", "cli", "spec"].map(|it| root().join(it)))
    {
        let roots = ["src/lib.rs", "src/main.rs"].map(|it| package.join(it));
        let mut found = circles_in(roots.iter().find(|it| it.exists()).unwrap());
        // Statements and expressions hold each other, and so do the modules that parse them.
        found.retain(|circle| !circle.split(' ').all(|it| it.starts_with("syntax::grammar::")));
        assert_eq!(found, [""; 0], "in {}", package.display());
    }
}

#[test]
fn a_circle_is_seen_however_it_is_written() {
    let files = [
        (
            "lib.rs",
            "mod outer; mod other { pub struct Far; fn f() { crate::outer::Passed::new(); } }",
        ),
        ("outer/mod.rs", "mod a; mod b; mod c; mod d; pub use a::A as Passed;"),
        ("outer/a.rs", "use super::{b::{self, B}}; pub struct A;"),
        ("outer/b.rs", "fn f() { println!(\"{}\", super::c::g(1)); }"),
        ("outer/c.rs", "use super::Passed;"),
        (
            "outer/d.rs",
            "fn f(_: super::super::other::Far) {} #[cfg(test)] mod tests { use crate::outer::a::A; }",
        ),
    ];
    assert_eq!(
        circles_in(&Folder::with(&files).path("lib.rs")),
        ["other outer", "outer::a outer::b outer::c"]
    );
}

#[test]
fn only_the_commands_that_test_use_the_conformance_crate() {
    let may_use = |path: &Path| {
        ["test", "generate.rs", "export.rs", "selection.rs", "serve.rs"]
            .iter()
            .any(|it| path.starts_with(Path::new("commands").join(it)))
    };
    for (path, text) in sources(&root().join("cli")) {
        assert!(may_use(&path) || !text.contains("lockstep_conformance"), "{}", path.display());
    }
}

#[test]
fn only_sassy_knows_its_paths() {
    for package in ["semantics/kernel", "workspace", "conformance", "cli"] {
        for (path, text) in
            sources(&root().join(package)).iter().filter(|it| !it.0.starts_with("tests"))
        {
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let known = ["mods/", "assets/", "rulesets/", "swinfo"]
                .into_iter()
                .find(|it| code.contains(it));
            assert_eq!(known, None, "{package}: {}", path.display());
        }
    }
}

#[test]
fn the_semantics_do_no_input_or_output() {
    for package in semantics() {
        for (path, text) in sources(&package) {
            for name in
                ["std::fs", "std::env", "std::process", "Instant::", "SystemTime", "stdout()"]
            {
                assert!(
                    !text.contains(name),
                    "{}: {} uses {name}",
                    package.display(),
                    path.display()
                );
            }
        }
    }
}
