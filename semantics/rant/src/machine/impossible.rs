//! States that no program reaches. Each must end the run, and not be taken for another.

use lockstep_kernel::{Limits, Options, Session, Sources, testing};

use super::Machine;
use crate::value::Value;

fn assert_stuck(text: &str, is_due: fn(&Machine<'_>) -> bool, spoil: fn(&mut Machine<'_>)) {
    let session =
        Session::new(&Sources::from([("a.rant".into(), text.into())]), &Limits::default());
    let (db, file) = (session.db(), session.file("a.rant").unwrap());
    let machine = Machine::new(db, session.project(), file, &Options::default()).unwrap();
    testing::assert_stuck(machine, is_due, spoil);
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
