//! States that no program reaches. Each must end the run, and not be taken for another.

use lockstep_kernel::{Driver, Limits, Options, Progress, Run, STUCK, Session, Sources, Status};

use super::Machine;
use crate::value::Value;

/// Runs `text` until the state `is_due`, and then lets `spoil` make it an impossible one.
fn assert_stuck(text: &str, is_due: fn(&Machine<'_>) -> bool, spoil: fn(&mut Machine<'_>)) {
    let session =
        Session::new(&Sources::from([("a.rant".into(), text.into())]), &Limits::default());
    let (db, file) = (session.db(), session.file("a.rant").unwrap());
    let mut run =
        Driver::new(Machine::new(db, session.project(), file, &Options::default()).unwrap());
    while !is_due(run.machine()) {
        assert_eq!(run.advance(1), Progress::Paused);
    }
    spoil(run.machine());
    let outcome = run.finish();
    assert_eq!(outcome.error().map(|it| it.name), Some(STUCK));
    assert_eq!((outcome.status, outcome.output.as_str()), (Status::RuntimeError, ""));
}

#[test]
fn a_missing_operand_is_not_nothing() {
    assert_stuck(
        "<$x = 7>",
        |it| matches!(it.operands[..], [.., Value::Integer(7)]),
        |it| it.operands.clear(),
    );
}

#[test]
fn try_does_not_catch_it() {
    assert_stuck(
        "[try: [?] { <$x = 7> }; [?: error] { caught }]",
        |it| matches!(it.operands[..], [.., Value::Integer(7)]),
        |it| it.operands.clear(),
    );
}

#[test]
fn a_lost_temporal_call_has_not_ended() {
    assert_stuck("[cat: ** (: 1; 2)]", |it| !it.jobs.is_empty(), |it| it.jobs.clear());
}
