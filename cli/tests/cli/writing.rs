//! No command harms a file, or says "fine" because nobody was listening.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::{Ending, Folder, command};

const UNTIDY: &str = "IO.print( 1 )\n";
const CASES: &str = "lockstep-cases 1 wren\n=== prints\nSystem.print(1) //=> 1\n";

#[test]
fn hard_links_stay_and_a_read_only_file_is_refused() {
    for line in ["fmt .", "check --fix ."] {
        let folder = Folder::with(&[("a.wren", UNTIDY), ("locked.wren", UNTIDY)]);
        fs::hard_link(folder.path("a.wren"), folder.path("twin.wren")).unwrap();
        fs::hard_link(folder.path("a.wren"), folder.path("twin")).unwrap();
        fs::set_permissions(folder.path("locked.wren"), PermissionsExt::from_mode(0o444)).unwrap();
        let ending = folder.run(line).exits(2).says("locked.wren: it is read-only");
        assert_eq!(ending.err.matches("error:").count(), 1);
        assert_ne!(folder.read("twin"), UNTIDY);
        assert_eq!(
            (folder.read("twin"), folder.read("locked.wren")),
            (folder.read("a.wren"), UNTIDY.into())
        );
    }
}

#[test]
fn no_output_replaces_an_input() {
    let files = [
        ("a.wren", "import \"./lib\"\n"),
        ("lib.wren", "System.print(1)\n"),
        ("lockstep.toml", ""),
        ("cases/own.cases", CASES),
        ("known.json", r#"{"lockstep-baseline": 1, "failures": {}}"#),
        ("vm", "lockstep run \"$1\"\n"),
        ("m/swinfo.json", "{}"),
        ("m/a.patch", "@new(m, swinfo) :json { a: 1; }"),
        ("dump/l/a.json", "{}"),
    ];
    let folder = Folder::with(&files);
    folder.link("link.html", "a.wren");
    fs::hard_link(folder.path("a.wren"), folder.path("twin.html")).unwrap();
    for line in [
        "trace a.wren --html a.wren",
        "trace a.wren --html m/../lib.wren",
        "trace a.wren --html link.html",
        "trace a.wren --html twin.html",
        "trace a.wren --html lockstep.toml",
        "test --cases cases --junit cases/own.cases",
        "test --programs a.wren --badge lib.wren",
        "test --cases cases --baseline known.json --junit known.json",
        "test --cases cases --command 'sh vm {file}' --junit vm",
        "test --cases cases --junit new --badge new",
        "apply m --assets dump --out .",
    ] {
        folder.run(line).exits(2).says("would replace");
    }
    let mut piped = command(folder.0.path(), "trace - --language wren --html lib.wren");
    piped.stdin(fs::File::open(folder.path("lib.wren")).unwrap());
    Ending::from(piped.output().unwrap()).exits(2).says("would replace");
    files.iter().for_each(|(name, text)| assert_eq!(folder.read(name), *text));
    assert!(!folder.path("l").exists());
}

#[test]
fn a_baseline_keeps_its_line_ends_and_its_mark() {
    let folder = Folder::with(&[
        ("own.cases", CASES),
        ("known.json", "\u{feff}{\r\n\"lockstep-baseline\": 1, \"failures\": {}}"),
    ]);
    folder.run("test --cases own.cases --baseline known.json --update-baseline").exits(0);
    let text = folder.read("known.json");
    assert!(text.starts_with("\u{feff}{\r\n  ") && text.ends_with("}\r\n"), "{text:?}");
}

#[test]
fn a_closed_pipe_changes_no_verdict() {
    let folder = Folder::with(&[
        ("fails.wren", "System.print( 1)\nFiber.abort(\"no\")\n"),
        ("ends.wren", "System.print(1)\n"),
        ("broken.wren", ")"),
        ("a.patch", ":science { a: 1 / 0; }"),
        ("dump/techNodeData/a.json", "{\"ID\": \"a\"}"),
        ("wrong.cases", &CASES.replace("=> 1", "=> 2")),
    ]);
    for (line, code) in [
        ("run fails.wren", 1),
        ("run fails.wren --json", 1),
        ("run fails.wren --outcomes", 1),
        ("trace fails.wren", 1),
        ("check broken.wren", 1),
        ("fmt --diff fails.wren", 1),
        ("apply a.patch --assets dump --json", 1),
        ("test --cases wrong.cases --shrink-for 1ns", 1),
        ("run ends.wren", 0),
        ("trace ends.wren", 0),
        ("explain", 0),
    ] {
        let (_, closed) = std::io::pipe().map(|(reader, writer)| (drop(reader), writer)).unwrap();
        let ending = Ending::from(command(folder.0.path(), line).stdout(closed).output().unwrap());
        assert_eq!(ending.code, code, "{line}: {}", ending.err);
    }
}
