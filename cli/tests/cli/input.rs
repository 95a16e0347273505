//! Files as people save them.

use lockstep_workspace::languages;

use crate::Folder;

/// For each extension, a program whose result has a letter outside ASCII.
const PROGRAMS: &[(&str, &str)] = &[
    ("patch", "@if true {\n    $a: \"café\";\n}\n"),
    ("wren", "if (true) {\n    System.print(\"café\")\n}\n"),
    ("ms", "if true then\n    print \"café\"\nend if\n"),
    ("krl", "motif = function() {\n    \"café\"\n}\na = motif()\n"),
    ("rant", "@if @true: {\n    (:: \"café\" = 1)\n}\n"),
];

fn programs() -> impl Iterator<Item = (&'static str, &'static str)> {
    languages::ALL.iter().map(|language| {
        *PROGRAMS.iter().find(|it| it.0 == language.description().extension).unwrap()
    })
}

fn variants(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let utf16 = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect();
    vec![
        marked.clone().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        text.chars().map(|c| c as u8).collect(),
        text.replace('\n', "\r\n").into(),
        text.trim_end().into(),
        text.replace("    ", "\t").into(),
    ]
}

#[test]
fn every_variant_of_a_script_reads_alike() {
    for (extension, text) in programs() {
        let (clean, odd) =
            (format!("a.{extension}"), format!("mon dossier/é.{}", extension.to_uppercase()));
        let folder = Folder::with(&[(&clean, text)]);
        let expected = folder.run(&format!("run {clean}")).exits(0).prints("café").out;
        for bytes in variants(text) {
            let is_a_guess = std::str::from_utf8(&bytes).is_err() && bytes[0] < 0x80;
            folder.write(&odd, bytes);
            folder.run(&format!("check --deny-warnings '{odd}'")).exits(0);
            for _before_and_after_fmt in 0..2 {
                let ending = folder.run(&format!("run '{odd}'")).exits(0);
                assert_eq!(
                    (&ending.out, ending.err.contains("Windows-1252")),
                    (&expected, is_a_guess)
                );
                folder.run("fmt 'mon dossier'").exits(0).says("1 file");
            }
        }
    }
}

#[test]
fn every_variant_of_a_mod_and_an_asset_reads_alike() {
    let (info, asset) = ("{\n    \"mod_id\": \"café\"\n}\n", "{\n    \"ID\": \"café\"\n}\n");
    for (info, asset) in variants(info).into_iter().zip(variants(asset)) {
        let folder =
            Folder::with(&[("m/A.PATCH", "@require \"café\" :science #\"café\" { ID +: s; }")]);
        folder.write("m/swinfo.json", info);
        folder.write("dump/techNodeData/é b.JSON", asset);
        let answer = folder.run("apply m --assets dump --json").exits(0).json();
        assert_eq!(answer["assets"]["techNodeData/é b"]["ID"], "cafés");
    }
}

#[test]
fn what_was_pasted_from_a_page_is_named() {
    for (extension, text) in programs() {
        let (name, folder) = (format!("a.{extension}"), Folder::with(&[]));
        folder.write(&name, text.replace("\"café\"", "“café”"));
        folder.run(&format!("run {name}")).exits(1).says("curly quote");
        folder.write(&name, text.replace("if ", "if\u{a0}"));
        let ending = folder.run(&format!("run {name}"));
        match extension {
            // These languages take it for white space.
            "krl" | "rant" => ending.exits(0).prints("café"),
            _ => ending.exits(1).says("no-break space"),
        };
    }
}

#[test]
fn lines_that_end_in_a_carriage_return_alone_are_run() {
    let folder = Folder::with(&[("a.wren", "// A comment.\rSystem.print(42)\r")]);
    folder.run("run a.wren").exits(0).prints("42");
}
