//! `test`, against implementations that are shell scripts.

use std::process::Command;

use crate::{Ending, Folder, command, each};

const CASES: &str = "lockstep-cases 1 sassy
=== before
$a: 1; //=> 1
=== marked
$mark: '<b>&]]>'; //=> \"<b>&]]>\"
=== after
$a: 2; //=> 2
";
const TEST: &str = "test --cases own.cases --adapter 'sh adapter' --jobs 1";
const WRONG: &str = r#"printf '%s\n' "$line" | lockstep serve | sed s/ok/runtime-error/"#;

/// An adapter that does `fault` on the marked case, and else asks the reference.
fn faulty(fault: &str) -> Folder {
    let adapter = format!(
        "while read -r line; do case $line in\n*'$mark'*) {fault} ;;\n*) printf '%s\\n' \"$line\" | lockstep serve ;;\nesac; done"
    );
    Folder::with(&[("own.cases", CASES), ("adapter", &adapter)])
}

fn is_running(folder: &Folder) -> bool {
    let probe = format!("kill -0 {} 2> /dev/null", folder.read("pid").trim());
    // A killed process is there until whoever inherited it has collected it.
    let is_zombie = || {
        std::fs::read_to_string(format!("/proc/{}/stat", folder.read("pid").trim()))
            .is_ok_and(|it| it.contains(") Z"))
    };
    Command::new("sh").args(["-c", &probe]).status().unwrap().success() && !is_zombie()
}

#[test]
fn each_breakdown_has_its_verdict_and_the_run_goes_on() {
    for (fault, verdict, flags) in [
        (WRONG, "wrong", ""),
        ("kill -KILL $$", "crash", ""),
        ("sleep 600", "timeout", "--timeout 3"),
        ("echo noise", "garbage", ""),
        ("yes | tr -d '\\n'", "flood", ""),
        (r#"echo '{"id": "other", "status": "ok"}'"#, "wrong-id", ""),
    ] {
        let report =
            &faulty(fault).run(&format!("{TEST} --json {flags}")).exits(1).json()["reports"][0];
        assert_eq!(each(&report["findings"], "kind"), [verdict]);
        assert_eq!(each(&report["cases"], "standing"), ["passed", "failed", "passed"]);
    }
}

#[test]
fn a_process_left_behind_is_reported_and_killed() {
    let folder =
        faulty(r#"sleep 600 > /dev/null & echo $! > pid; printf '%s\n' "$line" | lockstep serve"#);
    folder.run(TEST).exits(1).prints("stray-process");
    assert!(!is_running(&folder));
}

#[test]
fn an_interrupt_stops_the_adapter_and_is_no_pass() {
    let folder = faulty("echo $$ > pid; kill -INT $PPID; exec sleep 600");
    let child = command(folder.0.path(), &format!("{TEST} --timeout 600")).spawn().unwrap();
    Ending::from(child.wait_with_output().unwrap()).exits(130).prints("interrupted");
    assert!(!is_running(&folder));
}

#[test]
fn no_adapter_and_no_cases_are_no_success() {
    let folder = faulty("");
    folder.run("test --adapter ./absent").exits(2).says("cannot be started");
    folder.run("test --adapter 'echo hello'").exits(2).says("is not an answer");
    folder.run("test --filter nothing-is-named-so").exits(1).prints("nothing was tested");
    folder.write("bad.cases", "lockstep-cases 1 sassy\n=== a status=fine\n");
    folder.run("test --cases bad.cases").exits(2).says("bad.cases:2: there is no status `fine`");
}

#[test]
fn programs_stay_text_in_reports() {
    let folder = faulty(WRONG);
    folder.run(&format!("{TEST} --junit r.xml --html page")).exits(1);
    for report in ["r.xml", "page/index.html"].map(|name| folder.read(name)) {
        assert!(report.contains("&lt;b&gt;&amp;]]&gt;") && !report.contains("<b>&"));
    }
}

#[test]
fn shards_share_out_the_cases() {
    let folder = faulty("");
    let ids = ["1/2", "2/2"].map(|shard| {
        each(
            &folder.run(&format!("test --cases own.cases --json --shard {shard}")).json()["reports"]
                [0]["cases"],
            "id",
        )
    });
    assert_eq!(ids.concat(), ["sassy/own/before", "sassy/own/after", "sassy/own/marked"]);
}

#[test]
fn deviations_are_named_and_the_right_profile_passes() {
    let test = "test --language sassy --filter sassy/operators/rem --adapter 'lockstep serve --profile shipped'";
    let folder = Folder::with(&[]);
    folder.run(test).exits(1).prints("deviation/remainder (1)");
    folder.run(&format!("{test} --profile shipped --generate 20")).exits(0).prints("0 disagreed");
}

#[test]
fn a_disagreement_is_saved_and_its_command_shows_it_again() {
    let folder = Folder::with(&[(
        "adapter",
        "while read -r line; do printf '%s\\n' \"$line\" | sed 's/ - / + /g'; done | lockstep serve --max-steps 99999",
    )]);
    let test = "test --language sassy --filter none --generate 12 --shape small --adapter 'sh adapter' --json";
    let report = folder.run(test).exits(1).json();
    let again = report["reports"][0]["findings"][0]["reproduce"].as_str().unwrap();
    folder
        .run(again.strip_prefix("lockstep ").unwrap())
        .exits(1)
        .prints("0 cases passed, 1 failed");
}

#[test]
fn half_a_surrogate_pair_is_a_wrong_answer() {
    let half =
        r#"printf '%s\n' "$line" | lockstep serve | sed 's/"output":""/"output":"\\ud83d"/'"#;
    let report = faulty(half).run(&format!("{TEST} --json")).exits(1).report();
    assert_eq!(each(&report["findings"], "kind"), ["wrong"]);
}

#[test]
fn an_adapter_that_answers_nothing_ends_the_run() {
    let folder = Folder::with(&[("adapter", "head -n 1 | lockstep serve")]);
    let report =
        folder.run("test --language wren --adapter 'sh adapter' --jobs 1 --json").exits(1).report();
    assert_eq!((&report["stopped"], &report["score"]["total"]), (&"no-answer".into(), &1.into()));
    assert_eq!(each(&report["causes"], "id"), ["wren/no-answer"]);
}

#[test]
fn the_reference_is_stopped_too() {
    let endless = "lockstep-cases 1 miniscript\n=== a\nl = range(99999)\nwhile l.indexOf(-1) == null\nend while\n";
    let folder = Folder::with(&[("own.cases", endless)]);
    let report = folder.run("test --cases own.cases --timeout 0.2 --json").exits(1).report();
    assert_eq!(each(&report["findings"], "kind"), ["timeout"]);
    folder.write("adapter", "(sleep 1; kill -TERM $PPID) & exec lockstep serve");
    folder.run(&format!("{TEST} --timeout 9999")).exits(130);
}

#[test]
fn a_path_that_cannot_be_written_is_refused_before_the_run() {
    let folder = Folder::with(&[("own.cases", CASES), ("adapter", "touch started")]);
    for flag in ["--junit", "--html", "--badge", "--save", "--update-baseline --baseline"] {
        folder.run(&format!("{TEST} {flag} own.cases/x")).exits(2).says("is not a folder");
    }
    folder.run(&format!("{TEST} --against own.cases")).exits(2).says("it is not a report");
    assert!(!folder.path("started").exists());
}
