//! `test --baseline`.

use serde_json::Value as Json;

use crate::causes::{TEST, rewriting, with_faults};
use crate::{Ending, command};

fn test() -> String {
    format!("{TEST} --cases own.cases --baseline known.json")
}

#[test]
fn an_entry_holds_an_implementation_to_its_wrong_answer() {
    let (folder, test) = (with_faults("s/ceil/floor/g"), test());
    folder.run(&format!("{test} --update-baseline")).exits(0);
    folder.run(&test).exits(0).prints("1 known to fail");
    folder.write("adapter", rewriting("s/ceil/abs/g"));
    folder.run(&test).exits(1).prints("fails otherwise miniscript/own/both");
    let reasoned = r#"{"lockstep-baseline": 1, "failures": {"miniscript/own/both": "our reason"}, "causes": 7}"#;
    folder.write("known.json", reasoned);
    folder.run(&test).exits(0);
    folder.run(&format!("{test} --update-baseline")).exits(0);
    let known: Json = serde_json::from_str(&folder.read("known.json")).unwrap();
    assert_eq!(
        (&known["failures"]["miniscript/own/both"], &known["causes"]),
        (&"our reason".into(), &7.into())
    );
    folder.write("adapter", "exec lockstep serve");
    folder
        .run(&test)
        .exits(1)
        .prints("now passes miniscript/own/both")
        .prints("now passes miniscript/ceil");
    folder.run(&format!("{test} --update-baseline")).exits(0);
    assert!(!folder.read("known.json").contains("miniscript"));
    folder.write("known.json", reasoned.replace(": 1", ": 2"));
    folder.run(&test).exits(2).says("needs a newer Lockstep");
}

#[test]
fn a_known_cause_is_known_under_any_seed_and_another_is_not() {
    let (folder, test) =
        (with_faults("s/ - / + /g"), format!("{} --generate 12 --shape small", test()));
    folder.run(&format!("{test} --seed 1 --update-baseline")).exits(0);
    folder
        .run(&format!("{test} --seed 2"))
        .exits(0)
        .prints("; 0 new findings in generated programs, 1 known");
    folder.write("adapter", rewriting("s/ + / * /g; s/ - / + /g"));
    folder.run(&format!("{test} --seed 2")).exits(1).prints("1 new finding in generated programs");
}

#[test]
fn a_new_case_of_a_known_cause_is_what_is_shown() {
    let (folder, test) = (with_faults("s/ceil/floor/g"), test());
    folder.run(&format!("{test} --update-baseline")).exits(0);
    let new = "=== new\nprint ceil(-7.25) //=> -7\n";
    folder.write("own.cases", folder.read("own.cases") + new);
    let cause = &folder.run(&format!("{test} --json")).exits(1).report()["causes"][0];
    assert_eq!(cause["cases"][0], "miniscript/own/new");
    assert!(cause["reproduce"].as_str().unwrap().ends_with("own/new"));
}

#[test]
fn shards_update_one_file_at_once() {
    let folder = with_faults("s/print/str/g");
    let shard = |index| format!("{} --update-baseline --shrink-for 1ns --shard {index}/4", test());
    let shards = [1, 2, 3, 4].map(|index| command(folder.0.path(), &shard(index)).spawn().unwrap());
    for shard in shards {
        Ending::from(shard.wait_with_output().unwrap()).exits(0);
    }
    folder.run(&format!("{} --shrink-for 1ns", test())).exits(0).prints("4 known to fail");
}

#[test]
fn an_entry_for_a_case_that_is_gone_is_reported() {
    let folder = with_faults("");
    let entries = r#""miniscript/own/deleted": "", "miniscript/other-file/a": "", "miniscript/library/bits": """#;
    folder.write("known.json", format!(r#"{{"lockstep-baseline": 1, "failures": {{{entries}}}}}"#));
    let gone = |flags| {
        folder.run(&format!("{} --filter fine --json {flags}", test())).exits(0).report()["gone"]
            .take()
    };
    assert_eq!(gone(""), serde_json::json!(["miniscript/other-file/a", "miniscript/own/deleted"]));
    assert_eq!(gone("--update-baseline"), serde_json::json!(["miniscript/other-file/a"]));
}
