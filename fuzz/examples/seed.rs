//! Fills `corpus/` with Lockstep's own cases and rules, in the form that each target reads.

use std::error::Error;
use std::path::Path;

use lockstep_conformance::{Profile, Selection, write_cases};
use lockstep_workspace::{Book, languages};

fn main() -> Result<(), Box<dyn Error>> {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus");
    for (index, case) in Selection::default().cases()?.into_iter().enumerate() {
        let language = languages::named(case.language())?;
        let write = |target: &str, text: &str| {
            let path = corpus.join(format!("{target}/{}-{index}", language.name()));
            lockstep_workspace::write(&path, text.as_bytes())
        };
        let request = case.with_profile(Profile::Shipped).request();
        let is_script = |path: &str| path.ends_with(language.description().extension);
        if let Some((_, text)) = request.files.iter().rfind(|(path, _)| is_script(path)) {
            for target in ["parser", "formatter", "machine"] {
                write(target, &format!("{}\n{text}", language.name()))?;
            }
        }
        let mut line = serde_json::to_value(request)?;
        line["cmd"] = "run".into();
        write("protocol", &line.to_string())?;
        write("cases", &write_cases(&[case]))?;
    }
    let book = Book::built_in();
    let parts = languages::ALL.iter().filter_map(|language| book.part(*language).ok());
    for (index, page) in parts.flat_map(|part| part.pages()).enumerate() {
        for block in page.blocks() {
            let path = corpus.join(format!("book/{index}-{}", block.start));
            lockstep_workspace::write(&path, page.text[block].as_bytes())?;
        }
    }
    Ok(())
}
