//! What `test` tells an implementer, and the flags of the daily loop.

use crate::{Folder, each};

pub(crate) const TEST: &str =
    "test --language miniscript --profile shipped --adapter 'sh adapter' --jobs 1";
pub(crate) const CASES: &str = "lockstep-cases 1 miniscript
=== fine
print 1 //=> 1
=== both
side = 1.5
print ceil(side) //=> 2
print bitXor(3, 1) //=> 2
=== bits
print [0, bitXor(6, 3)] //=> [0, 5]
=== quirky
print \"é\".upper //=> é
";

/// An adapter that is the reference, after a script of `sed` has rewritten each request.
pub(crate) fn rewriting(script: &str) -> String {
    let rewrite = format!("while read -r line; do printf '%s\\n' \"$line\" | sed '{script}'; done");
    format!("{rewrite} | lockstep serve --max-steps 99999")
}

pub(crate) fn with_faults(script: &str) -> Folder {
    Folder::with(&[("own.cases", CASES), ("adapter", &rewriting(script))])
}

const TWO_FAULTS: &str = "s/bitXor/bitOr/g; s/ceil/floor/g";

#[test]
fn the_report_leads_with_the_score_and_ranked_causes() {
    let test = format!("{TEST} --cases own.cases --badge score.svg --junit r.xml");
    let folder = with_faults(TWO_FAULTS);
    let out = folder.run(&test).exits(1).out;
    let lines: Vec<_> = out.lines().collect();
    assert!(lines[0].ends_with("2 of 4 (50%) cases pass; without quirks, 1 of 3 (33%)"), "{out}");
    assert_eq!(lines[1..4], ["2 causes", "", "1. wrong miniscript/bitXor (2 cases)"], "{out}");
    for part in
        ["2. wrong miniscript/ceil (1 case)", "  spec       library/bits: ", "             ^\n"]
    {
        assert!(out.contains(part), "{out}");
    }
    assert!(folder.read("score.svg").contains(">2/4<"));
    let junit = folder.read("r.xml");
    assert_eq!(
        junit.lines().filter(|it| it.contains("<testcase") && it.contains(" time=")).count(),
        4
    );
}

#[test]
fn a_spoilt_process_is_blamed_on_the_program_that_spoilt_it() {
    let adapter = r#"while read -r line; do
        printf '%s\n' "$line" | sed "$spoil"; case $line in *ceil*) spoil=s/print/str/ ;; esac
    done | lockstep serve"#;
    let folder = Folder::with(&[("own.cases", CASES), ("adapter", adapter)]);
    let report = folder.run(&format!("{TEST} --cases own.cases --json")).exits(1).report();
    let (finding, cause) = (&report["findings"][0], &report["causes"][0]);
    assert_eq!(each(&report["findings"], "kind"), ["leaked-state"]);
    assert_eq!(each(&report["cases"], "standing"), ["passed"; 4]);
    assert_eq!(
        (&cause["cases"][0], &finding["victim"]["id"]),
        (&"miniscript/own/both".into(), &"miniscript/own/bits".into())
    );
    assert_eq!(cause["files"]["main.ms"].as_str().unwrap().trim(), "ceil");
    let again = cause["reproduce"].as_str().unwrap().strip_prefix("lockstep ").unwrap();
    folder.run(again).exits(1).prints("leaked-state");
}

#[test]
fn a_failure_that_does_not_come_again_is_flaky() {
    let adapter = format!(
        "if [ -e seen ]; then exec lockstep serve; fi; touch seen; {}",
        rewriting("s/ceil/floor/")
    );
    let folder = Folder::with(&[("own.cases", CASES), ("adapter", &adapter)]);
    let report = folder.run(&format!("{TEST} --cases own.cases --json")).exits(1).report();
    assert_eq!(each(&report["findings"], "kind"), ["flaky"]);
    assert_eq!(each(&report["causes"], "id"), ["miniscript/flaky"]);
}

#[test]
fn own_programs_are_shrunk_and_what_is_open_is_skipped() {
    let folder = with_faults("s/ceil/floor/g; s/time/pi/g");
    folder.write(
        "mine/sum.ms",
        "total = 0\r\nfor n in range(3)\r\ntotal += n\r\nend for\r\nprint ceil(total / 4)\r\n",
    );
    folder.write("mine/clock.ms", "print time\n");
    folder.write("mine/odds.ms", "print rnd < 0.999\n");
    let report = folder.run(&format!("{TEST} --programs mine --json")).exits(1).report();
    assert_eq!(each(&report["causes"], "id"), ["miniscript/ceil"]);
    assert_eq!(report["causes"][0]["files"]["main.ms"].as_str().unwrap().lines().count(), 1);
    let reasons = ["its result depends on the clock", "its result depends on the random stream"];
    assert_eq!(each(&report["skipped"], "reason"), reasons);
}

#[test]
fn only_the_reference_is_held_to_a_limit() {
    let cases =
        "lockstep-cases 1 miniscript\n=== deep status=limit\nprint 1\n=== fine\nprint 1 //=> 1\n";
    let folder = with_faults("");
    folder.write("own.cases", cases);
    folder.run(&format!("{TEST} --cases own.cases")).exits(0).prints("skipped miniscript/own/deep");
    folder.run("test --cases own.cases").exits(1);
}

#[test]
fn a_feature_can_be_skipped() {
    let (folder, test) = (with_faults(TWO_FAULTS), format!("{TEST} --cases own.cases"));
    let report =
        folder.run(&format!("{test} --skip library/bits --skip quirk --json")).exits(0).report();
    assert_eq!(each(&report["cases"], "id"), ["miniscript/own/fine"]);
    folder.run(&format!("{test} --skip bitXr")).exits(2).says("did you mean `bit");
    folder.write("adapter", rewriting("s/ - / + /g"));
    let test = format!("{test} --generate 12 --shape small --seed 1");
    folder.run(&test).exits(1).prints("1 new finding in generated programs");
    folder.run(&format!("{test} --skip -")).exits(0).prints("12 agreed");
}

#[test]
fn a_report_says_what_to_run_again_and_what_has_changed() {
    let (folder, test) = (with_faults("s/ceil/floor/g"), format!("{TEST} --cases own.cases"));
    let first = folder.run(&format!("{test} --json")).exits(1);
    folder.write("first.json", &first.out);
    let again = folder.run(&format!("{TEST} --rerun first.json --json")).exits(1).report();
    assert_eq!(each(&again["cases"], "id"), ["miniscript/own/both"]);
    let early = folder.run(&format!("{test} --fail-fast --json")).exits(1).report();
    assert_eq!(each(&early["cases"], "standing"), ["passed", "failed"]);
    folder.write("adapter", rewriting("s/0, //"));
    let changes = &folder.run(&format!("{test} --against first.json --json")).report()["changes"];
    assert_eq!(
        [&changes["fixed"][0], &changes["broken"][0]],
        ["miniscript/own/both", "miniscript/own/bits"]
    );
    assert_eq!(changes["gone_causes"][0], "miniscript/ceil");
}

#[test]
fn shrinking_ends_with_its_time() {
    for flag in ["--for", "--shrink-for"] {
        let test = format!("{TEST} --cases own.cases {flag} 1ns --json");
        assert_eq!(with_faults(TWO_FAULTS).run(&test).exits(1).report()["unshrunk"], 2);
    }
}

#[test]
fn explain_takes_a_case() {
    Folder::with(&[])
        .run("explain miniscript/library/bits")
        .exits(0)
        .prints("builtin    bitAnd bitOr bitXor print");
}
