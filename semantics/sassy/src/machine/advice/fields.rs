//! Fields that are probably misspelt, or given a number that the game cannot load.

use lockstep_kernel::Diagnostic;

use super::super::state::Machine;
use super::slips::slip_for;
use super::{FIELD_CASE, INTEGER_FIELD, UNKNOWN_FIELD};
use crate::library::rulesets::Subject;
use crate::value::{Text, Value};

impl Machine<'_> {
    /// `apply/field-case` and `apply/unknown-field`, for a field of `object` that is read or written.
    pub(in crate::machine) fn note_field(&mut self, object: &Value, name: &Text) {
        let lacking = object.as_dictionary().filter(|it| !it.contains_key(name));
        let Some(fields) = lacking.filter(|_| self.gives_advice()) else { return };
        let word = name.to_string();
        let is_alike =
            |key: &&Text| key.len() == name.len() && key.to_string().eq_ignore_ascii_case(&word);
        if let Some(other) = fields.keys().find(is_alike) {
            let message = format!(
                "there is no field `{name}` here, but `{other}`, which differs only in case"
            );
            return self.advise(Diagnostic::warning(FIELD_CASE, message));
        }
        // Two fields that a mod itself has written are no evidence against each other.
        let catalogue = &self.world.assets.catalogue;
        let near = fields.keys().filter(|it| it.len().abs_diff(name.len()) <= 2);
        let known = Vec::from_iter(near.map(Text::to_string));
        let is_the_games = |other: &&str| catalogue.has_field(&(*other).into());
        if let Some(other) = slip_for(&word, known.iter().map(String::as_str)).filter(is_the_games)
            && !catalogue.has_field(name)
        {
            let warning =
                Diagnostic::warning(UNKNOWN_FIELD, format!("no asset has a field `{name}`"));
            self.advise(warning.with_help(format!("did you mean `{other}`?")));
        }
    }

    /// `apply/integer-field`, before `value` is written.
    pub(in crate::machine) fn note_write(&mut self, subject: Subject, name: &Text, value: &Value) {
        let fields = self.world.document.value_of(subject).as_dictionary();
        if matches!(value, Value::Real(_))
            && self.gives_advice()
            && matches!(fields.and_then(|it| it.get(name)), Some(Value::Integer(_)))
            && self.world.assets.catalogue.is_integer_field(name)
        {
            let message =
                format!("this writes {} to `{name}`, which holds an integer", value.brief());
            let help = "the game fails to read a real into an integer field, even a whole one; \
                        `to-integer` of `builtin:type-conversion` makes one";
            self.advise(Diagnostic::warning(INTEGER_FIELD, message).with_help(help.to_owned()));
        }
    }
}
