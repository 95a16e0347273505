//! Values. They are immutable and cheap to clone; a buffer that nobody shares is edited in place.

mod collection;
mod convert;
mod function;
mod show;
mod text;

use std::rc::Rc;

use lockstep_kernel::{Limit, with_stack};

pub(crate) use collection::{Contents, Dictionary, Entries, List, Shared, TableId};
pub(crate) use convert::Reporter;
pub(crate) use function::{Argument, BuiltinId, Function, RealmId, UnitId};
pub(crate) use show::{Integers, Shown, real_text};
pub(crate) use text::Text;

/// The name of a variable, function or mixin, without any sigil.
pub(crate) type Name = smol_str::SmolStr;

/// A whole word for the tag aligns every payload, which makes a move two plain copies.
#[derive(Clone, Debug, Default)]
#[repr(u64)]
pub(crate) enum Value {
    #[default]
    None,
    Boolean(bool),
    Integer(i64),
    Real(f64),
    Deletion,
    String(Text),
    List(List),
    Dictionary(Dictionary),
    Closure(Rc<Function>),
}

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Hash,
    strum::Display,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Type {
    None,
    Boolean,
    Integer,
    Real,
    String,
    List,
    Dictionary,
    Deletion,
    Closure,
}

impl Type {
    /// The prefix that the manual, unlike the game, gives to overloads for booleans.
    pub(crate) const MANUAL_BOOLEAN: &str = "bool";

    /// The name of the function that overloads `name` for this type.
    pub(crate) fn overload(self, name: &str) -> Name {
        [self.into(), ".", name].into_iter().collect()
    }
}

impl Value {
    pub(crate) fn type_of(&self) -> Type {
        match self {
            Self::None => Type::None,
            Self::Boolean(_) => Type::Boolean,
            Self::Integer(_) => Type::Integer,
            Self::Real(_) => Type::Real,
            Self::String(_) => Type::String,
            Self::List(_) => Type::List,
            Self::Dictionary(_) => Type::Dictionary,
            Self::Deletion => Type::Deletion,
            Self::Closure(_) => Type::Closure,
        }
    }

    pub(crate) fn is_truthy(&self) -> bool {
        !matches!(self, Self::None | Self::Boolean(false) | Self::Deletion)
    }

    pub(crate) fn is_deletion(&self) -> bool {
        matches!(self, Self::Deletion)
    }

    /// An integer or a real, as a real.
    pub(crate) fn as_number(&self) -> Option<f64> {
        match self {
            Self::Integer(integer) => Some(*integer as f64),
            Self::Real(real) => Some(*real),
            _ => None,
        }
    }

    pub(crate) fn as_text(&self) -> Option<&Text> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    pub(crate) fn as_list(&self) -> Option<&List> {
        if let Self::List(list) = self { Some(list) } else { None }
    }

    pub(crate) fn as_dictionary(&self) -> Option<&Dictionary> {
        if let Self::Dictionary(dictionary) = self { Some(dictionary) } else { None }
    }

    /// The value under `key`, if this is a dictionary that has one.
    pub(crate) fn get(&self, key: &str) -> Option<&Self> {
        self.as_dictionary()?.iter().find_map(|(name, value)| name.is(key).then_some(value))
    }

    /// The language's `==`. Shared parts can make a small value stand for a vast tree, so the
    /// comparison gives up after as many items as would fit in `room` bytes.
    pub(crate) fn equals(&self, other: &Self, room: usize) -> Result<bool, Limit> {
        self.equals_within(other, &mut (room / size_of::<Self>()))
    }

    fn equals_within(&self, other: &Self, budget: &mut usize) -> Result<bool, Limit> {
        *budget = budget.checked_sub(1).ok_or(Limit::Memory)?;
        let mut all_equal = |pairs: &mut dyn Iterator<Item = (&Self, Option<&Self>)>| {
            for (a, b) in pairs {
                if !b.map_or(Ok(false), |b| with_stack(|| a.equals_within(b, budget)))? {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        Ok(match (self, other) {
            (Self::None, Self::None) | (Self::Deletion, Self::Deletion) => true,
            (Self::Boolean(a), Self::Boolean(b)) => a == b,
            (Self::Integer(a), Self::Integer(b)) => a == b,
            (Self::Real(a), Self::Real(b)) => a == b,
            (Self::String(a), Self::String(b)) => a == b,
            (Self::Closure(a), Self::Closure(b)) => Rc::ptr_eq(a, b),
            (Self::List(a), Self::List(b)) if a.len() == b.len() => {
                all_equal(&mut a.iter().zip(b.iter().map(Some)))?
            }
            (Self::Dictionary(a), Self::Dictionary(b)) if a.len() == b.len() => {
                all_equal(&mut a.iter().map(|(key, value)| (value, b.get(key))))?
            }
            _ => false,
        })
    }
}

macro_rules! conversions {
    ($($source:ty => $variant:ident,)*) => {
        $(impl From<$source> for Value {
            fn from(source: $source) -> Self {
                Self::$variant(source.into())
            }
        })*
    };
}

conversions! {
    bool => Boolean,
    i64 => Integer,
    f64 => Real,
    &str => String,
    Text => String,
    List => List,
    Vec<Value> => List,
    Dictionary => Dictionary,
    Entries => Dictionary,
    Function => Closure,
}
