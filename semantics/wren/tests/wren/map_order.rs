//! The order of maps under `shipped`, on which no case may depend.

use lockstep_kernel::{Options, Profile};

use crate::run;

/// Programs, and what the C VM prints.
const ORDERS: [(&str, &str); 6] = [
    (
        "System.print({\"coal\": 1, \"tin\": 2, \"é\": 3, \"zinc\": 4}.keys.toList)",
        "[tin, é, coal, zinc]\n",
    ),
    (
        "System.print({null: 1, true: 2, false: 3, 7: 4, -0: 5, (1..3): 6, Num: 7, Num.type: 8}.values.toList)",
        "[6, 3, 7, 5, 4, 1, 2, 8]\n",
    ),
    (
        "var m = {}\nfor (i in 1..13) m[i] = i\nSystem.print(m.keys.join(\" \"))\nfor (i in 1..2) m.remove(i)\nSystem.print(m.keys.join(\" \"))",
        "2 10 13 7 4 9 12 1 3 5 8 11 6\n10 13 3 5 8 11 7 4 9 12 6\n",
    ),
    (
        "var m = {}\nfor (i in 1..12) m[i] = i\nSystem.print(m.keys.join(\" \"))\nm[1] = 0\nSystem.print(m.keys.join(\" \"))",
        "2 10 1 3 5 8 11 7 4 9 12 6\n2 10 7 4 9 12 1 3 5 8 11 6\n",
    ),
    (
        "var m = {}\nfor (i in 1..40) {\n  m[i] = i\n  m.remove(i - 5)\n}\nSystem.print([m.keys.toList, m.iterate(null)])",
        "[[36, 37, 40, 38, 39], 0]\n",
    ),
    (
        "#!b\n#!a\n#!g(y, x)\nclass A {}\nSystem.print(A.attributes.self)",
        "{g: {y: [null], x: [null]}, null: {b: [null], a: [null]}}\n",
    ),
];

#[test]
fn shipped_has_the_order_of_the_c_vm() {
    let options = Options { profile: Profile::Shipped, ..Options::default() };
    for (program, output) in ORDERS {
        assert_eq!(run(program, &options).output, output, "{program}");
    }
}

#[test]
fn the_other_profiles_have_that_of_insertion() {
    assert_eq!(run(ORDERS[0].0, &Options::default()).output, "[coal, tin, é, zinc]\n");
}
