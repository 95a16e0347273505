//! A rule, with its loops and its prelude.

use super::{Author, Form};

#[rustfmt::skip]
const MISTAKES: &[&str] = &[
    "noop() setting(one, two)\n", "choose 1 { noop() }\n", "uc(\"a\")\n", "missing()\n", "always { late = 1 if ~C }\n",
    "always { event:a := 1 }\n", "always { log info unknown }\n", "fired { same = 1; same = 2 }\n",
];

impl Author<'_> {
    pub(super) fn rule(&mut self) -> String {
        let (name, reach) = (self.writer.fresh(), self.reach.clone());
        let state = ["", " is active", " is inactive"][self.choices().weighted(&[30, 1, 1])];
        let mut text = format!("rule {name}{state} {{\n{}\n", self.select());
        text += &self.loops();
        let prelude = self.lines(&[6, 3, 2, 1], Self::local);
        if !prelude.is_empty() {
            text += &format!("pre {{\n{prelude}}}\n");
        }
        if self.form == Form::IllFormed && self.choices().percent(30) {
            text += &self.one_of(MISTAKES);
        } else {
            if !self.choices().percent(8) {
                text += &self.actions();
            }
            text += &self.postlude();
        }
        self.reach = reach;
        text + "}"
    }

    fn loops(&mut self) -> String {
        let (count, selected) = (self.choices().weighted(&[14, 4, 2, 1]), self.rule.bound.len());
        let loops = self.several(count, |it| {
            let collection = it.fill("~F");
            // An inner loop may hide an outer one's names, but no `setting` may.
            let outer = it.rule.bound.split_off(selected);
            let count = 1 + it.choices().weighted(&[10, 8, 1]);
            let binders = it.binders(count);
            it.rule.bound.extend(outer);
            format!("foreach {collection} setting{binders}\n")
        });
        loops.concat()
    }

    fn local(&mut self) -> String {
        let (text, names) = match self.choices().weighted(&[10, 1, 1]) {
            0 => return self.declaration(),
            1 => (self.apart(Self::function), &mut self.reach.functions),
            _ => (self.apart(Self::defaction), &mut self.reach.actions),
        };
        let name = self.writer.fresh();
        names.push(name.clone());
        format!("{name} = {text};")
    }
}
