//! `fmt`

use crate::Folder;

const UNTIDY: &str = ":json{a:1;}";
const TIDY: &str = ":json {\n    a: 1;\n}\n";

#[test]
fn a_folder_is_formatted_around_what_must_stay() {
    let (diff, broken) = ("--- a/x\n+++ b/x\n@@ -1 +1 @@\n-a\n+b\n", "$a:  ;");
    let kept = [("diff.patch", diff), ("broken.patch", broken), ("built/a.patch", UNTIDY)];
    let folder =
        Folder::with(&[&kept[..], &[("z/a.patch", UNTIDY), (".gitignore", "built/")]].concat());
    folder.run("fmt .").exits(1).says("broken.patch:1:6").says("2 files: 1 changed");
    assert_eq!(folder.read("z/a.patch"), TIDY);
    kept.iter().for_each(|(name, text)| assert_eq!(folder.read(name), *text));
}

#[test]
fn check_and_diff_write_nothing() {
    let folder = Folder::with(&[("a.patch", UNTIDY), ("b.patch", TIDY)]);
    assert_eq!(folder.run("fmt --check a.patch b.patch").exits(1).out, "a.patch\n");
    folder.run("fmt --diff a.patch").exits(1).prints("+    a: 1;");
    folder.run("fmt --check b.patch").exits(0);
    assert_eq!(folder.read("a.patch"), UNTIDY);
}

#[test]
fn the_style_comes_from_editorconfig_and_the_flag() {
    let settings = "root = true\n[*.patch]\nindent_style = tab\nmax_line_length = 10\n";
    let folder = Folder::with(&[("a.patch", "$a: [100, 200];"), (".editorconfig", settings)]);
    folder.run("fmt --width 40 a.patch").exits(0);
    assert_eq!(folder.read("a.patch"), "$a: [100, 200];\n");
    folder.run("fmt a.patch").exits(0);
    assert_eq!(folder.read("a.patch"), "$a: [\n\t100,\n\t200\n];\n");
}

#[test]
fn standard_input_goes_to_standard_output() {
    assert_eq!(
        Folder::with(&[]).run_with_input("fmt - --language sassy", UNTIDY).exits(0).out,
        TIDY
    );
}

#[test]
fn encoding_and_line_ends_are_kept() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let folder = Folder::with(&[]);
    folder.write("a.patch", utf16("\u{feff}$a:'é';\r\n$b:2;"));
    folder.run("fmt a.patch").exits(0);
    assert_eq!(
        std::fs::read(folder.path("a.patch")).unwrap(),
        utf16("\u{feff}$a: 'é';\r\n$b: 2;\r\n")
    );
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("real.patch", UNTIDY)]);
    std::fs::set_permissions(folder.path("real.patch"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real.patch", folder.path("link.patch")).unwrap();
    folder.run("fmt link.patch").exits(0);
    assert!(folder.path("link.patch").is_symlink());
    assert_eq!(folder.read("real.patch"), TIDY);
    assert_eq!(folder.path("real.patch").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn lone_carriage_returns_end_lines_and_are_kept() {
    let folder = Folder::with(&[("a.wren", "// A comment.\rvar a=1\rSystem.print(b)\r")]);
    folder.run("fmt a.wren").exits(0);
    assert_eq!(folder.read("a.wren"), "// A comment.\rvar a = 1\rSystem.print(b)\r");
    folder.run("check a.wren").exits(1).prints("a.wren:3:14");
}
