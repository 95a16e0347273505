//! What a script can reach, at the level of requests, so that it holds for any host.

#![cfg(test)]
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use lockstep_kernel::Random;
use lockstep_kernel::effect::{Fault, Given, Operation, Outside, Reply, Request};
use lockstep_workspace::{Permissions, Reading, Sandbox, Workspace};

const READ: Operation = Operation::Read { offset: 0, count: 100 };

/// `project`, in which `out` may be written, beside `secret` and `project-two`.
struct Scene {
    top: PathBuf,
    sandbox: Sandbox,
    _folder: tempfile::TempDir,
}

impl Scene {
    fn new(writable: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let top = folder.path().canonicalize().unwrap();
        for path in ["project/main.ms", "project/out/own", "secret/key.ms", "project-two/data"] {
            fs::create_dir_all(top.join(path).parent().unwrap()).unwrap();
            fs::write(top.join(path), "text").unwrap();
        }
        let workspace = Workspace::new(Reading::default());
        let script = workspace.script(&top.join("project/main.ms"), None).unwrap();
        let permissions = Permissions { read: Vec::new(), write: vec![top.join(writable)] };
        let mut sandbox = workspace.sandbox(&script, &permissions).unwrap();
        sandbox.operate(top.join("project").to_str().unwrap(), &Operation::Enter).unwrap();
        Self { top, sandbox, _folder: folder }
    }

    fn link(&self, name: &str, target: impl AsRef<Path>) {
        symlink(target, self.top.join("project").join(name)).unwrap();
    }

    /// The flag that a refusal names.
    fn flag(&mut self, path: &str, operation: &Operation) -> String {
        let refusal = self.sandbox.operate(path, operation).expect_err(path);
        refusal.help.unwrap().split(['`', ' ']).nth(1).unwrap().to_owned()
    }

    /// Each way to name `secret/key.ms` from the project.
    fn ways_out(&self) -> Vec<String> {
        let secret = self.top.join("secret/key.ms");
        self.link("out/file", &secret);
        self.link("out/folder", "../../secret");
        self.link("out/chain", "file");
        let relative = ["../secret", "out/../../secret", "absent/../../secret", "out/folder"];
        let through = ["out/folder/../secret", "absent/../out/folder"];
        let files = relative.iter().chain(&through).map(|it| format!("{it}/key.ms"));
        let others = ["out/file", "out/chain", secret.to_str().unwrap()];
        files.chain(others.map(String::from)).collect()
    }

    fn secrets(&self) -> Vec<(PathBuf, String)> {
        let entries = self.top.join("secret").read_dir().unwrap().map(|it| it.unwrap().path());
        entries.map(|it| (it.clone(), fs::read_to_string(it).unwrap())).collect()
    }
}

fn write() -> Operation {
    Operation::Write { offset: 0, bytes: b"new".into() }
}

#[test]
fn nothing_outside_the_project_is_read() {
    let mut scene = Scene::new("project/out");
    assert_eq!(scene.sandbox.operate("out/own", &READ), Ok(Reply::Bytes(b"text".into())));
    let others = ["../project-two/data", "../absent", "..", "/"].map(String::from);
    for path in scene.ways_out().iter().chain(&others) {
        for operation in
            [READ, Operation::Inspect, Operation::List, Operation::Resolve, Operation::Enter]
        {
            assert_eq!(scene.flag(path, &operation), "--allow-read");
        }
        assert!(scene.sandbox.script(path).is_err(), "{path}");
    }
}

#[test]
fn nothing_outside_the_given_folder_is_written() {
    let mut scene = Scene::new("project/out");
    let before = scene.secrets();
    scene.link("out/dangling", "../../secret/new");
    let others = ["main.ms", "new", "out/../new", "outside", "out/dangling", "out/folder/new"];
    for path in scene.ways_out().iter().map(String::as_str).chain(others) {
        for operation in [write(), Operation::Empty, Operation::MakeFolder] {
            assert_eq!(scene.flag(path, &operation), "--allow-write");
        }
    }
    for path in ["main.ms", "out", "out/.", "out/..", "../secret/key.ms", "out/folder/key.ms"] {
        assert_eq!(scene.flag(path, &Operation::Delete), "--allow-write");
        assert_eq!(scene.flag(path, &Operation::Move("out/taken".into())), "--allow-write");
        assert_eq!(scene.flag("out/own", &Operation::Move(path.into())), "--allow-write");
    }
    // A link is itself in the folder, and what it leads to stays.
    let onto_link = Operation::Move("out/file".into());
    for (path, operation) in [("out/folder", Operation::Delete), ("out/own", onto_link)] {
        assert_eq!(scene.sandbox.operate(path, &operation), Ok(Reply::Done));
    }
    assert_eq!(scene.sandbox.operate("out/new", &write()), Ok(Reply::Done));
    assert_eq!(scene.secrets(), before);
}

#[test]
fn a_link_is_judged_anew_once_it_has_moved() {
    let mut scene = Scene::new("project");
    scene.link("out/up", "../secret");
    assert_eq!(scene.sandbox.operate("out/up/key.ms", &READ), Ok(Reply::Failed(Fault::Other)));
    assert_eq!(scene.sandbox.operate("out/up", &Operation::Move("up".into())), Ok(Reply::Done));
    assert_eq!(scene.flag("up/key.ms", &READ), "--allow-read");
}

#[test]
fn no_chain_of_links_is_too_long_to_judge() {
    let mut scene = Scene::new("project");
    let before = scene.secrets();
    scene.link("0", "../secret/key.ms");
    for length in 1..130 {
        scene.link(&length.to_string(), (length - 1).to_string());
        for operation in [READ, write()] {
            let reply = scene.sandbox.operate(&length.to_string(), &operation);
            assert!(matches!(reply, Err(_) | Ok(Reply::Failed(_))), "{length}: {reply:?}");
        }
    }
    assert_eq!(scene.secrets(), before);
}

/// So a case shows what `run` does.
#[test]
#[cfg(target_os = "linux")]
fn files_in_memory_behave_as_those_on_disk() {
    const PATHS: [&str; 9] = ["a", "b", "a/a", "a/b", "b/a", "a/a/a", "./a", "out", "out/own"];
    for seed in 0..100 {
        let (mut scene, mut random) = (Scene::new("project"), Random::new(seed));
        let mut given = Given::new("main.ms", [("main.ms", "text"), ("out/own", "text")], "");
        for _ in 0..60 {
            let mut below = |bound: usize| random.below(bound as u64);
            let [path, other] = [(); 2].map(|()| PATHS[below(PATHS.len()) as usize]);
            let operation = match below(8) {
                0 => Operation::List,
                1 => Operation::Read { offset: below(6), count: below(6) },
                2 => Operation::Write { offset: below(6), bytes: other.into() },
                3 => Operation::Empty,
                4 => Operation::Delete,
                5 => Operation::Move(other.into()),
                _ => Operation::MakeFolder,
            };
            let on_disk = scene.sandbox.operate(path, &operation);
            let request = Request::File(path.into(), operation);
            assert_eq!(given.answer(&request), on_disk, "{request:?}, with the seed {seed}");
        }
    }
}

#[test]
fn nothing_outside_a_programs_own_files_is_in_memory() {
    let mut given = Given::new("main.ms", [("main.ms", "text")], "");
    for path in ["..", "../main.ms", "a/../../b", "/etc/passwd", "/program/..", "/programs"] {
        assert!(given.answer(&Request::File(path.into(), READ)).is_err(), "{path}");
        assert!(given.answer(&Request::Script(path.into())).is_err(), "{path}");
    }
    let far = Operation::Write { offset: 1 << 40, bytes: vec![1] };
    assert_eq!(given.answer(&Request::File("big".into(), far)), Ok(Reply::Failed(Fault::Other)));
}
