//! Templates of classes. All have the same signatures, so any instance can stand for any other.

use super::expressions::Type;
use super::writer::Writer;

/// A member as a class defines it afresh, and as a subclass builds on its parent's. It sends to
/// `this` only what stands above it, so nothing recurs for ever.
const MEMBERS: &[[&str; 2]] = &[
    ["size { $n }", "size { super + $n }"],
    ["size=(value) { _a = value }", "size=(value) { super.size = _b = value }"],
    ["scale($P) {\n$F\nreturn size * $n\n}", "scale($P) { super($n) + size }"],
    ["scale($P, $P) { scale($n) + $n }", "scale($P, $P) { super.scale($n) }"],
    ["call($P) { size = $n }", "call($P) { Fn.new { super.call($n) }.call() }"],
    ["apply(block) { block.call(size) }", "apply(block) { super { |$P| block.call($n) } }"],
    ["counter { Fn.new { |$P| _a = _a + $n } }", "counter { super.counter }"],
    ["[$P] { $n }", "[$P] { this.scale($n) }"],
    ["[$P]=($P) { _b = $n }", "[$P]=($P) { size = $n }"],
    ["+($P) { type.new($n) }", "+($P) { super($n) }"],
    ["- { this + -1 }", "- { super }"],
    ["<($P) { $b }", "<($P) { !super($n) }"],
    ["iterate(at) { (1..2).iterate(at) }", "iterate(at) { super(at) }"],
    ["iteratorValue($P) { $n }", "iteratorValue($P) { super($n) + _a }"],
];

/// Members that no other depends on.
const EXTRAS: &[&str] = &[
    "toString { \"#%(_a)/%(_b)\" }",
    "==(other) { other is type }",
    "toString { super + \"!\" }",
    "! { true }",
];

pub(super) fn class(writer: &mut Writer<'_>) {
    let name = format!("C{}", writer.classes.len());
    let inherits = !writer.classes.is_empty() && writer.choices.percent(70);
    let capitalised = writer.variables.iter().filter(|(name, _)| name.starts_with('V')).cloned();
    let visible = capitalised.collect();
    let outer = std::mem::replace(&mut writer.variables, visible);
    // These are rare, so that an implementation without attributes is still tested on classes.
    let has_attributes = writer.choices.percent(4);
    if has_attributes {
        writer.fill_one_of(&["#!tag\n", "#!doc(rank = 1, rank = two)\n", "#hidden(a, b = 2)\n"]);
    }
    writer.fill(&format!("class {name} is {} {{\n", if inherits { "$C" } else { "Sequence" }));
    writer.fill("static total { __total = (__total || 0) + $n }\nstatic make { new(total) }\n");
    let parent = if inherits { "super(start + 1)\n" } else { "" };
    writer.fill(&format!("construct new(start) {{\n_a = start\n_b = $n\n{parent}}}\n"));
    writer.variables.extend(["_a", "_b"].map(|field| (field.to_owned(), Type::Num)));
    for member in MEMBERS {
        if !inherits || writer.choices.percent(30) {
            let in_scope = writer.variables.len();
            writer.fill_one_of(&member[..1 + usize::from(inherits)]);
            writer.fill("\n");
            writer.variables.truncate(in_scope);
        }
    }
    writer.fill_one_of(EXTRAS);
    writer.fill(if has_attributes { "\n#!unit = \"kg\"\nweight { 1 }\n}\n" } else { "\n}\n" });
    writer.variables = outer;
    if has_attributes {
        writer.fill(&format!("System.print({name}.attributes)\n"));
    }
    writer.classes.push(name);
}
