//! Cases with events and queries: reading, writing and comparing them.

use serde_json::{Value as Json, json};

use crate::case::{Case, read_cases, write_cases};
use crate::compare::difference;
use crate::mismatch::Mismatch;
use crate::{Answer, Profile, Status};

/// The sections begin on line 4.
fn read(sections: &str) -> Result<Case, String> {
    let text = format!("lockstep-cases 1 krl\n=== a\nruleset m {{}}\n{sections}");
    read_cases(&text, "c").map(|mut all| all.remove(0)).map_err(|it| it.to_string())
}

fn answer(steps: Json) -> Answer {
    Answer::new(Status::Ok).with_steps(steps.as_array().unwrap().clone()).unwrap()
}

/// What differs in one event's response, which has no directives or variables unless it says so.
fn differing(sections: &str, mut response: Json) -> Option<String> {
    for (key, usual) in [("directives", json!([])), ("entities", json!({}))] {
        response.as_object_mut().unwrap().entry(key).or_insert(usual);
    }
    let case = read(&format!("--- event t:a\n{sections}")).unwrap();
    difference(&case.expected, &answer(json!([response]))).map(|it| it.subject())
}

const ALL: &str = r#"--- file lib.krl
ruleset lib {}
--- install lib.krl main.krl
--- answers
{"http:get": 1}
--- answers {"http:get": 2}
--- event t:a time=-5
{"n":
  [1]}
// A comment.
--- directives
over {"by": 2} from m/r
"true"
true 3
from from m/from
--- actions
http:post {"url": "x"}
--- entities
level = 3
lib/seen = null
--- answers
{"w:f": null}
--- query room
--- result
null
--- entities exactly
--- event t:b
--- failed
"#;

#[test]
fn every_section_is_read() {
    let case = read(ALL).unwrap();
    let steps = json!([
        {"event": "t:a", "attrs": {"n": [1]}, "time": -5, "answers": {"http:get": 2}},
        {"query": "m/room", "answers": {"w:f": null}},
        {"event": "t:b"},
    ]);
    assert_eq!(
        json!(case.hosting.scenario),
        json!({"install": ["lib.krl", "main.krl"], "steps": steps, "answers": {"http:get": 1}})
    );
    let directives = json!([
        {"name": "over", "options": {"by": 2}, "rid": "m", "rule": "r"},
        {"name": "true", "options": {}},
        {"name": true, "options": 3},
        {"name": "from", "options": {}, "rid": "m", "rule": "from"},
    ]);
    let (actions, some) = (
        json!([{"name": "http:post", "args": {"url": "x"}}]),
        json!({"m": {"level": 3}, "lib": {"seen": null}}),
    );
    let first = json!({"directives": directives, "actions": actions, "some_entities": some});
    assert_eq!(
        json!(case.expected.steps),
        json!([first, {"result": null, "entities": {}}, {"failed": true}])
    );
}

#[test]
fn what_is_written_reads_the_same() {
    let others = [
        "--- install",
        "--- answers none\n--- event t:a",
        "--- answers\n--- answers {\"a:b\": 1}\n--- query f",
    ];
    for sections in others.into_iter().chain([ALL]) {
        let cases = [read(sections).unwrap()];
        let again = read_cases(&write_cases(&cases), "c").unwrap();
        assert_eq!(format!("{again:?}"), format!("{cases:?}"));
    }
}

#[test]
fn a_request_says_what_to_install() {
    let text = "lockstep-cases 1 krl\n=== a\nruleset m { meta { use module z } }\n--- file z.krl\nruleset z {}\n--- event t:a";
    let request = read_cases(text, "c").unwrap()[0].request(Profile::Shipped);
    assert_eq!(request.scenario.unwrap().install, ["z.krl", "main.krl"]);
}

#[test]
fn an_install_before_the_first_case_is_a_comment_to_cases_without_steps() {
    let cases =
        read_cases("lockstep-cases 1 krl\n--- install \"it\n=== a\n=== b\nx = 1", "c").unwrap();
    assert!(cases.iter().all(|it| it.hosting.scenario.is_none() && it.files.len() == 1));
}

#[test]
fn a_mistake_has_its_line_and_its_cause() {
    for (sections, error) in [
        ("--- directives", "4: `--- directives` needs an `--- event`"),
        ("--- event filled", "4: an event is named `domain:name`"),
        ("--- event t:a time=soon", "4: a time is a whole number"),
        ("--- event t:a\n\n[1]", "6: the body of an event must be a JSON object"),
        ("--- event t:a\n{\n a: 1}", "6: the body of an event is not JSON"),
        ("--- event t:a\n--- result\n1", "5: an event has `--- directives`"),
        ("--- event t:a\n--- failed\n--- directives", "6: a step has only one of"),
        ("--- event t:a\n--- directives\n\na\nb {} from r", "8: a directive is `from rid/rule`"),
        ("--- event t:a\n--- entities\na = 1\nb 2", "7: `b` needs `=`"),
        ("--- query f\n--- result", "5: the result is missing"),
        ("--- query f\n--- answers\n{}", "5: these answers are for the next step"),
        ("--- install mian.krl", "4: the case has no file `mian.krl`; did you mean `main.krl`?"),
    ] {
        let found = read(sections).unwrap_err();
        assert!(found.starts_with(error), "{found}");
    }
    let found = read_cases("lockstep-cases 1 wren\n=== a\n--- event t:a", "c").unwrap_err();
    assert_eq!(found.to_string(), "3: `--- event` is for events, and Wren has none");
}

#[test]
fn a_step_is_compared_in_what_its_case_names() {
    let sent = json!({"directives": [{"name": "d", "options": {"b": 0.1 + 0.2, "a": 1.0}, "rid": "m", "rule": "r"}]});
    let set = json!({"entities": {"m": {"n": 1}}});
    let acted = json!({"actions": [{"name": "http:get", "args": {}}]});
    for (sections, response, subject) in [
        ("", &sent, None),
        ("", &json!({"failed": true}), Some("ending of step 1")),
        ("--- failed", &sent, Some("ending of step 1")),
        ("--- directives\nd {\"a\": 1, \"b\": 0.3}", &sent, None),
        ("--- directives\nd {\"a\": 1, \"b\": 0.3} from m/s", &sent, Some("directives of step 1")),
        ("--- directives\nd", &sent, Some("directives of step 1")),
        ("--- directives", &sent, Some("directives of step 1")),
        ("--- actions\nhttp:get", &acted, None),
        ("--- actions", &acted, Some("actions of step 1")),
        ("--- entities\nother = null", &set, None),
        ("--- entities\nn = null", &set, Some("entity m/n after step 1")),
        ("--- entities exactly", &set, Some("entity m/n after step 1")),
        ("--- entities exactly\nn = 1\nx = null", &set, Some("entity m/x after step 1")),
        ("--- event t:b", &set, Some("number of steps")),
    ] {
        assert_eq!(differing(sections, response.clone()).as_deref(), subject, "{sections}");
    }
}

#[test]
fn a_fingerprint_tells_results_apart_but_not_the_order_of_keys() {
    let expected = read("--- query f\n--- result\n0").unwrap().expected;
    let of = |result| {
        let answer = answer(json!([{"result": result, "entities": {}}]));
        Mismatch::of(&expected, answer).unwrap().fingerprint(&expected)
    };
    assert_eq!(of(json!({"a": 1, "b": 2})), of(json!({"b": 2, "a": 1})));
    assert_ne!(of(json!(1)), of(json!(2)));
}
