//! A ruleset and its `meta` block.

use super::expression::{expression, from_string};
use super::{
    Kind, Parser, at_declaration, binding, block, block_of, declaration_block, eat_keyword,
    expect_keyword, introduced, name, rule, separated, sequence, terminated_declaration,
};

pub(super) fn ruleset(p: &mut Parser<'_>) {
    introduced(p, Kind::Ruleset, &["ruleset"], |p| {
        ruleset_id(p);
        block(p, |p| {
            introduced(p, Kind::Version, &["version"], from_string);
            introduced(p, Kind::Meta, &["meta"], |p| block_of(p, property));
            introduced(p, Kind::Global, &["global"], declaration_block);
            sequence(p, Kind::RightCurly, |p| {
                if !introduced(p, Kind::Rule, &["rule"], rule::rule) {
                    p.expected("`rule`");
                }
            });
        });
    });
}

/// Words joined by dots and hyphens, with nothing between them.
fn ruleset_id(p: &mut Parser<'_>) {
    let is_adjacent = |p: &Parser<'_>| p.gap().end() == p.range().start();
    p.node(Kind::RulesetId, |p| {
        p.expect(Kind::Word);
        while matches!(p.text(), "." | "-") && is_adjacent(p) {
            p.bump();
            if !(is_adjacent(p) && p.eat(Kind::Word)) {
                p.error(p.gap(), "a ruleset's id cannot end with `.` or `-`");
            }
        }
    });
}

fn property(p: &mut Parser<'_>) {
    let value: fn(&mut Parser<'_>) = match p.text() {
        "version" | "name" | "description" | "author" => expression,
        "logging" => |p| expect_keyword(p, &["on", "off"]),
        "key" | "keys" => |p| {
            p.expect(Kind::Word);
            expression(p);
        },
        "use" => module,
        "errors" => |p| {
            expect_keyword(p, &["to"]);
            ruleset_id(p);
        },
        "configure" => |p| {
            expect_keyword(p, &["using"]);
            while at_declaration(p) {
                terminated_declaration(p);
            }
        },
        "provide" | "provides" => |p| {
            let are_keys = eat_keyword(p, &["keys"]);
            separated(p, name);
            if are_keys {
                expect_keyword(p, &["to"]);
                separated(p, ruleset_id);
            }
        },
        "share" | "shares" => |p| separated(p, name),
        _ => return p.expected("a property of `meta`"),
    };
    introduced(p, Kind::MetaProperty, &[p.text()], value);
}

fn module(p: &mut Parser<'_>) {
    expect_keyword(p, &["module"]);
    ruleset_id(p);
    if eat_keyword(p, &["alias"]) {
        name(p);
    }
    if eat_keyword(p, &["with"]) {
        p.node(Kind::NamedArgument, binding);
        while eat_keyword(p, &["and"]) || at_declaration(p) {
            p.node(Kind::NamedArgument, binding);
        }
    }
}
