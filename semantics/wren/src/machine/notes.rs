//! What an observer is told of sends and literals. They are too frequent to test for an observer,
//! so they are looked at here, before the step that makes them.

use lockstep_kernel::Handle;
use lockstep_kernel::note::{self, Open};

use super::class::without_metaclass;
use super::state::{Control, State};
use crate::code::{Action, Node, NodeId, Origin, Symbol};
use crate::heap::{Class, Core, Method, Object, Wait};
use crate::library::{Effect, names};
use crate::quirk::Quirk;
use crate::resolve::core_names::CORE_NAMES;
use crate::resolve::signature::Signature;
use crate::rule::Rule;
use crate::value::Value;

const PRIVATE_METHOD: Open = Open::Other("which private methods the core classes have");
const WIDE_BITS: Open = Open::Other("a bitwise operation beyond 32 unsigned bits");
const WIDE_INTEGER: Open = Open::Other("a byte, a code point or an iterator beyond 31 bits");
const OWN_IS: Open = Open::Other("whether the core library sends `is`");
const OWN_COLLECTION: Open = Open::Other("whether a literal reads the variable `List` or `Map`");
const NO_CLASS: Open = Open::Other("a method of `Class` on what is no class");

/// A message that is about to be sent.
struct Message {
    /// Where the lookup begins.
    class: Handle,
    symbol: Symbol,
    /// The receiver, then the arguments.
    values: Vec<Value>,
    /// The construct that sends it.
    site: Option<NodeId>,
}

impl State<'_> {
    pub(super) fn note_step(&self) {
        if let Control::Evaluate(node) = self.control {
            note::depends_on(OWN_COLLECTION, || self.is_literal_of_reassigned_class(node));
        } else if let Some(message) = self.next_message() {
            self.note_send(&message);
        }
    }

    fn next_message(&self) -> Option<Message> {
        let (stack, frame) = (&self.thread.stack, self.thread.frames.last());
        let (action, stacked, last) = match (self.control, frame.map(|it| it.wait)) {
            (Control::Send(symbol, count), _) => (Action::Send(symbol), count, None),
            (Control::Give(last), Some(Wait::Operand { action, all, next })) if next == all.end => {
                (action, next - all.start - 1, Some(last))
            }
            _ => return None,
        };
        let values: Vec<_> =
            stack[stack.len() - stacked as usize..].iter().copied().chain(last).collect();
        let (class, symbol) = match action {
            Action::Send(symbol) | Action::New(symbol) => (self.heap.class_of(values[0]), symbol),
            Action::Super(symbol) => (self.superclass_of_holder(), symbol),
            Action::StaticSuper(symbol) => (self.heap.core(Core::Class), symbol),
            Action::List | Action::Map | Action::Interpolate => return None,
        };
        Some(Message { class, symbol, values, site: frame.map(|it| it.node) })
    }

    fn note_send(&self, message: &Message) {
        let signature = self.program.signature(message.symbol);
        let is_private = || names::is_private(signature.as_str());
        let Some((definer, method)) = self.definition(message.class, message.symbol) else {
            let class = without_metaclass(self.heap.class_name(message.class));
            return note::depends_on(PRIVATE_METHOD, || {
                is_private() && CORE_NAMES.contains(&class)
            });
        };
        if !self.is_core_method(method) {
            return;
        }
        note::builtin(|| names::index(without_metaclass(&definer.name), signature.as_str()));
        Quirk::PrivateMethod
            .note_if(|| is_private() && !message.site.is_some_and(|it| self.is_core_code(it)));
        if let Method::Builtin(builtin) = method
            && let Effect::Compute(rule, _) = self.builtins[builtin.0]
        {
            self.note_operands(rule, signature, &message.values);
        }
    }

    fn note_operands(&self, rule: Rule, signature: &Signature, values: &[Value]) {
        note::depends_on(WIDE_INTEGER, || self.casts_wide_integer(signature, values));
        match rule {
            Rule::NumBitwise => note::depends_on(WIDE_BITS, || are_wide(signature, values)),
            Rule::ClassInspect | Rule::ObjectToString => {
                note::depends_on(NO_CLASS, || self.poses_as_class(values[0]))
            }
            // In the C VM these are written in Wren, and test their arguments with `is`.
            Rule::SequenceCheck | Rule::SystemWrite | Rule::StringSplit | Rule::StringTrim => {
                note::depends_on(OWN_IS, || values[1..].iter().any(|it| self.defines_is(*it)))
            }
            Rule::StringBuild | Rule::ListNew if signature.name() == "*" => {
                note::depends_on(OWN_IS, || self.defines_is(values[1]))
            }
            _ => {}
        }
    }

    /// Whether the C VM casts the argument to an integer type that cannot hold it.
    fn casts_wide_integer(&self, signature: &Signature, values: &[Value]) -> bool {
        let [receiver, Value::Num(argument)] = *values else { return false };
        argument > i32::MAX.into()
            && match signature.name() {
                "fromByte" | "fromCodePoint" | "iterateByte_" => true,
                "iterate" => self.heap.bytes(receiver).is_some(),
                _ => false,
            }
    }

    /// The method that a lookup finds, and the class that defines it.
    fn definition(&self, class: Handle, symbol: Symbol) -> Option<(&Class, Method)> {
        let mut classes = self.heap.lineage(class).filter_map(|it| self.heap.class(it));
        classes.find_map(|class| Some((class, *class.methods.get(&symbol)?)))
    }

    fn is_core_method(&self, method: Method) -> bool {
        match method {
            Method::Builtin(_) => true,
            Method::Defined(function, _) | Method::Constructor(function, _) => {
                self.is_core_code(self.program.functions[function].body)
            }
        }
    }

    fn is_core_code(&self, node: NodeId) -> bool {
        self.program.text_of(node).source.origin == Origin::Core
    }

    fn defines_is(&self, value: Value) -> bool {
        let symbol = self.program.signatures.get_index_of(&Signature::method("is", 1));
        symbol
            .and_then(|it| self.definition(self.heap.class_of(value), Symbol(it as u32)))
            .is_some_and(|(_, method)| !self.is_core_method(method))
    }

    /// Whether this is an instance of a class that inherits from a metaclass.
    fn poses_as_class(&self, value: Value) -> bool {
        let Some(Object::Instance(instance)) = self.heap.object(value) else { return false };
        self.heap.lineage(instance.class).any(|it| it == self.heap.core(Core::Class))
    }

    fn is_literal_of_reassigned_class(&self, node: NodeId) -> bool {
        let (Node::Apply(action, _) | Node::Empty(action)) = self.program.nodes[node] else {
            return false;
        };
        let class = match action {
            Action::List | Action::Interpolate => Core::List,
            Action::Map => Core::Map,
            _ => return false,
        };
        let module = &self.program.modules[self.program.text_of(node).module];
        let variable = module.variables.get(<&str>::from(class));
        variable
            .is_some_and(|at| self.variables[*at as usize].handle() != Some(self.heap.core(class)))
    }
}

/// Whether a bitwise operator has numbers for which C does not define it.
fn are_wide(operator: &Signature, operands: &[Value]) -> bool {
    let fits = |number: f64, most: u32| (0.0..=most.into()).contains(&number.trunc());
    let most = if matches!(operator.name(), "<<" | ">>") { u32::BITS - 1 } else { u32::MAX };
    match *operands {
        [Value::Num(only)] => !fits(only, u32::MAX),
        [Value::Num(left), Value::Num(right)] => !fits(left, u32::MAX) || !fits(right, most),
        _ => false,
    }
}
