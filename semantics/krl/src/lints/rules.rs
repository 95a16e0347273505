//! Rulesets that compile, and that a quirk of the engine then spoils.

use lockstep_kernel::{Db, Diagnostic, SourceFile};
use rustc_hash::FxHashSet;

use super::traps::Lint;
use crate::resolve::body::{
    Body, Command, Event, EventOperator, Expr, Form, Id, Role, RuleBody, Selector, Statement,
};
use crate::resolve::meaning::Meaning;
use crate::resolve::names::resolve_names;
use crate::resolve::{Part, items, lowered, ruleset_id};

type Found = Vec<(Id, Diagnostic)>;

pub(super) fn in_items(db: &dyn Db, file: SourceFile) -> Vec<Diagnostic> {
    let (all, mut warnings) = (items(db, file), Vec::new());
    let imports = all.iter().filter_map(|it| lowered(db, *it).import.as_ref());
    let aliases = FxHashSet::from_iter(imports.map(|it| it.alias.as_str()));
    for &item in all {
        let body = lowered(db, item);
        let mut found = uncalled_members(body, &aliases);
        if let Expr::Rule(rule) = &body[body.root] {
            found.extend(failing_selections(body, rule));
            found.extend(in_loops(body, rule, &resolve_names(db, item).meanings));
        } else if item.part(db) != Part::Heading && ruleset_id(db, file).is_some() {
            found.extend(entities_at_install(body));
        }
        warnings.extend(found.into_iter().map(|(at, it)| it.at(item.place(db, at))));
    }
    warnings
}

/// The expressions that are evaluated whenever `root` is.
fn always_evaluated(body: &Body, root: Id) -> impl Iterator<Item = Id> {
    let mut pending = vec![root];
    std::iter::from_fn(move || {
        let id = pending.pop()?;
        match &body[id] {
            Expr::Strict(_, operands) => pending.extend(operands.iter().rev()),
            Expr::Conditional([first, ..]) | Expr::Logic(_, [first, _]) => pending.push(*first),
            _ => {}
        }
        Some(id)
    })
}

fn entities_at_install(body: &Body) -> Found {
    let is_entity = |id: &Id| matches!(&body[*id], Expr::Domain(it, _) if it.starts_with("ent:"));
    let warning = || {
        Lint::EntityAtInstall.warn(
            "reading an entity variable here keeps the ruleset from being installed",
            "read it in a function, and call that from rules and queries",
        )
    };
    always_evaluated(body, body.root).filter(is_entity).map(|id| (id, warning())).collect()
}

fn uncalled_members(body: &Body, aliases: &FxHashSet<&str>) -> Found {
    let found = body.iter().filter_map(|(id, expr)| {
        let Expr::Domain(written, Role::Value) = expr else { return None };
        let message = format!("pico-engine calls `{written}` here, and fails if it is no function");
        let help = "have the module provide a function, and call it with `()`";
        aliases
            .contains(written.split_once(':')?.0)
            .then(|| (id, Lint::UncalledMember.warn(message, help)))
    });
    found.collect()
}

/// Each operand of the `or`s at the top of a selection, as its simple events.
fn alternatives(rule: &RuleBody) -> Vec<Vec<&Event>> {
    let mut operands: Vec<Vec<Vec<&Event>>> = Vec::new();
    for selector in &rule.selection {
        let operand = match *selector {
            Selector::Event(place) => vec![vec![&rule.events[place]]],
            Selector::Operator(operator, count) => {
                let parts = operands.drain(operands.len().saturating_sub(count)..).flatten();
                if operator == EventOperator::Or {
                    parts.collect()
                } else {
                    vec![parts.flatten().collect()]
                }
            }
        };
        operands.push(operand);
    }
    operands.pop().unwrap_or_default()
}

fn failing_selections(body: &Body, rule: &RuleBody) -> Found {
    let (alternatives, mut found) = (alternatives(rule), Vec::new());
    let mut warn = |at, message: &str, help: &str| {
        found.push((at, Lint::FailingSelection.warn(message, help)))
    };
    let first_name =
        |event: &Event| event.captures.iter().chain(event.aggregated()).next().copied();
    for name in rule.events.iter().filter(|it| it.patterns.is_empty()).filter_map(first_name) {
        warn(
            name,
            "this event has no pattern to set a name from, so it fails",
            "match an attribute, as in `id re#(.+)#`",
        );
    }
    let sets_nothing = |events: &Vec<&Event>| {
        events.iter().all(|it| it.patterns.is_empty() && first_name(it).is_none())
    };
    if let Some(name) = rule.captures().next().filter(|_| alternatives.iter().any(sets_nothing)) {
        let message = format!(
            "the rule fails if an event without a pattern selects it before `{}` has ever been set",
            body.name(name)
        );
        warn(name, &message, "read the attribute in `pre`, or give each event a rule of its own");
    }
    let mut may_refuse = FxHashSet::default();
    for events in &alternatives {
        let [event] = events[..] else { continue };
        if let Some(&(_, pattern)) =
            event.patterns.first().filter(|_| may_refuse.contains(&event.name))
        {
            warn(
                pattern,
                "the rule fails if this matches an event that an earlier alternative refuses",
                "test both in one pattern or one `where`",
            );
        }
        if !event.is_plain() {
            may_refuse.insert(&event.name);
        }
    }
    found
}

fn in_loops(body: &Body, rule: &RuleBody, meanings: &[Meaning]) -> Found {
    let captures = FxHashSet::from_iter(rule.captures().map(|it| body.name(it)));
    let (mut found, mut outer) = (Vec::new(), FxHashSet::default());
    let (mut statement, mut may_lose_final) = (rule.statement, false);
    while let Expr::Statement(it) = &body[statement]
        && let Statement::Foreach { collection, binders, body: inner } = &**it
    {
        for id in always_evaluated(body, *collection) {
            let (Expr::Name(name), Meaning::Local(_)) = (&body[id], meanings[id.0 as usize]) else {
                continue;
            };
            let (message, help) = match captures.contains(name.as_str()) {
                _ if outer.contains(name.as_str()) => continue,
                true => (format!("`{name}` is still null here"), "read `event:attrs` instead"),
                false => (
                    format!("`{name}` means the rule's own variable, which has no value yet"),
                    "`pre` runs within the loop; compute the collection here, or rename that variable",
                ),
            };
            found.push((id, Lint::UnsetInForeach.warn(message, help)));
        }
        let has_items = matches!(&body[*collection], Expr::Strict(Form::Array | Form::Map(_), it) if !it.is_empty());
        may_lose_final |= statement != rule.statement && !has_items;
        outer.extend(binders.iter().map(|it| body.name(*it)));
        statement = *inner;
    }
    let guard =
        body.iter().find(|(_, it)| may_lose_final && it.command() == Some(&Command::IsFinal));
    found.extend(guard.map(|(id, _)| {
        let message = "this is never done if an inner loop is empty in the last round";
        (id, Lint::LostFinal.warn(message, "do it in a later rule with the same selection"))
    }));
    found
}
