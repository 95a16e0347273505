//! The statements of a postlude. One with a guard becomes a conditional.

use super::Lowering;
use crate::resolve::Offence;
use crate::resolve::body::{Command, Expr, Id, Level};
use crate::syntax::{self, Kind, Node, Parts, has_keyword};

/// The block of a rule's postlude that follows the first keyword, or is the second's counterpart.
pub(super) fn branch(rule: &Node, [own, other]: [&str; 2]) -> Option<Node> {
    let postlude = rule.child(Kind::Postlude)?;
    let other = match other {
        "finally" => other,
        _ if has_keyword(&postlude, other) => "else",
        _ => own,
    };
    postlude.children().find(|block| {
        let mut before = block.siblings_with_tokens(rowan::Direction::Prev);
        let keyword = before.find(|it| it.kind() == Kind::Keyword).and_then(|it| it.into_token());
        keyword.is_some_and(|it| [own, other].contains(&it.text()))
    })
}

impl Lowering {
    /// Adds the names that they declare to `binders`.
    pub(super) fn effects(&mut self, block: &Node, binders: &mut Vec<Id>) -> Id {
        let effects = block.children_of(Kind::Effect).map(|it| self.effect(&it, binders)).collect();
        self.sequence(effects, block)
    }

    fn effect(&mut self, node: &Node, binders: &mut Vec<Id>) -> Id {
        let condition = node.child(Kind::Guard).map(|guard| match has_keyword(&guard, "on") {
            true => self.command(Command::IsFinal, [], &guard),
            false => self.operand(&guard, 0),
        });
        let statement = match node.first_child().map(|it| (it.kind(), it)) {
            Some((Kind::Declaration, declaration)) => {
                if condition.is_some() {
                    let message = "a declaration cannot have a condition";
                    self.reject(Offence::BadRule, &declaration, message);
                }
                let variable = self.variable(&declaration);
                binders.push(variable.binder);
                self.declare(vec![variable], &declaration)
            }
            Some((Kind::Update, update)) => self.update(&update),
            Some((Kind::Command, command)) => self.keyword_statement(&command),
            _ => self.nothing(node),
        };
        let Some(condition) = condition else { return statement };
        let nothing = self.nothing(node);
        self.add(Expr::Conditional([condition, statement, nothing]), node.text_range())
    }

    fn update(&mut self, node: &Node) -> Id {
        let mut operands = Vec::from_iter(node.children().map(|it| self.expression(&it)));
        if operands.is_empty() {
            return self.nothing(node);
        }
        let variable = operands.remove(0);
        let name = match &self.body[variable] {
            Expr::Domain(written, _) => written.strip_prefix("ent:").map(Into::into),
            _ => None,
        };
        if name.is_none() {
            self.reject(Offence::BadRule, node, "only an `ent:` variable can be changed");
        }
        self.body.updated.push(variable);
        let command = if has_keyword(node, "clear") { Command::Clear } else { Command::Assign };
        self.command(command(name.unwrap_or_default()), operands, node)
    }

    fn keyword_statement(&mut self, node: &Node) -> Id {
        let mut words = node.code().map(|it| it.text().to_owned());
        let keyword = words.next().unwrap_or_default();
        let level = words.next().and_then(|it| it.parse().ok()).unwrap_or(Level::Info);
        let command = match keyword.as_str() {
            "raise" => return self.raise(node),
            "schedule" => return self.schedule(node),
            "last" => return self.command(Command::Last, [], node),
            "log" => Command::Log(level),
            _ => Command::Error(level),
        };
        let operand = self.operand(node, 0);
        self.command(command, [operand], node)
    }

    /// What follows `for` is neither resolved nor evaluated.
    fn raise(&mut self, node: &Node) -> Id {
        let (name, attributes) = (self.operand(node, 0), self.attributes(node));
        match syntax::names(node).next() {
            Some(domain) => {
                self.command(Command::Raise(domain.text().into()), [name, attributes], node)
            }
            None => self.command(Command::RaiseText, [name, attributes], node),
        }
    }

    fn schedule(&mut self, node: &Node) -> Id {
        let (member, when) = if has_keyword(node, "at") {
            ("schedule:at", "time")
        } else {
            ("schedule:repeat", "timespec")
        };
        let mut operands = vec![("attrs", self.attributes(node))];
        match syntax::names(node).next() {
            Some(domain) => {
                let text = Expr::String(self.text(domain.text().to_owned()));
                operands.push(("domain", self.add(text, domain.text_range())));
                operands.push(("name", self.operand(node, 0)));
            }
            None => operands.push(("event", self.operand(node, 0))),
        }
        operands.push((when, self.operand(node, 1)));
        let (names, operands): (Vec<_>, Vec<_>) = operands.into_iter().unzip();
        let scheduled = self.command(Command::Schedule(member, names.into()), operands, node);
        self.setting(scheduled, node)
    }

    fn attributes(&mut self, node: &Node) -> Id {
        let after = node.code().find(|it| it.kind() == Kind::Keyword && it.text() == "attributes");
        let mut rest = after.iter().flat_map(|it| it.siblings_with_tokens(rowan::Direction::Next));
        match rest.find_map(|it| it.into_node()).filter(|it| it.kind() != Kind::Setting) {
            Some(attributes) => self.expression(&attributes),
            None => self.nothing(node),
        }
    }
}
