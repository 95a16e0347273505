//! `env`, and its variables in paths.

use lockstep_kernel::effect::Request;

use super::{names_of, paths};
use crate::hosts::HostKind;
use crate::library::World;
use crate::rule::Fallible;
use crate::value::{MapRef, Value, reserve_text};

/// The variable with the folders in which the command line looks for modules.
pub(super) const IMPORT_PATH: &str = "MS_IMPORT_PATH";
/// The entry that has them in Mini Micro.
pub(super) const IMPORT_PATHS: &str = "importPaths";

impl World {
    /// The map `env`, which is filled whenever it is empty.
    pub(super) fn environment(&mut self) -> Fallible<MapRef> {
        let map = self.shell.environment;
        match self.shell.kind {
            _ if !self.heap.map(map).is_empty() => {}
            Some(HostKind::CommandLine) => self.read_variables(map)?,
            Some(HostKind::MiniMicro) => {
                let folders =
                    self.new_strings([".", "/usr/lib", "/sys/lib"].map(String::from).into());
                self.shell.furnish(&mut self.heap, map, "env");
                self.heap.put(map, IMPORT_PATHS, folders);
            }
            Some(HostKind::GreyHack) | None => {}
        }
        Ok(map)
    }

    fn read_variables(&mut self, map: MapRef) -> Fallible<()> {
        let variables = names_of(self.ask(Request::Environment)?);
        let script = names_of(self.ask(Request::Arguments)?).into_iter().next().unwrap_or_default();
        let (script, working) = (self.resolve(&script)?, self.working_folder()?);
        let folder = script.as_deref().map_or(working.as_str(), paths::parent);
        let usual = [(IMPORT_PATH, "$MS_SCRIPT_DIR:$MS_SCRIPT_DIR/lib:$MS_EXE_DIR/lib")];
        let given = variables.iter().filter_map(|it| it.split_once('='));
        // Lockstep has no folder of modules beside it. The configured `path` stands for that.
        let own = [("MS_EXE_DIR", folder), ("MS_SCRIPT_DIR", folder)];
        for (name, value) in usual.into_iter().chain(given).chain(own) {
            self.heap.put(map, name, value.into());
        }
        Ok(())
    }

    /// An entry of `env`, or null.
    pub(super) fn variable(&self, name: &str) -> &Value {
        self.heap.get(self.shell.environment, &self.heap.key(name.into())).unwrap_or(&Value::Null)
    }

    /// A path with the text of a variable for each `$NAME`, `${NAME}` and `$(NAME)`.
    pub(super) fn expand(&self, mut path: &str) -> Fallible<String> {
        let mut expanded = String::new();
        while let Some((before, after)) = path.split_once('$') {
            let within = |open, close| after.strip_prefix(open)?.split_once(close);
            let is_in_name = |it: char| it.is_ascii_alphanumeric() || it == '_';
            let bare = || after.split_at(after.len() - after.trim_start_matches(is_in_name).len());
            let (name, rest) = within('{', '}').or_else(|| within('(', ')')).unwrap_or_else(bare);
            self.host.labour(after.len())?;
            let value = self.text(self.variable(name))?;
            reserve_text(&self.host, expanded.len() + before.len() + value.bytes())?;
            expanded.extend([before, &*value.read()]);
            path = rest;
        }
        Ok(expanded + path)
    }
}
