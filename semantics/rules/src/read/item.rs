//! Declarations, clauses and rules.

use super::lexer::Kind;
use super::parser::{Parsed, Parser};
use super::tree::{Clause, Condition, Item, Rule, Signature, SortName, State, Title, Word};
use crate::page::Span;

impl<'a> Parser<'a> {
    pub(super) fn item(&mut self) -> Parsed<Item<'a>> {
        if !self.at_opening() {
            return self.expected(
                "`syntax`, `var`, `state`, `primitive`, `def`, `rule`, `same` or `shorthand`",
            );
        }
        let keyword = self.take();
        Ok(match keyword.text {
            "syntax" => self.syntax()?,
            "var" => self.variables()?,
            "state" => {
                self.expect("⟨")?;
                Item::State(keyword.span, self.parts("⟩", |it| it.word("a metavariable"))?)
            }
            "primitive" => Item::Primitive(self.signature()?),
            "def" if self.nth(1).text == ":" => Item::Function(self.signature()?),
            "def" => Item::Clause(self.clause()?),
            "rule" => {
                let name = self.word("the name of a rule")?;
                Item::Rule(self.rule(keyword.span, Title::Named(name))?)
            }
            "same" => Item::Rule(self.rule(keyword.span, Title::Same)?),
            _ => Item::Rule(self.rule(keyword.span, Title::Shorthand)?),
        })
    }

    fn syntax(&mut self) -> Parsed<Item<'a>> {
        let name = self.word("the name of a sort")?;
        self.expect("::=")?;
        let mut alternatives = vec![self.sort()?];
        while self.eat("|") {
            alternatives.push(self.sort()?);
        }
        Ok(Item::Syntax(name, alternatives))
    }

    fn variables(&mut self) -> Parsed<Item<'a>> {
        let mut variables = Vec::new();
        while variables.is_empty() || !self.at_opening() {
            let mut names = vec![self.word("a metavariable")?];
            while self.eat(",") {
                names.push(self.word("a metavariable")?);
            }
            self.expect(":")?;
            let sort = self.sort()?;
            variables.extend(names.into_iter().map(|name| (name, sort.clone())));
        }
        Ok(Item::Variables(variables))
    }

    fn sort(&mut self) -> Parsed<SortName<'a>> {
        self.deepen()?;
        let (name, has_parts) = if self.eat("(") {
            (Word { text: "", span: self.last() }, true)
        } else if self.eat("state") {
            (Word { text: "state", span: self.last() }, false)
        } else {
            (self.word("a sort")?, self.eat_touching("("))
        };
        let parts = if has_parts { self.parts(")", Self::sort)? } else { Vec::new() };
        self.depth -= 1;
        Ok(SortName { name, parts })
    }

    fn signature(&mut self) -> Parsed<Signature<'a>> {
        let name = self.word("the name of a function")?;
        self.expect(":")?;
        let first = self.sort()?;
        if !self.at(",") && !self.at("→") {
            return Ok(Signature { name, parameters: Vec::new(), result: first });
        }
        let mut parameters = vec![first];
        while self.eat(",") {
            parameters.push(self.sort()?);
        }
        self.expect("→")?;
        Ok(Signature { name, parameters, result: self.sort()? })
    }

    fn clause(&mut self) -> Parsed<Clause<'a>> {
        let name = self.word("the name of a function")?;
        let patterns =
            if self.eat_touching("(") { self.parts(")", Self::expression)? } else { Vec::new() };
        self.expect("=")?;
        let result = self.expression()?;
        let conditions = if self.eat("if") { self.conditions()? } else { Vec::new() };
        Ok(Clause { name, patterns, result, conditions })
    }

    fn rule(&mut self, start: Span, title: Title<'a>) -> Parsed<Rule<'a>> {
        let is_step = matches!(title, Title::Named(_));
        let conditions = if self.at("⟨") { Vec::new() } else { self.conditions()? };
        if !conditions.is_empty() {
            if self.nth(0).kind != Kind::Bar {
                return self.expected("a bar under the conditions");
            }
            self.take();
        }
        let before = self.state()?;
        self.expect(if is_step { "→" } else { "≡" })?;
        let after = self.state()?;
        let prints = is_step && self.eat("printing");
        let printing = prints.then(|| self.expression()).transpose()?;
        let is_failing = self.eat("failing");
        let span = start.to(self.last());
        Ok(Rule { span, title, conditions, before, after, printing, is_failing })
    }

    pub(super) fn state(&mut self) -> Parsed<State<'a>> {
        let start = self.nth(0).span;
        self.expect("⟨")?;
        let components = self.parts("⟩", Self::expression)?;
        Ok(State { span: start.to(self.last()), components })
    }

    /// One or more.
    pub(super) fn conditions(&mut self) -> Parsed<Vec<Condition<'a>>> {
        let mut conditions = Vec::new();
        loop {
            conditions.push(self.condition()?);
            let ends = self.nth(0).kind == Kind::Bar || self.at("⟨") || self.at("]");
            if !self.eat(",") && (ends || self.at_opening()) {
                return Ok(conditions);
            }
        }
    }

    fn condition(&mut self) -> Parsed<Condition<'a>> {
        if self.eat("otherwise") {
            return Ok(Condition::Otherwise(self.last()));
        }
        let first = self.expression()?;
        Ok(match self.eat("←") {
            true => Condition::Each(first, self.expression()?),
            false => Condition::Holds(first),
        })
    }
}
