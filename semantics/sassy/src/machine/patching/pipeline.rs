//! What happens when the continuation is empty: the order of a whole run, and where it resumes
//! after an error.

use super::super::Step;
use super::super::environment::{Environment, Realm, Variables};
use super::super::errors::Loss;
use super::super::scope::Scope;
use super::super::state::{Control, Machine};
use super::super::world::assets::{Edition, Purpose};
use super::super::world::selection::Level;
use super::super::world::{Frame, Phase, Registered};
use crate::resolve::body::Site;
use crate::rule::Rule;
use crate::value::RealmId;

impl<'c> Machine<'c> {
    pub(in crate::machine) fn advance_pipeline(&mut self) -> Step {
        self.focus = Site::Nowhere;
        match self.world.phase {
            Phase::Register(count) => self.register_file(count),
            Phase::Configure => match self.next_config_update() {
                Some(step) => step,
                None => Ok(self.hand_over()),
            },
            Phase::Generate(count) => Ok(self.generate(count)),
            Phase::Choose => Ok(self.choose_asset()),
            Phase::Patch(count) => self.patch(count),
        }
    }

    /// `pipeline/register`, `stage/sort`
    fn register_file(&mut self, count: usize) -> Step {
        if self.program.entry.is_some() && count == 1 {
            self.world.bindings = Some(self.env.scope().snapshot());
        }
        let Some(script) = self.program.patches.get(count).cloned() else {
            self.world.stages.sort()?;
            self.world.configs.order_updates();
            self.world.phase = Phase::Configure;
            return Ok(Rule::StageSort);
        };
        let ((_, unit), realm) =
            (self.program.unit_in(script.file, 0), RealmId(self.realms.len() as u32));
        self.realms.push(Realm::of_mod(script.owner));
        self.env = Environment::new(unit, realm, Variables::Scope(Scope::default()));
        self.world.phase = Phase::Register(count + 1);
        Ok(self.run_top_level(unit, Rule::PipelineRegister))
    }

    pub(super) fn is_registering(&self) -> bool {
        matches!(self.world.phase, Phase::Register(_))
    }

    /// `pipeline/hand-over`
    fn hand_over(&mut self) -> Rule {
        let (realms, stages) = (&self.realms, &self.world.stages);
        let owner = |patcher: &Registered<'_, _>| &realms[patcher.env.realm.0 as usize].owner;
        self.world.patchers.sort_by_cached_key(|it| {
            stages.find(it.detail.as_ref(), owner(it)).map(|(_, rank)| *rank)
        });
        self.world.phase = Phase::Generate(0);
        Rule::PipelineHandOver
    }

    /// `new/begin`, `pipeline/load-assets`
    fn generate(&mut self, count: usize) -> Rule {
        let Some(generator) = self.world.generators.get(count).cloned() else {
            self.queue_assets();
            self.world.phase = Phase::Choose;
            return Rule::PipelineLoadAssets;
        };
        self.world.phase = Phase::Generate(count + 1);
        self.world.document.clear();
        self.world.edition = Edition::default();
        self.world.edition.purpose = Purpose::Create(generator.detail.clone());
        self.begin_top_block(&generator, Rule::NewBegin)
    }

    /// `asset/begin`, `pipeline/end`
    fn choose_asset(&mut self) -> Rule {
        if !self.open_next_asset() {
            return self.halt();
        }
        self.world.phase = Phase::Patch(0);
        Rule::AssetBegin
    }

    /// `patch/begin`
    fn patch(&mut self, count: usize) -> Step {
        let next = self.world.patchers.get(count).filter(|_| self.world.edition.value.is_some());
        let Some(patcher) = next.cloned() else {
            self.world.phase = Phase::Choose;
            return self.close_asset();
        };
        self.world.phase = Phase::Patch(count + 1);
        self.world.edition.begin_patch(&mut self.world.document);
        Ok(self.begin_top_block(&patcher, Rule::PatchBegin))
    }

    fn begin_top_block<T>(&mut self, registered: &Registered<'c, T>, rule: Rule) -> Rule {
        (self.env, self.focus) = (registered.env.clone(), registered.site);
        self.push(Frame::Save.into());
        self.begin_selecting(registered.block, Level::Top, rule)
    }

    /// `error/stop`, `error/abandon-registration`, `error/skip`
    pub(in crate::machine) fn recover(&mut self) -> Rule {
        if self.program.entry.is_some() {
            self.control = Control::Halted;
            return Rule::ErrorStop;
        }
        self.continuation.clear();
        self.store.close_all();
        self.operands.clear();
        (self.depth, self.env) = (0, Environment::outside());
        self.world.advice.forget_unsaved();
        match self.world.phase {
            Phase::Register(_) | Phase::Configure => {
                self.world.patchers.clear();
                self.world.phase = Phase::Generate(0);
                Rule::ErrorAbandonRegistration
            }
            Phase::Generate(_) | Phase::Choose | Phase::Patch(_) => Rule::ErrorSkip,
        }
    }

    /// `pipeline/end`
    pub(in crate::machine) fn halt(&mut self) -> Rule {
        self.control = Control::Halted;
        Rule::PipelineEnd
    }

    /// The asset that is being made or patched, if one is.
    pub(in crate::machine) fn current_asset(&self) -> Option<String> {
        let is_open = match self.world.phase {
            Phase::Generate(_) => self.world.edition.first.is_some(),
            Phase::Patch(_) => true,
            Phase::Register(_) | Phase::Configure | Phase::Choose => false,
        };
        is_open.then(|| self.world.edition.id.to_string())
    }

    /// What [`Self::recover`] will lose to an error that is raised now.
    pub(in crate::machine) fn loss(&self) -> Option<Loss> {
        match self.world.phase {
            Phase::Patch(_) => self.current_asset().map(Loss::Block),
            _ if self.program.entry.is_some() => None,
            Phase::Register(_) | Phase::Configure => Some(Loss::EveryPatch),
            Phase::Generate(_) => Some(Loss::NewAsset),
            Phase::Choose => None,
        }
    }
}
