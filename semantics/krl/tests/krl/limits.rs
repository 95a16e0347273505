//! No program overflows the host's stack or exhausts its memory.

use lockstep_kernel::Status;

use crate::run;

fn value(expression: &str) -> String {
    let outcome = run(&format!("result = {expression}"));
    let bindings = outcome.bindings.as_ref();
    bindings.map_or_else(|| format!("{:?}", outcome.error()), |it| it["result"].to_string())
}

/// An array that is `depth` deep, in which each level is `level` around `inner`.
fn nested(depth: usize, level: &str) -> String {
    format!("1.range({depth}).reduce(function(inner) {{ {level} }}, [])")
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
