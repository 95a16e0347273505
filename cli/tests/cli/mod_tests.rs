//! Cases and snapshots of a user's mod.

use crate::{Ending, Folder, command, page, root};

const LAMP: &str = r#"{"ID": "lamp", "Mass": 2, "Needs": [{"ID": "oil", "Amount": 1}]}"#;

fn repository(cases: &str) -> Folder {
    Folder::with(&[
        ("dump/techNodeData/lamp.json", LAMP),
        ("dump/techNodeData/rope.json", r#"{"ID": "rope", "Mass": 1}"#),
        ("m/swinfo.json", r#"{"mod_id": "z"}"#),
        ("m/libraries/_factor.patch", "$factor: 2;"),
        (
            "m/libraries/_scale.patch",
            "@use 'factor';\n@function scale($n) { @return $n * $factor; }",
        ),
        (
            "m/a.patch",
            "@use 'scale';\n@use 'builtin:debug';\n$a: debug-log(a);\n:science #l* { Mass: scale($value); }",
        ),
        ("m/tests/a.cases", &format!("lockstep-cases 1 sassy\n{cases}")),
    ])
}

fn tested(cases: &str) -> Ending {
    repository(cases).run("test --cases m/tests --mod m --assets dump")
}

#[test]
fn cases_use_the_mod_and_the_assets() {
    let cases = "=== full-name\n@use 'z:scale';\n$r: scale(4); //=> 8\n\
                 === bare-name\n@use 'scale';\n$r: \"#{scale(4)}\"; //=> \"<unknown>\"\n\
                 === applies\n\
                 === fields\n--- fields techNodeData/lamp\nMass = 4\n// kept\n\
                 Needs[ID=oil].Amount = 1\nNeeds[1] = absent\n\
                 === given\n--- given techNodeData/lid {\"ID\": \"lid\", \"Mass\": 5}\n\
                 --- asset techNodeData/lid {\"ID\": \"lid\", \"Mass\": 10}\n\
                 === program-runs-last\n@use 'factor';\n:science { Mass +: $factor; }\n\
                 --- fields techNodeData/lamp\nMass = 6\n";
    tested(cases).exits(0).prints("6 cases passed");
    let folder = repository(cases);
    folder.write("m/lockstep.toml", "[sassy]\nmods = ['.']\nassets = '../dump'");
    folder.run("test --cases m/tests").exits(0).prints("6 cases passed");
    folder.run("test --cases m/tests --profile reference").exits(1).prints("5 cases passed");
    folder.run("export --cases m/tests --filter fields").prints(r#""path":"Needs[ID=oil].Amount""#);
}

#[test]
fn a_failure_has_its_line_and_its_cause() {
    for (case, line, words) in [
        ("--- fields techNodeData/lamp\nID = \"lamp\"\nMass = 4.0", 5, "techNodeData/lamp at Mass"),
        ("--- fields techNodeData/lamp\nMass = absent", 4, "absent"),
        ("--- fields techNodeData/lamp\nNeds[0] = absent", 4, "did you mean `Needs`?"),
        ("--- fields techNodeData/lump\nx = absent", 4, "did you mean `techNodeData/lamp`?"),
        ("--- given techNodeData/lid {\"ID\": \"lid\", \"Mass\": 5}", 2, "\"Mass\":10"),
        ("@use 'scale';\n$r: scale([]) / 0;", 2, "m/tests/a.cases:4:"),
        ("@use 'scale';\n$r: scale(null);", 2, "m/libraries/_scale.patch:2:"),
    ] {
        tested(&format!("=== a\n{case}"))
            .exits(1)
            .prints(&format!("a.cases:{line},"))
            .prints(words);
    }
}

#[test]
fn what_cannot_be_tested_is_refused() {
    for (case, words) in [
        ("--- fields a/b", "a.cases:3: `--- fields` needs at least one"),
        ("--- fields a/b\nx[one] = 1", "a.cases:4: a field is written"),
        ("--- fields a/b\nx = word", "a.cases:4: the value is not JSON"),
        ("$r: 1; //=> 1\n--- fields a/b\nx = 1", "can expect no variable"),
    ] {
        tested(&format!("=== a\n{case}")).exits(2).says(words);
    }
    let folder = repository("=== a");
    folder.run("test --mod m").exits(2).says("`--cases`");
    folder.run("test --cases m/tests --mod m --json m/a.patch").exits(2);
    folder.write("m/swinfo.json", "{");
    folder.run("test --cases m/tests --mod m").exits(2).says("apply/broken-manifest");
}

#[test]
fn a_snapshot_has_what_is_patched_and_shows_each_difference() {
    let folder = repository("");
    let expect = |flags: &str| folder.run(&format!("apply m --assets dump --expect kept {flags}"));
    expect("").exits(2).says("`--update` writes one");
    folder.write("m/b.patch", "@new(a, made) :json { }\n:science #rope { @delete; }");
    expect("--update").exits(0).prints("wrote 3 assets");
    assert_eq!(folder.read("kept/techNodeData/rope.json"), "null\n");
    let compact = folder.read("kept/techNodeData/lamp.json").replace(' ', "").replace('\n', "\r\n");
    folder.write("kept/techNodeData/lamp.json", format!("\u{feff}{compact}"));
    expect("").exits(0).prints("3 assets as in kept");

    folder.write("m/b.patch", "@new(a, other) :json { }\n:science #lamp { Mass +: 0.0; }");
    let ending =
        expect("").exits(1).prints("no asset: a/made").prints("not in the snapshot: a/other");
    ending.prints("differs from the snapshot: techNodeData/rope").prints("+  \"Mass\": 4.0,");
    expect("--update").exits(0);
    expect("").exits(0);
    assert!(
        !["a/made", "techNodeData/rope"]
            .iter()
            .any(|it| folder.path(&format!("kept/{it}.json")).exists())
    );

    folder.write("m/b.patch", "$a: $b;");
    expect("--update").exits(1).prints("not written");
    assert!(folder.path("kept/a/other.json").exists());
    folder.write("kept/.lockstep-snapshot", "lockstep-snapshot 2");
    expect("").exits(2).says("newer Lockstep");
}

#[test]
fn a_snapshot_replaces_nothing_else() {
    let folder = repository("");
    folder.write("mine/notes/a.json", "{}");
    for (place, words) in
        [("mine", "notes/a.json"), (".", "no snapshot"), ("dump/new", "never writes")]
    {
        folder
            .run(&format!("apply m --assets dump --expect {place} --update"))
            .exits(2)
            .says(words);
    }
    assert_eq!(
        [folder.read("mine/notes/a.json"), folder.read("dump/techNodeData/lamp.json")],
        ["{}", LAMP]
    );
}

#[test]
fn the_documented_steps_pass_in_the_example_mod() {
    let (text, example) = (page("docs/mods.md"), "examples/sassy/bigger-tanks");
    let steps = Vec::from_iter(text.lines().filter_map(|it| it.strip_prefix("- run: lockstep ")));
    assert_eq!(steps.len(), 4);
    for line in steps {
        Ending::from(command(&root().join(example), line).output().unwrap()).exits(0);
    }
    for (info, file) in [("toml", "lockstep.toml"), ("cases", "tests/tanks.cases")] {
        let block =
            text.split(&format!("```{info}\n")).nth(1).unwrap().split("```").next().unwrap();
        assert!(page(&format!("{example}/{file}")).starts_with(block), "{file}");
    }
}
