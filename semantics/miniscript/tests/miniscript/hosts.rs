//! Hosts and imports, where they depend on the project or on the world outside.

use lockstep_kernel::effect::{Given, Operation, Outside, Refusal, Reply, Request};
use lockstep_kernel::{
    HostChoice, Hosting, Language, Limits, Options, Outcome, Profile, Session, Status, check,
};
use lockstep_miniscript::MiniScript;

const HOSTS: [&str; 4] = ["none", "command-line", "mini-micro", "grey-hack"];

fn open(host: &str, files: &[(&str, &str)]) -> Session {
    let files = files.iter().map(|(key, text)| ((*key).to_owned(), (*text).to_owned())).collect();
    let mut session = Session::new(&files, &Limits::DEFAULT);
    let choice = HostChoice::named(host, MiniScript.hosts()).unwrap();
    session.set_hosting(Hosting { choice, ..Hosting::default() });
    session.set_search_path(vec!["vendor/".to_owned()]);
    session
}

fn run(host: &str, files: &[(&str, &str)]) -> Outcome {
    let limits = Limits { memory: 16 << 20, ..Limits::DEFAULT };
    let options = Options { limits, ..Options::default() };
    lockstep_kernel::run(&MiniScript, &open(host, files), "main.ms", &options, None)
}

#[test]
fn every_host_imports_from_the_configured_folders_last() {
    let files = [
        ("main.ms", "import \"a\"; import \"b\"; print [a, b]"),
        ("lib/a.ms", "return 1"),
        ("vendor/a.ms", "return 2"),
        ("vendor/b.ms", "return 3"),
    ];
    for host in HOSTS {
        assert_eq!(run(host, &files).output, "[1, 3]\n", "{host}");
    }
}

#[test]
fn literal_names_are_known_without_running() {
    let text = "import \"a\"\nimport b\nf = function\nimport(\"c\")\nend function\nprint \"d\"";
    let session = open("none", &[("main.ms", text)]);
    let keys =
        MiniScript.imports(session.db(), session.project(), session.file("main.ms").unwrap());
    assert_eq!(keys, [["a.ms", "lib/a.ms", "vendor/a.ms"], ["c.ms", "lib/c.ms", "vendor/c.ms"]]);
}

#[test]
fn a_name_of_another_host_is_unknown_and_says_which() {
    for (host, name, owner) in [
        ("none", "input", "command-line"),
        ("command-line", "gfx", "mini-micro"),
        ("mini-micro", "get_shell", "grey-hack"),
    ] {
        let outcome = run(host, &[("main.ms", name)]);
        let error = outcome.error().unwrap();
        assert_eq!(error.name, "name/unknown");
        assert!(error.message.contains(&format!("`{owner}` has it")), "{}", error.message);

        let findings = |host| {
            let session = open(host, &[("main.ms", name)]);
            check(&MiniScript, &session, session.file("main.ms").unwrap(), Profile::Reference).len()
        };
        assert_eq!((findings(host), findings(owner)), (1, 0), "{name}");
    }
}

#[test]
fn a_fault_in_a_module_is_shown_there() {
    let in_module = |text| {
        let outcome = run("none", &[("main.ms", "import \"a\""), ("lib/a.ms", text)]);
        let found = &outcome.diagnostics[0];
        assert_eq!(found.place.as_ref().unwrap().file, "lib/a.ms");
        (found.name, Vec::from_iter(found.stack.iter().map(|it| it.callee.clone())))
    };
    let importer = || vec!["import \"a\"".to_owned()];
    assert_eq!(in_module("x = ("), ("import/syntax-error", importer()));
    assert_eq!(in_module("x = y"), ("name/unknown", importer()));
    assert_eq!(in_module("if 1 then x = 1 end if"), ("lint/swallowed-keyword", vec![]));
}

#[test]
fn endless_imports_and_handles_are_a_limit() {
    let deep = "(".repeat(5000);
    for (program, module) in [
        ("import \"a\"", "import \"a\""),
        ("import \"a\"", &deep),
        ("while 1; import \"a\"; end while", ""),
        ("while 1; file.open \"a.ms\"; end while", ""),
    ] {
        let outcome = run("command-line", &[("main.ms", program), ("a.ms", module)]);
        assert_eq!(outcome.status, Status::Limit, "{program}");
        assert_ne!(outcome.error().unwrap().name, "limit/steps", "{program}");
    }
}

#[test]
fn exit_gives_its_status() {
    let outcome = run("command-line", &[("main.ms", "exit 3.9")]);
    assert_eq!((outcome.status, outcome.exit), (Status::Ok, Some(3)));
}

/// A terminal, with a variable, whose files may only be read and were written in October.
struct Terminal(Given);

impl Outside for Terminal {
    fn answer(&mut self, request: &Request) -> Result<Reply, Refusal> {
        Ok(match (request, self.0.answer(request)?) {
            (Request::IsTerminal, _) => Reply::Truth(true),
            (Request::Environment, _) => Reply::Names(vec!["MS_IMPORT_PATH=x=y".to_owned()]),
            (Request::File(_, Operation::Write { .. } | Operation::Empty), _) => {
                return Err(Refusal { message: "read only".to_owned(), help: None });
            }
            (_, Reply::Facts { is_folder, size, .. }) => {
                Reply::Facts { is_folder, size, modified: 1_002_000_000.0 }
            }
            (_, reply) => reply,
        })
    }
}

fn at_terminal(program: &str) -> Outcome {
    let files = [("main.ms", program), ("x=y/a.ms", "print 5")];
    let session = open("command-line", &files);
    let (db, entry) = (session.db(), session.file("main.ms"));
    let mut run = MiniScript.start(db, session.project(), entry, &Options::default()).unwrap();
    run.connect(Box::new(Terminal(Given::new("main.ms", files, "Ada\n"))));
    run.finish()
}

#[test]
fn a_terminal_is_shown_the_prompt() {
    assert_eq!(at_terminal("print input(\"Name? \")").output, "Name? Ada\n");
}

#[test]
fn the_environment_can_name_the_folders_of_modules() {
    assert_eq!(at_terminal("import \"a\"").output, "5\n");
}

#[test]
fn october_has_three_digits() {
    assert_eq!(at_terminal("print file.info.date").output, "2001-010-02 05:20:00\n");
}

#[test]
fn a_file_that_is_open_for_both_is_refused_only_a_write() {
    let outcome = at_terminal("f = file.open(\"x=y/a.ms\"); print f.read; f.write 1");
    assert_eq!((outcome.status, outcome.output.as_str()), (Status::Unsupported, "print 5\n"));
}
