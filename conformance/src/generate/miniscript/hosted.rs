//! Programs for the command line. They use only relative paths, and close a file before they use it
//! in another way.

use super::Writer;
use crate::generate::{Choices, Hosted, HostedProgram};

pub(crate) static HOSTED: Hosted = Hosted { host: "command-line", write: program };

const LINES: &[&str] = &["", "7", "-2.5", "yes", "two words", " padded ", "größe", "a,b,c"];
const LINE_ENDS: &[&str] = &["\n", "\n", "\r\n", "\r"];
const PATHS: &[&str] = &["notes.txt", "notes.txt", "new.txt", "box/inner.txt", "none/lost.txt"];
const FOLDERS: &[&str] = &["box", "box/", "crate", "box/tray", "notes.txt"];
const PARTS: &[&str] = &["", "/", "/", "a", "b.c", ".", "..", "é"];

/// `PATH` and `OTHER` stand for paths of files, `FOLDER` for that of a folder, and `TEXT` for any
/// path at all.
#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "print input", "print [input(#w).val, input.len]",
    "line$ = input\nwhile line$\n    print line$.split(\",\")\n    line$ = input\nend while",
    "print file.readLines(PATH)", "print file.writeLines(PATH, [#w, #i, null])", "print file.writeLines(PATH, #w)",
    "print [file.exists(PATH), file.exists(FOLDER)]", "if file.exists(PATH) then print file.info(PATH).size",
    "if file.exists(FOLDER) then print file.info(FOLDER).isDirectory else print file.info(FOLDER)",
    "print file.children(FOLDER).sort", "print file.makedir(FOLDER)", "print file.delete(PATH)",
    "print file.delete(FOLDER)", "print file.move(PATH, OTHER)",
    "if file.exists(PATH) then print file.copy(PATH, \"copy$.txt\")\nprint file.readLines(\"copy$.txt\")",
    "if file.setdir(\"box\") then\n    print [file.name(file.curdir), file.children.sort]\n    file.setdir \"..\"\nend if",
    "print [file.name(TEXT), file.parent(TEXT), file.child(TEXT, #w)]",
    "file.extra$ = #A\nprint file.hasIndex(\"extra$\")",
    "env.LOCKSTEP_$ = #w\nprint env.LOCKSTEP_$", "print shellArgs[1:]",
    "print _dateStr(#i * 7654321 + #p * 3601)",
    "print _dateStr(#i * 98765432, \"ddd d MMM yy, h:mm tt\")",
    "print _dateVal((1996 + #i) + \"-\" + #p + \"-\" + #p * 9 + \" 7:\" + #p)",
    "raw$ = new RawData\nraw$.resize 8\nraw$.setDouble 0, #i / #p\nraw$.littleEndian = #i % 2\nraw$.setShort #i % 3, #i * 999\nprint [raw$.len, raw$.uint, raw$.int(-4), raw$.sbyte(#i % 8), raw$.ushort(2)]",
    "raw$ = file.loadRaw(PATH)\nif raw$ then print [raw$.len, raw$.setUtf8(0, \"ab\"), raw$.utf8(0, 2)]\nprint file.saveRaw(\"raw$.bin\", raw$)",
    "if #N > 5 then exit",
];

const READS: &[&str] =
    &["readLine", "readLine", "read", "read(0)", "read(#p)", "position", "atEnd"];
const WRITES: &[&str] = &["write(#i)", "write(\"abc\")", "writeLine", "writeLine(#i)", "position"];

fn program(choices: &mut Choices) -> HostedProgram {
    let stdin = text(choices, LINES, &["\n"]);
    // `read` counts bytes, so a handle must find no character that has several.
    let notes = text(choices, &["", "one", "2", "three four"], LINE_ENDS);
    let mut writer = Writer::new(choices);
    writer.modules.extend([("notes.txt".into(), notes), ("box/inner.txt".into(), "inner".into())]);
    for _ in 0..=writer.choices.below(8) {
        match writer.choices.weighted(&[7, 2, 1]) {
            0 => writer.hosted_statement(),
            1 => writer.handle(),
            _ => writer.statements(1),
        }
    }
    // No implementation is held to a program that ends as `unsupported`, but the book is.
    if writer.choices.percent(3) {
        writer.line("print key.available");
    }
    HostedProgram { host: HOSTED.host, files: writer.finish(), stdin }
}

fn text(choices: &mut Choices, lines: &[&str], ends: &[&str]) -> String {
    (0..choices.below(5)).flat_map(|_| [choices.pick(lines), choices.pick(ends)]).collect()
}

impl Writer<'_> {
    fn hosted_statement(&mut self) {
        let mut template = self.choices.pick(STATEMENTS).to_owned();
        for (hole, paths) in [("PATH", PATHS), ("OTHER", PATHS), ("FOLDER", FOLDERS)] {
            if template.contains(hole) {
                template = template.replace(hole, &format!("\"{}\"", self.choices.pick(paths)));
            }
        }
        if template.contains("TEXT") {
            template =
                template.replace("TEXT", &format!("\"{}\"", text(self.choices, PARTS, PARTS)));
        }
        self.line(&template);
    }

    /// Opens a file, uses it in one direction, and closes it.
    fn handle(&mut self) {
        let (mode, methods) = self.choices.pick(&[
            ("r", READS),
            ("r+", READS),
            ("a+", READS),
            ("r", WRITES),
            ("r+", WRITES),
            ("w", WRITES),
            ("a", WRITES),
        ]);
        let (name, path) = (self.scopes.name("handle"), self.choices.pick(PATHS));
        self.line(&format!("{name} = file.open(\"{path}\", \"{mode}\")\nif {name} then"));
        for _ in 0..=self.choices.below(5) {
            let method = self.choices.pick(methods);
            self.line(&format!("    print [{name}.{method}]"));
        }
        let late = self.choices.pick(methods);
        self.line(&format!("    print [{name}.close, {name}.isOpen, {name}.{late}]\nend if"));
        self.line(&format!("print file.readLines(\"{path}\")"));
    }
}
