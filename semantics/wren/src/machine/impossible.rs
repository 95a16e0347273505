//! States that no program reaches. Each must end the run, and not be taken for another.

use lockstep_kernel::{Limits, Options, Session, Sources, testing};

use super::state::{Control, State};
use crate::value::Value;

fn assert_stuck(text: &str, is_due: fn(&State<'_>) -> bool, spoil: fn(&mut State<'_>)) {
    let session =
        Session::new(&Sources::from([("a.wren".into(), text.into())]), &Limits::default());
    let (db, file) = (session.db(), session.file("a.wren").unwrap());
    let machine = State::new(db, session.project(), file, &Options::default()).unwrap();
    testing::assert_stuck(machine, is_due, spoil);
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
