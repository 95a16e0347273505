//! Reads tests in the convention of Wren's own suite, where each `.wren` file is a case and its
//! comments say what to expect.
//!
//! | Comment | Meaning |
//! |---|---|
//! | `// expect: text` | The next line of output |
//! | `// expect error`, `// expect error line 3` | It does not compile |
//! | `// expect runtime error: text` | It fails as it runs |
//! | `// expect handled runtime error: text` | It ends well, since the host handles the error |
//! | `// nontest`, `// skip: why` | It is no case |
//!
//! As everywhere, the words and the line of an error are not compared. The folders `api` and
//! `benchmark` hold no cases: one needs a host of its own, and the other prints times.

use std::path::Path;

use lockstep_kernel::{Language, Limits, Profile, Session, Sources, Status};
use lockstep_workspace::{MAX_FILE_SIZE, TextFile};

use super::error::CorpusError;
use crate::case::{Case, Expected, LastLineEnd};
use crate::languages::Registered;

pub(crate) fn read(path: &Path, name: &str) -> Result<Vec<Case>, CorpusError> {
    let wren = Registered::of_file(path).filter(|it| it.name() == "wren");
    let folder = name.strip_prefix("test/").unwrap_or(name).split_once('/').map(|it| it.0);
    let (Some(language), false) = (wren, matches!(folder, Some("api" | "benchmark"))) else {
        return Ok(Vec::new());
    };
    let text = TextFile::read(path, MAX_FILE_SIZE)?.text;
    let Some(expected) = expectations(&text) else { return Ok(Vec::new()) };
    let (chapter, name) = name.split_once('/').unwrap_or(("suite", name));
    Ok(vec![Case {
        language,
        chapter: chapter.to_owned(),
        name: name.to_owned(),
        // Such a suite describes Wren as it is, which `documented` does not.
        profiles: vec![Profile::Reference, Profile::Shipped],
        cites: None,
        origin: None,
        files: with_imports(
            language.language,
            renamed(&text, path),
            path.parent().unwrap_or(path),
        )?,
        hosting: Default::default(),
        expected,
    }])
}

/// The suite's runner names a module by its path, and here it is the entry. A test may spell that name.
fn renamed(text: &str, path: &Path) -> String {
    let own = path.with_extension("");
    let own = Vec::from_iter(own.iter().rev().take(2).filter_map(|it| it.to_str()));
    let [stem, folder] = own[..] else { return text.to_owned() };
    text.replace(&format!("\"./test/{folder}/{stem}\""), "\"./main\"")
}

fn expectations(text: &str) -> Option<Expected> {
    let says = |comment| text.contains(comment);
    let status = match () {
        () if says("// nontest") || says("// skip: ") => return None,
        () if says("// expect runtime error: ") => Status::RuntimeError,
        () if says("// expect error") => Status::SyntaxError,
        () => Status::Ok,
    };
    let lines = text.lines().filter_map(|line| Some(line.split_once("// expect:")?.1));
    let output = lines.flat_map(|line| [line.strip_prefix(' ').unwrap_or(line), "\n"]).collect();
    let last_line_end = LastLineEnd::Optional;
    Some(Expected { status, output: Some(output), last_line_end, ..Expected::default() })
}

/// The program as the entry, and the modules that it reaches from `folder`.
fn with_imports(
    language: &dyn Language,
    text: String,
    folder: &Path,
) -> Result<Sources, CorpusError> {
    let (mut files, mut pending) = (Sources::new(), vec![(language.description().entry(), text)]);
    let mut session = Session::new(&files, &Limits::default());
    while let Some((path, text)) = pending.pop() {
        let file = session.write(&path, text.clone());
        files.insert(path, text);
        for import in language.imports(session.db(), session.project(), file).concat() {
            let on_disk = folder.join(&import);
            if !files.contains_key(&import) && on_disk.is_file() {
                pending.push((import, TextFile::read(&on_disk, MAX_FILE_SIZE)?.text));
            }
        }
    }
    Ok(files)
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::corpus::stored_at;

    #[test]
    fn a_folder_of_tests_is_read_with_its_modules() {
        let root = tempfile::tempdir().unwrap();
        fs::create_dir(root.path().join("group")).unwrap();
        for folder in ["api", "benchmark"] {
            fs::create_dir(root.path().join(folder)).unwrap();
            fs::write(root.path().join(folder).join("left-out.wren"), "").unwrap();
        }
        for (name, text) in [
            ("a", "import \"./lib\" // expect: one\r\n// expect:\n1.x // expect runtime error: no"),
            ("b", "var // expect error line 2"),
            ("lib", "// nontest\nimport \"./lib\""),
        ] {
            fs::write(root.path().join(format!("group/{name}.wren")), text).unwrap();
        }
        let [a, b] = &stored_at(root.path(), None, &mut Default::default()).unwrap()[..] else {
            panic!("two cases")
        };
        assert_eq!((a.id().as_str(), a.expected.status), ("wren/group/a", Status::RuntimeError));
        assert_eq!(a.expected.output.as_deref(), Some("one\n\n"));
        assert_eq!(a.files.keys().collect::<Vec<_>>(), ["lib.wren", "main.wren"]);
        assert_eq!(b.expected.status, Status::SyntaxError);
    }

    #[test]
    fn a_test_that_names_its_own_module_names_the_entry() {
        let text = renamed(r#"f("./test/a/b", "./test/a/c")"#, Path::new("suite/a/b.wren"));
        assert_eq!(text, r#"f("./main", "./test/a/c")"#);
    }

    #[test]
    fn a_handled_error_ends_well_and_the_last_line_end_is_optional() {
        let expected = expectations("// expect: a\n// expect handled runtime error: b").unwrap();
        assert_eq!(expected.status, Status::Ok);
        assert_eq!(["a\n", "a", "a\n\n"].map(|it| expected.allows_output(it)), [true, true, false]);
    }
}
