//! Outlines, definitions, completions and traces.

use lockstep_kernel::{
    Db, Definition, Language, Options, Progress, Project, SourceFile, TextSize, Tooling,
};
use lockstep_wren::Wren;

use crate::{MAIN, session};

const CLASSES: &str = "class Cat {
  construct new() { _lives = 9 }
  speak() { 1 }
  speak(times) { times }
}
class Dog {
  speak() { 2 }
}
";

type Query = fn(&Wren, &dyn Db, Project, SourceFile, TextSize) -> Vec<Definition>;

/// The signatures that `query` gives at the `$` of `text`, which follows `CLASSES`.
fn ask(query: Query, text: &str) -> Vec<String> {
    let text = format!("{CLASSES}{text}");
    let offset = TextSize::from(text.find('$').unwrap() as u32);
    let mut session = session(&text.replace('$', ""));
    session.write("lib.wren", "var Answer = 42".to_owned());
    let found = query(&Wren, session.db(), session.project(), session.file(MAIN).unwrap(), offset);
    found.into_iter().map(|it| it.signature).collect()
}

#[test]
fn the_outline_lists_classes_and_methods() {
    let session = session(CLASSES);
    let outline = Wren.outline(session.db(), session.file(MAIN).unwrap());
    let names: Vec<_> = outline.iter().map(|it| &it.name).collect();
    assert_eq!(names, ["Cat", "new", "speak", "speak", "Dog", "speak"]);
}

#[test]
fn definitions_follow_signatures_scopes_and_imports() {
    let definitions = |text| ask(Wren::definitions, text);
    assert_eq!(definitions("Cat.new().$speak(2)"), ["speak(times)"]);
    assert_eq!(definitions("Cat.new().$speak()"), ["speak()"]);
    assert_eq!(definitions("Fn.new { |pet| pet.$speak() }"), ["speak()", "speak()"]);
    assert_eq!(definitions("[].$map {}"), ["Sequence.map(_)"]);
    assert_eq!(definitions("var a = 1\n{\n var a = 2\n Fn.new { $a }\n}"), ["var a = 2"]);
    assert_eq!(definitions("import \"./lib\" for Answer as A\n$A"), ["var Answer = 42"]);
}

#[test]
fn completions_work_in_an_unfinished_line() {
    let has = |text, wanted: &str| ask(Wren::completions, text).iter().any(|it| it == wanted);
    assert!(has("Cat.new().$", "speak(times)") && !has("Cat.new().$", "List.add(_)"));
    assert!(has("Fn.new { |pet| p$ }", "pet") && !has("Fn.new { |pet| 1 }\np$", "pet"));
    assert!(has("var low\nlo$", "var low") && !has("var low\nclass A {\n m { lo$ }\n}", "var low"));
}

#[test]
fn every_state_can_be_shown() {
    let session = session(
        "var seen = {}\nfor (n in [3]) Fiber.new { |step|\n var sum = n + step\n seen[sum] = \"%([sum])\"\n}.call(4)",
    );
    let (db, project) = (session.db(), session.project());
    let mut run = Wren.start(db, project, session.file(MAIN), &Options::default()).unwrap();
    let mut views = Vec::new();
    while run.advance(1) == Progress::Paused {
        views.push(run.view());
    }
    let view = views.iter().find(|view| view.control.starts_with("evaluate seen[sum]")).unwrap();
    let names: Vec<_> = view.environment.iter().map(|(name, _)| name).collect();
    assert_eq!(names, ["sum", "step", "n", "seen"]);
    assert_eq!(view.environment[0].1, "7");
    assert!(view.store.contains(&(view.environment[2].1.clone(), "3".to_owned())));
}
