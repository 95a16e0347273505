//! States that no program reaches. Each must end the run, and not be taken for another.

use lockstep_kernel::{Driver, Limits, Options, Progress, Run, STUCK, Session, Sources, Status};

use super::Machine;

/// Runs `text` until the state `is_due`, and then lets `spoil` make it an impossible one.
fn assert_stuck(text: &str, is_due: fn(&Machine<'_>) -> bool, spoil: fn(&mut Machine<'_>)) {
    let session = Session::new(&Sources::from([("a.ms".into(), text.into())]), &Limits::default());
    let (db, file) = (session.db(), session.file("a.ms").unwrap());
    let mut run = Driver::new(Machine::new(db, file, &Options::default()));
    while !is_due(run.machine()) {
        assert_eq!(run.advance(1), Progress::Paused);
    }
    spoil(run.machine());
    let outcome = run.finish();
    assert_eq!(outcome.error().map(|it| it.name), Some(STUCK));
    assert_eq!((outcome.status, outcome.output.as_str()), (Status::RuntimeError, ""));
}

#[test]
fn a_missing_operand_is_not_null() {
    assert_stuck("x = 1", |it| !it.operands.is_empty(), |it| it.operands.clear());
}

#[test]
fn an_operator_needs_both_operands() {
    assert_stuck("x = [] + 1", |it| it.operands.len() == 2, |it| it.operands.truncate(1));
}

#[test]
fn a_missing_argument_is_not_null() {
    assert_stuck(
        "print 1",
        |it| matches!(it.control, super::Control::Call(_)),
        |it| it.operands.clear(),
    );
}
