//! `run`, `trace`, `explain`, `generate`, `export` and `serve`.

use std::io::Read;

use serde_json::{Value as Json, json};

use crate::{Ending, Folder, command};

#[test]
fn output_comes_before_the_variables() {
    let folder = Folder::with(&[
        ("a.patch", "@use b;\n$r: debug-log($s);"),
        ("_b.patch", "@use \"builtin:debug\"; $s: hi;"),
    ]);
    assert_eq!(folder.run("run a.patch").exits(0).out, "hi\ns = \"hi\"\nr = null\n");
    let answer =
        folder.run_with_input("run - --language sassy --json", "$r: 1 + 2;").exits(0).json();
    assert_eq!(answer, json!({"status": "ok", "output": "", "bindings": {"r": {"integer": "3"}}}));
}

#[test]
fn an_error_has_its_kind_place_and_calls() {
    let folder =
        Folder::with(&[("a.patch", "@function f($n) {\n  @return ['é', 1 / $n];\n}\n$r: f(0);")]);
    let ending = folder.run("run a.patch --json").exits(1).says("a.patch:2:17").says("`f`");
    assert_eq!(ending.json()["error"]["kind"], "arithmetic/no-quotient");
}

#[test]
fn every_syntax_error_is_shown_with_its_line() {
    let folder = Folder::with(&[("a.patch", "$a: 1 +;\n$b: 2;\n$c: [1 2];\n$d: 3\n")]);
    folder.run("run a.patch").exits(1).says("$a: 1 +;").says("$c: [1 2];").says("insert `;`");
}

#[test]
fn a_deviation_warns_once_and_under_shipped_only_of_a_trap() {
    let folder = Folder::with(&[("a.patch", "$a: 5 % 2; $b: 7 % 2;")]);
    let ending = folder.run("run a.patch").exits(0).prints("a = 1\n");
    assert_eq!(ending.err.matches("deviation/remainder").count(), 1);
    folder
        .run("run a.patch --profile shipped")
        .exits(0)
        .prints("a = 1.0\n")
        .says("deviation/remainder");
    folder.write("a.patch", "$a: [1, 2] - [2];");
    assert_eq!(folder.run("run a.patch --profile shipped").exits(0).err, "");
}

#[test]
fn each_limit_has_a_flag() {
    let text = "@use \"builtin:debug\"; @function f($s) { $o: debug-log([[$s]]); @return f($s + x); } $r: f(x);";
    let folder = Folder::with(&[("a.patch", text)]);
    for (limit, bound) in
        [("steps", 50), ("depth", 5), ("memory", 3000), ("output", 20), ("nesting", 3)]
    {
        let ending = folder.run(&format!("run a.patch --json --max-{limit} {bound}")).exits(1);
        assert_eq!(ending.json()["error"]["kind"], format!("limit/{limit}"));
    }
    folder.run("run a.patch --max-file-size 9").exits(2).says("--max-file-size");
}

#[test]
fn a_wrong_path_or_flag_is_status_two() {
    let folder = Folder::with(&[("a.txt", "")]);
    folder.run("run gone.patch").exits(2).says("gone.patch");
    folder.run("run a.txt").exits(2).says("--language");
    folder.run("run a.txt --profile strict").exits(2).says("shipped");
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let folder = Folder::with(&[("a.patch", "@while true {}")]);
    let mut child = command(folder.0.path(), "trace a.patch --max-steps 99999").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    Ending::from(child.wait_with_output().unwrap()).exits(1).says("limit/steps");
}

#[test]
fn a_trace_names_each_rule() {
    let folder = Folder::with(&[("a.patch", "$r: -2;")]);
    folder.run("trace a.patch").exits(0).prints("prefix/negate  a.patch:1:5").prints("$r = -2");
    let trace = folder.run("trace a.patch --json").exits(0).out;
    let steps: Vec<Json> = trace.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let rules: Vec<_> = steps[1..6].iter().map(|step| &step["rule"]).collect();
    assert_eq!(
        rules,
        ["assign/begin", "prefix/operand", "literal/value", "prefix/negate", "assign/store"]
    );
    assert_eq!(steps.last().unwrap()["status"], "ok");
}

#[test]
fn explain_finds_or_suggests() {
    let folder = Folder::with(&[]);
    folder.run("explain call/default --language sassy").exits(0).prints("rule call/default");
    folder.run("explain erratum/").exits(0).prints("erratum/missing-comma");
    folder.run("explain call/defualt").exits(2).says("did you mean `call/default`?");
}

#[test]
fn a_seed_gives_the_same_programs() {
    let folder = Folder::with(&[]);
    let programs = [("a", 1), ("b", 1), ("c", 2)].map(|(out, seed)| {
        folder
            .run(&format!("generate --language miniscript --count 2 --seed {seed} --out {out}"))
            .exits(0);
        folder.read(&format!("{out}/{seed}-0001.ms"))
    });
    assert!(programs[0] == programs[1] && programs[1] != programs[2]);
}

#[test]
fn exported_cases_are_requests_that_serve_answers() {
    let folder = Folder::with(&[]);
    let mut case =
        folder.run("export --filter sassy/functions/call-default-bind --profile shipped").json();
    (case["cmd"], case["unknown"]) = ("run".into(), 1.into());
    let input = format!("{{\"cmd\": \"hello\", \"protocol\": 1}}\nnot json\n{case}\n");
    let served = folder.run_with_input("serve", &input).exits(0);
    let answers: Vec<Json> =
        served.out.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
    assert_eq!(
        (&answers[0]["protocol"], &answers[1]["status"]),
        (&1.into(), &"unsupported".into())
    );
    assert_eq!(
        (&answers[2]["id"], &answers[2]["bindings"]),
        (&case["id"], &case["expect"]["bindings"])
    );
}

#[test]
fn every_command_has_an_example_and_completes() {
    let folder = Folder::with(&[]);
    let (help, completions) =
        (folder.run("--help").out, folder.run("completions bash").exits(0).out);
    let listed = help
        .lines()
        .skip_while(|it| *it != "Commands:")
        .skip(1)
        .map_while(|it| it.split_whitespace().next());
    let names: Vec<_> = listed.filter(|name| *name != "help").collect();
    assert!(names.len() > 10);
    for name in names {
        folder.run(&format!("{name} --help")).exits(0).prints("Example:\n  lockstep ");
        assert!(completions.contains(name));
    }
}

#[test]
fn witnesses_are_cases_that_pass_and_repeat() {
    let folder = Folder::with(&[]);
    for out in ["a", "b"] {
        let line = format!("generate --language miniscript --witnesses --count 2 --out {out}");
        folder.run(&line).exits(0).says("pairs");
    }
    assert_eq!(folder.read("a/witnesses.cases"), folder.read("b/witnesses.cases"));
    folder.run("test --cases a").exits(0);
}

#[test]
fn an_earlier_witness_keeps_its_name_and_loses_its_padding() {
    let padded = "print \"noise\"\nunused  =  [1, 2]\nsum=30+12\n--- output\nnoise\n";
    let file = format!(
        "lockstep-cases 1 miniscript\n=== number/arithmetic:Assignment\n{padded}=== mine\nprint 1 //=> 1\n"
    );
    let folder = Folder::with(&[("a/witnesses.cases", &file)]);
    let ending = folder.run("generate --language miniscript --witnesses --count 0 --out a");
    ending.exits(0).says("`mine` stays as it was");
    let expected =
        "=== number/arithmetic:Assignment\na = 7 + 3\nprint a\n--- output\n10\n\n=== mine\n";
    assert!(
        folder.read("a/witnesses.cases").contains(expected),
        "{}",
        folder.read("a/witnesses.cases")
    );
    folder
        .run("generate --language wren --witnesses --out a")
        .exits(2)
        .says("has cases in miniscript");
}

#[test]
fn a_shape_picks_the_programs_of_each_command() {
    let folder = Folder::with(&[]);
    let exported = folder.run("export --language wren --generate 5 --shape churn").exits(0).out;
    assert_eq!(exported.lines().filter(|it| it.contains("wren/generated/churn-0-")).count(), 5);
    folder.run("generate --language wren --count 1 --shape churn --out a").exits(0);
    assert!(exported.contains(&serde_json::json!(folder.read("a/0-0000.wren")).to_string()));
    let report = folder.run("test --language wren --filter none --generate 5 --shape churn --json");
    let report: serde_json::Value = serde_json::from_str(&report.exits(0).out).unwrap();
    assert_eq!(report["reports"][0]["generated"][0]["shapes"], serde_json::json!({ "churn": 5 }));
}

#[test]
fn every_line_of_a_log_is_shown() {
    let folder = Folder::with(&[("a.krl", "a = 1.klog(\"first\")\nb = 2.klog(\"second\")\n")]);
    folder.run("run a.krl").exits(0).says("first").says("second");
}
