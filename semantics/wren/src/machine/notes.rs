//! What an observer is told of a send. Sends are too frequent to test for an observer, so they are
//! looked at here, before the step that makes them.

use lockstep_kernel::{Handle, note};

use super::state::{Control, State};
use crate::code::{Action, NodeId, Symbol};
use crate::heap::{Class, Core, Method, Wait};
use crate::library::names;

/// A message that is about to be sent.
struct Message {
    /// Where the lookup begins.
    class: Handle,
    symbol: Symbol,
}

impl State<'_> {
    pub(super) fn note_next_send(&self) {
        let Some(message) = self.next_message() else { return };
        let signature = self.program.signature(message.symbol).as_str();
        if let Some(definer) = self.core_definer(&message) {
            note::builtin(|| names::index(definer.name.trim_end_matches(" metaclass"), signature));
        }
    }

    fn next_message(&self) -> Option<Message> {
        let stack = &self.thread.stack;
        let (action, receiver) = match (self.control, self.thread.frames.last().map(|it| it.wait)) {
            (Control::Send(symbol, count), _) => {
                (Action::Send(symbol), stack[stack.len() - count as usize])
            }
            (Control::Give(last), Some(Wait::Operand { action, all, next })) if next == all.end => {
                let earlier = (next - all.start) as usize - 1;
                (action, stack.get(stack.len() - earlier).copied().unwrap_or(last))
            }
            _ => return None,
        };
        let (class, symbol) = match action {
            Action::Send(symbol) | Action::New(symbol) => (self.heap.class_of(receiver), symbol),
            Action::Super(symbol) => (self.superclass_of_holder(), symbol),
            Action::StaticSuper(symbol) => (self.heap.core(Core::Class), symbol),
            Action::List | Action::Map | Action::Interpolate => return None,
        };
        Some(Message { class, symbol })
    }

    /// The class whose method answers a message, if that is of the core library.
    fn core_definer(&self, message: &Message) -> Option<&Class> {
        let mut classes = self.heap.lineage(message.class).filter_map(|it| self.heap.class(it));
        match classes.find_map(|class| Some((class, *class.methods.get(&message.symbol)?)))? {
            (class, Method::Builtin(_)) => Some(class),
            (class, Method::Defined(function, _) | Method::Constructor(function, _)) => {
                self.is_core_code(self.program.functions[function].body).then_some(class)
            }
        }
    }

    fn is_core_code(&self, node: NodeId) -> bool {
        self.program.origins[node].0 == 0
    }
}
