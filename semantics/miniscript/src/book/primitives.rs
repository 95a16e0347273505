//! The primitives of `spec/book/miniscript/primitives.md`.

use lockstep_rules::Term::{Int, Real, Text};
use lockstep_rules::{Primitive, Term, primitives};

use crate::value::{hash, number};

/// No double has more decimals.
const MOST_DECIMALS: i64 = 1074;

pub(super) static ALL: &[Primitive] = primitives! { context;
    "decimals" {
        [Real(a), Int(places @ 0..=MOST_DECIMALS)] => format!("{a:.*}", *places as usize).as_str().into()
    }
    "scientific" { [Real(a)] => number::scientific(*a).as_str().into() }
    "leading-number" { [Text(text)] => Real(number::read(&text.to_string())) }

    "to-bits" { [Real(a)] => Int((a.abs() as u64).cast_signed()) }
    "from-bits" { [Int(a)] => Real(a.cast_unsigned() as f64) }
    "sign-bit" { [Real(a)] => Int(a.is_sign_negative().into()) }

    "float-bits" {
        [Real(a), Int(4)] => Int((*a as f32).to_bits().into()),
        [Real(a), Int(8)] => Int(a.to_bits().cast_signed())
    }
    "bits-float" {
        [Int(a), Int(4)] => Real(f32::from_bits(*a as u32).into()),
        [Int(a), Int(8)] => Real(f64::from_bits(a.cast_unsigned()))
    }

    "character" { [Int(code)] => character(*code) }

    "to-utf8" { [Text(text)] => Term::text(text.to_string().bytes()) }
    "from-utf8" {
        [Text(text)] => {
            let bytes = Vec::from_iter(text.iter().map(|unit| *unit as u8));
            String::from_utf8_lossy(&bytes).as_ref().into()
        }
    }

    "parsed" {
        [Text(name), Text(key), Text(text), Int(number @ 0..)] => {
            let [name, key, text] = [name, key, text].map(ToString::to_string);
            super::module(context, &name, &key, &text, *number as usize)?
        }
    }

    "hash-number" { [Real(a)] => Int(hash::number(*a).cast_signed()) }
    "hash-text" { [Text(text)] => Int(hash::text(&text.to_string()).cast_signed()) }
    "shipped-hash-integer" { [Int(a)] => Int(hash::shipped_integer(*a).into()) }
    "shipped-hash-text" { [Text(text)] => Int(hash::shipped_text(&text.to_string()).into()) }
    "mix" { [Int(a), Int(b)] => Int(hash::mix(a.cast_unsigned(), b.cast_unsigned()).cast_signed()) }
};

fn character(code: i64) -> Term {
    let character = u32::try_from(code).ok().and_then(char::from_u32);
    character.unwrap_or(char::REPLACEMENT_CHARACTER).to_string().as_str().into()
}
