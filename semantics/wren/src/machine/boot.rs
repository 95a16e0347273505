//! The initial state: the core classes are defined, and the entry module is about to run.

use lockstep_kernel::{Db, Diagnostic, Handle, Host, Limit, Options, Project, SourceFile};
use strum::VariantArray;

use super::import::compile;
use super::state::{Control, State};
use crate::code::{Origin, Source, Symbol};
use crate::heap::{BuiltinId, Class, Core, Entry, Fiber, Heap, Method, Object};
use crate::library::{BUILTINS, Builtin, PRELUDE, native};
use crate::resolve::body::Term;
use crate::resolve::core_names::NATIVE;
use crate::resolve::path::ModuleName;
use crate::resolve::signature::Signature;
use crate::rule::Rule;

impl<'db> State<'db> {
    pub(crate) fn new(
        db: &'db dyn Db,
        project: Project,
        entry: SourceFile,
        options: &Options,
    ) -> Result<Self, Vec<Diagnostic>> {
        let (source, warnings) = compile(db, project, entry, options.profile)?;
        let (host, mut heap) =
            (Host::in_project(db, project, entry, options), Heap::new(options.profile.into()));
        let root = Fiber { entry: Entry::Root, ..Fiber::default() };
        let mut state = Self {
            control: Control::Halt,
            thread: Default::default(),
            fiber: heap.store.allocate(Object::Fiber(root.into())),
            heap,
            variables: Vec::new(),
            program: Default::default(),
            builtins: Vec::new(),
            db,
            project,
            host,
            console: Default::default(),
            fetched: Default::default(),
            agenda: Default::default(),
            stand_ins: Default::default(),
            focus: None,
            cause: Rule::FiberAbort,
            details: Default::default(),
            rejected: Default::default(),
            outcome: Default::default(),
        };
        state.define_core();
        match state.run_module(ModuleName::of_file(entry.path(db)), source, warnings) {
            Ok(_) => Ok(state),
            Err(_) => Err(vec![options.limits.exceeded(Limit::Memory)]),
        }
    }

    fn define_core(&mut self) {
        self.program.signatures.extend(Symbol::FIXED.map(Signature::new));
        self.link(
            None,
            Source { origin: Origin::Core, units: &PRELUDE.units, module: &PRELUDE.module },
        );
        let object = self.heap.core(Core::Object);
        for (core, superclass) in [(Core::Object, None), (Core::Class, Some(object))] {
            let name: &str = core.into();
            let class = Class { name: name.into(), superclass, ..Class::default() };
            self.define_core_class(self.heap.core(core), (class, self.metaclass(name)));
        }
        // `Class` is its own class.
        let class = self.heap.core(Core::Class);
        if let Object::Class(class) = &mut self.heap.store[class] {
            class.metaclass = None;
        }
        for template in std::mem::take(&mut self.program.classes) {
            let known = Core::VARIANTS.iter().find(|it| <&str>::from(*it) == template.class.name);
            let handle = match known {
                Some(core) => self.heap.core(*core),
                None => self.heap.store.allocate(Object::default()),
            };
            let written = template.class.superclass.map(|it| &PRELUDE.units[0].body.terms[it]);
            let superclass = written.and_then(Term::name).and_then(|it| self.core_variable(it));
            let superclass = superclass.and_then(|it| it.handle()).unwrap_or(object);
            let classes = self.build_class(&template, handle, superclass);
            self.define_core_class(handle, classes);
        }
    }

    /// Defines `Native`, unless an earlier built-in module has needed it.
    pub(super) fn define_native(&mut self) {
        if self.program.modules[0].variables.contains_key(NATIVE) {
            return;
        }
        let mut metaclass = self.metaclass(NATIVE);
        metaclass.methods.extend(native::all().map(|it| self.register(it)));
        let class = Class { name: NATIVE.into(), ..Class::default() };
        let handle = self.heap.store.allocate(Object::default());
        self.define_core_class(handle, (class, metaclass));
    }

    fn register(&mut self, builtin: &Builtin) -> (Symbol, Method) {
        let method = Method::Builtin(BuiltinId(self.builtins.len()));
        self.builtins.push(builtin.effect);
        (self.program.symbol(Signature::new(builtin.signature)), method)
    }

    /// Adds a class's built-in methods, and gives it its variable in the core module.
    fn define_core_class(&mut self, handle: Handle, (mut class, mut metaclass): (Class, Class)) {
        if let Some(builtins) = BUILTINS.iter().find(|it| it.class == class.name) {
            class.methods.extend(builtins.methods.iter().map(|it| self.register(it)));
            metaclass.methods.extend(builtins.statics.iter().map(|it| self.register(it)));
        }
        let fresh = self.variables.len() as u32;
        match *self.program.modules[0].variables.entry(class.name.clone()).or_insert(fresh) {
            at if at == fresh => self.variables.push(handle.into()),
            at => self.variables[at as usize] = handle.into(),
        }
        self.install(handle, class, metaclass);
    }
}
