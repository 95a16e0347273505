//! Event expressions.

use super::{
    Kind, Parser, at_keyword, eat_keyword, expect_keyword, expression, introduced, separated,
    setting,
};

const PERIODS: &[&str] = &["second", "minute", "hour", "day", "week", "month", "year"];
const NO_DOMAINS: &[&str] =
    &["between", "cmp", "defaction", "false", "function", "like", "not", "null", "true"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Power {
    None,
    Or,
    And,
    Sequence,
    Between,
}

pub(super) fn select(p: &mut Parser<'_>) {
    if introduced(p, Kind::Where, &["where"], expression) {
        return;
    }
    expect_keyword(p, &["when", "where"]);
    tighter_than(p, Power::None);
    introduced(p, Kind::Within, &["within"], |p| {
        expression(p);
        let period = p.text().strip_suffix('s').unwrap_or(p.text());
        if !(PERIODS.contains(&period) && eat_keyword(p, &[p.text()])) {
            p.expected("a period, such as `minutes`");
        }
    });
}

fn tighter_than(p: &mut Parser<'_>, floor: Power) {
    let mark = p.mark();
    operand(p);
    loop {
        let power = match p.text() {
            "or" => Power::Or,
            "and" => Power::And,
            "before" | "then" | "after" => Power::Sequence,
            "between" | "not" => Power::Between,
            _ => Power::None,
        };
        if power <= floor {
            return;
        }
        if power == Power::Between {
            eat_keyword(p, &["not"]);
            expect_keyword(p, &["between"]);
            events(p, |p| {
                event(p);
                p.expect(Kind::Comma);
                event(p);
            });
        } else {
            p.bump_as(Kind::Operator);
            tighter_than(p, power);
        }
        p.wrap(mark, Kind::EventOperation);
    }
}

fn event(p: &mut Parser<'_>) {
    tighter_than(p, Power::None);
}

fn operand(p: &mut Parser<'_>) {
    let rest: fn(&mut Parser<'_>) = match p.text() {
        "(" => return events(p, event),
        "or" | "and" | "before" | "then" | "after" => |p| events(p, |p| separated(p, event)),
        "any" => |p| {
            count(p);
            events(p, |p| separated(p, event));
        },
        "count" | "repeat" => |p| {
            count(p);
            events(p, primitive);
            setting(p, &["max", "min", "sum", "avg", "push"]);
        },
        _ if p.at(Kind::Word) && !at_keyword(p, NO_DOMAINS) => return primitive(p),
        _ => return p.expected("an event"),
    };
    introduced(p, Kind::EventOperation, &[p.text()], rest);
}

fn events(p: &mut Parser<'_>, contents: fn(&mut Parser<'_>)) {
    p.node(Kind::Events, |p| {
        if p.expect(Kind::LeftRound) {
            contents(p);
            p.expect(Kind::RightRound);
        }
    });
}

fn count(p: &mut Parser<'_>) {
    if p.text().contains('.') || !p.eat(Kind::Number) {
        p.expected("a whole number");
    }
}

fn primitive(p: &mut Parser<'_>) {
    p.node(Kind::Event, |p| {
        p.expect(Kind::Word);
        p.eat(Kind::Colon);
        p.expect(Kind::Word);
        while p.at(Kind::Word) && p.nth(1) == Kind::Regex {
            p.node(Kind::Attribute, |p| {
                p.bump();
                expression(p);
            });
        }
        let has_condition = introduced(p, Kind::Where, &["where"], expression);
        setting(p, &["setting"]);
        if !has_condition {
            introduced(p, Kind::Where, &["where"], expression);
        }
    });
}
