//! The warning that a run's output depends on the order of a map.

use crate::Folder;

const WARNING: &str = "[open/map-order]";

/// In each language: two walks that show the order, and then walks that hide it.
const PROGRAMS: [(&str, &str, &str); 2] = [
    (
        "wren",
        "var m = {\"ore\": 1, \"ice\": 2, \"gas\": 3}\nSystem.print(m.count)\nSystem.print(m)\nSystem.print(m.keys.join())\n",
        "var m = {3: 1, 1: 2, 2: 3}\nSystem.print(m.keys.toList.sort())\nfor (k in m.keys) m.remove(k)\nSystem.print(m)\n",
    ),
    (
        "ms",
        "m = {\"ore\": 1, \"ice\": 2, \"gas\": 3}\nprint m.len\nprint m\nprint m.indexes\n",
        "m = {3: 1, 1: 2, 2: 3}\nprint m.indexes.sort\nt = 0\nfor e in m\nt += e.value\nend for\nprint [t, rnd, time]\n",
    ),
];

#[test]
fn it_comes_once_where_the_order_first_shows() {
    for (extension, showing, hiding) in PROGRAMS {
        let [shows, hides] = ["shows", "hides"].map(|it| format!("{it}.{extension}"));
        let folder = Folder::with(&[(&shows, showing), (&hides, hiding)]);
        for command in ["run", "run --json", "run --profile documented", "trace"] {
            let ending = folder.run(&format!("{command} {shows}"));
            assert_eq!((ending.code, ending.err.matches(WARNING).count()), (0, 1), "{ending:?}");
            assert!(ending.err.contains(&format!("{shows}:3:")), "{ending:?}");
            assert_eq!(folder.run(&format!("{command} {hides}")).err, "");
        }
        assert_eq!(folder.run(&format!("run --profile shipped {shows}")).err, "");
        folder.write("lockstep.toml", "[lints]\n\"open/map-order\" = \"allow\"");
        assert_eq!(folder.run(&format!("run {shows}")).err, "");
        folder.write("lockstep.toml", "[lints]\n\"open/map-order\" = \"deny\"");
        assert_eq!(folder.run(&format!("run {shows}")).code, 1);
    }
}

#[test]
fn a_failure_or_an_endless_loop_in_another_order_counts() {
    let first = "first = {1: 0, 2: 0}.indexes[0]\n";
    for rest in ["if first == 2 then oops", "while first == 2\nend while", "exit first - 1"] {
        let ending = Folder::with(&[("a.ms", &format!("{first}{rest}"))]).run("run a.ms");
        assert!(ending.code == 0 && ending.err.contains(WARNING), "{ending:?}");
    }
}

#[test]
fn the_second_run_has_the_same_input_and_no_effect() {
    let program =
        "f = file.open(\"log\", \"a\")\nf.write input\nf.close\nprint {1: 2, 3: 4}.values.sum";
    let folder = Folder::with(&[("a.ms", program)]);
    let ending = folder.run_with_input("run a.ms --allow-write .", "one\ntwo\n");
    assert_eq!((&*ending.out, &*ending.err, &*folder.read("log")), ("6\n", "", "one"));
}
