//! Definitions, completions and the outline. `|` marks the cursor.

use lockstep_kernel::{Db, Definition, Project, SourceFile, TextSize, Tooling};
use lockstep_sassy::Sassy;

use crate::{MAIN, session};

type Question = fn(&Sassy, &dyn Db, Project, SourceFile, TextSize) -> Vec<Definition>;

fn ask(question: Question, marked: &str) -> Vec<Definition> {
    let (session, offset) = (session(&marked.replace('|', "")), marked.find('|').unwrap() as u32);
    question(&Sassy, session.db(), session.project(), session.file(MAIN).unwrap(), offset.into())
}

fn signatures(marked: &str) -> Vec<String> {
    ask(Sassy::definitions, marked).into_iter().map(|it| it.signature).collect()
}

fn completions(marked: &str) -> Vec<String> {
    ask(Sassy::completions, marked).into_iter().map(|it| it.name).collect()
}

const OVERLOADS: &str =
    "@function integer.f($i) {}\n@function real.f($r) {}\n@function f($any) {}\n";

#[test]
fn a_member_call_leads_to_the_overloads_that_it_can_mean() {
    assert_eq!(signatures(&format!("{OVERLOADS}$a: 1.5:|f();")), ["@function real.f($r)"]);
    assert_eq!(signatures(&format!("{OVERLOADS}$a: []:|f();")), ["@function f($any)"]);
    assert_eq!(signatures(&format!("{OVERLOADS}@function g($x) {{ $a: $x:|f(); }}")).len(), 3);
    let builtin = signatures("@use \"builtin:list\"; $a: []:so|rt();");
    assert_eq!(builtin, ["@function list.sort($list, [$comparator])"]);
}

#[test]
fn names_lead_into_libraries() {
    for cursor in ["$a: $si|ze;", ":json { @include gr|ow() }", "@use to|ols;"] {
        let text = format!("@use tools; {cursor} --- tools\n$size: 2;\n@mixin grow() {{}}");
        let [found] = &ask(Sassy::definitions, &text)[..] else { panic!("{cursor}") };
        assert_eq!(found.place.as_ref().unwrap().file, "_tools.patch");
    }
}

#[test]
fn a_parameter_hides_a_variable() {
    let found = ask(Sassy::definitions, "$n: 1; @function f($n) { @return $|n; }");
    assert_eq!(found[0].place.as_ref().unwrap().range.start(), 19.into());
    assert_eq!(signatures("$n: 1;\n@function f() { @return $|n; }"), ["$n: 1;"]);
}

#[test]
fn completions_fit_the_place() {
    assert_eq!(completions("$a: 1; @function f($b) { @return $| } $c: 1;"), ["$a", "$b"]);
    assert_eq!(completions("@mixin m() {} @function f() {} :json { @include | }"), ["m"]);
    assert_eq!(completions("@function list.last($l) {} $a: []:l|"), ["last"]);
    assert!(completions("@use \"bui|").contains(&"builtin:math".to_owned()));
}

#[test]
fn the_outline_is_in_the_order_of_the_text() {
    let session = session("@mixin m() {} $a: 1; :parts  #x { b: 1; } @function f($x) { $y: 1; }");
    let outline = Sassy.outline(session.db(), session.file(MAIN).unwrap());
    assert_eq!(
        outline.iter().map(|it| &it.name).collect::<Vec<_>>(),
        ["m", "$a", ":parts #x", "f"]
    );
}
