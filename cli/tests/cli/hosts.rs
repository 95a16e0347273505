//! Scripts that use a host: what they are given, and what they cannot reach.

use std::io::{Read, Write};

use serde_json::json;

use crate::{Ending, Folder, command, each};

/// For each host that has files: a script that prints the file of its first argument, and one that
/// writes it.
const SCRIPTS: [(&str, &str); 4] = [
    ("project/read.ms", "print file.readLines(shellArgs[1])[0]"),
    ("project/write.ms", "file.writeLines shellArgs[1], [\"new\"]"),
    (
        "project/read.wren",
        "import \"io\" for File\nimport \"os\" for Process\n\
         Fiber.new { System.write(File.read(Process.arguments[0])) }.try()",
    ),
    (
        "project/write.wren",
        "import \"io\" for File\nimport \"os\" for Process\n\
         Fiber.new { File.create(Process.arguments[0]) {|it| it.writeBytes(\"new\\n\") } }.try()",
    ),
];

fn scene() -> Folder {
    let folder = Folder::with(&SCRIPTS);
    folder.write("project/lockstep.toml", "[wren]\nhost = \"wren-cli\"");
    folder.write("project/data/own", "own\n");
    folder.write("secret/key", "hidden\n");
    folder.link("project/data/file", "../../secret/key");
    folder.link("project/data/folder", "../../secret");
    folder
}

/// Each way to run such a script, with the paths by which it could reach the secret.
fn attempts(folder: &Folder, script: &str) -> Vec<(String, [String; 4])> {
    let absolute = folder.path("secret/key").display().to_string();
    let paths =
        ["project/../secret/key", "project/data/file", "project/data/folder/key", &absolute];
    let runs = ["run", "run --book", "trace"].into_iter().flat_map(|command| {
        ["ms", "wren"].map(|extension| format!("{command} project/{script}.{extension}"))
    });
    runs.map(|run| (run, paths.map(String::from))).collect()
}

fn assert_refused(ending: &Ending, flag: &str) {
    assert_eq!(ending.code, 1, "{ending:?}");
    assert!(ending.err.contains("[host/refused]") && ending.err.contains(flag), "{ending:?}");
    assert!(ending.err.contains("--> project/"), "{ending:?}");
    assert!(!ending.out.contains("hidden") && !ending.err.contains("hidden"), "{ending:?}");
}

#[test]
fn a_script_reads_only_its_project_and_what_it_is_given() {
    let folder = scene();
    for (run, paths) in attempts(&folder, "read") {
        assert!(folder.run(&format!("{run} -- project/data/own")).out.contains("own"), "{run}");
        for path in &paths {
            assert_refused(&folder.run(&format!("{run} -- {path}")), "`--allow-read secret`");
        }
        let allowed = folder.run(&format!("{run} --allow-read secret -- {}", paths[1]));
        assert!(allowed.code == 0 && allowed.out.contains("hidden"), "{allowed:?}");
    }
}

#[test]
fn a_script_writes_only_where_it_is_allowed_to() {
    let folder = scene();
    for (run, paths) in attempts(&folder, "write") {
        let own = folder.run(&format!("{run} --allow-read . -- project/data/new"));
        assert_refused(&own, "`--allow-write project/data`");
        assert!(!folder.path("project/data/new").exists());
        let run = format!("{run} --allow-write project/data --");
        for path in &paths {
            assert_refused(&folder.run(&format!("{run} {path}")), "`--allow-write secret`");
        }
        assert_eq!(folder.run(&format!("{run} project/data/new")).code, 0);
        assert_eq!(
            [folder.read("project/data/new"), folder.read("secret/key")],
            ["new\n", "hidden\n"]
        );
        std::fs::remove_file(folder.path("project/data/new")).unwrap();
    }
}

#[test]
fn a_module_is_read_only_from_the_project_or_its_path() {
    let folder = Folder::with(&[
        ("project/main.ms", "import \"link\""),
        ("project/far.ms", "env.MS_IMPORT_PATH = \"secret\"\nimport \"key\""),
        ("project/near.ms", "import \"k\" + \"ey\""),
        ("secret/key.ms", "print \"hidden\""),
    ]);
    folder.link("project/link.ms", "../secret/key.ms");
    for script in ["main", "far"] {
        assert_refused(&folder.run(&format!("run project/{script}.ms")), "`--allow-read secret`");
    }
    folder.write("project/lockstep.toml", "[miniscript]\npath = [\"../secret\"]");
    assert_eq!(folder.run("run project/near.ms").out, "hidden\n");
}

#[test]
fn a_request_reaches_no_real_file() {
    let folder = scene();
    let absolute = format!("print file.readLines({:?})", folder.path("secret/key"));
    let programs = [
        "print file.readLines(\"secret/key\")",
        &absolute,
        "file.writeLines \"made\", [input]\nprint file.readLines(\"made\")",
    ];
    let request = |program| {
        let files = json!({ "main.ms": program });
        format!(
            "{}\n",
            json!({ "cmd": "run", "language": "miniscript", "files": files, "stdin": "a\n" })
        )
    };
    for serve in ["serve", "serve --book"] {
        let answers = folder.run_with_input(serve, &programs.map(request).concat()).out;
        let answers = answers.lines().map(|it| serde_json::from_str(it).unwrap());
        let answers = serde_json::Value::Array(answers.collect());
        assert_eq!(each(&answers, "status"), ["ok", "unsupported", "ok"]);
        assert_eq!(each(&answers, "output"), ["null\n", "", "[\"a\"]\n"]);
    }
    assert!(!folder.path("made").exists());
}

#[test]
fn a_prompt_is_shown_before_its_line_is_read() {
    let folder =
        Folder::with(&[("a.ms", "print \"name? \", \"\"\nprint \"hello \" + input\nexit 7")]);
    let mut child = command(&folder.path(""), "run a.ms").spawn().unwrap();
    let mut prompt = [0; 6];
    child.stdout.as_mut().unwrap().read_exact(&mut prompt).unwrap();
    child.stdin.take().unwrap().write_all(b"Ada\n").unwrap();
    let ending = Ending::from(child.wait_with_output().unwrap());
    assert_eq!((&prompt, &*ending.out, ending.code), (b"name? ", "hello Ada\n", 7));
}

#[test]
fn a_page_and_a_list_of_outcomes_read_the_input_once() {
    let folder = Folder::with(&[
        ("a.ms", "import \"m\" + 1\nf = file.open(\"log\", \"a\")\nf.write input\nf.close"),
        ("m1.ms", "inModule = 1"),
        ("b.ms", "l = [input, input]\nl.shuffle\nprint l.join, \"\""),
    ]);
    let ending = folder.run_with_input("trace a.ms --allow-write . --html page.html", "x\ny\n");
    assert_eq!((ending.code, &*folder.read("log")), (0, "x"));
    assert!(folder.read("page.html").contains("\"m1.ms\":\"inModule = 1\""));
    let outcomes = folder.run_with_input("run b.ms --outcomes", "x\ny\n").out;
    assert!(outcomes.contains("\"x y\"") && outcomes.contains("\"y x\""), "{outcomes}");
}

#[test]
fn the_flag_overrides_the_settings_and_each_must_fit_the_language() {
    let folder = scene();
    folder.write("a.krl", "x = 1");
    for (line, code, said) in [
        ("run project/read.wren --host none", 1, "wren-cli"),
        ("run project/read.wren --host command-line", 2, "there are `wren-cli`"),
        ("run project/read.ms --allow-read absent", 2, "absent"),
        ("run a.krl -- word", 2, "`--` is for hosts"),
    ] {
        let ending = folder.run(line);
        assert!(ending.code == code && ending.err.contains(said), "{line}: {ending:?}");
    }
    folder.write("project/lockstep.toml", "[wren]\nhost = \"wrencli\"");
    assert!(
        folder
            .run("run project/read.wren")
            .err
            .contains("2:8: there is no host `wrencli`; did you mean `wren-cli`?")
    );
}

#[test]
fn the_nearest_folder_of_modules_serves_every_command() {
    let folder = Folder::with(&[
        ("wren_modules/tools/tools.wren", "import \"./more\" for N\nvar M = N + 1"),
        ("wren_modules/tools/more.wren", "var N = 1"),
        ("src/a.wren", "import \"tools\" for M\nSystem.print(M)"),
        ("src/lockstep.toml", "[wren]\nhost = \"wren-cli\""),
    ]);
    assert_eq!(folder.run("run src/a.wren").out, "2\n");
    assert_eq!(folder.findings("src/a.wren"), [""; 0]);
    let test = "test --programs src --json --adapter 'lockstep serve'";
    let report = &folder.run(test).report();
    assert_eq!(report["score"], json!({ "passed": 1, "total": 1 }));
}

#[test]
fn only_an_implementation_with_the_host_is_held_to_it() {
    let cases = "lockstep-cases 1 miniscript\n\
                 === input\nprint input //=> a\n--- stdin\na\n\
                 === named host=command-line\nprint file.readLines(\"d\")[0] //=> b\n--- file d\nb\n";
    let folder = Folder::with(&[("own.cases", cases), ("ours/a.ms", "print file.exists(\"a\")")]);
    let tally = |flags: &str| {
        let line = format!("test --json --cases own.cases --programs ours {flags}");
        let report = &folder.run(&line).report();
        (report["score"]["passed"].clone(), each(&report["skipped"], "reason"))
    };
    let command = "--command 'lockstep run {file}'";
    assert_eq!(tally(command), (json!(1), vec![json!("it needs the host `command-line`"); 2]));
    assert_eq!(tally(&format!("{command} --host command-line")), (json!(3), Vec::new()));
    assert_eq!(tally("--adapter 'lockstep serve'"), (json!(3), Vec::new()));
}

#[test]
fn the_older_command_line_is_not_held_to_the_newer() {
    let folder = Folder::with(&[]);
    let test = "test --json --language wren --filter wren/hosts/standard-error --command 'lockstep run --host wren-cli {file}'";
    let passed =
        |host| folder.run(&format!("{test} --host {host}")).report()["score"]["passed"].take();
    assert_eq!(["wren-cli", "wren-console"].map(passed), [0, 1]);
}

#[test]
fn a_finding_keeps_its_host_and_input() {
    let cases =
        "lockstep-cases 1 miniscript\n=== a host=command-line\nprint input //=> a\n--- stdin\na\n";
    let folder = Folder::with(&[("own.cases", cases)]);
    let test = "test --json --language miniscript --host command-line";
    let failed = folder.run(&format!("{test} --cases own.cases --command 'echo {{file}}'"));
    let finding = &failed.report()["findings"][0];
    assert_eq!([&finding["host"], &finding["stdin"]], ["command-line", "a\n"]);
    folder.write("report.json", &failed.out);
    let again =
        folder.run(&format!("{test} --rerun report.json --command 'lockstep run {{file}}'"));
    assert_eq!(again.report()["score"], json!({ "passed": 1, "total": 1 }));
}

#[test]
fn a_generated_program_is_written_with_its_host_and_input() {
    let folder = Folder::with(&[]);
    folder.run("generate --language wren --shape hosted --count 1 --out out").exits(0);
    assert_eq!(folder.read("out/0-0000/lockstep.toml"), "[wren]\nhost = \"wren-cli\"\n");
    assert!(folder.path("out/0-0000/stdin").is_file());
}
