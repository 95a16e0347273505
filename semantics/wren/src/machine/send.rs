//! Sending a message: the receiver's class and the signature choose the method.

use lockstep_kernel::Handle;

use super::class::without_metaclass;
use super::state::{State, Step};
use crate::code::Symbol;
use crate::heap::{Instance, Method, Nature, Object};
use crate::library::{Call, Effect, Operation};
use crate::quirk::Quirk;
use crate::rule::Rule;
use crate::value::Value;

impl State<'_> {
    /// `send/method`, or the rule of whatever else the lookup finds. The receiver and the arguments
    /// are the `count` values on top of the stack.
    #[inline]
    pub(super) fn send(&mut self, symbol: Symbol, count: usize) -> Step {
        let first = self.thread.stack.len() - count;
        let class = self.heap.class_of(self.thread.stack[first]);
        self.dispatch(class, symbol, first, Rule::SendMethod)
    }

    /// `send/super`
    pub(super) fn send_super(&mut self, superclass: Handle, symbol: Symbol, count: usize) -> Step {
        self.dispatch(superclass, symbol, self.thread.stack.len() - count, Rule::SendSuper)
    }

    /// `send/default-constructor`, for a class that does not answer `new()` itself.
    pub(super) fn send_new(&mut self, symbol: Symbol) -> Step {
        let first = self.thread.stack.len() - 1;
        let receiver = self.thread.stack[first];
        let is_ordinary = |class: &Handle| {
            self.heap
                .class(*class)
                .is_some_and(|it| it.metaclass.is_some() && it.nature == Nature::Ordinary)
                && !self.is_sealed(*class)
        };
        match receiver.handle().filter(is_ordinary) {
            Some(class) if self.heap.lookup(self.heap.class_of(receiver), symbol).is_none() => {
                self.thread.stack.truncate(first);
                let instance = self.instantiate(class);
                self.give(instance, Rule::SendDefaultConstructor)
            }
            _ => self.send(symbol, 1),
        }
    }

    #[inline]
    fn dispatch(&mut self, class: Handle, symbol: Symbol, first: usize, rule: Rule) -> Step {
        match self.heap.lookup(class, symbol) {
            Some(Method::Builtin(builtin)) => match self.builtins[builtin.0] {
                Effect::Compute(rule, run) => {
                    let Self { heap, host, console, thread, .. } = self;
                    let value =
                        run(&mut Call { heap, host, console, values: &thread.stack[first..] })?;
                    self.thread.stack.truncate(first);
                    self.give(value, rule)
                }
                Effect::Control(Operation::CallFunction) => self.call(first),
                Effect::Control(operation) => self.operate(operation, first),
            },
            Some(Method::Defined(function, holder)) => {
                self.enter(function, None, holder, first, rule)
            }
            Some(Method::Constructor(function, holder)) => {
                if self.heap.class(holder.class).is_some_and(|it| it.nature == Nature::Foreign) {
                    return self.foreign("an instance of a foreign class");
                }
                self.thread.stack[first] = self.instantiate(holder.class);
                self.enter(function, None, holder, first, Rule::SendConstructor)
            }
            None => self.missing(class, symbol),
        }
    }

    /// `send/missing`, `host/unsupported`
    #[cold]
    fn missing(&mut self, class: Handle, symbol: Symbol) -> Step {
        let is_stand_in = self.heap.class(class).is_some_and(|it| it.nature == Nature::StandIn);
        let (class, signature) = (self.heap.class_name(class), self.program.signature(symbol));
        if is_stand_in {
            return self.lack(&format!("`{}.{signature}`", without_metaclass(class)));
        }
        Rule::SendMissing.fail(format!("{class} does not implement '{signature}'."))
    }

    /// An instance whose fields are all `null`.
    fn instantiate(&mut self, class: Handle) -> Value {
        let count = self.heap.class(class).map_or(0, |class| class.field_count);
        let fields = vec![Value::Null; count.into()].into();
        self.heap.add(Object::Instance(Instance { class, fields }))
    }

    /// The built-in methods that change what runs next.
    fn operate(&mut self, operation: Operation, first: usize) -> Step {
        let receiver = self.thread.stack[first];
        let argument = self.thread.stack.get(first + 1).copied().unwrap_or_default();
        if !matches!(
            operation,
            Operation::CallFunction | Operation::CallGetter | Operation::Serve(_)
        ) {
            self.thread.stack.truncate(first);
        }
        match operation {
            Operation::CallFunction => self.call(first),
            Operation::CallGetter => self.call_getter(first),
            Operation::CurrentFiber => self.give(self.fiber.into(), Rule::FiberInspect),
            Operation::CallFiber => self.call_fiber(receiver, argument),
            Operation::Try => self.try_fiber(receiver, argument),
            Operation::Transfer => self.transfer(receiver, argument),
            Operation::TransferError => self.transfer_error(receiver, argument),
            Operation::Yield => self.yield_to_caller(argument),
            Operation::Suspend => self.leave_to_host(Rule::FiberSuspend),
            Operation::Serve(service) => self.serve(service, first),
            Operation::Abort if argument.is_null() => {
                Quirk::AbortGivesFiber.note_if(|| !self.thread.discards_value());
                self.give(receiver, Rule::FiberAbort)
            }
            Operation::Abort => Ok(self.raise(argument, Rule::FiberAbort)),
        }
    }
}
