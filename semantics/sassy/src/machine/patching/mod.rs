//! The half of the machine that patches assets: its state, and its part of the table of rules.

mod action;
mod assets;
mod block;
mod configs;
mod mixin;
mod pipeline;
mod register;
mod ruleset;
mod select;
mod sift;

use super::Step;
use super::state::{self, Machine};
use super::world::Frame;
use crate::rule::{Rule, Stop};
use crate::value::Value;

impl<'c> Machine<'c> {
    pub(super) fn receive_in_patch(&mut self, frame: Frame<'c>, value: Value) -> Step {
        match frame {
            Frame::Requirement(block) => self.required(block, &value),
            Frame::Stage(block) => Ok(self.register_patcher(block, value.as_text().cloned())),
            Frame::Priority(update) => self.register_config_update(update, &value),
            Frame::Config(target) => self.end_config_update(*target, value),
            Frame::Sift(sift) => self.test(sift, value.as_text().ok_or_else(Stop::stuck)?),
            Frame::FieldName(field) => self.read_field(
                field,
                value.as_text().cloned().ok_or_else(Stop::stuck)?,
                Rule::FieldBegin,
            ),
            Frame::Field(update, name) => self.write_field(update, &name, value),
            Frame::Set(update) => {
                self.end_update(update);
                self.replace_subject(value)
            }
            Frame::Merge(update) => self.merge(update, &value),
            _ => Err(Stop::stuck()),
        }
    }

    /// The rules for a selection that meets the top frame.
    pub(super) fn selected(&mut self) -> Step {
        let found = self.take_matches();
        match self.pop() {
            Some(state::Frame::Patching(frame)) => match frame {
                Frame::Parents(selector) => Ok(self.begin_children(selector, found)),
                Frame::Children(children) => Ok(self.next_children(children, found)),
                Frame::Intersection(intersection) => Ok(self.intersect(intersection, found)),
                Frame::Combination(combination) => Ok(self.combine(combination, found)),
                Frame::Block(opening) => {
                    self.refuse_oversized(&found)?;
                    Ok(self.open_block(*opening, found))
                }
                _ => Err(Stop::stuck()),
            },
            _ => Err(Stop::stuck()),
        }
    }

    pub(super) fn proceed_in_patch(&mut self, frame: Frame<'c>) -> Step {
        match frame {
            Frame::Capture(sift) => Ok(self.end_capture(sift)),
            Frame::Matches(matches) => Ok(self.next_match(matches)),
            Frame::Save => self.save(),
            _ => Err(Stop::stuck()),
        }
    }
}
