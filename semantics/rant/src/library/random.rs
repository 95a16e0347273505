//! Functions that choose, and those that steer the stream of choices.

use lockstep_kernel::Random;
use lockstep_kernel::note::{self, Open, Variation};

use super::{Arguments, bad_argument};
use crate::builtin::Chance;
use crate::open;
use crate::rule::{Fallible, Stop};
use crate::value::{Value, World};

impl World {
    /// `library/random`
    pub(crate) fn chance(&mut self, function: Chance, arguments: Arguments<'_>) -> Fallible<Value> {
        use Chance::*;
        Ok(match function {
            Alpha => self.characters(b"abcdefghijklmnopqrstuvwxyz", arguments)?,
            Dig => self.characters(b"0123456789", arguments)?,
            HexDig => self.characters(b"0123456789abcdef", arguments)?,
            NonzeroDig => self.characters(b"123456789", arguments)?,
            Maybe => {
                let chance =
                    arguments.optional(0, Arguments::float)?.unwrap_or(0.5).clamp(0.0, 1.0);
                Value::Boolean(self.host.random.weighted(&[1.0 - chance, chance]) == 1)
            }
            Pick if self.length(arguments.at(0)) == 0 => Value::Nothing,
            Pick => self.pick(std::slice::from_ref(arguments.ordered(0)?))?,
            PickSparse => self.pick(arguments.0)?,
            PickN => {
                let source = std::slice::from_ref(arguments.ordered(0)?);
                self.build_list(arguments.narrow(1)?, |world, _| world.pick(source))
                    .map(|it| self.list(it))?
            }
            Rand => Value::Integer(integer_between(
                &mut self.host.random,
                arguments.integer(0)?,
                arguments.integer(1)?,
            )),
            RandF => Value::Float(self.float_between(arguments.float(0)?, arguments.float(1)?)),
            RandList | RandFList => {
                arguments.float(0).and(arguments.float(1))?;
                let one = if function == RandList { Rand } else { RandF };
                self.build_list(arguments.narrow(2)?, |world, _| world.chance(one, arguments))
                    .map(|it| self.list(it))?
            }
            RandListSum => self.shares(arguments)?,
            Seed => {
                let flipped = match note::vary(Open::Random) {
                    Variation::Usual => 0,
                    Variation::Low => i64::MIN,
                    Variation::High => i64::MAX,
                    Variation::Middle => 1,
                };
                Value::Integer(self.seed.cast_signed() ^ flipped)
            }
            Fork => self.fork(arguments)?,
            Unfork => {
                let (seed, state) =
                    self.forks.pop().ok_or_else(|| bad_argument("no fork is open"))?;
                self.seed = seed;
                self.host.random.reseed(state);
                Value::Nothing
            }
        })
    }

    fn characters(&mut self, alphabet: &[u8], arguments: Arguments<'_>) -> Fallible<Value> {
        let count = arguments.optional(0, Arguments::narrow)?.unwrap_or(1);
        self.reserve_text(count)?;
        let draw = |_| char::from(alphabet[self.host.random.below(alphabet.len() as u64) as usize]);
        let text: String = (0..count).map(draw).collect();
        Ok(self.string(text))
    }

    /// One among the elements of the ordered values, and the other values themselves.
    fn pick(&mut self, sources: &[Value]) -> Fallible<Value> {
        let total = sources.iter().fold(0, |total, it| self.length(it).saturating_add(total));
        if total == 0 {
            note::depends_on(open::ACCIDENT, || true);
            return Err(bad_argument("there is nothing to pick from"));
        }
        let mut position = self.host.random.below(total as u64) as usize;
        for source in sources {
            match position.checked_sub(self.length(source)) {
                Some(rest) => position = rest,
                None if source.is_ordered() => return Ok(self.nth(source, position)),
                None => return Ok(source.clone()),
            }
        }
        Err(Stop::stuck())
    }

    fn float_between(&mut self, a: f64, b: f64) -> f64 {
        if a == b { a } else { a.min(b) + (a - b).abs() * self.host.random.fraction() }
    }

    /// Equal shares of a total, the remainder going to the first. Each then passes some to the next.
    fn shares(&mut self, arguments: Arguments<'_>) -> Fallible<Value> {
        let count = arguments.narrow::<usize>(1).ok().filter(|count| *count > 0);
        let count = count.ok_or_else(|| arguments.expected(1, "at least 1"))?;
        let variance = arguments.optional(2, Arguments::float)?.unwrap_or(0.0).abs();
        let (real, parts) = (arguments.float(0)?, count as i64);
        let (share, remainder) = match *arguments.at(0) {
            Value::Integer(total) => (Value::Integer(total / parts), Value::Integer(total % parts)),
            _ => (Value::Float(real / parts as f64), Value::Float(real % parts as f64)),
        };
        let mut shares = self.build_list(count, |_, _| Ok(share.clone()))?;
        shares[0] = self.add(&share, &remainder)?;
        for giver in 0..count {
            let gift = match share {
                Value::Integer(_) => Value::Integer(integer_between(
                    &mut self.host.random,
                    0,
                    (variance as i64).saturating_add(1),
                )),
                _ => Value::Float(self.float_between(0.0, variance)),
            };
            shares[giver] = self.add(&shares[giver], &gift.negated())?;
            shares[(giver + 1) % count] = self.add(&shares[(giver + 1) % count], &gift)?;
        }
        Ok(self.list(shares))
    }

    /// The same key under the same seed gives the same stream.
    fn fork(&mut self, arguments: Arguments<'_>) -> Fallible<Value> {
        let mix = |seed: u64, more: u64| Random::new(seed).bits() ^ more;
        let seed = match arguments.at(0) {
            Value::Integer(key) => mix(self.seed, key.cast_unsigned()),
            Value::String(key) => key.read().bytes().map(u64::from).fold(!self.seed, mix),
            Value::Nothing => self.host.random.bits(),
            _ => return Err(arguments.expected(0, "an int or a string")),
        };
        self.host.reserve::<[u64; 4]>(self.forks.len())?;
        self.forks.push((std::mem::replace(&mut self.seed, seed), self.host.random.reseed(seed)));
        Ok(Value::Nothing)
    }
}

/// One of the integers from the lower bound to the higher.
fn integer_between(random: &mut Random, a: i64, b: i64) -> i64 {
    a.min(b).wrapping_add_unsigned(up_to(random, a.abs_diff(b)))
}

/// One of the integers from 0 to `most`, inclusive.
pub(crate) fn up_to(random: &mut Random, most: u64) -> u64 {
    match most.checked_add(1) {
        Some(count) => random.below(count),
        None => random.bits(),
    }
}
