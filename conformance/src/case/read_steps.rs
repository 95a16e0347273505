//! The sections for events and queries, and for what they must give.

use lockstep_kernel::{Action, Answers, Entities, EntityChange, Scenario, Status, Step};
use serde_json::{Map, Value as Json};

use super::body::Body;
use super::install::{Rulesets, ruleset_id};
use super::section::{CaseError, Section};
use super::steps::{ExpectedDirective, ExpectedEntities, ExpectedReaction, ExpectedStep, Sender};
use super::{Case, Origin};
use crate::languages::Registered;

#[derive(Clone, Copy, strum::EnumString, strum::Display)]
#[strum(serialize_all = "lowercase")]
enum Kind {
    Install,
    Answers,
    Event,
    Query,
    Directives,
    Result,
    Failed,
    Actions,
    Entities,
}

/// A step, whose names may still lack their rid.
struct Draft {
    line: usize,
    step: Step,
    expected: ExpectedStep,
    variables: Vec<(String, Json)>,
}

/// Takes in those sections of one case.
#[derive(Default)]
pub(super) struct StepReader {
    install: Option<(usize, Vec<String>)>,
    /// The scenario's `answers`, once a section has said.
    first_answers: Option<Option<Answers>>,
    /// The answers for the next step, after their line.
    next_answers: Option<(usize, Answers)>,
    steps: Vec<Draft>,
}

/// The paths in the heading of an `--- install`.
pub(super) fn paths_in(section: &Section<'_>) -> Result<Vec<String>, CaseError> {
    let (mut body, mut paths) = (Body::new(section.line, section.kind().1), Vec::new());
    while !body.is_empty() {
        paths.push(body.word("a path")?);
    }
    Ok(paths)
}

impl StepReader {
    pub(super) fn has_read(&self) -> bool {
        let has_answers = self.first_answers.is_some();
        self.install.is_some() || has_answers || !self.steps.is_empty()
    }

    /// The line of its `--- install`, and what that names.
    pub(super) fn install(&self) -> Option<(usize, &[String])> {
        self.install.as_ref().map(|(line, paths)| (*line, &paths[..]))
    }

    pub(super) fn origin(&self, file: String, line: usize) -> Origin {
        let step_lines = self.steps.iter().map(|it| it.line).collect();
        Origin { file, line, step_lines, paths: Default::default() }
    }

    /// Tells whether the section is one of those.
    pub(super) fn read(
        &mut self,
        language: &Registered,
        section: &Section<'_>,
    ) -> Result<bool, CaseError> {
        let (kind, rest) = section.kind();
        let Ok(kind) = kind.parse::<Kind>() else { return Ok(false) };
        if !language.language.has_events() {
            let title = language.description().title;
            return Err(section.error(format!("`--- {kind}` is for events, and {title} has none")));
        }
        let lines = section.without_comments();
        let text = format!("{rest}\n{lines}");
        let mut body = Body::new(section.line, &text);
        match kind {
            Kind::Install => {
                Body::new(section.line + 1, &lines).end()?;
                let paths = (section.line, paths_in(section)?);
                set(&mut self.install, paths, section, "a case has one `--- install`")?;
            }
            Kind::Answers => self.read_answers(section, &mut body)?,
            Kind::Event | Kind::Query if rest.is_empty() => {
                return Err(section.error(format!("`--- {kind}` needs a name")));
            }
            Kind::Event => self.add(section, event(section, &mut body)?),
            Kind::Query => {
                let name = body.word("the name")?;
                self.add(section, Step::query(name, body.object("the body of a query")?))
            }
            _ => {
                let no_step = || {
                    section.error(format!(
                        "`--- {kind}` needs an `--- event` or a `--- query` above it"
                    ))
                };
                self.steps.last_mut().ok_or_else(no_step)?.expect(kind, section, &mut body)?;
            }
        }
        Ok(true)
    }

    fn read_answers(
        &mut self,
        section: &Section<'_>,
        body: &mut Body<'_>,
    ) -> Result<(), CaseError> {
        const WHAT: &str = "the body of `--- answers`";
        if !self.steps.is_empty() || self.first_answers.is_some() {
            let answers = (section.line, body.object(WHAT)?);
            return set(&mut self.next_answers, answers, section, "a step has one `--- answers`");
        }
        self.first_answers = Some(if body.eat("none") { None } else { Some(body.object(WHAT)?) });
        body.end()
    }

    fn add(&mut self, section: &Section<'_>, step: Step) {
        let step = step.with_answers(self.next_answers.take().unwrap_or_default().1);
        let (expected, variables) = Default::default();
        self.steps.push(Draft { line: section.line, step, expected, variables });
    }

    /// Gives the case, which has its files, the scenario and what is expected of it.
    pub(super) fn finish(self, case: &mut Case, rulesets: Rulesets) -> Result<(), CaseError> {
        if let Some((line, _)) = self.next_answers {
            return Err(CaseError {
                line,
                message: "these answers are for the next step, and there is none".to_owned(),
            });
        }
        let status = case.expected.status;
        let has_expectation = |it: &&Draft| it.expected != ExpectedStep::default();
        if let Some(Draft { line, .. }) =
            self.steps.iter().find(has_expectation).filter(|_| status != Status::Ok)
        {
            return Err(CaseError {
                line: *line,
                message: format!("nothing can be expected of a step if the status is `{status}`"),
            });
        }
        // A file without an id is not installed, so its key will do.
        let id = || {
            ruleset_id(case.language, &case.files, &rulesets.last)
                .unwrap_or_else(|| rulesets.last.clone())
        };
        let id = std::cell::LazyCell::new(id);
        let (steps, expected): (_, Vec<_>) =
            self.steps.into_iter().map(|it| it.finish(&|| id.clone())).unzip();
        let mut scenario = Scenario::new(rulesets.install, steps);
        scenario.answers = self.first_answers.unwrap_or(Some(Answers::new()));
        case.hosting.scenario = Some(scenario);
        case.expected.steps = (status == Status::Ok).then_some(expected);
        Ok(())
    }
}

impl Draft {
    fn expect(
        &mut self,
        kind: Kind,
        section: &Section<'_>,
        body: &mut Body<'_>,
    ) -> Result<(), CaseError> {
        let expected = &mut self.expected;
        let reaction = match (kind, &self.step) {
            (Kind::Actions, _) => {
                let actions = body.lines().map(action).collect::<Result<_, _>>()?;
                return set(
                    &mut expected.actions,
                    actions,
                    section,
                    "a step has one `--- actions`",
                );
            }
            (Kind::Entities, _) => {
                let is_exact = section.kind().1.trim() == "exactly" && body.eat("exactly");
                let form =
                    if is_exact { ExpectedEntities::Exactly } else { ExpectedEntities::Among };
                while !body.is_empty() {
                    self.variables.push(variable(body)?);
                }
                return set(
                    &mut expected.entities,
                    form(Entities::default()),
                    section,
                    "a step has one `--- entities`",
                );
            }
            (Kind::Directives, Step::Event { .. }) => {
                ExpectedReaction::Directives(body.lines().map(directive).collect::<Result<_, _>>()?)
            }
            (Kind::Result, Step::Query { .. }) => {
                let result = body.json("the result")?;
                body.end().map(|()| ExpectedReaction::Result(result))?
            }
            (Kind::Failed, _) => body.end().map(|()| ExpectedReaction::Failed)?,
            _ => {
                return Err(section.error(
                    "an event has `--- directives`, and a query has a `--- result`".to_owned(),
                ));
            }
        };
        set(
            &mut expected.reaction,
            reaction,
            section,
            "a step has only one of `--- directives`, `--- result` and `--- failed`",
        )
    }

    fn finish(mut self, usual_rid: &dyn Fn() -> String) -> (Step, ExpectedStep) {
        let split = |name: &str| match name.rsplit_once('/') {
            Some((rid, name)) => (rid.to_owned(), name.to_owned()),
            None => (usual_rid(), name.to_owned()),
        };
        if let Step::Query { query, .. } = &mut self.step {
            let (rid, name) = split(query);
            *query = format!("{rid}/{name}");
        }
        if let Some(ExpectedEntities::Among(all) | ExpectedEntities::Exactly(all)) =
            &mut self.expected.entities
        {
            for (name, value) in self.variables {
                let (rid, name) = split(&name);
                all.apply(&EntityChange { rid, path: vec![name], value: Some(value) });
            }
        }
        (self.step, self.expected)
    }
}

/// Fills a slot, which is a mistake the second time.
fn set<T>(
    slot: &mut Option<T>,
    value: T,
    section: &Section<'_>,
    mistake: &str,
) -> Result<(), CaseError> {
    slot.replace(value).map_or(Ok(()), |_| Err(section.error(mistake.to_owned())))
}

fn event(section: &Section<'_>, body: &mut Body<'_>) -> Result<Step, CaseError> {
    let name = body.word("the name")?;
    if !name.contains(':') {
        return Err(section.error(format!("an event is named `domain:name`, not `{name}`")));
    }
    let mut time = None;
    if body.eat("time=") {
        let number = body.word("the time")?;
        let invalid =
            |_| section.error(format!("a time is a whole number of milliseconds, not `{number}`"));
        time = Some(number.parse().map_err(invalid)?);
    }
    Ok(Step::event(name, body.object("the body of an event")?, time))
}

fn directive(mut line: Body<'_>) -> Result<ExpectedDirective, CaseError> {
    let name = if line.begins_with(&['"', '[', '{']) {
        line.json("the directive's name")?
    } else {
        let word = line.word("the directive's name")?;
        serde_json::from_str(&word).unwrap_or(Json::String(word))
    };
    let (mut options, mut has_sender) = (Map::new().into(), line.eat("from"));
    if !has_sender && !line.is_empty() {
        (options, has_sender) = (line.json("what follows the directive's name")?, line.eat("from"));
    }
    let mut sender = None;
    if has_sender {
        let word = line.word("`rid/rule`")?;
        let (rid, rule) = word.rsplit_once('/').ok_or_else(|| {
            line.error(format!("a directive is `from rid/rule`, not from `{word}`"))
        })?;
        sender = Some(Sender { rid: rid.to_owned(), rule: rule.to_owned() });
    }
    line.end().map(|()| ExpectedDirective { name, options, sender })
}

fn action(mut line: Body<'_>) -> Result<Action, CaseError> {
    Ok(Action {
        name: line.word("the action's name")?,
        args: line.object("what follows the action's name")?,
    })
}

fn variable(body: &mut Body<'_>) -> Result<(String, Json), CaseError> {
    let name = body.word("the variable's name")?;
    if !body.eat("=") {
        return Err(body.error(format!("`{name}` needs `=` and a value")));
    }
    let name = name.strip_prefix("ent:").unwrap_or(&name).to_owned();
    let value = body.json(&format!("the value of `{name}`"))?;
    Ok((name, value))
}
