//! What a set of mods has made so far: stages, configs, registered blocks and assets.

pub(super) mod advice;
pub(super) mod assets;
pub(super) mod configs;
pub(super) mod selection;
mod stages;

use advice::Advice;
use assets::{Assets, Edition};
use configs::{ConfigTarget, Configs};
use selection::{Children, Combination, Intersection, Matches, Opening, Selection, Sift};
pub(crate) use stages::Stages;

use super::environment::Environment;
use super::program::Program;
use super::scope::Scope;
use crate::library::Patterns;
use crate::library::rulesets::Document;
use crate::resolve::body::{ConfigUpdate, Field, SelectionBlock, SelectorId, Site, Update};
use crate::value::{Text, Value};

/// Each number counts what the phase has begun so far.
#[derive(Clone, Copy)]
pub(super) enum Phase {
    Register(usize),
    Configure,
    Generate(usize),
    /// Between two assets.
    Choose,
    Patch(usize),
}

/// A top-level block that waits for its turn.
#[derive(Clone)]
pub(super) struct Registered<'c, T> {
    pub(super) block: &'c SelectionBlock,
    pub(super) site: Site,
    pub(super) env: Environment<'c>,
    pub(super) detail: T,
}

/// What all the files of a run share.
pub(super) struct World<'c> {
    pub(super) phase: Phase,
    pub(super) stages: Stages,
    pub(super) configs: Configs<'c>,
    /// Top-level blocks with `@new`.
    pub(super) generators: Vec<Registered<'c, Vec<Value>>>,
    /// The other top-level blocks, each with the stage that it asks for.
    pub(super) patchers: Vec<Registered<'c, Option<Text>>>,
    pub(super) assets: Assets,
    /// The one patch or `@new` that is under way.
    pub(super) edition: Edition,
    pub(super) document: Document,
    /// What goes into a selector, or what came out.
    pub(super) selection: Selection,
    pub(super) patterns: Patterns,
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
