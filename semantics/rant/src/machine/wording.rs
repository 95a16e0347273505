//! What errors say to people. No status depends on it.

use lockstep_kernel::closest;

use super::Machine;
use crate::builtin::Builtin;
use crate::resolve::code::Variable;
use crate::rule::{Rule, Stop};
use crate::value::{Symbol, Value};

impl Machine<'_> {
    /// `variable/unknown`
    #[cold]
    pub(super) fn unknown(&self, variable: Variable) -> Box<Stop> {
        let name = self.variables.name(self.symbol(variable.name));
        let near = closest(name, self.variables.bound());
        let advice = near.map(|near| format!("; did you mean `{near}`?")).unwrap_or_default();
        Rule::VariableUnknown.failure(format!("there is no variable `{name}` here{advice}"))
    }

    /// `variable/constant`
    #[cold]
    pub(super) fn constant(&self, symbol: Symbol) -> Box<Stop> {
        Rule::VariableConstant.failure(format!("`{}` is a constant", self.variables.name(symbol)))
    }

    /// `call/not-a-function`
    pub(super) fn not_a_function(&self, callee: &Value) -> Box<Stop> {
        Rule::CallNotAFunction.failure(format!("{} is not a function", self.world.brief(callee)))
    }
}

/// Puts a builtin's name before its complaint about an argument.
#[cold]
pub(super) fn blame(builtin: Builtin, stop: Box<Stop>) -> Box<Stop> {
    match &*stop {
        Stop::Failed(failure) if failure.rule == Rule::LibraryBadArgument => {
            failure.rule.failure(format!("[{}]: {}", builtin.name(), failure.message))
        }
        _ => stop,
    }
}
