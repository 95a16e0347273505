//! What the reader and the checker refuse, and what they warn of.

use lockstep_rules::{Audience, MISTAKE, Part};
use lockstep_workspace::languages::Krl;

use crate::{located, pages, part};

fn mistakes(rules: &str) -> Vec<String> {
    let errors = Part::read(&Krl, pages(rules)).err().unwrap_or_default();
    assert!(errors.iter().all(|it| it.name == MISTAKE));
    errors.iter().map(|it| located(rules, it)).collect()
}

#[test]
fn each_names_its_line_and_cause() {
    let rule = |text| format!("rule program/end\n{text}");
    let deep = format!("def f : int\ndef f = {}1{}", "(".repeat(200), ")".repeat(200));
    for (rules, expected) in [
        (rule("⟨begin⟩ ⟨done⟩"), "expected `→`, not `⟨`"),
        (rule("true ⟨begin⟩ → ⟨done⟩"), "expected a bar under the conditions, not `⟨`"),
        (rule("⟨begin⟩ → ⟨done⟩ printing \"a"), "this text is not closed"),
        (deep, "this is more than 100 levels deep"),
        (
            rule("⟨begin⟩ → ⟨busy(frok(leaf, leaf))⟩"),
            "`frok` is not declared; did you mean `fork`?",
        ),
        (rule("⟨begin⟩ → ⟨busy(fork(leaf))⟩"), "`fork` takes 2 arguments, not 1"),
        (rule("⟨begin⟩ → ⟨busy(1.0)⟩"), "expected a term of the sort `tree`, not `real`"),
        (rule("⟨begin⟩ → ⟨busy(t)⟩"), "`t` has no value here"),
        (rule("⟨begin⟩ → ⟨busy(_)⟩"), "only a pattern can have `_`"),
        (rule("⟨busy(s)⟩ → ⟨done⟩"), "expected a term of the sort `tree`, not `text`"),
        (rule("⟨busy(i + 1)⟩ → ⟨done⟩"), "this is no pattern"),
        (rule("⟨begin⟩ → ⟨busy(1 + 1.0)⟩"), "expected a term of the sort `int`, not `real`"),
        (rule("⟨begin⟩ → ⟨busy(length(1))⟩"), "`length` cannot take `(int)`"),
        (rule("⟨begin⟩ → ⟨\"a\"⟩"), "no component of the state is a `text`"),
        (rule("⟨κ, begin⟩ → ⟨done⟩"), "these are not in the order of the state, ⟨c, κ, δ⟩"),
        (
            rule("ask(read-line) = \"\" ─ ⟨begin⟩ → ⟨done⟩"),
            "only the right side of a rule can `ask`",
        ),
        ("def f : reply\ndef f = ask(read-line)".into(), "only the right side of a rule can `ask`"),
        (rule("⟨_⟩ → ⟨done⟩"), "their sorts do not tell which of ⟨c, κ, δ⟩ these are"),
        (
            "\nrule program/edn ⟨begin⟩ → ⟨done⟩".into(),
            "`program/edn` is not declared; did you mean `program/end`?",
        ),
        (
            "\nrule callee/kept ⟨begin⟩ → ⟨done⟩".into(),
            "this rule needs `deviation/callee-check is manual`",
        ),
        ("\nsyntax other ::= leaf".into(), "`leaf` is a constructor already, in base.md"),
        (
            "\nsyntax other ::= list(other)".into(),
            "a sort can hold itself only through a constructor",
        ),
        ("\ndef g(_) = 1".into(), "no `def g : …` gives its sorts"),
        ("\nprimitive evaluate : tree → tree".into(), "Lockstep has no primitive `evaluate`"),
        ("\ndef errors : int".into(), "a run needs `def errors : program → list(error)`"),
    ] {
        assert_eq!(mistakes(&rules), [format!("test.md:2: {expected}")], "{rules}");
    }
}

#[test]
fn one_does_not_hide_the_next() {
    assert_eq!(mistakes("def f : int → int\ndef f( = 1\ndef f(_) = 1\ndef f(_) = ]").len(), 2);
    assert_eq!(mistakes("def f : int → int\ndef f(_) = a\ndef f(_) = 1\ndef f(_) = b").len(), 2);
}

#[test]
fn what_nothing_uses_is_a_warning() {
    let rules = "syntax idle ::= never\nvar z : int\ndef f : int → int\ndef f(i) = f(0)";
    let part = part(rules);
    let own = part.unused(Audience::Own).filter(|it| it.place.as_ref().unwrap().file == "test.md");
    let expected = [
        "test.md:1: nothing uses the sort `idle`",
        "test.md:1: nothing uses the constructor `never`",
        "test.md:2: nothing uses the metavariable `z`",
        "test.md:3: nothing uses the function `f`",
        "test.md:4: nothing uses `i`; write `_`",
    ];
    assert_eq!(Vec::from_iter(own.map(|it| located(rules, it))), expected);
    assert!(
        part.unused(Audience::Own).any(|it| it.message == "this part has no rule `call/enter`")
    );
}

#[test]
fn a_rule_that_is_cut_anywhere_is_a_mistake() {
    let rule =
        r#"rule program/end [s | s ← ["\u{41}"[0..]]] ≠ ε, -1.5e-3 < 0.0 ─ ⟨begin⟩ → ⟨done⟩"#;
    assert_eq!(mistakes(rule), [""; 0]);
    for (end, _) in rule.char_indices().skip(1) {
        assert_ne!(mistakes(&rule[..end]), [""; 0], "{}", &rule[..end]);
    }
}
