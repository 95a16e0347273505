//! `lockstep generate`

use std::path::PathBuf;

use lockstep_conformance::internal::{
    Form, Mix, Registered, Search, WITNESSES, Witnesses, stored_at, write_atomically, write_cases,
};
use lockstep_kernel::Profile;

use crate::arguments::{Shapes, language_name, profile_name};
use crate::failure::{Ending, Failure, Verdict};
use crate::terminal;

#[derive(clap::Args)]
pub(crate) struct Generate {
    /// The language to write in
    #[arg(long, value_parser = language_name())]
    language: &'static Registered,
    /// How many programs
    #[arg(long, value_name = "N", default_value_t = 10)]
    count: u64,
    /// Which programs; the same seed gives the same ones
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The folder for them. A program of several files gets a folder of its own
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The profile that they should make sense in
    #[arg(long, default_value_t, value_parser = profile_name())]
    profile: Profile,
    #[command(flatten)]
    shapes: Shapes,
    /// Write small programs with deliberate mistakes
    #[arg(long, conflicts_with = "shapes")]
    ill_formed: bool,
    /// Steer toward rules in constructs not yet seen, and write a short case for each to DIR/witnesses.cases, where the names of earlier ones stay
    #[arg(long, conflicts_with_all = ["ill_formed", "shapes"])]
    witnesses: bool,
}

impl Generate {
    pub(super) fn run(self) -> Ending {
        if self.witnesses {
            return self.write_witnesses();
        }
        let form = if self.ill_formed { Form::IllFormed } else { Form::WellFormed };
        let mix = Mix::new(self.language, self.profile, &self.shapes.shapes).only(form);
        for index in 0..self.count {
            let request = mix.nth(self.seed, index).request;
            let name = self.out.join(format!("{}-{index:04}", self.seed));
            for (path, text) in &request.files {
                let is_alone = request.files.len() == 1 && request.entry().is_some();
                let path = if is_alone {
                    name.with_extension(self.language.description().extension)
                } else {
                    name.join(path)
                };
                write_atomically(&path, text.as_bytes())?;
            }
        }
        terminal::say(format_args!(
            "wrote {} to {}",
            terminal::counted(self.count as usize, "program"),
            self.out.display()
        ));
        Ok(Verdict::Fine)
    }

    fn write_witnesses(&self) -> Ending {
        let path = self.out.join(WITNESSES).with_extension("cases");
        let earlier = if path.exists() { stored_at(&path)? } else { Vec::new() };
        if let Some(other) = earlier.iter().find(|it| it.language.name() != self.language.name()) {
            return Err(Failure::Usage(format!(
                "{} has cases in {}",
                path.display(),
                other.language.name()
            )));
        }
        let Witnesses { cases, pairs, indifferent, unrefined } =
            Search::new(self.language, self.profile, self.seed, self.count).witnesses(earlier);
        for name in unrefined {
            terminal::warn(format_args!(
                "`{name}` stays as it was, since no program shows that pair"
            ));
        }
        if cases.is_empty() {
            return Err(Failure::Usage("no program ran; give a higher `--count`".to_owned()));
        }
        write_atomically(&path, write_cases(&cases).as_bytes())?;
        terminal::say(format_args!(
            "wrote {} for {} to {}; {indifferent} show only that their construct runs",
            terminal::counted(cases.len(), "case"),
            terminal::counted(pairs, "pair"),
            path.display()
        ));
        Ok(Verdict::Fine)
    }
}
