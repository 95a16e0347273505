//! Expressions and conditions. Each expression has a least sort, which is worked out from its parts.

use super::scope::Owner;
use super::{Checked, Checker, Meaning};
use crate::ask::ASK;
use crate::code::{Condition, Expr, Qualifier, Slot, TextId};
use crate::page::Span;
use crate::read::tree::{self, Form, Operator, Word};
use crate::sort::{Head, Heads, Sort};

type Typed = Checked<(Expr, Sort)>;

impl Checker<'_> {
    pub(super) fn expression(&mut self, written: &tree::Expr<'_>) -> Typed {
        let (span, bool) = (written.span, Sort::of(Head::BOOL));
        Ok(match &*written.form {
            Form::Wildcard => return span.mistake("only a pattern can have `_`"),
            Form::Bool(it) => (Expr::Bool(*it), bool),
            Form::Int(it) => (Expr::Int(*it), Sort::of(Head::INT)),
            Form::Real(it) => (Expr::Real(*it), Sort::of(Head::REAL)),
            Form::Text(units) => (Expr::Text(self.text(units)), Sort::of(Head::TEXT)),
            Form::Name(name, arguments) => self.named(*name, arguments)?,
            Form::List(items) => {
                let (items, sort) = self.alike(items.iter())?;
                (Expr::List(items), Sort::list(sort))
            }
            Form::Tuple(parts) => {
                let (parts, sorts) = self.expressions(parts)?;
                (Expr::Node(Head::COMPOUND, parts), Sort::Tuple(sorts))
            }
            Form::Map(entries) => {
                let (keys, key) = self.alike(entries.iter().map(|it| &it.0))?;
                let (values, value) = self.alike(entries.iter().map(|it| &it.1))?;
                (
                    Expr::Map(keys.into_iter().zip(values).collect()),
                    Sort::Map(Box::new([key, value])),
                )
            }
            Form::State(state) => {
                let sorts = self.state.clone();
                if state.components.len() != sorts.len() {
                    return span.mistake("only a rule can leave out a component");
                }
                let parts = self.arguments(&state.components, &sorts)?;
                (Expr::Node(Head::COMPOUND, parts), Sort::Tuple(sorts))
            }
            Form::Comprehension(item, conditions) => self.comprehension(item, conditions)?,
            Form::Index(whole, written) => {
                let ((whole, _, [wanted, value]), (key, found)) =
                    (self.container(whole)?, self.expression(written)?);
                self.demand_meeting(written.span, &wanted, &found)?;
                (Expr::Index(Box::new([whole, key])), value)
            }
            Form::Update(whole, key, value) => self.update(whole, key, value)?,
            Form::Slice(whole, from, to) => {
                let (whole, sort) = self.sequence(whole)?;
                let mut bound = |it: &Option<_>| {
                    it.as_ref().map(|it| self.expression_of(it, &Sort::of(Head::INT))).transpose()
                };
                (Expr::Slice(Box::new((whole, bound(from)?, bound(to)?))), sort)
            }
            Form::Negate(operand) => {
                let (operand, sort) = self.one_of(operand, &[Head::INT, Head::REAL])?;
                (Expr::Negate(Box::new(operand)), sort)
            }
            Form::Not(operand) => (Expr::Not(Box::new(self.expression_of(operand, &bool)?)), bool),
            Form::Binary(operator, left, right) => self.binary(*operator, left, right)?,
            Form::Is(subject, name) => (self.is(subject, *name)?, bool),
            Form::Defined(subject) => (Expr::Defined(Box::new(self.expression(subject)?.0)), bool),
        })
    }

    pub(super) fn expression_of(
        &mut self,
        written: &tree::Expr<'_>,
        wanted: &Sort,
    ) -> Checked<Expr> {
        let (expr, sort) = self.expression(written)?;
        if sort.is_within(wanted) { Ok(expr) } else { self.mismatch(written.span, wanted, &sort) }
    }

    pub(super) fn expressions(
        &mut self,
        all: &[tree::Expr<'_>],
    ) -> Checked<(Vec<Expr>, Vec<Sort>)> {
        all.iter().map(|it| self.expression(it)).collect()
    }

    fn arguments(&mut self, all: &[tree::Expr<'_>], sorts: &[Sort]) -> Checked<Vec<Expr>> {
        all.iter().zip(sorts).map(|(it, sort)| self.expression_of(it, sort)).collect()
    }

    /// Expressions that have a sort in common.
    fn alike<'e>(
        &mut self,
        all: impl Iterator<Item = &'e tree::Expr<'e>>,
    ) -> Checked<(Vec<Expr>, Sort)> {
        let (mut exprs, mut common) = (Vec::new(), Sort::Empty);
        for written in all {
            let (expr, sort) = self.expression(written)?;
            common = self.union(written.span, &common, &sort)?;
            exprs.push(expr);
        }
        Ok((exprs, common))
    }

    fn union(&self, span: Span, first: &Sort, second: &Sort) -> Checked<Sort> {
        first.union(second).map_or_else(|| self.mismatch(span, first, second), Ok)
    }

    fn one_of(&mut self, written: &tree::Expr<'_>, heads: &[Head]) -> Typed {
        let (expr, sort) = self.expression(written)?;
        if heads.iter().any(|it| sort.is(*it)) {
            return Ok((expr, sort));
        }
        let wanted =
            Vec::from_iter(heads.iter().map(|it| Head::BUILT_IN[it.index()])).join("` or `");
        written.span.mistake(format!("expected `{wanted}`, not `{}`", self.describe(&sort)))
    }

    fn sequence(&mut self, written: &tree::Expr<'_>) -> Typed {
        match self.expression(written)? {
            (expr, sort) if sort.is(Head::TEXT) || matches!(sort, Sort::List(_)) => {
                Ok((expr, sort))
            }
            (_, sort) => {
                let sort = self.describe(&sort);
                written.span.mistake(format!("expected a list or a text, not `{sort}`"))
            }
        }
    }

    pub(super) fn text(&mut self, units: &[u32]) -> TextId {
        self.found.code.texts.push(units.to_vec());
        TextId(self.found.code.texts.len() - 1)
    }

    fn named(&mut self, name: Word<'_>, arguments: &[tree::Expr<'_>]) -> Typed {
        if let Some(sort) = self.metavariable(name)? {
            self.demand_arity(name, 0, arguments.len())?;
            let unbound = || name.span.mistake(format!("`{}` has no value here", name.text));
            return self.value_of(name).map_or_else(unbound, |value| Ok((value, sort)));
        }
        match self.look_up(name.text, name.span)? {
            Meaning::Constructor(head) => {
                let parameters = self.found.code.constructors[head.index()].parameters.clone();
                self.demand_arity(name, parameters.len(), arguments.len())?;
                Ok((Expr::Node(head, self.arguments(arguments, &parameters)?), Sort::of(head)))
            }
            Meaning::Function(id) => {
                let function = &self.found.code.functions[id.0];
                let (parameters, result) = (function.parameters.clone(), function.result.clone());
                self.demand_arity(name, parameters.len(), arguments.len())?;
                Ok((Expr::Call(id, self.arguments(arguments, &parameters)?), result))
            }
            Meaning::Primitive(..) if name.text == ASK && self.scope.owner != Owner::RightSide => {
                name.span.mistake("only the right side of a rule can `ask`")
            }
            Meaning::Primitive(id, signatures) => {
                let (arguments, sorts) = self.expressions(arguments)?;
                let result = signatures.iter().find_map(|(parameters, result)| {
                    let mut instance = [Sort::Empty, Sort::Empty];
                    let fits = parameters.len() == sorts.len()
                        && sorts.iter().zip(parameters).all(|(a, b)| a.fits(b, &mut instance));
                    fits.then(|| result.instantiated(&instance))
                });
                let Some(result) = result else {
                    let sorts = self.describe(&Sort::Tuple(sorts));
                    return name.span.mistake(format!("`{}` cannot take `{sorts}`", name.text));
                };
                Ok((Expr::Primitive(id, arguments), result))
            }
            Meaning::Metavariable(_) => name.span.mistake("this metavariable has no value here"),
        }
    }

    pub(super) fn demand_arity(&self, name: Word<'_>, wanted: usize, given: usize) -> Checked<()> {
        if wanted == given {
            return Ok(());
        }
        let plural = if wanted == 1 { "" } else { "s" };
        name.span.mistake(format!("`{}` takes {wanted} argument{plural}, not {given}", name.text))
    }

    /// A list, text or map, its sort, and those of its keys and its values.
    fn container(&mut self, whole: &tree::Expr<'_>) -> Checked<(Expr, Sort, [Sort; 2])> {
        let ((expr, sort), int) = (self.expression(whole)?, Sort::of(Head::INT));
        let parts = match &sort {
            Sort::List(item) => [int, (**item).clone()],
            Sort::Map(parts) => (**parts).clone(),
            _ if sort.is(Head::TEXT) => [int.clone(), int],
            _ => {
                let sort = self.describe(&sort);
                return whole.span.mistake(format!("expected a list, text or map, not `{sort}`"));
            }
        };
        Ok((expr, sort, parts))
    }

    fn update(
        &mut self,
        whole: &tree::Expr<'_>,
        key: &tree::Expr<'_>,
        value: &tree::Expr<'_>,
    ) -> Typed {
        let (expr, sort, [key_sort, value_sort]) = self.container(whole)?;
        let key = self.expression_of(key, &key_sort)?;
        if sort.is(Head::TEXT) {
            return whole.span.mistake("only a list or a map can be updated");
        }
        Ok((Expr::Update(Box::new([expr, key, self.expression_of(value, &value_sort)?])), sort))
    }

    fn binary(&mut self, operator: Operator, a: &tree::Expr<'_>, b: &tree::Expr<'_>) -> Typed {
        use Operator::*;
        let bool = Sort::of(Head::BOOL);
        let (left, first) = match operator {
            And | Or => self.one_of(a, &[Head::BOOL])?,
            Less | AtMost | Greater | AtLeast => {
                self.one_of(a, &[Head::INT, Head::REAL, Head::TEXT])?
            }
            Add | Subtract | Multiply | Divide | Remainder => {
                self.one_of(a, &[Head::INT, Head::REAL])?
            }
            Join => self.sequence(a)?,
            Else | Equal | Unequal | Member | NotMember | Cons => self.expression(a)?,
        };
        let (right, second) = self.expression(b)?;
        let sort = match (operator, &second) {
            (Else, _) => self.union(b.span, &first, &second)?,
            (Join, _) if first.is(Head::TEXT) == second.is(Head::TEXT) => {
                self.union(b.span, &first, &second)?
            }
            (Equal | Unequal, _) => self.demand_meeting(b.span, &first, &second).map(|()| bool)?,
            (Member | NotMember, Sort::List(_) | Sort::Map(_)) => {
                self.demand_meeting(a.span, &second.parts()[0], &first).map(|()| bool)?
            }
            (Cons, Sort::List(item)) => Sort::list(self.union(a.span, item, &first)?),
            (Member | NotMember | Cons, _) => {
                return self.mismatch(b.span, &Sort::list(first), &second);
            }
            _ if first != second => return self.mismatch(b.span, &first, &second),
            (Less | AtMost | Greater | AtLeast, _) => bool,
            _ => first,
        };
        Ok((Expr::Binary(operator, Box::new([left, right])), sort))
    }

    fn is(&mut self, subject: &tree::Expr<'_>, name: Word<'_>) -> Checked<Expr> {
        let (expr, sort) = self.expression(subject)?;
        let tested = match self.is_sort(name.text) {
            true => self.compose(name, Vec::new())?,
            false => match self.look_up(name.text, name.span)? {
                Meaning::Constructor(head) => Sort::Heads(Box::new(Heads::of(head))),
                _ => Sort::Empty,
            },
        };
        self.demand_meeting(name.span, &sort, &tested)?;
        match tested {
            Sort::Heads(heads) => Ok(Expr::Is(Box::new(expr), heads)),
            _ => name.span.mistake("`is` tests for a constructor, or a sort that has some"),
        }
    }

    fn comprehension(&mut self, item: &tree::Expr<'_>, all: &[tree::Condition<'_>]) -> Typed {
        let (first, mut qualifiers) = (Slot(self.scope.slots), Vec::new());
        for condition in all {
            qualifiers.push(match condition {
                tree::Condition::Each(pattern, written) => match self.expression(written)? {
                    (list, Sort::List(item)) => {
                        Qualifier::Each(self.pattern(pattern, &item)?, list)
                    }
                    (_, other) => {
                        return self.mismatch(written.span, &Sort::list(Sort::Empty), &other);
                    }
                },
                other => Qualifier::If(self.condition(other)?),
            });
        }
        let (item, sort) = self.expression(item)?;
        self.unbind(first);
        Ok((Expr::Comprehension(Box::new(item), qualifiers), Sort::list(sort)))
    }

    pub(super) fn condition(&mut self, written: &tree::Condition<'_>) -> Checked<Condition> {
        let expr = match written {
            tree::Condition::Holds(expr) => expr,
            tree::Condition::Each(..) => return written.span().mistake("`←` belongs in `[… | …]`"),
            tree::Condition::Otherwise(span) => return span.mistake("only a rule has `otherwise`"),
        };
        let (pattern, value) = match &*expr.form {
            Form::Binary(Operator::Equal, a, b) if self.is_open(b) => (b, a),
            Form::Binary(Operator::Equal, a, b) if self.is_open(a) => (a, b),
            _ => return self.expression_of(expr, &Sort::of(Head::BOOL)).map(Condition::Holds),
        };
        let (value, sort) = self.expression(value)?;
        Ok(Condition::Matches(self.pattern(pattern, &sort)?, value))
    }
}
