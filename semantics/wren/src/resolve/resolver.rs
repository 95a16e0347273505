//! The walk over one item that resolves its names and finds its static errors.

use indexmap::IndexSet;
use lockstep_kernel::with_stack;
use rustc_hash::FxHashMap;

use super::body::{Body, MethodKind, Name, Receiver, Term, TermId};
use super::mistake::{Counted, MAX_LOCALS, MAX_NAME, Mistake};
use super::names::{Binding, LOOP_SLOTS, Layout, Local, Names};
use super::signature::{MAX_ARITY, Signature};
use crate::syntax::is_lowercase;

pub(super) fn resolve(body: &Body) -> Names {
    let (names, used) = Default::default();
    let mut resolver = Resolver { body, names, open: Vec::new(), latest: None, used };
    resolver.walk(body.root);
    resolver.names
}

/// A function whose body is being walked.
#[derive(Default)]
struct Open<'b> {
    /// The name in each slot, if it has one, and the variable that this hides.
    slots: Vec<Option<(&'b str, Option<Declared>)>>,
    visible: FxHashMap<&'b str, Declared>,
    /// The first slot of each scope.
    scopes: Vec<usize>,
    loops: usize,
    captured: IndexSet<TermId>,
    layout: Layout,
}

/// A variable's slot and its declaration.
type Declared = (usize, TermId);

impl Open<'_> {
    /// Ends the scope that begins at this slot.
    fn truncate(&mut self, first: usize) {
        for (name, hidden) in self.slots.drain(first..).rev().flatten() {
            match hidden {
                Some(outer) => self.visible.insert(name, outer),
                None => self.visible.remove(name),
            };
        }
    }
}

struct Resolver<'b> {
    body: &'b Body,
    names: Names,
    open: Vec<Open<'b>>,
    latest: Option<TermId>,
    /// The first use of each module variable.
    used: FxHashMap<&'b Name, TermId>,
}

impl<'b> Resolver<'b> {
    fn walk(&mut self, id: TermId) {
        self.names.latest.extend(self.latest.map(|latest| (id, latest)));
        with_stack(|| self.term(id));
    }

    fn walk_all(&mut self, terms: &[TermId]) {
        terms.iter().for_each(|term| self.walk(*term));
    }

    fn term(&mut self, id: TermId) {
        match &self.body.terms[id] {
            Term::Literal(_) | Term::Import(_) | Term::ImportVariable { .. } | Term::Method(_) => {}
            Term::List(terms) | Term::Map(terms) | Term::Interpolation(terms) => {
                self.walk_all(terms);
            }
            Term::This => self.forbid(self.body.method.is_none(), id, Mistake::OutsideMethod),
            Term::Read(name) => drop(self.mention(id, name)),
            Term::Assign { name, value, is_value_on_next_line } => {
                let is_variable = self.mention(id, name) != Binding::Send;
                self.forbid(is_variable && *is_value_on_next_line, id, Mistake::ValueOnNextLine);
                self.walk(*value);
            }
            Term::Binder(name) => self.declare(id, name),
            // A class's name is in scope in its superclass.
            Term::Declare { name, value } if self.is_module_class(*value) => {
                self.declare(id, name);
                self.walk(*value);
            }
            Term::Declare { name, value } => {
                self.walk(*value);
                self.declare(id, name);
            }
            Term::Send { receiver, signature, arguments } => {
                self.send(id, *receiver, signature, arguments);
            }
            Term::Function { parameters, body } => self.function(id, parameters, *body),
            Term::Class(class) => self.walk_all(class.superclass.as_slice()),
            Term::Block(terms) => self.scoped(|this| this.walk_all(terms)),
            Term::If { condition, then, otherwise } => {
                self.walk_all(&[*condition, *then, *otherwise]);
            }
            Term::Logic { left, right, .. } => self.walk_all(&[*left, *right]),
            Term::While { condition, body } => self.looping(&[*condition, *body]),
            Term::For { variable, sequence, body } => self.scoped(|this| {
                this.walk(*sequence);
                this.innermost().slots.extend([None; LOOP_SLOTS]);
                this.looping(&[*variable, *body]);
            }),
            Term::Break | Term::Continue => {
                let is_outside = self.innermost().loops == 0;
                self.forbid(is_outside, id, Mistake::OutsideLoop);
            }
            Term::Return { value, is_bare } => {
                let constructs =
                    self.open.len() == 1 && self.body.method == Some(MethodKind::Constructor);
                self.forbid(constructs && !is_bare, id, Mistake::ConstructorReturnsValue);
                self.walk(*value);
            }
        }
    }

    fn is_module_class(&self, id: TermId) -> bool {
        let is_top_level = self.open.last().is_some_and(|it| it.scopes.is_empty());
        is_top_level && matches!(self.body.terms[id], Term::Class(_))
    }

    fn forbid(&mut self, is_so: bool, id: TermId, mistake: Mistake) {
        if is_so {
            self.names.mistakes.push((id, mistake));
        }
    }

    fn innermost(&mut self) -> &mut Open<'b> {
        let last = self.open.len() - 1;
        &mut self.open[last]
    }

    fn scoped(&mut self, contents: impl FnOnce(&mut Self)) {
        let (first, latest) = (self.innermost().slots.len(), self.latest);
        self.innermost().scopes.push(first);
        contents(self);
        self.innermost().scopes.pop();
        self.innermost().truncate(first);
        self.latest = latest;
    }

    fn looping(&mut self, terms: &[TermId]) {
        self.innermost().loops += 1;
        self.walk_all(terms);
        self.innermost().loops -= 1;
    }

    /// Parameters share a scope with the outermost statements of the body.
    fn function(&mut self, id: TermId, parameters: &[TermId], body: TermId) {
        self.forbid(parameters.len() > MAX_ARITY, id, Mistake::TooMany(Counted::Parameters));
        let is_module = self.open.is_empty() && self.body.method.is_none();
        let scopes = if is_module { vec![] } else { vec![0] };
        let layout = Layout { slots: 1, captures: Vec::new() };
        self.open.push(Open { slots: vec![None], scopes, layout, ..Open::default() });
        let outer = self.latest;
        self.walk_all(parameters);
        self.names.latest.extend(self.latest.map(|latest| (body, latest)));
        match &self.body.terms[body] {
            Term::Block(terms) => self.walk_all(terms),
            _ => self.walk(body),
        }
        self.latest = outer;
        self.names.layouts.extend(self.open.pop().map(|open| (id, open.layout)));
    }

    fn send(&mut self, id: TermId, receiver: Receiver, signature: &Signature, all: &[TermId]) {
        let (name, is_outside) = (signature.name(), self.body.method.is_none());
        match receiver {
            Receiver::Written(term) | Receiver::New(term) => self.walk(term),
            Receiver::Implicit => {
                let is_variable = is_outside || !is_lowercase(name) || self.local(name).is_some();
                self.forbid(is_variable, id, Mistake::NotAMethod(name.into()));
            }
            Receiver::Super => {
                let is_bare = name.contains(' ') && name == signature.as_str();
                self.forbid(is_outside, id, Mistake::OutsideMethod);
                self.forbid(is_bare, id, Mistake::SuperWithoutArguments);
            }
        }
        self.forbid(name.trim_start_matches("init ").len() > MAX_NAME, id, Mistake::NameTooLong);
        self.forbid(all.len() > MAX_ARITY, id, Mistake::TooMany(Counted::Parameters));
        self.walk_all(all);
    }

    fn declare(&mut self, id: TermId, name: &'b Name) {
        self.forbid(name.len() > MAX_NAME, id, Mistake::NameTooLong);
        let Some(&first) = self.innermost().scopes.last() else { return self.export(id, name) };
        let open = self.innermost();
        let slot = open.slots.len();
        let hidden = open.visible.insert(name, (slot, id));
        let is_duplicate = hidden.is_some_and(|(other, _)| other >= first);
        open.slots.push(Some((name, hidden)));
        open.layout.slots = open.layout.slots.max(slot + 1);
        self.forbid(is_duplicate, id, Mistake::DuplicateVariable(name.clone()));
        self.forbid(slot >= MAX_LOCALS, id, Mistake::TooMany(Counted::Locals));
        let previous = self.latest.replace(id);
        self.names.locals.insert(id, Local { slot, is_shared: false, previous });
        self.names.bindings.insert(id, Binding::Local(id));
    }

    fn export(&mut self, id: TermId, name: &'b Name) {
        self.names.bindings.insert(id, Binding::Module);
        if *self.names.exports.entry(name.clone()).or_insert(id) != id {
            self.names.mistakes.push((id, Mistake::DuplicateVariable(name.clone())));
        } else if let Some(&early) = self.used.get(name) {
            self.forbid(is_lowercase(name), early, Mistake::UsedBeforeDefinition(name.clone()));
        }
    }

    fn mention(&mut self, id: TermId, name: &'b Name) -> Binding {
        let method = self.body.method;
        let binding = match self.local(name) {
            Some(binding) => binding,
            None if name.starts_with("__") => Binding::StaticField,
            None if name.starts_with('_') => Binding::Field,
            None if method.is_some() && is_lowercase(name) => Binding::Send,
            None => Binding::Module,
        };
        match (binding, method) {
            (Binding::Module, _) => drop(self.used.entry(name).or_insert(id)),
            (Binding::Field | Binding::StaticField, None) => {
                self.names.mistakes.push((id, Mistake::OutsideMethod));
            }
            (Binding::Field, Some(MethodKind::Static)) => {
                self.names.mistakes.push((id, Mistake::FieldInStaticMethod));
            }
            _ => {}
        }
        let is_limited = matches!(binding, Binding::Send | Binding::StaticField);
        self.forbid(is_limited && name.len() > MAX_NAME, id, Mistake::NameTooLong);
        self.names.bindings.insert(id, binding);
        binding
    }

    /// Finds a local variable, and makes each function between it and here capture it.
    fn local(&mut self, name: &str) -> Option<Binding> {
        let mut functions = self.open.iter().enumerate().rev();
        let (level, declaration) =
            functions.find_map(|(level, open)| Some((level, open.visible.get(name)?.1)))?;
        let mut binding = Binding::Local(declaration);
        for open in &mut self.open[level + 1..] {
            self.names.locals[declaration].is_shared = true;
            let (index, is_new) = open.captured.insert_full(declaration);
            open.layout.captures.extend(is_new.then_some(binding));
            binding = Binding::Captured(declaration, index);
        }
        Some(binding)
    }
}
