//! States that no program reaches. Each must end the run, and not be taken for another.

use lockstep_kernel::{Limits, Options, Session, Sources, testing};

use super::{Control, Machine};

fn assert_stuck(text: &str, is_due: fn(&Machine<'_>) -> bool, spoil: fn(&mut Machine<'_>)) {
    let session = Session::new(&Sources::from([("a.krl".into(), text.into())]), &Limits::default());
    let (db, file) = (session.db(), session.file("a.krl").unwrap());
    let machine = Machine::new(db, file, &Options::default(), Vec::new());
    testing::assert_stuck(machine, is_due, spoil);
}

#[test]
fn a_missing_operand_is_not_null() {
    assert_stuck("x = 1", |it| !it.stack.is_empty(), |it| it.stack.clear());
}

#[test]
fn a_value_that_nothing_awaits_is_not_bound() {
    assert_stuck("x = 1", |it| !it.stack.is_empty(), |it| it.continuation.clear());
}

#[test]
fn a_missing_task_is_not_started() {
    assert_stuck("x = 1", |it| !it.stack.is_empty(), |it| it.control = Control::Start);
}

#[test]
fn a_binder_is_not_evaluated() {
    assert_stuck(
        "x = 1",
        |it| !it.continuation.is_empty(),
        |it| it.control = Control::Evaluate(it.unit().body.binder.unwrap()),
    );
}

#[test]
fn a_lost_scope_is_not_looked_for_on_the_stack() {
    assert_stuck(
        "x = function(a) { function() { a } }(1)()",
        |it| it.environment.routine.is_some_and(|it| it.arity == 0),
        |it| it.environment.scope = None,
    );
}
