//! The harness finds faults that are planted in a wrapper around the reference, and names them.

mod blame;
mod generated;
mod library;
mod steering;
mod steps;

use regex::Regex;

use crate::harness::{Harness, Plan};
use crate::in_process::{Reference, Threaded};
use crate::program::LIMITS;
use crate::report::Report;
use crate::stop::Supervision;
use crate::{Answer, Implementation, Profile, Request};

fn reference(request: &Request) -> Answer {
    // A fault can make a program endless.
    let mut reference = Reference::default();
    reference.options.limits = LIMITS;
    reference.run(request)
}

/// The reference, except that it takes what matches each pattern for something else.
fn misreading(faults: &[(&str, &'static str)]) -> impl Fn(&Request) -> Answer + Clone + use<> {
    misreading_of(reference, faults)
}

fn misreading_of(
    reference: fn(&Request) -> Answer,
    faults: &[(&str, &'static str)],
) -> impl Fn(&Request) -> Answer + Clone + use<> {
    let faults: Vec<_> = faults.iter().map(|it| (Regex::new(it.0).unwrap(), it.1)).collect();
    move |request| {
        let mut request = request.clone();
        for text in request.files.values_mut() {
            faults
                .iter()
                .for_each(|(written, read)| *text = written.replace_all(text, *read).into());
        }
        reference(&request)
    }
}

fn run(plan: Plan, implementation: impl Fn(&Request) -> Answer + Clone + Send + 'static) -> Report {
    let (plan, start) = (&Plan { profile: Some(Profile::Shipped), jobs: 1, ..plan }, move || {
        implementation.clone()
    });
    let connect = || Box::new(Threaded::new(start.clone(), Supervision::default())) as Box<_>;
    Harness { plan, connect: &connect, progress: &|| () }.run().unwrap()
}
