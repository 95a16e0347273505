//! Objects that the game builds from its own classes.

use lockstep_kernel::{Diagnostic, Severity};

use super::super::state::Machine;
use super::slips::slip_for;
use super::{GAME_DEFAULTS, UNKNOWN_CLASS};
use crate::library::rulesets::{NodeId, Source};
use crate::value::Text;

const HOW_TO_GIVE: &str =
    "give them in a file, with `--defaults FILE` or `defaults` in lockstep.toml";

impl Machine<'_> {
    /// Notes where a new node is, and what it is built from.
    pub(in crate::machine) fn note_built(&mut self, node: NodeId, source: &Source) {
        if let (Source::GameClass(class), true) = (source, self.gives_advice()) {
            let paths = self.world.advice.built.entry(self.world.edition.id.clone()).or_default();
            paths.insert(self.world.document.path(node), class.clone());
            self.note_class(class);
        }
    }

    /// `apply/unknown-class`
    pub(in crate::machine) fn note_class(&mut self, class: &Text) {
        let catalogue = &self.world.assets.catalogue;
        if !self.gives_advice()
            || catalogue.defaults.has(class)
            || !self.world.advice.lacking.0.insert(class.clone())
        {
            return;
        }
        let (word, known) = (class.to_string(), catalogue.classes());
        if self.world.advice.lacking.1.is_none() {
            self.world.advice.lacking.1 = self.place_of(self.focus);
        }
        if let Some(other) = slip_for(&word, known.iter().map(String::as_str))
            && !known.contains(&word)
        {
            let message =
                format!("no asset has a `{class}`, and the game fails if it has no such class");
            let help =
                format!("did you mean `{other}`? If it is a mod's own, list it in the defaults");
            self.advise(Diagnostic::warning(UNKNOWN_CLASS, message).with_help(help));
        }
    }

    /// The class of the nearest built object at or above a node, if its default fields are unknown.
    pub(super) fn lacking_class_around(&self, node: NodeId) -> Option<&Text> {
        let built = self.world.advice.built.get(&self.world.edition.id)?;
        let path = self.world.document.path(node);
        let class = (0..=path.len()).rev().find_map(|length| built.get(&path[..length]))?;
        Some(class).filter(|it| !self.world.assets.catalogue.defaults.has(it))
    }

    /// What to say of an error in a block that works on such an object.
    pub(in crate::machine) fn doubt_of_defaults(&self) -> Option<String> {
        let class = self.lacking_class_around(self.env.subject?.node())?;
        Some(format!(
            "the default fields of `{class}` are missing here, so it may work in the game"
        ))
    }

    /// `apply/game-defaults`
    pub(super) fn lacking_defaults(&self) -> Option<Diagnostic> {
        let (classes, place) = &self.world.advice.lacking;
        let names = Vec::from_iter(classes.iter().map(|it| format!("`{it}`"))).join(", ");
        let message = format!(
            "the game builds these from its own classes, whose default fields are missing here: {names}"
        );
        let note = Diagnostic::new(Severity::Note, GAME_DEFAULTS, message).at(place.clone());
        (!classes.is_empty()).then(|| note.with_help(HOW_TO_GIVE.to_owned()))
    }
}
