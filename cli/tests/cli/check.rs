//! `check`

use crate::Folder;

#[test]
fn a_file_is_checked_with_the_libraries_of_its_mod() {
    let folder = Folder::with(&[
        ("m/swinfo.json", r#"{"mod_id": "m"}"#),
        ("m/libraries/_sizes.patch", "$small: 1;"),
        ("m/patches/a.patch", "@use \"m:sizes\";\n:json { a: $small; b: $smal; }"),
    ]);
    for path in ["m", "m/patches/a.patch"] {
        let found = folder.run(&format!("check --json {path}")).exits(1).says("1 error").json();
        assert_eq!(found[0]["name"], "variable/unknown");
        assert_eq!(found[0]["help"], "did you mean `$small`?");
        assert_eq!((&found[0]["line"], &found[0]["column"]), (&2.into(), &23.into()));
    }
}

#[test]
fn warnings_fail_only_when_asked_and_a_comment_silences_them() {
    let folder = Folder::with(&[("a.patch", "$a: 3 - 2 + 1;\n")]);
    folder.run("check a.patch").exits(0).prints("lint/precedence");
    folder.run("check a.patch --deny-warnings").exits(1);
    folder.write("a.patch", "$a: 3 - 2 + 1; // lockstep: allow(lint/precedence)\n");
    folder.run("check a.patch --deny-warnings").exits(0);
}

#[test]
fn a_file_is_fixed() {
    let folder =
        Folder::with(&[("a.patch", "$f: @func() { return 0x10 }\r\n$r: $f:invoke();\r\n")]);
    folder.run("check a.patch").exits(1).says("`--fix` fixes");
    folder.run("check a.patch --fix").exits(0);
    let fixed =
        "@use \"builtin:functional\";\r\n$f: @function() { @return 16; };\r\n$r: $f:invoke();\r\n";
    assert_eq!(folder.read("a.patch"), fixed);
}

const DESK: &str = "class Desk {\n  static use(it) { IO.print(it.call) }\n}\n";

#[test]
fn a_fix_has_the_files_that_import_its_own_in_view() {
    let phone =
        "import \"../lib/desk\" for Desk\nclass Phone {\n  static call { 1 }\n}\nDesk.use(Phone)\n";
    let folder = Folder::with(&[("lib/desk.wren", DESK), ("app/main.wren", phone)]);
    folder.run("check --fix lib/desk.wren").exits(0).says("1 fixed");
    assert_eq!(folder.run("run --profile shipped app/main.wren").exits(0).out, "1\n");
    let alone = Folder::with(&[("lib/desk.wren", DESK)]);
    alone.run("check --fix lib/desk.wren").exits(0).says("2 fixed");
    assert!(alone.read("lib/desk.wren").contains("System.print(it.call())"));
}

#[test]
fn a_fix_that_fails_its_trial_is_neither_offered_nor_made() {
    let folder = Folder::with(&[("a.patch", "$a: pow();\n$b: 0x10;\n")]);
    let found = folder.run("check --json a.patch").says("`--fix` fixes 1").json();
    assert_eq!(crate::each(&found, "fixable"), [false, true]);
    folder.run("check --fix a.patch").exits(1).says("1 fixed");
    assert_eq!(folder.read("a.patch"), "$a: pow();\n$b: 16;\n");
}

#[test]
fn a_broken_manifest_is_one_finding_and_its_scripts_are_checked() {
    let folder = Folder::with(&[
        ("m/swinfo.json", "{\"mod_id\": }"),
        ("m/_l.patch", "$l: 1;"),
        ("m/a.patch", "@use l; $a: $l;"),
        ("m/b.patch", "$a: $b;"),
    ]);
    assert_eq!(
        folder.findings("m"),
        ["m/swinfo.json apply/broken-manifest", "m/b.patch variable/unknown"]
    );
    folder.run("run m/a.patch").exits(1).says("m/swinfo.json:1:12").prints("a = 1");
}

#[test]
fn two_copies_of_a_mod_stay_apart() {
    let manifest = r#"{"mod_id": "m"}"#;
    let folder = Folder::with(&[
        ("new/swinfo.json", manifest),
        ("new/_l.patch", "$new: 1;"),
        ("new/a.patch", "@use l; $a: $new;"),
        ("old/swinfo.json", manifest),
        ("old/_l.patch", "$old: 1;"),
        ("old/a.patch", "@use l; $a: [$old, $new];"),
    ]);
    assert_eq!(folder.findings("new old"), ["old/a.patch variable/unknown"]);
}
