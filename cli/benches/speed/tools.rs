//! The parser, the formatter, and checking again after an edit.

use lockstep_conformance::{Shape, Suite};
use lockstep_kernel::format::{Style, format};
use lockstep_kernel::{Language, Limits, ModFile, Mods, Profile, Session, Sources};
use lockstep_workspace::languages::{self, Sassy};

use crate::{seconds, table};

pub(crate) fn measure() {
    table(&["Language", "Parse", "`fmt`, with its check"]);
    languages::ALL.iter().copied().for_each(throughput);
    recheck();
}

/// On a megabyte of generated programs, file by file.
fn throughput(language: &dyn Language) {
    let programs = Suite::new(language.name()).unwrap().well_formed_programs(&[Shape::Small], 1);
    let files = programs.flat_map(|it| it.files);
    let scripts = files.filter(|(path, _)| path.ends_with(language.description().extension));
    let mut bytes = 0;
    let fits = |(_, text): &(_, String)| (bytes < 1 << 20, bytes += text.len()).0;
    let scripts: Vec<_> = scripts.take_while(fits).map(|(_, text)| text).collect();
    let sources: Sources =
        scripts.iter().enumerate().map(|(i, text)| (i.to_string(), text.clone())).collect();
    let parse = seconds(|| {
        let session = Session::new(&sources, &Limits::DEFAULT);
        let files = session.project().files(session.db()).iter();
        let trees = files.map(|file| language.parse(session.db(), *file).tree.green());
        trees.map(|root| root.children().len()).sum::<usize>()
    });
    let once =
        |text: &&String| format(language, "", text, &Style::default(), &Limits::DEFAULT).is_ok();
    let fmt = seconds(|| scripts.iter().filter(once).count());
    let [parse, fmt] = [parse, fmt].map(|time| bytes as f64 / 1e6 / time);
    println!("| {} | {parse:.1} MB/s | {fmt:.1} MB/s |", language.name());
}

fn recheck() {
    let block = |index| {
        format!(
            ":parts #part{index} {{\n    mass: scaled($value, $by: {index});\n    @include paint(\"red\")\n}}\n"
        )
    };
    let patch = format!("@use \"tools\";\n{}", (0..20).map(block).collect::<String>());
    let library =
        "@function scaled($n, $by: 1) { @return $n * $by; }\n@mixin paint($c) { colour: $c; }\n";
    let key = |name: &str| Sassy.key_of(ModFile::Script("m", name));
    let patches = (1..100).map(|index| (key(&format!("{index}.patch")), patch.clone()));
    let files: Sources = patches.chain([(key("_tools.patch"), library.into())]).collect();
    let check = |session: &Session| {
        for file in session.project().files(session.db()) {
            assert_eq!(lockstep_kernel::check(&Sassy, session, *file, Profile::Reference), []);
        }
    };
    let first = seconds(|| check(&Session::new(&files, &Limits::DEFAULT)));
    let (mut session, mut edits) = (Session::new(&files, &Limits::DEFAULT), 0);
    check(&session);
    let again = seconds(|| {
        edits += 1;
        session.write(&key("50.patch"), patch.replacen("red", &format!("blue{edits}"), 1));
        check(&session);
    });
    table(&["First check of 100 files", "After an edit to one", "Ratio"]);
    println!("| {:.1} ms | {:.2} ms | {:.0} |", first * 1e3, again * 1e3, first / again);
}
