//! A pico in words, for traces.

use lockstep_kernel::StateView;

use crate::machine::Machine;
use crate::machine::automaton::State;
use crate::machine::state::Event;

impl Machine<'_> {
    /// Its event, its schedule, its entity variables, and the rules that are part of the way through.
    pub(in crate::machine) fn pico_in_words(&self) -> Vec<(String, String)> {
        let Some(pico) = &self.pico else { return Vec::new() };
        let named = |event: &Event| format!("{}:{}", event.domain, event.name);
        let event = (pico.turn()).map(|(_, it)| {
            ("event".to_owned(), format!("{} {}", named(it), it.attributes.brief()))
        });
        let turns = pico.schedule.iter().take(StateView::MAX_ENTRIES);
        let turns = Vec::from_iter(
            turns.map(|(it, event)| format!("{} for {}", named(event), self.instances[it.0].rid)),
        );
        let schedule = (!turns.is_empty())
            .then(|| ("schedule".to_owned(), StateView::excerpt(&turns.join(", "))));
        let entities = pico.entities.iter().flat_map(|(rid, own)| {
            own.unordered().map(move |(name, it)| (format!("{rid} ent:{name}"), it.brief()))
        });
        let watches = pico.installed.values().flat_map(|it| &self.instances[it.0].watches);
        let waiting = watches.filter_map(|watch| {
            let states = &watch.memory.states;
            states.iter().find(|it| ![State::FIRST, State::LAST].contains(it))?;
            let states = Vec::from_iter(states.iter().map(State::to_string)).join(", ");
            let name = self.units[watch.unit].item.name(self.db);
            Some((format!("rule {name}"), StateView::excerpt(&format!("waits in {states}"))))
        });
        let all = event.into_iter().chain(schedule).chain(entities).chain(waiting);
        all.take(StateView::MAX_ENTRIES).collect()
    }
}
