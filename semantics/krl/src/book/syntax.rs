//! A file's items as terms of the book. No name has been resolved.

use lockstep_kernel::{Db, SourceFile, with_stack};
use lockstep_rules::{Builder, Term};

use super::primitives::text;
use crate::resolve::body::{Body, Clause, Connective, Expr, Form, Id, Operator, TextId, Variable};
use crate::resolve::{Item, Part, items, lowered};
use crate::sort::Sort;

pub(super) fn program(db: &dyn Db, file: SourceFile, builder: &mut Builder<'_>) -> Term {
    let item = |&item| Translation { db, item, body: lowered(db, item), builder }.item();
    items(db, file).iter().map(item).collect()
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
            Part::Import => self.node("import", [root], at),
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
                let parts = [parameters, declarations, self.expression(routine.result)];
                self.node(
                    if routine.sort == Sort::Function { "function" } else { "defaction" },
                    parts,
                    at,
                )
            }
            Expr::Domain(name) => self.node("domain", [spelt(name)], at),
            Expr::Engine(clauses) => {
                let clauses = clauses.iter().map(|it| self.clause(it, at)).collect();
                self.node("engine", [clauses], at)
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

    fn clause(&mut self, clause: &Clause, at: Id) -> Term {
        let (name, argument) = match *clause {
            Clause::Use(id) => ("use", self.expression(id)),
            Clause::Take(id) => ("take", self.expression(id)),
            Clause::Share(id) => ("share", self.expression(id)),
            Clause::Bind(binder, Sort::Data) => ("capture", spelt(self.body.name(binder))),
            Clause::Bind(binder, _) => ("setting", spelt(self.body.name(binder))),
            Clause::Declare(ref variables) => ("declare", self.variables(variables, "declaration")),
        };
        self.node(name, [argument], at)
    }

    fn text(&self, id: TextId) -> Term {
        spelt(&self.body.texts[id.0 as usize])
    }
}

fn spelt(string: &str) -> Term {
    text(&Vec::from_iter(string.encode_utf16()))
}
