//! Layout cases. In a language's folder, `NAME.input.EXT` must become `NAME.expected.EXT`, which
//! must then stay as it is. The `.editorconfig` here gives some of them their settings.
//!
//! `released.jsonl` has the scripts of the corpus as commit a7c0f42 formatted them. They must stay too.

use std::error::Error;
use std::path::{Path, PathBuf};

use libtest_mimic::{Arguments, Failed, Trial};
use lockstep_kernel::format::{Style, format};
use lockstep_kernel::{Language, Limits};
use lockstep_workspace::{Reading, Workspace, languages};

fn main() -> Result<(), Box<dyn Error>> {
    let mut trials = Vec::new();
    for language in languages::ALL.iter().copied() {
        let folder =
            Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/layout").join(language.name());
        for entry in folder.read_dir()? {
            let name = entry?.file_name().to_string_lossy().into_owned();
            let path = folder.join(&name);
            let test = |case: &str| format!("{}/{case}", language.name());
            if let Some((case, extension)) = name.split_once(".input.") {
                let expected = folder.join(format!("{case}.expected.{extension}"));
                trials.push(Trial::test(test(case), move || pair([path, expected])));
            } else if name == "released.jsonl" {
                trials.push(Trial::test(test("released"), move || released(language, &path)));
            } else if !folder.join(name.replace(".expected.", ".input.")).exists()
                || !name.contains(".expected.")
            {
                return Err(format!("{} belongs to no case", path.display()).into());
            }
        }
    }
    trials.sort_by(|one, other| one.name().cmp(other.name()));
    libtest_mimic::run(&Arguments::from_args(), trials).exit()
}

fn pair(paths: [PathBuf; 2]) -> Result<(), Failed> {
    let workspace = Workspace::new(Reading::default());
    let [input, expected] = paths.map(|path| workspace.script(&path, None));
    let (input, expected) = (input?, expected?);
    let (style, _) = workspace.style(&input, Style::default());
    for script in [&input, &expected] {
        becomes(input.language, &script.file.text, &style, &expected.file.text)?;
    }
    Ok(())
}

fn released(language: &dyn Language, path: &Path) -> Result<(), Failed> {
    for line in std::fs::read_to_string(path)?.lines() {
        let text: String = serde_json::from_str(line)?;
        becomes(language, &text, &Style::default(), &text)?;
    }
    Ok(())
}

fn becomes(
    language: &dyn Language,
    text: &str,
    style: &Style,
    expected: &str,
) -> Result<(), Failed> {
    let found = format(language, "", text, style, &Limits::DEFAULT)?;
    if found == expected {
        Ok(())
    } else {
        Err(format!("expected\n{expected}\nfound\n{found}").into())
    }
}
