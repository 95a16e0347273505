//! States that no program reaches. Each must end the run, and not be taken for another.

use lockstep_kernel::{Driver, Limits, Options, Progress, Run, STUCK, Session, Sources, Status};

use super::state::{Control, State};
use crate::value::Value;

/// Runs `text` until the state `is_due`, and then lets `spoil` make it an impossible one.
fn assert_stuck(text: &str, is_due: fn(&State<'_>) -> bool, spoil: fn(&mut State<'_>)) {
    let session =
        Session::new(&Sources::from([("a.wren".into(), text.into())]), &Limits::default());
    let (db, file) = (session.db(), session.file("a.wren").unwrap());
    let mut run =
        Driver::new(State::new(db, session.project(), file, &Options::default()).unwrap());
    while !is_due(run.machine()) {
        assert_eq!(run.advance(1), Progress::Paused);
    }
    spoil(run.machine());
    let outcome = run.finish();
    assert_eq!(outcome.error().map(|it| it.name), Some(STUCK));
    assert_eq!((outcome.status, outcome.output.as_str()), (Status::RuntimeError, ""));
}

#[test]
fn a_lost_variable_is_not_null() {
    assert_stuck(
        "var a = 1\n7\na",
        |it| matches!(it.control, Control::Give(Value::Num(7.0))),
        |it| it.variables.clear(),
    );
}

#[test]
fn no_fiber_catches_it() {
    assert_stuck(
        "var a = 1\nSystem.print(Fiber.new {\n7\na = 2\n}.try())",
        |it| matches!(it.control, Control::Give(Value::Num(7.0))),
        |it| it.variables.clear(),
    );
}

#[test]
fn a_return_needs_a_call() {
    assert_stuck(
        "7",
        |it| matches!(it.control, Control::Give(Value::Num(7.0))),
        |it| it.thread.calls.clear(),
    );
}
