//! The features of KRL programs.

use super::{check_features, check_open};

/// A ruleset that is sent `t:a` twice, and then perhaps has other sections.
fn ruleset(items: &str, sections: &str) -> &'static str {
    format!(
        "ruleset a {{ {items} }}\n--- event t:a\n{{\"k\": 1}}\n--- event t:a time=9000\n{sections}"
    )
    .leak()
}

fn rule(code: &str) -> &'static str {
    ruleset(&format!("rule r {{ select {code} }}"), "")
}

/// A rule whose postlude has `expression`, with the module `m`, which has `global` and uses `n`.
fn user(imports: &str, expression: &str, global: &str) -> &'static str {
    let items = format!(
        "meta {{ {imports} }} rule r {{ select when t a always {{ log info {expression} }} }}"
    );
    let meta = "meta { configure using c = 0 use module n with d = c provides f }";
    let inner =
        "ruleset n { meta { configure using d = 0 provides g } global { g = function() { d } } }";
    ruleset(
        &items,
        &format!(
            "--- file m.krl\nruleset m {{ {meta} global {{ f = {global} }} }}\n--- file n.krl\n{inner}"
        ),
    )
}

#[test]
#[rustfmt::skip]
fn notes_its_features() {
    let shared = |it| ruleset(&format!("meta {{ shares f }} global {{ f = {it} }}"), "--- query f");
    let (one, two) = ("use module m", "use module m with c = 1 use module m alias o with c = 2");
    let rulesets = [
        ("quirk/entity-at-install", ruleset("global { x = ent:x }", ""), shared("function() { ent:x }")),
        ("quirk/shared-aliases", user(two, "m:f()", "function() { n:g() }"), rule("when t a")),
        ("quirk/member-is-called", user(one, "m:f", "1"), rule("when t a send_directive(event:name)")),
        ("quirk/module-sees-no-event", user(one, "m:f()", "function() { event:name }"), user(one, "m:f()", "function() { meta:rid }")),
        ("quirk/shared-function-value", shared("[uc][0]"), shared("function() { 1 }")),
        ("quirk/stale-directives", rule("when t a send_directive(1) always { ent:x := -\"x\" }"), rule("when t a always { ent:x := -\"x\" }")),
        ("quirk/through-json", rule("when t a always { ent:x := [re#a#] }"), rule("when t a always { ent:x := [{}] }")),
        ("quirk/missing-attribute", rule("when t a k re#.*#"), rule("when t a where event:attr(\"k\")")),
        ("quirk/refusal-forgets", rule("when t a before t a k re#1#"), rule("when t a k re#1#")),
        ("quirk/nothing-set", rule("when t a or t b k re#(.)# setting(x)"), rule("when t a or t b k re#(.)#")),
        ("quirk/where-needs-true", rule("where 1"), rule("where true")),
        ("quirk/period-runs-on", ruleset("rule r { select when t a before t a within 10 seconds }", "--- event t:a"), ruleset("rule r { select when t a before t b within 10 seconds }", "--- event t:a")),
        ("quirk/lone-and", rule("when and(t a)"), rule("when and(t a, t b)")),
        ("quirk/capture-in-foreach", rule("when t a k re#(.)# setting(x) foreach [x] setting(y)"), rule("when t a k re#(.)# setting(x) foreach [1] setting(y) send_directive(x)")),
        ("quirk/final-lost", rule("when t a foreach [1] setting(x) foreach [] setting(y) always { last on final }"), rule("when t a foreach [1] setting(x) foreach [2] setting(y) always { last on final }")),
        ("quirk/raise-for", rule("when t a always { raise t event \"b\" for \"c\" }"), rule("when t a always { raise t event \"b\" }")),
    ];
    let declared = |it: &str| &*format!("r = {it}").leak();
    let expressions = [
        ("reverse", "1.reverse()", "\"reversed\""),
        ("like", "1 like 1", "1.match(1)"),
        ("cmp", "1 cmp 1", "1 <=> 1"),
        ("not", "not 1", "\"not\""),
        ("Regex", "re#a#", "<<re#a#>>"),
        ("quirk/two-nulls", "function(x = 1) { x }([][0])", "function(x = 1, y = 2) { x }(null, 0)"),
        ("quirk/two-nulls", "[null, 1].sort()", "[[][0], 1].sort()"),
        ("quirk/js-object", "\"1e308\" * 10 - 1", "\"1e308\" * 10"),
        ("quirk/js-object", "function(x = x) { x }()", "function(x = x) { x }(1)"),
        ("quirk/javascript-properties", "[].length", "[[].length(), {\"length\": 1}.length]"),
        ("quirk/javascript-properties", "{\"length\": 2}.length()", "{\"length\": 1}.length()"),
        ("quirk/javascript-properties", "[].set(\"length\", 1)", "{}.set(\"length\", 1)"),
        ("quirk/index-keys-first", "{\"a\": 0, \"1\": 0}", "{\"1\": 0, \"a\": 0, \"01\": 0}"),
        ("quirk/dotted-membership", "{\"a\": {\"b\": 0}} >< \"a.b\"", "[{\"a.b\": 0} >< \"a.b\", {} >< \"a.b\"]"),
        ("quirk/regex-position", "re#a#g\ns = [\"a\" like r, \"a\" like r]", "re#a#g\ns = [\"b\" like r, \"a\" like r]"),
        ("quirk/regex-position", "re#a#g\ns = [\"a\" like r, \"a\".replace(r, uc)]", "\"aa\".replace(re#a#g, uc)"),
        ("quirk/text-as-pattern", "\"a\".replace(\".\", uc)", "[\"a\".replace(\"a\", uc), \"a\".replace(re#.#, uc)]"),
        ("quirk/sprintf-by-replace", "1.sprintf(\"%d%d\")", "1.sprintf(\"%d %d%s%s\")"),
        ("quirk/sprintf-by-replace", "\"$&\".sprintf(\"%s\")", "\"$5\".sprintf(\"%s\")"),
        ("quirk/substr-bounds", "\"abc\".substr(1, 0)", "\"abc\".substr(1)"),
        ("quirk/substr-bounds", "\"abc\".substr(2, -2)", "[\"abc\".substr(1, -1), \"abc\".substr(9)]"),
        ("quirk/range-overshoots", "0.range(1.5)", "0.5.range(1.5)"),
        ("quirk/append-limit", "[].append(1, 2, 3, 4, 5, 6)", "[].append(1, 2, 3, 4, 5)"),
        ("quirk/splice-at-end", "[1].splice(1, 0, 2)", "[1].splice(0, 1, 2)"),
        ("quirk/splice-at-end", "[].splice(0, 0, 2)", "[].splice(0, 0)"),
        ("quirk/once-by-key", "[1, \"1\"].once()", "[[1], [1], 2].once()"),
        ("quirk/delete-leaves-gap", "[1].delete(0)", "[1].delete(1)"),
        ("quirk/named-twice", "math:base64encode(str = \"hex\")", "math:hash(\"md5\", str = \"hex\")"),
        ("quirk/time-zero", "time:new(0)", "time:new(1)"),
        ("quirk/amount-ignored", "time:add(2024, {\"D\": 1})", "time:add(2024, {\"Y\": 1})"),
        ("quirk/amount-ignored", "time:add(2024, {\"d\": \"x\"})", "time:add(2024, {\"d\": null})"),
        ("quirk/day-of-year", "time:strftime(2024, \"%j\")", "time:strftime(\"2024-001T01\", \"%j\")"),
        ("quirk/negative-milliseconds", "time:strftime(time:new(-1), \"%L\")", "time:strftime(1969, \"%L\")"),
        ("quirk/random-without-bounds", "random:number()", "random:number(0)"),
    ].map(|(name, has, lacks)| (name, declared(has), declared(lacks)));
    check_features("krl", "", &[&expressions[..], &rulesets].concat());
}

#[test]
#[rustfmt::skip]
fn notes_what_is_open() {
    let long = format!("\"\".match(\"{}\")", "a".repeat(32_769)).leak();
    check_open("krl", "r = ", &[
        ("inherit", "[].map", "[{}.map, [].head, {\"toString\": 1}.toString]"),
        ("inherit", "{}{\"toString\"}", "intersection([].slice)"),
        ("objects need", "{}.put(\"__proto__\", 1)", "{}.put(\"proto\", 1)"),
        ("named property", "[1].put(\"name\", 2)", "[1].put(\"0\", 2)"),
        ("gap", "[1].delete(0).keys()", "[[null].keys(), [1].delete(0).values()]"),
        ("gap", "{\"a\": [].set(1, 1)} >< [\"a\", 0]", "{\"a\": [].set(1, 1)} >< [\"a\", 1]"),
        ("marks on a function", "uc.delete(\"a\")", "{\"a\": uc}.delete(\"a\")"),
        ("source of a function", "[[uc]].collect()", "[uc].collect(typeof)"),
        ("inconsistent", "[9, 10, \"5x\"].sort(\"numeric\")", "[[9, 10, \"x\"].sort(\"numeric\"), [9, 10, \"5x\"].sort()]"),
        ("clock", "time:now()", "time:now().length()"),
        ("clock", "time:new(\"08:30\")", "time:new(\"2024-02-29T08:30\")"),
        ("hash algorithms", "math:hashAlgorithms", "math:hashAlgorithms >< \"md5\""),
        ("year before 100", "time:strftime(\"0099\", \"%Y\")", "time:strftime(\"0100\", \"%Y\")"),
        ("with a sign", "time:new(\"+002024-01\")", "time:new(\"+002024-01-01\")"),
        ("how long", long, "\"\".match(\"(\")"),
    ]);
    check_open("krl", "ruleset a { ", &[
        ("installs", "rule b { select when any 2 (c d, e f) } }", "rule b { select when any 1 (c d, e f) } }"),
        ("installs", "rule b { select when c d within \"x\" days } }", "rule b { select when c d within 2 days } }"),
        ("installs", "meta { use module b with c = -\"x\" } }", "meta { use module b with c = [\"x\"] } }"),
        ("installs", "meta { name <<#{1}>> } }", "meta { name <<1>> } }"),
    ]);
    let module = |it| user("use module m", it, "function() { 1 }");
    // So rare that no other seed finds it.
    let sample = |it| rule(&format!("when t a where event:attr(\"k\") sample {{ {0} {it} {0} }}", "noop() ".repeat(40)));
    check_open("krl", "", &[
        ("slip of the real compiler", ruleset("version \"1\"", ""), ruleset("version \"1\" meta {}", "")),
        ("promise", module("m:f"), module("m:f()")),
        ("no event leaves", rule("when t a then count 0 (t b)"), rule("when t a then count 1 (t b)")),
        ("random", sample("send_directive(1)"), sample("noop()")),
        ("host", rule("when t a send_directive(meta:picoId)"), rule("when t a send_directive(meta:rid)")),
    ]);
}
