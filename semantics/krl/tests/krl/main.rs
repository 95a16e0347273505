//! What the corpus cannot say about KRL.

mod editor;
mod incremental;
mod limits;
mod lints;
mod trace;

use lockstep_kernel::{
    Hosting, Limits, Options, Outcome, Scenario, Session, SourceFile, Sources, Step,
};
use lockstep_krl::Krl;

fn open(text: &str) -> (Session, SourceFile) {
    let mut session = Session::new(&Sources::new(), &Limits::DEFAULT);
    let file = session.write("main.krl", text.to_owned());
    (session, file)
}

fn run(program: &str) -> Outcome {
    run_with(program, None)
}

/// Runs a ruleset of these items, and sends it these events.
fn send<'a>(items: &str, events: impl IntoIterator<Item = &'a str>) -> Outcome {
    let steps = events.into_iter().map(|it| Step::event(it, Default::default(), None));
    run_with(&format!("ruleset a {{ {items} }}"), Some(Scenario::new(Vec::new(), steps.collect())))
}

/// Runs a program on a small stack, with little memory and few steps.
fn run_with(program: &str, scenario: Option<Scenario>) -> Outcome {
    let limits = Limits { memory: 32 << 20, output: 1 << 20, steps: 5_000_000, ..Limits::DEFAULT };
    let options = Options { limits, ..Options::default() };
    let work = || {
        let mut session = open(program).0;
        session.set_hosting(Hosting { scenario, ..Hosting::default() });
        lockstep_kernel::run(&Krl, &session, "main.krl", &options, None)
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(256 << 10).spawn_scoped(scope, work);
        thread.ok().and_then(|thread| thread.join().ok()).unwrap_or_default()
    })
}
