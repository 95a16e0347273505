//! The half of the machine that patches assets: its state, and its part of the table of rules.

mod action;
mod advice;
mod assets;
mod block;
mod configs;
mod mixin;
mod pipeline;
mod register;
mod ruleset;
mod select;
mod sift;
mod stages;

pub(crate) use advice::ADVICE;
pub(super) use advice::BROKEN_ASSET;
pub use advice::Change;
pub(crate) use stages::Stages;

use advice::Advice;
use assets::{Assets, Edition};
use block::{Matches, Opening};
use configs::{ConfigTarget, Configs};
use pipeline::Phase;
use register::Registered;
use select::{Children, Combination, Intersection, Selection};
use sift::Sift;

use super::Step;
use super::program::Program;
use super::scope::Scope;
use super::state::{self, Machine};
use crate::library::Patterns;
use crate::library::rulesets::Document;
use crate::resolve::body::{ConfigUpdate, Field, SelectionBlock, SelectorId, Update};
use crate::rule::Rule;
use crate::value::{Text, Value};

/// What all the files of a run share.
pub(super) struct World<'c> {
    phase: Phase,
    stages: Stages,
    pub(super) configs: Configs<'c>,
    /// Top-level blocks with `@new`.
    generators: Vec<Registered<'c, Vec<Value>>>,
    /// The other top-level blocks, each with the stage that it asks for.
    patchers: Vec<Registered<'c, Option<Text>>>,
    pub(super) assets: Assets,
    /// The one patch or `@new` that is under way.
    edition: Edition,
    pub(super) document: Document,
    /// What goes into a selector, or what came out.
    selection: Selection,
    patterns: Patterns,
    pub(super) advice: Advice<'c>,
    /// The entry file's variables, once its top level has ended.
    pub(super) bindings: Option<Scope>,
}

pub(super) enum Frame<'c> {
    // These wait for a value.
    Requirement(&'c SelectionBlock),
    Stage(&'c SelectionBlock),
    Priority(&'c ConfigUpdate),
    Config(Box<ConfigTarget<'c>>),
    Sift(Box<Sift<'c>>),
    FieldName(&'c Field),
    Field(&'c Update, Text),
    Set(&'c Update),
    Merge(&'c Update),

    // These wait for a selection.
    Parents(SelectorId),
    Children(Box<Children>),
    Intersection(Box<Intersection<'c>>),
    Combination(Box<Combination<'c>>),
    Block(Box<Opening<'c>>),

    // These wait for a statement to finish.
    Capture(Box<Sift<'c>>),
    Matches(Box<Matches<'c>>),
    Save,
}

impl<'c> From<Frame<'c>> for state::Frame<'c> {
    fn from(frame: Frame<'c>) -> Self {
        Self::Patching(frame)
    }
}

impl World<'_> {
    pub(super) fn new(program: &Program<'_>) -> Self {
        Self {
            phase: Phase::Register(0),
            stages: Stages::new(&program.layout.mods),
            configs: Configs::default(),
            generators: Vec::new(),
            patchers: Vec::new(),
            assets: Assets::default(),
            edition: Edition::default(),
            document: Document::default(),
            selection: Selection::default(),
            patterns: Patterns::default(),
            advice: Advice::default(),
            bindings: None,
        }
    }
}

impl<'c> Machine<'c> {
    pub(super) fn receive_in_patch(&mut self, frame: Frame<'c>, value: Value) -> Step {
        match frame {
            Frame::Requirement(block) => self.required(block, &value),
            Frame::Stage(block) => Ok(self.register_patcher(block, value.as_text().cloned())),
            Frame::Priority(update) => self.register_config_update(update, &value),
            Frame::Config(target) => self.end_config_update(*target, value),
            Frame::Sift(sift) => self.test(sift, &value.as_text().cloned().unwrap_or_default()),
            Frame::FieldName(field) => self.read_field(
                field,
                value.as_text().cloned().unwrap_or_default(),
                Rule::FieldBegin,
            ),
            Frame::Field(update, name) => self.write_field(update, &name, value),
            Frame::Set(update) => {
                self.end_update(update);
                self.replace_subject(value)
            }
            Frame::Merge(update) => self.merge(update, &value),
            _ => Rule::stuck(),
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
                Frame::Block(opening) => Ok(self.open_block(*opening, found)),
                _ => Rule::stuck(),
            },
            _ => Rule::stuck(),
        }
    }

    pub(super) fn proceed_in_patch(&mut self, frame: Frame<'c>) -> Step {
        match frame {
            Frame::Capture(sift) => Ok(self.end_capture(sift)),
            Frame::Matches(matches) => Ok(self.next_match(matches)),
            Frame::Save => self.save(),
            _ => Rule::stuck(),
        }
    }
}
