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
    pub(super) fn unknown(&self, variable: Variable) -> Stop {
        let name = self.variables.name(self.symbol(variable.name));
        let bound = self.variables.symbols().filter(|it| !self.variables.stack(*it).is_empty());
        let near = closest(name, bound.map(|it| self.variables.name(it)));
        let advice = near.map(|near| format!("; did you mean `{near}`?")).unwrap_or_default();
        Rule::VariableUnknown.raise(format!("there is no variable `{name}` here{advice}"))
    }

    /// `variable/constant`
    #[cold]
    pub(super) fn constant(&self, symbol: Symbol) -> Stop {
        Rule::VariableConstant.raise(format!("`{}` is a constant", self.variables.name(symbol)))
    }

    /// `call/not-a-function`
    pub(super) fn not_a_function(&self, callee: &Value) -> Stop {
        Rule::CallNotAFunction.raise(format!("{} is not a function", self.world.brief(callee)))
    }
}

/// Puts a builtin's name before its complaint about an argument.
#[cold]
pub(super) fn blame(builtin: Builtin, stop: Stop) -> Stop {
    match stop {
        Stop::Raised(error) if error.0 == Rule::LibraryBadArgument => {
            error.0.raise(format!("[{}]: {}", builtin.name(), error.1))
        }
        other => other,
    }
}
