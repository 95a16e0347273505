//! The values of expressions.

use std::sync::OnceLock;

use lockstep_kernel::{Host, Limit, Stop, with_stack};

use smallvec::SmallVec;

use super::operator;
use crate::code::{Condition, Expr, FunctionId, ItemId, Qualifier, Rule, Slot};
use crate::context::{Computed, Context, UNDEFINED, Undefined};
use crate::index::Index;
use crate::part::Part;
use crate::primitive::{self, Compute};
use crate::read::tree::Operator;
use crate::term::{Label, Map, Origin, Term, Terms, tally};

/// What a call takes of the stack, which counts as memory.
const BYTES_PER_CALL: usize = 1024;
/// One step may make this many calls for each step that the run may take, up to the second figure.
const CALLS_PER_STEP: (u64, u64) = (20, 50_000_000);
const CALLS_PER_MEMORY_CHECK: u64 = 256;
/// Copying this many items takes about as long as a call.
const ITEMS_PER_CALL: usize = 16;

pub(super) struct Evaluator<'p> {
    pub(super) context: Context<'p>,
    /// The state before the step.
    pub(super) state: Vec<Term>,
    /// The metavariables of every clause and rule under way. The innermost begin at `base`.
    pub(super) slots: Vec<Term>,
    pub(super) base: usize,
    /// What new terms stem from.
    pub(super) origin: Option<Origin>,
    /// That of the first constructor which the patterns in hand have matched.
    pub(super) matched: Option<Origin>,
    pub(super) texts: Vec<Term>,
    /// For each item of the part, whether its patterns have matched.
    pub(super) reached: Vec<bool>,
    primitives: Vec<Compute>,
    indexes: &'p [OnceLock<Index>],
    /// The results of the functions that have no arguments.
    constants: Vec<Option<Term>>,
    /// The calls that this step may still make.
    fuel: u64,
}

/// The value of a clause, or the call that gives it.
enum Tail {
    Value(Term),
    Call(FunctionId, Terms),
}

/// Takes what is undefined for `None`.
#[inline]
pub(super) fn defined<T>(computed: Computed<T>) -> Result<Option<T>, Stop> {
    computed.map(Some).or_else(|stop| stop.catch(|Undefined| None))
}

impl<'p> Evaluator<'p> {
    pub(super) fn new(part: &'p Part, host: Host) -> Self {
        let (code, own) = (&part.code, part.language.primitives());
        Self {
            texts: code.texts.iter().map(|it| Term::Text(it.iter().copied().collect())).collect(),
            context: Context {
                code,
                pages: &part.pages,
                host,
                places: Default::default(),
                held_at_start: tally::held(),
            },
            state: Vec::new(),
            slots: Vec::new(),
            base: 0,
            origin: None,
            matched: None,
            reached: vec![false; code.items],
            primitives: own.iter().chain(primitive::SHARED).map(|it| it.compute).collect(),
            indexes: &part.clause_indexes,
            constants: vec![None; code.functions.len()],
            fuel: 0,
        }
    }

    pub(super) fn refuel(&mut self) {
        let (factor, most) = CALLS_PER_STEP;
        self.fuel = self.context.host.limits.steps.saturating_mul(factor).clamp(most / 50, most);
    }

    #[inline]
    pub(super) fn reach(&mut self, item: ItemId) {
        self.reached[item.0] = true;
    }

    #[inline]
    pub(super) fn slot(&mut self, slot: Slot) -> &mut Term {
        &mut self.slots[self.base + slot.0]
    }

    #[inline]
    fn work(&mut self) -> Result<(), Limit> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Limit::Steps)?;
        match self.fuel.is_multiple_of(CALLS_PER_MEMORY_CHECK) {
            true => self.context.reserve::<u8>(0),
            false => Ok(()),
        }
    }

    /// Counts the work of having made a list or a text by copying.
    #[inline]
    fn copied(&mut self, made: Term) -> Computed {
        let items = match &made {
            Term::List(list) => list.len(),
            Term::Text(text) => text.len(),
            _ => 0,
        };
        self.fuel = self.fuel.checked_sub((items / ITEMS_PER_CALL) as u64).ok_or(Limit::Steps)?;
        Ok(made)
    }

    pub(super) fn call(&mut self, mut function: FunctionId, mut arguments: Terms) -> Computed {
        let outer = (self.base, self.origin);
        self.base = self.slots.len();
        tally::hold(BYTES_PER_CALL);
        let result = with_stack(|| {
            loop {
                match self.enter(function, &arguments)? {
                    Tail::Value(value) => return Ok(value),
                    Tail::Call(next, values) => (function, arguments) = (next, values),
                }
            }
        });
        tally::free(BYTES_PER_CALL);
        self.slots.truncate(self.base);
        (self.base, self.origin) = outer;
        result
    }

    fn enter(&mut self, function: FunctionId, arguments: &[Term]) -> Computed<Tail> {
        self.work()?;
        let (code, inherited) = (self.context.code, self.origin);
        let (index, function) = (&self.indexes[function.0], &code.functions[function.0]);
        let rows = function.clauses.iter().map(|it| it.patterns.iter().enumerate());
        let index = index.get_or_init(|| Index::of(code, rows));
        self.slots.resize(self.base + function.slots, Term::UNBOUND);
        let candidates = index.is_useful().then(|| index.narrow(arguments));
        'clauses: for (position, clause) in function.clauses.iter().enumerate() {
            self.matched = None;
            if candidates.as_ref().is_some_and(|it| !it.has(position))
                || !self.match_all(&clause.patterns, arguments)
            {
                continue;
            }
            self.reach(clause.item);
            // Before there is a state, clauses translate the program. Afterwards they serve a rule.
            if self.state.is_empty() {
                let given = || arguments.iter().rev().find_map(Term::origin);
                self.origin = self.matched.or_else(given).or(inherited);
            }
            for condition in &clause.conditions {
                if !self.holds(condition)? {
                    continue 'clauses;
                }
            }
            return match &clause.result {
                Expr::Call(next, all) if !all.is_empty() => {
                    Ok(Tail::Call(*next, self.values(all)?))
                }
                result => self.value(result).map(Tail::Value),
            };
        }
        Err(UNDEFINED)
    }

    fn constant(&mut self, function: FunctionId) -> Computed {
        if let Some(known) = &self.constants[function.0] {
            return Ok(known.clone());
        }
        let origin = self.origin.take();
        let value = self.call(function, Terms::new());
        self.origin = origin;
        Ok(self.constants[function.0].insert(value?).clone())
    }

    /// The components after a step. It prints first, so that a prompt comes before its request.
    pub(super) fn right_side(&mut self, rule: &Rule) -> Computed<SmallVec<[Term; 8]>> {
        if let Some(printed) = &rule.printing
            && let Term::Text(text) = self.value(printed)?
        {
            self.context.host.print(&text.to_string())?;
        }
        rule.after.iter().map(|it| self.value(&it.content)).collect()
    }

    pub(super) fn holds(&mut self, condition: &Condition) -> Computed<bool> {
        let truth = match condition {
            Condition::Holds(test) => self.truth(test),
            Condition::Matches(pattern, value) => {
                self.value(value).map(|it| self.matches(pattern, &it))
            }
            Condition::Takes(deviation, side) => Ok(self.context.host.allows(deviation, *side)),
        };
        match truth {
            Err(UNDEFINED) => Ok(false),
            other => other,
        }
    }

    #[inline]
    fn values(&mut self, all: &[Expr]) -> Computed<Terms> {
        let mut values = Terms::with_capacity(all.len());
        for expr in all {
            values.push(self.value(expr)?);
        }
        Ok(values)
    }

    #[inline]
    pub(super) fn value(&mut self, expr: &Expr) -> Computed {
        match expr {
            Expr::Slot(slot) => Ok(self.slot(*slot).clone()),
            other => self.compute(other),
        }
    }

    fn truth(&mut self, expr: &Expr) -> Computed<bool> {
        match self.value(expr)? {
            Term::Bool(truth) => Ok(truth),
            _ => Err(Stop::Stuck),
        }
    }

    fn compute(&mut self, expr: &Expr) -> Computed {
        Ok(match expr {
            Expr::Slot(slot) => self.slot(*slot).clone(),
            Expr::Component(component) => self.state[*component].clone(),
            Expr::Bool(it) => Term::Bool(*it),
            Expr::Int(it) => Term::Int(*it),
            Expr::Real(it) => Term::Real(*it),
            Expr::Text(text) => self.texts[text.0].clone(),
            Expr::Node(head, all) => {
                Term::node(Label { head: *head, origin: self.origin }, self.values(all)?)
            }
            Expr::Call(function, all) if all.is_empty() => self.constant(*function)?,
            Expr::Call(function, all) => {
                let arguments = self.values(all)?;
                self.call(*function, arguments)?
            }
            Expr::Primitive(id, all) => {
                let result = self.primitives[id.0](&self.values(all)?, &self.context)?;
                self.copied(result)?
            }
            Expr::List(all) => self.values(all)?.into_iter().collect(),
            Expr::Map(entries) => self.map(entries)?,
            Expr::Comprehension(item, qualifiers) => {
                let mut items = Vec::new();
                self.gather(item, qualifiers, &mut items)?;
                Term::List(items.into())
            }
            Expr::Index(parts) => {
                operator::index(&self.value(&parts[0])?, &self.value(&parts[1])?)?
            }
            Expr::Update(parts) => {
                let [whole, key, value] = &**parts;
                let updated =
                    operator::update(&self.value(whole)?, self.value(key)?, self.value(value)?)?;
                self.copied(updated)?
            }
            Expr::Slice(parts) => {
                let whole = self.value(&parts.0)?;
                let mut bound =
                    |it: &Option<Expr>| it.as_ref().map(|it| self.value(it)).transpose();
                operator::slice(&whole, bound(&parts.1)?, bound(&parts.2)?)?
            }
            Expr::Negate(operand) => operator::negate(&self.value(operand)?)?,
            Expr::Not(operand) => Term::Bool(!self.truth(operand)?),
            Expr::Binary(operator, parts) => self.binary(*operator, &parts[0], &parts[1])?,
            Expr::Is(subject, heads) => Term::Bool(heads.has(self.value(subject)?.head())),
            Expr::Defined(subject) => match self.value(subject) {
                Err(UNDEFINED) => Term::Bool(false),
                other => other.map(|_| Term::Bool(true))?,
            },
        })
    }

    fn binary(&mut self, operator: Operator, left: &Expr, right: &Expr) -> Computed {
        match operator {
            Operator::And => Ok(Term::Bool(self.truth(left)? && self.truth(right)?)),
            Operator::Or => Ok(Term::Bool(self.truth(left)? || self.truth(right)?)),
            Operator::Else => match self.value(left) {
                Err(UNDEFINED) => self.value(right),
                other => other,
            },
            Operator::Member | Operator::NotMember if let Expr::List(items) = right => {
                let item = self.value(left)?;
                Ok(Term::Bool(self.is_among(&item, items)? == (operator == Operator::Member)))
            }
            Operator::Join => {
                let joined = operator::apply(
                    operator,
                    self.value(left)?,
                    self.value(right)?,
                    &self.context,
                )?;
                self.copied(joined)
            }
            _ => operator::apply(operator, self.value(left)?, self.value(right)?, &self.context),
        }
    }

    /// `∈` a list that is written out, which need not be built.
    fn is_among(&mut self, wanted: &Term, items: &[Expr]) -> Computed<bool> {
        items.iter().try_fold(false, |is_found, item| match item {
            Expr::Text(text) => Ok(is_found || self.texts[text.0] == *wanted),
            _ => Ok(self.value(item)? == *wanted || is_found),
        })
    }

    fn map(&mut self, entries: &[(Expr, Expr)]) -> Computed {
        let entries = entries.iter().map(|(key, value)| Ok((self.value(key)?, self.value(value)?)));
        entries.collect::<Computed<Map>>().map(Term::Map)
    }

    fn gather(&mut self, item: &Expr, all: &[Qualifier], items: &mut Vec<Term>) -> Computed<()> {
        for (position, qualifier) in all.iter().enumerate() {
            match qualifier {
                Qualifier::If(condition) if self.holds(condition)? => {}
                Qualifier::If(_) => return Ok(()),
                Qualifier::Each(pattern, list) => {
                    let Term::List(list) = self.value(list)? else { return Err(Stop::Stuck) };
                    for each in list.iter() {
                        self.work()?;
                        if self.matches(pattern, each) {
                            with_stack(|| self.gather(item, &all[position + 1..], items))?;
                        }
                    }
                    return Ok(self.context.reserve::<Term>(items.len())?);
                }
            }
        }
        items.push(self.value(item)?);
        Ok(())
    }
}
