//! Calls of a host's intrinsics.

use super::call::bind_intrinsic;
use super::state::{Call, Control};
use super::{Machine, Step};
use crate::hosts::{Hosted, Service};
use crate::rule::Rule;
use crate::value::{Text, Value};

impl Machine<'_> {
    /// The `host/…` rules of a call.
    #[cold]
    pub(super) fn hosted(&mut self, hosted: Hosted, call: Call) -> Step {
        let service = match hosted {
            Hosted::Service(service) => service,
            Hosted::Unsupported(host, _) => {
                let (host, name) = (host.name(), hosted.name());
                return Rule::HostUnsupported
                    .fail(format!("the host `{host}` has `{name}`, but Lockstep does not run it"));
            }
        };
        let arguments = bind_intrinsic(hosted.parameters(), &call, || self.take())?;
        let (rule, result) = self.world.serve(service, &call.receiver, &arguments)?;
        match (service, result) {
            (Service::Exit, _) => self.control = Control::Finished,
            (Service::Input, Value::String(prompt)) => self.control = Control::Input(prompt),
            (_, result) => self.operands.push(result),
        }
        Ok(rule)
    }

    /// `host/input`
    #[cold]
    pub(super) fn input(&mut self, prompt: &Text) -> Step {
        let line = self.world.input(prompt)?;
        self.give(line, Rule::HostInput)
    }
}
