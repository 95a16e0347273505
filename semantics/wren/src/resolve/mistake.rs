//! The static errors: what keeps a module that parses from compiling.

use lockstep_kernel::Diagnostic;

use super::body::Name;
use super::signature::{MAX_ARITY, Signature};
use crate::host;

pub(crate) const MAX_NAME: usize = 64;
pub(crate) const MAX_LOCALS: usize = 256;
pub(crate) const MAX_FIELDS: usize = 255;
pub(crate) const MAX_MODULE_VARIABLES: usize = 65_536;

#[derive(Clone, Debug, PartialEq, strum::IntoStaticStr, strum::VariantNames)]
#[strum(serialize_all = "kebab-case", prefix = "static/")]
pub(crate) enum Mistake {
    UndefinedVariable { name: Name, similar: Option<Name> },
    UsedBeforeDefinition(Name),
    DuplicateVariable(Name),
    DuplicateMethod(Signature),
    NotAMethod(Name),
    ValueOnNextLine,
    OutsideLoop,
    OutsideMethod,
    FieldInStaticMethod,
    FieldInForeignClass,
    ConstructorReturnsValue,
    SuperWithoutArguments,
    NameTooLong,
    TooMany(Counted),
}

/// What Wren allows only so many of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Counted {
    Parameters,
    Locals,
    Fields,
    ModuleVariables,
}

impl Mistake {
    pub(crate) fn diagnostic(&self) -> Diagnostic {
        Diagnostic::error(self.into(), self.message()).with_help(self.help())
    }

    fn message(&self) -> String {
        match self {
            Self::UndefinedVariable { name, .. } => format!("`{name}` is never defined"),
            Self::UsedBeforeDefinition(name) => format!("`{name}` is used before its definition"),
            Self::DuplicateVariable(name) => format!("`{name}` is already defined in this scope"),
            Self::DuplicateMethod(signature) => format!("this class already has `{signature}`"),
            Self::NotAMethod(name) => format!("`{name}` is not a method here"),
            Self::ValueOnNextLine => "a variable's new value must begin on the line of `=`".into(),
            Self::OutsideLoop => "there is no loop around this in its function".into(),
            Self::OutsideMethod => "this can be used only inside a method".into(),
            Self::FieldInStaticMethod => "a static method has no instance fields".into(),
            Self::FieldInForeignClass => "a foreign class has no instance fields".into(),
            Self::ConstructorReturnsValue => "a constructor cannot return a value".into(),
            Self::SuperWithoutArguments => "in a constructor, `super` needs `( )`".into(),
            Self::NameTooLong => format!("a name has at most {MAX_NAME} characters"),
            Self::TooMany(counted) => {
                let (most, what) = match counted {
                    Counted::Parameters => (MAX_ARITY, "parameters or arguments"),
                    Counted::Locals => (MAX_LOCALS - 1, "local variables at once"),
                    Counted::Fields => (MAX_FIELDS, "fields in a class"),
                    Counted::ModuleVariables => (MAX_MODULE_VARIABLES, "variables in a module"),
                };
                format!("Wren allows at most {most} {what}")
            }
        }
    }

    fn help(&self) -> Option<String> {
        Some(match self {
            Self::UndefinedVariable { name, similar } => {
                let advice = host::advice(|it| it.predefined().contains(&name.as_str()));
                advice.or_else(|| Some(format!("did you mean `{}`?", similar.as_ref()?)))?
            }
            Self::UsedBeforeDefinition(name) => {
                format!("put `var {name}` before this and assign it later, or capitalise the name")
            }
            Self::NotAMethod(name) => format!("a function is called with `{name}.call(…)`"),
            _ => return None,
        })
    }
}
