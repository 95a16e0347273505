//! The primitives of Wren's part.

use lockstep_kernel::{Diagnostic, Limit};
use lockstep_rules::Term::{Int, Real, Text};
use lockstep_rules::{Computed, Context, Primitive, Term, UNDEFINED, primitives};

use super::{Reader, bytes};
use crate::heap::{hash_bits, hash_bytes};
use crate::syntax::{self, Form};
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

    "parse-statements" { [Text(it), Int(last)] => parse(Form::Statements, it, *last, context)? }
    "parse-expression" { [Text(it), Int(last)] => parse(Form::Expression, it, *last, context)? }
    "built-in-text" {
        [Text(name)] => context.build(|it| it.module(str::from_utf8(&narrowed(name)).ok()?).map(bytes))?
    }
};

/// The statements of a text, whose variables have the numbers after `declarations`.
fn parse(form: Form, text: &[u32], declarations: i64, context: &Context<'_>) -> Computed {
    let (text, host) = (narrowed(text), context.host());
    let parse = syntax::parse_as(form, &String::from_utf8_lossy(&text), host.limits.nesting);
    let found = parse.diagnostics(host.profile);
    if found.iter().any(|it| it.name == Limit::Nesting.name()) {
        return Err(Limit::Nesting.into());
    }
    if found.iter().any(Diagnostic::is_error) {
        return Err(UNDEFINED);
    }
    context.build(|builder| Some(Reader { builder, file: None, declarations }.terms(&parse.root())))
}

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
