//! The ruleset around the declarations. Its rules never run, but they are compiled and formatted.

use super::{Form, Writer};

#[rustfmt::skip]
const META: &[&str] = &[
    "", "meta { name \"Generated\" description <<Any text>> }", "meta { shares v1 provides v1 }",
    "meta { use module io.example.other alias other with size = 1\nconfigure using limit = 3 }",
];

#[rustfmt::skip]
const EVENTS: &[&str] = &[
    "door opened", "door:opened side re#(.*)# setting(side)", "door opened where @B",
    "door opened or door closed before lamp lit", "any 2 (a b, c d, e f) within 5 minutes",
    "repeat 3 (tank level n re#(.*)#) max(highest)", "a b not between(c d, e f)",
];

#[rustfmt::skip]
const CLAUSES: [&[&str]; 4] = [
    &["", "foreach @a setting(item, position)"],
    &["", "pre { local = @X; other = event:attrs{@k} }"],
    &[
        "", "noop();", "if @B then send_directive(@S, @M) setting(sent)",
        "every { noop(); send_directive(@S); }", "choose @k { a => noop(); b => noop(); }",
    ],
    &[
        "", "always { ent:total := @N; log info @S if @B; last }",
        "fired { raise lamp event @S attributes @M } else { clear ent:total } finally { x = @X; }",
        "notfired { schedule lamp event @S at @S setting(id); ent:seen{@k} := @X on final }",
    ],
];

#[rustfmt::skip]
const MISTAKES: &[&str] = &[
    "rule bad { noop(); }", "rule bad { select when a b missing(); }", "rule bad { select when a }",
    "rule bad { select when a b always { app:x := 1 } }", "rule twice { select when a b } rule twice { select when a b }",
];

impl Writer<'_> {
    pub(super) fn ruleset(&mut self, declarations: &str, form: Form) -> String {
        let is_shared = self.visible.iter().any(|(name, _)| name == "v1");
        let meta = Some(self.choices.pick(META)).filter(|it| is_shared || !it.contains("v1"));
        let mut parts =
            vec![meta.unwrap_or_default().to_owned(), format!("global {{\n{declarations}\n}}")];
        for _ in 0..self.choices.below(3) {
            let (name, event) = (self.fresh(), self.one_of(EVENTS, 1));
            let clauses = CLAUSES.map(|options| self.one_of(options, 1)).join("\n");
            parts.push(format!("rule {name} {{\nselect when {event}\n{clauses}\n}}"));
        }
        if form == Form::IllFormed && self.choices.percent(30) {
            parts.push(self.one_of(MISTAKES, 0));
        }
        format!("ruleset io.example.generated {{\n{}\n}}", parts.join("\n"))
    }
}
