//! The features of Sassy programs.

use super::{check_features, check_open};

const SASSY: &str = r#"@use "builtin:list"; @use "builtin:math"; @use "builtin:string";
@use "builtin:dictionary"; @use "builtin:type-conversion"; @use "builtin:config";
"#;

/// A patch, and the asset that it is for.
macro_rules! patch {
    ($patch:literal, $asset:literal) => {
        concat!($patch, "\n--- given techNodeData/a ", $asset)
    };
}

/// A part with no modules.
macro_rules! bare_part {
    () => {
        r#"
--- given parts_data/a {"data": {"partName": "a", "tags": "", "resourceContainers": [], "serializedPartModules": []}}"#
    };
}

#[test]
#[rustfmt::skip]
fn notes_its_features() {
    check_features("sassy", SASSY, &[
        ("list.length", "$r: [1]:length();", "$r: a:length();"),
        ("list.length", "$r: list.length();", "$r: 1; // list.length"),
        ("to-integer", "$r: to-integer(null);", "$r: to-real(1);"),
        ("length", "$r: 1 if true else []:length();", "$lengths: 1;"),
        ("through", "@for $i from 1 through 2 { }", "@for $i from 1 to 2 { }"),
        ("+:", "$r: 1; $r +: 1;", "$r: 1 + 1;"),
        ("NamePattern", ":science #a { }", ":science .a { }"),
        ("quirk/capital-booleans", "$r: to-string([true]);", "$r: [true];"),
        ("quirk/subscript-gives-code", "$r: \"a\"[0];", "$r: \"a\"[1];"),
        ("quirk/surrogate-pairs", "$r: \"🚀\":reverse();", "$r: [\"é\":length(), \"🚀\":contains(a)];"),
        ("quirk/lowest-integer", "$r: to-integer(0.0 / 0.0);", "$r: to-integer(-9223372036854775808.0);"),
        ("quirk/group-separators", "$r: to-real(\"1,0\");", "$r: to-real(\",1\");"),
        ("quirk/nan-is-least", "$r: max(0.0 / 0.0, 1.0);", "$r: max(0.0 / 0.0);"),
        ("quirk/negative-cube-root", "$r: cube-root(-1.0);", "$r: cube-root(1.0);"),
        ("quirk/non-finite-as-string", patch!(":science { n: 1.0 / 0; }", "{}"), patch!(":science { n: -0.0; }", "{}")),
        ("quirk/close-real-not-written", patch!(":science { n: 0.1 + 0.2; }", r#"{"n": 0.3}"#), patch!(":science { n: 0.3; }", r#"{"n": 0.3}"#)),
        ("quirk/lost-write", patch!(":science > o { @set {}; n: 1; }", r#"{"o": {}}"#), patch!(":science > o { n: 1; @set {}; }", r#"{"o": {}}"#)),
        ("quirk/raw-config-key", "@update-config 0, c, \"#{a}\": @delete;", "@update-config 0, c, \"#{a}\": 1;"),
        ("quirk/raw-config-key", "@update-config 0, \"#{c}\": {};", "@update-config 0, c: {};"),
    ]);
}

#[test]
#[rustfmt::skip]
fn notes_what_is_open() {
    check_open("sassy", SASSY, &[
        ("after a removal", "$r: {a: 1, b: 2}:remove(a):set(c, 3);", "$r: {a: 1, b: 2}:remove(a):set(c, 3)[c];"),
        ("after a removal", "$r: {a: 1, b: 2}:remove(a); $r[c]: 3;", "$r: {a: 1, b: 2}:remove(z); $r[c]: 3;"),
        ("after a removal", "$r: {a: 1, b: 2}:remove(a):merge({c: 3});", "$r: {a: 1, b: 2}:remove(a):merge({b: 3});"),
        ("culture", r#"$r: "c":starts-with("\0");"#, r#"$r: ["c":contains("\0"), "é\t":ends-with("è")];"#),
        ("culture", r#"$r: "😀":ends-with("😁");"#, r#"$r: "é😀":ends-with("😀");"#),
        ("repeating nothing", "$r: [] * 2000000;", "$r: [] * 2000;"),
        ("angle", "$r: cos(684784.0);", "$r: [cos($PI), sin(0.0), tan(100.0)];"),
        ("angle", "$r: sin($PI);", "$r: sin(0.000000001);"),
        (
            "which classes",
            concat!(":parts { +slot { } }\n:parts { @delete; }", bare_part!()),
            concat!(":parts { +Module_Engine { } }\n:parts { @delete; }", bare_part!()),
        ),
        ("date", patch!(":science { }", r#"{"d": ["2024-04-01T10:00:00"]}"#), patch!(":science { }", r#"{"d": "2024-04-01"}"#)),
        ("JSON", patch!(":science { }", r#"{"a": [1,, 2]}"#), patch!(":science { }", "{a: [1, 2,], /* b */}")),
        ("JSON", patch!(":science > a { }", r#"{"a": 1, "b": 9223372036854775808}"#), patch!(":science { }", r#"{"b": 9223372036854775807}"#)),
        ("regular", patch!(r#":science #"[a&&b]" { }"#, r#"{"ID": "a"}"#), patch!(r#":science #"[a-c]+|b{2}" { }"#, r#"{"ID": "a"}"#)),
        ("regular", patch!(r#":science #"\\pL" { }"#, r#"{"ID": "a"}"#), patch!(r#":science #"\\w\\." { }"#, r#"{"ID": "a"}"#)),
        (
            "order of the files",
            patch!(":science { n: 1; }\n--- file mods/test/b.patch\n:science { n: 2; }", "{}"),
            patch!(":science { n: 1; }\n--- file mods/test/b.patch\n:science { n: 1; }", "{}"),
        ),
        (
            "recovers",
            patch!("@use a;\n--- file mods/test/_a.patch\n$a: 1 2 3;", "{}"),
            patch!("@use a;\n--- file mods/test/_a.patch\n$a: 1 2; $b: 3", "{}"),
        ),
        ("spelling in", r##"$r: "#{1 @if true @else 2}";"##, r##"$r: "#{1 if true else 2}";"##),
        ("new object", patch!("@new(b) :parts { }", "{}"), patch!("@new(b) :parts { @delete; }", "{}")),
        (
            "new object",
            ":discoverables { +Arch { } }\n--- given science_region_discoverables/a {\"BodyName\": \"a\", \"Discoverables\": []}",
            ":discoverables { +Arch { } $r: 1 / 0; }\n--- given science_region_discoverables/a {\"BodyName\": \"a\", \"Discoverables\": []}",
        ),
    ]);
}
