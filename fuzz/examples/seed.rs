//! Fills `corpus/` with Lockstep's own cases, in the form that each target reads.

use std::error::Error;
use std::path::Path;

use lockstep_conformance::Profile;
use lockstep_conformance::internal::{LANGUAGES, built_in, write_atomically, write_cases};

fn main() -> Result<(), Box<dyn Error>> {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus");
    for language in LANGUAGES {
        for (index, case) in built_in(language)?.into_iter().enumerate() {
            let write = |target: &str, text: &str| {
                write_atomically(
                    &corpus.join(format!("{target}/{}-{index}", language.name())),
                    text.as_bytes(),
                )
            };
            let is_script = |path: &str| path.ends_with(language.description().extension);
            if let Some((_, text)) = case.files.iter().rfind(|(path, _)| is_script(path)) {
                for target in ["parser", "formatter", "machine"] {
                    write(target, &format!("{}\n{text}", language.name()))?;
                }
            }
            let mut request = serde_json::to_value(case.request(Profile::Shipped))?;
            request["cmd"] = "run".into();
            write("protocol", &request.to_string())?;
            write("cases", &write_cases(&[case]))?;
        }
    }
    Ok(())
}
