//! The order of maps under `shipped`. Each expected output is that of the C++ command line.

use lockstep_kernel::{Options, Outcome, Profile, Session, Sources};
use lockstep_miniscript::MiniScript;

fn run(program: &str, profile: Profile) -> Outcome {
    let options = Options { profile, ..Options::default() };
    let files = Sources::from([("main.ms".to_owned(), program.to_owned())]);
    lockstep_kernel::run(
        &MiniScript,
        &Session::new(&files, &options.limits),
        "main.ms",
        &options,
        None,
    )
}

fn check(programs: &[(&str, &str)]) {
    for (program, expected) in programs {
        assert_eq!(
            run(program, Profile::Shipped).output.trim_end().replace('\n', " "),
            *expected,
            "{program}"
        );
    }
}

#[test]
fn keys_go_by_their_bins() {
    check(&[
        (
            r#"print {"ash": 1, "elm": 2, "oak": 3, "größe": 4, "語": 5, "": 6}.values"#,
            "[1, 4, 3, 2, 5, 6]",
        ),
        ("print {7: 1, -7: 2, 7.5: 3, 1e12: 4, null: 5, 0: 6}.values", "[5, 6, 1, 3, 2, 4]"),
        (
            r#"m = {}; for k in [[], [1], [1, 2], [[3]], {"a": 1}, {}, ["x", null]]; m[k] = m.len; end for; print m.values"#,
            "[5, 0, 2, 3, 6, 1, 4]",
        ),
        (
            "k = [5]; c = [k, k]; c.push c; m = {1: 0, 2: 0, 3: 0}; m[c] = 1; m[[[5], [5]]] = 2; k.push 9; print m.values",
            "[0, 0, 1, 2, 0]",
        ),
        (
            "print list.indexes[:4] + map.indexes[:4] + string.indexes[:4]",
            r#"["remove", "indexes", "sort", "pop", "remove", "indexes", "pop", "replace", "code", "remove", "indexes", "replace"]"#,
        ),
    ]);
}

#[test]
fn a_bin_has_its_newest_first_and_a_copy_turns_it() {
    check(&[
        (
            "m = {}; m[9] = 0; m[37] = 0; m[43] = 0; m[9] = 1; print [m.indexes, (m + {}).indexes]",
            "[[43, 37, 9], [9, 37, 43]]",
        ),
        ("print {9: 0, 37: 0, 43: 0, 9: 1}", "{9: 1, 37: 0, 43: 0}"),
        (
            "m = {9: 0, 37: 0, 43: 0, 1: 0}; m.remove 9; m.push 9; m.remove 37; print m.indexes",
            "[1, 9, 43]",
        ),
    ]);
}

#[test]
fn scopes_are_ordered_as_maps_are() {
    check(&[
        (
            r#"f = function(ph, qx, rh); print locals.indexes; end function; f; f 1, 2; t = {"f": @f}; t.f 1, 2, 3"#,
            r#"["rh", "qx", "ph"] ["rh", "ph", "qx"] ["ph", "qx", "rh", "super", "self"]"#,
        ),
        (
            "for ash in [1]; elm = 2; end for; print globals.indexes",
            r#"["__ash_idx", "ash", "elm"]"#,
        ),
    ]);
}

#[test]
fn every_walk_has_the_order() {
    check(&[
        (
            r#"m = {"ash": 1, "elm": 1, "oak": 1, "yew": 1}; print [m.indexOf(1), m.indexOf(1, "oak"), m.replace(1, 0, 2) + {}, m.pop, m.pull]"#,
            r#"["ash", "elm", {"ash": 0, "oak": 0, "elm": 1, "yew": 1}, "ash", "oak"]"#,
        ),
        (r#"print {"ash": 1e20, "elm": 1, "oak": -1e20, "yew": 1}.sum"#, "2"),
        (
            r#"m = {1: 0, 2: 0, 3: 0, 4: 0}; for e in m; print e.key, " "; if e.key < 3 then m.push e.key + 10 else m.remove e.key; end for; print m"#,
            "1 3 4 {1: 0, 11: 1, 2: 0}",
        ),
    ]);
}

#[test]
fn other_profiles_keep_the_order_of_insertion() {
    for profile in [Profile::Reference, Profile::Documented] {
        assert_eq!(run("print {3: 0, 1: 0, 2: 0}.indexes", profile).output, "[3, 1, 2]\n");
    }
}

/// It would take minutes if a step cost as much as its map.
#[test]
fn a_large_map_is_walked_changed_and_emptied() {
    let program = "m = {}; n = 0
        for i in range(1, 1e5); m[i] = 1; end for
        for e in m; n += e.value; m[0] = 0; m.remove 0; end for
        while m; m.pop; n += 1; end while
        print n";
    check(&[(program, "200000")]);
}
