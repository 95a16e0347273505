//! The primitives of Wren's part.

use lockstep_rules::Term::{Int, Real, Text};
use lockstep_rules::{Primitive, Term, UNDEFINED, primitives};

use super::bytes;
use crate::heap::{hash_bits, hash_bytes};
use crate::text::{decimal, utf8};

pub(super) static ALL: &[Primitive] = primitives! { context;
    "bits" { [Real(it)] => Int(it.to_bits().cast_signed()) }
    "cbrt" { [Real(it)] => Real(it.cbrt()) }
    "exp" { [Real(it)] => Real(it.exp()) }
    "log2" { [Real(it)] => Real(it.log2()) }

    "hash-bits" { [Int(it)] => Int(hash_bits(it.cast_unsigned()).into()) }
    "hash-bytes" { [Text(it)] => Int(hash_bytes(&narrowed(it)).into()) }

    "decimal" { [Real(it)] => bytes(decimal::show(*it)) }
    "read-number" {
        [Text(it)] => match decimal::parse(&narrowed(it)).or(Err(UNDEFINED))? {
            Some(number) => Real(number),
            None => context.node("null", [])?,
        }
    }

    "encode" { [Int(point)] => encoded((*point).try_into().or(Err(UNDEFINED))?) }
    "decode" {
        [Text(it)] => Int(utf8::decode(&narrowed(&it[..it.len().min(4)])).ok_or(UNDEFINED)?.into())
    }
    "characters" { [Text(it)] => characters(&narrowed(it)) }
};

fn narrowed(units: &[u32]) -> Vec<u8> {
    units.iter().map(|unit| *unit as u8).collect()
}

fn encoded(point: u32) -> Term {
    let mut encoded = Vec::new();
    utf8::encode(point, &mut encoded);
    bytes(encoded)
}

fn characters(all: &[u8]) -> Term {
    let (finished, rest) = all.split_at(utf8::finished(all));
    Term::tuple([String::from_utf8_lossy(finished).as_ref().into(), bytes(rest)])
}
