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
fn fix_mends_the_file() {
    let folder =
        Folder::with(&[("a.patch", "$f: @func() { return 0x10 }\r\n$r: $f:invoke();\r\n")]);
    folder.run("check a.patch").exits(1).says("`--fix` mends");
    folder.run("check a.patch --fix").exits(0);
    let mended =
        "@use \"builtin:functional\";\r\n$f: @function() { @return 16; };\r\n$r: $f:invoke();\r\n";
    assert_eq!(folder.read("a.patch"), mended);
}
