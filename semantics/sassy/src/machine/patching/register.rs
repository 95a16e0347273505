//! What a file's top level leaves behind: blocks, stages, labels and configs.

use lockstep_kernel::{Side, TakeSide};

use super::super::Step;
use super::super::environment::{Environment, Variables};
use super::super::pending::Gatherer;
use super::super::state::Machine;
use super::super::world::selection::Level;
use super::super::world::{Frame, Registered};
use crate::deviation::{LIBRARY_BLOCK, NESTED_ATTRIBUTE};
use crate::resolve::body::{Directive, SelectionBlock};
use crate::rule::{Rule, Stop};
use crate::value::{Name, Text, Value};

impl<'c> Machine<'c> {
    /// `patch/labels`, `stage/define`, `config/create`
    pub(in crate::machine) fn directive(
        &mut self,
        directive: Directive,
        mut operands: Vec<Value>,
    ) -> Step {
        let texts: Vec<Text> = operands.iter().filter_map(Value::as_text).cloned().collect();
        match (directive, &texts[..]) {
            (Directive::Use, [name]) => self.use_library(&name.to_string()),
            (Directive::PatchLabels, _) => {
                self.note_labels(&texts);
                self.world.assets.ask_for(texts);
                Ok(Rule::PatchLabels)
            }
            (Directive::DefineStage(position), _) => {
                let names: Vec<Name> = texts.iter().map(|name| name.to_string().into()).collect();
                let owner = self.realm().owner.clone();
                self.world.stages.define(&owner, position, &names);
                Ok(Rule::StageDefine)
            }
            (Directive::CreateConfig, [label, name, ..]) => {
                self.world.configs.create(
                    label,
                    name.clone(),
                    operands.pop().ok_or_else(Stop::stuck)?,
                );
                Ok(Rule::ConfigCreate)
            }
            _ => Err(Stop::stuck()),
        }
    }

    /// `require/test`
    pub(in crate::machine) fn begin_block(&mut self, block: &'c SelectionBlock) -> Step {
        match block.requirement {
            Some(requirement) => Ok(self.await_value(
                requirement,
                Frame::Requirement(block).into(),
                Rule::RequireTest,
            )),
            None => self.admit(block),
        }
    }

    /// `require/unmet`
    pub(super) fn required(&mut self, block: &'c SelectionBlock, met: &Value) -> Step {
        if met.is_truthy() { self.admit(block) } else { Ok(Rule::RequireUnmet) }
    }

    /// `stage/name`, `block/in-library-refused`
    fn admit(&mut self, block: &'c SelectionBlock) -> Step {
        if self.env.subject.is_some() {
            return self.begin_nested(block);
        }
        if self.depth > 0 && self.take_side(&LIBRARY_BLOCK) == Side::Manual {
            return Rule::BlockInLibraryRefused.fail("a library cannot hold a selection block");
        }
        match (&block.new, block.stage) {
            (Some(arguments), _) => self.gather(Gatherer::New(block, arguments)),
            (None, Some(stage)) => {
                Ok(self.await_value(stage, Frame::Stage(block).into(), Rule::StageName))
            }
            (None, None) => Ok(self.register_patcher(block, None)),
        }
    }

    /// `block/nested`, `block/attribute-ignored`, `block/attribute-refused`
    fn begin_nested(&mut self, block: &'c SelectionBlock) -> Step {
        let rule = match (block.new.is_some() || block.stage.is_some())
            .then(|| self.take_side(&NESTED_ATTRIBUTE))
        {
            None => Rule::BlockNested,
            Some(Side::Shipped) => {
                self.note_trap(&NESTED_ATTRIBUTE);
                Rule::BlockAttributeIgnored
            }
            Some(Side::Manual) => {
                return Rule::BlockAttributeRefused
                    .fail("`@stage` and `@new` are for top-level blocks");
            }
        };
        Ok(self.begin_selecting(block, Level::Nested, rule))
    }

    /// `block/register`, `block/in-library`
    pub(super) fn register_patcher(
        &mut self,
        block: &'c SelectionBlock,
        stage: Option<Text>,
    ) -> Rule {
        let patcher =
            Registered { block, site: self.focus, env: self.frozen_environment(), detail: stage };
        self.world.patchers.push(patcher);
        if self.depth > 0 { Rule::BlockInLibrary } else { Rule::BlockRegister }
    }

    /// `new/register`, `new/with-stage`
    pub(in crate::machine) fn register_generator(
        &mut self,
        block: &'c SelectionBlock,
        arguments: Vec<Value>,
    ) -> Step {
        if block.stage.is_some() {
            return Rule::NewWithStage.fail("a block cannot have both `@new` and `@stage`");
        }
        let generator = Registered {
            block,
            site: self.focus,
            env: self.frozen_environment(),
            detail: arguments,
        };
        self.world.generators.push(generator);
        Ok(Rule::NewRegister)
    }

    /// The environment with its variables as they are now, for code that runs later.
    pub(super) fn frozen_environment(&self) -> Environment<'c> {
        Environment { variables: Variables::Scope(self.env.scope().snapshot()), ..self.env.clone() }
    }
}
