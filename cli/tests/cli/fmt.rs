//! `fmt`

use crate::{Folder, page};

const UNTIDY: &str = ":json{\na:1;\n}";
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

#[test]
fn standard_input_takes_its_language_and_settings_from_its_name() {
    let settings = ("sub/.editorconfig", "[*.patch]\nindent_style = tab\n");
    let folder = Folder::with(&[settings, ("sub/a.patch", "$on-disk: 1;")]);
    let run = |line, input| folder.run_with_input(line, input);
    assert_eq!(run("fmt - --stdin-name sub/a.patch", UNTIDY).exits(0).out, ":json {\n\ta: 1;\n}\n");
    assert_eq!(run("fmt - --stdin-name no/such/b.patch", UNTIDY).exits(0).out, TIDY);
    run("check - --stdin-name sub/a.patch", "$a: ;").exits(1).prints("a.patch:1:5");
    assert_eq!(folder.read("sub/a.patch"), "$on-disk: 1;");
    folder.run("fmt sub --stdin-name a.patch").exits(2).says("`-` must be a path");
}

#[test]
fn only_the_lines_asked_for_change() {
    let text = "if(a){ \n    b=1\nc=2\n\n\nd=3\n}";
    let folder = Folder::with(&[("a.wren", text), ("b.wren", text)]);
    folder.run("fmt --lines 3-5 a.wren").exits(0);
    assert_eq!(folder.read("a.wren"), "if(a){ \n    b=1\n    c = 2\n\nd=3\n}");
    folder.run("fmt --lines 50-60 b.wren").exits(2).says("b.wren has no line 50");
    folder.run("fmt --lines 1-2 .").exits(2).says("is for one file");
    folder.run("fmt --lines 2-1 b.wren").exits(2).says("comes before the first");
    folder.run("fmt --lines 0-1 b.wren").exits(2).says("counted from 1");
    assert_eq!(folder.read("b.wren"), text);
}

#[test]
fn each_property_of_editorconfig_is_obeyed() {
    let long = format!("f({})\n", ["1234567"; 20].join(", "));
    for (setting, text, expected) in [
        ("max_line_length = off", &*long, &*long),
        ("indent_size = 3", "if (a) {\n  b\n}\n", "if (a) {\n   b\n}\n"),
        ("indent_style = space", "if (a) {\n\tb\n}\n", "if (a) {\n  b\n}\n"),
        (
            "indent_style = tab\nindent_size = 2\ntab_width = 4",
            "{\n{\nb\n}\n}\n",
            "{\n  {\n\tb\n  }\n}\n",
        ),
        ("end_of_line = crlf", "a\n/* b\n*/", "a\r\n/* b\r\n*/\r\n"),
        ("end_of_line = lf", "a\r\nb\r\n", "a\nb\n"),
        ("end_of_line = lf", "a\rb\r", "a\nb\n"),
        ("end_of_line = cr", "a\r\nb\n", "a\rb\r"),
        ("insert_final_newline = false", "a\n\n", "a"),
        ("trim_trailing_whitespace = false", "a=1  \n \nb\n", "a = 1  \n \nb\n"),
        ("charset = utf-8-bom", "a\n", "\u{feff}a\n"),
        ("charset = utf-8", "\u{feff}a\n", "a\n"),
        ("charset = latin1", "\"é\"\n", "\"é\"\n"),
    ] {
        let folder =
            Folder::with(&[("a.wren", text), (".editorconfig", &format!("[*]\n{setting}"))]);
        folder.run("fmt --check a.wren").exits((text != expected).into());
        folder.run("fmt a.wren").exits(0);
        assert_eq!(folder.read("a.wren"), expected, "{setting}");
        folder.run("fmt --check a.wren").exits(0);
    }
    let folder = Folder::with(&[("a.wren", "a\n"), (".editorconfig", "[*]\nindent_style = tabs")]);
    folder.run("fmt a.wren").exits(0).says("`indent_style = tabs` in .editorconfig is ignored");
}

#[test]
fn many_files_are_reported_in_their_order() {
    let names = Vec::from_iter((10..60).map(|number| format!("{number}.patch")));
    let folder = Folder::with(&Vec::from_iter(names.iter().map(|name| (&**name, UNTIDY))));
    assert_eq!(folder.run("fmt --check .").exits(1).out.replace("./", ""), names.join("\n") + "\n");
}

#[test]
fn the_hooks_leave_out_what_the_project_excludes() {
    let hooks = page(".pre-commit-hooks.yaml");
    let entries = hooks.lines().filter_map(|it| it.trim().strip_prefix("entry: lockstep "));
    let files =
        [("a.patch", UNTIDY), ("vendor/b.patch", "$"), ("lockstep.toml", "exclude = ['vendor']")];
    let folder = Folder::with(&files);
    let ran = entries.map(|entry| {
        folder
            .run(&format!("{entry} a.patch vendor/b.patch"))
            .exits(0)
            .says("lockstep.toml excludes it")
    });
    assert_eq!(ran.count(), 2);
    assert_eq!(folder.read("a.patch"), TIDY);
}

#[test]
fn the_examples_of_the_style_page_are_true() {
    let (text, mut count) = (page("docs/style.md"), 0);
    let blocks =
        Vec::from_iter(text.split("```").skip(1).step_by(2).filter_map(|it| it.split_once('\n')));
    let scripts = Vec::from_iter(blocks.into_iter().filter(|(language, _)| *language != "yaml"));
    for [(language, before), (_, after)] in scripts.as_chunks().0 {
        let line = format!("fmt - --width 60 --language {language}");
        assert_eq!(Folder::with(&[]).run_with_input(&line, before).exits(0).out, *after);
        count += 1;
    }
    assert!(count > 2);
}
