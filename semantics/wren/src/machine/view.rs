//! The state in words, for traces and error reports.

use lockstep_kernel::{CallSite, Diagnostic, Glimpse, Handle, Place, StateView};

use super::state::{Control, State};
use crate::code::{Action, Location, NodeId, Origin, Source};
use crate::heap::{Activation, Frame, Object, Thread, Wait};
use crate::resolve;
use crate::resolve::body::TermId;
use crate::resolve::names::Binding;
use crate::resolve::split::Site;
use crate::value::Value;

/// A collection shows no more elements than this.
const MAX_ELEMENTS: usize = 12;

impl<'db> State<'db> {
    fn origin(&self, node: NodeId) -> (Source<'db>, Site) {
        (self.program.text_of(node).source, self.program.origins[node].1)
    }

    fn place_of(&self, node: NodeId) -> Option<Place> {
        let (source, site) = self.origin(node);
        Some(resolve::place(self.db, source.file()?, site))
    }

    /// Only a file has places, so in other code this is the send that led into it.
    pub(super) fn current_place(&self) -> Option<Place> {
        let threads = std::iter::once(&self.thread).chain(self.waiting_threads());
        let sites = threads.flat_map(|it| it.calls.iter().rev()).filter_map(|call| call.site);
        self.focus.into_iter().chain(sites).find_map(|node| self.place_of(node))
    }

    /// Those of the nearest callers of the running fiber. Transfers can lead callers in a circle.
    fn waiting_threads(&self) -> impl Iterator<Item = &Thread> {
        let running = self.heap.fiber(self.fiber);
        let fibers = std::iter::successors(running, |it| self.heap.fiber(it.caller?));
        fibers.skip(1).take(Diagnostic::MAX_STACK).map(|it| &it.thread)
    }

    pub(super) fn call_sites(&self) -> Vec<CallSite> {
        let describe = |call: &Activation| {
            let place = Some(self.place_of(call.site?)?);
            Some(CallSite { callee: self.callee(call), place })
        };
        self.thread.calls.iter().rev().filter_map(describe).take(Diagnostic::MAX_STACK).collect()
    }

    fn callee(&self, call: &Activation) -> String {
        let (source, site) = self.origin(self.program.functions[call.function].body);
        let method = source.module.owner(site.unit).and_then(|class| {
            let member = class.members.iter().find(|member| member.body == site.unit)?;
            Some(format!("{}.{}", class.name, member.signature))
        });
        match (call.closure, method) {
            (Some(_), Some(method)) => format!("a function in {method}"),
            (Some(_), None) => "a function".to_owned(),
            (None, method) => method.unwrap_or_else(|| "a module".to_owned()),
        }
    }

    pub(super) fn describe(&self) -> StateView {
        let variables: Vec<_> = self.variables_in_scope().take(StateView::MAX_ENTRIES).collect();
        let mut cells: Vec<Handle> = Vec::new();
        for handle in variables.iter().filter_map(|(_, value)| value.handle()) {
            if self.contents(handle).is_some() && !cells.contains(&handle) {
                cells.push(handle);
            }
        }
        let cell = |handle: Handle| Some((handle.to_string(), self.contents(handle)?));
        let mut calls = self.thread.calls.iter().rev();
        let frames = self.thread.frames.iter().rev().take(StateView::MAX_ENTRIES);
        StateView {
            control: match self.control {
                Control::Evaluate(node) => format!("evaluate {}", self.excerpt(node)),
                Control::Give(value) => format!("give {}", self.show(value)),
                Control::Send(symbol, _) => format!("send {}", self.program.signature(symbol)),
                Control::Abort(error) => format!("abort with {}", self.show(error)),
                Control::Idle => "wait for the host".to_owned(),
                Control::Halt => "halt".to_owned(),
            },
            environment: variables.into_iter().map(|(name, it)| (name, self.show(it))).collect(),
            store: cells.into_iter().filter_map(cell).collect(),
            continuation: frames.map(|frame| self.frame(frame, &mut calls)).collect(),
        }
    }

    /// `this`, the local variables, and then the module's own.
    fn variables_in_scope(&self) -> impl Iterator<Item = (String, Value)> {
        let node = match self.control {
            Control::Evaluate(node) => Some(node),
            _ => self.thread.frames.last().map(|frame| frame.node),
        };
        node.into_iter().flat_map(move |node| {
            let (source, site) = self.origin(node);
            let unit = &source.units[site.unit];
            let this =
                unit.body.method.map(|_| ("this".into(), self.thread.stack[self.thread.base]));
            let locals = unit.names.in_scope(site.term).filter_map(move |declaration| {
                Some((
                    unit.body.terms[declaration].name()?.to_string(),
                    self.local(node, declaration)?,
                ))
            });
            let module = &self.program.modules[self.program.text_of(node).module];
            let declared = module.declared().filter(move |_| source.origin != Origin::Core);
            let own =
                declared.map(|it| (it.to_string(), self.variables[module.variables[it] as usize]));
            this.into_iter().chain(locals).chain(own)
        })
    }

    /// What the running function has for a variable in scope: nothing, if it does not capture it.
    fn local(&self, node: NodeId, declaration: TermId) -> Option<Value> {
        let (source, site) = self.origin(node);
        let names = &source.units[site.unit].names;
        let function = self.program.functions[self.thread.activation().function].term;
        if !names.in_scope(function).any(|outer| outer == declaration) {
            return self
                .thread
                .stack
                .get(self.thread.base + names.locals[declaration].slot)
                .copied();
        }
        let is_it = |it: &Binding| matches!(it, Binding::Local(id) | Binding::Captured(id, _) if *id == declaration);
        let index = names.layouts[function].captures.iter().position(is_it)?;
        self.cell(Location::Captured(index as u32)).map(Value::from)
    }

    fn frame<'c>(&self, frame: &Frame, calls: &mut impl Iterator<Item = &'c Activation>) -> String {
        let what = match frame.wait {
            Wait::Callee => {
                let callee = calls.next().map(|call| self.callee(call));
                return format!("return from {}", callee.unwrap_or_default());
            }
            Wait::Operand { action, all, next } => {
                let whole = match action {
                    Action::Send(it)
                    | Action::New(it)
                    | Action::Super(it)
                    | Action::StaticSuper(it) => self.program.signature(it).as_str(),
                    Action::List => "a list",
                    Action::Map => "a map",
                    Action::Interpolate => "an interpolation",
                };
                return format!("operand {} of {whole}", next - all.start);
            }
            Wait::Statement(rest) => {
                return format!(
                    "the statement {}",
                    self.excerpt(self.program.series[rest.start as usize])
                );
            }
            Wait::Assigned(_) | Wait::Initializer(_) | Wait::Returned => "the value in",
            Wait::Condition { .. } | Wait::WhileCondition(_) => "the condition of",
            Wait::Left(..) => "the left side of",
            Wait::WhileBody(_) | Wait::ForBody(_) => "the body of",
            Wait::ForSequence(_) => "the sequence of",
            Wait::ForIterator(_) => "the iterator of",
            Wait::ForElement(_) => "the element of",
            Wait::Superclass(_) => "the superclass of",
        };
        format!("{what} {}", self.excerpt(frame.node))
    }

    fn excerpt(&self, node: NodeId) -> String {
        let (source, site) = self.origin(node);
        let file = match source.origin {
            Origin::File(file) => file,
            Origin::Core => return "(core library)".to_owned(),
            Origin::BuiltIn => return "(built-in module)".to_owned(),
            Origin::Snippet => return "(compiled text)".to_owned(),
        };
        match &file.text(self.db)[resolve::span(self.db, file, site).whole] {
            "" => "(implied)".to_owned(),
            text => StateView::excerpt(text),
        }
    }

    /// What cannot change is written out; anything else is its address.
    fn show(&self, value: Value) -> String {
        if let Some(bytes) = self.heap.bytes(value) {
            let start = &bytes[..bytes.len().min(4 * StateView::MAX_VALUE)];
            return abbreviate(format!("{:?}", String::from_utf8_lossy(start)));
        }
        match value.handle().map(|handle| (handle, &self.heap.store[handle])) {
            None | Some((_, Object::Range(_) | Object::Class(_))) => self.heap.plain_text(value),
            Some((handle, Object::Variable(_))) => handle.to_string(),
            Some((handle, _)) => {
                format!("{} {handle}", self.heap.class_name(self.heap.class_of(value)))
            }
        }
    }

    pub(super) fn glimpse(&self, value: Value) -> Glimpse {
        let class = self.heap.class_name(self.heap.class_of(value)).into();
        match (value, self.heap.bytes(value), self.heap.object(value)) {
            (Value::False | Value::True, ..) => Glimpse::Boolean(value.is_truthy()),
            (Value::Num(number), ..) => Glimpse::Real(number),
            (_, Some(bytes), _) => Glimpse::Text(bytes.iter().copied().map(u32::from).collect()),
            (.., Some(Object::List(elements))) => Glimpse::Sized(class, elements.len()),
            (.., Some(Object::Map(map))) => Glimpse::Sized(class, map.count()),
            _ => Glimpse::Some(class),
        }
    }

    fn contents(&self, handle: Handle) -> Option<String> {
        let listed = |values: &[Value]| {
            let shown = values.iter().take(MAX_ELEMENTS).map(|value| self.show(*value));
            let more = (values.len() > MAX_ELEMENTS).then(|| "…".to_owned());
            shown.chain(more).collect::<Vec<_>>().join(", ")
        };
        Some(abbreviate(match &self.heap.store[handle] {
            Object::Variable(value) => self.show(*value),
            Object::List(elements) => format!("[{}]", listed(elements)),
            Object::Instance(instance) => format!("fields ({})", listed(&instance.fields)),
            Object::Map(map) => {
                let entry =
                    |[key, value]: [Value; 2]| format!("{}: {}", self.show(key), self.show(value));
                let entries: Vec<_> = map.entries().take(StateView::MAX_VALUE).map(entry).collect();
                format!("{{{}}}", entries.join(", "))
            }
            _ => return None,
        }))
    }
}

fn abbreviate(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(StateView::MAX_VALUE) {
        text.replace_range(end.., "…");
    }
    text
}
