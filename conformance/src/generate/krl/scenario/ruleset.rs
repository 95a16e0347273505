//! A ruleset's modules, its globals, and what it offers.

use super::{Author, Draft, Interface, Reach};

const PARAMETERS: &[&str] = &["p, q", "p, q = ~v", "p = ~L, q = [p]", "p", ""];

impl Author<'_> {
    pub(super) fn ruleset(&mut self, rid: &'static str) -> String {
        self.writer.visible.clear();
        (self.reach, self.rule) = (Reach::default(), Draft::default());
        self.ruleset = Interface { rid, ..Interface::default() };
        let mut meta = String::new();
        if self.has_outside {
            meta += "use module io.picolabs.wrangler alias wrangler\n";
        }
        if self.choices().percent(if rid == "main" { 10 } else { 60 }) {
            meta += &self.fill("configure using size = ~L\n");
            self.ruleset.is_configurable = true;
            self.show("size");
        }
        for module in self.written.clone() {
            meta += &self.lines(&[2, 6, 2], |it| it.use_module(&module));
        }
        let globals = self.lines(&[2, 2, 3, 3, 2, 1], Self::global);
        let Interface { shared, provided, .. } = &self.ruleset;
        let provided = [&provided.functions[..], &provided.actions].concat();
        for (keyword, names) in [("shares", shared), ("provides", &provided)] {
            if !names.is_empty() {
                meta += &format!("{keyword} {}\n", names.join(", "));
            }
        }
        let weights: &[u32] = if rid == "main" { &[0, 2, 3, 4, 3, 2] } else { &[3, 4, 2] };
        let rules = self.lines(weights, |it| it.apart(Self::rule));
        self.written.push(self.ruleset.clone());
        let block = |keyword, text: String| match text.is_empty() {
            true => text,
            false => format!("{keyword} {{\n{text}}}\n"),
        };
        format!("ruleset {rid} {{\n{}{}{rules}}}\n", block("meta", meta), block("global", globals))
    }

    fn use_module(&mut self, module: &Interface) -> String {
        let mut text = format!("use module {}", module.rid);
        let mut alias = module.rid.to_owned();
        if alias.contains('.') || self.choices().percent(60) {
            alias = self.writer.fresh();
            text += &format!(" alias {alias}");
        }
        if self.choices().percent(if module.is_configurable { 60 } else { 5 }) {
            text += &self.one_of(&[" with size = ~v", " with other = 1 and size = ~L"]);
        }
        let qualified = |name| format!("{alias}:{name}");
        self.reach.functions.extend(module.provided.functions.iter().map(qualified));
        self.reach.actions.extend(module.provided.actions.iter().map(qualified));
        text
    }

    fn global(&mut self) -> String {
        let is_offered = !self.choices().percent(15);
        let is_provided = is_offered && self.ruleset.rid != "main";
        match self.choices().weighted(&[3, 4, 3]) {
            0 => {
                let text = self.declaration();
                let name = self.writer.visible.last().filter(|_| is_offered);
                self.ruleset.shared.extend(name.map(|(name, _)| name.clone()));
                text
            }
            1 => {
                let (text, name) = (self.apart(Self::function), self.writer.fresh());
                self.ruleset.shared.extend(is_offered.then(|| name.clone()));
                self.ruleset.provided.functions.extend(is_provided.then(|| name.clone()));
                self.reach.functions.push(name.clone());
                format!("{name} = {text};")
            }
            _ => {
                let (text, name) = (self.apart(Self::defaction), self.writer.fresh());
                self.ruleset.provided.actions.extend(is_provided.then(|| name.clone()));
                self.reach.actions.push(name.clone());
                format!("{name} = {text};")
            }
        }
    }

    fn parameters(&mut self) -> String {
        let template = self.choices().pick(PARAMETERS);
        let text = self.fill(template);
        ["p", "q"].into_iter().filter(|it| template.contains(it)).for_each(|it| self.show(it));
        text
    }

    pub(super) fn function(&mut self) -> String {
        let (parameters, body) = (self.parameters(), self.lines(&[4, 1], Self::declaration));
        let result = self.one_of(&["~J", "~E", "[~S, ~V]", "[~E, ~E, ~V]"]);
        format!("function({parameters}) {{\n{body}{result}\n}}")
    }

    pub(super) fn defaction(&mut self) -> String {
        let (parameters, body) = (self.parameters(), self.lines(&[3, 1], Self::declaration));
        let (actions, result) = (self.actions(), self.one_of(&["", "return ~V\n", "return ~S\n"]));
        format!("defaction({parameters}) {{\n{body}{actions}{result}}}")
    }
}
