//! Each shape of generated program is what it says, and so is each witness.

use std::collections::BTreeSet;

use lockstep_kernel::format::{FormatError, Style, format};
use lockstep_kernel::{Limits, Profile, STUCK, Status};
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

use super::{Language, reference, scripts};
use crate::corpus::built_in;
use crate::generate::Form;
use crate::program::{LIMITS, Mix};
use crate::steering::generated_cases;
use crate::witness::WITNESSES;
use crate::{Request, Shape, Suite};

fn programs(language: Language, shape: Shape, count: u64) -> impl Iterator<Item = Request> {
    let nth = move |(index, profile): (u64, &Profile)| {
        Mix::new(language, *profile, &[shape]).only(Form::WellFormed).nth(1, index).request
    };
    (0..count).zip(Profile::ALL.iter().cycle()).map(nth)
}

fn size(program: &Request) -> usize {
    program.files.values().map(String::len).sum()
}

pub(crate) fn each_compiles_and_mostly_finishes(language: Language) {
    for &shape in Shape::ALL {
        let (count, mut finished, mut texts) = (90, 0, BTreeSet::new());
        for program in programs(language, shape, count) {
            let outcome = reference(language, &program, program.profile).outcome();
            assert_ne!(
                outcome.status,
                Status::SyntaxError,
                "{shape}: {:?}\n{program:?}",
                outcome.error()
            );
            assert!(outcome.diagnostics.iter().all(|it| it.name != STUCK), "{shape}: {program:?}");
            // A run may go on without a module that it could not load.
            for path in scripts(language, &program.files) {
                let (text, nesting) = (&program.files[&path], LIMITS.nesting);
                let parse = (language.description().parse)(&path, text, nesting);
                let found = parse.diagnostics(program.profile);
                assert_eq!(found.iter().find(|it| it.is_error()), None, "{shape}: {text}");
            }
            finished += u64::from(outcome.status == Status::Ok);
            texts.insert(program.files);
        }
        assert!(finished * 10 >= count * 6, "{shape}: only {finished} of {count} finish");
        assert!(texts.len() as u64 * 10 >= count * 7, "{shape}: only {} differ", texts.len());
    }
}

pub(crate) fn each_shrinks(language: Language) {
    let suite = Suite::new(language.name()).unwrap();
    for &shape in Shape::ALL {
        let config = Config {
            rng_seed: RngSeed::Fixed(1),
            max_shrink_iters: 40,
            failure_persistence: None,
            ..Config::default()
        };
        let first = std::cell::OnceCell::new();
        let verdict = TestRunner::new(config).run(&suite.shaped(shape), |program| {
            // Only a program of some length is taken to fail, so that there is something to shrink.
            if first.get().is_some() || size(&program) > 100 {
                first.get_or_init(|| size(&program));
                proptest::prop_assert!(false);
            }
            Ok(())
        });
        let Err(TestError::Fail(_, shrunk)) = verdict else { panic!("{shape}: nothing failed") };
        assert!(size(&shrunk) < *first.get().unwrap(), "{shape}: {shrunk:?}");
    }
}

pub(crate) fn wide_ones_pass_what_a_byte_counts(language: Language) {
    let has_many =
        |it: &Request| it.files.values().any(|it| it.contains("254") && it.contains("256"));
    assert!(programs(language, Shape::Wide, 200).any(|it| has_many(&it)));
}

pub(crate) fn respelt_ones_have_other_line_ends(language: Language) {
    assert!(
        programs(language, Shape::Respelt, 90)
            .any(|it| it.files.values().any(|it| it.contains("\r\n")))
    );
}

pub(crate) fn mutated_ones_are_new(language: Language) {
    let known: BTreeSet<_> = built_in(language).unwrap().into_iter().map(|it| it.files).collect();
    let new =
        programs(language, Shape::Mutated, 90).filter(|it| !known.contains(&it.files)).count();
    assert!(new >= 70, "only {new} of 90");
}

pub(crate) fn steering_begins_once_features_are_known(language: Language) {
    let mix = Mix::new(language, Profile::Shipped, &[Shape::Small]);
    let is_steered = |it: &crate::case::Case| {
        let index = it.name.rsplit('-').next().unwrap().parse().unwrap();
        (it.files != mix.nth(1, index).request.files).then_some(index)
    };
    let steered: Vec<u64> =
        generated_cases(mix.clone(), 1, 300).iter().filter_map(is_steered).collect();
    assert!((10..50).contains(&steered.len()) && steered[0] >= 200, "{steered:?}");
}

pub(crate) fn each_witness_is_formatted_and_shows_something(language: Language) {
    for case in built_in(language).unwrap().into_iter().filter(|it| it.chapter == WITNESSES) {
        let it = &case.expected;
        let prints = it.output.iter().chain(&it.outputs).any(|it| !it.trim().is_empty());
        assert!(
            it.status != Status::Ok
                || prints
                || !it.bindings.is_empty()
                || it.assets.is_some()
                || it.steps.is_some(),
            "{}",
            case.id()
        );
        for path in scripts(language, &case.files) {
            match format(
                language.language,
                &path,
                &case.files[&path],
                &Style::default(),
                &Limits::DEFAULT,
            ) {
                Err(FormatError::Syntax(_)) => {}
                formatted => assert_eq!(formatted.unwrap(), case.files[&path], "{}", case.id()),
            }
        }
    }
}
