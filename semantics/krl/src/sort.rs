//! What the compiler knows of a value.

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
pub(crate) enum Sort {
    Unknown,
    #[strum(serialize = "a function")]
    Function,
    #[strum(serialize = "an action")]
    Action,
    /// An action that a call can run, as long as the compiler does not see it.
    #[strum(serialize = "an action")]
    ActionFunction,
    #[strum(serialize = "plain data")]
    Data,
}
