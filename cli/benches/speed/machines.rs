//! Each machine beside the real implementations. All are driven through the protocol, in a process
//! that has already started.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use lockstep_conformance::{Answer, Profile, Request, Status, Suite};
use lockstep_kernel::{ModFile, Mods};
use lockstep_workspace::languages::{self, Sassy};
use serde_json::{Value as Json, json};

use crate::{LOCKSTEP, RUNS, table};

pub(crate) const WORKLOADS: [&str; 5] = ["calls", "loops", "closures", "collections", "strings"];

/// The adapters of the real implementations, where `.ci/run` leaves them.
const BUILT: &[&str] = &[
    "python3 conformance/adapters/wren-c/adapter.py target/ci/wren/wren.so",
    "node conformance/adapters/pico-engine/adapter.js",
    "target/release/rant-adapter",
];

struct Runner {
    name: String,
    languages: Vec<String>,
    adapter: Child,
    replies: BufReader<ChildStdout>,
}

impl Runner {
    fn start(words: Vec<String>) -> Option<Self> {
        let mut command = Command::new(words.first()?);
        command
            .args(&words[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut adapter = command.spawn().ok()?;
        let replies = BufReader::new(adapter.stdout.take()?);
        let mut runner = Self { name: String::new(), languages: Vec::new(), adapter, replies };
        let greeting = runner.ask(&json!({ "cmd": "hello", "protocol": 1 }))?;
        let version = greeting["version"].as_str().unwrap_or_default();
        runner.name = format!("{} {version}", greeting["name"].as_str()?).trim().to_owned();
        runner.languages = serde_json::from_value(greeting["languages"].clone()).ok()?;
        Some(runner)
    }

    fn ask(&mut self, line: &Json) -> Option<Json> {
        self.adapter.stdin.as_mut()?.write_all(format!("{line}\n").as_bytes()).ok()?;
        serde_json::from_str(&(&mut self.replies).lines().next()?.ok()?).ok()
    }

    fn time(&mut self, request: &Request) -> (f64, Answer) {
        let (start, mut line) = (Instant::now(), json!(request));
        (line["cmd"], line["id"]) = ("run".into(), 1.into());
        let answer: Answer = serde_json::from_value(self.ask(&line).unwrap()).unwrap();
        assert_eq!(answer.status, Status::Ok, "{}: {:?}", self.name, answer.error);
        (start.elapsed().as_secs_f64(), answer)
    }
}

struct Runners {
    ours: Runner,
    real: Vec<Runner>,
}

impl Runners {
    fn start(given: &[String]) -> Self {
        std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("..")).unwrap();
        let start = |line: &str| Runner::start(shlex::split(line)?);
        let given = given.iter().map(|line| start(line).ok_or(line).unwrap());
        let real = BUILT.iter().filter_map(|line| start(line)).chain(given).collect();
        Self { ours: Runner::start(vec![LOCKSTEP.into(), "serve".into()]).unwrap(), real }
    }

    /// The runners take turns, so that a slow spell of the machine falls on all of them.
    fn row(&mut self, name: &str, request: &Request) {
        let real = self.real.iter_mut().filter(|it| it.languages.contains(&request.language));
        let mut real: Vec<_> = real.map(|runner| (runner, f64::INFINITY)).collect();
        let (mut ours, results) = (f64::INFINITY, |it: Answer| (it.output, it.bindings, it.assets));
        for _ in 0..RUNS {
            let (time, expected) = self.ours.time(request);
            let expected = results(expected);
            ours = ours.min(time);
            for (runner, best) in &mut real {
                let (time, answer) = runner.time(request);
                assert!(results(answer) == expected, "{} disagrees on {name}", runner.name);
                *best = best.min(time);
            }
        }
        let cells = real
            .iter()
            .map(|(it, time)| format!("{}: {time:.3} s, {:.2} × ours", it.name, time / ours));
        let cells = cells.collect::<Vec<_>>().join("; ");
        println!("| {} | {name} | {ours:.3} s | {cells} |", request.language);
    }
}

fn request(language: &str, program: &str) -> Request {
    Suite::new(language).unwrap().with_profile(Profile::Shipped).request(program)
}

pub(crate) fn compare(adapters: &[String]) {
    let mut runners = Runners::start(adapters);
    table(&["Language", "Workload", "Lockstep", "Real implementation"]);
    for language in languages::ALL {
        for workload in WORKLOADS {
            let path = format!(
                "cli/benches/speed/programs/{workload}.{}",
                language.description().extension
            );
            runners
                .row(workload, &request(language.name(), &std::fs::read_to_string(path).unwrap()));
        }
    }
}

/// Fifty patches, each of which edits one part in fifty.
pub(crate) fn mod_and_assets(count: usize) -> lockstep_kernel::Sources {
    let patch = |group| {
        format!(
            ":parts .group{group} {{ mass *: 2; * > resourceContainers > .Ore {{ capacityUnits +: 1; }} }}\n"
        )
    };
    let asset = |index| {
        let data = serde_json::json!({
            "partName": format!("part{index}"),
            "tags": format!("tank group{}", index % 50),
            "mass": 1.5,
            "resourceContainers": [{ "name": "Ore", "capacityUnits": 4 }],
            "serializedPartModules": [],
        });
        (
            Sassy.key_of(ModFile::Asset(&format!("parts_data/part{index}"))),
            serde_json::json!({ "data": data }).to_string(),
        )
    };
    let patches =
        (Sassy.key_of(ModFile::Script("bench", "main.patch")), (0..50).map(patch).collect());
    (0..count).map(asset).chain([patches]).collect()
}

pub(crate) fn apply(adapters: &[String]) {
    let (mut runners, mut request) = (Runners::start(adapters), request("sassy", ""));
    table(&["Language", "Workload", "Lockstep", "Real implementation"]);
    request.files = mod_and_assets(2000);
    runners.row("50 patches on 2,000 parts", &request);
}
