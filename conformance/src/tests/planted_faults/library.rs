//! The supported Rust API.

use libtest_mimic::{self, Arguments};
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};

use super::{misreading, misreading_of};
use crate::{Profile, Runner, Suite, Verdict};

const XOR_AS_OR: &[(&str, &str)] = &[(r"\bbitXor\b", "bitOr")];

fn suite() -> Suite {
    Suite::new("miniscript").unwrap().with_profile(Profile::Shipped)
}

#[test]
fn a_verdict_is_data() {
    let judge = |program| suite().judge(&mut misreading(XOR_AS_OR), &suite().request(program));
    assert!(matches!(judge("print bitXor(1, 2)"), Verdict::Agreed));
    assert!(
        matches!(judge("print bitXor(3, 1) + time"), Verdict::Skipped(why) if why.contains("clock"))
    );
    let Verdict::Disagreed(it) = judge("print bitXor(3, 1)") else { panic!("it agreed") };
    assert_eq!((it.subject(), it.expected(), it.got()), ("output", "2\n", "3\n"));
    assert_eq!(it.suspects()[0], "bitXor");
    let case = suite().cases().into_iter().find(|it| it.id() == "miniscript/library/bits").unwrap();
    assert!(case.features().contains(&"bitXor".to_owned()));
    assert!(case.judge(&mut misreading(XOR_AS_OR)).into_result().is_err());
}

#[test]
fn trials_keep_to_a_baseline_and_to_what_is_skipped() {
    let (folder, start) =
        (tempfile::tempdir().unwrap(), || misreading_of(|it| suite().reference(it), XOR_AS_OR));
    let (path, runner) = (folder.path().join("known.json"), Runner::new(suite()));
    let report = runner.update_baseline(start, &path).unwrap();
    assert_eq!(Vec::from_iter(report.causes().iter().map(|it| &it.id)), ["miniscript/bitXor"]);
    assert_eq!(report.score().total - report.score().passed, report.causes()[0].cases.len() as u64);
    let outcome = |runner: &Runner, faults: &'static [(&str, &str)]| {
        let (filter, logfile) = ("miniscript/library/bits".to_owned(), folder.path().join("log"));
        let logfile = Some(logfile.display().to_string());
        let arguments =
            Arguments { filter: Some(filter), exact: true, logfile, ..Arguments::default() };
        let done =
            libtest_mimic::run(&arguments, runner.trials(move || misreading(faults)).unwrap());
        (done.num_passed, done.num_failed, done.num_ignored)
    };
    assert_eq!(outcome(&runner, XOR_AS_OR), (0, 1, 0));
    assert!(
        std::fs::read_to_string(folder.path().join("log")).unwrap().contains("suspects   bitXor")
    );
    assert_eq!(outcome(&runner.clone().skip("bitXor").unwrap(), XOR_AS_OR), (0, 0, 1));
    let known = runner.baseline(&path).unwrap();
    assert_eq!(outcome(&known, XOR_AS_OR), (1, 0, 0));
    assert_eq!(outcome(&known, &[(r"\bbitXor\b", "bitAnd")]), (0, 1, 0));
    assert_eq!(outcome(&known, &[]), (0, 1, 0));
}

#[test]
fn a_strategy_shrinks_beyond_what_its_generator_writes() {
    let config = Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 5000,
        ..Config::default()
    };
    let faulty = misreading(&[(" - ", " + ")]);
    let verdict = TestRunner::new(config).run(&suite().well_formed(), |program| {
        suite()
            .check(&mut faulty.clone(), &program)
            .map_err(|it| TestCaseError::fail(it.to_string()))
    });
    let Err(TestError::Fail(_, program)) = verdict else { panic!("no program failed") };
    assert!(program.entry().unwrap().len() <= "print [1 - 1]\n".len(), "{program:?}");
}
