//! What `exclude` and `--exclude` leave out along one walk.

use std::path::Path;
use std::rc::Rc;

use crate::paths::real;
use crate::projects::config::{Config, Configs};
use crate::projects::patterns::{Pattern, Patterns};
use crate::projects::problem::ConfigError;

pub(in crate::projects) struct Exclusions<'a> {
    configs: &'a Configs,
    /// The flag's patterns, from the working folder and from the folder that is walked.
    flagged: [Patterns; 2],
    /// Each `lockstep.toml` that has been met. A folder that one excludes cannot bring itself back
    /// in with one of its own.
    met: Vec<Rc<Config>>,
}

impl<'a> Exclusions<'a> {
    pub(in crate::projects) fn new(
        configs: &'a Configs,
        start: &Path,
        flagged: &[Pattern],
    ) -> Self {
        let flagged = [Path::new("."), start].map(|folder| Patterns::new(&real(folder), flagged));
        Self { configs, flagged, met: Vec::new() }
    }

    pub(in crate::projects) fn is_flagged(&self, path: &Path) -> bool {
        self.flagged.iter().any(|patterns| patterns.matches(path))
    }

    /// Whether a walk from the working folder would leave a path out. A `lockstep.toml` that cannot
    /// be read is for the reader of the file to report.
    pub(in crate::projects) fn is_beyond_reach(&mut self, path: &Path) -> bool {
        let steps = Vec::from_iter(path.ancestors().filter(|it| it.file_name().is_some()));
        steps.into_iter().rev().any(|step| matches!(self.admit(step), Ok(None)))
    }

    /// The settings for a path, unless it is excluded.
    pub(in crate::projects) fn admit(
        &mut self,
        path: &Path,
    ) -> Result<Option<Rc<Config>>, ConfigError> {
        if self.is_flagged(path) || self.met.iter().any(|config| config.excludes(path)) {
            return Ok(None);
        }
        let config = self.configs.above(path)?;
        if config.folder.is_some() && !self.met.iter().any(|it| Rc::ptr_eq(it, &config)) {
            self.met.push(config.clone());
        }
        Ok((!config.excludes(path)).then_some(config))
    }
}
