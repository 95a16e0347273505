//! What ten times the input costs, through the binary.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::harness::Cost;
use crate::machines::mod_and_assets;
use crate::{LOCKSTEP, table};

/// For each extension: a variable and a function numbered `@N`, and a loop of `@N` appends.
const PROGRAMS: &[(&str, &str, &str)] = &[
    (
        "patch",
        "$v@N: @N; @function f@N($x) { @return $x + $v@N; }\n",
        "@function f() { $l: []; @for $i from 0 to @N { $l +: [$i]; } } $r: f();",
    ),
    (
        "wren",
        "var v@N = @N\nvar f@N = Fn.new {|x| x + v@N }\n",
        "var l = []\nfor (i in 0...@N) l.add(i)",
    ),
    (
        "ms",
        "v@N=@N\nf@N = function(x)\nreturn x + v@N\nend function\n",
        "l = []\nfor i in range(1, @N)\nl.push i\nend for",
    ),
    (
        "krl",
        "v@N = @N\nf@N = function(x) { x + v@N }\n",
        "n = 1.range(@N).reduce(function(l, i) { l.append(i) }, []).length()",
    ),
    (
        "rant",
        "<$var@N = @N>[$fun@N: x] { <x> + <var@N> }\n",
        "<$l = (:)>[rep: @N]{[push: <l>; [step]]}",
    ),
];

/// Each event adds to an entity map.
const LEDGER: &str = r#"ruleset ledger {
  meta { shares size }
  global { size = function() { ent:all.length() } }
  rule add { select when t a always { ent:all{event:attr("key")} := event:attrs } }
}"#;

pub(crate) fn measure() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    };
    table(&["Command", "Input", "Time", "Ten times the input", "Memory", "Ten times the input"]);
    for (extension, declaration, appends) in PROGRAMS {
        let name = format!("a.{extension}");
        let numbered = |text: &str, number: usize| text.replace("@N", &number.to_string());
        for command in ["run", "check", "fmt --check"] {
            row(
                folder.path(),
                &format!("{command} {name}"),
                "variables and functions",
                2000,
                &|count| {
                    write(
                        &name,
                        &(0..count).map(|it| numbered(declaration, it)).collect::<String>(),
                    );
                },
            );
        }
        let prepare = |count| write(&name, &numbered(appends, count));
        row(folder.path(), &format!("run {name}"), "appends", 200_000, &prepare);
    }
    row(folder.path(), "apply mods --assets assets", "parts", 2000, &|count| {
        mod_and_assets(count).iter().for_each(|(name, text)| write(name, text));
    });
    row(folder.path(), "test --jobs 1 --cases a.cases", "cases", 2000, &|count| {
        let cases: String =
            (0..count).map(|it| format!("=== c{it}\n$a: {it}; //=> {it}\n")).collect();
        write("a.cases", &format!("lockstep-cases 1 sassy\n{cases}"));
    });
    write("ledger.krl", LEDGER);
    row(folder.path(), "test --profile shipped --cases ledger.cases", "events", 10_000, &|count| {
        let events: String =
            (0..count).map(|it| format!("--- event t:a\n{{\"key\": \"k{it}\"}}\n")).collect();
        let case = format!("--- install ledger.krl\n{events}--- query size\n--- result\n{count}\n");
        write("ledger.cases", &format!("lockstep-cases 1 krl\n=== all\n{case}"));
    });
}

fn row(folder: &Path, line: &str, input: &str, count: usize, prepare: &dyn Fn(usize)) {
    let [small, large] = [count, count * 10].map(|count| {
        prepare(count);
        Cost::of(
            Command::new(LOCKSTEP).args(line.split(' ')).current_dir(folder).stderr(Stdio::null()),
        )
    });
    println!(
        "| `{line}` | {count} {input} | {:.3} s | × {:.1} | {} MB | × {:.1} |",
        small.seconds,
        large.seconds / small.seconds,
        small.megabytes.round(),
        large.megabytes / small.megabytes
    );
}
