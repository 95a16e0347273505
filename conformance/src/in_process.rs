//! Implementations in this process.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use lockstep_kernel::{Options, Profile};

use crate::book::Book;
use crate::case::Expected;
use crate::connection::{Breakdown, Connection, Identity, Kind, Nature};
use crate::implementation::Implementation;
use crate::languages::{Registered, all_hosts};
use crate::protocol::{Answer, Greeting, Request, refusal};
use crate::reference::ReferenceRun;
use crate::stop::Supervision;

/// Room for dropping the deepest syntax tree or reported value that the limits allow.
pub(crate) const STACK_SIZE: usize = 64 << 20;

/// The reference, as an implementation.
#[derive(Clone, Debug, Default)]
pub struct Reference {
    /// A profile that overrides that of every request.
    profile: Option<Profile>,
    /// Its seed and limits.
    pub(crate) options: Options,
    /// The book, if that runs instead of the machines.
    book: Option<Book>,
    /// When the harness gives up on a run.
    supervision: Supervision,
}

impl Reference {
    /// Runs every request under this profile, whatever it asks for.
    pub fn with_profile(self, profile: Profile) -> Self {
        Self { profile: Some(profile), ..self }
    }

    /// Runs the rules of this book, with no machine behind them.
    pub fn with_book(self, book: Book) -> Self {
        Self { book: Some(book), ..self }
    }

    /// Sets the seed of random choices, which is 0 otherwise.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.options.seed = seed;
        self
    }

    /// Sets the limit on the rules applied.
    pub fn with_max_steps(mut self, steps: u64) -> Self {
        self.options.limits.steps = steps;
        self
    }

    /// Sets the limit on the calls under way at once.
    pub fn with_max_depth(mut self, depth: usize) -> Self {
        self.options.limits.depth = depth;
        self
    }

    /// Sets the limit on the bytes held by values.
    pub fn with_max_memory(mut self, memory: usize) -> Self {
        self.options.limits.memory = memory;
        self
    }

    /// Sets the limit on the bytes printed.
    pub fn with_max_output(mut self, output: usize) -> Self {
        self.options.limits.output = output;
        self
    }

    /// Sets the limit on the depth of a syntax tree, or of a value that is reported.
    pub fn with_max_nesting(mut self, nesting: usize) -> Self {
        self.options.limits.nesting = nesting;
        self
    }

    pub(crate) fn supervised(supervision: Supervision) -> Self {
        Self { supervision, ..Self::default() }
    }

    fn run_of<'r>(&self, request: &'r Request) -> Result<ReferenceRun<'r>, String> {
        let options = Options { profile: self.profile.unwrap_or(request.profile), ..self.options };
        let language = Registered::named(&request.language).map_err(|it| it.to_string())?;
        ReferenceRun::of(language, request, options).map_err(|it| it.to_string())
    }
}

impl Implementation for Reference {
    fn run(&mut self, request: &Request) -> Answer {
        match (self.run_of(request), &self.book) {
            (Err(unknown), _) => refusal(&unknown),
            (Ok(run), None) => run.answer(),
            (Ok(run), Some(book)) => answer_by(book, &run),
        }
    }

    fn greeting(&self) -> Greeting {
        let version = env!("CARGO_PKG_VERSION");
        let greeting = match &self.book {
            None => Greeting::of_every_language("lockstep", version),
            Some(book) => Greeting::new("lockstep-book", version, &book.languages()),
        };
        greeting.with_hosts(&Vec::from_iter(all_hosts())).with_outside()
    }
}

fn answer_by(Book(book): &Book, run: &ReferenceRun<'_>) -> Answer {
    let part = match book.part(run.language.language) {
        Ok(part) => part,
        Err(error) => return refusal(&error),
    };
    run.answer_from(part.run(&run.open(), &run.language.description().entry(), &run.options))
}

impl Connection for Reference {
    fn identify(&mut self) -> Result<Identity, Breakdown> {
        Ok(self.greeting().into())
    }

    fn ask(&mut self, request: &Request, _: &Expected) -> Result<Answer, Breakdown> {
        let run = self.run_of(request).map_err(Breakdown::cannot_start)?;
        Ok(catch_unwind(AssertUnwindSafe(|| run.answer_within(&self.supervision)))
            .map_err(panicked)??)
    }

    fn nature(&self) -> Nature {
        Nature::Reference
    }

    fn set_timeout(&mut self, timeout: Duration) {
        self.supervision.timeout = timeout;
    }
}

/// An implementation on a thread of its own, which stands for its process. A panic is its crash.
/// Rust cannot end a thread, so one that does not answer in time is left behind.
pub(crate) struct Threaded<S> {
    start: S,
    supervision: Supervision,
    running: Option<Running>,
}

struct Running {
    requests: Sender<Request>,
    answers: Receiver<Result<Answer, Breakdown>>,
}

impl<I: Implementation, S: Fn() -> I + Clone + Send + 'static> Threaded<S> {
    /// Each new thread calls `start`.
    pub(crate) fn new(start: S, supervision: Supervision) -> Self {
        Self { start, supervision, running: None }
    }

    fn spawn(&self) -> Result<(Running, Greeting), Breakdown> {
        let ((requests, inbox), (outbox, answers)) = (mpsc::channel(), mpsc::channel());
        let (start, (greet, greeting)) = (self.start.clone(), mpsc::channel());
        let serve = move || {
            let mut implementation = start();
            let _ = greet.send(implementation.greeting());
            for request in inbox {
                let answer = catch_unwind(AssertUnwindSafe(|| implementation.run(&request)));
                let _ = outbox.send(answer.map_err(panicked));
            }
        };
        let thread = std::thread::Builder::new().stack_size(STACK_SIZE);
        thread.spawn(serve).map_err(Breakdown::cannot_start)?;
        let greeting = greeting.recv().map_err(|_| Breakdown::cannot_start("it panicked"))?;
        Ok((Running { requests, answers }, greeting))
    }
}

impl<I: Implementation, S: Fn() -> I + Clone + Send + 'static> Connection for Threaded<S> {
    fn identify(&mut self) -> Result<Identity, Breakdown> {
        let (running, greeting) = self.spawn()?;
        self.running = Some(running);
        Ok(greeting.into())
    }

    fn ask(&mut self, request: &Request, _: &Expected) -> Result<Answer, Breakdown> {
        let running = self.running.take().map_or_else(|| self.spawn().map(|it| it.0), Ok)?;
        // If the thread is gone, so is the sender of the answer.
        let _ = running.requests.send(request.clone());
        let answer = self.supervision.receive(Instant::now(), &running.answers)?;
        let answer = answer.ok_or_else(|| Breakdown::new(Kind::Crash, "its thread ended"))??;
        self.running = Some(running);
        Ok(answer)
    }

    fn nature(&self) -> Nature {
        Nature::Lasting
    }

    fn set_timeout(&mut self, timeout: Duration) {
        self.supervision.timeout = timeout;
    }

    fn restart(&mut self) {
        self.running = None;
    }

    fn close(&mut self) -> Result<(), Breakdown> {
        self.restart();
        Ok(())
    }
}

fn panicked(payload: Box<dyn std::any::Any + Send>) -> Breakdown {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default();
    Breakdown::new(Kind::Crash, format!("it panicked {text}").trim_end())
}
