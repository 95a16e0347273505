//! Running a program on the reference.

use lockstep_kernel::{
    Options, Outcome, Position, Profile, RuleId, Session, Sources, Status, Unlistable,
};
use serde_json::json;

use crate::case::Expected;
use crate::languages::Registered;
use crate::protocol::Answer;

/// A generated program whose choices can fall in more ways than this is not compared.
const MAX_RUNS: u64 = 1000;

/// A program, and how to run it.
pub struct ReferenceRun<'a> {
    /// Its language.
    pub language: &'a Registered,
    /// Its files.
    pub files: &'a Sources,
    /// Profile, limits and seed.
    pub options: Options,
}

/// An outcome, with the rules that led to it.
pub struct Observed {
    /// How the run ended.
    pub outcome: Outcome,
    /// For each rule of the language, whether it fired.
    pub fired: Vec<bool>,
}

impl ReferenceRun<'_> {
    /// The protocol's answer.
    pub fn answer(&self) -> Answer {
        let outcome = self.outcome(None);
        answer_for(outcome, &|path| Some((path.to_owned(), self.files.get(path)?.as_str())))
    }

    /// The outcome and the rules.
    pub fn observe(&self) -> Observed {
        let mut fired = vec![false; self.language.description().rules.len()];
        let outcome = self.outcome(Some(&mut |rule| fired[usize::from(rule.0)] = true));
        Observed { outcome, fired }
    }

    /// Every outcome that the program's random choices allow.
    pub fn possible_outcomes(&self) -> Result<Vec<Outcome>, Unlistable> {
        let (session, entry) = self.open();
        let language = self.language.language;
        lockstep_kernel::possible_outcomes(language, &session, &entry, &self.options, MAX_RUNS)
    }

    /// Whether the program ends otherwise under `shipped`, and this run names no deviation.
    pub fn deviates_silently(&self) -> bool {
        let own = self.observe();
        if !own.deviations().is_empty() {
            return false;
        }
        let options = Options { profile: Profile::Shipped, ..self.options };
        let outcomes = [own.outcome, Self { options, ..*self }.outcome(None)];
        let [own, shipped] = outcomes.map(|it| (it.status, it.output, it.bindings, it.assets));
        own != shipped && own.0 != Status::Limit && shipped.0 != Status::Limit
    }

    /// What every implementation must answer, given one `outcome` of this program. There is no
    /// such answer if a run meets a limit or is unsupported, or if chance decides its status.
    pub(crate) fn binding_answer(&self, outcome: &Outcome) -> Option<Expected> {
        if matches!(outcome.status, Status::Limit | Status::Unsupported) {
            return None;
        }
        let all = match outcome.is_random.then(|| self.possible_outcomes()) {
            Some(Err(Unlistable::TooMany(_))) => return None,
            Some(Ok(all)) if all.len() > 1 => all,
            // A generator may use a real number or a seed only in ways that do not show.
            _ => return Some(outcome.into()),
        };
        let status = outcome.status;
        all.iter().all(|it| it.status == status).then(|| {
            let outputs = all.into_iter().map(|it| it.output).collect();
            Expected { status, outputs, ..Expected::default() }
        })
    }

    fn open(&self) -> (Session, String) {
        (Session::new(self.files, &self.options.limits), self.language.description().entry())
    }

    fn outcome(&self, observer: Option<&mut dyn FnMut(RuleId)>) -> Outcome {
        let (session, entry) = self.open();
        lockstep_kernel::run(self.language.language, &session, &entry, &self.options, observer)
    }
}

impl Observed {
    /// The rules that fired.
    pub fn rules(&self) -> impl Iterator<Item = RuleId> + Clone {
        (0..).map(RuleId).zip(&self.fired).filter(|(_, fired)| **fired).map(|(rule, _)| rule)
    }

    /// The deviations on which the run met a side that the real implementation does not share.
    pub fn deviations(&self) -> Vec<&'static str> {
        let names = self.outcome.diagnostics.iter().map(|diagnostic| diagnostic.name);
        let names: std::collections::BTreeSet<_> =
            names.filter(|name| name.starts_with("deviation/")).collect();
        names.into_iter().collect()
    }
}

/// An outcome as the protocol gives it. `source` maps a file's key to its name and text.
pub fn answer_for<'a>(
    outcome: Outcome,
    source: &dyn Fn(&str) -> Option<(String, &'a str)>,
) -> Answer {
    let error = outcome.error().map(|error| {
        let mut json = json!({ "kind": error.name, "message": error.message });
        if let Some((place, (file, text))) =
            error.place.as_ref().and_then(|it| Some((it, source(&it.file)?)))
        {
            let Position { line, column } = Position::of(text, place.range.start());
            (json["file"], json["line"], json["column"]) =
                (file.into(), line.into(), column.into());
        }
        json
    });
    let Outcome { status, output, bindings, assets, .. } = outcome;
    Answer { status, output, bindings, assets, error }
}
