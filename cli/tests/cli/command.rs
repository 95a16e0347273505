//! `test --command`, against interpreters that are shell scripts.

use crate::Folder;

const CASES: &str = "lockstep-cases 1 wren\n=== prints\nSystem.print(1) //=> 1
=== fails status=runtime-error\nSystem.print(\"./lib\") //=> ./lib\nnull.x\n";
const TEST: &str = "test --cases own.cases --shrink-for 1ns --command";

#[test]
fn it_is_judged_by_output_and_exit_status() {
    let folder = Folder::with(&[("own.cases", CASES)]);
    folder.run(&format!("{TEST} 'lockstep run {{file}}'")).exits(0).prints("2 cases passed");
    folder
        .run(&format!("{TEST} 'lockstep run {{file}}' --exit-code runtime-error=70"))
        .exits(1)
        .prints("1 failed");
    folder.run(&format!("{TEST} 'true {{file}}'")).exits(1).prints("2 failed");
    folder.run(&format!("{TEST} 'true {{file}}; touch parsed-by-a-shell'")).exits(1);
    assert!(!folder.path("parsed-by-a-shell").exists());
}

fn wrapped(script: &str) -> (Folder, String) {
    (Folder::with(&[("own.cases", CASES), ("vm", script)]), format!("{TEST} 'sh vm {{file}}'"))
}

#[test]
fn temporary_paths_and_carriage_returns_do_not_count() {
    let (folder, test) = wrapped(
        r#"lockstep run "$1" > "$1.out"; code=$?
        sed "s|^\./|$(dirname "$1")/|" "$1.out" | awk '{ printf "%s\r\n", $0 }'; exit $code"#,
    );
    folder.run(&test).exits(0);
}

#[test]
fn an_error_is_told_by_a_pattern_on_either_stream() {
    for stream in ["", ">&2"] {
        let (folder, test) = wrapped(&format!(
            r#"lockstep run "$1" 2> /dev/null || {{ echo 'Runtime Error: no' {stream}; echo carried on; }}"#
        ));
        folder.run(&test).exits(1).prints("1 failed");
        folder.run(&format!("{test} --error-pattern 'runtime-error=^Runtime Error'")).exits(0);
        folder.run(&format!("{test} --error-pattern 'syntax-error=^Runtime Error'")).exits(1);
    }
}

#[test]
fn a_crash_behind_a_shell_is_no_rejection() {
    let (folder, test) = wrapped(r#"lockstep run "$1" || exit 139"#);
    folder.run(&test).exits(1).prints("crash");
}

#[test]
fn a_file_outside_the_case_is_refused() {
    let (folder, test) = wrapped("");
    folder.write("own.cases", format!("{CASES}--- file ../lib.wren\n"));
    folder.run(&test).exits(2).says("wren/own/fails: the file `../lib.wren` lies outside");
}
