//! Rules: their loops, preludes and actions.

use super::select::Selection;
use super::{Inactive, Lowering};
use crate::resolve::Offence;
use crate::resolve::body::{Command, Expr, Form, Id, Role, RuleBody, Statement, Variable};
use crate::syntax::{self, Kind, Node, Parts, has_keyword};

impl Lowering {
    /// Nothing in an inactive rule is checked.
    pub(super) fn rule(&mut self, node: &Node, inactive: Inactive) -> Id {
        let is_skipped = inactive == Inactive::Skipped && has_keyword(node, "inactive");
        let Some(block) = node.last_child().filter(|_| !is_skipped) else {
            return self.nothing(node);
        };
        let select = block.child(Kind::Select);
        if select.is_none() {
            self.reject(Offence::BadRule, &block, "this rule has no `select`");
        }
        self.rule_clashes(&block);
        let Selection { events, selectors, within } =
            select.map(|it| self.select(&it)).unwrap_or_default();
        let statement = self.loops(&block);
        let (events, selection) = (events.into(), selectors.into());
        let settings = std::mem::take(&mut self.settings).into();
        let rule = RuleBody { events, selection, within, settings, statement };
        self.add(Expr::Rule(Box::new(rule)), node.text_range())
    }

    fn loops(&mut self, block: &Node) -> Id {
        let loops = Vec::from_iter(block.children_of(Kind::Foreach));
        let round = self.round(block);
        loops.iter().rev().fold(round, |body, node| {
            let binders = node.child(Kind::Setting).map(|it| self.binders(&it)).unwrap_or_default();
            let collection = self.operand(node, 0);
            self.statement(Statement::Foreach { collection, binders, body }, node)
        })
    }

    fn round(&mut self, block: &Node) -> Id {
        let (mut binders, mut statements) = (Vec::new(), Vec::new());
        if let Some(prelude) = block.child(Kind::Prelude).and_then(|it| it.first_child()) {
            let variables = self.declarations(&prelude);
            binders.extend(variables.iter().map(|it| it.binder));
            statements.push(self.declare(variables, &prelude));
        }
        let branch = |keywords| super::postlude::branch(block, keywords);
        statements
            .push(self.fire(block, [branch(["fired", "notfired"]), branch(["notfired", "fired"])]));
        if let Some(always) = branch(["always", "finally"]) {
            statements.push(self.effects(&always, &mut binders));
        }
        let sequence = self.sequence(statements, block);
        let scoped = self.block(binders, sequence, block);
        self.statement(Statement::Round(scoped), block)
    }

    /// What follows the declarations of a `defaction`.
    pub(super) fn action_body(&mut self, block: &Node) -> Id {
        self.action_clashes(block);
        let actions = self.fire(block, [None, None]);
        let result = match block.child(Kind::Result) {
            Some(result) => self.operand(&result, 0),
            None => self.nothing(block),
        };
        self.sequence(vec![actions, result], block)
    }

    /// The actions of a block, and what follows if it fires and if it does not.
    fn fire(&mut self, block: &Node, branches: [Option<Node>; 2]) -> Id {
        let group = block.child(Kind::Actions);
        let node = group.as_ref().unwrap_or(block);
        let condition = match has_keyword(node, "if") {
            true => self.operand(node, 0),
            false => self.add(Expr::Boolean(true), node.text_range()),
        };
        let actions = if group.is_some() { self.actions(node) } else { self.nothing(node) };
        let [fired, not_fired] = branches.map(|branch| {
            let Some(branch) = branch else { return self.nothing(node) };
            let mut binders = Vec::new();
            let effects = self.effects(&branch, &mut binders);
            self.block(binders, effects, &branch)
        });
        self.statement(Statement::Fire { condition, actions, fired, not_fired }, node)
    }

    fn actions(&mut self, group: &Node) -> Id {
        let all = group.child(Kind::Block).unwrap_or_else(|| group.clone());
        let all = all.children_of(Kind::Action);
        if has_keyword(group, "choose") {
            let label = self.operand(group, has_keyword(group, "if").into());
            let options = all.map(|action| {
                let label = syntax::names(&action).next();
                if label.is_none() {
                    self.reject(Offence::BadRule, &action, "an action in `choose` needs a label");
                }
                (label.map(|it| it.text().into()).unwrap_or_default(), self.action(&action))
            });
            let options = options.collect();
            return self.statement(Statement::Choose(label, options), group);
        }
        let actions = Vec::from_iter(all.map(|it| self.action(&it)));
        if has_keyword(group, "sample") && !actions.is_empty() {
            return self.statement(Statement::Sample(actions.into()), group);
        }
        self.sequence(actions, group)
    }

    fn action(&mut self, node: &Node) -> Id {
        let mut operands = vec![self.operand(node, 0)];
        self.set_role(operands[0], Role::Callee);
        let list = node.child(Kind::Arguments);
        let names = list.map(|it| self.arguments(&it, &mut operands)).unwrap_or_default();
        let taken = self.command(Command::Take(names.into()), operands, node);
        self.setting(taken, node)
    }

    /// The statement `value`, with the `setting` that its node may have.
    pub(super) fn setting(&mut self, value: Id, node: &Node) -> Id {
        let Some(setting) = node.child(Kind::Setting) else { return value };
        let binders = self.binders(&setting);
        if binders.len() > 1 {
            self.reject(Offence::BadRule, &setting, "an action gives only one value");
        }
        self.settings.extend(&binders);
        binders.iter().fold(value, |value, it| self.command(Command::Bind(*it), [value], node))
    }

    pub(super) fn declare(&mut self, variables: Vec<Variable>, node: &Node) -> Id {
        if variables.is_empty() {
            return self.nothing(node);
        }
        let bindings = variables.iter().map(|&Variable { binder, value }| {
            let form = Form::Command(Box::new(Command::Bind(binder)));
            let expr = Expr::Strict(form, value.into_iter().collect());
            self.add(expr, self.map.exprs[binder.0 as usize])
        });
        let bindings = bindings.collect();
        self.statement(Statement::Declare(variables.into(), bindings), node)
    }

    /// One statement stands for itself.
    pub(super) fn sequence(&mut self, statements: Vec<Id>, node: &Node) -> Id {
        match statements[..] {
            [] => self.nothing(node),
            [only] => only,
            _ => self.statement(Statement::Sequence(statements.into()), node),
        }
    }

    fn block(&mut self, binders: Vec<Id>, body: Id, node: &Node) -> Id {
        if binders.is_empty() {
            return body;
        }
        self.statement(Statement::Block(binders.into(), body), node)
    }

    pub(super) fn command(
        &mut self,
        command: Command,
        operands: impl Into<Box<[Id]>>,
        node: &Node,
    ) -> Id {
        self.add(Expr::Strict(Form::Command(Box::new(command)), operands.into()), node.text_range())
    }

    fn statement(&mut self, statement: Statement, node: &Node) -> Id {
        self.add(Expr::Statement(Box::new(statement)), node.text_range())
    }
}
