//! Programs for `wren-cli` and `wren-console`, which sleep, read their input, work on files and
//! import packages.
//!
//! Only the root fiber touches files or input, and no timer is set until it has done so. Delays are
//! far enough apart for a real clock to keep their order.

use lockstep_kernel::Sources;

use crate::generate::{Choices, Hosted, HostedProgram, template};

pub(crate) static HOSTED: Hosted = Hosted { host: "wren-cli", write: program };

const START: &str = "import \"io\" for Directory, File, FileFlags, Stat, Stdin\n\
    import \"os\" for Process\nimport \"scheduler\" for Scheduler\nimport \"timer\" for Timer\n";

const FILES: &[(&str, &str)] = &[
    ("notes.txt", "first\nsecond\n"),
    ("data/table.csv", "1,2\n"),
    ("wren_modules/tools/tools.wren", "import \"tools/parts\" for Name\n"),
    ("wren_modules/tools/parts.wren", "System.print(\"parts\")\nvar Name = \"tool\"\n"),
];

#[rustfmt::skip]
const REQUESTS: &[&str] = &[
    "Stdin.readLine()", "Stdin.readLine()", "Stdin.readByte()", "Stdin.isTerminal", "Process.arguments",
    "File.read(#p)", "File.exists(#p)", "Directory.exists(#p)", "Directory.list(#p)", "Stat.path(#p).isFile",
    "File.open(#p) { |file| file.readBytes(#c, #c) }", "File.create(#p) { |file| file.writeBytes(#t) }",
    "File.openWithFlags(#p, #f) { |file| [file.writeBytes(#t, #c), file.readBytes(#c)] }",
    "File.delete(#p)", "Directory.delete(#p)", "Directory.create(\"made\")",
    "\nimport \"#m\" for Name\nreturn Name\n", "Scheduler.add { System.print(\"added\") }",
];

/// What only `wren-console` has.
const CONSOLE_REQUESTS: &[&str] = &[
    "\nimport \"io\" for Stderr\nStderr.write(#t)\n",
    "\nimport \"mirror\" for Mirror\nreturn 1 is Mirror\n",
];
const CONSOLE_ENDING: &str = "Timer.sleep(100)\nProcess.exit(2)";

/// The two hosts word these errors differently.
#[rustfmt::skip]
const BAD_ARGUMENTS: &[&str] = &[
    "File.read(7)", "File.exists(7)", "Directory.list(7)", "Stat.path(7)", "File.delete(7)",
    "File.open(#p) { |file| file.readBytes(-1, #c) }", "File.open(#p) { |file| file.readBytes(#c, -1) }",
    "File.openWithFlags(#p, #f) { |file| file.writeBytes(#t, -1) }",
];

/// `^` is a delay that no other fiber has.
#[rustfmt::skip]
const SLEEPERS: &[&str] = &[
    "Timer.sleep(^)\nSystem.print(^)",
    "System.print(\"before ^\")\nSystem.print([Timer.sleep(^), ^])",
    "System.print(Fiber.new {\nTimer.sleep(^)\nFiber.abort(^)\n}.try())",
    "Timer.sleep(^)\nScheduler.add { System.print(\"after ^\") }",
];

/// A real host that is told to stop still runs the timers that are due, so none may be left.
const ENDINGS: &[&str] =
    &["", "", "Fiber.suspend()", "Fiber.yield()", "Timer.sleep(100)\nFiber.abort(\"failed\")"];

fn program(choices: &mut Choices) -> HostedProgram {
    let is_console = choices.percent(25);
    let own_requests = if is_console { CONSOLE_REQUESTS } else { BAD_ARGUMENTS };
    let mut text = START.to_owned();
    for _ in 0..choices.between(1, 10) {
        let requests = if choices.percent(20) { own_requests } else { REQUESTS };
        text += &format!("System.print(Fiber.new {{{}}}.try())\n", choices.pick(requests));
    }
    let mut delays = vec![20, 40, 60, 80];
    let mut delay = |choices: &mut Choices| delays.remove(choices.below(delays.len())).to_string();
    for _ in 0..choices.between(0, 3) {
        let sleeper = choices.pick(SLEEPERS).replace('^', &delay(choices));
        text += &format!("Scheduler.add {{\n{sleeper}\n}}\n");
    }
    text += &format!("Timer.sleep({})\nSystem.print(\"root\")\n", delay(choices));
    text += if is_console && choices.percent(40) { CONSOLE_ENDING } else { choices.pick(ENDINGS) };
    let mut files = Sources::from_iter(FILES.iter().map(|(key, it)| ((*key).into(), (*it).into())));
    files.insert("main.wren".to_owned(), template::fill(choices, &text, words));
    let host = if is_console { "wren-console" } else { HOSTED.host };
    HostedProgram { host, files, stdin: template::fill(choices, "#i#i#i", words) }
}

#[rustfmt::skip]
fn words(hole: char) -> &'static [&'static str] {
    match hole {
        'p' => &["\"notes.txt\"", "\"new.txt\"", "\"data/table.csv\"", "\"./data\"", "\"none/new.txt\"", "\"notes.txt/a\""],
        'c' => &["0", "1", "3", "8", "20"],
        't' => &["\"text\"", "\"a\\nb\""],
        'f' => &[
            "FileFlags.readWrite", "FileFlags.readOnly", "FileFlags.writeOnly", "FileFlags.readWrite | FileFlags.create",
            "FileFlags.readWrite | FileFlags.truncate", "FileFlags.readWrite | FileFlags.create | FileFlags.exclusive",
        ],
        'm' => &["tools", "tools/parts", "parts"],
        _ => &["", "yes\n", "\n", "12 34", "two\nlines\n"],
    }
}
