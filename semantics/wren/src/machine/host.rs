//! What a host does: its event loop, its exit, and the stand-ins for what Lockstep lacks of it.

use lockstep_kernel::effect::Request;

use super::state::{Control, State, Step};
use crate::heap::{Class, Fiber, Life, Nature, Object};
use crate::host::{self, Embedder, GAME};
use crate::library::{Call, Service};
use crate::rule::{Rule, Stop};
use crate::value::Value;

impl State<'_> {
    /// The natives that need more than the heap. `Native` is on the stack at `first`.
    #[cold]
    pub(super) fn serve(&mut self, service: Service, first: usize) -> Step {
        let values = self.thread.stack.split_off(first);
        let Self { heap, host, console, .. } = self;
        let call = Call { heap, host, console, values: &values };
        let text = || call.string(1, "Argument").map(<[u8]>::to_vec);
        match service {
            Service::Compile(form) => text().and_then(|it| self.compile_text(form, &it)),
            Service::Variables => text().and_then(|it| self.list_variables(&it)),
            Service::Lack => text().and_then(|it| self.lack(&String::from_utf8_lossy(&it))),
            Service::Schedule => {
                let delay = call.num(1, "Argument")?;
                self.agenda.add(delay, values[2].handle().ok_or_else(Stop::stuck)?);
                self.give(Value::Null, Rule::HostSchedule)
            }
            Service::Exit => {
                let status = call.num(1, "Argument")? as i32;
                self.host.ask(Request::Exit(status)).map_err(lockstep_kernel::Stop::widen)?;
                self.halt(Rule::HostExit)
            }
        }
    }

    /// Goes on by `rule` with no fiber to run, so the run ends unless its host has more to do.
    #[cold]
    pub(super) fn leave_to_host(&mut self, rule: Rule) -> Step {
        let has_game = Embedder::of(self.db, self.project).is_some_and(Embedder::is_game_engine)
            && self.program.modules.values().any(|it| it.declares(GAME));
        self.control =
            if has_game || !self.agenda.is_empty() { Control::Idle } else { Control::Halt };
        Ok(rule)
    }

    /// `host/resume`, or `host/unsupported` for a game.
    #[cold]
    pub(super) fn wake(&mut self) -> Step {
        let Some(function) = self.agenda.take() else { return self.lack("the game loop") };
        let fiber = Fiber { life: Life::Fresh(function), ..Fiber::default() };
        let fiber = self.heap.store.allocate(Object::Fiber(fiber.into()));
        self.switch(fiber, Value::Null).and(Ok(Rule::HostResume))
    }

    /// `host/unsupported`
    #[cold]
    pub(super) fn lack(&mut self, what: &str) -> Step {
        let host = host::name(self.db, self.project).ok_or_else(Stop::stuck)?;
        let message = format!("{what} is a part of the host `{host}` that Lockstep does not run");
        self.unsupported(Rule::HostUnsupported, message)
    }

    /// The class that stands for the host's own of this name. It answers no message.
    pub(super) fn stand_in(&mut self, name: &str) -> Value {
        if let Some(known) = self.stand_ins.get(name) {
            return (*known).into();
        }
        let class = Class { name: name.into(), nature: Nature::StandIn, ..Class::default() };
        let metaclass = Class { superclass: None, nature: Nature::StandIn, ..self.metaclass(name) };
        let handle = self.heap.store.allocate(Object::default());
        self.install(handle, class, metaclass);
        self.stand_ins.insert(name.into(), handle);
        handle.into()
    }
}
