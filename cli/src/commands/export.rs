//! `lockstep export`, and the arguments that it shares with `lockstep test` and `generate`.

use std::io::Write;
use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use lockstep_conformance::{Case, Shape, Suite};
use lockstep_kernel::{Language, Profile};
use lockstep_workspace::{Reading, Workspace, languages};

use super::selection::Selection;
use crate::arguments::profile_name;
use crate::failure::{Ending, Failure, Verdict};
use crate::terminal;

#[derive(clap::Args)]
pub(crate) struct Export {
    /// Only the cases that hold in this profile [default: that of lockstep.toml]
    #[arg(long, value_parser = profile_name())]
    profile: Option<Profile>,
    /// Instead of the cases, this many generated programs for each language, as `test` would judge them
    #[arg(long, value_name = "N", conflicts_with_all = ["paths", "filters"])]
    generate: Option<u64>,
    /// Which programs are generated
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    shapes: Shapes,
    #[command(flatten)]
    selection: Selection,
}

/// The shapes of generated programs.
#[derive(clap::Args)]
pub(super) struct Shapes {
    /// Generate only programs of this shape; may be repeated
    #[arg(long = "shape", value_name = "SHAPE", value_parser = shape_name())]
    pub(super) shapes: Vec<Shape>,
}

fn shape_name() -> impl TypedValueParser<Value = Shape> {
    PossibleValuesParser::new(Shape::ALL.iter().map(<&str>::from))
        .try_map(|name| name.parse::<Shape>())
}

/// The profile that was asked for, or else that of the `lockstep.toml` for the working folder.
pub(super) fn profile_here(asked: Option<Profile>) -> Result<Option<Profile>, Failure> {
    Ok(asked.or(Workspace::new(Reading::default()).config(Path::new("."))?.profile))
}

pub(super) fn suite(language: &dyn Language, profile: Option<Profile>) -> Result<Suite, Failure> {
    Ok(Suite::new(language.name())
        .map_err(Failure::usage)?
        .with_profile(profile.unwrap_or_default()))
}

impl Export {
    pub(super) fn run(self) -> Ending {
        let (mut out, only) = (terminal::raw(), profile_here(self.profile)?);
        let cases = match self.generate {
            Some(count) => self.generated(count, only)?,
            None => {
                let selection =
                    self.selection.selection(&Workspace::new(Reading::default()), only)?;
                selection.cases().map_err(Failure::usage)?
            }
        };
        for case in cases {
            for profile in case.profiles().iter().filter(|it| only.is_none_or(|only| only == **it))
            {
                terminal::write_json(&mut out, &case.with_profile(*profile).to_json())?;
            }
        }
        Ok(out.flush().map(|()| Verdict::Fine)?)
    }

    fn generated(&self, count: u64, profile: Option<Profile>) -> Result<Vec<Case>, Failure> {
        let (asked, mut all) = (&self.selection.languages, Vec::new());
        for language in languages::ALL.iter().filter(|it| asked.is_empty() || asked.contains(it)) {
            let cases =
                suite(*language, profile)?.generated_cases(&self.shapes.shapes, self.seed, count);
            if let skipped @ 1.. = count - cases.len() as u64 {
                let programs = terminal::counted(skipped as usize, "program");
                terminal::warn(format_args!(
                    "{}: left out {programs} that no implementation can be held to",
                    language.name()
                ));
            }
            all.extend(cases);
        }
        Ok(all)
    }
}

/// One case of the corpus, exported for a person to read.
pub(super) struct Shown {
    /// As a case file has it.
    pub(super) text: String,
    /// Each after its kind.
    pub(super) features: Vec<(String, String)>,
}

/// The built-in case with this id, if there is one.
pub(super) fn show_case(id: &str) -> Result<Option<Shown>, Failure> {
    let language = id.split_once('/').and_then(|(name, _)| languages::named(name).ok());
    let Some(language) = language else { return Ok(None) };
    let mut selection = lockstep_conformance::Selection::default();
    (selection.languages, selection.filters) = (vec![language.name().into()], vec![id.into()]);
    let case = selection.cases().map_err(Failure::usage)?.into_iter().find(|it| it.id() == id);
    Ok(case.map(|case| Shown { text: case.text(), features: case.features_with_kinds() }))
}
