//! What a case cannot say of a host: messages, the exit status, and what `check` finds.

use lockstep_kernel::{HostChoice, Hosting, Language, Options, Outcome, Profile, Session, Status};
use lockstep_wren::Wren;

use crate::{MAIN, session};

fn hosted(host: &str, text: &str) -> Session {
    let mut session = session(text);
    let choice = HostChoice::named(host, Wren.hosts()).unwrap();
    session.set_hosting(Hosting { choice, ..Hosting::default() });
    session
}

fn run(host: &str, text: &str) -> Outcome {
    lockstep_kernel::run(&Wren, &hosted(host, text), MAIN, &Options::default(), None)
}

#[test]
fn what_a_host_would_give_names_that_host() {
    for (text, help) in [
        ("import \"timer\"", Some("`--host wren-cli`,")),
        ("import \"io\"", Some("`--host wren-cli` or `--host dome`")),
        ("TIC.cls()", Some("`--host tic-80`")),
        ("import \"./io\"", None),
        ("Fiber.new {\nimport \"io\"\n}.try()\nnull.size", None),
    ] {
        let found = run("none", text).error().unwrap().help.clone();
        assert_eq!(found.is_some(), help.is_some(), "{text}: {found:?}");
        assert!(found.unwrap_or_default().contains(help.unwrap_or_default()), "{text}");
    }
}

#[test]
fn what_is_not_run_is_named_with_its_host() {
    for (host, text, what) in [
        ("wren-cli", "import \"os\" for Process\nProcess.exec(\"ls\", [])", "`Process.exec`"),
        ("wren-cli", "import \"json\" for JSON\nJSON.parse(\"1\")", "`JSON.parse(_)`"),
        ("tic-80", "class Game is TIC {}", "`TIC`"),
        ("dome", "var Game", "the game loop"),
    ] {
        let outcome = run(host, text);
        let message = &outcome.error().unwrap().message;
        assert_eq!(outcome.status, Status::Unsupported, "{text}");
        assert!(message.starts_with(what) && message.contains(host), "{message}");
    }
}

#[test]
fn a_script_sets_its_exit_status() {
    for (argument, status) in [("", 0), ("3.9", 3), ("1e99", i32::MAX)] {
        let outcome =
            run("wren-cli", &format!("import \"os\" for Process\nProcess.exit({argument})"));
        assert_eq!((outcome.status, outcome.exit), (Status::Ok, Some(status)));
    }
}

#[test]
fn what_only_poses_as_a_string_or_a_number_is_an_error() {
    let start = "import \"io\" for File\nimport \"meta\" for Meta\nimport \"random\" for Random\n\
        import \"timer\" for Timer\nclass Any {\nstatic is(class_) { true }\nstatic <(n) { false }\n}\n";
    for text in [
        "File.read(Any)",
        "Meta.eval(Any)",
        "Random.new(Any)",
        "Random.new([Any])",
        "Timer.sleep(Any)",
    ] {
        let outcome = run("wren-cli", &format!("{start}{text}"));
        assert!(outcome.error().unwrap().message.contains("must be a"), "{text}: {outcome:?}");
    }
}

#[test]
fn check_finds_the_modules_and_names_of_the_host() {
    let missing = ["lint/no-such-export"].as_slice();
    for (host, text, names) in [
        ("none", "import \"random\" for Random\nRandom.new()", [].as_slice()),
        ("none", "import \"random\" for Rand", missing),
        ("wren-cli", "import \"io\" for File, Stdin\nFile.exists(Stdin.readLine())", &[]),
        ("wren-cli", "import \"io\" for FileSystem", missing),
        ("dome", "import \"io\" for FileSystem\nFileSystem.load(1)", &[]),
        ("dome", "import \"io\" for FileSystem\nFileSystem.lode(1)", &["lint/no-such-method"]),
        ("wren-cli", "import \"kit\" for Tool\nTool", &[]),
        ("wren-cli", "import \"kit\" for Toll", missing),
        ("tic-80", "TIC.cls()", &[]),
        ("dome", "TIC.cls()", &["static/undefined-variable"]),
    ] {
        let mut session = hosted(host, text);
        session.write("wren_modules/kit/kit.wren", "var Tool".to_owned());
        session.set_search_path(vec!["wren_modules/".to_owned()]);
        let file = session.file(MAIN).unwrap();
        let found = lockstep_kernel::check(&Wren, &session, file, Profile::Reference);
        assert_eq!(Vec::from_iter(found.iter().map(|it| it.name)), names, "{host}: {text}");
    }
}
