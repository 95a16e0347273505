//! `apply`, and `run` with assets.

use serde_json::json;

use crate::{Ending, Folder, command};

const LAMP: &str = r#"{"ID": "lamp", "Mass": 2, "order": []}"#;

fn game(patch: &str) -> Folder {
    Folder::with(&[("dump/techNodeData/lamp.json", LAMP), ("m/patches/a.patch", patch)])
}

#[test]
fn mods_load_after_their_dependencies() {
    let folder = Folder::with(&[
        ("dump/techNodeData/lamp.json", LAMP),
        ("mods/a/swinfo.json", r#"{"mod_id": "a", "dependencies": [{"id": "z"}]}"#),
        ("mods/a/a.patch", ":science { order +: [a]; }"),
        ("mods/z/swinfo.json", r#"{"mod_id": "z"}"#),
        ("mods/z/z.patch", ":science { order +: [z]; }"),
    ]);
    let answer = folder.run("apply mods --assets dump --json").exits(0).json();
    assert_eq!(answer["assets"]["techNodeData/lamp"]["order"], json!(["z", "a"]));
    let why = folder.run("apply mods --assets dump --why techNodeData/lamp").exits(0).out;
    assert!(why.find("z.patch:1:12").unwrap() < why.find("a.patch:1:12").unwrap(), "{why}");
}

#[test]
fn the_result_is_written_but_never_over_the_input() {
    let folder = game(":science { Mass *: 2; }");
    folder
        .run("apply m --assets dump --out new")
        .exits(0)
        .prints("+  \"Mass\": 4,")
        .prints("1 changed");
    assert!(folder.read("new/techNodeData/lamp.json").contains("\"Mass\": 4"));
    for out in ["dump", "new/../dump/inner"] {
        folder
            .run(&format!("apply m --assets dump --out {out}"))
            .exits(2)
            .says("never writes there");
    }
    assert_eq!(folder.read("dump/techNodeData/lamp.json"), LAMP);
}

#[test]
fn a_new_asset_stays_inside_the_output_folder() {
    let folder = game("@new(\"..\", escaped) :json {}");
    folder.run("apply m --assets dump --out new").exits(2).says("outside");
    assert!(!folder.path("escaped.json").exists());
}

#[test]
fn likely_slips_are_warned_of() {
    let folder = game(":science { mass: 1; }\n:science #lump { a: 1; }\n@new(p) :parts {}");
    let ending = folder.run("apply m --assets dump").exits(0);
    ending.says("apply/field-case").says("apply/unmatched").says("apply/game-defaults");
}

#[test]
fn a_note_is_shown_once() {
    let ending = game("@new(p) :parts {}\n@new(q) :parts {}").run("apply m --assets dump").exits(0);
    assert_eq!(ending.says("`:parts`").err.matches("its own classes").count(), 1);
}

#[test]
fn a_broken_asset_is_named_and_the_rest_go_on() {
    let folder = game(":science { Mass: 9; }");
    folder.write("dump/techNodeData/cut.json", "{\"ID\": ");
    folder.run("apply m --assets dump").exits(1).says("cut.json").prints("\"Mass\": 9");
}

#[test]
fn an_asset_that_only_the_game_reads_is_no_new_one() {
    let folder = game(":science #lamp { Mass: 9; }");
    folder.write("dump/techNodeData/rope.json", "{ID: 'rope', /* long */}");
    folder.run("apply m --assets dump").exits(0).prints("1 changed, 0 created");
}

#[test]
fn another_mods_ruleset_is_reported_once_or_declared() {
    let folder = game(":body { a: 1; }\n:body { b: 1; }");
    folder.write("dump/bodies/mun.json", "{}");
    assert_eq!(
        folder.run("apply m --assets dump").exits(1).err.matches("ruleset/unknown").count(),
        1
    );
    let answer = folder.run("apply m --assets dump --ruleset body=bodies --json").exits(0).json();
    assert_eq!(answer["assets"]["bodies/mun"], json!({"a": 1, "b": 1}));
}

#[test]
fn run_and_trace_take_assets() {
    let folder = game(":science { Mass: 9; }");
    folder.run("run m/patches/a.patch --assets dump").exits(0).prints("+  \"Mass\": 9,");
    folder.run("trace m/patches/a.patch --assets dump").exits(0).prints("field/write");
}

fn order(folder: &Folder, arguments: &str, code: i32) -> serde_json::Value {
    let answer = folder.run(&format!("apply {arguments} --assets dump --json")).exits(code).json();
    answer["assets"]["techNodeData/lamp"]["order"].clone()
}

fn mods(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(&[("dump/techNodeData/lamp.json", LAMP)]);
    for (name, text) in files {
        let patch = format!(":science {{ order +: [{text}]; }}");
        folder.write(name, if name.ends_with(".patch") { &patch } else { *text });
    }
    folder
}

#[test]
fn what_the_game_reads_is_read_and_loose_patches_come_last() {
    let folder = mods(&[
        (".gitignore", "*.patch"),
        ("mods/loose.patch", "loose"),
        ("mods/z/SWINFO.JSON", "{mod_id: 'z', /* lenient */}"),
        ("mods/z/.hidden/z.patch", "z"),
    ]);
    assert_eq!(order(&folder, "mods", 0), json!(["z", "loose"]));
    assert_eq!(order(&folder, "mods --exclude loose.patch", 0), json!(["z"]));
    folder.write("lockstep.toml", "exclude = ['mods/z']");
    folder.run("apply mods --assets dump").exits(0).says("z.patch, which lockstep.toml");
}

#[cfg(unix)]
#[test]
fn links_are_followed_but_not_in_a_circle() {
    let folder = mods(&[
        ("mods/a/swinfo.json", "{}"),
        ("mods/a/a.patch", "a"),
        ("b/swinfo.json", "{}"),
        ("b/b.patch", "b"),
    ]);
    for (name, target) in
        [("mods/b", "../b"), ("mods/again", "../b"), ("b/back", "../mods"), ("mods/gone", "x")]
    {
        folder.link(name, target);
    }
    assert_eq!(order(&folder, "mods", 0), json!(["a", "b"]));
    folder.run("apply mods --assets dump").says("mods/gone is passed over");
}

#[test]
fn a_mod_with_a_broken_manifest_is_left_out_and_the_rest_go_on() {
    let folder = mods(&[
        ("mods/a/swinfo.json", "{\n\"mod_id\": \"a\"\n\"version\": 1}"),
        ("mods/a/1.patch", "a"),
        ("mods/a/2.patch", "a"),
        ("mods/b/swinfo.json", "{}"),
        ("mods/b/b.patch", "b"),
    ]);
    assert_eq!(order(&folder, "mods", 1), json!(["b"]));
    let ending = folder.run("apply mods --assets dump").says("mods/a/swinfo.json:3:1");
    assert_eq!(ending.err.matches("error[").count(), 1);
}

#[test]
fn a_repository_is_one_mod_whatever_its_build_has_copied() {
    let manifest = r#"{"mod_id": "m"}"#;
    let folder = mods(&[
        ("m/template/swinfo.json", manifest),
        ("m/patches/a.patch", "a"),
        ("m/dist/swinfo.json", manifest),
        ("m/dist/a.patch", "copy"),
    ]);
    folder.run("apply m --assets dump").exits(2).says("both the mod `m`");
    folder.run("apply m --assets dump").says("to keep m/dist, pass `--exclude '/template'`");
    assert_eq!(order(&folder, "m --exclude /template --exclude /patches", 0), json!(["copy"]));
    folder.write("m/.gitignore", "dist/");
    assert_eq!(order(&folder, "m", 0), json!(["a"]));
}

#[test]
fn the_game_can_stand_in_the_settings() {
    let folder = Folder::with(&[
        ("dump/bodies/mun.json", "{}"),
        ("other/bodies/eve.json", "{}"),
        ("lib/swinfo.json", r#"{"mod_id": "lib"}"#),
        ("lib/_k.patch", "$k: 7;"),
        ("m/swinfo.json", r#"{"mod_id": "m", "dependencies": [{"id": "lib"}, {"id": "x"}]}"#),
        ("m/a.patch", "@use 'lib:k';\n@require 'x' :body { k: $k; }"),
    ]);
    let ending = folder.run("apply m --assets dump").exits(1);
    ending.says("the mod `lib` was not given").says("cancelled every mod's").says("`lib`, `x`");
    folder.write(
        "m/lockstep.toml",
        "[sassy]\nmods = ['.', '../lib']\nassets = '../dump'\ninstalled = ['x']\nrulesets.body = 'bodies'",
    );
    let inside = |line| Ending::from(command(&folder.path("m"), line).output().unwrap()).exits(0);
    let ending = inside("apply --json");
    assert_eq!((&ending.json()["assets"], &*ending.err), (&json!({"bodies/mun": {"k": 7}}), ""));
    assert_eq!(
        inside("apply --json --assets ../other").json()["assets"],
        json!({"bodies/eve": {"k": 7}})
    );
    inside("run a.patch").prints("\"k\": 7");
    folder.write("m/lockstep.toml", "[sassy]\nasets = 'x'");
    folder.run("apply m").exits(2).says("did you mean `assets`?");
}

#[test]
fn why_gives_the_stage_and_the_includes() {
    let folder = game(
        "@define-stage 'late';\n@mixin inner() { Mass: 3; }\n@mixin outer() { @include inner() }\n\
         @stage 'late' :science { @include outer() }\n:science { order: @delete; }",
    );
    let line = "apply m --assets dump --why techNodeData/lamp";
    folder
        .run(line)
        .exits(0)
        .prints("stage m:late\n")
        .prints("`outer`, from m/patches/a.patch:4:26");
    let (changes, file) =
        (&folder.run(&format!("{line} --json")).json()["changes"], "m/patches/a.patch");
    let include = |callee, line, column| json!({"callee": callee, "file": file, "line": line, "column": column});
    let expected = json!([
        {"field": "order", "before": [], "file": file, "line": 5, "column": 12, "stage": "m", "includes": []},
        {"field": "Mass", "before": 2, "after": 3, "file": file, "line": 2, "column": 18, "stage": "m:late",
         "includes": [include("mixin `inner`", 3, 18), include("mixin `outer`", 4, 26)]},
    ]);
    assert_eq!(changes, &expected);
}

#[test]
fn trace_takes_a_mod_and_one_of_its_assets() {
    let folder = game(":science { Mass: 9; }");
    folder.write("m/patches/b.patch", "@new(rope) :science { Length: 1; }");
    let writes = |flags: &str| {
        let out = folder.run(&format!("trace m --assets dump {flags}")).exits(0).out;
        (out.matches("field/write").count(), out.contains("pipeline/register"))
    };
    assert_eq!(writes(""), (3, true));
    assert_eq!(writes("--asset techNodeData/lamp"), (1, false));
    assert_eq!(writes("--asset techNodeData/rope.json"), (2, false));
    folder.run("trace m --assets dump --asset techNodeData/lamp --html a.html").exits(0);
    assert!(!folder.read("a.html").contains("pipeline/register"));
    folder.run("trace m --assets dump --asset techNodeData/lump").exits(2).says("did you mean");
    folder.run("trace dump").exits(2).says("no Sassy mod");
}

#[test]
fn a_flag_for_mods_is_an_error_in_another_language() {
    let folder = Folder::with(&[("a.wren", ""), ("a.ms", ""), ("a.krl", ""), ("a.rant", "")]);
    for line in [
        "run a.wren --assets .",
        "run a.ms --installed m",
        "trace a.krl --ruleset a=b",
        "run a.rant --assets .",
    ] {
        folder.run(line).exits(2).says("is for mods");
    }
}
