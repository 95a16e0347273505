//! The top-level statements that speak to the patching pipeline.

use lockstep_kernel::{Edit, Side};

use super::expression::expression;
use super::{Kind, Parser, at_colon, colon, hints, semicolon, string};
use crate::deviation::{CONFIG_KEYWORD, PREFIX_ASSIGNMENT, STAGE_COLON};

pub(super) fn directive(p: &mut Parser<'_>, kind: Kind) {
    let errors_before = p.error_count();
    if p.at(Kind::AtDefineConfig) {
        let fix = Edit::new(p.range(), "@create-config");
        p.spelling(&CONFIG_KEYWORD, Side::Manual, p.range(), [fix]);
    }
    p.bump();
    if kind == Kind::UpdateConfig {
        expression(p);
        p.expect(Kind::Comma);
    }
    string(p);
    match kind {
        Kind::PatchLabels => {
            while p.eat(Kind::Comma) {
                string(p);
            }
        }
        Kind::StageDefinition if p.at(Kind::OpenBrace) => return relations_without_colon(p),
        Kind::StageDefinition if at_colon(p) => stage_position(p),
        Kind::CreateConfig | Kind::UpdateConfig => {
            if (kind == Kind::CreateConfig || p.at(Kind::Comma)) && p.expect(Kind::Comma) {
                string(p);
            }
            colon(p);
            if kind == Kind::UpdateConfig && p.at(Kind::Star) {
                prefix_update(p);
            } else {
                expression(p);
            }
        }
        _ => {}
    }
    semicolon(p, errors_before);
    hints::form(p, kind, errors_before);
}

fn prefix_update(p: &mut Parser<'_>) {
    let star = p.range();
    p.bump();
    expression(p);
    let fix = [Edit::new(star, "$value * ("), Edit::new(p.gap(), ")")];
    p.spelling(&PREFIX_ASSIGNMENT, Side::Manual, star, fix);
}

/// The manual's example of this form has no final `;` either.
fn relations_without_colon(p: &mut Parser<'_>) {
    let (brace, mut fix) = (p.range(), vec![Edit::new(p.gap(), ":")]);
    p.node(Kind::Block, relations);
    if !p.eat(Kind::Semicolon) {
        fix.push(Edit::new(p.gap(), ";"));
    }
    p.spelling(&STAGE_COLON, Side::Manual, brace, fix);
}

fn stage_position(p: &mut Parser<'_>) {
    colon(p);
    match p.peek() {
        Kind::AtGlobal => p.bump(),
        Kind::OpenBrace => p.node(Kind::Block, relations),
        _ => p.expected("`@global` or `{`"),
    }
}

fn relations(p: &mut Parser<'_>) {
    p.bump();
    while matches!(p.peek(), Kind::AtBefore | Kind::AtAfter) {
        p.node(Kind::StageRelation, |p| {
            let errors_before = p.error_count();
            p.bump();
            string(p);
            semicolon(p, errors_before);
        });
    }
    p.expect(Kind::CloseBrace);
}
