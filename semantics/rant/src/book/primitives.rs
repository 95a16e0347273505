//! The primitives of `spec/book/rant/primitives.md`.

use lockstep_kernel::{Random, Side};
use lockstep_rules::Term::{Bool, Int, List, Real, Text};
use lockstep_rules::{Computed, Context, Primitive, Term, UNDEFINED, primitives};
use unicode_segmentation::UnicodeSegmentation;

use crate::library;
use crate::value::numeral::NumberFormat;
use crate::value::{Range, Value};

pub(super) static ALL: &[Primitive] = primitives! { context;
    "capped-sum" { [Int(a), Int(b)] => Int(a.saturating_add(*b)) }
    "capped-difference" { [Int(a), Int(b)] => Int(a.saturating_sub(*b)) }
    "capped-product" { [Int(a), Int(b)] => Int(a.saturating_mul(*b)) }
    "exact-power" {
        [Int(a), Int(b)] => Int(u32::try_from(*b).ok().and_then(|b| a.checked_pow(b)).ok_or(UNDEFINED)?)
    }
    "strides" { [Int(a), Int(b), Int(stride @ 1..)] => Range::new(*a, *b, stride.unsigned_abs()).len().into() }

    "read-int" { [Text(text)] => Int(text.to_string().parse().or(Err(UNDEFINED))?) }
    "read-real" { [Text(text)] => Real(text.to_string().parse().or(Err(UNDEFINED))?) }
    "shortest" { [Real(a)] => a.to_string().as_str().into() }
    "standard-numeral" { [number, List(options)] => numeral(number, options, Side::Manual, context)? }
    "shipped-numeral" { [number, List(options)] => numeral(number, options, Side::Shipped, context)? }

    "graphemes" { [Text(text)] => text.to_string().graphemes(true).map(Term::from).collect() }
    "uppercase" { [Text(text)] => text.to_string().to_uppercase().as_str().into() }
    "lowercase" { [Text(text)] => text.to_string().to_lowercase().as_str().into() }
    "trimmed" { [Text(text)] => text.to_string().trim().into() }
    "bytes" { [Text(text)] => text.to_string().bytes().map(|byte| Int(byte.into())).collect() }

    "random-up-to" { [Int(state), Int(most)] => up_to(*state, *most) }
};

fn numeral(
    number: &Term,
    options: &lockstep_rules::List,
    side: Side,
    context: &Context<'_>,
) -> Computed {
    let number = match *number {
        Int(whole) => Value::Integer(whole),
        Real(real) => Value::Float(real),
        _ => return Err(UNDEFINED),
    };
    let mut format = NumberFormat::default();
    for option in options.iter() {
        let [Text(name), value] = option.arguments() else { return Err(UNDEFINED) };
        set(&mut format, &name.to_string(), value).ok_or(UNDEFINED)?;
    }
    context.reserve::<u32>(format.longest(&number))?;
    Ok(format.spell(&number, side).as_str().into())
}

fn set(format: &mut NumberFormat, name: &str, value: &Term) -> Option<()> {
    match (name, value) {
        ("system", Text(mode)) => format.system = mode.to_string().parse().ok()?,
        ("alt", Bool(flag)) => format.is_alternate = *flag,
        ("precision", Int(digits)) => format.precision = (*digits).try_into().ok(),
        ("padding", Int(digits)) => format.padding = (*digits).try_into().ok()?,
        ("upper", Bool(flag)) => format.is_upper = *flag,
        ("endian", Text(mode)) => format.endian = mode.to_string().parse().ok()?,
        ("sign", Text(mode)) => format.sign = mode.to_string().parse().ok()?,
        ("infinity", Text(mode)) => format.infinity = mode.to_string().parse().ok()?,
        ("group-sep", Text(text)) => format.group_separator = text.to_string().into(),
        ("decimal-sep", Text(text)) => format.decimal_separator = text.to_string().into(),
        _ => return None,
    }
    Some(())
}

/// `most` counts as having no sign.
fn up_to(state: i64, most: i64) -> Term {
    let mut random = Random::new(state.cast_unsigned());
    let drawn = library::up_to(&mut random, most.cast_unsigned());
    Term::tuple([drawn, random.reseed(0)].map(|it| Int(it.cast_signed())))
}
