//! The deviations that change a result without an error, in a run that takes the game's side.

use lockstep_kernel::{Deviation, Diagnostic, Profile};

use super::super::state::Machine;
use crate::deviation::{self, CURRENT_COPY};
use crate::value::{Text, Value};

impl Machine<'_> {
    /// Whether a rule should find out if the manual's side would differ, even though it is not taken.
    #[inline]
    pub(in crate::machine) fn tells_traps(&self) -> bool {
        self.gives_advice() && self.host.profile == Profile::Shipped
    }

    /// Notes that the game's side of a deviation matters to the construct in focus.
    #[inline]
    pub(in crate::machine) fn note_trap(&mut self, deviation: &Deviation) {
        if self.tells_traps() && self.is_news(deviation.name) {
            self.tell_trap(deviation);
        }
    }

    #[cold]
    fn tell_trap(&mut self, deviation: &Deviation) {
        let trap = Diagnostic::warning(deviation.name, deviation.shipped)
            .with_help(way_around(deviation).map(str::to_owned));
        let placed = trap.at(self.place_of(self.focus)).with_stack(self.calls());
        self.host.advise(placed);
    }

    /// Notes a `$$name` that is read from `current`, although the block has changed that field since.
    pub(in crate::machine) fn note_stale_field(&mut self, current: &Value, name: &Text) {
        let Some(subject) = self.env.subject.filter(|_| self.tells_traps()) else { return };
        let [copied, live] = [current, self.world.document.value_of(subject)]
            .map(|it| it.as_dictionary().and_then(|fields| fields.get(name)));
        let is_stale = copied.zip(live).is_some_and(|(copied, live)| {
            copied.equals(live, self.host.room()).is_ok_and(|is_same| !is_same)
        });
        if is_stale {
            self.note_trap(&CURRENT_COPY);
        }
    }

    /// Where the game's side is an error, that says it all.
    pub(in crate::machine) fn retract_trap_at(&mut self, error: &Diagnostic) {
        if self.tells_traps() {
            self.host.retract_if(|it| it.name.starts_with("deviation/") && it.place == error.place);
        }
    }
}

/// How to get what the manual promises, where the deviation's own words do not say.
fn way_around(trap: &Deviation) -> Option<&'static str> {
    let ways = [
        (
            &deviation::INTEGER_TEXT,
            "make it a real first, as in `$n * 1.0`; a whole real has no point",
        ),
        (&deviation::REMAINDER, "compare the result with a real, as in `$n % 2 == 0.0`"),
        (&deviation::IMPLICIT_VALUE, "give the parameter or the loop's variable another name"),
        (&deviation::COMPARATOR_FRACTION, "return -1, 0 or 1"),
        (&deviation::ENSURE, "select the child if it is there, and add it with `+name` if not"),
        (&deviation::SECOND_RULESET, "write a block for each ruleset"),
        (&deviation::LIBRARY_OWNER, "write the library's full name, as in `@use \"mod:name\";`"),
        (&deviation::REQUIRE_NOT, "put what is negated last, or in a `@require` of its own"),
        (
            &CURRENT_COPY,
            "keep the new value in a variable, or read `$value` in the field's own edit",
        ),
    ];
    ways.into_iter().find_map(|(it, way)| (it == trap).then_some(way))
}
