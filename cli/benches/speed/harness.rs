//! Generating, running and comparing programs.

use std::process::{Command, Stdio};
use std::time::Duration;

use lockstep_workspace::languages;

use crate::{LOCKSTEP, seconds, table};

pub(crate) struct Cost {
    pub(crate) seconds: f64,
    /// The peak of resident memory. Only Linux tells it.
    pub(crate) megabytes: f64,
}

impl Cost {
    pub(crate) fn of(command: &mut Command) -> Self {
        let mut kilobytes: f64 = 0.0;
        let seconds = seconds(|| {
            let mut child = command.stdout(Stdio::null()).spawn().unwrap();
            while child.try_wait().unwrap().is_none() {
                let status = std::fs::read_to_string(format!("/proc/{}/status", child.id()))
                    .unwrap_or_default();
                let peak = status
                    .split("VmHWM:")
                    .nth(1)
                    .and_then(|it| it.split_whitespace().next()?.parse().ok());
                kilobytes = kilobytes.max(peak.unwrap_or(0.0));
                std::thread::sleep(Duration::from_millis(1));
            }
            assert!(child.wait().unwrap().code().is_some_and(|code| code < 2), "{command:?}");
        });
        Self { seconds, megabytes: kilobytes / 1e3 }
    }
}

fn generate(language: &str, count: u32, more: &[&str]) -> Cost {
    let count = count.to_string();
    let arguments = [
        "test",
        "--filter",
        "no case",
        "--language",
        language,
        "--shape",
        "small",
        "--generate",
        &count,
    ];
    Cost::of(Command::new(LOCKSTEP).args(arguments).args(more))
}

pub(crate) fn measure() {
    const PROGRAMS: u32 = 10_000;
    let serve = shlex::try_join([LOCKSTEP, "serve"]).unwrap();
    table(&[
        "Language",
        "In process",
        "Through `lockstep serve`",
        "Memory, 10,000 programs",
        "100,000",
    ]);
    for language in languages::names() {
        let [own, served, long] =
            [(PROGRAMS, &[][..]), (PROGRAMS, &["--adapter", &serve]), (PROGRAMS * 10, &[])]
                .map(|(count, more)| generate(language, count, more));
        let [own_rate, served_rate] = [&own, &served].map(|it| f64::from(PROGRAMS) / it.seconds);
        println!(
            "| {language} | {own_rate:.0}/s | {served_rate:.0}/s | {:.0} MB | {:.0} MB |",
            own.megabytes, long.megabytes
        );
    }
}
