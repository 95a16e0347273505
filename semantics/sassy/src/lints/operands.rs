//! Operands and arguments whose types or values are known, and will not do.

use la_arena::ArenaMap;
use lockstep_kernel::{Diagnostic, TextRange, TextSize};
use rustc_hash::FxHashMap;

use super::Context;
use super::names::INTEGER_DIVISION;
use crate::library::{Kind as Accepts, Operation};
use crate::resolve::body::{
    Expr, ExprId, Literal, Operator, PrefixOperator, Site, Stmt, VariableId,
};
use crate::resolve::calls::{Invocation, invocations};
use crate::resolve::imports::reach;
use crate::resolve::scopes::scopes;
use crate::rule::Rule;
use crate::value::Type;

impl<'db> Context<'db> {
    pub(super) fn operand_errors(&self) -> Vec<Diagnostic> {
        let mut found = self.divisions();
        found.extend(self.body.exprs.iter().filter_map(|(id, it)| self.expression_error(id, it)));
        found.extend(self.body.stmts.values().filter_map(|it| self.statement_error(it)));
        if !reach(self.db, self.project, self.file).is_open {
            let calls = invocations(self.db, self.project, self.item);
            found.extend(calls.filter_map(|it| self.wrong_argument(&it)));
        }
        found
    }

    /// `operator/wrong-types`, `string/invalid`, `local/refused`
    fn expression_error(&self, id: ExprId, expr: &Expr) -> Option<Diagnostic> {
        let site = Site::Expr(id);
        match *expr {
            Expr::Invalid(ref reason) => {
                let help = "for a `#` that begins no expression, write `##`".to_owned();
                Some(self.error(site, Rule::StringInvalid, reason.to_string()).with_help(help))
            }
            Expr::Local { name: None, .. } => {
                let message = "the game fails on a quoted name after `$$`".to_owned();
                let help = format!("write `$current[{}]`", self.text(site).trim_start_matches('$'));
                Some(self.error(site, Rule::LocalRefused, message).with_help(help))
            }
            Expr::Binary(operator, left, right) => {
                let (a, b) = self.refused_types(expr)?;
                // The type of what has failed is only a guess.
                if [left, right]
                    .iter()
                    .any(|it| self.refused_types(&self.body.exprs[*it]).is_some())
                {
                    return None;
                }
                let message = format!("`{operator}` does not take values of type {a} and {b}");
                let error = self.error(site, Rule::OperatorWrongTypes, message);
                Some(
                    self.between(left, right, error)
                        .with_help(advice(operator, a, b).map(str::to_owned)),
                )
            }
            _ => None,
        }
    }

    fn refused_types(&self, expr: &Expr) -> Option<(Type, Type)> {
        let &Expr::Binary(operator, left, right) = expr else { return None };
        self.type_of(left).zip(self.type_of(right)).filter(|(a, b)| !takes(operator, *a, *b))
    }

    /// Moves a finding to the operator between two operands.
    fn between(&self, left: ExprId, right: ExprId, found: Diagnostic) -> Diagnostic {
        let (start, end) =
            (self.range(Site::Expr(left)).end(), self.range(Site::Expr(right)).start());
        let gap = self.file.text(self.db).get(start.into()..end.into()).unwrap_or_default();
        let is_filler = |it: char| it.is_whitespace() || matches!(it, '(' | ')');
        let (from, sign) = (gap.trim_start_matches(is_filler), gap.trim_matches(is_filler));
        if sign.is_empty() {
            return found;
        }
        found.at(self.place(TextRange::at(end - TextSize::of(from), TextSize::of(sign))))
    }

    /// `each/not-collection`, `for/not-number`, `config/wrong-type`
    fn statement_error(&self, stmt: &Stmt) -> Option<Diagnostic> {
        use Type::*;
        let (operands, wanted, rule, need): (&[ExprId], &[Type], _, _) = match stmt {
            Stmt::Each(it) => (
                std::slice::from_ref(&it.collection),
                &[List, Dictionary, String],
                Rule::EachNotCollection,
                "`@each` needs a list, a dictionary or a string",
            ),
            Stmt::For(it) => {
                (&it.bounds, &[Integer, Real], Rule::ForNotNumber, "`@for` needs a number")
            }
            Stmt::UpdateConfig(it) => (
                std::slice::from_ref(&it.priority),
                &[Integer],
                Rule::ConfigWrongType,
                "`@update-config` begins with an integer, its priority",
            ),
            _ => return Option::None,
        };
        operands.iter().find_map(|at| {
            let found = self.type_of(*at).filter(|it| !wanted.contains(it))?;
            Some(self.error(Site::Expr(*at), rule, format!("{need}, not a value of type {found}")))
        })
    }

    /// `builtin/wrong-type`
    fn wrong_argument(&self, it: &Invocation<'db>) -> Option<Diagnostic> {
        let builtin = it.builtin()?;
        let mut given = Vec::from_iter(
            it.builtin_arguments()
                .into_iter()
                .filter_map(|(parameter, it)| Some((parameter.kind, it?))),
        );
        if matches!(builtin.operation, Operation::Pure(Rule::MathExtreme, _)) && given.is_empty() {
            given.extend(it.call.arguments.iter().map(|(_, it)| (Accepts::Real, *it)));
        }
        let (wanted, found) = given.into_iter().find_map(|(kind, argument)| {
            Some((type_for(kind)?, self.type_of(argument)?))
                .filter(|(wanted, found)| wanted != found)
        })?;
        let message = format!("`{}` needs a value of type {wanted}, not {found}", builtin.name);
        let help = match (wanted, found) {
            (Type::Real, Type::Integer) => {
                Some("write a real, such as `2.0`, or multiply by `1.0`")
            }
            (Type::Closure, Type::String) => {
                Some("write `get-function(\"name\")`, after `@use \"builtin:functional\";`")
            }
            _ => None,
        };
        Some(
            self.error(it.site, Rule::BuiltinWrongType, message).with_help(help.map(str::to_owned)),
        )
    }

    /// `lint/integer-division`
    fn divisions(&self) -> Vec<Diagnostic> {
        let is_division = |it: &Expr| matches!(it, Expr::Binary(Operator::Divide, ..));
        if !self.body.exprs.values().any(is_division) {
            return Vec::new();
        }
        let integers = self.known_integers();
        let each = self.body.exprs.iter().filter_map(|(id, expr)| {
            let &Expr::Binary(Operator::Divide, left, right) = expr else { return None };
            let (message, a) = match (*integers.get(left)?, integers.get(right)) {
                (a, Some(0)) => (format!("{a} cannot be divided by 0"), a),
                (a, Some(&b)) if a.checked_rem(b)? != 0 => {
                    (format!("{a} / {b} is {}, since integers divide without a fraction", a / b), a)
                }
                (1, None) if self.type_of(right)? == Type::Integer => {
                    ("1 divided by any larger integer is 0".to_owned(), 1)
                }
                _ => return None,
            };
            let help = format!("for the fraction, make one operand a real, as in `{a}.0`");
            let warning = self.warn(Site::Expr(id), INTEGER_DIVISION, message, help);
            Some(if integers.get(right) == Some(&0) { warning.with_help(None) } else { warning })
        });
        each.collect()
    }

    /// The values of integer literals, of arithmetic on them, and of variables that are given one
    /// once. An expression comes after its operands, and after the assignments that it sees.
    fn known_integers(&self) -> ArenaMap<ExprId, i64> {
        let (scopes, sole) = (scopes(self.db, self.item), self.sole_assignments());
        let mut known = ArenaMap::<ExprId, i64>::default();
        for (id, expr) in self.body.exprs.iter() {
            let of = |it: &ExprId| known.get(*it).copied();
            let value = match expr {
                Expr::Literal(Literal::Integer(value)) => Some(*value),
                Expr::Prefix(PrefixOperator::Minus, it) => of(it).and_then(i64::checked_neg),
                Expr::Binary(operator, left, right) => {
                    of(left).zip(of(right)).and_then(|(a, b)| match operator {
                        Operator::Add => a.checked_add(b),
                        Operator::Subtract => a.checked_sub(b),
                        Operator::Multiply => a.checked_mul(b),
                        Operator::Divide => a.checked_div(b),
                        _ => None,
                    })
                }
                Expr::Variable(read) => match scopes.reads.get(*read).map(|it| &it.bindings[..]) {
                    Some([only]) if !self.imports_global(&self.body.variables[*read]) => {
                        sole.get(only).and_then(of)
                    }
                    _ => None,
                },
                _ => None,
            };
            known.extend(value.map(|it| (id, it)));
        }
        known
    }

    /// The value of each variable that is bound just once, by a plain assignment.
    fn sole_assignments(&self) -> FxHashMap<VariableId, ExprId> {
        let plain = self.body.stmts.values().filter_map(|stmt| match stmt {
            Stmt::Assign(it) if it.update.ignores_old() => Some((it.target, it.update.value)),
            _ => None,
        });
        let mut sole = FxHashMap::from_iter(plain);
        for (binding, (first, _)) in scopes(self.db, self.item).bindings.iter() {
            if binding != *first {
                sole.remove(first);
            }
        }
        sole
    }
}

/// Whether some profile has a result for these operands.
fn takes(operator: Operator, left: Type, right: Type) -> bool {
    use {Operator::*, Type::*};
    match (operator, left, right) {
        (Subscript, ..) => matches!((left, right), (List | String, Integer) | (Dictionary, String)),
        (Equal | NotEqual, ..)
        | (_, Integer | Real, Integer | Real)
        | (Add | Greater | Less | GreaterOrEqual | LessOrEqual, String, String)
        | (Add | Subtract, List, List)
        | (Multiply, String | List, Integer)
        | (Multiply, Integer, String | List) => true,
        _ => false,
    }
}

fn advice(operator: Operator, left: Type, right: Type) -> Option<&'static str> {
    use Operator::*;
    Some(match (operator, left, right) {
        (Add, Type::List, _) => "put the item in a list, as in `$list + [$item]`",
        (Add, Type::String, _) | (Add, _, Type::String) => {
            "`+` converts nothing: write `\"text #{$value}\"`"
        }
        (Add, Type::Dictionary, Type::Dictionary) => {
            "write `$a:merge($b)`, after `@use \"builtin:dictionary\";`"
        }
        (Greater | Less | GreaterOrEqual | LessOrEqual, Type::Boolean, _) => {
            "comparisons do not chain, and `not` takes only what is next to it"
        }
        _ => return None,
    })
}

fn type_for(kind: Accepts) -> Option<Type> {
    Some(match kind {
        Accepts::Integer => Type::Integer,
        Accepts::Real => Type::Real,
        Accepts::String => Type::String,
        Accepts::List => Type::List,
        Accepts::Dictionary => Type::Dictionary,
        Accepts::Closure => Type::Closure,
        Accepts::Any | Accepts::Positionals | Accepts::Rest => return None,
    })
}
