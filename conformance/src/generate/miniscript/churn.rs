//! Long runs of operations on one collection, `it`, whose state is printed along the way.
//!
//! An error would end the run, so each operation is guarded. A map holds only whole numbers, and
//! is shown in ways that do not depend on its order.

use lockstep_kernel::{Profile, Sources};

use crate::generate::{Choices, template};

struct Subject {
    start: &'static str,
    state: &'static str,
    operations: &'static [&'static str],
}

#[rustfmt::skip]
const SUBJECTS: &[Subject] = &[
    Subject {
        start: "it = range(1, #n)\nalias = it",
        state: "[it.len, it.sum, it[:9], it[-9:], alias.len]",
        operations: &[
            "it.push #n", "print it.pop", "print it.pull", "it.insert #e, #n",
            "if it.hasIndex(#i) then it.remove #i", "if it.hasIndex(#i) then it[#i] = -#n",
            "if it then it[floor(it.len / 2)] += #n", "if it then it.push it[0]",
            "for i in range(1, #n)\nit.push i\nend for", "for i in range(1, #n)\nit.insert #e, i\nend for",
            "for i in range(1, #n)\nit.pop\nend for", "for i in range(1, #n)\nit.pull\nend for",
            "for i in range(1, #n)\nif it then it.push it.pull\nend for",
            "for i in range(1, #n)\nif it then it.remove floor(it.len / 2)\nend for",
            "for item in it\nif item % 3 == 0 then it.pop\nend for", "while it\nit.pull\nend while",
            "it = it[#i:]", "it = it[:#i] + it[#i:]", "it = (it + it)[:600]", "it = (it * #f)[:600]",
            "alias = it", "alias = it[:]\nalias.push #n", "it.sort", "it.sort null, false",
            "it.replace #n, #n", "it.replace #n, #n, #c", "print [it.indexOf(#n), it.indexOf(#n, #c)]",
            "print [it == alias, it.indexes.len, it.hasIndex(#i)]",
        ],
    },
    Subject {
        start: "key = function(i)\nreturn #k\nend function\nit = {}\nalias = it",
        state: "[it.len, it.sum, it.indexes.len, it.values.sort[:9], alias.len]",
        operations: &[
            "it[key(#n)] = #n", "print it.remove(key(#n))", "print it.hasIndex(key(#n))", "it.push key(#n)",
            "for i in range(#n, #n)\nit[key(i)] = i\nend for", "for i in range(#n, #n)\nit[key(i)] = i\nend for",
            "for i in range(#n, #n)\nit.remove key(i)\nend for",
            "for i in range(0, #n, #c)\nit.remove key(i)\nend for",
            "for i in range(1, #n)\nit[key(i + #c)] = i\nit.remove key(i)\nend for",
            "for i in range(0, #n)\nif it.hasIndex(key(i)) then it[key(i)] += 1\nend for",
            "for k in it.indexes\nif it[k] % #c == 0 then it.remove k\nend for",
            "n = 0\nfor i in range(0, #n)\nn += it.hasIndex(key(i))\nend for\nprint n",
            "n = 0\nfor entry in it\nn += entry.value * (it[entry.key] == entry.value)\nend for\nprint n",
            "while it\nit.pop\nend while", "it = it + {key(#n): #n}", "it = {key(#n): #n} + it",
            "alias = it + {}", "print it == alias", "it.replace #n, #n",
        ],
    },
    Subject {
        start: "it = #s * #n\nalias = it",
        state: "[it.len, it[:20], it[-20:], alias.len]",
        operations: &[
            "it += #s", "it = #s + it", "it = it.insert(#e, #s)", "it = it[#i:]", "it = it[:#i] + #s + it[#i:]",
            "for i in range(1, #n)\nit += #s\nend for", "for i in range(1, #n)\nit = it[1:] + it[:1]\nend for",
            "for i in range(1, #n)\nit -= #s\nend for", "it = it.remove(#s)", "it = it.replace(#s, #s)[:600]",
            "it = it.replace(#s, \"\", #c)", "it = (it * #f)[:600]", "it = it.split(#s).join(#s)[:600]",
            "it = it.values.sort.join(\"\")", "alias = it", "print [it < alias, it == alias]",
            "if it.hasIndex(#i) then print it[#i].code", "print [it.indexOf(#s), it.indexOf(#s, #c)]",
            "n = 0\nfor c in it\nn += c.code\nend for\nprint n",
        ],
    },
    // What a name or a member means changes under code that has already run.
    Subject {
        start: "root = {\"a\": 1, \"b\": 2, \"c\": 3}\nparent = new root\nit = new parent\nread = function\nreturn [it.a, it.b, it[\"c\"], it.len, parent.len, it isa parent]\nend function",
        state: "read",
        operations: &[
            "#o.#v = #n", "root.#v = #n", "#o.#v += 1", "print #o.remove(\"#v\")", "print read",
            "it.__isa = root", "it.__isa = parent", "parent.__isa = new root", "it = new it",
            "#o.#v = function\nreturn self.len\nend function",
            "for i in range(1, #n)\n#o[\"pad\" + i] = i\nend for",
            "for i in range(1, #n)\n#o.remove \"pad\" + i\nend for",
        ],
    },
    Subject {
        start: "a = 1\nb = 2\nc = 3\nmake = function\nglobals.it = locals\nglobals.read = function\nreturn [a, b, c, it.len]\nend function\nglobals.write = function(n)\nouter.#v = n\nend function\nanchor = 0\nend function\nmake",
        state: "read",
        operations: &[
            "it.#v = #n", "#v = #n", "write #n", "print it.remove(\"#v\")", "print read", "make",
            "for i in range(1, #n)\nit[\"pad\" + i] = i\nend for",
            "for i in range(1, #n)\nglobals[\"pad\" + i] = i\nend for",
            "for i in range(1, #n)\nit.remove \"pad\" + i\nglobals.remove \"pad\" + i\nend for",
        ],
    },
];

#[rustfmt::skip]
fn words(hole: char) -> &'static [&'static str] {
    match hole {
        'n' => &["1", "2", "3", "4", "5", "7", "8", "9", "15", "16", "17", "31", "33", "64", "65", "130", "260"],
        'c' => &["1", "2", "3", "7"],
        'f' => &["2", "0.5", "1.5", "1", "0"],
        'i' => &["0", "1", "2", "-1", "-2", "it.len - 1", "it.len", "-it.len", "floor(it.len / 2)"],
        'e' => &["0", "(-1)", "it.len", "floor(it.len / 2)"],
        'k' => &[
            "i", "-i - 1", "i / 8", "i * 251", "i * 65536", "i * 4294967296", "\"k\" + i", "\"é\" * i",
            "\"a\" * 40 + i", "[i]", "[null, [i % 4], floor(i / 4)]", "{\"n\": i}",
            "[i, str(i), [i], {i: i}][i % 4]", "([null, \"\", [], {}, 0.5] + [i] * 300)[i]",
        ],
        's' => &["\"a\"", "\"ab\"", "\"aab\"", "\"b\"", "\" \"", "\"é\"", "\"è\"", "\"€\"", "\"aé€\"", "\"\"\"\""],
        'o' => &["it", "parent"],
        _ => &["a", "b", "c"],
    }
}

pub(super) fn program(choices: &mut Choices, _: Profile) -> Sources {
    let subject = &SUBJECTS[choices.below(SUBJECTS.len())];
    let show = format!("print {}\n", subject.state);
    let mut text = template::fill(choices, subject.start, words) + "\n";
    for _ in 0..choices.between(1, 40) {
        // A guard and what it guards must speak of one position.
        let operation = choices.pick(subject.operations).replace("#i", choices.pick(words('i')));
        text += &(template::fill(choices, &operation, words) + "\n");
        text.extend(choices.percent(25).then_some(show.as_str()));
    }
    Sources::from([("main.ms".to_owned(), text + show.as_str())])
}
