//! What a part's own functions say of a program and of a state, in the kernel's terms.

use lockstep_kernel::syntax::SYNTAX_ERROR;
use lockstep_kernel::{
    Datum, Diagnostic, Glimpse, Limit, Outcome, Status, Stop, Transcript, json_number, with_stack,
};

use super::Machine;
use crate::code::FunctionId;
use crate::term::{List, Term};

impl Machine<'_> {
    fn name_of(&self, term: &Term) -> &str {
        self.evaluator.context.name_of(term)
    }

    /// Finds the status and the depth of a new state.
    pub(super) fn look(&mut self) -> Result<(), Stop> {
        self.whole = Term::tuple(self.evaluator.state.iter().cloned());
        let (entries, state) = (&self.part.entries, self.whole.clone());
        if let Term::Int(depth) = self.demand(entries.depth, [state.clone()])? {
            self.depth = depth.try_into().unwrap_or(usize::MAX);
        }
        let Some(status) = self.ask(entries.status, [state])? else { return Ok(()) };
        match self.name_of(&status).parse() {
            Ok(status) => self.status = Some(status),
            Err(_) => return self.stuck(format!("no run ends as `{}`", self.name_of(&status))),
        }
        Ok(())
    }

    pub(super) fn glimpse(&mut self) -> Option<Glimpse> {
        let hand = self.ask(self.part.entries.hand, [self.whole.clone()]).ok()??;
        Some(match (&hand, hand.arguments()) {
            (Term::Bool(it), _) => Glimpse::Boolean(*it),
            (Term::Int(it), _) => Glimpse::Integer(*it),
            (Term::Real(it), _) => Glimpse::Real(*it),
            (Term::Text(it), _) => Glimpse::Text(it.to_vec()),
            (_, [Term::Text(kind)]) => Glimpse::Some(kind.to_string().into()),
            (_, [Term::Text(kind), Term::Int(size)]) => {
                Glimpse::Sized(kind.to_string().into(), (*size).try_into().ok()?)
            }
            _ => return None,
        })
    }

    /// The errors that the function called `source` has given.
    pub(super) fn diagnostics(
        &mut self,
        errors: &Term,
        source: &str,
    ) -> Result<Vec<Diagnostic>, Stop> {
        let (Term::List(errors), mut found) = (errors, Vec::new()) else { return Err(Stop::Stuck) };
        for error in errors.iter() {
            let (Term::Node(node), [Term::Text(name)]) = (error, error.arguments()) else {
                return Err(Stop::Stuck);
            };
            let name = name.to_string();
            let Some(name) = self.error_names().find(|it| *it == name) else {
                return self.stuck(format!("`{source}` gives `{name}`, which names no error"));
            };
            let error = Diagnostic::error(name, format!("the book's `{source}` has this"));
            found.push(error.at(self.place_of(node.label.origin)));
        }
        Ok(found)
    }

    fn error_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        let language = self.part.language.description();
        let rules = language.rules.iter().map(|it| it.name);
        let deviations = language.deviations.iter().map(|it| it.name);
        language.diagnostics.iter().copied().chain(rules).chain(deviations).chain([SYNTAX_ERROR])
    }

    /// What an optional function says of the state, where it is defined.
    fn report(&mut self, function: Option<FunctionId>) -> Result<Option<Term>, Stop> {
        function.map_or(Ok(None), |it| self.ask(it, [self.whole.clone()]))
    }

    pub(super) fn outcome(&mut self) -> Result<Outcome, Stop> {
        let status = self.status.ok_or(Stop::Stuck)?;
        let (entries, mut outcome) = (&self.part.entries, Outcome { status, ..Outcome::default() });
        if status != Status::Ok {
            outcome.diagnostics.extend(self.blamed.take());
            match self.report(entries.failures)? {
                Some(errors) => outcome.diagnostics.extend(self.diagnostics(&errors, "failures")?),
                None if outcome.diagnostics.is_empty() => outcome.diagnostics.push(self.failure()),
                None => {}
            }
        } else if let Some(pairs) = self.report(entries.bindings)? {
            let bindings = self.pairs(&pairs, self.evaluator.context.host.limits.nesting)?;
            outcome.bindings = Some(bindings.into_iter().collect());
        }
        if let Some(Term::List(assets)) = self.report(entries.assets)? {
            let assets = assets.iter().map(|it| self.asset(it));
            outcome.assets = Some(assets.collect::<Result<_, _>>()?);
        }
        if let Some(Term::List(responses)) = self.report(entries.responses)? {
            outcome.steps = Some(self.transcript(&responses)?);
        }
        Ok(outcome)
    }

    fn transcript(&mut self, responses: &List) -> Result<Transcript, Stop> {
        /// The levels of a response that lie around its values.
        const FRAME: usize = 3;
        let nesting = self.evaluator.context.host.limits.nesting.saturating_add(FRAME);
        let steps = responses.iter().map(|it| Ok(plain_json(self.datum(it, nesting)?)));
        match serde_json::from_value(steps.collect::<Result<_, Stop>>()?) {
            Ok(transcript) => Ok(transcript),
            Err(error) => {
                self.stuck(format!("`responses` gives no steps of the protocol: {error}"))
            }
        }
    }

    fn asset(&mut self, pair: &Term) -> Result<(String, serde_json::Value), Stop> {
        let [Term::Text(name), Term::Text(json)] = pair.arguments() else {
            return Err(Stop::Stuck);
        };
        let json = json.to_string();
        if depth_of(&json) > self.evaluator.context.host.limits.nesting {
            return Err(Limit::Nesting.into());
        }
        let mut reader = serde_json::Deserializer::from_str(&json);
        reader.disable_recursion_limit();
        match reader.into_iter().collect::<Result<Vec<_>, _>>().map(<[_; 1]>::try_from) {
            Ok(Ok([json])) => Ok((name.to_string(), json)),
            Ok(Err(_)) => self.stuck(format!("`assets` does not give one value for `{name}`")),
            Err(error) => self.stuck(format!("`assets` gives no JSON for `{name}`: {error}")),
        }
    }

    /// The book has no messages, so an error is its rule.
    pub(super) fn failure(&self) -> Diagnostic {
        let last = self.used.iter().find(|fit| fit.rule.role.id().is_some());
        let name = match last.and_then(|fit| fit.rule.role.id()) {
            Some(id) => self.part.language.description().rule_name(id),
            None => lockstep_kernel::STUCK,
        };
        let error = Diagnostic::error(name, "this rule fails").at(self.place_of(self.origin));
        error.with_help(last.map(|fit| self.filled_in(fit)))
    }

    fn pairs(&self, pairs: &Term, nesting: usize) -> Result<Vec<(String, Datum)>, Stop> {
        let Term::List(pairs) = pairs else { return Err(Stop::Stuck) };
        let pair = |it: &Term| match it.arguments() {
            [Term::Text(key), value] => Ok((key.to_string(), self.datum(value, nesting)?)),
            _ => Err(Stop::Stuck),
        };
        pairs.iter().map(pair).collect()
    }

    fn datum(&self, term: &Term, nesting: usize) -> Result<Datum, Stop> {
        let inner = || nesting.checked_sub(1).ok_or(Limit::Nesting);
        Ok(match (term, self.name_of(term), term.arguments()) {
            (Term::Bool(it), ..) => Datum::Boolean(*it),
            (Term::Int(it), ..) => Datum::Integer(*it),
            (Term::Real(it), ..) => Datum::Real(*it),
            (Term::Text(it), ..) => Datum::String(it.to_string()),
            (_, "no-value", []) => Datum::None(()),
            (_, "callable", []) => Datum::Closure(()),
            (_, "deletion-marker", []) => Datum::Deletion(()),
            (_, "listed", [Term::List(items)]) => {
                let nesting = inner()?;
                let items = items.iter().map(|it| with_stack(|| self.datum(it, nesting)));
                Datum::List(items.collect::<Result<_, _>>()?)
            }
            (_, "keyed", [pairs]) => Datum::Dictionary(with_stack(|| self.pairs(pairs, inner()?))?),
            _ => return Err(Stop::Stuck),
        })
    }
}

fn plain_json(datum: Datum) -> serde_json::Value {
    with_stack(|| match datum {
        Datum::Boolean(truth) => truth.into(),
        Datum::Integer(number) => number.into(),
        Datum::Real(number) => json_number(number),
        Datum::String(text) => text.into(),
        Datum::List(items) => items.into_iter().map(plain_json).collect(),
        Datum::Dictionary(entries) => {
            entries.into_iter().map(|(key, it)| (key, plain_json(it))).collect()
        }
        _ => serde_json::Value::Null,
    })
}

/// How many lists and objects of a JSON text lie within each other.
fn depth_of(json: &str) -> usize {
    let (mut depth, mut deepest, mut is_quoted, mut bytes) = (0usize, 0, false, json.bytes());
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'"' => is_quoted = !is_quoted,
            b'[' | b'{' if !is_quoted => depth += 1,
            b']' | b'}' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}
