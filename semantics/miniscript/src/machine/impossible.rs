//! States that no program reaches. Each must end the run, and not be taken for another.

use lockstep_kernel::{Limits, Options, Session, Sources, testing};

use super::Machine;

fn assert_stuck(text: &str, is_due: fn(&Machine<'_>) -> bool, spoil: fn(&mut Machine<'_>)) {
    let session = Session::new(&Sources::from([("a.ms".into(), text.into())]), &Limits::default());
    let (db, file) = (session.db(), session.file("a.ms").unwrap());
    let machine = Machine::new(db, session.project(), file, &Options::default());
    testing::assert_stuck(machine, is_due, spoil);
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
