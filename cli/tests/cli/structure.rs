//! The invariants of `docs/architecture.md` that are about the source itself.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::root;

fn semantics() -> impl Iterator<Item = PathBuf> {
    root().join("semantics").read_dir().unwrap().map(|entry| entry.unwrap().path())
}

/// Each source file of a crate, by its path below `src`.
fn sources(package: &Path) -> Vec<(PathBuf, String)> {
    let folder = package.join("src");
    let paths = ignore::Walk::new(&folder).map(|entry| entry.unwrap().into_path());
    let read = |path: PathBuf| {
        (path.strip_prefix(&folder).unwrap().to_owned(), std::fs::read_to_string(&path).unwrap())
    };
    paths.filter(|path| path.extension().is_some_and(|it| it == "rs")).map(read).collect()
}

/// The first name of each path that begins with `crate::`, outside comments.
fn imports(text: &str) -> BTreeSet<String> {
    let code: String = text.lines().filter(|it| !it.trim_start().starts_with("//")).collect();
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    let first =
        |path: &str| path.trim().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
    paths.map(first).filter(|name: &String| !name.is_empty()).collect()
}

#[test]
fn no_modules_import_each_other() {
    let mut cycles = Vec::new();
    for package in semantics().chain(["conformance", "cli"].map(|it| root().join(it))) {
        let (sources, mut edges) = (sources(&package), BTreeMap::<_, BTreeSet<_>>::new());
        let lib = sources.iter().find(|it| it.0 == Path::new("lib.rs")).map_or("", |it| &it.1);
        // A name that the root exports again belongs to the module that it came from.
        let home = |name: String| {
            let exports =
                lib.lines().filter_map(|line| line.strip_prefix("pub use ")?.split_once("::"));
            let mut exports = exports
                .filter(|(_, list)| list.split([' ', '{', '}', ',', ';']).any(|it| it == name));
            exports.next().map_or_else(|| name.clone(), |(module, _)| module.to_owned())
        };
        for (path, text) in &sources {
            let module =
                path.with_extension("").iter().next().unwrap().to_str().unwrap().to_owned();
            let others = imports(text).into_iter().map(home).filter(|it| *it != module);
            edges.entry(module.clone()).or_default().extend(others);
        }
        // What is left after taking away the modules that need nothing else, or that nothing needs.
        for _ in 0..edges.len() {
            let before = edges.clone();
            edges.retain(|module, needs| {
                needs.retain(|it| before.contains_key(it));
                !needs.is_empty() && before.values().any(|it| it.contains(module))
            });
        }
        cycles.extend((!edges.is_empty()).then(|| format!("{}: {edges:?}", package.display())));
    }
    assert!(cycles.is_empty(), "{}", cycles.join("\n"));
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
