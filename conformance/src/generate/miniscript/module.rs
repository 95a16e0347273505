//! Modules, and the statements that import them.

use std::mem::{replace, take};

use super::Writer;

/// How a module ends, and what its importer does. `MODULE` stands for its name.
#[rustfmt::skip]
const USES: &[(&str, &str)] = &[
    ("size = #N", "import \"MODULE\"\nif MODULE isa map then print MODULE.size"),
    ("size = #N\ngrow = function(by=1)\n    outer.size += by\n    return size\nend function",
        "import \"MODULE\"\nif MODULE isa map then print [MODULE.grow, MODULE.grow(#N), MODULE.size]"),
    ("return #A", "print import(\"MODULE\")\nprint MODULE"),
    ("print refEquals(locals, globals)", "for name$ in [\"MODULE\", \"MODULE\"]\n    import name$\nend for"),
    ("size = #N", "load$ = function\n    import \"MODULE\"\n    return locals.indexes\nend function\nprint load$"),
];

impl Writer<'_> {
    pub(super) fn import(&mut self) {
        let (last, statements) = self.choices.pick(USES);
        let name = self.module(|writer| {
            writer.statements(2);
            writer.line(last);
        });
        self.line(&statements.replace("MODULE", &name));
    }

    pub(super) fn failing_import(&mut self) {
        let name = match self.choices.pick(&[None, Some("print (#A"), Some("print missing$")]) {
            Some(mistake) => self.module(|writer| writer.line(mistake)),
            None => self.scopes.name("missing"),
        };
        self.line(&format!("import \"{name}\""));
    }

    /// Writes a module, and gives its name. Its top level is like the body of a function.
    fn module(&mut self, write: impl FnOnce(&mut Self)) -> String {
        let (text, variables) = (take(&mut self.text), take(&mut self.scopes.variables));
        let (level, was_in_loop) = (replace(&mut self.scopes.level, 1), take(&mut self.is_in_loop));
        self.depth += 1;
        write(self);
        self.depth -= 1;
        (self.scopes.variables, self.scopes.level, self.is_in_loop) =
            (variables, level, was_in_loop);
        let (folder, name) = (self.choices.pick(&["", "lib/"]), self.scopes.name("module"));
        self.modules.insert(format!("{folder}{name}.ms"), replace(&mut self.text, text));
        name
    }
}
