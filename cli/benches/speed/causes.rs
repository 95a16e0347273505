//! Finding the causes of a real port's failures.

use std::process::Command;
use std::time::Instant;

use crate::{LOCKSTEP, table};

/// `.ci/run` installs it.
const GREYBEL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../conformance/adapters/greybel");

pub(crate) fn measure() {
    let mut test = Command::new(LOCKSTEP);
    test.args(["test", "--profile", "shipped", "--adapter", "node adapter.js", "--json"]);
    let (start, output) = (Instant::now(), test.current_dir(GREYBEL).output().unwrap());
    let seconds = start.elapsed().as_secs_f64();
    let Ok(json) = serde_json::from_slice::<serde_json::Value>(&output.stdout) else {
        return println!("\ngreybel did not run: {}", String::from_utf8_lossy(&output.stderr));
    };
    let count = |key| json["reports"][0][key].as_array().unwrap().len();
    table(&["Implementation", "Cases", "Failures", "Causes", "Whole run"]);
    println!(
        "| greybel | {} | {} | {} | {seconds:.0} s |",
        count("cases"),
        count("findings"),
        count("causes")
    );
}
