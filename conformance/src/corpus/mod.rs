//! Where cases come from: the spec's examples, the built-in files, and users' own.

mod built_in;
mod error;
#[cfg(feature = "full")]
mod expect_comments;
#[cfg(feature = "full")]
mod rulesets;
#[cfg(feature = "full")]
mod stored;
#[cfg(feature = "full")]
mod test_suite_txt;

pub(crate) use built_in::built_in;
#[cfg(test)]
pub(crate) use built_in::spec_case;
#[cfg(feature = "full")]
pub(crate) use stored::stored_at;
