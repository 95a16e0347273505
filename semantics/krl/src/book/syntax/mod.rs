//! A file's items as terms of the book. No name has been resolved.

mod rule;

use lockstep_kernel::{Db, SourceFile, with_stack};
use lockstep_rules::{Builder, Term};

use super::primitives::spelt;
use super::scenario;
use crate::resolve::body::{
    Body, Connective, Export, Expr, Form, Id, Operator, Role, TextId, Variable,
};
use crate::resolve::testing::testing;
use crate::resolve::{Item, Part, items, lowered, ruleset_id};
use crate::sort::Sort;

pub(super) fn ruleset(db: &dyn Db, file: SourceFile, builder: &mut Builder<'_>) -> Term {
    let item = |&item| Translation { db, item, body: lowered(db, item), builder }.item();
    let items = items(db, file).iter().map(item).collect();
    let id = spelt(ruleset_id(db, file).as_deref().unwrap_or_default());
    let testing = scenario::value(testing(db, file), builder);
    builder.node("ruleset", [id, items, testing], None)
}

struct Translation<'db, 'b, 'p> {
    db: &'db dyn Db,
    item: Item<'db>,
    body: &'db Body,
    builder: &'b mut Builder<'p>,
}

impl Translation<'_, '_, '_> {
    fn node<const N: usize>(&mut self, name: &str, arguments: [Term; N], at: Id) -> Term {
        self.builder.node(name, arguments, self.item.place(self.db, at))
    }

    fn item(&mut self) -> Term {
        let (name, root) = (spelt(self.item.name(self.db)), self.expression(self.body.root));
        let at = self.body.binder.unwrap_or(self.body.root);
        match self.item.part(self.db) {
            Part::Global => self.node("declaration", [name, root], at),
            Part::Configuration => self.node("configure", [name, root], at),
            Part::Statement => self.node("statement", [root], at),
            Part::Heading => self.node("heading", [name, root], at),
            Part::Import => {
                let names = self.body.import.as_ref().map(|it| [&*it.id, &*it.alias]);
                let [id, alias] = names.unwrap_or_default().map(spelt);
                self.node("import", [id, alias, root], at)
            }
            Part::Export => self.node("export", [root], at),
            Part::Rule => self.node("named-rule", [name, root], at),
        }
    }

    fn expressions(&mut self, all: &[Id]) -> Term {
        all.iter().map(|it| self.expression(*it)).collect()
    }

    fn expression(&mut self, at: Id) -> Term {
        with_stack(|| match &self.body[at] {
            Expr::Null | Expr::Binder(_) => {
                let absent = self.node("absent", [], at);
                self.node("constant", [absent], at)
            }
            Expr::Boolean(truth) => self.node("constant", [Term::Bool(*truth)], at),
            Expr::Number(bits) => self.node("constant", [Term::Real(f64::from_bits(*bits))], at),
            Expr::String(id) => self.node("constant", [self.text(*id)], at),
            Expr::Regex(id, flags) => {
                let parts = [self.text(*id), flags.is_global.into(), flags.ignores_case.into()];
                let pattern = self.node("pattern", parts, at);
                self.node("regex-literal", [pattern], at)
            }
            Expr::Name(name) => self.node("name", [spelt(name)], at),
            Expr::Strict(form, operands) => {
                let parts = [self.form(form, at), self.expressions(operands)];
                self.node("strict", parts, at)
            }
            Expr::Conditional(parts) => {
                let parts = parts.map(|it| self.expression(it));
                self.node("conditional", parts, at)
            }
            Expr::Logic(connective, operands) => {
                let connective = if *connective == Connective::And { "and" } else { "or" };
                let [left, right] = operands.map(|it| self.expression(it));
                let connective = self.node(connective, [], at);
                self.node("logic", [connective, left, right], at)
            }
            Expr::Routine(routine) => {
                let (parameters, declarations) = routine.variables.split_at(routine.arity);
                let parameters = self.variables(parameters, "default");
                let declarations = self.variables(declarations, "declaration");
                let (settings, result) =
                    (self.names(&routine.settings), self.expression(routine.result));
                match routine.sort {
                    Sort::Function => self.node("function", [parameters, declarations, result], at),
                    _ => self.node("defaction", [parameters, declarations, settings, result], at),
                }
            }
            Expr::Domain(written, role) => {
                let (domain, name) = written.split_once(':').unwrap_or_default();
                let constructor = if *role == Role::Callee { "callee" } else { "domain" };
                self.node(constructor, [spelt(domain), spelt(name)], at)
            }
            Expr::Statement(statement) => self.statement(statement, at),
            Expr::Rule(rule) => self.rule(rule, at),
            Expr::Exports(export, names) => {
                let names = self.expressions(names);
                self.node(
                    if *export == Export::Shares { "shares" } else { "provides" },
                    [names],
                    at,
                )
            }
        })
    }

    fn form(&mut self, form: &Form, at: Id) -> Term {
        let name = match form {
            Form::Map(keys) => {
                return self.node("make-map", [keys.iter().map(|it| self.text(*it)).collect()], at);
            }
            Form::Property(key) => return self.node("dot", [self.text(*key)], at),
            Form::Call(names) => {
                return self.node("call", [names.iter().map(|it| spelt(it)).collect()], at);
            }
            Form::Command(command) => return self.command(command, at),
            Form::Array => "make-array",
            Form::Chevron => "chevron",
            Form::Not => "negation",
            Form::Plus => "plus",
            Form::Minus => "minus",
            Form::Path => "braces",
            Form::Index => "brackets",
            Form::Infix(operator) => match operator {
                Operator::Add => "add",
                Operator::Subtract => "subtract",
                Operator::Multiply => "multiply",
                Operator::Divide => "divide",
                Operator::Remainder => "remainder",
                Operator::Equal => "equals",
                Operator::Unequal => "differs",
                Operator::Less => "less",
                Operator::AtMost => "at-most",
                Operator::Greater => "greater",
                Operator::AtLeast => "at-least",
                Operator::Compare => "spaceship",
                Operator::Cmp => "cmp",
                Operator::Member => "member",
                Operator::Like => "like",
            },
        };
        self.node(name, [], at)
    }

    /// `valued` is the constructor for one that has a right side.
    fn variables(&mut self, all: &[Variable], valued: &str) -> Term {
        let variable = |&Variable { binder, value }: &Variable| {
            let name = spelt(self.body.name(binder));
            match value.map(|it| self.expression(it)) {
                Some(value) => self.node(valued, [name, value], binder),
                None => self.node("plain", [name], binder),
            }
        };
        all.iter().map(variable).collect()
    }

    fn names(&self, binders: &[Id]) -> Term {
        binders.iter().map(|it| spelt(self.body.name(*it))).collect()
    }

    fn text(&self, id: TextId) -> Term {
        spelt(&self.body.texts[id.0 as usize])
    }
}
