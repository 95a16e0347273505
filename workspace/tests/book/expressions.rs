//! What `notation.md` and `primitives.md` say of expressions.

use lockstep_kernel::Status;

use crate::run;

const FUNCTIONS: &str = "
def size : tree → int
def size(fork(t₁, t₂)) = size(t₁) + size(t₂)
def size(i) = 1   if i ≠ 0
def size(leaf) = 0
def twins : tree → bool
def twins(fork(t, t)) = true
def twins(_) = false
def comb : tree, int → tree
def comb(t, 0) = t
def comb(t, i) = comb(fork(leaf, t), i - 1)
def store : map(address, int)
def store = {}
";

fn holds(conditions: &str) -> bool {
    let rule = format!("rule program/end\n{conditions}\n─\n⟨begin⟩ → ⟨done⟩{FUNCTIONS}");
    run(&rule).status == Status::Ok
}

#[test]
fn these_hold() {
    for condition in [
        "1 + 2 * 3 - 4 = 3,  -7 / 2 = -3,  -7 % 2 = -1,  7.0 / 2.0 = 3.5,  0x10 = 16",
        "0x7fffffffffffffff + 1 < 0,  1 / 0 undefined,  0.0 = -0.0,  0.0 / 0.0 ≠ 0.0 / 0.0",
        r#""a" < "b",  "a" ++ "\u{62}" = "ab",  "abc"[1] = 98,  "abc"[1..] = "bc""#,
        "1·[2] ++ [3] = [1, 2, 3],  (1·2·[3, 4])[1..3] = [2, 3],  [1, 2][0 ↦ 5] = [5, 2]",
        "[1][1] undefined,  [1][-1] undefined,  [1][1..0] undefined,  [1][1 ↦ 0] undefined",
        "([1][4] else 9) = 9,  ([1][0] else 9) = 1,  true ∨ [true][1],  ¬(false ∧ [true][1])",
        r#"m = {"b" ↦ 1, "a" ↦ 2}["b" ↦ 3],  entries(m) = [("b", 3), ("a", 2)],  "a" ∈ m"#,
        r#"entries(without({"a" ↦ 1, "b" ↦ 2}, "a")["a" ↦ 3]) = [("b", 2), ("a", 3)]"#,
        "[i * j | i ← [1, 2, 3], i ≠ 2, j ← [1, 10]] = [1, 10, 3, 30]",
        "[i | fork(i, _) ← [leaf, fork(4, leaf), fork(leaf, 5)]] = [4]",
        "[[1][i] | i ← [0, 1]] undefined,  [i | i ← [0, 1], [1][i] = 1] = [0]",
        r#""key=1" = "key=" ++ s,  s = "1""#,
        "[1, 2, 3] = i·ī,  ī = [2, 3],  (i, j) = (1, 5),  j = 5",
        "size(fork(1, fork(leaf, 2))) = 2,  size(0) undefined",
        "twins(fork(1, 1)),  ¬twins(fork(1, 2)),  comb(1, 1) is fork,  comb(1, 0) is not leaf",
        "zip(range(0, 9), reverse([5, 6])) = [(0, 6), (1, 5)],  flatten([[1], ε, [2]]) = [1, 2]",
        r#"join(["a", "b"], "-") = "a-b",  position("abab", "b", 2) = 3,  spell(units("é")) = "é""#,
        "int(-2.7) = -2,  int(1e300) = 0x7fffffffffffffff,  int(0.0 / 0.0) = 0",
        "fresh(store) ∉ store,  fresh(store[fresh(store) ↦ 0]) ≠ fresh(store)",
        // The first output of SplitMix64 from 0 is 0xe220a8397b1dcdaf.
        "random-below(0, 256) = (0xe2, i),  i ≠ 0",
    ] {
        assert!(holds(condition), "{condition}");
    }
}

#[test]
fn these_do_not() {
    for condition in
        ["1 = 2", "[1][1] = 1", "[1][1] ≠ 1", "¬([1][1] = 1)", "[1] = [i, _]", "i = 1, i = 2"]
    {
        assert!(!holds(condition), "{condition}");
    }
}

#[test]
fn depth_costs_no_stack() {
    let work = || holds("t = comb(1, 50000),  size(t) = 1,  t = comb(1, 50000),  t ∈ {t ↦ 0}");
    assert!(std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap());
}

#[test]
fn an_endless_function_meets_a_limit() {
    let endless = [
        ("f(i + 1)", "limit/steps"),
        ("f(length(range(0, i) ++ [0]))", "limit/steps"),
        ("1 + f(i)", "limit/memory"),
        ("length(range(i, 0x7fffffffff))", "limit/memory"),
    ];
    for (result, limit) in endless {
        let rules = format!(
            "def f : int → int\ndef f(i) = {result}\nrule program/end\n⟨begin⟩ → ⟨busy(f(0))⟩"
        );
        assert_eq!(run(&rules).error().unwrap().name, limit);
    }
}
