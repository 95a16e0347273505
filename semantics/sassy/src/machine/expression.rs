//! The rules that begin to evaluate an expression, and those that gather operands.

use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Deviation, Side, TakeSide};

use super::Step;
use super::pending::{Gatherer, OpenDictionary, Operands, Show};
use super::state::{Control, Frame, Machine};
use crate::deviation::{REQUIRE_GROUP, REQUIRE_NOT};
use crate::resolve::body::{Connective, Expr, ExprId, Literal, Site};
use crate::rule::Rule;
use crate::value::{Entries, Value};

impl<'c> Machine<'c> {
    #[inline(always)]
    pub(super) fn evaluate(&mut self, expr: ExprId) -> Step {
        self.focus = Site::Expr(expr);
        match &self.env.unit.body.exprs[expr] {
            Expr::Literal(literal) => self.give(literal, Rule::LiteralValue),
            Expr::Variable(variable) => self.variable(*variable),
            Expr::Value(chain) => self.implicit_value(chain),
            Expr::Local { current, name } => {
                self.push(Frame::Local(name.as_ref()));
                self.variable(*current)
            }
            Expr::Binary(operator, left, right) => self.operands_of(*operator, *left, *right),
            Expr::Prefix(operator, operand) => {
                Ok(self.await_value(*operand, Frame::Prefix(*operator), Rule::PrefixOperand))
            }
            Expr::Logical(connective, left, right) => {
                Ok(self.await_value(*left, Frame::Connective(*connective, *right), Rule::LogicLeft))
            }
            Expr::Conditional { condition, then, otherwise } => Ok(self.await_value(
                *condition,
                Frame::Choose(*then, *otherwise),
                Rule::ConditionalTest,
            )),
            Expr::List(items) => self.gather(Gatherer::List(items)),
            Expr::Interpolation(pieces) => self.gather(Gatherer::Interpolation(pieces)),
            Expr::Dictionary { keys, values } => self.next_entry(Box::new(OpenDictionary {
                keys,
                values,
                entries: Entries::default(),
            })),
            Expr::Closure(function) => {
                self.give(self.close(self.env.unit, *function), Rule::ClosureCreate)
            }
            Expr::Call(call) => self.call(call),
            Expr::MemberCall(call) => self.gather(Gatherer::MemberCall(call)),
            Expr::Spelled(spellings, inner) => self.spelled(spellings, *inner),
            Expr::Invalid(reason) => Rule::StringInvalid.fail(&**reason),
            Expr::Installed(id) => Ok(self.await_value(*id, Frame::Installed, Rule::RequireMod)),
            Expr::RequirementGroup(inner) => match self.take_side(&REQUIRE_GROUP) {
                Side::Manual => Ok(self.go_on_with(*inner, Rule::RequireGroup)),
                Side::Shipped => {
                    Rule::RequireGroupRefused.fail("a requirement cannot hold parentheses")
                }
            },
            Expr::Negations { manual, shipped } => Ok(match self.take_side(&REQUIRE_NOT) {
                Side::Manual => self.go_on_with(*manual, Rule::RequireNotTight),
                Side::Shipped => self.go_on_with(*shipped, Rule::RequireNotLoose),
            }),
        }
    }

    /// Ends a rule that evaluates `expr` for `frame`.
    #[inline(always)]
    pub(super) fn await_value(&mut self, expr: ExprId, frame: Frame<'c>, rule: Rule) -> Rule {
        self.push(frame);
        self.go_on_with(expr, rule)
    }

    #[inline(always)]
    pub(super) fn go_on_with(&mut self, expr: ExprId, rule: Rule) -> Rule {
        self.go(Control::Evaluate(expr.into()));
        rule
    }

    /// `logic/short-circuit`, `logic/right`
    pub(super) fn connect(&mut self, connective: Connective, left: &Value, right: ExprId) -> Rule {
        if left.is_truthy() == (connective == Connective::Or) {
            self.go(Control::Value(left.is_truthy().into()));
            return Rule::LogicShortCircuit;
        }
        self.await_value(right, Frame::Truth, Rule::LogicRight)
    }

    /// `conditional/choose`
    pub(super) fn choose(&mut self, condition: &Value, then: ExprId, otherwise: ExprId) -> Rule {
        self.go_on_with(
            if condition.is_truthy() { then } else { otherwise },
            Rule::ConditionalChoose,
        )
    }

    /// `string/spelling`
    fn spelled(&mut self, spellings: &[(&'static Deviation, Side)], inner: ExprId) -> Step {
        for (deviation, side) in spellings {
            if !self.host.allows(deviation, *side) {
                note::depends_on(Open::Other("the manual's spelling in `#{…}`"), || {
                    *side == Side::Manual
                });
                return Rule::StringInvalid
                    .fail(format!("`#{{…}}` does not parse: see `{}`", deviation.name));
            }
            if *side == Side::Manual {
                self.take_side(deviation);
            }
        }
        Ok(self.go_on_with(inner, Rule::StringSpelling))
    }

    /// `operands/first`
    #[inline]
    pub(super) fn gather(&mut self, gatherer: Gatherer<'c>) -> Step {
        let start = self.operands.len();
        let Some(first) = gatherer.operand(0) else { return self.gathered(gatherer, start) };
        Ok(self.await_value(
            first,
            Frame::Operands(Box::new(Operands { gatherer, start })),
            Rule::OperandsFirst,
        ))
    }

    /// `operands/next`
    #[inline]
    pub(super) fn operand(&mut self, frame: Box<Operands<'c>>, value: Value) -> Step {
        self.operands.push(value);
        match frame.gatherer.operand(self.operands.len() - frame.start) {
            Some(next) => Ok(self.await_value(next, Frame::Operands(frame), Rule::OperandsNext)),
            None => self.gathered(frame.gatherer, frame.start),
        }
    }

    /// The rules for a construct that has all its operands.
    fn gathered(&mut self, gatherer: Gatherer<'c>, start: usize) -> Step {
        let mut values = || self.operands.split_off(start);
        match gatherer {
            Gatherer::List(_) => {
                let items = values();
                self.give(items, Rule::ListBuild)
            }
            Gatherer::Interpolation(_) => {
                let pieces = values();
                self.go(Show::plain(pieces).into());
                Ok(Rule::StringInterpolate)
            }
            Gatherer::Call(call, function) => Ok(self.call_found(call, function, start)),
            Gatherer::MemberCall(call) => self.dispatch(call, start),
            Gatherer::Include(call, mixin, slot) => self.enter_mixin(call, mixin, slot, start),
            Gatherer::For(count) => {
                let bounds = values();
                self.for_start(count, &bounds)
            }
            Gatherer::Directive(directive, _) => {
                let operands = values();
                self.directive(directive, operands)
            }
            Gatherer::New(block, _) => {
                let arguments = values();
                self.register_generator(block, arguments)
            }
            Gatherer::ConfigKeys(update) => {
                let keys = values();
                self.begin_config_update(update, &keys)
            }
        }
    }

    /// `dictionary/entry`, `dictionary/build`
    fn next_entry(&mut self, open: Box<OpenDictionary<'c>>) -> Step {
        match open.values.get(open.entries.len()) {
            Some(value) => Ok(self.await_value(*value, Frame::Entry(open), Rule::DictionaryEntry)),
            None => self.give(open.entries, Rule::DictionaryBuild),
        }
    }

    /// `dictionary/duplicate-key`
    pub(super) fn entry(&mut self, mut open: Box<OpenDictionary<'c>>, value: Value) -> Step {
        let key = &open.keys[open.entries.len()];
        if open.entries.insert(key.clone(), value).is_some() {
            return Rule::DictionaryDuplicateKey.fail(format!("the key {key:?} is given twice"));
        }
        self.next_entry(open)
    }
}

impl From<&Literal> for Value {
    #[inline(always)]
    fn from(literal: &Literal) -> Self {
        match literal {
            Literal::Null => Self::None,
            Literal::Boolean(boolean) => Self::Boolean(*boolean),
            Literal::Integer(integer) => Self::Integer(*integer),
            Literal::Real(real) => Self::Real(*real),
            Literal::String(text) => Self::String(text.clone()),
            Literal::Deletion => Self::Deletion,
        }
    }
}
