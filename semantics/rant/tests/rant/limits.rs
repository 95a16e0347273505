//! No program overflows the stack, exhausts memory or panics.

use lockstep_kernel::{Limits, Options};

use crate::run;

const DEEP: usize = 100_000;
const MUCH: usize = 1 << 30;
const LITTLE: usize = 1 << 22;

/// The output of `text` with a small stack, or the name of its error.
fn ending(text: &str, memory: usize) -> String {
    let text = text.to_owned();
    let work = move || {
        let limits = Limits { memory, depth: 2 * DEEP, steps: 5_000_000, ..Limits::default() };
        let outcome = run(&text, &Options { limits, ..Options::default() });
        outcome.error().map_or_else(|| outcome.output.clone(), |error| error.name.to_owned())
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap()
}

#[test]
fn deep_syntax_is_a_limit() {
    for piece in ["(", "{", "[a: ", "<a = ", "(:: a = ", "[?] {", "@if ", "@return ", "<("] {
        assert_eq!(ending(&piece.repeat(DEEP), MUCH), "limit/nesting", "{piece}");
    }
}

#[test]
fn long_expressions_have_an_answer() {
    assert_eq!(ending(&("1 + ".repeat(DEEP) + "1"), MUCH), "100001");
    assert_eq!(ending(&("@neg ".repeat(DEEP) + "1"), MUCH), "1");
    assert_eq!(ending(&format!("[neg: 1{}]", " |> neg".repeat(DEEP)), MUCH), "-1");
}

#[test]
fn huge_values_are_a_limit() {
    for text in [
        "<$s = x>[rep: forever]{<s += <s>>}",
        "<$s = x>[rep: forever]{<s = <s><s>>}",
        "<$l = (: 1)>[rep: forever]{<l += <l>>}",
        "<$l = (: 1)>[rep: forever]{<l/..0 = <l>>}",
        "[rep: <MAX_INT>]{x}",
        "\"ab\" * <MAX_INT>",
        "[to-list: [range: <MAX_INT>]]",
        "[list: *[range: <MAX_INT>]]",
        "[chunks: a; <MAX_INT>]",
        "[dig: <MAX_INT>]",
        "[rand-list: 1; 2; <MAX_INT>]",
        "[string-replace: \"a\" * 100000; a; \"b\" * 100000]",
        "[num-fmt-system: roman]is <MAX_INT>",
        "<$l = (:)>[rep: 200]{[push: <l>; <l>]}<l>",
        "<$l = (: \"x\" * 100000)>[rep: 14]{<l += <l>>}[join: <l>]",
    ] {
        assert_eq!(ending(text, LITTLE), "limit/memory", "{text}");
    }
}

#[test]
fn endless_work_is_a_limit() {
    for text in ["[rep: forever]{}", "[sum: [range: <MAX_INT>]]", "[tap: **[range: <MAX_INT>]]"] {
        assert_eq!(ending(text, LITTLE), "limit/steps", "{text}");
    }
}

#[test]
fn huge_ranges_and_indexes_have_an_answer() {
    let text = "<$r = [range: <MIN_INT>; <MAX_INT>]>(: <r/-1>; <r/(<MIN_INT>) ? no>; <(ab)/(<MIN_INT>) ? no>)";
    assert_eq!(ending(text, LITTLE), "(: -2; no; no)");
}

#[test]
fn recursion_costs_no_host_stack() {
    let text = format!("[$/f: n] {{ @if <n>: {{ 1 [/f: <n> - 1] }} }}[f: {DEEP}]");
    assert_eq!(ending(&text, MUCH), "100000");
    assert_eq!(ending("[$/f] { [/f] }[f]", MUCH), "limit/depth");
}

#[test]
fn deep_and_cyclic_values_compare_and_print() {
    let deep = format!("<$a; $b>[rep: {DEEP}]{{<a = (: <a>); b = (: <b>)>}}(: <a> @eq <b>; <a>)");
    assert_eq!(ending(&deep, MUCH), "(: @true; (: (: (: (: ...)))))");
    let cyclic = "<$a = (:); $b = (:)>[push: <a>; <b>][push: <b>; <a>]<a> @eq <b>";
    assert_eq!(ending(cyclic, LITTLE), "@true");
    let prototypes = "<$m = (::)>[set-proto: <m>; <m>][augment: <m>; (:: k = 1)]";
    assert_eq!(ending(prototypes, LITTLE), "(:: k = 1)");
}

#[test]
fn joining_to_a_list_does_not_copy_it() {
    let text = "<$l = (:); %all = (:)>[rep: 10000]{<l += (: 1)>[push: <all>; <l>]}[len: <all/-1>]";
    assert_eq!(ending(text, LITTLE), "10000");
}

#[test]
fn garbage_is_collected() {
    let text = "[rep: 100000]{<$l = (: \"x\" * 200)>[push: <l>; [?] { <l> }]}done";
    assert_eq!(ending(text, LITTLE), "done");
}
