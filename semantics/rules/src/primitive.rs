//! Primitives, and those that every part may declare.

use lockstep_kernel::{Profile, Random};

use crate::ask::ask;
use crate::context::{Computed, Context, UNDEFINED};
use crate::term::{Term, Text};

pub(crate) type Compute = fn(&[Term], &Context<'_>) -> Computed;

/// A function that the book declares and Rust computes.
pub struct Primitive {
    pub(crate) name: &'static str,
    pub(crate) compute: Compute,
}

impl Primitive {
    /// The primitive that the book calls `name`.
    pub const fn new(name: &'static str, compute: fn(&[Term], &Context<'_>) -> Computed) -> Self {
        Self { name, compute }
    }
}

/// A table of primitives, each as patterns for its arguments and a result. It is undefined where
/// none fits.
#[macro_export]
macro_rules! primitives {
    ($context:ident; $($name:literal { $([$($argument:pat),*] $(if $guard:expr)? => $result:expr),+ $(,)? })*) => {
        &[$($crate::Primitive::new($name, |arguments, $context| {
            let _ = $context;
            match arguments {
                $([$($argument),*] $(if $guard)? => Ok($result),)+
                _ => Err($crate::UNDEFINED),
            }
        }),)*]
    };
}

/// The names of those whose result does not depend on the order of their two arguments.
pub(crate) const SYMMETRIC: [&str; 5] = ["min", "max", "bit-and", "bit-or", "bit-xor"];

pub(crate) static SHARED: &[Primitive] = {
    use Term::{Bool, Int, List, Map, Real, Text};
    primitives! { context;
        "length" { [List(a)] => a.len().into(), [Text(a)] => a.len().into(), [Map(a)] => a.len().into() }
        "reverse" { [List(a)] => Vec::from_iter(a.iter()).into_iter().rev().cloned().collect() }
        "flatten" { [List(lists)] => flatten(lists, context)? }
        "zip" { [List(a), List(b)] => a.iter().zip(b.iter()).map(pair).collect() }
        "range" { [Int(from), Int(to)] => range(*from, *to, context)? }
        "entries" { [Map(map)] => map.entries().into_iter().map(pair).collect() }
        "table" { [List(pairs)] => Map(pairs.iter().map(entry).collect::<Computed<_>>()?) }
        "without" { [Map(map), key] => Map(map.without(key)) }
        "fresh" { [Map(store)] => store.fresh() }

        "units" { [Text(text)] => text.iter().map(|it| Int((*it).into())).collect() }
        "spell" { [List(units)] => Text(units.iter().map(unit).collect::<Computed<_>>()?) }
        "join" { [List(texts), Text(between)] => join(texts, between, context)? }
        "position" { [Text(text), Text(part), Int(from)] => position(text, part, *from)? }
        "digits" { [Int(a)] => a.to_string().as_str().into() }

        "real" { [Int(a)] => Real(*a as f64) }
        "int" { [Real(a)] => Int(*a as i64) }
        "finite" { [Real(a)] => Bool(a.is_finite()) }
        "abs" { [Real(a)] => Real(a.abs()) }
        "floor" { [Real(a)] => Real(a.floor()) }
        "ceil" { [Real(a)] => Real(a.ceil()) }
        "trunc" { [Real(a)] => Real(a.trunc()) }
        "round-away" { [Real(a)] => Real(a.round()) }
        "sqrt" { [Real(a)] => Real(a.sqrt()) }
        "ln" { [Real(a)] => Real(a.ln()) }
        "sin" { [Real(a)] => Real(a.sin()) }
        "cos" { [Real(a)] => Real(a.cos()) }
        "tan" { [Real(a)] => Real(a.tan()) }
        "asin" { [Real(a)] => Real(a.asin()) }
        "acos" { [Real(a)] => Real(a.acos()) }
        "atan" { [Real(a)] => Real(a.atan()) }
        "atan2" { [Real(a), Real(b)] => Real(a.atan2(*b)) }
        "pow" { [Real(a), Real(b)] => Real(a.powf(*b)) }
        "min" { [Int(a), Int(b)] => Int(*a.min(b)), [Real(a), Real(b)] => Real(a.min(*b)) }
        "max" { [Int(a), Int(b)] => Int(*a.max(b)), [Real(a), Real(b)] => Real(a.max(*b)) }
        "bit-and" { [Int(a), Int(b)] => Int(a & b) }
        "bit-or" { [Int(a), Int(b)] => Int(a | b) }
        "bit-xor" { [Int(a), Int(b)] => Int(a ^ b) }

        "ask" { [request] => ask(request, context)? }
        "is-shipped" { [] => Bool(context.host.profile == Profile::Shipped) }

        "random-fraction" { [Int(state)] => draw(*state, |it| Real(it.fraction())) }
        "random-below" {
            [Int(state), Int(bound)] if *bound >= 0 => draw(*state, |it| Int(it.below(*bound as u64) as i64))
        }
    }
};

fn pair((a, b): (&Term, &Term)) -> Term {
    Term::tuple([a.clone(), b.clone()])
}

fn entry(pair: &Term) -> Computed<(Term, Term)> {
    let [key, value] = pair.arguments() else { return Err(UNDEFINED) };
    Ok((key.clone(), value.clone()))
}

fn unit(number: &Term) -> Computed<u32> {
    let Term::Int(number) = *number else { return Err(UNDEFINED) };
    number.try_into().or(Err(UNDEFINED))
}

fn flatten(lists: &crate::List, context: &Context<'_>) -> Computed {
    let mut all = Vec::new();
    for list in lists.iter() {
        let Term::List(list) = list else { return Err(UNDEFINED) };
        context.reserve::<Term>(all.len() + list.len())?;
        all.extend(list.iter().cloned());
    }
    Ok(Term::List(all.into()))
}

fn range(from: i64, to: i64, context: &Context<'_>) -> Computed {
    context.reserve::<Term>(to.saturating_sub(from).try_into().unwrap_or(0))?;
    Ok((from..to).map(Term::Int).collect())
}

fn join(texts: &crate::List, between: &Text, context: &Context<'_>) -> Computed {
    let mut all = Vec::new();
    for (index, text) in texts.iter().enumerate() {
        let Term::Text(text) = text else { return Err(UNDEFINED) };
        context.reserve::<u32>(all.len() + between.len() + text.len())?;
        all.extend(between.iter().filter(|_| index > 0).chain(text.iter()).copied());
    }
    Ok(Term::Text(all.into_iter().collect()))
}

fn position(text: &[u32], part: &[u32], from: i64) -> Computed {
    let from = usize::try_from(from).or(Err(UNDEFINED))?;
    let found = (from..=text.len()).find(|start| text[*start..].starts_with(part));
    found.map(Term::from).ok_or(UNDEFINED)
}

fn draw(state: i64, choose: impl FnOnce(&mut Random) -> Term) -> Term {
    let mut random = Random::new(state.cast_unsigned());
    Term::tuple([choose(&mut random), Term::Int(random.reseed(0).cast_signed())])
}
