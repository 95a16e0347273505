//! From the paths that a user gives to sessions that hold all that belongs with them.

mod config;
mod disk;
mod editorconfig;
mod find;
mod game;
mod git;
mod installation;
mod keys;
mod mods;
mod patterns;
mod problem;
mod project;
mod rulesets;
mod sandbox;
mod script;
mod search;
mod symbols;
mod workspace;

pub use config::{CONFIG_NAME, Config, Game, schema};
pub use disk::{FileId, Reading};
pub use find::Filter;
pub use mods::BrokenManifest;
pub use patterns::Pattern;
pub use problem::{Copies, Error, Problem, Warning};
pub use project::Project;
pub use rulesets::Rulesets;
pub use sandbox::{Permissions, Sandbox};
pub use script::Script;
pub use symbols::{Located, Refused};
pub use workspace::{Opened, Workspace};
