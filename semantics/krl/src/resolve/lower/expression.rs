//! Expressions. The dot operator ends here: `a.f(b)` becomes `f(a, b)`.

use lockstep_kernel::with_stack;
use smol_str::SmolStr;

use super::Lowering;
use crate::matcher;
use crate::resolve::Offence;
use crate::resolve::body::{Call, Connective, Expr, Flags, Form, Id, Role, Routine, TextId};
use crate::sort::Sort;
use crate::syntax::Parts;
use crate::syntax::{self, Kind, Node, literal};

impl Lowering {
    pub(super) fn expression(&mut self, node: &Node) -> Id {
        let node = syntax::ungrouped(node.clone());
        let expr = with_stack(|| self.expr(&node));
        self.add(expr.unwrap_or(Expr::Null), node.text_range())
    }

    /// The child at `index`, or a stand-in if a syntax error left none.
    pub(super) fn operand(&mut self, node: &Node, index: usize) -> Id {
        match node.children().nth(index) {
            Some(child) => self.expression(&child),
            None => self.nothing(node),
        }
    }

    fn operands<const N: usize>(&mut self, node: &Node) -> [Id; N] {
        std::array::from_fn(|index| self.operand(node, index))
    }

    fn strict<const N: usize>(&mut self, form: Form, node: &Node) -> Expr {
        Expr::Strict(form, self.operands::<N>(node).into())
    }

    fn expr(&mut self, node: &Node) -> Option<Expr> {
        let sign = node.code().next();
        Some(match (node.kind(), sign.as_ref().map_or("", |it| it.text())) {
            (Kind::Literal, text) => self.literal(node, sign.as_ref()?.kind(), text),
            (Kind::Name, name) => Expr::Name(name.into()),
            (Kind::DomainName, _) => Expr::Domain(syntax::joined(node), Role::Value),
            (kind @ (Kind::Array | Kind::Chevron), _) => {
                let form = if kind == Kind::Array { Form::Array } else { Form::Chevron };
                Expr::Strict(form, node.children().map(|it| self.expression(&it)).collect())
            }
            (Kind::Map, _) => {
                let keys = node.children().map(|entry| self.key(&entry)).collect();
                let values = node.children().map(|entry| self.entry(&entry)).collect();
                Expr::Strict(Form::Map(keys), values)
            }
            (Kind::Prefix, "not") => self.strict::<1>(Form::Not, node),
            (Kind::Prefix, "+") => self.strict::<1>(Form::Plus, node),
            (Kind::Prefix, _) => self.strict::<1>(Form::Minus, node),
            (Kind::Infix, "&&") => Expr::Logic(Connective::And, self.operands(node)),
            (Kind::Infix, "||") => Expr::Logic(Connective::Or, self.operands(node)),
            (Kind::Infix, sign) => self.strict::<2>(Form::Infix(sign.parse().ok()?), node),
            (Kind::Conditional, _) => Expr::Conditional(self.operands(node)),
            (Kind::Path, _) => self.strict::<2>(Form::Path, node),
            (Kind::Index, _) => self.strict::<2>(Form::Index, node),
            (Kind::Property, _) => match node.last_child()? {
                name if name.kind() == Kind::DomainName => self.strict::<2>(Form::Index, node),
                name => {
                    let key = self.text(name.to_string());
                    self.strict::<1>(Form::Property(key), node)
                }
            },
            (Kind::Call, _) => self.call(node)?,
            (Kind::Function, _) => self.routine(node, Sort::Function)?,
            (Kind::Defaction, _) => self.routine(node, Sort::Action)?,
            _ => return None,
        })
    }

    fn literal(&mut self, node: &Node, kind: Kind, text: &str) -> Expr {
        match kind {
            Kind::Number => Expr::Number(text.parse().map_or(0, f64::to_bits)),
            Kind::String => Expr::String(self.text(literal::string(text))),
            Kind::ChevronText => Expr::String(self.text(literal::chevron_text(text))),
            Kind::Regex => self.regex(node, text),
            _ => text.parse().map_or(Expr::Null, Expr::Boolean),
        }
    }

    /// The flag `m` is legal, and has no effect.
    fn regex(&mut self, node: &Node, text: &str) -> Expr {
        let (pattern, letters) = literal::regex(text);
        let flags = Flags { is_global: letters.contains('g'), ignores_case: letters.contains('i') };
        if "gim".chars().any(|flag| letters.matches(flag).count() > 1) {
            self.reject(Offence::BadPattern, node, "this regular expression repeats a flag");
        } else if let Err(message) =
            matcher::compile(&Vec::from_iter(pattern.encode_utf16()), false)
        {
            self.reject(Offence::BadPattern, node, message);
        }
        Expr::Regex(self.text(pattern), flags)
    }

    fn entry(&mut self, node: &Node) -> Id {
        let value = self.operand(node, 1);
        self.map.labels.extend(node.first_child().map(|key| (value, key.text_range())));
        value
    }

    /// A key that goes on after its string is neither resolved nor evaluated.
    fn key(&mut self, entry: &Node) -> TextId {
        let key = entry.first_child().filter(|key| key.kind() == Kind::Literal);
        let token = key.and_then(|key| key.first_token()).filter(|it| it.kind() == Kind::String);
        self.text(token.map_or("undefined".to_owned(), |it| literal::string(it.text())))
    }

    fn call(&mut self, node: &Node) -> Option<Expr> {
        let callee = syntax::ungrouped(node.first_child()?);
        let mut operands = match callee.kind() {
            Kind::Property => vec![self.operand(&callee, 1), self.operand(&callee, 0)],
            _ => vec![self.expression(&callee)],
        };
        if callee.kind() == Kind::DomainName && syntax::joined(&callee) == "event:attrs" {
            self.reject(Offence::WrongSort, &callee, "`event:attrs` is a map, not a function");
        }
        self.set_role(operands[0], Role::Callee);
        let names = self.arguments(&node.last_child()?, &mut operands);
        Some(Expr::Strict(Form::Call(names.into()), operands.into()))
    }

    /// Adds the arguments to `operands`, which has the callee and any receiver. Gives the names of
    /// those that have one.
    pub(super) fn arguments(&mut self, list: &Node, operands: &mut Vec<Id>) -> Vec<SmolStr> {
        let (mut names, mut arguments) = (Vec::new(), Vec::new());
        for argument in list.children() {
            if argument.kind() == Kind::NamedArgument {
                let (name, value) = self.named(&argument);
                names.extend(name.clone());
                arguments.push((name, value));
                continue;
            }
            if !names.is_empty() {
                let message = "an argument after a named one needs a name too";
                self.reject(Offence::ArgumentOrder, &argument, message);
            }
            arguments.push((None, self.expression(&argument)));
        }
        let (callee, receiver) = (operands[0], operands.get(1).copied());
        operands.extend(arguments.iter().map(|(_, value)| *value));
        self.map.arguments.insert(callee, list.text_range());
        self.body.calls.push(Call { callee, receiver, arguments });
        names
    }

    fn routine(&mut self, node: &Node, sort: Sort) -> Option<Expr> {
        let (parameters, block, before) = (node.first_child()?, node.last_child()?, self.routines);
        let (mut variables, mut needs_default) = (Vec::new(), false);
        for parameter in parameters.children() {
            let variable = self.variable(&parameter);
            if needs_default && variable.value.is_none() {
                let message = "a parameter after one with a default needs a default too";
                self.reject(Offence::ParameterOrder, &parameter, message);
            }
            needs_default |= variable.value.is_some();
            variables.push(variable);
        }
        let arity = variables.len();
        variables.extend(self.declarations(&block));
        let outer = std::mem::take(&mut self.settings);
        let result = match (sort, block.children_of(Kind::Result).next()) {
            (Sort::Function, Some(result)) => self.operand(&result, 0),
            _ => self.action_body(&block),
        };
        let settings = std::mem::replace(&mut self.settings, outer).into();
        let (variables, encloses) =
            (variables.into(), self.routines > before || sort == Sort::Action);
        self.routines += 1;
        Some(Expr::Routine(Box::new(Routine {
            sort,
            variables,
            arity,
            settings,
            result,
            encloses,
        })))
    }
}
