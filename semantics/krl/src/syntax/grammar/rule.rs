//! Rules: their clauses, actions and postludes.

use super::expression::{Power, arguments, enclosed, expression, tighter_than};
use super::{
    Kind, Parser, at_declaration, at_keyword, binding, block, block_of, declaration_block,
    eat_keyword, event, expect_keyword, introduced, name, reference, setting,
};

const POSTLUDES: &[&str] = &["always", "fired", "notfired"];

pub(super) fn rule(p: &mut Parser<'_>) {
    name(p);
    if eat_keyword(p, &["is"]) {
        expect_keyword(p, &["active", "inactive"]);
    }
    block(p, |p| {
        introduced(p, Kind::Select, &["select"], event::select);
        while introduced(p, Kind::Foreach, &["foreach"], foreach) {}
        introduced(p, Kind::Prelude, &["pre"], declaration_block);
        if p.at(Kind::Word) && !at_keyword(p, &["else", "finally"]) {
            actions(p);
        }
        let has_branches = !at_keyword(p, &["always"]);
        introduced(p, Kind::Postlude, POSTLUDES, |p| {
            block_of(p, effect);
            for branch in ["else", "finally"] {
                if has_branches && eat_keyword(p, &[branch]) {
                    block_of(p, effect);
                }
            }
        });
    });
}

fn foreach(p: &mut Parser<'_>) {
    expression(p);
    if !at_keyword(p, &["setting"]) {
        p.expected("`setting`");
    }
    setting(p, &["setting"]);
}

pub(super) fn actions(p: &mut Parser<'_>) {
    if !p.at(Kind::Word) || at_keyword(p, POSTLUDES) {
        return;
    }
    p.node(Kind::Actions, |p| {
        let is_conditional = eat_keyword(p, &["if"]);
        if is_conditional {
            expression(p);
            expect_keyword(p, &["then"]);
        }
        if eat_keyword(p, &["choose"]) {
            tighter_than(p, Power::Lookup);
        } else if at_keyword(p, POSTLUDES) {
            return p.expected("an action");
        } else if !eat_keyword(p, &["every", "sample"]) {
            return action(p);
        }
        if is_conditional && p.nth(1) == Kind::RightCurly {
            p.error(p.range(), "`if … then` needs an action");
        }
        block_of(p, action);
    });
}

fn action(p: &mut Parser<'_>) {
    p.node(Kind::Action, |p| {
        if p.nth(1) == Kind::Arrow {
            name(p);
            p.eat(Kind::Arrow);
        }
        reference(p);
        arguments(p);
        setting(p, &["setting"]);
        p.eat(Kind::Semicolon);
    });
}

fn effect(p: &mut Parser<'_>) {
    p.node(Kind::Effect, |p| {
        unguarded(p);
        if &p.source()[p.token(1).range] == "final" {
            introduced(p, Kind::Guard, &["on"], |p| expect_keyword(p, &["final"]));
        } else {
            introduced(p, Kind::Guard, &["if"], expression);
        }
        p.eat(Kind::Semicolon);
    });
}

fn unguarded(p: &mut Parser<'_>) {
    let (kind, rest): (_, fn(&mut Parser<'_>)) = match p.text() {
        "clear" => (Kind::Update, variable),
        "raise" => (Kind::Command, raise),
        "schedule" => (Kind::Command, schedule),
        "log" | "error" => (Kind::Command, |p| {
            expect_keyword(p, &["error", "warn", "info", "debug"]);
            expression(p);
        }),
        "last" => (Kind::Command, |_| ()),
        _ if at_declaration(p) => return p.node(Kind::Declaration, binding),
        _ if p.nth(1) == Kind::Colon => {
            return p.node(Kind::Update, |p| {
                variable(p);
                p.expect(Kind::ColonEquals);
                expression(p);
            });
        }
        _ => return p.expected("a statement"),
    };
    introduced(p, kind, &[p.text()], rest);
}

/// `domain:name`, perhaps with a path.
fn variable(p: &mut Parser<'_>) {
    if p.nth(1) != Kind::Colon {
        p.expected("an entity variable");
    }
    reference(p);
    if p.at(Kind::LeftCurly) {
        enclosed(p, Kind::RightCurly);
    }
}

fn raise(p: &mut Parser<'_>) {
    event_name(p);
    introduced(p, Kind::Recipient, &["for"], expression);
    attributes(p);
}

fn schedule(p: &mut Parser<'_>) {
    event_name(p);
    expect_keyword(p, &["at", "repeat"]);
    expression(p);
    attributes(p);
    introduced(p, Kind::Setting, &["setting"], |p| {
        p.expect(Kind::LeftRound);
        name(p);
        p.expect(Kind::RightRound);
    });
}

fn event_name(p: &mut Parser<'_>) {
    if !eat_keyword(p, &["event"]) {
        name(p);
        expect_keyword(p, &["event"]);
    }
    expression(p);
}

fn attributes(p: &mut Parser<'_>) {
    if eat_keyword(p, &["attributes"]) {
        expression(p);
    }
}
