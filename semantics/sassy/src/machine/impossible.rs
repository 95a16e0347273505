//! States that no program reaches. Each must end the run, and not be taken for another.

use lockstep_kernel::{Limits, Options, Session, Sources, testing};

use super::{Control, Frame, Machine};

fn assert_stuck(text: &str, is_due: fn(&Machine<'_>) -> bool, spoil: fn(&mut Machine<'_>)) {
    let session =
        Session::new(&Sources::from([("a.patch".into(), text.into())]), &Limits::default());
    let (db, file) = (session.db(), session.file("a.patch").unwrap());
    let machine = Machine::new(db, session.project(), Some(file), &Options::default()).unwrap();
    testing::assert_stuck(machine, is_due, spoil);
}

#[test]
fn a_value_that_nothing_awaits_is_not_dropped() {
    assert_stuck(
        "$x: 1;",
        |it| matches!(it.control, Control::Value(_)),
        |it| it.continuation.clear(),
    );
}

#[test]
fn a_return_needs_a_call() {
    assert_stuck(
        "@function f() { @return 1; } $x: f();",
        |it| matches!(it.continuation.last(), Some((_, Frame::Return))),
        |it| it.continuation.retain(|(_, frame)| !matches!(frame, Frame::Leave(_))),
    );
}
