//! No program overflows the host's stack or exhausts its memory.

use lockstep_kernel::{Outcome, Status};

use crate::{run, send};

fn value(expression: &str) -> String {
    let outcome = run(&format!("result = {expression}"));
    let bindings = outcome.bindings.as_ref();
    bindings.map_or_else(|| format!("{:?}", outcome.error()), |it| it["result"].to_string())
}

/// An array that is `depth` deep, in which each level is `level` around `inner`.
fn nested(depth: usize, level: &str) -> String {
    format!("1.range({depth}).reduce(function(inner) {{ {level} }}, [])")
}

/// The last value that a run has given an entity variable, or a part of one.
fn last_stored(outcome: &Outcome) -> Option<String> {
    let responses = &outcome.steps.as_ref()?.responses;
    Some(responses.last()?.changes.last()?.value.as_ref()?.to_string())
}

#[test]
fn deep_recursion_works() {
    let program = "function() { f = function(n) { n => 1 + f(n - 1) | 0 }; f(50000) }()";
    assert_eq!(value(program), "50000.0");
}

#[test]
fn deep_syntax_is_a_limit() {
    let event = "ruleset a { rule b { select when ";
    let starts =
        ["(", "[", "{\"a\":", "f(", "1+", "-", "a.", "1=>1|", "<<#{", "function(){", "function(a="];
    let programs = starts.map(|it| ("", it)).into_iter();
    for (start, piece) in programs.chain([(event, "("), (event, "a b or "), (event, "or(")]) {
        let program = format!("{start}{}a", piece.repeat(100_000));
        assert_eq!(run(&program).status, Status::Limit, "{piece}");
    }
}

#[test]
fn huge_values_are_a_limit() {
    let (wide, deep) = (nested(99, "[inner, inner]"), nested(5000, "[inner]"));
    let long = "1.range(17).reduce(function(s) { s + s }, \"a\")";
    let expressions = [
        "1.range(99).reduce(function(s) { s + s }, \"ab\")",
        "1.range(99).reduce(function(s) { <<#{s}#{s}>> }, \"ab\")",
        "1.range(99).reduce(function(a) { a.append(a) }, [1])",
        "1.range(99).reduce(function(s) { s.encode() }, \"\")",
        "0.range(1000000000000000)",
        "[].set(4000000000, 1)",
        "[].put(\"length\", 4000000000)",
        "function() { f = function() { f() }; f() }()",
        "1.range(9999).map(klog)",
        &format!("1.range(9999).join({long})"),
        &format!("{long}.replace(re#a#g, \"$`\")"),
        &format!("{long}.replace(re#a#g, \"[\").decode()"),
        &wide,
        &format!("{wide}.encode()"),
        &format!("[{wide}].once()"),
        &deep,
        &format!("{deep}.encode()"),
        &format!("[{deep}].collect()"),
    ];
    for expression in expressions {
        assert_eq!(run(&format!("x = {expression}")).status, Status::Limit, "{expression}");
    }
}

#[test]
fn deep_and_shared_values_compare_and_drop() {
    for (depth, level) in [(40_000, "[inner]"), (40_000, "{\"k\": inner}"), (99, "[inner, inner]")]
    {
        let it = nested(depth, level);
        assert_eq!(value(&format!("{it}.klog() == {it}")), "true", "{level}");
    }
}

#[test]
fn a_deep_pattern_is_refused() {
    let program = format!("x = re#{}a{}#", "(".repeat(100_000), ")".repeat(100_000));
    assert_eq!(run(&program).error().map(|it| it.name), Some("static/bad-pattern"));
}

#[test]
fn the_deepest_patterns_match() {
    for (open, close) in [("(", ")"), ("(?=", ")"), ("(?:", ")?"), ("b|", "")] {
        let pattern = format!("{}a{}", open.repeat(6000), close.repeat(6000));
        assert_eq!(value(&format!("\"a\".match(re#{pattern}#)")), "true", "{open}");
    }
}

#[test]
fn endless_backtracking_is_a_limit() {
    let text = format!("\"{}!\"", "a".repeat(60));
    let uses =
        [" like @", ".extract(@)", ".split(@)", ".replace(@, 1)", ".replace(@, function() { 1 })"];
    let searches = uses.map(|it| format!("{text}{}", it.replace('@', "re#^(a+)+$#")));
    let many_short =
        "1.range(9999).map(function() { \"aaaaaaaaaaaa!\".match(re#(a|a)*$^#) })".into();
    for search in searches.into_iter().chain([many_short]) {
        assert_eq!(
            run(&format!("x = {search}")).error().map(|it| it.name),
            Some("limit/steps"),
            "{search}"
        );
    }
    let empty_turns = run("x = \"\".match(re#(a?){99999999999}#)");
    assert_eq!(empty_turns.status, Status::Limit);
}

#[test]
fn garbage_is_collected_and_the_rest_is_kept() {
    let program = "function() {
        keep = function(it) { get = function() { it }; get };
        first = keep([7]);
        1.range(300).map(function() { keep(1.range(50000))().length() }).unique().append(first())
    }()";
    assert_eq!(value(program), "[50000.0, 7.0]");
}

#[test]
fn endless_rules_are_a_limit() {
    let again = "raise t event \"a\"";
    let postludes = [
        again.to_owned(),
        format!("{again}; {again}"),
        format!("{again} attributes {{\"last\": event:attrs}}"),
        format!("ent:all := ent:all.defaultsTo([]).append(1); {again}"),
        format!("ent:text := ent:text + ent:text + \"a\"; {again}"),
        format!("log info 1.range(999); {again}"),
        "error info 1".to_owned(),
    ];
    let rules = postludes.map(|it| format!("select when t a or system error always {{ {it} }}"));
    let acting = ["send_directive(1.range(999))", "http:post(\"a\")"]
        .map(|it| format!("select when t a {it} always {{ {again} }}"));
    for rule in rules.into_iter().chain(acting) {
        assert_eq!(send(&format!("rule r {{ {rule} }}"), ["t:a"]).status, Status::Limit, "{rule}");
    }
    let action = "global { act = defaction(it) { it(it) } } rule r { select when t a act(act) }";
    assert_eq!(send(action, ["t:a"]).status, Status::Limit);
}

#[test]
fn huge_selections_and_paths_are_a_limit() {
    let events = Vec::from_iter((0..40).map(|it| format!("t e{it}"))).join(", ");
    let (wide, deep) = (nested(99, "[inner, inner]"), nested(5000, "[inner]"));
    for code in [
        format!("and({events})"),
        format!("any 20 ({events})"),
        "count 99999999999 (t a)".to_owned(),
        "t a always { ent:a{[0, 4000000000]} := 1 }".to_owned(),
        "t a always { ent:a{1.range(99999).map(function() { \"k\" })} := 1 }".to_owned(),
        format!("t a always {{ ent:a := {wide} }}"),
        format!("t a always {{ ent:a := {deep} }}"),
        format!("t a send_directive({wide})"),
    ] {
        let outcome = send(&format!("rule r {{ select when {code} }}"), ["t:a"]);
        assert_eq!(outcome.status, Status::Limit, "{code}");
    }
}

/// Copying or storing the whole for each event would take ten times the steps that there are.
#[test]
fn an_event_pays_only_for_what_it_adds_to_an_entity() {
    for update in [
        "ent:all{key} := n",
        "ent:all := ent:all.defaultsTo({}); ent:all{key} := n",
        "ent:all := ent:all.defaultsTo([]); ent:all{n} := n",
        "ent:all := ent:all.defaultsTo({}).put(key, n)",
        "ent:all := ent:all.defaultsTo({}).put({}.put(key, n))",
        "ent:all := ent:all.set([key, 0], n)",
        "ent:all := ent:all.defaultsTo([]).append(n)",
        "ent:own{1} := ent:own{1}.defaultsTo([]).append(n)",
    ] {
        let rules = format!(
            "rule add {{ select when t a pre {{ n = ent:n.defaultsTo(0); key = \"k\" + n }}
                always {{ ent:n := n + 1; {update} }} }}
            rule count {{ select when t b always {{ ent:n := [(ent:all || ent:own{{1}}).length()] }} }}"
        );
        let outcome = send(&rules, std::iter::repeat_n("t:a", 10_000).chain(["t:b"]));
        assert_eq!(last_stored(&outcome).as_deref(), Some("[10000]"), "{update}");
    }
}

#[test]
fn a_rule_keeps_its_names_while_garbage_is_collected() {
    let rule = "global { keep = function(it) { get = function() { it }; get } }
        rule r { select when t a k re#()# setting(k)
            foreach [keep(7)] setting(first) foreach 1.range(300) setting(n)
            pre { own = keep(n); size = keep(1.range(50000))().length() }
            always { ent:last := [k, first(), own(), size] on final } }";
    assert_eq!(last_stored(&send(rule, ["t:a"])).as_deref(), Some(r#"["",7,300,50000]"#));
}
