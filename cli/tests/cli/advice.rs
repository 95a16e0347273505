//! What `apply` tells a mod's author, and what it keeps quiet about.

use serde_json::json;

use crate::{Ending, Folder};

fn part(name: &str) -> String {
    let data = json!({"Name": "Data_Light", "DataType": "KSP.Data_Light, Game", "DataObject": {"range": 1.0}});
    let module =
        json!({"Name": "PartComponentModule_Light", "ComponentType": "x", "ModuleData": [data]});
    let tanks = json!([{"name": "Xenon"}]);
    json!({"data": {"partName": name, "tags": "lamp", "mass": 1.0, "crew": 2, "category": "Utility",
                    "serializedPartModules": [module], "resourceContainers": tanks}})
    .to_string()
}

fn game(patch: &str) -> Folder {
    let [bulb, flood] = ["bulb", "floodlight"].map(part);
    Folder::with(&[
        ("dump/parts_data/bulb.json", &bulb),
        ("dump/parts_data/floodlight.json", &flood),
        ("dump/tools/saw.json", "{}"),
        ("m/a.patch", patch),
    ])
}

fn applied(patch: &str) -> Ending {
    game(patch).run("apply m --assets dump")
}

fn warnings(ending: &Ending) -> Vec<&str> {
    ending.err.lines().filter_map(|it| it.strip_prefix("warning[")?.split(']').next()).collect()
}

#[test]
fn each_trap_is_told_once_and_its_near_miss_is_not() {
    let list = "@use 'builtin:list';";
    for (name, prelude, trap, near_miss) in [
        ("integer-text", "", r#"tags: "a #{$$crew}";"#, r#"tags: "a #{$$crew * 1.0}";"#),
        ("remainder", "", "x: $$crew % 2;", "x: $$mass % 2.0;"),
        ("join-separator", list, "x: [a, b]:join('-');", "x: [a]:join('-');"),
        ("each-string", "", "@each $c in 'ab' { x: $c; }", "@each $c in [a] { x: $c; }"),
        (
            "implicit-value",
            "",
            "@each $value in [1] { $x: $value; }",
            "@each $v in [1] { $x: $v; }",
        ),
        ("delete-item", "", "x: [1]; x[0]: @delete;", "x: [1]; x[0]: 2;"),
        ("field-interpolation", "", r##""#{a}": 1;"##, r#""a": 1;"#),
        ("name-pattern", "", "#'bulb|floodlight' { x: 1; }", "#b*b { x: 1; }"),
        ("ensure", "", "%Module_Light { }", "%Module_Horn { }"),
        ("current-copy", "", "mass: 3.0; x: $$mass;", "x: $$mass; mass: 3.0;"),
        ("nested-attribute", "", "@stage 'm' * { x: 1; }", "* { x: 1; }"),
        ("part-classes", "", "~.mass { x: 1; }", "~.heavy { x: 1; }"),
        (
            "boolean-prefix",
            "@function f($b) {} @function bool.f($b) {}",
            "x: true:f();",
            "x: 1:f();",
        ),
    ] {
        let [trap, near_miss] =
            [trap, near_miss].map(|it| applied(&format!("{prelude}\n:parts {{ {it} }}")).exits(0));
        assert_eq!(warnings(&trap.says("a.patch:2:")), [format!("deviation/{name}")]);
        assert_eq!(warnings(&near_miss), [""; 0], "{name}");
    }
}

#[test]
fn a_trap_is_told_at_each_place_but_not_beside_an_error() {
    assert_eq!(warnings(&applied("$a: 1 % 2;\n$b: 3 % 2;")).len(), 2);
    assert_eq!(warnings(&applied(":parts { mass: @delete; }").exits(1)), [""; 0]);
    let folder = game("$a: 1 % 2;");
    folder.run("apply m --assets dump --deny-warnings").exits(1);
    folder.write("lockstep.toml", "lints.'deviation/remainder' = 'allow'");
    folder.run("apply m --assets dump --deny-warnings").exits(0);
}

#[test]
fn the_log_and_the_cost_of_an_error_are_shown() {
    let ending = applied("@use 'builtin:debug';\n$a: debug-log(hello);\n$b: $c;").exits(1);
    ending.says("log: hello").says("cancelled every mod's patches");
    applied(":parts { x: 1 }").exits(1).says("The whole file is dropped").prints("0 changed");
    applied(":parts { x: 1; ^ }").exits(1).says("The rest of the file runs").prints("2 changed");
    applied("@new(a, b) :json { x: $c; }").exits(1).says("the new asset was not made");
    assert!(!applied(":parts { x: $c; }").says("undone").err.contains("cancelled"));
}

#[test]
fn a_run_that_fails_shows_what_led_there() {
    let endless = "@function f($n) { @while $n % 2 != 0 { $n +: 1; } }\n$_: f(2);";
    let ending = game(endless).run("apply m --assets dump --max-steps 9999").exits(1);
    ending.says("deviation/remainder").says("limit/steps");
    let unset = "@function f($most: null) {\n@if most {\n@return $most + 1;\n}\n}\n$r: f();";
    game(unset).run("run m/a.patch").exits(1).says("may be the cause").says("write `$most`");
    let far = unset.replace("@return", &("\n".repeat(9) + "@return"));
    assert_eq!(warnings(&applied(&far).exits(1)), [""; 0]);
}

#[test]
fn a_slip_is_found_with_what_was_meant() {
    for (patch, name, meant) in [
        (":parts #bulp { }", "unmatched", "`#bulb`"),
        (":parts #bulb, #floodlihgt { }", "unmatched", "`#floodlight`"),
        (":parts #lamp { }", "unmatched", "`.lamp`"),
        (":parts .Module_Lihgt { }", "unmatched", "`.Module_Light`"),
        (":parts ~.Module_Lihgt { }", "unmatched", "`.Module_Light`"),
        (":parts > Module_Light > Data_Ligth { }", "unmatched", "`Data_Light`"),
        (":parts > Data_Light { }", "unmatched", "not where this looks"),
        (":json tools { }", "unmatched", "@patch \"tools\""),
        ("@new(Water) :resources { }\n:resources #Watr { }", "unmatched", "`#Water`"),
        ("@define-stage 'late';\n@stage 'm:#{lat}' :parts { }", "unknown-stage", "`m:late`"),
        ("@stage 'whenever' :parts { }", "unknown-stage", "`@define-stage`"),
        ("@patch tool;", "no-assets", "`tools`"),
        (":parts { +Module_Lihgt { } }", "unknown-class", "`Module_Light`"),
        (":parts { mas: 2.0; }", "unknown-field", "`mass`"),
        (":parts { @if $$categry == Pods { } }", "unknown-field", "`category`"),
        (":parts > Module_Light > Data_Light { @merge {rnage: 2.0}; }", "unknown-field", "`range`"),
        (":parts { x: $$Mass; }", "field-case", "`mass`"),
        (":parts { crew *: 1.5; }", "integer-field", "`crew`"),
    ] {
        let ending = applied(patch).exits(0).says(meant);
        assert_eq!(warnings(&ending), [format!("apply/{name}")], "{patch}");
    }
}

#[test]
fn what_a_mod_may_well_mean_is_no_warning() {
    for patch in [
        ":parts #bulb, #floodlight { cost: 5; crew: 3; mass: 2; mass *: 1.5; }",
        ":parts ~#rover ~.Module_Wheel { +Module_Horn { } }",
        "@stage 'Absent:late' :parts { }\n@stage 'post' :parts { }",
        "@new(Water) :resources { massPerUnit: 0.001; }",
        ":parts { +Module_Horn { +Data_Horn { * > pitch { } .volume { } } } }",
        ":parts { +Module_Horn { +Data_Horn { } } }\n:parts > Module_Horn > Data_Horn > pitch { }",
        "@new(own) :missions { }\n:missions { #stock { } }\n:missions #other { }",
    ] {
        assert_eq!(warnings(&applied(patch).exits(0)), [""; 0], "{patch}");
    }
}

#[test]
fn a_label_with_no_assets_is_one_note() {
    let folder = game(":science #a { }\n:science #b { }\n:missions { }\n:parts { }");
    let ending = folder.run("apply m --assets dump --deny-warnings").exits(0);
    let ending = ending.says("`techNodeData` was given, so 2 blocks").says("`missions`");
    assert_eq!(ending.err.matches("note[apply/no-assets]").count(), 2);
    folder.run("apply m").exits(0).says("`parts_data` was given");
}

#[test]
fn default_fields_come_from_a_file() {
    let folder = game(":parts #bulb { +Module_Horn { +Data_Horn { volume *: 2; * > pich { } } } }");
    folder
        .run("apply m --assets dump")
        .exits(1)
        .says("`Data_Horn` are missing here, so it may work");
    folder.write("d.json", r#"{"Module_Horn": {}, "Data_Horn": {"volume": 4, "pitch": {}}}"#);
    let ending = folder.run("apply m --assets dump --defaults d.json").exits(0);
    assert!(!ending.prints("\"volume\": 8").says("`pitch`?").err.contains("game-defaults"));
    for (broken, cause) in [("{", "not JSON"), ("[]", "no object"), ("{\n\"A\": 1}", "d.json:2:1")]
    {
        folder.write("d.json", broken);
        folder.run("apply m --assets dump --defaults d.json").exits(1).says(cause);
    }
}

#[test]
fn the_machine_and_the_book_build_new_objects_alike() {
    let folder = Folder::with(&[("a.cases", include_str!("defaults.cases"))]);
    folder.run("test --cases a.cases").exits(0).prints("4 cases passed");
    folder.run("test --cases a.cases --book").exits(0);
}
