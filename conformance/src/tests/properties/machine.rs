//! Runs of generated programs.

use std::cell::Cell;

use lockstep_kernel::note::Open;
use lockstep_kernel::{Options, Profile, Progress, Run, STUCK, Status};
use proptest::collection::vec;

use super::{
    Language, any_program, any_with_hosts, for_all, options, reference, run, scripts, session,
    well_formed,
};
use crate::Shape;
use crate::generate::Form;
use crate::languages::Registered;
use crate::program::Mix;
use crate::reference::ReferenceRun;

pub(crate) fn is_deterministic_and_never_stuck(language: Language) {
    for_all(200, any_with_hosts(language), |program| {
        let [first, second] =
            [(); 2].map(|()| reference(language, &program, program.profile).observe());
        assert!(first.outcome.diagnostics.iter().all(|it| it.name != STUCK));
        assert_eq!((first.outcome, first.fired), (second.outcome, second.fired));
    });
}

pub(crate) fn resumes_as_if_never_paused(language: Language) {
    for_all(100, (any_program(language), vec(0..60u64, 1..30)), |(program, pauses)| {
        let session = reference(language, &program, program.profile).open();
        let (db, entry) = (session.db(), session.file(&language.description().entry()));
        let options = options(program.profile);
        // The runs take turns, since those of one thread share a tally of memory.
        let states_and_outcome = |advance: fn(&mut dyn Run, u64) -> Progress| {
            let mut run = language.language.start(db, session.project(), entry, &options).ok()?;
            let pause = |steps: &u64| {
                let progress = advance(&mut *run, *steps);
                (progress, run.view(), run.place(), run.output().to_owned())
            };
            Some((Vec::from_iter(pauses.iter().map(pause)), run.finish()))
        };
        let in_strides = states_and_outcome(|run, steps| run.advance(steps));
        let singly = states_and_outcome(|run, steps| {
            (0..steps).fold(run.advance(0), |_, _| run.observe(1, &mut |_| ()))
        });
        assert_eq!(in_strides, singly);
        if let Some((_, outcome)) = in_strides {
            assert_eq!(outcome, run(language, &session, program.profile));
        }
    });
}

/// Whether a program ends otherwise under `shipped`, and its run names no deviation. The order of maps
/// is none, so a run that walks one is left to `run`, which warns if that shows.
pub(super) fn deviates_silently(run: &ReferenceRun<'_>) -> bool {
    let own = run.observe();
    if !own.deviations().is_empty() || own.notes.varied.contains(&Open::MapOrder) {
        return false;
    }
    let options = Options { profile: Profile::Shipped, ..run.options };
    let outcomes = [own.outcome, ReferenceRun { options, ..run.clone() }.outcome()];
    let [own, shipped] =
        outcomes.map(|it| (it.status, it.output, it.bindings, it.assets, it.steps));
    own != shipped && own.0 != Status::Limit && shipped.0 != Status::Limit
}

pub(crate) fn warns_wherever_it_deviates(language: Language) {
    for_all(300, any_program(language), |program| {
        assert!(!deviates_silently(&reference(language, &program, Profile::Reference)));
    });
}

pub(crate) fn generators_finish_and_reach_the_rules(language: Language) {
    const PROGRAMS: u64 = 1500;
    let (rules, profile) = (language.description().rules, Profile::Reference);
    let (mut fired, mut well_formed, mut finished) = (vec![false; rules.len()], 0, 0);
    let some = |shape, count| (0..count).map(move |index| (shape, index));
    let rarer = some(Shape::Hosted, PROGRAMS / 5).chain(some(Shape::Scenario, PROGRAMS / 3));
    for (shape, index) in some(Shape::Small, PROGRAMS).chain(rarer) {
        let program = Mix::new(language, profile, &[shape]).nth(1, index);
        let observed = reference(language, &program.request, profile).observe();
        observed.rules().for_each(|rule| fired[usize::from(rule.0)] = true);
        if program.form == Form::WellFormed {
            well_formed += 1;
            finished += usize::from(observed.outcome.status == Status::Ok);
        }
    }
    assert!(finished * 100 >= well_formed * 80, "only {finished} of {well_formed} finish");
    let own: Vec<_> = rules.iter().zip(fired).filter(|(it, _)| it.belongs_to(profile)).collect();
    let missed: Vec<_> = own.iter().filter(|(_, fired)| !fired).map(|(it, _)| it.name).collect();
    assert!(missed.len() * 100 <= own.len() * 5, "they miss {missed:?}");
}

pub(crate) fn check_finds_no_error_in_what_runs(language: Language) {
    for_all(200, well_formed(language), |program| {
        let session = session(&program.files);
        if run(language, &session, program.profile).status != Status::Ok {
            return;
        }
        for file in scripts(language, &program.files).iter().filter_map(|it| session.file(it)) {
            let found = lockstep_kernel::check(language.language, &session, file, program.profile);
            assert_eq!(found.iter().find(|it| it.is_error()), None);
        }
    });
}

/// Wren has this property in its own crate, and the other languages have no overloads.
#[test]
fn overloads_agree_with_dispatch() {
    let (sassy, settled) = (Registered::named("sassy").unwrap(), Cell::new(0));
    for_all(400, any_program(sassy), |program| {
        let (session, entry) = (session(&program.files), sassy.description().entry());
        let audit = lockstep_sassy::audit_dispatch(&session, &entry, &options(program.profile));
        assert_eq!(audit.disagreements, 0);
        settled.set(settled.get() + audit.settled);
    });
    assert!(settled.get() > 100, "resolution settled only {} calls", settled.get());
}
