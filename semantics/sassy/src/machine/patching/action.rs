//! The statements that edit what a block selected: fields, `@set`, `@merge` and `@delete`.

use lockstep_kernel::{Side, TakeSide};

use super::super::Step;
use super::super::state::Machine;
use super::super::world::Frame;
use crate::deviation::{DELETE_FIELD, DELETE_RESOURCE, FIELD_INTERPOLATION, ROOT_EDIT};
use crate::library::rulesets::{Deletes, Subject, Unwritable};
use crate::resolve::body::{Field, Update};
use crate::rule::{Fallible, Rule, Stop};
use crate::value::{Reporter, Text, Value};

/// `action/refused`
fn refused(reason: Unwritable) -> Box<Stop> {
    Rule::ActionRefused.failure(match reason {
        Unwritable::NoFields => "what is selected has no fields that can be edited",
        Unwritable::Root | Unwritable::Detached => {
            "what is selected has already been replaced or deleted"
        }
    })
}

impl<'c> Machine<'c> {
    /// What the block selected, and its value.
    fn editable(&self) -> Fallible<(Subject, &Value)> {
        let found =
            self.env.subject.and_then(|it| Some((it, self.world.document.editable_value(it)?)));
        found.ok_or_else(|| refused(Unwritable::NoFields))
    }

    /// `field/interpolate`, `field/raw-name`
    pub(in crate::machine) fn begin_field(&mut self, field: &'c Field) -> Step {
        match field.interpolated.map(|name| (name, self.take_side(&FIELD_INTERPOLATION))) {
            None => self.read_field(field, field.name.clone(), Rule::FieldBegin),
            Some((name, Side::Manual)) => {
                Ok(self.await_value(name, Frame::FieldName(field).into(), Rule::FieldInterpolate))
            }
            Some((_, Side::Shipped)) => {
                self.read_field(field, field.name.clone(), Rule::FieldRawName)
            }
        }
    }

    /// `field/begin`
    pub(super) fn read_field(&mut self, field: &'c Field, name: Text, rule: Rule) -> Step {
        let (subject, fields) = self.editable()?;
        let old = self.world.document.read_field(subject, &name);
        if matches!(old, Value::None) {
            self.note_field(&fields.clone(), &name);
        }
        self.push(Frame::Field(&field.update, name).into());
        self.descend(&field.update, 0, old, rule)
    }

    /// `field/write`, `field/delete`, `field/delete-anyway`, `field/delete-refused`
    pub(super) fn write_field(&mut self, update: &Update, name: &Text, value: Value) -> Step {
        self.end_update(update);
        let (subject, _) = self.editable()?;
        let (written, rule) = if value.is_deletion() {
            let rule = match (!self.world.document.can_delete_field(subject, name))
                .then(|| self.take_side(&DELETE_FIELD))
            {
                None => Rule::FieldDelete,
                Some(Side::Manual) => Rule::FieldDeleteAnyway,
                Some(Side::Shipped) => {
                    return Rule::FieldDeleteRefused
                        .fail(format!("the game cannot delete `{name}` here"));
                }
            };
            (self.world.document.delete_field(subject, name), rule)
        } else {
            self.note_write(subject, name, &value);
            let value = self.storable(value)?;
            (self.world.document.write_field(subject, name, value), Rule::FieldWrite)
        };
        self.edited(subject, written, rule)
    }

    /// `action/begin`
    pub(in crate::machine) fn begin_set(&mut self, update: &'c Update) -> Step {
        self.begin_action(update, Frame::Set(update))
    }

    pub(in crate::machine) fn begin_merge(&mut self, update: &'c Update) -> Step {
        self.begin_action(update, Frame::Merge(update))
    }

    fn begin_action(&mut self, update: &'c Update, frame: Frame<'c>) -> Step {
        let old = self.editable()?.1.clone();
        self.push(frame.into());
        self.descend(update, 0, old, Rule::ActionBegin)
    }

    /// `action/merge`
    pub(super) fn merge(&mut self, update: &'c Update, more: &Value) -> Step {
        self.end_update(update);
        let (subject, object) = self.editable().map(|(subject, it)| (subject, it.clone()))?;
        let (Some(old), Some(more)) = (object.as_dictionary(), more.as_dictionary()) else {
            return Rule::ActionMergeRefused.fail(format!(
                "{} cannot be merged into {}",
                more.brief(),
                object.brief()
            ));
        };
        let (mut merged, mut rule) = (old.clone(), Rule::ActionMerge);
        for (key, value) in more.iter() {
            self.note_field(&object, key);
            self.note_write(subject, key, value);
            let value = if value.is_deletion() {
                self.kept_item(Value::Deletion, rule)
            } else {
                (Some(value.clone()), rule)
            };
            rule = value.1;
            merged.edit(|entries| match value.0 {
                Some(value) => entries.insert(key.clone(), value),
                None => entries.shift_remove(key),
            });
        }
        self.push(Frame::Set(update).into());
        self.give(merged, rule)
    }

    /// `action/replace`, `action/delete`, `action/delete-asset`, `action/delete-resource`,
    /// `action/delete-resource-data`, `action/root`, `action/root-refused`
    pub(in crate::machine) fn replace_subject(&mut self, value: Value) -> Step {
        let (subject, _) = self.editable()?;
        let (value, rule) = match (value, self.world.document.deletes(subject)) {
            (Value::Deletion, Deletes::Token) => (Value::Deletion, Rule::ActionDelete),
            (Value::Deletion, Deletes::Asset) => {
                return self.replace_asset(subject, Value::Deletion, Rule::ActionDeleteAsset);
            }
            (Value::Deletion, Deletes::ResourceData) => match self.take_side(&DELETE_RESOURCE) {
                Side::Manual => {
                    return self.replace_asset(
                        subject,
                        Value::Deletion,
                        Rule::ActionDeleteResource,
                    );
                }
                Side::Shipped => (Value::Deletion, Rule::ActionDeleteResourceData),
            },
            (value, _) => (self.storable(value)?, Rule::ActionReplace),
        };
        match self.world.document.replace(subject, value.clone()) {
            Err(Unwritable::Root) => match self.take_side(&ROOT_EDIT) {
                Side::Manual => self.replace_asset(subject, value, Rule::ActionRoot),
                Side::Shipped => Rule::ActionRootRefused
                    .fail("the game cannot replace or delete this asset as a whole"),
            },
            written => self.edited(subject, written, rule),
        }
    }

    fn replace_asset(&mut self, subject: Subject, value: Value, rule: Rule) -> Step {
        let written = self.world.document.replace_asset(subject, value);
        self.edited(subject, written, rule)
    }

    fn edited(&mut self, subject: Subject, written: Result<(), Unwritable>, rule: Rule) -> Step {
        self.world.edition.is_touched = true;
        written.map_err(refused)?;
        self.note_change(subject.node())?;
        Ok(rule)
    }

    /// A value as an asset can hold it.
    fn storable(&mut self, value: Value) -> Fallible<Value> {
        let mut reporter = Reporter::new(self.host.room(), self.host.limits.nesting);
        Ok(reporter.storable(&value, &mut self.world.edition.has_odd_real)?)
    }
}
