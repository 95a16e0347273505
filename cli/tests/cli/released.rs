//! The files in `tests/released` are as the first release wrote them, for the faults below.

use serde_json::Value as Json;

use crate::causes::{TEST, with_faults};
use crate::{Folder, each, page};

const RUN: &str = "--filter library/bits --filter library/ranges --generate 12 --seed 1";

fn folder() -> Folder {
    let folder = with_faults("s/bitXor/bitOr/g; s/ - / + /g");
    for name in ["baseline-1.json", "report-1.json", "saved-1.cases"] {
        folder.write(name, page(&format!("cli/tests/released/{name}")));
    }
    folder
}

#[test]
fn a_case_file_still_shows_its_fault() {
    folder()
        .run(&format!("{TEST} --cases saved-1.cases"))
        .exits(1)
        .prints("0 cases passed, 1 failed");
    folder().run("test --cases saved-1.cases").exits(0);
}

#[test]
fn a_baseline_still_excuses_its_cases_and_generated_programs() {
    folder()
        .run(&format!("{TEST} {RUN} --baseline baseline-1.json"))
        .exits(0)
        .prints("programs, 1 known")
        .prints("all are small");
}

#[test]
fn a_report_is_still_read_and_its_fields_are_still_written() {
    let (folder, old) =
        (folder(), serde_json::from_str(&page("cli/tests/released/report-1.json")).unwrap());
    let again = folder.run(&format!("{TEST} --rerun report-1.json --json")).exits(1).report();
    assert_eq!(each(&again["cases"], "standing"), ["failed"; 2]);
    let new = folder.run(&format!("{TEST} {RUN} --against report-1.json --json")).exits(1);
    assert_eq!(new.report()["changes"]["broken"], serde_json::json!([]));
    has_shape_of(&new.json(), &old, "");
}

fn has_shape_of(new: &Json, old: &Json, path: &str) {
    assert_eq!(std::mem::discriminant(new), std::mem::discriminant(old), "{path}");
    match old {
        Json::Object(fields) => fields
            .iter()
            .for_each(|(key, old)| has_shape_of(&new[key], old, &format!("{path}.{key}"))),
        Json::Array(items) => items.iter().take(1).for_each(|old| has_shape_of(&new[0], old, path)),
        _ => {}
    }
}
