//! A part and its language's machine, held to each other at every step.

use std::collections::BTreeSet;
use std::fmt;

use lockstep_kernel::{
    Driver, Glimpse, Limits, Options, Outcome, Place, RuleId, Run, STUCK, Session, Status,
    Transcript, same_plain_json,
};

use crate::code::ItemId;
use crate::part::Part;
use crate::run::Machine;

/// What came of a run in lockstep.
#[derive(Debug)]
pub struct Comparison {
    /// The steps on which the two agreed.
    pub steps: u64,
    /// What ended it.
    pub ending: Ending,
    /// The clauses and rules whose patterns matched. No other can have mattered.
    pub reached: Vec<ItemId>,
}

/// How a run in lockstep ends.
#[derive(Debug)]
pub enum Ending {
    /// They agree to the end.
    Agreed,
    /// They agree until the machine meets a limit, of which the book says nothing.
    MachineLimit,
    /// They differ.
    Diverged(Box<Divergence>),
}

/// The first difference between the two.
#[derive(Debug)]
pub struct Divergence {
    /// What differs.
    pub subject: Subject,
    /// The machine's rule in that step, unless its run was over.
    pub rule: Option<&'static str>,
    /// What the machine has there.
    pub machine: String,
    /// What the book has.
    pub book: String,
    /// The construct that the machine acted on.
    pub place: Option<Place>,
    /// The rule that the book used, filled in, or why it is stuck.
    pub explanation: Option<String>,
}

/// What the two are compared in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display)]
pub enum Subject {
    /// The name of a step's rule.
    #[strum(to_string = "the rule")]
    Rule,
    /// What a step prints.
    #[strum(to_string = "the output")]
    Output,
    /// The calls under way after it.
    #[strum(to_string = "the depth of calls")]
    Depth,
    /// The value in hand after it.
    #[strum(to_string = "the value in hand")]
    Hand,
    /// How the run ends, and the names of its errors.
    #[strum(to_string = "the status")]
    Status,
    /// The top-level variables at its end.
    #[strum(to_string = "a variable")]
    Bindings,
    /// The documents that it has edited.
    #[strum(to_string = "an asset")]
    Assets,
    /// What a pico has done for an event or a query.
    #[strum(to_string = "a response")]
    Responses,
}

impl fmt::Display for Divergence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { machine, book, explanation, .. } = self;
        write!(f, "the machine has {machine}, and the book {book}")?;
        explanation.iter().try_for_each(|it| write!(f, "\n{it}"))
    }
}

impl Part {
    /// Runs the file `entry` on both.
    pub fn lockstep(&self, session: &Session, entry: &str, options: &Options) -> Comparison {
        let machine =
            self.language.start(session.db(), session.project(), session.file(entry), options);
        // The book collects no garbage.
        let limits =
            Limits { memory: options.limits.memory.max(Limits::DEFAULT.memory), ..options.limits };
        let book = Machine::start(self, session, entry, &Options { limits, ..*options });
        let (mut steps, started) = (0, Outcome::default());
        let (ending, reached) = match (machine, book.map(Driver::new)) {
            (Ok(mut machine), Ok(mut book)) => {
                (self.walk(&mut *machine, &mut book, &mut steps), book.machine().reached())
            }
            (Err(errors), Ok(mut book)) => {
                let written = if book.machine().has_stopped() { book.finish() } else { started };
                (conclude(&Outcome::rejected(errors), &written, None), book.machine().reached())
            }
            (machine, Err(book)) => {
                let own = machine.map_or_else(Outcome::rejected, |_| started);
                (conclude(&own, &Outcome::rejected(book.errors), None), book.reached)
            }
        };
        Comparison { steps, ending, reached }
    }

    fn walk(&self, machine: &mut dyn Run, book: &mut dyn Run, steps: &mut u64) -> Ending {
        let name = |rule| self.language.description().rule_name(rule);
        let quoted = |rule| format!("`{}`", name(rule));
        let mut printed = 0;
        loop {
            let rules = [step(machine), step(book)];
            let (subject, sides, explanation) = match rules {
                [Some(own), Some(written)] if own != written => {
                    (Subject::Rule, [own, written].map(quoted), None)
                }
                [Some(_), Some(_)] => match difference(machine, book, printed) {
                    Some((subject, sides)) => (subject, sides, None),
                    None => {
                        (*steps, printed) = (*steps + 1, machine.output().len());
                        continue;
                    }
                },
                [None, None] => {
                    return conclude(&machine.finish(), &book.finish(), machine.place());
                }
                [own, _] => {
                    let ended = if own.is_none() { machine.finish() } else { book.finish() };
                    if own.is_none() && ended.status == Status::Limit {
                        return Ending::MachineLimit;
                    }
                    let sides = rules.map(|it| it.map_or_else(|| ending_of(&ended), quoted));
                    (Subject::Rule, sides, why_stuck(&ended))
                }
            };
            let explanation = explanation.or_else(|| book.instance());
            return diverged(subject, rules[0].map(name), sides, machine.place(), explanation);
        }
    }
}

fn step(run: &mut dyn Run) -> Option<RuleId> {
    let mut fired = None;
    run.observe(1, &mut |rule| fired = Some(rule));
    fired
}

/// What differs after a step, given the bytes that were `printed` before it.
fn difference(
    machine: &mut dyn Run,
    book: &mut dyn Run,
    printed: usize,
) -> Option<(Subject, [String; 2])> {
    let outputs = [&machine.output()[printed..], &book.output()[printed..]];
    if outputs[0] != outputs[1] {
        return Some((Subject::Output, outputs.map(|it| format!("{it:?}"))));
    }
    let depths = [machine.depth(), book.depth()];
    if depths[0] != depths[1] {
        return Some((Subject::Depth, depths.map(|it| it.to_string())));
    }
    let hands = [machine.hand(), book.hand()];
    let show = |hand: Option<Glimpse>| hand.map_or("none".to_owned(), |it| it.to_string());
    (hands[0] != hands[1]).then(|| (Subject::Hand, hands.map(show)))
}

fn conclude(machine: &Outcome, book: &Outcome, place: Option<Place>) -> Ending {
    let (subject, sides) = if machine.status == Status::Limit {
        return Ending::MachineLimit;
    } else if machine.status != book.status || errors_of(machine) != errors_of(book) {
        (Subject::Status, [machine, book].map(ending_of))
    } else if machine.bindings != book.bindings {
        let names = [machine, book].into_iter().flat_map(|it| it.bindings.iter().flatten());
        let value = |it: &Outcome, name: &str| it.bindings.as_ref()?.get(name).cloned();
        let name = names.map(|it| it.0).find(|it| value(machine, it) != value(book, it));
        let name = name.cloned().unwrap_or_default();
        let show =
            |it| value(it, &name).map_or(format!("no `{name}`"), |it| format!("{name} = {it}"));
        (Subject::Bindings, [machine, book].map(show))
    } else if machine.assets != book.assets {
        (Subject::Assets, [machine, book].map(|it| format!("{:?}", it.assets)))
    } else if machine.steps != book.steps {
        let [own, written] = [machine, book]
            .map(|it| Vec::from_iter(it.steps.iter().flat_map(Transcript::compared)));
        let alike = own.iter().zip(&written).take_while(|(a, b)| same_plain_json(a, b)).count();
        (
            Subject::Responses,
            [own, written].map(|it| it.get(alike).map_or("none".to_owned(), ToString::to_string)),
        )
    } else {
        return Ending::Agreed;
    };
    let place = place.or_else(|| machine.error().or(book.error())?.place.clone());
    diverged(subject, None, sides, place, why_stuck(book))
}

fn diverged(
    subject: Subject,
    rule: Option<&'static str>,
    [machine, book]: [String; 2],
    place: Option<Place>,
    explanation: Option<String>,
) -> Ending {
    Ending::Diverged(Box::new(Divergence { subject, rule, machine, book, place, explanation }))
}

fn errors_of(outcome: &Outcome) -> BTreeSet<&'static str> {
    outcome.diagnostics.iter().filter(|it| it.is_error()).map(|it| it.name).collect()
}

fn ending_of(outcome: &Outcome) -> String {
    match Vec::from_iter(errors_of(outcome)).join("`, `").as_str() {
        "" => format!("`{}`", outcome.status),
        STUCK => format!("`{STUCK}`"),
        names => format!("`{}` by `{names}`", outcome.status),
    }
}

fn why_stuck(outcome: &Outcome) -> Option<String> {
    outcome.error().filter(|it| it.name == STUCK).map(|it| it.message.clone())
}
