//! The actions of a rule or of a `defaction`.

use super::Author;

#[rustfmt::skip]
const DIRECTIVES: &[&str] = &[
    "send_directive(~K, ~S)", "send_directive(~K, ~S)", "send_directive(~K, {\"a\": ~J})", "send_directive(~K)",
    "send_directive(~K, {\"all\": ~S, \"b\": ~J})", "send_directive(options = {\"a\": ~V}, name = ~K)",
    "send_directive(~v, ~J)", "noop()",
];

#[rustfmt::skip]
const OUTSIDE: &[&str] = &[
    "http:post(\"u\", json = ~J)", "http:get(\"u\", ~v)", "event:send({\"eci\": \"e\", \"attrs\": ~V})",
    "wrangler:createChannel~A", "ctx:newChannel([~v])", "schedule:remove(~v, ~v)",
];

impl Author<'_> {
    pub(super) fn actions(&mut self) -> String {
        let condition = ["", "if ~C then "][self.choices().weighted(&[3, 1])];
        let condition = self.fill(condition);
        let samples = u32::from(self.has_samples);
        let (head, body) = match self.choices().weighted(&[10, 4, 2, 6 * samples]) {
            0 => return format!("{condition}{}\n", self.action()),
            1 => ("every".to_owned(), self.lines(&[0, 1, 4, 2], Self::action)),
            2 => {
                let head = self.one_of(&["choose (event:name)", "choose (~v)", "choose (~K)"]);
                let labelled =
                    |it: &mut Self| it.one_of(&["a => ", "b => ", "n => "]) + it.action().as_str();
                (head, self.lines(&[0, 1, 3, 3], labelled))
            }
            // The alternatives are alike, so the result does not depend on which is taken.
            _ => ("sample".to_owned(), (self.action() + "\n").repeat(self.choices().between(1, 3))),
        };
        format!("{condition}{head} {{\n{body}}}\n")
    }

    fn action(&mut self) -> String {
        let outside = u32::from(self.has_outside);
        let (mut text, percent) = match self.choices().weighted(&[5, 4, 3 * outside]) {
            1 if let Some(action) = self.writer.choices.any(&self.reach.actions) => {
                (self.fill(&format!("{action}~A")), 50)
            }
            2 => (self.one_of(OUTSIDE), 50),
            _ => (self.one_of(DIRECTIVES), 0),
        };
        if self.choices().percent(percent) {
            text += &format!(" setting{}", self.binders(1));
        } else if percent == 0 && self.choices().percent(8) {
            // A directive holds the id of its transaction, which is implementation-defined.
            let name = self.writer.fresh();
            let rest = format!("{name}{{\"name\"}}, {name}{{[\"meta\", \"rule_name\"]}}");
            text += &format!(" setting({name})");
            self.rule.results.push(format!("[{rest}]"));
        }
        text + ";"
    }
}
