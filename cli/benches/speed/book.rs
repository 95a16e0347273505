//! How fast the book's rules run, on the start of each of the machines' workloads.

use lockstep_kernel::{Options, Session, Sources};
use lockstep_workspace::{Book, languages};

use crate::machines::WORKLOADS;
use crate::{seconds, table};

const STEPS: u64 = 500_000;

pub(crate) fn measure() {
    table(&[&["Language", "Reading and checking"][..], &WORKLOADS].concat());
    for language in languages::ALL.iter().copied() {
        let (book, entry) = (Book::built_in(), language.description().entry());
        let reading = seconds(|| Book::built_in().part(language).is_ok());
        let speed = |workload| {
            let (folder, extension) =
                (env!("CARGO_MANIFEST_DIR"), language.description().extension);
            let text = std::fs::read_to_string(format!(
                "{folder}/benches/speed/programs/{workload}.{extension}"
            ));
            let (options, mut steps) = (Options::default(), 0);
            let session =
                Session::new(&Sources::from([(entry.clone(), text.unwrap())]), &options.limits);
            let time = seconds(|| {
                let mut run =
                    book.part(language).unwrap().start(&session, &entry, &options).unwrap();
                steps = 0;
                run.observe(STEPS, &mut |_| steps += 1)
            });
            format!("{:.0},000/s", f64::from(steps) / time / 1000.0)
        };
        println!(
            "| {} | {:.0} ms | {} |",
            language.name(),
            reading * 1000.0,
            WORKLOADS.map(speed).join(" | ")
        );
    }
}
